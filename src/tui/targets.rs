//! The parts of a frame that can be clicked. Drawing records them, and the mouse looks them up.

use ratatui::layout::{Position, Rect};

/// What a click on some cells means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    /// The item with this index in the list that is open.
    Item(usize),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Targets(Vec<(Rect, Target)>);

impl Targets {
    /// Where two overlap, the later one is on top.
    pub(super) fn add(&mut self, area: Rect, target: Target) {
        self.0.push((area, target));
    }

    pub(super) fn at(&self, position: Position) -> Option<Target> {
        self.0.iter().rfind(|(area, _)| area.contains(position)).map(|(_, target)| *target)
    }
}
