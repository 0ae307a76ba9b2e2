//! A short list of actions over the panels: what to copy, or what to do with a finding.

use super::actions::{self, Action, Scope};

pub(super) struct Menu {
    pub(super) title: String,
    /// The keys that work in it.
    pub(super) scope: Scope,
    pub(super) items: Vec<Item>,
    pub(super) selected: usize,
}

pub(super) struct Item {
    pub(super) action: Action,
    pub(super) label: String,
    /// Shown after the label. In the menu of copies, it is the text to copy.
    pub(super) text: String,
}

impl Item {
    /// The key that takes it.
    pub(super) fn key(&self) -> String {
        match self.action {
            Action::Alternative(index) => (index + 1).to_string(),
            action => actions::key_for(action).to_owned(),
        }
    }
}
