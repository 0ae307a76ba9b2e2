//! The one way that text gets into a frame. All of it is made safe here, whatever its origin.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use crate::tui::prose::{is_plain, line_width};
use crate::tui::theme::{FAINT, Theme};
use crate::unicode;

/// Writes along one row, and drops what would pass its right edge.
pub(super) struct Pen<'a> {
    cells: &'a mut Buffer,
    theme: Theme,
    row: Rect,
    /// Counted from the left of the row.
    x: u16,
}

impl<'a> Pen<'a> {
    /// A pen at the start of row `y` of `area`. Outside the area it writes nothing.
    pub(super) fn new(cells: &'a mut Buffer, theme: Theme, area: Rect, y: u16) -> Self {
        let area = area.intersection(cells.area);
        let width = if y < area.height { area.width } else { 0 };
        Self { cells, theme, row: Rect::new(area.x, area.y.saturating_add(y), width, 1), x: 0 }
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
        let (whole, ellipsis) = (self.row.width, self.theme.sign("…", "~"));
        let overflows = self.room() > 0 && line_width(line, self.theme) > self.room();
        self.row.width -= u16::from(overflows);
        for span in &line.spans {
            self.put(&span.content, line.style.patch(span.style));
        }
        self.row.width = whole;
        if overflows { self.at(whole - 1).put(ellipsis, FAINT) } else { self }
    }

    /// Writes `line` against the right edge, if it fits there.
    pub(super) fn right(&mut self, line: &Line<'_>) -> &mut Self {
        let Some(spare) = self.room().checked_sub(line_width(line, self.theme)) else {
            return self;
        };
        self.at(self.x + spare).line(line)
    }

    /// A rule across the row, with a title at the left and, room allowing, a remark at the right.
    pub(super) fn rule(&mut self, title: &Line<'_>, remark: &Line<'_>) {
        let dash = self.theme.sign("─", "-");
        self.put(dash, FAINT);
        if !title.spans.is_empty() {
            self.put(" ", FAINT).line(title).put(" ", FAINT);
        }
        let remark_width = line_width(remark, self.theme).saturating_add(3);
        let has_remark = !remark.spans.is_empty() && remark_width < self.room();
        let end = self.row.width - if has_remark { remark_width } else { 0 };
        while self.x < end {
            self.cell(dash, 1, FAINT);
        }
        if has_remark {
            self.put(" ", FAINT).line(remark).put(" ", FAINT).put(dash, FAINT);
        }
    }

    fn cell(&mut self, symbol: &str, width: u16, style: Style) {
        if width <= self.room() {
            for covered in 0..width {
                let cell = &mut self.cells[(self.row.x + self.x + covered, self.row.y)];
                cell.reset();
                cell.set_symbol(if covered == 0 { symbol } else { " " }).set_style(style);
            }
        }
        self.x = self.x.saturating_add(width);
    }
}
