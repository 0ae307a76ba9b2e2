//! The text view, and the line of context above the characters view.

use std::ops::Range;

use super::marks::Marks;
use super::pen::Pen;
use crate::tui::page::{Cluster, GUTTER, Page, Wrap};
use crate::tui::theme::{FAINT, STRONG};

/// `number` is that of the line, if the row starts one and it is known.
pub(super) fn row(
    pen: &mut Pen<'_>,
    wrap: Wrap,
    page: &Page,
    row: &Range<u64>,
    number: Option<u64>,
    marks: &Marks,
) {
    if let Some(number) = number {
        let style = if row.contains(&marks.cursor) { STRONG } else { FAINT };
        pen.at(GUTTER).put(&format!("{number:>0$}", usize::from(wrap.digits)), style);
    }
    pen.at(wrap.text() - 2).put(marks.theme.sign("│", "|"), FAINT).at(wrap.text());
    clusters(pen, page.clusters_in(row), marks);
}

/// The part of the cursor's line that fits, with the cursor in view.
pub(super) fn context(pen: &mut Pen<'_>, page: &Page, marks: &Marks) {
    let line = page.line_at(marks.cursor);
    let here = line.partition_point(|cluster| cluster.bytes.start <= marks.cursor);
    let (room, mut used) = (pen.room() / 3 * 2, 0_u16);
    let hidden = line[..here].iter().rposition(|cluster| {
        used = used.saturating_add(cluster.width);
        used > room
    });
    if hidden.is_some() {
        pen.put(marks.theme.sign("…", "~"), FAINT);
    }
    clusters(pen, &line[hidden.map_or(0, |last| last + 1)..], marks);
}

fn clusters(pen: &mut Pen<'_>, clusters: &[Cluster], marks: &Marks) {
    for cluster in clusters {
        if pen.room() == 0 {
            break;
        }
        pen.put(&cluster.shown, marks.cluster(cluster));
    }
}
