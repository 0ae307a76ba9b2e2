//! What `fix` says: what it changed, what it could not, and with `--dry-run` the lines themselves.

use std::fmt::Write;

use super::Shown;
use super::doubt::{rival_encodings, rival_readings};
use super::excerpt::rule;
use super::style::{FAINT, NOTE, WARNING, paint};
use crate::codec::Encoding;
use crate::detect::Certainty;
use crate::diagnose::{Action, Diagnosis, Finding, Group, Kind, Severity, Switch};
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

/// Whether a repair was written, or only worked out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mood {
    /// "converted 2 passages"
    Done,
    /// "would convert 2 passages"
    Conditional,
}

impl Mood {
    fn verb(self, past_tense: &str, infinitive: &str) -> String {
        match self {
            Self::Done => past_tense.to_owned(),
            Self::Conditional => format!("would {infinitive}"),
        }
    }

    fn action(self, action: Action) -> String {
        self.verb(action.past_tense(), action.infinitive())
    }
}

/// What was changed, in one line that is safe to print.
pub(crate) fn summary(outcome: &Outcome) -> String {
    summary_in(Mood::Done, outcome)
}

fn summary_in(mood: Mood, outcome: &Outcome) -> String {
    let changes = changes(mood, outcome);
    if !changes.is_empty() {
        changes.join("; ")
    } else if !outcome.is_whole() {
        "nothing that can be mended".to_owned()
    } else if outcome.diagnosis.severity() > Some(Severity::Note) {
        mood.verb("changed nothing", "change nothing")
    } else {
        "nothing to mend".to_owned()
    }
}

/// The summary, and then a line each for doubts, for damage and for what was left alone.
pub(crate) fn account(mood: Mood, outcome: &Outcome) -> String {
    let mut lines = vec![summary_in(mood, outcome)];
    lines.extend(
        outcome
            .misfit()
            .map(|misfit| format!("{misfit}; if you know the right encoding, name it with -e")),
    );
    lines.extend(outcome.diagnosis.second_opinion().map(|other| {
        let read = outcome.diagnosis.encoding().name();
        format!("it was read as {read}, but looks more like {} (-e {other})", other.name())
    }));
    lines.extend(rival_encodings(&outcome.diagnosis));
    for group in outcome.guesses().filter(|group| !group.leaves_damage()) {
        lines.extend(listed("a close guess", group));
    }
    for group in outcome.damage() {
        let state = if group.remedy().is_some() { "beyond recovery" } else { "left as it is" };
        lines.extend(listed(state, group));
    }
    lines.extend(outcome.spoilage.iter().map(|spoilage| format!("spoils its format: {spoilage}")));
    let is_listed = |group: &Group| outcome.damage().any(|listed| listed.rule == group.rule);
    let left = outcome.left().filter(|(group, _)| !is_listed(group));
    lines.extend(left.filter_map(|(group, count)| left_alone(group, count, outcome)));
    lines.join("\n  ")
}

fn changes(mood: Mood, outcome: &Outcome) -> Vec<String> {
    let diagnosis = &outcome.diagnosis;
    let mut changes = Vec::new();
    if diagnosis.encoding() != Encoding::UTF_8 && outcome.is_changed {
        changes.push(format!("{} {}", mood.action(Action::Convert), conversion(diagnosis)));
    }
    for (group, count, action) in outcome.mended() {
        changes.push(format!("{} {}", mood.action(action), group.phrase(count)));
    }
    let others = [
        (outcome.uncovered, mood.verb("made", "make"), "more change[s] that these uncovered"),
        (outcome.corrected_labels(), mood.verb("changed", "change"), "declaration[s] to UTF-8"),
        (outcome.corrected_counts(), mood.verb("updated", "update"), "count[s] of bytes"),
    ];
    let others = others.iter().filter(|(count, ..)| *count > 0);
    changes.extend(others.map(|(count, verb, noun)| format!("{verb} {}", counted(*count, noun))));
    if outcome.has_bom && !diagnosis.has_bom() {
        changes.push(mood.verb("added a BOM", "add a BOM"));
    }
    changes
}

/// "from Windows-1252 (a likely guess) to UTF-8".
fn conversion(diagnosis: &Diagnosis) -> String {
    let doubt = match diagnosis.detection().map(crate::detect::Detection::certainty) {
        Some(Certainty::Likely) => " (a likely guess)",
        Some(Certainty::Ambiguous) => " (a doubtful guess; -e overrides it)",
        _ => "",
    };
    format!("from {}{doubt} to UTF-8", diagnosis.encoding().name())
}

/// A heading, and under it the first findings of a group, each with its other readings.
fn listed(heading: &str, group: &Group) -> Vec<String> {
    let mut lines = vec![format!("{heading}: {}", group.counted())];
    for finding in group.findings.iter().take(LISTED) {
        lines.push(format!("  {}", placed(finding)));
        lines.extend(rival_readings(finding).iter().map(|line| format!("    {line}")));
    }
    let more = group.count.saturating_sub(LISTED as u64);
    lines.extend((more > 0).then(|| format!("  and {} more", grouped(more))));
    lines
}

fn placed(finding: &Finding) -> String {
    let (line, column, offset) = (finding.line(), finding.column(), finding.range().start);
    format!("{line}:{column} (byte {offset}): {}", finding.message())
}

/// A line for findings that are no damage and were not mended, unless they are mere notes that
/// nothing could mend.
fn left_alone(group: &Group, count: u64, outcome: &Outcome) -> Option<String> {
    let (what, first) = (format!("left alone: {}", group.phrase(count)), &group.findings[0]);
    let what = if count == group.count {
        format!("{what}, from {}:{}", first.line(), first.column())
    } else {
        what
    };
    match group.remedy() {
        _ if group.kind() == Kind::BOM => None,
        Some((Switch::Always, _)) => Some(what),
        Some(_) if outcome.was_kept(group) => Some(what),
        Some((switch, _)) => Some(format!("{what}; see `{}`", switch.command())),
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
