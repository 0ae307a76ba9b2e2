//! Where the cursor is: its place in numbers, or the counts of a selection, and a map of the file.
//!
//! On a narrow screen both stand in the last border. On a wide one the numbers go on the last line,
//! and the map in the border under the first panel.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::canvas::Canvas;
use crate::diagnose::Severity;
use crate::tui::app::App;
use crate::tui::jobs::Task;
use crate::tui::layout::padded;
use crate::tui::panel::Panel;
use crate::tui::prose;
use crate::tui::targets::Target;
use crate::tui::theme::{CURSOR, FAINT, STRONG};
use crate::words;

const NARROWEST_MAP: u16 = 16;

pub(super) fn draw(canvas: &mut Canvas, app: &App) {
    let areas = &app.areas;
    let first = Panel::ALL.into_iter().find(|panel| !areas.panel(*panel).is_empty());
    let border =
        |area: Rect| Rect { y: area.bottom().saturating_sub(1), height: 1, ..padded(area) };
    let mut map =
        border(first.filter(|_| areas.is_wide).map_or(areas.body, |first| areas.panel(first)));
    if !areas.is_wide {
        let line = line(app, map.width.saturating_sub(2));
        let taken = canvas.pen(map, 0).label(&line).x().max(map.width / 2).min(map.width);
        map = Rect { x: map.x + taken, width: map.width - taken, ..map };
    }
    let len = app.file.source().len();
    let shows_all = first
        .and_then(Panel::view)
        .is_some_and(|view| app.file.viewport.visible_in(view) == (0..len));
    if map.width >= NARROWEST_MAP && len > 0 && !shows_all && app.playground.is_none() {
        draw_map(canvas, app, map);
    }
}

/// The place of the cursor or the counts of the selection, in their fullest form that fits.
pub(super) fn line(app: &App, room: u16) -> Line<'static> {
    let forms = [false, true].map(|is_brief| match app.file.selection() {
        _ if app.viewport().document().source().len() == 0 => Line::default(),
        Some(selection) => counts(app, &selection, is_brief),
        None => place(app, is_brief),
    });
    let [full, brief] = forms;
    if prose::line_width(&full, app.theme) <= room { full } else { brief }
}

fn place(app: &App, is_brief: bool) -> Line<'static> {
    let cursor = app.viewport().cursor();
    let labelled = |label: &'static str, value: String| {
        [Span::styled(label, FAINT), Span::styled(value, STRONG)]
    };
    let mut line = Line::default();
    match (&app.playground, app.file.place(cursor)) {
        (Some(playground), _) => {
            line.extend(labelled("bit ", format!("{} of 8  ", playground.bit() + 1)));
        }
        _ if app.file.binary().is_some() => {}
        (None, Some(place)) => line.extend(labelled("line ", format!("{place}  "))),
        (None, None) if app.jobs.is_running(Task::CountLines) => {
            line.push_span(Span::styled("line ?  ", FAINT));
        }
        (None, None) => {}
    }
    line.extend(labelled("byte ", cursor.to_string()));
    line.extend((!is_brief).then(|| Span::styled(format!(" (0x{cursor:X})"), FAINT)));
    line
}

fn counts(app: &App, selection: &Range<u64>, is_brief: bool) -> Line<'static> {
    let tally = app.file.tally.as_ref().filter(|tally| tally.bytes == *selection);
    let counts = [
        (Some(selection.end - selection.start), "byte", "B"),
        (tally.map(|tally| tally.utf16_units), "UTF-16 unit", "UTF-16"),
        (tally.map(|tally| tally.code_points), "code point", "cp"),
        (tally.map(|tally| tally.graphemes), "grapheme", "graph."),
        (tally.map(|tally| tally.columns), "column", "col."),
    ];
    let spans = counts.into_iter().filter_map(|(count, noun, brief)| {
        let noun = if is_brief { brief.to_owned() } else { words::inflected(count?, noun) };
        Some(["  ".into(), Span::styled(words::grouped(count?), STRONG), format!(" {noun}").into()])
    });
    spans.flatten().skip(1).collect()
}

/// A cell for each part of the file, with the worst finding in it. The cursor's is in reverse.
fn draw_map(canvas: &mut Canvas, app: &App, area: Rect) {
    const PARTS: u128 = 4;
    const AROUND: u16 = " ".len() as u16 + " 100% ".len() as u16;
    let (theme, cells) = (app.theme, u128::from(area.width - AROUND));
    let (cursor, len) = (app.file.viewport.cursor(), u128::from(app.file.source().len()));
    let start_of = |cell: u128| (len * cell / cells) as u64;
    let here = (0..cells).find(|cell| start_of(*cell) >= cursor || start_of(cell + 1) > cursor);
    let scan = app.file.findings.diagnosis().filter(|_| app.file.binary().is_none());
    let mut pen = canvas.pen(area, 0);
    pen.put(" ", FAINT);
    let mark = |bytes: Range<u64>| {
        let bytes = bytes.start..bytes.end.max(bytes.start + 1);
        scan.map(|scan| scan.map().at(bytes)).unwrap_or_default()
    };
    // Stray bytes here and there are errors like any other. A region fills most parts of a cell, and
    // runs on into the next.
    let foreign_parts = |cell: u128| {
        let start_of = |part| (len * (cell * PARTS + part) / (cells * PARTS)) as u64;
        (0..PARTS).filter(|part| mark(start_of(*part)..start_of(part + 1)).is_foreign).count()
    };
    for cell in 0..cells {
        let mark = mark(start_of(cell)..start_of(cell + 1));
        let neighbours = [cell.checked_sub(1), Some(cell + 1).filter(|next| *next < cells)];
        let is_region = foreign_parts(cell) as u128 > PARTS / 2
            && neighbours.into_iter().flatten().any(|near| foreign_parts(near) > 0);
        let (sign, style) = match mark.severity {
            Some(severity) if is_region => (theme.foreign_sign(), theme.severity(severity)),
            Some(Severity::Note) => (theme.severity_sign(Severity::Note), FAINT),
            Some(severity) => (theme.severity_sign(severity), theme.severity(severity)),
            None => (theme.sign("·", "."), FAINT),
        };
        let style = if here == Some(cell) { style.patch(CURSOR) } else { style };
        pen.button(&Line::styled(sign, style), Target::Offset(start_of(cell)));
    }
    let percent = u128::from(cursor) * 100 / len.saturating_sub(1).max(1);
    pen.put(&format!(" {percent:>3}% "), FAINT);
}
