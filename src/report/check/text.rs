//! A diagnosis for a person: the verdict, then the findings by cause, short enough for one screen.

use std::fmt::Write;

use anstyle::Style;

use crate::container::Cells;
use crate::detect::{Certainty, Detection};
use crate::diagnose::{Diagnosis, Excerpt, Finding, Group, Severity};
use crate::report::doubt::{rival_encodings, rival_readings};
use crate::report::excerpt::{Shown, drawable, rule};
use crate::report::style::{ERROR, FAINT, HEADING, NOTE, WARNING, paint};
use crate::report::wrap::wrapped;
use crate::unicode::{self, Repertoire};
use crate::words::{counted, grouped, size};

/// Up to this many findings are all shown. Beyond that, this many excerpts are shared out.
const FEW: u64 = 6;
const EXCERPTS: usize = 4;
/// The columns of an excerpt, and the most that the finding or what stands before it may take.
/// Both shrink on a narrow terminal.
const WIDTH: usize = 72;
const SIDE_WIDTH: usize = 32;
const NARROWEST: usize = 24;
const GUTTER_AND_ELLIPSES: usize = 7;

/// How to print a diagnosis.
pub(crate) struct Text<'a> {
    /// The input's name, not yet safe.
    pub(crate) name: &'a str,
    /// What follows `bytelens fix` in a help line, made safe.
    pub(crate) fix_arguments: &'a str,
    /// How many findings of each cause to show, if the user said.
    pub(crate) shown: Option<usize>,
    pub(crate) repertoire: Repertoire,
    /// The columns of the terminal, if the report goes to one.
    pub(crate) width: Option<usize>,
    /// Where the findings are, if the input is a sheet of a workbook.
    pub(crate) cells: Option<&'a Cells>,
}

