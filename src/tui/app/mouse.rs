//! Clicks, drags and the wheel.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::{App, Mode};
use crate::diagnose::Severity;
use crate::tui::actions::{Action, Reach};
use crate::tui::folder::Standing;
use crate::tui::page::{Shape, UnitColumns, View};
use crate::tui::panel::Panel;
use crate::tui::targets::Target;

const ROWS_A_NOTCH: isize = 3;

impl App {
    pub(super) fn mouse(&mut self, mouse: MouseEvent) {
        let at = Position::new(mouse.column, mouse.row);
        self.stop_opening();
        match mouse.kind {
            MouseEventKind::ScrollUp => self.wheel(at, -ROWS_A_NOTCH),
            MouseEventKind::ScrollDown => self.wheel(at, ROWS_A_NOTCH),
            MouseEventKind::Down(MouseButton::Left) => self.click(at),
            MouseEventKind::Drag(MouseButton::Left) => self.drag(at),
            _ => {}
        }
    }

    /// Scrolls the panel under the pointer.
    fn wheel(&mut self, at: Position, rows: isize) {
        let under = Panel::ALL.into_iter().find(|panel| self.areas.panel(*panel).contains(at));
        let has_panels = self.has_panels();
        match (&mut self.playground, under.unwrap_or(self.file.focus.panel).view()) {
            _ if !matches!(self.mode, Mode::Browsing) || !has_panels => {
                self.move_in_list(rows);
            }
            (Some(playground), _) => playground.viewport.turn(View::Characters, rows),
            (None, Some(view)) => self.file.viewport.turn(view, rows),
            (None, None) => self.move_among_findings(rows.signum()),
        }
    }

    fn click(&mut self, at: Position) {
        let is_browsing = matches!(self.mode, Mode::Browsing);
        match self.targets.at(at) {
            Some(Target::Action(action)) => self.act(action),
            Some(target) if is_browsing && self.quiz.is_some() => self.click_in_quiz(target),
            Some(Target::Item(index)) if is_browsing => {
                // In a folder, the first click selects and the second opens.
                if self.folder.as_ref().is_some_and(|folder| folder.selected() == index) {
                    self.act(Action::OpenListed);
                } else {
                    self.select(|_| index);
                }
            }
            Some(Target::Item(index)) => {
                self.select(|_| index);
                self.choose();
            }
            _ if !is_browsing => {}
            Some(Target::Panel(_)) if self.playground.is_some() => drop(self.click_a_bit(at)),
            Some(Target::Panel(panel)) => {
                self.file.focus.move_to(panel);
                if let Some(offset) = self.offset_at(panel, at) {
                    self.file.anchor = None;
                    self.file.viewport.move_to(offset);
                }
            }
            Some(target @ (Target::Finding(row) | Target::Tick(row))) => {
                let Some(start) = self.file.findings.prefer(row) else { return };
                self.file.focus.move_to(Panel::Findings);
                self.file.jump_to(start);
                if target == Target::Tick(row) {
                    self.review(Action::KeepOrMend(Reach::Finding));
                }
            }
            Some(Target::Count(severity)) => self.click_a_count(severity),
            Some(Target::Offset(offset)) => self.file.jump_to(offset),
            Some(Target::Exercise(_) | Target::Bit(_) | Target::Nothing) | None => {}
        }
    }

    fn click_a_count(&mut self, severity: Severity) {
        let Some(folder) = &mut self.folder else { return self.go_to_next_of(severity) };
        let first = folder.files().position(|file| file.verdict.standing == Standing::of(severity));
        folder.select(first.unwrap_or(0));
    }

    /// The byte that `panel` draws at a place on the screen.
    fn offset_at(&self, panel: Panel, at: Position) -> Option<u64> {
        let area = Some(self.areas.rows(panel)).filter(|area| area.contains(at))?;
        self.viewport().offset_at(panel.view()?, at.x - area.x, at.y - area.y)
    }

    fn click_a_bit(&mut self, at: Position) -> Option<()> {
        let offset = self.offset_at(Panel::Characters, at)?;
        let x = at.x - self.areas.rows(Panel::Characters).x;
        let playground = self.playground.as_mut()?;
        let page = playground.viewport.page(View::Characters)?;
        let (Shape::Characters(columns), unit) = (page.format.shape, page.unit_at(offset)?) else {
            return None;
        };
        let mut bit = 0;
        if (columns.bits()..columns.code()).contains(&x) {
            let column = ((x - columns.bits()) % UnitColumns::BITS_STEP) as u8;
            // A dot stands after the first field.
            let first = unit.fields((offset - unit.offset()) as usize).next()?;
            bit = (column - u8::from(column > first.width)).min(7);
        }
        playground.point_at(offset, bit);
        Some(())
    }

    fn drag(&mut self, at: Position) {
        let is_in_file = matches!(self.mode, Mode::Browsing) && self.playground.is_none();
        if let Some(offset) = self.offset_at(self.file.focus.panel, at).filter(|_| is_in_file) {
            let here = self.file.under_cursor();
            if !here.contains(&offset) {
                self.file.anchor.get_or_insert(here);
            }
            self.file.viewport.move_to(offset);
        }
    }
}
