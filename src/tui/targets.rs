//! The parts of a frame that can be clicked. Drawing records them, and the mouse looks them up.

use ratatui::layout::{Position, Rect};

use super::actions::Action;
use super::panel::Panel;
use crate::diagnose::Severity;

/// What a click on some cells means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    /// The item with this index in the list that is open.
    Item(usize),
    /// A hint or a title, which does what its key does.
    Action(Action),
    /// Anywhere in a panel.
    Panel(Panel),
    /// The row with this index in the list of findings, and the box that ticks it.
    Finding(usize),
    Tick(usize),
    /// The count of the findings that have this severity.
    Count(Severity),
    /// A cell of the map, which starts at this offset.
    Offset(u64),
    /// The exercise with this index in the quiz, and the bit with this index in its answer.
    Exercise(usize),
    Bit(usize),
    /// The inside of a box, which covers the targets beneath it.
    Nothing,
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