impl Text<'_> {
    pub(crate) fn render(&self, diagnosis: &Diagnosis) -> String {
        let verdict = diagnosis.verdict_on(&unicode::safe(self.name));
        let mut out = paint(HEADING, self.fitted(&verdict, 0)) + "\n";
        let detection =
            diagnosis.detection().filter(|found| found.encoding() == diagnosis.encoding());
        for line in detection
            .into_iter()
            .flat_map(|found| evidence(found).into_iter().chain(rival_encodings(diagnosis)))
        {
            let _ = writeln!(out, "  {}", self.fitted(&line, 2));
        }
        out += &self.findings(diagnosis);
        let counts = Severity::WORST_FIRST.map(|severity| (severity, diagnosis.count(severity)));
        if counts.iter().map(|(_, count)| count).sum::<u64>() > 1 {
            let _ = writeln!(out, "\n{}", totals(counts));
        }
        out
    }

    /// The closing line for a pipe whose findings were printed as they came.
    pub(crate) fn ending(&self, bytes: u64, counts: [(Severity, u64); 3]) -> String {
        let start = format!("{} ended after {}", self.drawable(self.name), size(bytes));
        match totals(counts).as_str() {
            "" => format!("{start}, with nothing to report.\n"),
            totals => format!("\n{start}, with {totals}.\n"),
        }
    }

    /// The findings by cause, each cause after a blank line.
    pub(crate) fn findings(&self, diagnosis: &Diagnosis) -> String {
        let (groups, mut out) = (diagnosis.groups(), String::new());
        let total: u64 = groups.iter().map(|group| group.count).sum();
        let mut was_full = true;
        for (rank, group) in groups.iter().enumerate() {
            let share = EXCERPTS / groups.len() + usize::from(rank < EXCERPTS % groups.len());
            let shown = self.shown.unwrap_or(if total <= FEW { usize::MAX } else { share });
            out += if std::mem::replace(&mut was_full, shown > 0) { "\n" } else { "" };
            self.group(diagnosis, group, shown, &mut out);
        }
        out
    }

    /// Shows the first `shown` findings in full, or with 0 only a line for the first.
    fn group(&self, diagnosis: &Diagnosis, group: &Group, shown: usize, out: &mut String) {
        let findings = &group.findings[..shown.clamp(1, group.findings.len())];
        let more = group.count - findings.len() as u64;
        let more = (more > 0).then(|| format!("and {} more like it", grouped(more)));
        if shown == 0 {
            let more = more.map(|more| format!(" ({more})")).unwrap_or_default();
            let _ = writeln!(out, "{}", self.heading(&findings[0], &more));
            return;
        }
        for finding in findings {
            let _ = writeln!(out, "{}", self.heading(finding, ""));
            if let Some(excerpt) = finding.excerpt() {
                self.excerpt(finding, excerpt, out);
            }
            for line in rival_readings(finding) {
                let _ = writeln!(out, "  {}", self.fitted(&line, 2));
            }
        }
        if let Some(more) = more {
            let _ = writeln!(out, "  {}", paint(FAINT, format_args!("... {more}")));
        }
        let help = self.fitted(&diagnosis.help(&findings[0], self.fix_arguments), "  help: ".len());
        let _ = writeln!(out, "  {} {help}", paint(HEADING, "help:"));
    }

    /// The place, the label and the message of a finding, with `tail` after it.
    fn heading(&self, finding: &Finding, tail: &str) -> String {
        let place =
            format!("{}:{}:{}:", self.drawable(self.name), finding.line(), finding.column());
        let label = format!("{}[{}]", finding.severity(), finding.kind());
        let taken = unicode::width(&format!("{place} {label}: "));
        let cell = self.cells.and_then(|cells| {
            let cell = cells.name(finding.range().start)?;
            Some(format!("sheet \"{}\", cell {cell}: ", unicode::safe(&cells.sheet)))
        });
        let message = self.fitted(&(cell.unwrap_or_default() + &finding.message() + tail), taken);
        format!("{place} {}: {message}", paint(style(finding.severity()), label))
    }

    fn excerpt(&self, finding: &Finding, excerpt: &Excerpt, out: &mut String) {
        let [before, found, after] = [&excerpt.before, &excerpt.found, &excerpt.after]
            .map(|bytes| Shown::new(bytes, self.repertoire));
        let number = finding.line().to_string();
        // The gutter and an ellipsis at each end need room too.
        let free = |width: usize| width.saturating_sub(number.len() + GUTTER_AND_ELLIPSES);
        let width = self.width.map_or(WIDTH, free).clamp(NARROWEST, WIDTH);
        let side = SIDE_WIDTH * width / WIDTH;
        let is_clipped = found.width() > side;
        let found = found.start(side, false);
        let room = width - unicode::width(&found);
        let before = before.end(side.max(room.saturating_sub(after.width())), excerpt.is_cut[0]);
        let room = room.saturating_sub(unicode::width(&before));
        let after = if is_clipped { String::new() } else { after.start(room, excerpt.is_cut[1]) };

        let (style, rule) = (style(finding.severity()), rule(self.repertoire));
        let gutter =
            |number: &str, width: usize| paint(FAINT, format_args!("  {number:>width$} {rule}"));
        let carets = paint(style, "^".repeat(unicode::width(&found).max(1)));
        let field = match &excerpt.field {
            Some((_, Some(name))) => format!(
                " column \"{}\"",
                Shown::new(name.as_bytes(), self.repertoire).start(side, false)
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

    /// Safe text as the terminal can draw it, for a line of which `taken` columns are used.
    fn fitted(&self, text: &str, taken: usize) -> String {
        wrapped(&self.drawable(text), taken, self.width)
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

/// Such as "1 error, 4 warnings".
fn totals(counts: [(Severity, u64); 3]) -> String {
    let counts = counts.into_iter().filter(|(_, count)| *count > 0);
    let painted = |(severity, count)| paint(style(severity), counted(count, severity.name()));
    counts.map(painted).collect::<Vec<_>>().join(", ")
}

pub(super) const fn style(severity: Severity) -> Style {
    match severity {
        Severity::Error => ERROR,
        Severity::Warning => WARNING,
        Severity::Note => NOTE,
    }
}
