//! Adds up the summaries of the blocks, in order and in bounded memory.
//!
//! Only the tally knows line numbers, and whether a run goes on from the block before.

use std::sync::{Mutex, PoisonError};

use super::diagnosis::{Group, MOST_KEPT};
use super::map::Map;
use super::runs::RunAtEdge;
use super::summary::{BlockSummary, Counts};
use crate::codec::Place;
use crate::diagnose::decode::{DECLARATION, is_about_whole_file};
use crate::diagnose::finding::Rule;

const START: Place = Place { line: 1, column: 1 };

/// How many findings of each rule the tally has kept. The threads read it so that they need not
/// build findings past the cap. It can only be too low, which wastes work but changes no result.
#[derive(Default)]
pub(super) struct KeptCounts(Mutex<Counts<usize>>);

impl KeptCounts {
    pub(super) fn get(&self) -> Counts<usize> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(super) fn set(&self, tally: &Tally) {
        let counts = tally.groups.iter().map(|group| (group.rule, group.findings.len()));
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Counts(counts.collect());
    }
}

/// The sum of the summaries so far.
pub(super) struct Tally {
    pub(super) len: u64,
    pub(super) is_ascii: bool,
    pub(super) map: Map,
    groups: Vec<Group>,
    origin: u64,
    place: Place,
    contradicts_declaration: bool,
    tails: Vec<RunAtEdge>,
}

impl Tally {
    /// For an input that starts at this offset and on this line of a longer one.
    pub(super) fn new((origin, line): (u64, u64)) -> Self {
        let (map, groups, tails) = (Map::default(), Vec::new(), Vec::new());
        Self {
            len: 0,
            is_ascii: true,
            map,
            groups,
            origin,
            place: Place { line, column: 1 },
            contradicts_declaration: false,
            tails,
        }
    }

    pub(super) fn add(&mut self, mut summary: BlockSummary) {
        for head in std::mem::take(&mut summary.heads) {
            self.join(&head, &mut summary);
        }
        for (rule, count) in summary.counts.0 {
            let group = self.group(rule);
            group.count = if is_about_whole_file(rule) { 1 } else { group.count + count };
        }
        for mut finding in summary.findings {
            finding.place = finding.place.map(|place| after(self.place, place));
            let group = self.group(finding.rule);
            if (group.findings.len() as u64) < group.count.min(MOST_KEPT as u64) {
                group.findings.push(finding);
            }
        }
        for (range, mark) in summary.marks {
            self.map.mark(&range, mark);
        }
        self.place = after(self.place, summary.end_place.unwrap_or(START));
        self.is_ascii &= summary.is_ascii;
        self.contradicts_declaration |= summary.contradicts_declaration;
        (self.len, self.tails) = (summary.end, summary.tails);
    }

    /// Makes `head` part of the run that the last block ended with, if it continues that run.
    fn join(&mut self, head: &RunAtEdge, summary: &mut BlockSummary) {
        let Some(tail) = self.tails.iter().find(|tail| head.continues(tail)).cloned() else {
            return;
        };
        let Some((_, count)) = summary.counts.0.iter_mut().find(|(rule, _)| *rule == head.rule)
        else {
            return;
        };
        *count -= 1;
        summary.findings.retain(|finding| !head.is_start_of(finding));
        for through in
            summary.tails.iter_mut().filter(|next| next.continues(head) && next.range == head.range)
        {
            through.range.start = tail.range.start;
        }
        if let Some(finding) =
            self.group(head.rule).findings.last_mut().filter(|last| tail.is_start_of(last))
        {
            finding.absorb(head.range.end, head.parts);
        }
    }

    fn group(&mut self, rule: &'static Rule) -> &mut Group {
        let index = self.groups.iter().position(|group| group.rule == rule).unwrap_or_else(|| {
            self.groups.push(Group { rule, count: 0, findings: Vec::new() });
            self.groups.len() - 1
        });
        &mut self.groups[index]
    }

    /// The groups, worst first, and otherwise in the order in which they were first met.
    pub(super) fn take_groups(&mut self) -> Vec<Group> {
        let mut groups = std::mem::take(&mut self.groups);
        groups.retain(|group| group.rule != &DECLARATION || self.contradicts_declaration);
        for finding in groups.iter_mut().flat_map(|group| &mut group.findings) {
            finding.range = self.origin + finding.range.start..self.origin + finding.range.end;
        }
        groups.sort_by_key(|group| std::cmp::Reverse(group.rule.severity));
        groups
    }
}

/// The place in the file of something that is at `within` in a block which starts at `start`.
const fn after(start: Place, within: Place) -> Place {
    if within.line == 1 {
        Place { line: start.line, column: start.column + within.column - 1 }
    } else {
        Place { line: start.line + within.line - 1, column: within.column }
    }
}
