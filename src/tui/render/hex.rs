//! The hex view: a grid coloured by role, with the text beside it.
//!
//! So that roles read without colour, the sign after a byte joins it to the next one of its
//! character, or marks the end of a fault or a shift. In the text, each byte has one column and a
//! glyph stands in that of its first byte. Faint dots fill the others, so that a blank is a space.

use std::ops::Range;

use super::marks::Marks;
use super::pen::Pen;
use crate::codec::{Meaning, Role, Unit};
use crate::tui::page::{Cluster, GUTTER, Grid, Look, Page};
use crate::tui::theme::{FAINT, STRONG, Theme};

pub(super) fn heading(pen: &mut Pen<'_>, grid: Grid) {
    super::offset_heading(pen, grid.digits).at(grid.text()).put("text", FAINT);
    for index in 0..grid.room {
        pen.at(grid.hex(index)).put(&format!("{index:2X}"), FAINT);
    }
}

pub(super) fn row(pen: &mut Pen<'_>, grid: Grid, page: &Page, row: &Range<u64>, marks: &Marks) {
    let (theme, digits) = (marks.theme, usize::from(grid.digits));
    let style = if row.contains(&marks.cursor) { STRONG } else { FAINT };
    pen.at(GUTTER).put(&format!("{:0digits$X}", row.start), style);
    for unit in page.units_in(row) {
        for (index, offset) in unit.range().enumerate().filter(|(_, offset)| row.contains(offset)) {
            let (column, style) = ((offset - row.start) as u16, theme.byte(unit, index));
            let hex = format!("{:02X}", unit.bytes()[index]);
            pen.at(grid.hex(column)).put(&hex, marks.byte(style, offset));
            let sign = sign_after(unit, index);
            let is_join = offset + 1 < unit.end();
            let is_mid_group = column % 8 == 7 && column + 1 < grid.room;
            let sign = sign.repeat(if is_join && is_mid_group { 2 } else { 1 });
            pen.put(&sign, if is_join { FAINT } else { style });
        }
    }
    for cluster in page.clusters_in(row) {
        let shared = cluster.bytes.start.max(row.start)..cluster.bytes.end.min(row.end);
        // The last glyph of a row may hang one column into the margin.
        let columns = (shared.end - shared.start) as u16;
        let room = columns + u16::from(cluster.bytes.end > row.end);
        let shown = if cluster.bytes.start < row.start { "" } else { brief(cluster, room, theme) };
        let (x, style) = (grid.text() + (shared.start - row.start) as u16, marks.cluster(cluster));
        let filler = theme.sign("·", ".").repeat(columns.into());
        pen.at(x).put(&filler, FAINT.patch(style)).at(x).put(shown, style);
    }
}

fn sign_after(unit: &Unit, index: usize) -> &'static str {
    match (&unit.roles()[index..], unit.meaning()) {
        ([Role::HighSurrogate, Role::LowSurrogate, ..], _) => "+",
        ([_, _, ..], _) => "-",
        (_, Meaning::Fault(..)) => "!",
        (_, Meaning::Shift) => "~",
        _ => "",
    }
}

/// As much of a cluster as `room` columns can say.
fn brief(cluster: &Cluster, room: u16, theme: Theme) -> &str {
    let bare = cluster.shown.trim_matches(['<', '>']).trim_end();
    match cluster.look {
        Look::Fault => theme.sign("\u{FFFD}", "?"),
        _ if cluster.width <= room => &cluster.shown,
        Look::StandIn if (1..=room.into()).contains(&bare.chars().count()) => bare,
        _ => theme.sign("·", "."),
    }
}
