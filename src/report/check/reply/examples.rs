//! The table of a reply: where a problem is, what is there, and what was probably meant.

use super::code;
use crate::container::Cells;
use crate::detect::{Certainty, Detection};
use crate::diagnose::{Checker, Diagnosis, Finding, Kind, Severity};
use crate::unicode::{self, Repertoire};
use crate::words::grouped;

const MOST_ROWS: usize = 8;
/// The most characters that are shown of a finding, and of its word on each side of it.
const FOUND_LEN: usize = 40;
const SIDE_LEN: usize = 20;
/// What stands for a character that cannot be seen, and for bytes that cannot be read.
const HIDDEN: char = '◌';
const UNREADABLE: char = char::REPLACEMENT_CHARACTER;

/// The table with what must be said under it, unless no finding has a word to show.
pub(super) fn table(
    diagnosis: &Diagnosis,
    checker: &Checker,
    cells: Option<&Cells>,
) -> Option<String> {
    let has_a_word = |finding: &Finding| match finding.kind() {
        Kind::NOT_TEXT | Kind::LINE_ENDING | Kind::MISALIGNED | Kind::WRONG_DECLARATION => false,
        Kind::UNEXPECTED_ENCODING => {
            diagnosis.encoding().unit_width() == 1
                && diagnosis.detection().is_none_or(Detection::fits_well)
        }
        _ => finding.severity() > Severity::Note,
    };
    let groups: Vec<_> =
        diagnosis.groups().iter().filter(|group| has_a_word(&group.findings[0])).collect();
    // The first of each cause, then the second of each, and so on, so that every cause is shown.
    let in_turn = (0..MOST_ROWS)
        .flat_map(|rank| groups.iter().filter_map(move |group| group.findings.get(rank)));
    let mut findings: Vec<&Finding> = in_turn.take(MOST_ROWS).collect();
    findings.sort_by_key(|finding| finding.range().start);
    let is_table = checker.table().is_some() || cells.is_some();
    let mut rows: Vec<String> =
        findings.iter().filter_map(|finding| row(finding, is_table, cells)).collect();
    rows.dedup();
    if rows.is_empty() {
        return None;
    }
    let rows = rows.join("\n");
    let more = groups.iter().map(|group| group.count).sum::<u64>() - findings.len() as u64;
    let remarks = [
        rows.contains(HIDDEN).then(|| format!("{HIDDEN} marks a character that cannot be seen.")),
        rows.contains(UNREADABLE)
            .then(|| format!("{UNREADABLE} marks a character that cannot be read.")),
        (more > 0).then(|| format!("The file has {} more like these.", grouped(more))),
    ];
    let remarks = remarks.into_iter().flatten().collect::<Vec<_>>().join(" ");
    let place = match cells {
        Some(_) => "Cell",
        None if is_table => "Row",
        None => "Line",
    };
    let head = format!("| {place} | Column | What is there | Probably meant |\n|---|---|---|---|");
    Some(format!("{head}\n{rows}\n\n{remarks}").trim_end().to_owned())
}

fn row(finding: &Finding, is_table: bool, cells: Option<&Cells>) -> Option<String> {
    let excerpt = finding.excerpt()?;
    let is_edge = |next: char| next.is_ascii_whitespace() || ",;|\"<>".contains(next);
    let [before, found, after] = [&excerpt.before, &excerpt.found, &excerpt.after]
        .map(|bytes| String::from_utf8_lossy(bytes));
    let before = before.rsplit(is_edge).next()?;
    let before = &before[before.char_indices().nth_back(SIDE_LEN - 1).map_or(0, |(at, _)| at)..];
    let after: String = after.split(is_edge).next()?.chars().take(SIDE_LEN).collect();
    let word = |middle: &str| {
        let shown: String =
            middle.lines().next().unwrap_or_default().chars().take(FOUND_LEN).collect();
        let after = if shown.len() < middle.len() { "…" } else { &after };
        format!("{before}{shown}{after}")
    };
    let (there, meant) = match finding.kind() {
        // The excerpt has the text as it was meant, and a reader that expects UTF-8 cannot see it.
        Kind::UNEXPECTED_ENCODING => (
            word(&found).replace(|next: char| !next.is_ascii(), &UNREADABLE.to_string()),
            Some(word(&found)),
        ),
        _ if finding.fault().is_some() => {
            (word(&UNREADABLE.to_string()), finding.suggestion().map(word))
        }
        _ => (word(&found), finding.suggestion().map(word)),
    };
    let meant = match meant.map(|meant| visible(&meant)) {
        None if finding.kind() == Kind::DOES_NOT_FIT => "(right, but cannot be stored)".to_owned(),
        None => "(unknown)".to_owned(),
        Some(meant) if meant.trim().is_empty() => "(nothing)".to_owned(),
        Some(meant) if finding.certainty() == Certainty::Ambiguous => {
            format!("perhaps {}", code(&meant))
        }
        Some(meant) => code(&meant),
    };
    let column = match finding.table_column() {
        Some((_, Some(name))) => code(&visible(name)),
        Some((index, None)) => (index + 1).to_string(),
        None if is_table => String::new(),
        None => finding.column().to_string(),
    };
    let cell = cells.and_then(|cells| cells.name(finding.range().start));
    let place = cell.unwrap_or_else(|| finding.line().to_string());
    Some(format!("| {place} | {column} | {} | {meant} |", code(&visible(&there))))
}

/// The text with one mark for each character that would not show, and no names or numbers.
fn visible(text: &str) -> String {
    let mut shown = String::new();
    for glyph in unicode::glyphs(text, Repertoire::Unicode) {
        let is_odd_space =
            glyph.original.starts_with(|first: char| first.is_whitespace() && first != ' ');
        if glyph.is_stand_in || is_odd_space {
            shown.push(HIDDEN);
        } else {
            shown += glyph.original;
        }
    }
    shown
}
