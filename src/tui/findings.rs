//! What is known of an input's findings: the totals of a scan, all of those on screen, and the rows
//! of the list.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use super::finding_list::{self, FindingList, Row};
use super::lazy_checker::{LazyChecker, Nearby};
use crate::codec::Encoding;
use crate::diagnose::{Diagnosis, Finding, Kind};
use crate::mojibake::Event;

/// Findings are fetched this far past the screen, and again when the screen nears that edge.
const MARGIN: u64 = 4 << 10;
/// Where there are so many findings, the margin is narrow, to save memory.
const CROWD: usize = 500;
const NARROW_MARGIN: u64 = 256;

/// Counts the events that put something out of date. That stays on screen until it is replaced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Epoch(u64);

pub(super) struct Findings {
    pub(super) checker: LazyChecker,
    /// The last scan, and the size of the input when it began.
    scan: Option<(Arc<Diagnosis>, u64)>,
    nearby: Nearby,
    list: FindingList,
    /// The epochs that those two should be from, and the ones that they are from.
    wanted: [Epoch; 2],
    fetched: [Epoch; 2],
    /// Tells which finding is meant where several start at the cursor.
    preferred: Option<(u64, Kind)>,
}

const NEARBY: usize = 0;
const LIST: usize = 1;

impl Findings {
    pub(super) fn new(checker: LazyChecker) -> Self {
        Self {
            checker,
            scan: None,
            nearby: Nearby::default(),
            list: FindingList::default(),
            wanted: [Epoch(1); 2],
            fetched: [Epoch(0); 2],
            preferred: None,
        }
    }

    /// For when the input has grown, or more has been learnt of its encoding.
    pub(super) fn renew(&mut self, checker: LazyChecker) {
        self.checker = checker;
        self.wanted = self.wanted.map(|epoch| Epoch(epoch.0 + 1));
    }

    /// For when the choice of repairs has changed.
    pub(super) const fn outdate_rewrites(&mut self) {
        self.wanted[NEARBY].0 += 1;
    }

    /// Some findings come only with a scan, so those on screen must be fetched again.
    pub(super) fn take_scan(&mut self, diagnosis: Diagnosis, len: u64) {
        self.scan = Some((Arc::new(diagnosis), len));
        self.renew(self.checker.clone());
    }

    pub(super) fn take_nearby(&mut self, nearby: Nearby, epoch: Epoch) {
        (self.nearby, self.fetched[NEARBY]) = (nearby, epoch);
    }

    pub(super) fn take_list(&mut self, list: FindingList, epoch: Epoch) {
        (self.list, self.fetched[LIST]) = (list, epoch);
    }

    /// The bytes whose findings must be fetched for a screen that shows `visible`, if any must.
    pub(super) fn lacks_nearby(&self, visible: &Range<u64>) -> Option<(Range<u64>, Epoch)> {
        let margin = if self.nearby.findings.len() > CROWD { NARROW_MARGIN } else { MARGIN };
        let widened = |margin| visible.start.saturating_sub(margin)..visible.end + margin;
        let (needed, known) = (widened(NARROW_MARGIN / 4), &self.nearby.bytes);
        let has = self.fetched[NEARBY] == self.wanted[NEARBY]
            && known.start <= needed.start
            && needed.end <= known.end;
        (!has && !visible.is_empty()).then(|| (widened(margin), self.wanted[NEARBY]))
    }

    pub(super) fn lacks_list(&self, cursor: u64) -> Option<Epoch> {
        let has = self.fetched[LIST] == self.wanted[LIST] && self.list.serves.contains(&cursor);
        (!has).then_some(self.wanted[LIST])
    }

    pub(super) fn scanned_len(&self) -> Option<u64> {
        self.scan.as_ref().map(|(_, len)| *len)
    }

    pub(super) fn diagnosis(&self) -> Option<&Arc<Diagnosis>> {
        self.scan.as_ref().map(|(diagnosis, _)| diagnosis)
    }

    pub(super) const fn nearby(&self) -> &Nearby {
        &self.nearby
    }

