//! The one way that text gets into a frame. All of it is made safe here, whatever its origin.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use crate::tui::prose::{is_plain, line_width};
use crate::tui::targets::{Target, Targets};
use crate::tui::theme::{FAINT, PLAIN, Theme};
use crate::unicode;

/// Writes along one row, and drops what would pass its right edge.
pub(super) struct Pen<'a> {
    cells: &'a mut Buffer,
    targets: &'a mut Targets,
    theme: Theme,
    row: Rect,
    /// Counted from the left of the row.
    x: u16,
}

impl<'a> Pen<'a> {
    /// A pen at the start of row `y` of `area`. Outside the area it writes nothing.
    pub(super) fn new(
        cells: &'a mut Buffer,
        targets: &'a mut Targets,
        theme: Theme,
        area: Rect,
        y: u16,
    ) -> Self {
        let area = area.intersection(cells.area);
        let width = if y < area.height { area.width } else { 0 };
        Self {
            cells,
            targets,
            theme,
            row: Rect::new(area.x, area.y.saturating_add(y), width, 1),
            x: 0,
        }
    }

    pub(super) const fn x(&self) -> u16 {
        self.x
    }

    pub(super) const fn room(&self) -> u16 {
        self.row.width.saturating_sub(self.x)
    }

    pub(super) const fn at(&mut self, x: u16) -> &mut Self {
        self.x = x;
        self
    }

    pub(super) fn put(&mut self, text: &str, style: Style) -> &mut Self {
        if is_plain(text) {
            (0..text.len())
                .take(self.room().into())
                .for_each(|at| self.cell(&text[at..=at], 1, style));
            return self;
        }
        for glyph in unicode::glyphs(text, self.theme.repertoire) {
            if self.room() == 0 {
                break;
            } else if is_plain(&glyph.shown) {
                self.put(&glyph.shown, style);
            } else {
                self.cell(&glyph.shown, unicode::width(&glyph.shown) as u16, style);
            }
        }
        self
    }

    /// Writes `line`, ending in an ellipsis if it does not fit.
    pub(super) fn line(&mut self, line: &Line<'_>) -> &mut Self {
        let (whole, ellipsis) = (self.row.width, self.theme.ellipsis());
        let overflows = self.room() > 0 && line_width(line, self.theme) > self.room();
        self.row.width -= u16::from(overflows);
        for span in &line.spans {
            self.put(&span.content, line.style.patch(span.style));
        }
        self.row.width = whole;
        if overflows { self.at(whole - 1).put(ellipsis, FAINT) } else { self }
    }

    /// As [`Self::line`], in at most `width` columns.
    pub(super) fn within(&mut self, width: u16, line: &Line<'_>) -> &mut Self {
        let whole = self.row.width;
        self.row.width = whole.min(self.x.saturating_add(width));
        self.line(line).row.width = whole;
        self
    }

    /// Writes `line` against the right edge, if it fits there.
    pub(super) fn right(&mut self, line: &Line<'_>) -> &mut Self {
        let Some(spare) = self.room().checked_sub(line_width(line, self.theme)) else {
            return self;
        };
        self.at(self.x + spare).line(line)
    }

    /// Writes `line`, and makes it a place to click.
    pub(super) fn button(&mut self, line: &Line<'_>, target: Target) -> &mut Self {
        let start = self.x.min(self.row.width);
        self.line(line);
        let width = self.x.min(self.row.width) - start;
        self.targets.add(Rect { x: self.row.x + start, width, ..self.row }, target);
        self
    }

    /// Makes the whole row a place to click.
    pub(super) fn row_target(&mut self, target: Target) -> &mut Self {
        self.targets.add(self.row, target);
        self
    }

    /// Lays `style` over the whole row.
    pub(super) fn highlight(&mut self, style: Style) {
        self.cells.set_style(self.row, style);
    }

    /// Writes `line` into a border, with a space on each side.
    pub(super) fn label(&mut self, line: &Line<'_>) -> &mut Self {
        if line.spans.is_empty() { self } else { self.put(" ", PLAIN).line(line).put(" ", PLAIN) }
    }

    /// As [`Self::label`], against the right edge, if it fits there.
    pub(super) fn right_label(&mut self, line: &Line<'_>) -> &mut Self {
        match self.room().checked_sub(line_width(line, self.theme).saturating_add(3)) {
            Some(spare) => self.at(self.x + spare + 1).label(line),
            None => self,
        }
    }

    /// One of our own signs, which is one column wide, `count` times.
    pub(super) fn sign(&mut self, sign: &'static str, count: u16, style: Style) -> &mut Self {
        for _ in 0..count {
            self.cell(sign, 1, style);
        }
        self
    }

    fn cell(&mut self, symbol: &str, width: u16, style: Style) {
        if width <= self.room() {
            // What is written over the second half of a wide glyph takes the first half away.
            if let Some(before) = (self.row.x + self.x).checked_sub(1)
                && let before = &mut self.cells[(before, self.row.y)]
                && before.symbol().len() > 2
                && unicode::width(before.symbol()) > 1
            {
                before.set_symbol(" ");
            }
            for covered in 0..width {
                let cell = &mut self.cells[(self.row.x + self.x + covered, self.row.y)];
                cell.reset();
                cell.set_symbol(if covered == 0 { symbol } else { " " }).set_style(style);
            }
        }
        self.x = self.x.saturating_add(width);
    }
}
