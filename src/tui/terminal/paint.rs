//! Frames to escape sequences.
//!
//! Terminals disagree with us, and with each other, on the width of emoji sequences and of Indic
//! clusters. Ratatui's cell-by-cell update trusts the widths, so one disagreement shifts a row and
//! leaves debris. Here a changed row is cleared and written whole, and the column is set again
//! after each glyph of doubtful width.

use std::io::{self, Write};

use crossterm::cursor::{Hide, MoveTo, MoveToColumn, Show};
use crossterm::queue;
use crossterm::style::{Attribute, ContentStyle, SetAttribute, SetStyle};
use crossterm::terminal::{BeginSynchronizedUpdate, Clear, ClearType, EndSynchronizedUpdate};
use ratatui::backend::IntoCrossterm;
use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Style};

use crate::tui::render::Frame;
use crate::unicode;

/// Remembers what the terminal shows.
#[derive(Default)]
pub(super) struct Painter {
    shown: Option<Frame>,
}

impl Painter {
    pub(super) fn paint(&mut self, frame: Frame, terminal: &mut impl Write) -> io::Result<()> {
        if self.shown.as_ref() == Some(&frame) {
            return Ok(());
        }
        let area = frame.cells.area;
        let before = self.shown.as_ref().map(|shown| &shown.cells).filter(|old| old.area == area);
        let mut out = Vec::new();
        queue!(out, BeginSynchronizedUpdate, Hide)?;
        for y in 0..area.height {
            if before.is_none_or(|before| row(before, y) != row(&frame.cells, y)) {
                queue!(out, MoveTo(0, y), Clear(ClearType::CurrentLine))?;
                write_row(row(&frame.cells, y), &mut out)?;
            }
        }
        if let Some(caret) = frame.caret {
            queue!(out, MoveTo(caret.x, caret.y), Show)?;
        }
        queue!(out, EndSynchronizedUpdate)?;
        self.shown = Some(frame);
        terminal.write_all(&out).and_then(|()| terminal.flush())
    }
}

fn row(cells: &Buffer, y: u16) -> &[Cell] {
    let width = usize::from(cells.area.width);
    &cells.content[usize::from(y) * width..][..width]
}

fn write_row(cells: &[Cell], out: &mut Vec<u8>) -> io::Result<()> {
    let end = cells.iter().rposition(|cell| *cell != Cell::EMPTY).map_or(0, |last| last + 1);
    let (mut x, mut style) = (0, Cell::EMPTY.style());
    while let Some(cell) = cells[..end].get(x) {
        if cell.style() != style {
            style = cell.style();
            queue!(out, SetAttribute(Attribute::Reset), SetStyle(after_reset(cell)))?;
        }
        out.extend_from_slice(cell.symbol().as_bytes());
        if is_surely_narrow(cell.symbol()) {
            x += 1;
        } else {
            x += unicode::width(cell.symbol()).max(1);
            queue!(out, MoveToColumn(x as u16))?;
        }
    }
    queue!(out, SetAttribute(Attribute::Reset))
}

/// Names no default colour: under `NO_COLOR`, crossterm writes any colour as a full reset.
fn after_reset(cell: &Cell) -> ContentStyle {
    let named = |colour| Some(colour).filter(|colour| *colour != Color::Reset);
    Style { fg: named(cell.fg), bg: named(cell.bg), ..Style::from(cell.modifier) }.into_crossterm()
}

/// One character of the alphabets up to Arabic, or a line of our own drawing.
fn is_surely_narrow(symbol: &str) -> bool {
    symbol.len() <= 2 || symbol.len() == 3 && symbol.starts_with(|sign| matches!(sign, '─'..='╿'))
}

#[cfg(test)]
mod tests {
    use ratatui::layout::Rect;

    use super::*;
    use crate::tui::targets::Targets;

    fn frame(rows: [&str; 2]) -> Frame {
        let mut cells = Buffer::empty(Rect::new(0, 0, 8, 2));
        for (y, text) in (0..).zip(rows) {
            cells.set_string(0, y, text, Style::new());
        }
        Frame { cells, caret: None, targets: Targets::default() }
    }

    fn painted(painter: &mut Painter, rows: [&str; 2]) -> String {
        let mut out = Vec::new();
        painter.paint(frame(rows), &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn only_changed_rows_are_written() {
        let mut painter = Painter::default();
        painted(&mut painter, ["same", "old"]);
        let update = painted(&mut painter, ["same", "new"]);
        assert!(update.contains("new") && !update.contains("same"));
        assert_eq!(painted(&mut painter, ["same", "new"]), "");
    }

    #[test]
    fn the_column_is_set_again_after_an_emoji_sequence() {
        assert!(painted(&mut Painter::default(), ["👩‍👧|", ""]).contains("👩‍👧\x1B[3G|"));
    }
}
