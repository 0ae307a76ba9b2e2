//! The rows of the findings panel: a window on all the findings of an input, in the order of their
//! bytes.
//!
//! A file can have a billion findings, and a scan keeps only the first hundred of each rule. So the
//! rows are gathered around the cursor, and gathered again when it nears the edge of the window.

use std::cmp::Reverse;
use std::io;
use std::ops::Range;

use crate::codec::LineCounter;
use crate::diagnose::{Checker, Diagnosis, Finding};
use crate::navigate::{Direction, Lines};
use crate::source::Progress;

/// The rows gathered on each side of the cursor, and the fewest that may be left on a side.
const GATHERED: usize = 160;
const FEWEST_LEFT: usize = 60;
/// The most bytes examined on each side where no scan has shown which parts have findings.
const BLIND_REACH: u64 = 64 << 10;
/// The line of a row is counted on from the row before if that is this near.
const NEAR: u64 = 2 << 10;

#[derive(Default)]
pub(super) struct FindingList {
    pub(super) rows: Vec<Row>,
    /// How many findings come before the first row, if that is known.
    pub(super) skipped: Option<u64>,
    /// Where the cursor may go without the rows running out.
    pub(super) serves: Range<u64>,
}

pub(super) struct Row {
    pub(super) finding: Finding,
    /// `None` until the lines have been counted this far.
    pub(super) line: Option<u64>,
}

/// The lengths of the stretches to ask the checker about, one after another. The first are short,
/// since every byte could be a finding.
pub(super) fn strides() -> impl Iterator<Item = u64> {
    std::iter::successors(Some(256), |stride| Some((stride * 4).min(16 << 10)))
}

/// All that gathering the rows needs.
pub(super) struct Gatherer<'a> {
    pub(super) checker: &'a Checker,
    pub(super) scan: Option<&'a Diagnosis>,
    pub(super) lines: &'a Lines,
    pub(super) progress: &'a Progress,
}

impl Gatherer<'_> {
    pub(super) fn around(&self, cursor: u64) -> io::Result<FindingList> {
        let len = self.lines.document().source().len();
        let whole_scan = self.scan.filter(|scan| scan.size() == len);
        if let Some(list) = whole_scan.map(|scan| self.kept_by(scan)).transpose()?
            && list.serves.contains(&cursor)
        {
            return Ok(list);
        }
        let (before, start) = self.gather(cursor, Direction::Backward)?;
        let (after, end) = self.gather(cursor, Direction::Forward)?;
        let (rows_before, rows_after) = (before.len(), after.len());
        let rows = self.rows([before, after].concat())?;
        let total =
            whole_scan.map(|scan| scan.groups().iter().map(|group| group.count).sum::<u64>());
        let skipped = match (start, end) {
            (Some(0), _) => Some(0),
            (_, Some(end)) if end >= len => {
                total.map(|total| total.saturating_sub(rows.len() as u64))
            }
            _ => None,
        };
        let start_of = |index: usize| rows[index].finding.range().start;
        let start = start.unwrap_or_else(|| start_of(FEWEST_LEFT.min(rows_before - 1)));
        let end = end.unwrap_or_else(|| start_of(rows.len() - FEWEST_LEFT.min(rows_after)));
        Ok(FindingList { serves: start.min(cursor)..end.max(cursor + 1), rows, skipped })
    }

    /// The findings that `scan` kept, as far as it left none out.
    fn kept_by(&self, scan: &Diagnosis) -> io::Result<FindingList> {
        let capped = scan.groups().iter().filter(|group| group.count > group.findings.len() as u64);
        let horizon = capped.filter_map(|group| Some(group.findings.last()?.range().start)).min();
        let findings = scan.groups().iter().flat_map(|group| &group.findings);
        let findings =
            findings.filter(|finding| horizon.is_none_or(|last| finding.range().start <= last));
        let rows = self.rows(findings.cloned().collect())?;
        let last_served = rows.len().checked_sub(FEWEST_LEFT).map(|row| &rows[row].finding);
        let end = horizon.map_or(u64::MAX, |_| last_served.map_or(0, |found| found.range().start));
        Ok(FindingList { rows, skipped: Some(0), serves: 0..end })
    }

    /// The nearest findings that start on one side of `cursor`. With them comes the offset at which
    /// the search stopped, unless it stopped because it had enough.
    fn gather(&self, cursor: u64, direction: Direction) -> io::Result<(Vec<Finding>, Option<u64>)> {
        let len = self.lines.document().source().len();
        let (mut findings, mut edge, mut blind) = (Vec::new(), cursor, 0);
        for stride in strides() {
            let bytes = match direction {
                Direction::Forward => edge..len.min(edge + stride),
                Direction::Backward => edge.saturating_sub(stride)..edge,
            };
            if bytes.is_empty() || blind >= BLIND_REACH {
                return Ok((findings, Some(edge)));
            }
            self.progress.report(edge)?;
            edge = if direction == Direction::Forward { bytes.end } else { bytes.start };
            match self.scan.filter(|scan| bytes.end <= scan.size()) {
                Some(scan) if scan.map().at(bytes.clone()).severity.is_none() => continue,
                Some(_) => {}
                None => blind += stride,
            }
            let mut found = self.checker.starting_in(bytes, None)?;
            if direction == Direction::Backward {
                found.reverse();
            }
            findings.extend(found.into_iter().take(GATHERED - findings.len()));
            if findings.len() == GATHERED {
                break;
            }
        }
        Ok((findings, None))
    }

    fn rows(&self, mut findings: Vec<Finding>) -> io::Result<Vec<Row>> {
        findings.retain(|finding| !finding.is_about_whole_file());
        findings.sort_by_key(|finding| (finding.range().start, Reverse(finding.severity())));
        let mut rows: Vec<Row> = Vec::new();
        for finding in findings {
            let line = self.line_of(&finding, rows.last())?;
            rows.push(Row { finding, line });
        }
        Ok(rows)
    }

    fn line_of(&self, finding: &Finding, previous: Option<&Row>) -> io::Result<Option<u64>> {
        let start = finding.range().start;
        if finding.line() > 0 {
            return Ok(Some(finding.line()));
        } else if let Some(Row { finding: previous, line: Some(line) }) = previous
            && start - previous.range().start <= NEAR
            && let Some(between) =
                self.lines.document().units_in(previous.range().start..start + 1)?
        {
            let mut counter = LineCounter::default();
            let last = between.iter().fold(1, |_, unit| counter.unit(unit).line);
            return Ok(Some(line + last - 1));
        }
        // A count is quicker than a scan, so it is worth waiting for once the scan is done.
        let place = match self.scan {
            Some(_) => Some(self.lines.count_to(start, self.progress)?),
            None => self.lines.place_of(start)?,
        };
        Ok(place.map(|place| place.line))
    }
}

/// Whether no rule had more findings than a scan keeps.
pub(super) fn keeps_all(scan: &Diagnosis) -> bool {
    scan.groups().iter().all(|group| group.count == group.findings.len() as u64)
}
