//! The text panel: decoded lines, wrapped, or in the columns of a table.

use ratatui::text::{Line, Span};

use super::canvas::Canvas;
use super::marks::Marks;
use super::pen::Pen;
use crate::diagnose::{LineEnd, Table};
use crate::tui::app::App;
use crate::tui::page::{Cluster, GUTTER, Look, Page, TextColumns, View};
use crate::tui::panel::Panel;
use crate::tui::theme::{CURSOR, FAINT, PLAIN, STRONG};
use crate::unicode;

pub(super) fn draw(
    canvas: &mut Canvas,
    app: &App,
    page: &Page,
    columns: TextColumns,
    marks: &Marks,
) {
    let (area, viewport) = (app.areas.rows(Panel::Text), &app.file.viewport);
    let (rows, left) = (viewport.rows(View::Text), viewport.left());
    let table = page.format.text.table.as_ref().filter(|table| table.name(0).is_some());
    let top = rows.first().and_then(|row| app.file.place(row.start));
    let (mut line, mut starts_line) = (top.map(|top| top.line), true);
    for (y, row) in (0..).zip(rows) {
        let (mut pen, clusters) = (canvas.pen(area, y), page.clusters_in(row));
        match table {
            Some(table) if y == 0 && row.start > 0 && !row.contains(&marks.cursor) => {
                column_names(&mut pen, page, table, columns, left);
            }
            _ => {
                marks.gutter(&mut pen, row);
                if let Some(number) = line.filter(|_| starts_line) {
                    pen.at(GUTTER).put(
                        &format!("{number:>0$}", usize::from(columns.digits)),
                        marks.label(row),
                    );
                }
                scrolled(pen.at(columns.text()), clusters, left, marks);
            }
        }
        starts_line = clusters.last().is_some_and(Cluster::ends_line);
        line = line.map(|line| line + u64::from(starts_line));
    }
}

/// What to know about the text as it is shown, in ever shorter forms: that it is repaired, that
/// right-to-left text is not reordered, and the line end that is not marked.
pub(super) fn remarks(app: &App) -> Vec<Line<'static>> {
    let (file, viewport) = (&app.file, &app.file.viewport);
    let Some(page) = viewport.page(View::Text) else { return Vec::new() };
    let has_hidden_end =
        page.clusters_in(&page.span()).iter().any(|cluster| cluster.look == Look::Hidden);
    let line_end =
        file.findings.nearby().usual_line_end.filter(|_| has_hidden_end).map(|usual| match usual {
            LineEnd::Lf => "LF",
            LineEnd::Cr => "CR",
            LineEnd::CrLf | LineEnd::CrCrLf => "CR LF",
        });
    let mut shown = page.clusters_in(&viewport.visible_in(View::Text)).iter();
    let is_backwards = shown.any(|cluster| {
        cluster.ascii.is_none() && cluster.shown.starts_with(unicode::is_right_to_left)
    });
    let remark = |order: &'static str, ends: Option<&str>| {
        let parts = [
            file.shows_repairs.then(|| Span::styled("repaired", app.theme.sound())),
            is_backwards.then(|| Span::styled(order, FAINT)),
            ends.zip(line_end).map(|(words, name)| Span::styled(format!("{words}{name}"), FAINT)),
        ];
        parts
            .into_iter()
            .flatten()
            .flat_map(|part| ["  ".into(), part])
            .skip(1)
            .collect::<Line<'_>>()
    };
    let mut remarks = vec![
        remark("right-to-left text is in byte order", Some("lines end in ")),
        remark("right-to-left text is in byte order", Some("")),
        remark("in byte order", Some("")),
        remark("in byte order", None),
    ];
    remarks.retain(|remark| !remark.spans.is_empty());
    remarks
}

/// Takes the place of the first row, once the table's own header has scrolled away.
fn column_names(pen: &mut Pen<'_>, page: &Page, table: &Table, columns: TextColumns, left: u16) {
    for (index, (start, width)) in page.alignment.columns().enumerate() {
        // A name stays in sight for as long as its column does.
        if let Some(name) = table.name(index).filter(|_| start.saturating_add(width) > left) {
            let x = columns.text().saturating_add(start.saturating_sub(left));
            pen.at(x.saturating_sub(1))
                .put(" ", PLAIN)
                .put(name, STRONG)
                .put(&" ".repeat(width.into()), PLAIN);
        }
    }
}

/// The part of the cursor's line that fits, with the cursor in view.
pub(super) fn line_at_cursor(pen: &mut Pen<'_>, page: &Page, marks: &Marks) {
    let line = page.line_at(marks.cursor);
    let before = line.iter().take_while(|cluster| cluster.bytes.end <= marks.cursor);
    let x = before.fold(0_u16, |x, cluster| x.saturating_add(cluster.advance()));
    scrolled(pen, line, x.saturating_sub(pen.room() / 3 * 2), marks);
}

/// Draws `clusters` but for their first `left` columns. An ellipsis marks each side that is cut.
fn scrolled(pen: &mut Pen<'_>, clusters: &[Cluster], left: u16, marks: &Marks) {
    let (theme, origin, room) = (marks.theme, pen.x(), pen.room());
    let is_blank = |cluster: &Cluster| cluster.ascii == Some(b' ') || cluster.ends_line();
    let ends_line = clusters.last().is_some_and(Cluster::ends_line);
    let trailing = if ends_line {
        clusters.iter().rposition(|cluster| !is_blank(cluster)).map_or(0, |last| last + 1)
    } else {
        usize::MAX
    };
    if left > 0 && clusters.first().is_some_and(|first| !first.ends_line()) {
        pen.at(origin.saturating_sub(1)).put(theme.ellipsis(), FAINT);
    }
    // Where a repair has removed what the cursor is on, it stands on the next glyph.
    let here = clusters.iter().position(|cluster| cluster.bytes.contains(&marks.cursor));
    let with_cursor =
        here.and_then(|here| (here..clusters.len()).find(|index| clusters[*index].width > 0));
    let mut next = 0_u16;
    for (index, cluster) in clusters.iter().enumerate() {
        let start = next;
        next = next.saturating_add(cluster.advance());
        let Some(x) = start.checked_sub(left) else { continue };
        let has_cursor = with_cursor == Some(index);
        let style =
            if has_cursor { marks.cluster(cluster).patch(CURSOR) } else { marks.cluster(cluster) };
        if cluster.look == Look::Hidden && !has_cursor && !marks.is_tinted(&cluster.bytes) {
        } else if x.saturating_add(cluster.width) > room {
            pen.at(origin + room.saturating_sub(1)).put(theme.ellipsis(), FAINT);
            break;
        } else if index >= trailing && !cluster.ends_line() {
            // With the line end unmarked, nothing else would show these spaces.
            pen.at(origin + x).put(theme.sign("·", "."), FAINT.patch(style));
        } else {
            pen.at(origin + x).put(&cluster.shown, style);
        }
    }
}
