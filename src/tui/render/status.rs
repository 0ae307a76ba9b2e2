//! The status line: the place and the map of the file, the counts of a selection, or a prompt.

use std::ops::Range;

use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};
use tui_input::Input;

use super::{Canvas, padded};
use crate::diagnose::Severity;
use crate::tui::app::{App, Mode};
use crate::tui::jobs::Task;
use crate::tui::layout::Areas;
use crate::tui::prose;
use crate::tui::theme::{CURSOR, FAINT, PLAIN, STRONG};
use crate::words;

pub(super) fn draw(canvas: &mut Canvas, app: &App, areas: &Areas) {
    let area = padded(areas.status);
    match (&app.mode, app.file.selection()) {
        (Mode::Prompt(prompt), _) => draw_input(canvas, prompt.ask.label(), &prompt.input, area),
        (Mode::Encodings(picker), _) => draw_input(canvas, "type to filter", &picker.filter, area),
        (_, Some(selection)) => {
            let fits = |line: &Line<'_>| prose::line_width(line, app.theme) + 2 <= area.width;
            let line = Some(counts(app, &selection, false)).filter(fits);
            let line = line.unwrap_or_else(|| counts(app, &selection, true));
            canvas.pen(areas.status, 0).rule(&line, &Line::default());
        }
        _ if app.viewport().document().source().len() == 0 => {
            canvas.pen(areas.status, 0).rule(&Line::default(), &Line::default());
        }
        _ => {
            let place = place(app);
            canvas.pen(areas.status, 0).rule(&place, &Line::default());
            if app.playground.is_none() {
                draw_map(canvas, app, areas, prose::line_width(&place, app.theme) + 3);
            }
        }
    }
}

fn place(app: &App) -> Line<'static> {
    let cursor = app.viewport().cursor();
    let labelled = |label: &'static str, value: String| {
        [Span::styled(label, FAINT), Span::styled(value, STRONG)]
    };
    let mut line: Line<'_> = labelled("byte ", cursor.to_string()).into_iter().collect();
    line.push_span(format!(" (0x{cursor:X})"));
    match (&app.playground, app.file.place(cursor)) {
        (Some(playground), _) => {
            line.extend(labelled("  bit ", format!("{} of 8", playground.bit() + 1)));
        }
        (None, Some(place)) => {
            line.extend(labelled("  line ", place.line.to_string()));
            line.extend(labelled(" col ", place.column.to_string()));
        }
        (None, None) if app.jobs.is_running(Task::CountLines) => {
            line.push_span(Span::styled("  line ?", FAINT));
        }
        (None, None) => {}
    }
    line
}

/// A cell for each part of the file, with the worst finding in it. The cursor's is in reverse.
fn draw_map(canvas: &mut Canvas, app: &App, areas: &Areas, taken: u16) {
    let (theme, cells) = (app.theme, u128::from(areas.map.width));
    let (cursor, len) = (app.file.viewport.cursor(), u128::from(app.file.source().len()));
    let start_of = |cell: u128| (len * cell / cells) as u64;
    let here = (0..cells).find(|cell| start_of(*cell) >= cursor || start_of(cell + 1) > cursor);
    if areas.map.x > taken {
        canvas.pen(areas.status, 0).at(areas.map.x - 1).put(theme.sign("┤", "["), FAINT);
    }
    for cell in (0..cells).filter(|cell| areas.map.x + *cell as u16 >= taken) {
        let bytes = start_of(cell)..start_of(cell + 1).max(start_of(cell) + 1);
        let mark =
            app.file.findings.diagnosis().map(|scan| scan.map().at(bytes)).unwrap_or_default();
        let (sign, style) = match mark.severity {
            Some(severity) if mark.is_foreign => (theme.foreign_sign(), theme.severity(severity)),
            Some(Severity::Note) => (theme.severity_sign(Severity::Note), FAINT),
            Some(severity) => (theme.severity_sign(severity), theme.severity(severity)),
            None => (theme.sign("·", "."), FAINT),
        };
        canvas
            .pen(areas.map, 0)
            .at(cell as u16)
            .put(sign, if here == Some(cell) { style.patch(CURSOR) } else { style });
    }
    let percent = u128::from(cursor) * 100 / len.saturating_sub(1).max(1);
    let percent = format!("{}{percent:>4}% ", if cells > 0 { theme.sign("├", "]") } else { "" });
    canvas.pen(areas.status, 0).at(taken).right(&Line::styled(percent, FAINT));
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
        let words = if is_brief {
            format!("{} {brief}", words::grouped(count?))
        } else {
            words::counted(count?, noun)
        };
        Some(["  ".into(), Span::styled(words, STRONG)])
    });
    spans.flatten().skip(1).collect()
}

/// Scrolls so that the caret stays in view.
fn draw_input(canvas: &mut Canvas, label: &str, input: &Input, area: Rect) {
    let (theme, typed) = (canvas.theme, input.value());
    let split = typed.char_indices().nth(input.cursor()).map_or(typed.len(), |(at, _)| at);
    let mut pen = canvas.pen(area, 0);
    pen.put(label, theme.accent()).put(": ", theme.accent());
    let (room, mut used) = (pen.room().saturating_sub(1), 0_u16);
    let hidden = typed[..split].char_indices().rfind(|(_, character)| {
        used = used.saturating_add(prose::width(character.encode_utf8(&mut [0; 4]), theme));
        used > room
    });
    let start = hidden.map_or(0, |(at, character)| at + character.len_utf8());
    let caret = pen.x().saturating_add(prose::width(&typed[start..split], theme));
    pen.put(&typed[start..], PLAIN);
    canvas.frame.caret = Some(Position::new(area.x + caret.min(area.width), area.y));
}
