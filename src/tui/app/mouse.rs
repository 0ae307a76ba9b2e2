//! Clicks, drags and the wheel.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::{App, Mode, Request};
use crate::tui::page::{Shape, Table};
use crate::tui::targets::Target;

const ROWS_A_NOTCH: isize = 3;

impl App {
    pub(super) fn mouse(&mut self, mouse: MouseEvent) -> Option<Request> {
        let at = Position::new(mouse.column, mouse.row);
        match mouse.kind {
            MouseEventKind::ScrollUp => self.wheel(-ROWS_A_NOTCH),
            MouseEventKind::ScrollDown => self.wheel(ROWS_A_NOTCH),
            MouseEventKind::Down(MouseButton::Left) => return self.click(at),
            MouseEventKind::Drag(MouseButton::Left) => self.drag(at),
            _ => {}
        }
        None
    }

    fn wheel(&mut self, rows: isize) {
        match (&self.mode, &mut self.playground) {
            (Mode::View, Some(playground)) => playground.viewport.scroll(rows),
            (Mode::View, None) => self.file.viewport.scroll(rows),
            _ => self.move_in_list(rows),
        }
    }

    fn click(&mut self, at: Position) -> Option<Request> {
        let areas = self.areas();
        if let Some(Target::Item(index)) = self.targets.at(at) {
            if let Mode::View = self.mode {
                self.mode = Mode::Findings(index);
            }
            self.select(|_| index);
            return self.choose();
        } else if !matches!(self.mode, Mode::View) {
        } else if self.playground.is_some() {
            self.click_a_bit(within(areas.rows, at)?);
        } else if let Some(at) = within(areas.map, at) {
            let len = u128::from(self.file.source().len());
            self.file.jump_to((len * u128::from(at.x)).div_ceil(areas.map.width.into()) as u64);
        } else {
            let at = within(areas.rows, at)?;
            let offset = self.file.viewport.offset_at(at.x, at.y)?;
            self.file.anchor = None;
            self.file.viewport.move_to(offset);
        }
        None
    }

    fn click_a_bit(&mut self, at: Position) -> Option<()> {
        let playground = self.playground.as_mut()?;
        let (offset, page) =
            (playground.viewport.offset_at(at.x, at.y)?, playground.viewport.page()?);
        let (Shape::Characters(table), unit) = (page.format.shape, page.unit_at(offset)?) else {
            return None;
        };
        let mut bit = 0;
        if (table.bits()..table.code()).contains(&at.x) {
            let column = ((at.x - table.bits()) % Table::BITS_STEP) as u8;
            // A dot stands after the first field.
            let first = unit.fields((offset - unit.offset()) as usize).next()?;
            bit = (column - u8::from(column > first.width)).min(7);
        }
        playground.point_at(offset, bit);
        Some(())
    }

    fn drag(&mut self, at: Position) {
        let at = within(self.areas().rows, at).filter(|_| matches!(self.mode, Mode::View));
        let offset = at.and_then(|at| self.file.viewport.offset_at(at.x, at.y));
        if let Some(offset) = offset.filter(|_| self.playground.is_none()) {
            let focus = self.file.focus();
            if !focus.contains(&offset) {
                self.file.anchor.get_or_insert(focus);
            }
            self.file.viewport.move_to(offset);
        }
    }
}

/// `at` counted from the corner of `area`, if it is inside.
fn within(area: Rect, at: Position) -> Option<Position> {
    area.contains(at).then(|| Position::new(at.x - area.x, at.y - area.y))
}
