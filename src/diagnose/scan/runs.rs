//! Joins the runs that are cut by the edge of a block, so that each is one finding.

use std::ops::Range;

use super::checked::CheckedBlock;
use super::locator::Locator;
use crate::diagnose::checks::TextFacts;
use crate::diagnose::finding::{About, Finding, Hit, Rule};

/// A run at the edge of a block.
#[derive(Clone)]
pub(super) struct RunAtEdge {
    pub(super) rule: &'static Rule,
    about: About,
    pub(super) range: Range<u64>,
    pub(super) parts: u64,
}

impl RunAtEdge {
    /// The runs of a block that reach its start, and those that reach its end.
    pub(super) fn of(checked: &CheckedBlock<'_>) -> [Vec<Self>; 2] {
        let mut edges = [Vec::new(), Vec::new()];
        for hit in &checked.hits {
            let Some(run) = &hit.run else { continue };
            let touches = [run.reach.start == 0, run.reach.end == checked.text().len()];
            for (edges, _) in edges.iter_mut().zip(touches).filter(|(_, touches)| *touches) {
                let (about, range) = (hit.about.clone(), checked.range(hit));
                edges.push(Self { rule: hit.rule, about, range, parts: run.parts });
            }
        }
        edges
    }

    /// Whether this run, at the start of a block, is the rest of one that ended the block before.
    pub(super) fn continues(&self, earlier: &Self) -> bool {
        self.rule == earlier.rule && self.about == earlier.about
    }

    pub(super) fn is_start_of(&self, finding: &Finding) -> bool {
        finding.rule == self.rule && finding.range.start == self.range.start
    }
}

/// The findings of neighbouring blocks, with their runs joined as the tally joins them.
#[derive(Default)]
pub(super) struct Window {
    pub(super) findings: Vec<Finding>,
    /// The runs that reach the end of the last block.
    tails: Vec<RunAtEdge>,
}

impl Window {
    /// Adds the wanted hits of the next block.
    pub(super) fn add(
        &mut self,
        checked: &CheckedBlock<'_>,
        facts: &TextFacts,
        is_wanted: impl Fn(&Hit) -> bool,
    ) {
        let [heads, mut tails] = RunAtEdge::of(checked);
        let mut locator = Locator::new(checked, facts);
        for hit in checked.hits.iter().filter(|hit| is_wanted(hit)) {
            // Only a scan from the start knows on which line a block starts.
            let finding = Finding { place: None, ..locator.finding(hit) };
            let head = heads.iter().find(|head| head.is_start_of(&finding));
            let tail = head.and_then(|head| self.tails.iter().find(|tail| head.continues(tail)));
            let earlier = tail
                .and_then(|tail| self.findings.iter_mut().rfind(|known| tail.is_start_of(known)));
            let Some(earlier) = earlier else {
                self.findings.push(finding);
                continue;
            };
            earlier.absorb(finding.range.end, finding.parts);
            for through in tails.iter_mut().filter(|tail| tail.is_start_of(&finding)) {
                through.range.start = earlier.range.start;
            }
        }
        self.tails = tails;
    }
}
