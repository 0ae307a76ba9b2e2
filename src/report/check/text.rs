//! A diagnosis for a person: the verdict, then the findings by cause, short enough for one screen.

use std::fmt::Write;

use anstyle::Style;

use crate::detect::{Certainty, Detection};
use crate::diagnose::{Diagnosis, Excerpt, Finding, Group, Severity};
use crate::report::excerpt::{Shown, drawable, rule};
use crate::report::style::{ERROR, FAINT, HEADING, NOTE, WARNING, paint};
use crate::unicode::{self, Repertoire};
use crate::words::{counted, grouped};

/// Up to this many findings are all shown. Beyond that, this many excerpts are shared out.
const FEW: u64 = 6;
const EXCERPTS: usize = 4;
/// The columns of an excerpt, and the most that the finding and what stands before it may take.
const WIDTH: usize = 72;
const FOUND_WIDTH: usize = 32;
const BEFORE_WIDTH: usize = 32;
const RIVALS: usize = 3;

/// How to print a diagnosis.
pub(crate) struct Text<'a> {
    /// The input's name, not yet safe.
    pub(crate) name: &'a str,
    /// What follows `bytelens fix` in a help line, made safe.
    pub(crate) fix_arguments: &'a str,
    /// How many findings of each cause to show, if the user said.
    pub(crate) shown: Option<usize>,
    pub(crate) repertoire: Repertoire,
}

impl Text<'_> {
    pub(crate) fn render(&self, diagnosis: &Diagnosis) -> String {
        let verdict = diagnosis.verdict_on(&unicode::safe(self.name));
        let mut out = paint(HEADING, self.drawable(&verdict)) + "\n";
        let detection =
            diagnosis.detection().filter(|found| found.encoding() == diagnosis.encoding());
        for line in
            detection.into_iter().flat_map(|found| evidence(found).into_iter().chain(doubts(found)))
        {
            let _ = writeln!(out, "  {}", self.drawable(&line));
        }
        let groups = diagnosis.groups();
        let total: u64 = groups.iter().map(|group| group.count).sum();
        let mut was_full = true;
        for (rank, group) in groups.iter().enumerate() {
            let share = EXCERPTS / groups.len() + usize::from(rank < EXCERPTS % groups.len());
            let shown = self.shown.unwrap_or(if total <= FEW { usize::MAX } else { share });
            out += if std::mem::replace(&mut was_full, shown > 0) { "\n" } else { "" };
            self.group(group, shown, &mut out);
        }
        if total > 1 {
            let _ = writeln!(out, "\n{}", totals(diagnosis));
        }
        out
    }

    /// Shows the first `shown` findings in full, or with 0 only a line for the first.
    fn group(&self, group: &Group, shown: usize, out: &mut String) {
        let findings = &group.findings[..shown.clamp(1, group.findings.len())];
        let more = group.count - findings.len() as u64;
        let more = (more > 0).then(|| format!("and {} more like it", grouped(more)));
        if shown == 0 {
            let more = more.map(|more| paint(FAINT, format_args!(" ({more})"))).unwrap_or_default();
            let _ = writeln!(out, "{}{more}", self.heading(&findings[0]));
            return;
        }
        for finding in findings {
            let _ = writeln!(out, "{}", self.heading(finding));
            if let Some(excerpt) = finding.excerpt() {
                self.excerpt(finding, excerpt, out);
            }
        }
        if let Some(more) = more {
            let _ = writeln!(out, "  {}", paint(FAINT, format_args!("... {more}")));
        }
        let help = self.drawable(&findings[0].help_with(self.fix_arguments));
        let _ = writeln!(out, "  {} {help}", paint(HEADING, "help:"));
    }

    fn heading(&self, finding: &Finding) -> String {
        let (name, message) = (self.drawable(self.name), self.drawable(&finding.message()));
        let label = format!("{}[{}]", finding.severity(), finding.kind());
        let label = paint(style(finding.severity()), label);
        format!("{name}:{}:{}: {label}: {message}", finding.line(), finding.column())
    }

    fn excerpt(&self, finding: &Finding, excerpt: &Excerpt, out: &mut String) {
        let [before, found, after] = [&excerpt.before, &excerpt.found, &excerpt.after]
            .map(|bytes| Shown::new(bytes, self.repertoire));
        let is_clipped = found.width() > FOUND_WIDTH;
        let found = found.start(FOUND_WIDTH, false);
        let room = WIDTH - unicode::width(&found);
        let before =
            before.end(BEFORE_WIDTH.max(room.saturating_sub(after.width())), excerpt.is_cut[0]);
        let room = room.saturating_sub(unicode::width(&before));
        let after = if is_clipped { String::new() } else { after.start(room, excerpt.is_cut[1]) };

        let (style, rule) = (style(finding.severity()), rule(self.repertoire));
        let number = finding.line().to_string();
        let gutter =
            |number: &str, width: usize| paint(FAINT, format_args!("  {number:>width$} {rule}"));
        let carets = paint(style, "^".repeat(unicode::width(&found).max(1)));
        let field = match &excerpt.field {
            Some((_, Some(name))) => format!(
                " column \"{}\"",
                Shown::new(name.as_bytes(), self.repertoire).start(FOUND_WIDTH, false)
            ),
            Some((number, None)) => format!(" column {number}"),
            None => String::new(),
        };
        let _ = writeln!(
            out,
            "{} {before}{}{after}",
            gutter(&number, number.len()),
            paint(style, found)
        );
        let indent = " ".repeat(unicode::width(&before));
        let _ = writeln!(out, "{} {indent}{carets}{field}", gutter("", number.len()));
    }

    fn drawable(&self, text: &str) -> String {
        drawable(text, self.repertoire)
    }
}

/// The grounds for anything but plain UTF-8, in one line.
fn evidence(detection: &Detection) -> Option<String> {
    let is_plain = detection.encoding() == crate::codec::Encoding::UTF_8
        && detection.certainty() != Certainty::Ambiguous;
    (detection.is_text() && !is_plain)
        .then(|| format!("evidence: {}", detection.best().evidence().join("; ")))
}

/// A line for each close rival, showing where it reads differently.
pub(crate) fn doubts(detection: &Detection) -> Vec<String> {
    let lines = detection.rivals().filter_map(|rival| {
        let (encoding, difference) = (rival.encoding(), rival.difference()?);
        let (theirs, ours) = (difference.rival(), difference.best());
        Some(format!(
            "or {} (-e {encoding}), which reads \"{theirs}\" for \"{ours}\"",
            encoding.name()
        ))
    });
    lines.take(RIVALS).collect()
}

fn totals(diagnosis: &Diagnosis) -> String {
    let severities = [Severity::Error, Severity::Warning, Severity::Note];
    let counts = severities.map(|severity| (diagnosis.count(severity), severity));
    let counts = counts.iter().filter(|(count, _)| *count > 0);
    let counts: Vec<String> = counts
        .map(|&(count, severity)| paint(style(severity), counted(count, severity.name())))
        .collect();
    counts.join(", ")
}

const fn style(severity: Severity) -> Style {
    match severity {
        Severity::Error => ERROR,
        Severity::Warning => WARNING,
        Severity::Note => NOTE,
    }
}
