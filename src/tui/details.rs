//! What there is to say about a unit and about a finding. The pane, the full details and the copied
//! explanation all say it in these words.

use ratatui::text::{Line, Span};
use unicode_segmentation::UnicodeSegmentation;

use super::chain;
use super::page::Page;
use super::prose::{self, Paragraph};
use super::selection;
use super::theme::{FAINT, PLAIN, STRONG, Theme};
use crate::codec::{CodePoint, Encoding, Hex, Meaning, Unit};
use crate::diagnose::{Finding, Severity};
use crate::explain;
use crate::unicode::{self, Facts};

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

pub(super) fn steps(lines: Vec<explain::Line>, theme: Theme) -> Vec<Paragraph> {
    let styled = |span: explain::Span| Span::styled(span.text, theme.tone(span.tone));
    let line = |line: explain::Line| line.spans.into_iter().map(styled).collect::<Line<'_>>();
    lines.into_iter().map(|steps| Paragraph::fixed(line(steps))).collect()
}

/// A character's bytes in the other UTFs, its script and its block, and whether it `is_alone` in
/// its grapheme cluster.
pub(super) fn facts(unit: &Unit, is_alone: bool) -> Option<Paragraph> {
    let value = unit.value()?;
    let facts = Facts::of(value);
    let forms = [Encoding::UTF_8, Encoding::UTF_16BE, Encoding::UTF_32BE].into_iter();
    let forms = forms.filter(|form| *form != unit.encoding() || unit.fault().is_some());
    let spelt =
        forms.filter_map(|form| Some((form.name(), Hex(&form.encode_value(value)?).to_string())));
    let alone = (is_alone && unit.chars().next().is_some()).then(|| "of its own".to_owned());
    let place = [("script", facts.script), ("block", Some(facts.block)), ("cluster", alone)];
    let place = place.into_iter().filter_map(|(label, value)| Some((label, value?)));
    Some(Paragraph::pairs(spelt.chain(place), FAINT))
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
    let mut spans = vec![Span::styled("cluster", FAINT)];
    for (at, character) in cluster.char_indices() {
        let style = if start + at == here { STRONG.underlined() } else { PLAIN };
        spans.extend([" ".into(), Span::styled(CodePoint(character.into()).to_string(), style)]);
    }
    if unicode::glyphs(cluster, theme.repertoire).all(|glyph| !glyph.is_stand_in) {
        spans.extend([Span::styled(" drawn as ", FAINT), cluster.to_owned().into()]);
    }
    Some(Paragraph::hanging(spans, 8))
}

/// What was found, the chain that made it if it is mojibake, and what to do.
pub(super) fn finding(finding: &Finding, theme: Theme) -> Vec<Paragraph> {
    [
        vec![message(finding, theme)],
        chain::draw(finding, explain::WIDTH as u16, theme),
        vec![help(finding, theme)],
    ]
    .concat()
}

pub(super) fn message(finding: &Finding, theme: Theme) -> Paragraph {
    let label = format!("{}[{}]", finding.severity(), finding.kind());
    let column = match finding.excerpt().and_then(|excerpt| excerpt.field.as_ref()) {
        Some((_, Some(name))) => format!("; in column \"{name}\""),
        Some((number, None)) => format!("; in column {number}"),
        None => String::new(),
    };
    let label = Span::styled(label, theme.severity(finding.severity()));
    Paragraph::words(vec![label, format!(" {}{column}", finding.message()).into()])
}

pub(super) fn help(finding: &Finding, theme: Theme) -> Paragraph {
    // The flag is one of `check`. Here, an encoding that the user has chosen is not unexpected.
    let help = finding.help().replace("use --expect", "choose it with the inspector's `e` key");
    let help = prose::with_keys(&help, theme.accent(), theme);
    Paragraph::hanging([vec![Span::styled("help: ", FAINT)], help].concat(), 6)
}
