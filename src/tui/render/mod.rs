//! The state as a frame of cells. Nothing here reads the input or changes anything.

mod characters;
mod copies;
mod encodings;
mod findings;
mod header;
mod hex;
mod hints;
mod marks;
mod pane;
mod pen;
mod status;
mod text;
mod view;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Line;

use super::app::{App, Mode};
use super::layout::SMALLEST;
use super::page::GUTTER;
use super::pager::Pager;
use super::prose::{self, Paragraph};
use super::targets::{Target, Targets};
use super::theme::{FAINT, STRONG, Theme};
use pen::Pen;

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Frame {
    pub(super) cells: Buffer,
    /// Where typing goes. Without one the terminal's cursor is hidden.
    pub(super) caret: Option<Position>,
    pub(super) targets: Targets,
}

/// A frame in the making.
struct Canvas {
    frame: Frame,
    theme: Theme,
}

impl Canvas {
    /// A pen at the start of row `y` of `area`.
    fn pen(&mut self, area: Rect, y: u16) -> Pen<'_> {
        Pen::new(&mut self.frame.cells, self.theme, area, y)
    }

    /// Makes row `y` of `area` a place to click.
    fn target_row(&mut self, area: Rect, y: u16, target: Target) {
        let row = Rect { y: area.y + y, height: 1, ..area };
        self.frame.targets.add(row.intersection(area), target);
    }

    /// As many of `lines` as fit, from the top of `area`.
    fn lines(&mut self, area: Rect, lines: &[Line<'_>]) {
        for (y, line) in (0..area.height).zip(lines) {
            self.pen(area, y).line(line);
        }
    }
}

pub(super) fn frame(app: &App) -> Frame {
    let screen = Rect::new(0, 0, app.size.width, app.size.height);
    let frame = Frame { cells: Buffer::empty(screen), caret: None, targets: Targets::default() };
    let mut canvas = Canvas { frame, theme: app.theme };
    if screen.width < SMALLEST.width || screen.height < SMALLEST.height {
        let message =
            format!("Too small: {}x{} is needed. q quits.", SMALLEST.width, SMALLEST.height);
        canvas.lines(screen, &prose::wrap(&[Paragraph::words(message)], screen.width, app.theme));
        return canvas.frame;
    }
    let areas = app.areas();
    header::draw(&mut canvas, app, areas.header);
    match &app.mode {
        Mode::Pager(pager, _) => draw_pager(&mut canvas, pager, areas.body),
        Mode::Encodings(picker) => encodings::draw(&mut canvas, app, picker, &areas),
        Mode::Findings(selected) => {
            findings::draw(&mut canvas, app, *selected, areas.upper());
            pane::draw_listed(&mut canvas, app, &areas);
        }
        Mode::Copy(menu) => {
            view::draw(&mut canvas, app, &areas);
            copies::draw(&mut canvas, menu, areas.pane);
        }
        Mode::View | Mode::Prompt(_) => {
            view::draw(&mut canvas, app, &areas);
            pane::draw(&mut canvas, app, &areas);
        }
    }
    status::draw(&mut canvas, app, &areas);
    hints::draw(&mut canvas, app, areas.hints);
    canvas.frame
}

fn draw_pager(canvas: &mut Canvas, pager: &Pager, body: Rect) {
    let (lines, capacity) = (pager.lines(body, canvas.theme), Pager::capacity(body));
    let top = pager.top.min(lines.len().saturating_sub(capacity));
    let remark = match lines.len().saturating_sub(top + capacity) {
        0 => Line::default(),
        more => Line::styled(format!("{more} more below"), FAINT),
    };
    canvas.pen(body, 0).rule(&Line::styled(pager.title, STRONG), &remark);
    let columns = Pager::columns(body);
    for (column, lines) in columns.iter().zip(lines[top..].chunks(columns[0].height.max(1).into()))
    {
        canvas.lines(*column, lines);
    }
}

/// Heads a column of offsets that have `digits` digits. It is wider than six, so it takes the gutter.
fn offset_heading<'p, 'a>(pen: &'p mut Pen<'a>, digits: u16) -> &'p mut Pen<'a> {
    const HEADING: &str = "at (hex)";
    pen.at((GUTTER + digits).saturating_sub(HEADING.len() as u16)).put(HEADING, FAINT)
}

/// `area` less a column at each side.
fn padded(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}

/// `area` less its first `rows` rows.
fn below(area: Rect, rows: u16) -> Rect {
    let rows = rows.min(area.height);
    Rect { y: area.y + rows, height: area.height - rows, ..area }
}
