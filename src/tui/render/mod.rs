//! The state as a frame of cells. Nothing here reads the input or changes anything.

mod canvas;
mod characters;
mod detail;
mod encodings;
mod findings;
mod folder;
mod header;
mod hex;
mod hints;
mod marks;
mod overlays;
mod panels;
mod pen;
mod playground;
mod quiz;
mod status;
mod text;

use ratatui::layout::Rect;

use super::app::{App, Mode};
use super::layout::{SMALLEST, padded, split_rows};
use super::prose::{self, Paragraph};
use canvas::Canvas;
pub(super) use canvas::Frame;

pub(super) fn frame(app: &App) -> Frame {
    let screen = Rect::new(0, 0, app.size.width, app.size.height);
    let mut canvas = Canvas::new(screen, app.theme);
    if screen.width < SMALLEST.width || screen.height < SMALLEST.height {
        let message =
            format!("Too small: {}x{} is needed. q quits.", SMALLEST.width, SMALLEST.height);
        let mut lines = prose::wrap(&[Paragraph::words(message)], screen.width, app.theme);
        lines.truncate(screen.height.into());
        canvas.lines(screen, &lines);
        return canvas.frame;
    }
    header::draw(&mut canvas, app);
    let banner = app.banner();
    let (words, forms) = split_rows(app.areas.banner, banner.len() as u16);
    canvas.lines(padded(words), &banner);
    if let Some(open) = &app.playground {
        playground::draw_forms(&mut canvas, open, forms);
    }
    match (&app.mode, &app.folder) {
        (Mode::Encodings(picker), _) => encodings::draw(&mut canvas, app, picker),
        _ if let Some(open) = &app.quiz => quiz::draw(&mut canvas, app, open),
        (_, Some(open)) => folder::draw(&mut canvas, open, app.areas.body),
        (_, None) => {
            panels::draw(&mut canvas, app);
            detail::draw(&mut canvas, app);
            status::draw(&mut canvas, app);
        }
    }
    let top = overlays::draw(&mut canvas, app);
    hints::draw(&mut canvas, app, top);
    canvas.frame
}
