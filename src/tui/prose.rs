//! Styled text that is measured and wrapped as it will be drawn, stand-ins included.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::theme::{FAINT, Theme};
use crate::unicode;

/// A line of text, and how it breaks when it is too long.
#[derive(Clone, Debug, Default)]
pub(super) struct Paragraph {
    pub(super) line: Line<'static>,
    breaks: Breaks,
}

#[derive(Clone, Copy, Debug, Default)]
enum Breaks {
    /// It is part of a diagram, and is cut off instead.
    #[default]
    Never,
    /// At spaces. Later lines are indented by this much.
    Words(u16),
    /// Before each label of a row of labels and values.
    Pairs,
}

impl Paragraph {
    pub(super) fn fixed(line: impl Into<Line<'static>>) -> Self {
        Self { line: line.into(), breaks: Breaks::Never }
    }

    pub(super) fn words(line: impl Into<Line<'static>>) -> Self {
        Self::hanging(line, 0)
    }

    pub(super) fn hanging(line: impl Into<Line<'static>>, indent: u16) -> Self {
        Self { line: line.into(), breaks: Breaks::Words(indent) }
    }

    /// Labels in `style`, each with its value.
    pub(super) fn pairs(
        pairs: impl IntoIterator<Item = (&'static str, String)>,
        style: Style,
    ) -> Self {
        let spans = pairs.into_iter().flat_map(|(label, value)| {
            [Span::styled(format!("{label} "), style), Span::raw(value + "   ")]
        });
        Self { line: spans.collect(), breaks: Breaks::Pairs }
    }

    fn wrap(&self, room: u16, theme: Theme) -> Vec<Line<'static>> {
        let styled = |text: &str, span: &Span<'_>| {
            Span::styled(text.to_owned(), self.line.style.patch(span.style))
        };
        match self.breaks {
            Breaks::Never => vec![self.line.clone()],
            Breaks::Pairs => fill(self.line.spans.chunks(2).map(<[_]>::to_vec), room, 0, theme),
            Breaks::Words(indent) => {
                let indent = indent.min(room / 2);
                // A word may change its style midway, as before a comma.
                let mut words: Vec<Vec<Span<'static>>> = vec![Vec::new()];
                for span in &self.line.spans {
                    for part in span.content.split_inclusive(' ') {
                        if width(part, theme) > room - indent {
                            let glyphs = unicode::glyphs(part, theme.repertoire);
                            words.extend(glyphs.map(|glyph| vec![styled(glyph.original, span)]));
                        } else if let Some(word) = words.last_mut() {
                            word.push(styled(part, span));
                        }
                        words.extend(part.ends_with(' ').then(Vec::new));
                    }
                }
                fill(words.into_iter(), room, indent, theme)
            }
        }
    }
}

/// The lines of `paragraphs` in `room` columns.
pub(super) fn wrap(paragraphs: &[Paragraph], room: u16, theme: Theme) -> Vec<Line<'static>> {
    paragraphs.iter().flat_map(|paragraph| paragraph.wrap(room, theme)).collect()
}

fn fill(
    words: impl Iterator<Item = Vec<Span<'static>>>,
    room: u16,
    indent: u16,
    theme: Theme,
) -> Vec<Line<'static>> {
    let (mut lines, mut current, mut used) = (Vec::new(), Line::default(), 0_u16);
    for word in words.filter(|word| !word.is_empty()) {
        let text: String = word.iter().map(|span| &*span.content).collect();
        if used > indent && used.saturating_add(width(text.trim_end_matches(' '), theme)) > room {
            lines.push(std::mem::replace(&mut current, Line::from(" ".repeat(indent.into()))));
            used = indent;
        }
        used = used.saturating_add(width(&text, theme));
        current.extend(word);
    }
    lines.push(current);
    for last in lines.iter_mut().filter_map(|line| line.spans.last_mut()) {
        last.content = last.content.trim_end_matches(' ').to_owned().into();
    }
    lines
}

/// `text` with what stands between backticks, a key or a command, in `style`.
pub(super) fn with_keys(text: &str, style: Style, theme: Theme) -> Vec<Span<'static>> {
    let span = |(index, part): (usize, &str)| match index % 2 {
        0 => Span::raw(part.to_owned()),
        _ if theme.colour => Span::styled(part.to_owned(), style),
        _ => Span::styled(part.to_owned(), style.underlined()),
    };
    text.split('`').enumerate().map(span).collect()
}

/// Whether `text` is printable ASCII, and so safe as it is.
pub(super) fn is_plain(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b' '..=b'~'))
}

/// The columns that `text` takes once it is made safe.
pub(super) fn width(text: &str, theme: Theme) -> u16 {
    let glyphs =
        || unicode::glyphs(text, theme.repertoire).map(|glyph| unicode::width(&glyph.shown));
    u16::try_from(if is_plain(text) { text.len() } else { glyphs().sum() }).unwrap_or(u16::MAX)
}

pub(super) fn line_width(line: &Line<'_>, theme: Theme) -> u16 {
    line.spans.iter().fold(0, |sum, span| sum.saturating_add(width(&span.content, theme)))
}

/// As much of the end of `text` as fits in `room` columns. For a path, that has the extension.
pub(super) fn ending(text: &str, room: u16, theme: Theme) -> String {
    if width(text, theme) <= room {
        return text.to_owned();
    }
    let glyphs: Vec<_> = unicode::glyphs(text, theme.repertoire).collect();
    let mut used = 1;
    let cut = glyphs.iter().rposition(|glyph| {
        used += unicode::width(&glyph.shown);
        used > room.into()
    });
    let kept = glyphs[cut.map_or(0, |cut| cut + 1)..].iter().map(|glyph| glyph.original);
    [theme.ellipsis()].into_iter().chain(kept).collect()
}

/// Labels and their values in aligned columns, as many side by side as `room` holds.
pub(super) fn table(rows: &[(&'static str, String)], room: u16, theme: Theme) -> Vec<Paragraph> {
    const GAP: u16 = 3;
    let labels = rows.iter().map(|(label, _)| label.len() + 2).max().unwrap_or(0);
    let values = rows.iter().map(|(_, value)| width(value, theme)).max().unwrap_or(0);
    let across = usize::from((room + GAP) / (labels as u16 + values + GAP)).clamp(1, 2);
    let height = rows.len().div_ceil(across);
    let cell = |(label, value): &(&str, String)| {
        let padding = " ".repeat((values + GAP - width(value, theme)).into());
        [Span::styled(format!("{label:labels$}"), FAINT), value.clone().into(), padding.into()]
    };
    let line = |first| {
        let mut spans: Vec<_> = rows.iter().skip(first).step_by(height).flat_map(cell).collect();
        spans.pop();
        Paragraph::fixed(spans)
    };
    (0..height).map(line).collect()
}
