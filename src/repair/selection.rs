//! Which findings to mend, where the user wants something else than what is done by default.

use std::ops::Range;

use crate::diagnose::{Finding, Kind, Rule};

/// What to do with a finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    Keep,
    /// Apply its remedy, whichever flag that would need. It has no effect on a finding without one,
    /// so a doubtful finding is never mended along with the rest of its kind.
    Mend,
    /// Write this one of its alternatives, counted from 0.
    Alternative(usize),
}

/// Some findings. A part that is `None` leaves none out, so the default is all of them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Scope {
    pub(crate) kind: Option<Kind>,
    /// A column of the table, counted from 0.
    pub(crate) column: Option<usize>,
    /// The bytes in which they start.
    pub(crate) bytes: Option<Range<u64>>,
}

impl Scope {
    /// Just this finding.
    pub(crate) fn finding(finding: &Finding) -> Self {
        Self { kind: Some(finding.kind()), column: None, bytes: Some(finding.range()) }
    }

    fn holds(&self, subject: Subject) -> bool {
        let has_start = |bytes: &Range<u64>| subject.start.is_some_and(|at| bytes.contains(&at));
        self.kind.is_none_or(|kind| kind == subject.rule.kind)
            && self.column.is_none_or(|column| Some(column) == subject.column)
            && self.bytes.as_ref().is_none_or(has_start)
    }
}

/// What a scope is matched against.
#[derive(Clone, Copy)]
pub(super) struct Subject {
    pub(super) rule: &'static Rule,
    pub(super) column: Option<usize>,
    /// `None` for a finding that another repair uncovered, which has no place in the input.
    pub(super) start: Option<u64>,
}

/// The user's choices in the order in which they were made. A later one overrides an earlier one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Selection {
    choices: Vec<(Scope, Choice)>,
    /// If it is not empty, whatever lies outside these columns is kept.
    columns: Vec<usize>,
}

impl Selection {
    pub(crate) fn choose(&mut self, scope: Scope, choice: Choice) {
        self.choices.push((scope, choice));
    }

    /// Keeps whatever lies outside these columns of the table, counted from 0. Within them, the
    /// choices and the defaults apply as before.
    pub(crate) fn confine_to(&mut self, columns: Vec<usize>) {
        self.columns = columns;
    }

    /// Takes back the last choice, and returns it.
    pub(crate) fn undo(&mut self) -> Option<(Scope, Choice)> {
        self.choices.pop()
    }

    pub(super) fn has_columns(&self) -> bool {
        !self.columns.is_empty() || self.choices.iter().any(|(scope, _)| scope.column.is_some())
    }

    /// The last choice that covers `subject`.
    pub(super) fn last_for(&self, subject: Subject) -> Option<Choice> {
        let is_inside = subject.column.is_some_and(|column| self.columns.contains(&column));
        if !self.columns.is_empty() && !is_inside {
            return Some(Choice::Keep);
        }
        self.choices.iter().rfind(|(scope, _)| scope.holds(subject)).map(|(_, choice)| *choice)
    }
}
