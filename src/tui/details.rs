//! What there is to say about a unit. The panels, the full details and the copied explanation all
//! say it in these words.

use ratatui::text::{Line, Span};
use unicode_segmentation::UnicodeSegmentation;

use super::page::Page;
use super::prose::Paragraph;
use super::selection;
use super::theme::{FAINT, STRONG, Theme};
use crate::codec::{CodePoint, Encoding, Endian, Hex, Meaning, Unit};
use crate::diagnose::Severity;
use crate::explain;
use crate::unicode::{self, Facts};
use crate::words;

/// How far to each side of a unit its grapheme cluster is looked for, in bytes.
const CLUSTER_REACH: u64 = 128;

pub(super) fn name(unit: &Unit) -> String {
    match unit.meaning() {
        Meaning::Value(value) => unicode::name(value),
        Meaning::Pair(first, second) => {
            format!("{} + {}", unicode::name(first.into()), unicode::name(second.into()))
        }
        Meaning::Bom => "BYTE ORDER MARK".to_owned(),
        Meaning::Shift => unit.working().join("; "),
        Meaning::Fault(..) => unit.reason().unwrap_or_default(),
    }
}

pub(super) fn title(unit: &Unit, theme: Theme) -> Line<'static> {
    let bytes = Hex(unit.bytes());
    match (unit.fault(), unit.value()) {
        (Some(_), _) => {
            let title = format!("{bytes} is not valid {}", unit.encoding().name());
            Line::styled(title, theme.severity(Severity::Error))
        }
        (None, Some(value)) => Line::styled(format!("{} {}", CodePoint(value), name(unit)), STRONG),
        (None, None) => Line::styled(format!("{bytes} changes the decoder's state"), STRONG),
    }
}

/// The category and the width of a character; for a fault, what it would have been.
pub(super) fn summary(unit: &Unit) -> Option<String> {
    let value = unit.value()?;
    let facts = Facts::of(value);
    Some(match unit.fault() {
        Some(_) => format!("spells {} {}", CodePoint(value), facts.name),
        None => format!("{}, {}", facts.category, facts.width_in_words()),
    })
}

/// `unit` is the one on screen that the steps work through, whose bytes keep their colours.
pub(super) fn steps(
    lines: Vec<explain::Line>,
    unit: Option<&Unit>,
    theme: Theme,
) -> Vec<Paragraph> {
    let styled = |span: explain::Span| Span::styled(span.text, theme.tone(span.tone, unit));
    let line = |line: explain::Line| line.spans.into_iter().map(styled).collect::<Line<'_>>();
    lines.into_iter().map(|steps| Paragraph::fixed(line(steps))).collect()
}

/// A character's bytes in the other UTFs, its script and its block, each with its label.
pub(super) fn facts(unit: &Unit) -> Vec<(&'static str, String)> {
    let Some(value) = unit.value() else { return Vec::new() };
    let facts = Facts::of(value);
    let forms = [Encoding::UTF_8, Encoding::UTF_16BE, Encoding::UTF_32BE].into_iter();
    let forms = forms.filter(|form| *form != unit.encoding() || unit.fault().is_some());
    let spelt =
        forms.filter_map(|form| Some((form.name(), Hex(&form.encode_value(value)?).to_string())));
    let place = [("script", facts.script), ("block", Some(facts.block))];
    let place = place.into_iter().filter_map(|(label, value)| Some((label, value?)));
    spelt.chain(place).collect()
}

/// The grapheme cluster around `unit`, if it has other code points too.
pub(super) fn cluster(unit: &Unit, page: &Page, theme: Theme) -> Option<Paragraph> {
    let around = unit.offset().saturating_sub(CLUSTER_REACH)..unit.end() + CLUSTER_REACH;
    let (mut text, mut here) = (String::new(), None);
    for near in page.units_in(&around) {
        here = here.or((near.offset() == unit.offset()).then_some(text.len()));
        text.extend(selection::characters(near));
    }
    let here = here.filter(|_| unit.chars().next().is_some())?;
    let (start, cluster) = text.grapheme_indices(true).take_while(|(at, _)| *at <= here).last()?;
    cluster.chars().nth(1)?;
    let is_drawn = unicode::glyphs(cluster, theme.repertoire).all(|glyph| !glyph.is_stand_in);
    let name = explain::cluster_name(cluster);
    let whole = if is_drawn { cluster } else { &name };
    let (nth, count) = (text[start..here].chars().count() + 1, cluster.chars().count());
    let mut spans = vec![format!("part of {whole}, {nth} of {count}:").into()];
    for (at, character) in cluster.char_indices() {
        let style = if start + at == here { STRONG.underlined() } else { FAINT };
        spans.extend([" ".into(), Span::styled(CodePoint(character.into()).to_string(), style)]);
    }
    spans.extend(is_drawn.then(|| format!(" ({name})").into()));
    Some(Paragraph::hanging(spans, 2))
}

/// What the `bytes` at the cursor are as numbers, for data that is not text.
pub(super) fn numbers(bytes: &[u8], theme: Theme) -> Vec<(&'static str, String)> {
    const INTEGERS: [(&str, usize, Endian); 4] = [
        ("16-bit little-endian", 2, Endian::Little),
        ("16-bit big-endian", 2, Endian::Big),
        ("32-bit little-endian", 4, Endian::Little),
        ("32-bit big-endian", 4, Endian::Big),
    ];
    let Some(&byte) = bytes.first() else { return Vec::new() };
    let own =
        [("bits", format!("{:04b} {:04b}", byte >> 4, byte & 0xF)), ("decimal", byte.to_string())];
    let ascii =
        byte.is_ascii().then(|| ("in ASCII", unicode::glyph(byte.into(), theme.repertoire)));
    let integers = INTEGERS.into_iter().filter_map(|(label, len, order)| {
        let mut bytes = bytes.get(..len)?.to_vec();
        if order == Endian::Little {
            bytes.reverse();
        }
        Some((label, words::grouped(bytes.iter().fold(0, |sum, byte| sum << 8 | u64::from(*byte)))))
    });
    own.into_iter().chain(integers).chain(ascii).collect()
}
