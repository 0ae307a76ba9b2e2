//! The four panels: their boxes, their titles and their rows.

use std::ops::Range;

use ratatui::text::{Line, Span};

use super::canvas::Canvas;
use super::marks::Marks;
use super::{characters, findings, hex, text};
use crate::source::Arrival;
use crate::tui::actions::{self, Action};
use crate::tui::app::{App, Mode};
use crate::tui::findings::extent;
use crate::tui::layout::padded;
use crate::tui::page::{Shape, View};
use crate::tui::panel::Panel;
use crate::tui::prose::{self, Paragraph};
use crate::tui::query::Query;
use crate::tui::review::Fate;
use crate::tui::targets::Target;
use crate::tui::theme::{FAINT, STRONG};

/// Marks reach this far past the rows, for matches that straddle an edge.
const MARGIN: u64 = 1 << 10;

pub(super) fn draw(canvas: &mut Canvas, app: &App) {
    let mut marks = marks(app);
    for panel in Panel::ALL.into_iter().filter(|panel| !app.areas.panel(*panel).is_empty()) {
        marks.has_focus = app.playground.is_some() || panel == app.file.focus.panel;
        marks.shows_repairs = panel == Panel::Text && app.file.shows_repairs;
        canvas.target(app.areas.panel(panel), Target::Panel(panel));
        draw_border(canvas, app, panel, marks.has_focus && matches!(app.mode, Mode::Browsing));
        match panel.view() {
            Some(view) => draw_rows(canvas, app, view, &marks),
            None => findings::draw(canvas, app),
        }
    }
}

/// The title names the panel, and beside it those that are off screen and would take its place.
fn draw_border(canvas: &mut Canvas, app: &App, panel: Panel, has_focus: bool) {
    let (areas, theme) = (&app.areas, app.theme);
    let is_alone = Panel::ALL.iter().filter(|other| !areas.panel(**other).is_empty()).count() == 1;
    let is_tab = |other: &Panel| {
        let shares_a_row = *other as usize / 2 == panel as usize / 2;
        let is_hidden = areas.panel(*other).is_empty() && app.playground.is_none();
        *other == panel || (is_hidden && (shares_a_row || is_alone))
    };
    let about_offsets = Line::styled("offsets in hex", FAINT);
    let remarks = match panel {
        Panel::Text => text::remarks(app),
        Panel::Hex => vec![about_offsets],
        Panel::Characters => [characters::legends(app), vec![about_offsets]].concat(),
        Panel::Findings => findings::remarks(app),
    };
    let mut pen = canvas.border(areas.panel(panel), has_focus);
    let is_narrow = pen.room() < 48;
    for tab in Panel::ALL.into_iter().filter(is_tab) {
        let (action, is_this) = (Action::Focus(tab), tab == panel);
        let style = match is_this {
            true if has_focus => theme.accent(),
            true => STRONG,
            false => FAINT,
        };
        let key = Span::styled(format!(" {}", actions::key_for(action)), theme.accent().not_bold());
        let name = if is_this || !(is_narrow && is_alone) {
            format!(" {} ", tab.name())
        } else {
            " ".to_owned()
        };
        let key = Some(key).filter(|_| app.playground.is_none());
        let title: Line<'_> = key.into_iter().chain([Span::styled(name, style)]).collect();
        pen.button(
            &title,
            Target::Action(if is_this && has_focus { Action::Zoom } else { action }),
        );
    }
    let room = pen.room();
    if let Some(remark) = remarks.iter().find(|line| prose::line_width(line, theme) + 3 <= room) {
        pen.right_label(remark);
    }
}

fn draw_rows(canvas: &mut Canvas, app: &App, view: View, marks: &Marks) {
    let (panel, viewport) = (Panel::of(view), app.viewport());
    let (area, heading) = (app.areas.rows(panel), app.areas.heading(panel));
    let Some(page) = viewport.page(view).filter(|page| !page.rows.is_empty()) else {
        if marks.has_focus {
            canvas.paragraphs(padded(area), &[Paragraph::words(why_blank(app))]);
        }
        return;
    };
    let rows = (0..).zip(viewport.rows(view));
    match page.format.shape {
        Shape::Text(columns) => text::draw(canvas, app, page, columns, marks),
        Shape::Hex(columns) => {
            hex::heading(&mut canvas.pen(heading, 0), columns, marks);
            rows.for_each(|(y, row)| hex::row(&mut canvas.pen(area, y), columns, page, row, marks));
        }
        Shape::Characters(columns) => {
            characters::heading(&mut canvas.pen(heading, 0), columns);
            rows.for_each(|(y, row)| {
                characters::row(&mut canvas.pen(area, y), columns, page, row, marks);
            });
        }
    }
}

fn why_blank(app: &App) -> String {
    let document = app.viewport().document();
    match document.source().arrival() {
        _ if app.viewport().awaited().is_some() => {
            format!(
                "Decoding from the start: what {} means here depends on it.",
                document.encoding().name()
            )
        }
        _ if app.playground.is_some() => {
            "No bytes are left. Type some in hex, or press u to undo.".to_owned()
        }
        _ if document.source().len() > 0 => "This part of the input cannot be read.".to_owned(),
        Arrival::Arriving => "Waiting for the first byte.".to_owned(),
        Arrival::Stopped(_) => "Nothing was read.".to_owned(),
        Arrival::Complete => "The input is empty.".to_owned(),
    }
}

fn marks(app: &App) -> Marks {
    let (viewport, Range { start, end }) = (app.viewport(), app.viewport().visible());
    let covered = start.saturating_sub(MARGIN)..end + MARGIN;
    let mut marks = Marks::new(app.theme, viewport.cursor(), &covered);
    if let Some(playground) = &app.playground {
        marks.bit = Some(playground.bit());
        return marks;
    }
    marks.is_binary = app.file.binary().is_some();
    if let Some(unit) = viewport.unit().filter(|_| !marks.is_binary) {
        marks.lit = unit.range();
    }
    let search = app.search.as_ref().filter(|search| search.is_lit).map(|search| &search.query);
    for finding in app.file.findings.over(&covered) {
        let loses_text = finding.remedy().is_some_and(|(_, action)| action.loses_text());
        let is_mended = app.file.shows_repairs
            && !loses_text
            && matches!(app.file.review.fate(finding), Fate::Mended(_));
        marks.add_finding(&extent(finding), finding.severity(), is_mended);
        if matches!(search, Some(Query::Finding(kind)) if kind.is_none_or(|kind| kind == finding.kind()))
        {
            marks.add_match(&extent(finding));
        }
    }
    if let Some(Query::Pattern(pattern)) = search {
        for page in View::ALL.into_iter().filter_map(|view| viewport.page(view)) {
            pattern
                .matches(page.units_in(&covered))
                .iter()
                .for_each(|found| marks.add_match(found));
        }
    }
    app.file.selection().inspect(|selection| marks.add_selection(selection));
    marks
}
