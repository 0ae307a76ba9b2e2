//! The user's choices of what to mend, with undo, and what they mean for one finding.

use std::sync::Arc;

use crate::diagnose::{Action, Finding, Switch};
use crate::repair::{Choice, Repair, Scope};

#[derive(Default)]
pub(super) struct Review {
    /// What `s` applies. Jobs share it.
    repair: Arc<Repair>,
    done: Vec<Step>,
    undone: Vec<Step>,
    /// The repair of the last copy that was saved, or the default one.
    saved: Arc<Repair>,
}

/// One choice of the user's.
#[derive(Clone)]
pub(super) struct Step {
    pub(super) change: Change,
    /// What it does, such as "keep all garbled passages".
    pub(super) about: String,
    /// Where the cursor was.
    pub(super) cursor: u64,
}

#[derive(Clone)]
pub(super) enum Change {
    Choose(Scope, Choice),
    ToggleClean,
    ToggleUnescape,
}

/// What saving would do with a finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fate {
    /// Mended, with the reading of this index if it has several.
    Mended(usize),
    /// It could be mended. The switch says whether it would have been unasked.
    Kept(Switch),
    /// Left, unless the user picks one of its readings.
    InDoubt,
    NoRepair,
}

impl Review {
    pub(super) const fn repair(&self) -> &Arc<Repair> {
        &self.repair
    }

    pub(super) fn fate(&self, finding: &Finding) -> Fate {
        match (self.repair.choice_for(finding), finding.remedy()) {
            (Choice::Mend, _) => Fate::Mended(0),
            (Choice::Alternative(index), _) => Fate::Mended(index),
            (Choice::Keep, Some((switch, _))) => Fate::Kept(switch),
            (Choice::Keep, None) if finding.alternatives().is_empty() => Fate::NoRepair,
            (Choice::Keep, None) => Fate::InDoubt,
        }
    }

    /// The text that stands in place of `finding` once it is mended, or would if it were.
    pub(super) fn replacement(&self, finding: &Finding) -> Option<String> {
        match (self.fate(finding), finding.remedy()) {
            (Fate::NoRepair, _) => None,
            (Fate::Mended(index @ 1..), _) => {
                Some(finding.alternatives().get(index)?.text().to_owned())
            }
            (_, Some((_, Action::GiveUp))) => Some(char::REPLACEMENT_CHARACTER.to_string()),
            _ => finding.suggestion().map(str::to_owned),
        }
    }

    pub(super) fn take(&mut self, step: Step) {
        self.undone.clear();
        self.apply(step);
    }

    pub(super) fn undo(&mut self) -> Option<Step> {
        let step = self.done.pop()?;
        match step.change {
            Change::Choose(..) => drop(Arc::make_mut(&mut self.repair).selection.undo()),
            // Each is its own opposite.
            Change::ToggleClean | Change::ToggleUnescape => self.change(step.change.clone()),
        }
        self.undone.push(step.clone());
        Some(step)
    }

    pub(super) fn redo(&mut self) -> Option<Step> {
        let step = self.undone.pop()?;
        self.apply(step.clone());
        Some(step)
    }

    pub(super) fn last_step(&self) -> Option<&Step> {
        self.done.last()
    }

    pub(super) fn mark_saved(&mut self, repair: Arc<Repair>) {
        self.saved = repair;
    }

    pub(super) fn has_unsaved_choices(&self) -> bool {
        !self.done.is_empty() && self.repair != self.saved
    }

    fn apply(&mut self, step: Step) {
        self.change(step.change.clone());
        self.done.push(step);
    }

    fn change(&mut self, change: Change) {
        let repair = Arc::make_mut(&mut self.repair);
        match change {
            Change::Choose(scope, choice) => repair.selection.choose(scope, choice),
            Change::ToggleClean => repair.clean = !repair.clean,
            Change::ToggleUnescape => repair.unescape = !repair.unescape,
        }
    }
}
