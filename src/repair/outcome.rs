//! What a repair found, what it changed and what it left.

use std::io;

use super::format::{Notes, Spoilage};
use crate::detect::{Certainty, Detection};
use crate::diagnose::{Action, Checker, DECLARATION, Diagnosis, Group, Rule};

/// What became of one hit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Mended,
    /// It has no remedy, or its remedy needs a flag.
    Left,
    /// The user chose to leave it.
    Kept,
}

/// What was done to some neighbouring blocks.
#[derive(Clone, Debug, Default)]
pub(super) struct Changes {
    /// For each rule, how many of its hits met each [`Fate`].
    counts: Vec<(&'static Rule, [u64; 3])>,
    pub(super) uncovered: u64,
    pub(super) is_changed: bool,
    pub(super) format: Notes,
}

impl Changes {
    pub(super) fn count(&mut self, rule: &'static Rule, fate: Fate) {
        self.counts_mut(rule)[fate as usize] += 1;
    }

    /// Adds what was done to the blocks that follow these.
    pub(super) fn add(&mut self, next: Self) {
        for (rule, more) in next.counts {
            self.counts_mut(rule).iter_mut().zip(more).for_each(|(count, more)| *count += more);
        }
        self.uncovered += next.uncovered;
        self.is_changed |= next.is_changed;
        self.format.add(next.format);
    }

    fn how_many(&self, rule: &Rule, fate: Fate) -> u64 {
        let counts = self.counts.iter().find(|(known, _)| *known == rule);
        counts.map_or(0, |(_, counts)| counts[fate as usize])
    }

    fn counts_mut(&mut self, rule: &'static Rule) -> &mut [u64; 3] {
        let index = self.counts.iter().position(|(known, _)| *known == rule).unwrap_or_else(|| {
            self.counts.push((rule, [0; 3]));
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
    /// The ways in which the output is no longer valid in its format.
    pub(crate) spoilage: Vec<Spoilage>,
    changes: Changes,
}

impl Outcome {
    pub(super) fn new(
        diagnosis: Diagnosis,
        mut changes: Changes,
        has_bom: bool,
        checker: &Checker,
    ) -> io::Result<Self> {
        // A wrong declaration is mended along with the other labels, and not where its hit is.
        let is_mislabelled = diagnosis.groups().iter().any(|group| group.rule == &DECLARATION);
        let is_corrected = is_mislabelled && changes.format.corrected_labels > 0;
        let is_left =
            is_mislabelled && !is_corrected && changes.how_many(&DECLARATION, Fate::Left) > 0;
        let spoilage = changes.format.spoilage(checker, is_left, has_bom)?;
        if is_corrected {
            changes.format.corrected_labels -= 1;
            *changes.counts_mut(&DECLARATION) = [1, 0, 0];
        }
        Ok(Self {
            is_changed: changes.is_changed || has_bom != diagnosis.has_bom(),
            spoilage,
            uncovered: changes.uncovered,
            diagnosis,
            has_bom,
            changes,
        })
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

    /// Whether the user chose to leave some findings of a group.
    pub(crate) fn was_kept(&self, group: &Group) -> bool {
        self.changes.how_many(group.rule, Fate::Kept) > 0
    }

    /// The groups for which the output still has lost or garbled text, unless the user chose to
    /// leave all of it.
    pub(crate) fn damage(&self) -> impl Iterator<Item = &Group> {
        self.diagnosis.groups().iter().filter(|group| {
            // With a remedy, it is mending that writes U+FFFD for what is lost.
            let is_marked = group.remedy().is_some() && self.mended_in(group) > 0;
            group.leaves_damage()
                && (is_marked || self.changes.how_many(group.rule, Fate::Left) > 0)
        })
    }

    /// The groups that were mended by the best of several close readings.
    pub(crate) fn guesses(&self) -> impl Iterator<Item = &Group> {
        let is_a_guess = |group: &&Group| {
            group.rule.certainty == Certainty::Ambiguous && group.remedy().is_some()
        };
        self.mended().map(|(group, ..)| group).filter(is_a_guess)
    }

    /// How many labels, such as an XML declaration, were right for the input and now say UTF-8.
    pub(crate) const fn corrected_labels(&self) -> u64 {
        self.changes.format.corrected_labels
    }

    /// How many counts of bytes, such as a Content-Length, were made to match their new text.
    pub(crate) const fn corrected_counts(&self) -> u64 {
        self.changes.format.corrected_counts
    }

    /// Why the encoding that the input was read in is probably not quite right, if it is not.
    pub(crate) fn misfit(&self) -> Option<&str> {
        self.diagnosis.detection().and_then(Detection::misfit)
    }

    /// Whether no text is lost or in doubt, and the output is valid in its format. It may still
    /// rest on a close guess between good readings.
    pub(crate) fn is_whole(&self) -> bool {
        let may_be_garbled = self.diagnosis.detection().is_some_and(Detection::may_be_garbled);
        self.damage().next().is_none() && !may_be_garbled && self.spoilage.is_empty()
    }

    /// Whether it is whole, and nothing in the output rests on a close guess.
    pub(crate) fn is_sure(&self) -> bool {
        let certainty = self.diagnosis.detection().map(Detection::certainty);
        self.is_whole()
            && certainty != Some(Certainty::Ambiguous)
            && self.guesses().next().is_none()
    }

    fn mended_in(&self, group: &Group) -> u64 {
        let how_many = |fate| self.changes.how_many(group.rule, fate);
        match how_many(Fate::Mended) {
            // A finding that runs through several blocks is a hit in each, so hits may be too many.
            1.. if how_many(Fate::Left) + how_many(Fate::Kept) == 0 => group.count,
            mended => group.count.min(mended),
        }
    }
}
