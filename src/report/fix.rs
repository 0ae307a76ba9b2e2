//! What `fix` says: what it changed, what it could not, and with `--dry-run` the lines themselves.

use std::fmt::Write;

use super::Shown;
use super::check::doubts;
use super::excerpt::rule;
use super::style::{FAINT, NOTE, WARNING, paint};
use crate::codec::Encoding;
use crate::detect::Certainty;
use crate::diagnose::{Diagnosis, Finding, Group, Kind, Severity, Switch};
use crate::repair::{Change, Outcome, Preview};
use crate::unicode::Repertoire;
use crate::words::{counted, grouped};

/// How many places of one kind of damage are listed.
const LISTED: usize = 10;
/// The columns of a previewed line, and how many of them may come before its first change.
const WIDTH: usize = 90;
const LEAD_IN: usize = 30;
/// The most bytes of a line that can fit in those.
const ENOUGH: usize = 8 * WIDTH;

/// What was changed, in one line that is safe to print.
pub(crate) fn summary(outcome: &Outcome) -> String {
    let changes = changes(outcome);
    let has_left_some = outcome.diagnosis.severity() > Some(Severity::Note);
    match (changes.is_empty(), outcome.damage().next()) {
        (true, None) if has_left_some => "nothing was changed".to_owned(),
        (true, None) => "nothing to mend".to_owned(),
        (true, Some(_)) => "nothing that can be mended".to_owned(),
        (false, _) => changes.join("; "),
    }
}

/// The summary, and then a line each for doubts, for damage and for what was left alone.
pub(crate) fn account(outcome: &Outcome) -> String {
    let diagnosis = &outcome.diagnosis;
    let mut lines = vec![summary(outcome)];
    lines.extend(diagnosis.detection().map(doubts).unwrap_or_default());
    for group in outcome.damage() {
        let state = if group.remedy().is_some() { "beyond recovery" } else { "left as it is" };
        lines.push(format!("{state}: {}", group.counted()));
        lines.extend(
            group.findings.iter().take(LISTED).map(|finding| format!("  {}", placed(finding))),
        );
        let more = group.count.saturating_sub(LISTED as u64);
        lines.extend((more > 0).then(|| format!("  and {} more", grouped(more))));
    }
    lines.extend(outcome.left().filter_map(|(group, count)| left_alone(group, count)));
    lines.extend(
        diagnosis
            .declared()
            .filter(|declared| *declared != Encoding::UTF_8 && outcome.is_changed)
            .map(|declared| {
                format!("the file still declares itself {}; change that to UTF-8", declared.name())
            }),
    );
    lines.join("\n  ")
}

fn changes(outcome: &Outcome) -> Vec<String> {
    let diagnosis = &outcome.diagnosis;
    let is_converted = diagnosis.encoding() != Encoding::UTF_8 && outcome.is_changed;
    let mut changes: Vec<String> =
        is_converted.then(|| conversion(diagnosis)).into_iter().collect();
    for (group, count, action) in outcome.mended() {
        changes.push(format!("{} {}", action.words().1, group.phrase(count)));
    }
    changes.extend((outcome.uncovered > 0).then(|| {
        format!("made {} that these uncovered", counted(outcome.uncovered, "more change"))
    }));
    changes.extend((outcome.has_bom && !diagnosis.has_bom()).then(|| "added a BOM".to_owned()));
    changes
}

fn conversion(diagnosis: &Diagnosis) -> String {
    let doubt = match diagnosis.detection().map(crate::detect::Detection::certainty) {
        Some(Certainty::Likely) => " (a likely guess)",
        Some(Certainty::Ambiguous) => " (a doubtful guess; -e overrides it)",
        _ => "",
    };
    format!("converted from {}{doubt} to UTF-8", diagnosis.encoding().name())
}

fn placed(finding: &Finding) -> String {
    let (line, column, offset) = (finding.line(), finding.column(), finding.range().start);
    format!("{line}:{column} (byte {offset}): {}", finding.message())
}

/// A line for findings that are no damage and were not mended, unless they are too slight.
fn left_alone(group: &Group, count: u64) -> Option<String> {
    let (what, first) = (format!("left alone: {}", group.phrase(count)), &group.findings[0]);
    let what = if count == group.count {
        format!("{what}, from {}:{}", first.line(), first.column())
    } else {
        what
    };
    match group.remedy() {
        _ if group.kind() == Kind::BOM => None,
        Some((Switch::Always, _)) => Some(what),
        Some((switch, _)) => Some(format!("{what}; see `{}`", switch.command())),
        None if group.leaves_damage() => None,
        None => {
            (group.severity() > Severity::Note || group.kind() == Kind::ESCAPED).then_some(what)
        }
    }
}

/// The changed lines, before and after.
pub(crate) fn preview(preview: &Preview, repertoire: Repertoire) -> String {
    let (mut out, rule) = (String::new(), rule(repertoire));
    let width = preview.changes.last().map_or(0, |last| last.line.to_string().len());
    for change in &preview.changes {
        let [before, after] = sides(change, repertoire);
        let gutter = |number: String| paint(FAINT, format_args!("{number:>width$} {rule}"));
        let _ =
            writeln!(out, "{} {} {before}", gutter(change.line.to_string()), paint(WARNING, '-'));
        let _ = writeln!(out, "{} {} {after}", gutter(String::new()), paint(NOTE, '+'));
    }
    if preview.changed_lines > preview.changes.len() as u64 {
        let _ = writeln!(out, "{} would change in all", counted(preview.changed_lines, "line"));
    }
    out
}

/// Both forms of a line, from a little before the place where they first differ.
fn sides(change: &Change, repertoire: Repertoire) -> [String; 2] {
    let same = change.before.iter().zip(&change.after).take_while(|(old, new)| old == new).count();
    let boundary = |at: usize| {
        (0..=at).rfind(|at| change.after.get(*at).is_none_or(|byte| byte & 0xC0 != 0x80))
    };
    let same = boundary(same).unwrap_or(0);
    let first = boundary(same.saturating_sub(ENOUGH)).unwrap_or(0);
    let lead_in = Shown::new(&change.after[first..same], repertoire).end(LEAD_IN, first > 0);
    [&change.before, &change.after].map(|line| {
        let rest = &line[same..];
        let rest = rest.strip_suffix(b"\n").unwrap_or(rest);
        let rest = rest.strip_suffix(b"\r").unwrap_or(rest);
        let shown = Shown::new(&rest[..rest.len().min(ENOUGH)], repertoire);
        format!("{lead_in}{}", shown.start(WIDTH - LEAD_IN, false))
    })
}
