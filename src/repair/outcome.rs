//! What a repair found, what it changed and what it left.

use crate::detect::{Certainty, Detection};
use crate::diagnose::{Action, Diagnosis, Group, Rule};

/// What was done to some blocks.
#[derive(Clone, Debug, Default)]
pub(super) struct Changes {
    /// For each rule, how many of its hits were left and how many were mended.
    counts: Vec<(&'static Rule, [u64; 2])>,
    pub(super) uncovered: u64,
    pub(super) is_changed: bool,
}

impl Changes {
    pub(super) fn count(&mut self, rule: &'static Rule, is_mended: bool) {
        self.of(rule)[usize::from(is_mended)] += 1;
    }

    pub(super) fn add(&mut self, more: &Self) {
        for (rule, [left, mended]) in &more.counts {
            let counts = self.of(rule);
            *counts = [counts[0] + left, counts[1] + mended];
        }
        self.uncovered += more.uncovered;
        self.is_changed |= more.is_changed;
    }

    fn of(&mut self, rule: &'static Rule) -> &mut [u64; 2] {
        let index = self.counts.iter().position(|(known, _)| *known == rule).unwrap_or_else(|| {
            self.counts.push((rule, [0; 2]));
            self.counts.len() - 1
        });
        &mut self.counts[index].1
    }
}

/// The account of a finished repair.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    /// Of the input.
    pub(crate) diagnosis: Diagnosis,
    /// How many more changes were made, which the first ones uncovered.
    pub(crate) uncovered: u64,
    /// Whether the output differs from the input.
    pub(crate) is_changed: bool,
    /// Whether the output opens with a BOM.
    pub(crate) has_bom: bool,
    changes: Changes,
}

impl Outcome {
    pub(super) fn new(diagnosis: Diagnosis, changes: Changes, has_bom: bool) -> Self {
        let is_changed = changes.is_changed || has_bom != diagnosis.has_bom();
        Self { diagnosis, uncovered: changes.uncovered, is_changed, has_bom, changes }
    }

    /// The groups of which some findings were mended, with how many and what was done to them.
    pub(crate) fn mended(&self) -> impl Iterator<Item = (&Group, u64, Action)> {
        let groups = self.diagnosis.groups().iter();
        groups.map(|group| (group, self.mended_in(group))).filter(|(_, count)| *count > 0).map(
            // A finding without a remedy is mended by choosing one of its alternatives.
            |(group, count)| {
                (group, count, group.remedy().map_or(Action::Restore, |parts| parts.1))
            },
        )
    }

    /// The groups of which some findings were left as they are, with how many.
    pub(crate) fn left(&self) -> impl Iterator<Item = (&Group, u64)> {
        let groups = self.diagnosis.groups().iter();
        groups.map(|group| (group, group.count - self.mended_in(group))).filter(|left| left.1 > 0)
    }

    /// The groups for which the output still has lost or garbled text.
    pub(crate) fn damage(&self) -> impl Iterator<Item = &Group> {
        let is_resolved =
            |group: &Group| group.remedy().is_none() && self.mended_in(group) == group.count;
        let groups = self.diagnosis.groups().iter();
        groups.filter(move |group| group.leaves_damage() && !is_resolved(group))
    }

    /// Whether no damage is left, and nothing in the output rests on a close guess.
    pub(crate) fn is_sure(&self) -> bool {
        let of_findings = self.diagnosis.groups().iter().map(|group| group.rule.certainty);
        let mut certainties =
            of_findings.chain(self.diagnosis.detection().map(Detection::certainty));
        self.damage().next().is_none() && certainties.all(|each| each != Certainty::Ambiguous)
    }

    fn mended_in(&self, group: &Group) -> u64 {
        match self.changes.counts.iter().find(|(rule, _)| *rule == group.rule) {
            None => 0,
            // A finding that runs through several blocks is a hit in each.
            Some((_, [0, _])) => group.count,
            Some((_, [_, mended])) => group.count.min(*mended),
        }
    }
}
