//! Where each part of the screen goes. Drawing, scrolling and mouse clicks all go by this.

use ratatui::layout::{Constraint, Layout, Rect, Size};

use crate::explain;

/// The smallest terminal that shows one byte's hex, bits and glyph.
pub(super) const SMALLEST: Size = Size::new(40, 8);
/// From this width there is a list of findings at the side, and the pane has two columns.
const WIDE: u16 = 136;
/// The width at which the characters view shows most names whole.
const ROOMY_VIEW: u16 = 116;
/// The width of a column of explanation with its margins.
pub(super) const COLUMN: u16 = explain::WIDTH as u16 + 4;
/// The pane, with its rule, at 24 lines. It gains a line for every few more, up to the most.
const USUAL_PANE: u16 = 9;
const TALLEST_PANE: u16 = 13;
/// The pane gives way until the view has this many rows.
const FEWEST_ROWS: u16 = 6;

/// What there is to show besides the view and its pane.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extras {
    /// The lines of a lesson or a note.
    pub(super) banner: u16,
    pub(super) context: bool,
    pub(super) heading: bool,
    pub(super) side: bool,
}

/// A part that has no room, or is not wanted, is empty.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Areas {
    pub(super) header: Rect,
    /// All between the header and the status line.
    pub(super) body: Rect,
    /// With a rule under it.
    pub(super) banner: Rect,
    pub(super) context: Rect,
    pub(super) heading: Rect,
    pub(super) rows: Rect,
    pub(super) side: Rect,
    /// With a rule over it.
    pub(super) pane: Rect,
    pub(super) status: Rect,
    /// The right of the status line.
    pub(super) map: Rect,
    pub(super) hints: Rect,
}

impl Areas {
    pub(super) fn new(terminal: Size, extras: Extras) -> Self {
        use Constraint::{Fill, Length};
        let screen = Rect::new(0, 0, terminal.width, terminal.height);
        let [header, body, status, hints] =
            Layout::vertical([Length(1), Fill(1), Length(1), Length(1)]).areas(screen);
        let banner = (extras.banner + u16::from(extras.banner > 0)).min(body.height / 2);
        let spare = (body.height - banner).saturating_sub(1);
        let pane = (USUAL_PANE + terminal.height.saturating_sub(24) / 4).min(TALLEST_PANE);
        let pane = pane.min(spare.saturating_sub(FEWEST_ROWS).max(spare / 2));
        let [banner, upper, pane] =
            Layout::vertical([Length(banner), Fill(1), Length(pane)]).areas(body);

        let has_side = extras.side && terminal.width >= WIDE;
        let side = if has_side { (terminal.width - ROOMY_VIEW).clamp(36, 64) } else { 0 };
        let [view, side] = Layout::horizontal([Fill(1), Length(side)]).areas(upper);
        let context = extras.context && view.height > FEWEST_ROWS + 1;
        let [context, heading, rows] =
            Layout::vertical([Length(context.into()), Length(extras.heading.into()), Fill(1)])
                .areas(view);
        let map = terminal.width.saturating_sub(COLUMN / 2 + 12).min(terminal.width / 2);
        let [_, map, _] = Layout::horizontal([Fill(1), Length(map), Length(7)]).areas(status);
        Self { header, body, banner, context, heading, rows, side, pane, status, map, hints }
    }

    /// The body above the pane, which a list takes.
    pub(super) const fn upper(&self) -> Rect {
        Rect { height: self.body.height - self.pane.height, ..self.body }
    }

    pub(super) const fn is_wide(&self) -> bool {
        self.body.width >= WIDE
    }
}

/// The first item on screen in a list of `len`, with `selected` as near the middle as may be.
pub(super) fn first_shown(selected: usize, len: usize, height: u16) -> usize {
    let height = usize::from(height);
    selected.saturating_sub(height / 2).min(len.saturating_sub(height))
}
