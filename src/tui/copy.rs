//! The forms that a character, a selection, a finding or the verdict is copied in.

use std::ops::Range;

use super::actions::Form;
use super::prose::{self, Paragraph};
use super::theme::Theme;
use super::{details, selection, story};
use crate::codec::{CodePoint, Hex, Meaning, Unit};
use crate::diagnose::{Diagnosis, Finding};
use crate::explain;
use crate::unicode::{self, Repertoire};
use crate::words;

/// The longest selection that can be copied. Making its five forms must not hold up a key.
pub(super) const MOST_BYTES: u64 = 64 << 10;
/// An explanation works through this many units and findings, and counts the rest.
const MOST_EXPLAINED: usize = 64;
const PLAIN_TEXT: Theme = Theme { colour: false, repertoire: Repertoire::Unicode };

/// `units` overlap `bytes`. `preface` opens the explanation, and says where they come from.
pub(super) fn of_bytes(
    units: &[Unit],
    bytes: &Range<u64>,
    preface: &[String],
    findings: &[&Finding],
) -> [(Form, String); 5] {
    let spelt = units.iter().flat_map(|unit| unit.range().zip(unit.bytes()));
    let spelt: Vec<u8> =
        spelt.filter(|(at, _)| bytes.contains(at)).map(|(_, byte)| *byte).collect();
    let text: String = units.iter().flat_map(selection::characters).collect();
    let is_text = |unit: &Unit| {
        let is_whole = bytes.start <= unit.offset() && unit.end() <= bytes.end;
        is_whole && (unit.chars().next().is_some() || unit.meaning() == Meaning::Shift)
    };
    // A literal of text would lose what is not text.
    let literal = if units.iter().all(is_text) && !text.is_empty() {
        explain::text_literal(&text)
    } else {
        explain::bytes_literal(&spelt)
    };
    [
        (Form::Hex, Hex(&spelt).to_string()),
        (Form::Text, text),
        (Form::CodePoints, code_points(units)),
        (Form::Literal, literal),
        (Form::Explanation, explanation(units, preface, findings)),
    ]
}

/// `place` says where the finding is.
pub(super) fn of_finding(place: &str, finding: &Finding) -> String {
    plain_text(
        &[vec![Paragraph::words(place.to_owned())], story::in_full(finding, PLAIN_TEXT)].concat(),
    )
}

/// The verdict on one line, and then each kind of finding with the place of the first.
pub(super) fn of_verdict(name: &str, diagnosis: &Diagnosis) -> String {
    let groups = diagnosis.groups().iter().filter(|group| !group.findings[0].is_about_whole_file());
    let kinds = groups.map(|group| {
        let (severity, kind, line) = (group.severity(), group.kind(), group.findings[0].line());
        format!("\n  {severity}[{kind}]: {}, from line {line}", group.counted())
    });
    diagnosis.verdict_on(&unicode::safe(name)) + &kinds.collect::<String>()
}

fn plain_text(paragraphs: &[Paragraph]) -> String {
    let lines = prose::wrap(paragraphs, explain::WIDTH as u16, PLAIN_TEXT);
    lines.iter().map(|line| unicode::safe(&line.to_string()).into_owned() + "\n").collect()
}

fn code_points(units: &[Unit]) -> String {
    let values = units.iter().flat_map(|unit| match (unit.meaning(), unit.value()) {
        (Meaning::Value(_) | Meaning::Bom, Some(value)) => vec![value],
        _ => selection::characters(unit).map(u32::from).collect(),
    });
    values.map(|value| CodePoint(value).to_string()).collect::<Vec<_>>().join(" ")
}

fn explanation(units: &[Unit], preface: &[String], findings: &[&Finding]) -> String {
    let theme = PLAIN_TEXT;
    let mut paragraphs: Vec<_> = preface.iter().cloned().map(Paragraph::words).collect();
    for finding in findings.iter().take(MOST_EXPLAINED) {
        paragraphs.push(Paragraph::default());
        paragraphs.extend(story::in_full(finding, theme));
    }
    let mut after_working = true;
    for unit in units.iter().take(MOST_EXPLAINED) {
        // Beside others, a line is enough for a character of ASCII.
        let is_worked = units.len() == 1 || !matches!(unit.meaning(), Meaning::Value(..0x80));
        paragraphs.extend((is_worked || after_working).then(Paragraph::default));
        let summary =
            details::summary(unit).filter(|_| is_worked).map(|summary| format!(" ({summary})"));
        let title = details::title(unit, theme);
        let line = match unit.chars().next() {
            Some(_) => format!("{} is {title}", Hex(unit.bytes())),
            None => title.to_string(),
        };
        paragraphs.push(Paragraph::words(line + &summary.unwrap_or_default()));
        if is_worked {
            paragraphs.extend(details::steps(explain::reading(unit), Some(unit), theme));
        }
        after_working = is_worked;
    }
    if let Some(more @ 1..) = units.len().checked_sub(MOST_EXPLAINED) {
        paragraphs.push(Paragraph::words(format!(
            "and {}",
            words::counted(more as u64, "more character")
        )));
    }
    plain_text(&paragraphs)
}