    /// How many findings the scan counted, of one kind if that is given.
    pub(super) fn total(&self, kind: Option<Kind>) -> Option<u64> {
        let groups = self.diagnosis()?.groups().iter();
        let groups = groups.filter(|group| kind.is_none_or(|kind| kind == group.kind()));
        Some(groups.map(|group| group.count).sum())
    }

    /// Whether the scan saw all `len` bytes and kept every finding.
    pub(super) fn scan_has_all(&self, len: u64) -> bool {
        self.scanned_len() == Some(len)
            && self.diagnosis().is_some_and(|scan| finding_list::keeps_all(scan))
    }

    /// The findings that the scan kept, the worst kind first.
    pub(super) fn scanned(&self) -> impl Iterator<Item = &Finding> {
        let groups = self.diagnosis().into_iter().flat_map(|scan| scan.groups());
        groups.flat_map(|group| &group.findings).filter(|finding| !finding.is_about_whole_file())
    }

    pub(super) fn rows(&self) -> &[Row] {
        &self.list.rows
    }

    /// The number of a row among all the findings of the input, from 1, if that is known.
    pub(super) fn number_of(&self, row: usize) -> Option<u64> {
        Some(self.list.skipped? + row as u64 + 1)
    }

    /// The row of the finding under the cursor, or else where a finding at the cursor would go.
    pub(super) fn row_at(&self, cursor: u64) -> Result<usize, usize> {
        let here = self.at(cursor);
        let row =
            here.and_then(|here| self.rows().iter().position(|row| is_same(&row.finding, here)));
        row.ok_or_else(|| self.rows().partition_point(|row| row.finding.range().start < cursor))
    }

    /// Makes the finding of `row` the one that is meant at its start, and returns that offset.
    pub(super) fn prefer(&mut self, row: usize) -> Option<u64> {
        let finding = &self.rows().get(row)?.finding;
        let start = finding.range().start;
        self.preferred = Some((start, finding.kind()));
        Some(start)
    }

    /// The findings that overlap `bytes`, which are on screen or near it.
    pub(super) fn over(&self, bytes: &Range<u64>) -> impl Iterator<Item = &Finding> + use<'_> {
        let Range { start, end } = *bytes;
        let overlaps =
            move |finding: &&Finding| extent(finding).start < end && start < extent(finding).end;
        self.nearby.findings.iter().filter(overlaps)
    }

    /// The finding to explain at `offset`: of those that hold it, the one that starts last. The
    /// list comes first, since it has the whole of a finding that runs far past the screen.
    pub(super) fn at(&self, offset: u64) -> Option<&Finding> {
        let listed = self.rows().iter().map(|row| &row.finding);
        let listed = listed.filter(|finding| extent(finding).contains(&offset));
        let rank = |finding: &&Finding| {
            let start = finding.range().start;
            Reverse((start, self.preferred == Some((start, finding.kind())), finding.severity()))
        };
        let nearby = self.over(&(offset..offset + 1));
        let listed: Vec<_> = listed.collect();
        let is_new = |found: &&Finding| listed.iter().all(|known| known.kind() != found.kind());
        listed.iter().copied().chain(nearby.filter(is_new)).min_by_key(rank)
    }

    /// The encodings that findings name, starting with the finding at `offset`. Some may repeat.
    pub(super) fn suspects(&self, offset: u64) -> Vec<Encoding> {
        let named = |finding: &Finding| {
            let in_history = finding.history().into_iter().filter_map(|event| match event {
                Event::Write(stage) | Event::Read(stage) => Some(stage.encoding),
                Event::Change(_) => None,
            });
            finding.foreign_encoding().into_iter().chain(in_history)
        };
        let findings = self.at(offset).into_iter().chain(self.scanned());
        findings.flat_map(named).chain(self.diagnosis().and_then(|scan| scan.declared())).collect()
    }
}

/// The bytes to mark. A finding with none marks the byte after its place.
pub(super) fn extent(finding: &Finding) -> Range<u64> {
    let Range { start, end } = finding.range();
    start..end.max(start + 1)
}

fn is_same(one: &Finding, other: &Finding) -> bool {
    (one.range().start, one.kind()) == (other.range().start, other.kind())
}
