//! What is known of an input's findings: those of a scan, which are capped, and all of those near
//! the cursor.

use std::ops::Range;

use super::lazy_checker::{LazyChecker, Nearby};
use super::page::Rewrite;
use crate::codec::Encoding;
use crate::diagnose::{Diagnosis, Finding, Group, Kind, Switch};

/// A survey reaches this far past the screen, and is made again when the screen nears its edge.
const MARGIN: u64 = 4 << 10;

pub(super) struct Findings {
    pub(super) checker: LazyChecker,
    /// The last scan, and the size of the input when it began.
    scan: Option<(Diagnosis, u64)>,
    /// What is out of date stays on screen until its successor comes.
    nearby: Nearby,
    /// Counts the events that put a survey out of date.
    epoch: u64,
}

/// A row in the list of findings.
pub(super) enum Entry<'a> {
    Heading(&'a Group),
    /// With its index in [`Findings::listed`].
    Finding(usize, &'a Finding),
    /// How many are past the cap.
    More(Kind, u64),
}

impl Findings {
    pub(super) fn new(checker: LazyChecker) -> Self {
        Self { checker, scan: None, nearby: Nearby::default(), epoch: 1 }
    }

    /// For when the input has grown, or more has been learnt of its encoding.
    pub(super) fn renew(&mut self, checker: LazyChecker) {
        (self.checker, self.epoch) = (checker, self.epoch + 1);
    }

    /// The findings about the whole input come only with a scan, so the survey must be made again.
    pub(super) fn take_scan(&mut self, diagnosis: Diagnosis, len: u64) {
        (self.scan, self.epoch) = (Some((diagnosis, len)), self.epoch + 1);
    }

    pub(super) fn take_survey(&mut self, nearby: Nearby) {
        self.nearby = nearby;
    }

    /// The survey that a screen of `visible` bytes still needs, without its findings.
    pub(super) fn lacks(&self, visible: &Range<u64>) -> Option<Nearby> {
        let widened = |margin| visible.start.saturating_sub(margin)..visible.end + margin;
        let (needed, known) = (widened(MARGIN / 4), &self.nearby.bytes);
        let has = self.nearby.epoch == self.epoch
            && known.start <= needed.start
            && needed.end <= known.end;
        (!has && !visible.is_empty()).then(|| Nearby {
            bytes: widened(MARGIN),
            epoch: self.epoch,
            ..Nearby::default()
        })
    }

    pub(super) fn scanned_len(&self) -> Option<u64> {
        self.scan.as_ref().map(|(_, len)| *len)
    }

    pub(super) fn diagnosis(&self) -> Option<&Diagnosis> {
        self.scan.as_ref().map(|(diagnosis, _)| diagnosis)
    }

    /// Whether the scan saw all `len` bytes and kept every finding, of `kind` if that is given.
    pub(super) fn lists_all(&self, kind: Option<Kind>, len: u64) -> bool {
        let is_whole =
            |group: &Group| kind.is_some_and(|kind| kind != group.kind()) || unlisted(group) == 0;
        self.scanned_len() == Some(len) && self.groups().iter().all(is_whole)
    }

    /// The findings of the scan, in the order of the list.
    pub(super) fn listed(&self) -> impl Iterator<Item = &Finding> {
        self.groups().iter().flat_map(|group| &group.findings)
    }

    pub(super) fn entries(&self) -> Vec<Entry<'_>> {
        let (mut entries, mut indices) = (Vec::new(), 0..);
        for group in self.groups() {
            entries.push(Entry::Heading(group));
            entries.extend(
                group
                    .findings
                    .iter()
                    .zip(&mut indices)
                    .map(|(found, index)| Entry::Finding(index, found)),
            );
            entries
                .extend((unlisted(group) > 0).then(|| Entry::More(group.kind(), unlisted(group))));
        }
        entries
    }

    /// The index of the listed finding that is nearest to `offset`.
    pub(super) fn nearest(&self, offset: u64) -> usize {
        let distance = |bytes: Range<u64>| {
            if bytes.contains(&offset) { 0 } else { bytes.start.abs_diff(offset) }
        };
        self.listed()
            .enumerate()
            .min_by_key(|(_, finding)| distance(extent(finding)))
            .map_or(0, |(index, _)| index)
    }

    /// The findings that overlap `bytes`, which are on screen or near it.
    pub(super) fn over(&self, bytes: &Range<u64>) -> impl Iterator<Item = &Finding> + use<'_> {
        let Range { start, end } = *bytes;
        self.nearby
            .findings
            .iter()
            .filter(move |finding| extent(finding).start < end && start < extent(finding).end)
    }

    /// The finding to explain at `offset`: of those that hold it, the one that starts last. The
    /// scan's copy of it is preferred, since that knows its column in a table.
    pub(super) fn at(&self, offset: u64) -> Option<&Finding> {
        let here = self.over(&(offset..offset + 1));
        let found = here.max_by_key(|finding| (finding.range().start, finding.severity()))?;
        let is_same =
            |listed: &&Finding| listed.range() == found.range() && listed.kind() == found.kind();
        self.listed().find(is_same).or(Some(found))
    }

    /// The encodings that findings name, starting with the finding at `offset`. Some may repeat.
    pub(super) fn suspects(&self, offset: u64) -> Vec<Encoding> {
        let named = |finding: &Finding| {
            let stages = finding.stages().into_iter().map(|stage| stage.encoding);
            finding.foreign_encoding().into_iter().chain(stages)
        };
        let findings = self.at(offset).into_iter().chain(self.listed());
        findings.flat_map(named).chain(self.diagnosis().and_then(Diagnosis::declared)).collect()
    }

    pub(super) fn is_mendable_at(&self, offset: u64) -> bool {
        self.at(offset).is_some_and(|finding| matches!(finding.remedy(), Some((Switch::Always, _))))
    }

    pub(super) fn rewrites(&self) -> &[Rewrite] {
        &self.nearby.rewrites
    }

    fn groups(&self) -> &[Group] {
        self.diagnosis().map_or(&[], Diagnosis::groups)
    }
}

/// The bytes to mark. What is not text is so throughout, and to mark it all would say nothing.
pub(super) fn extent(finding: &Finding) -> Range<u64> {
    let Range { start, end } = finding.range();
    if finding.kind().name() == "not-text" { start..start + 1 } else { start..end.max(start + 1) }
}

fn unlisted(group: &Group) -> u64 {
    group.count - group.findings.len() as u64
}
