//! Whichever view is on, with what stands above and beside it.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::marks::Marks;
use super::{Canvas, characters, findings, hex, padded, text};
use crate::codec::{Hex, Role};
use crate::source::Arrival;
use crate::tui::app::App;
use crate::tui::findings::extent;
use crate::tui::layout::Areas;
use crate::tui::page::{GUTTER, Page, Shape};
use crate::tui::playground::{self, FORMS, Playground};
use crate::tui::query::Query;
use crate::tui::theme::{FAINT, PLAIN, STRONG};

/// Marks reach this far past the rows, for the line of context and for matches that straddle an edge.
const MARGIN: u64 = 1 << 10;
/// The bytes of the playground that its other forms show, to each side of the cursor.
const FORMS_REACH: u64 = 128;

pub(super) fn draw(canvas: &mut Canvas, app: &App, areas: &Areas) {
    match &app.playground {
        Some(playground) => draw_forms(canvas, playground, areas.banner),
        None => canvas.lines(padded(areas.banner), &app.banner()),
    }
    canvas
        .pen(areas.banner, areas.banner.height.saturating_sub(1))
        .rule(&Line::default(), &Line::default());
    findings::draw_beside(canvas, app, areas.side);
    match app.viewport().page().filter(|page| !page.rows.is_empty()) {
        Some(page) => draw_page(canvas, app, page, areas),
        None => {
            canvas.pen(areas.rows, areas.rows.height / 3).at(GUTTER).line(&why_blank(app).into());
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

fn draw_page(canvas: &mut Canvas, app: &App, page: &Page, areas: &Areas) {
    let (marks, rows) = (marks(app, page), app.viewport().rows());
    let mut context = canvas.pen(areas.context, 0);
    text::context(context.at(GUTTER).put("text   ", FAINT), page, &marks);
    match page.format.shape {
        Shape::Characters(table) => characters::heading(&mut canvas.pen(areas.heading, 0), table),
        Shape::Hex(grid) => hex::heading(&mut canvas.pen(areas.heading, 0), grid),
        Shape::Text(_) => {}
    }
    let top = rows.first().and_then(|row| app.file.place(row.start));
    let (mut line, mut starts_line) = (top.map(|top| top.line), true);
    for (y, row) in (0..).zip(rows) {
        let mut pen = canvas.pen(areas.rows, y);
        marks.gutter(&mut pen, row);
        match page.format.shape {
            Shape::Characters(table) => characters::row(&mut pen, table, page, row, &marks),
            Shape::Hex(grid) => hex::row(&mut pen, grid, page, row, &marks),
            Shape::Text(wrap) => {
                text::row(&mut pen, wrap, page, row, line.filter(|_| starts_line), &marks);
                starts_line = page.clusters_in(row).last().is_some_and(|last| last.ends_line);
                line = line.map(|line| line + u64::from(starts_line));
            }
        }
    }
}

fn marks(app: &App, page: &Page) -> Marks {
    let Range { start, end } = app.viewport().visible();
    let covered = start.saturating_sub(MARGIN)..end + MARGIN;
    let mut marks = Marks::new(app.theme, app.viewport().cursor(), &covered);
    if let Some(playground) = &app.playground {
        marks.bit = Some(playground.bit());
        return marks;
    }
    let search = app.search.as_ref().filter(|search| search.is_lit).map(|search| &search.query);
    for finding in app.file.findings.over(&covered) {
        marks.add_finding(&extent(finding), finding.severity());
        if matches!(search, Some(Query::Finding(kind)) if kind.is_none_or(|kind| kind == finding.kind()))
        {
            marks.add_match(&extent(finding));
        }
    }
    if let Some(Query::Pattern(pattern)) = search {
        pattern.matches(page.units_in(&covered)).iter().for_each(|found| marks.add_match(found));
    }
    app.file.selection().inspect(|selection| marks.add_selection(selection));
    marks
}

/// The playground's text, and its bytes in each UTF. The character under the cursor stands out.
fn draw_forms(canvas: &mut Canvas, playground: &Playground, area: Rect) {
    const LABEL: u16 = 11;
    /// So many characters of the widest form fit before the cursor's.
    const LEAD: usize = 2;
    let (cursor, Some(page)) = (playground.viewport.cursor(), playground.viewport.page()) else {
        return;
    };
    let units = page.units_in(&(cursor.saturating_sub(FORMS_REACH)..cursor + FORMS_REACH));
    let all_fit = units.len() * 13 < usize::from(area.width.saturating_sub(LABEL));
    let here = units.partition_point(|unit| unit.end() <= cursor);
    let first = if all_fit { 0 } else { here.saturating_sub(LEAD) };
    let marks = Marks::new(canvas.theme, cursor, &(0..0));
    text::context(canvas.pen(area, 0).at(1).put("text", FAINT).at(LABEL), page, &marks);
    for (y, form) in (1..area.height.saturating_sub(1)).zip(FORMS) {
        let mut line = Line::from(if first > 0 { canvas.theme.sign("… ", "~ ") } else { "" });
        for (index, unit) in units.iter().enumerate().skip(first) {
            let is_own = form == unit.encoding();
            let bytes =
                if is_own { Some(unit.bytes().to_vec()) } else { playground::respelt(unit, form) };
            let bytes = bytes.unwrap_or_else(|| playground::replacement(form));
            let style = match unit.fault() {
                Some(_) if is_own => canvas.theme.role(Role::Invalid),
                Some(_) => FAINT,
                None if index == here => STRONG.underlined(),
                None => PLAIN,
            };
            if !bytes.is_empty() {
                line.extend([Span::styled(Hex(&bytes).to_string(), style), "  ".into()]);
            }
        }
        let style = if form == playground.encoding() { canvas.theme.accent() } else { FAINT };
        canvas.pen(area, y).at(1).put(form.name(), style).at(LABEL).line(&line);
    }
}
