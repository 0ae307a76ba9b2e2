//! A short list of actions over the panels: what to copy, what to do with a finding, or which
//! lesson to take.

use super::actions::{self, Action, Scope};

pub(super) struct Menu {
    pub(super) title: String,
    /// The keys that work in it.
    pub(super) scope: Scope,
    pub(super) items: Vec<Item>,
    pub(super) selected: usize,
    /// Whether a digit has been typed in it.
    has_typed: bool,
}

pub(super) struct Item {
    pub(super) action: Action,
    pub(super) label: String,
    /// Shown after the label. In the menu of copies, it is the text to copy.
    pub(super) text: String,
}

impl Menu {
    pub(super) const fn new(title: String, scope: Scope, items: Vec<Item>) -> Self {
        Self { title, scope, items, selected: 0, has_typed: false }
    }

    /// Selects the item that has this number, from 1. After the 1 of the first, a digit is the second
    /// of two.
    pub(super) fn select_by_number(&mut self, digit: usize) {
        let numbers = [(self.selected == 0 && self.has_typed).then_some(10 + digit), Some(digit)];
        let number = numbers.into_iter().flatten().find(|it| (1..=self.items.len()).contains(it));
        (self.selected, self.has_typed) = (number.map_or(self.selected, |it| it - 1), true);
    }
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
