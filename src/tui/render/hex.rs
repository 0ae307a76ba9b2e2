//! The hex panel: a grid of bytes, with their text beside it where there is room.
//!
//! So that roles read without colour, the sign after a byte joins it to the next one of its
//! character, or marks the end of a fault or a shift. In the text, each byte has one column and a
//! glyph stands in that of its first byte. Faint dots fill the others, so that a blank is a space.

use std::ops::Range;

use super::marks::Marks;
use super::pen::Pen;
use crate::codec::{Meaning, Role, Unit};
use crate::tui::page::{Cluster, GUTTER, HexColumns, Look, Page};
use crate::tui::theme::{FAINT, PLAIN, STRONG, Theme};

pub(super) fn heading(pen: &mut Pen<'_>, columns: HexColumns, marks: &Marks) {
    for index in 0..columns.room {
        let has_cursor = marks.cursor % u64::from(columns.room) == u64::from(index);
        pen.at(columns.hex(index))
            .put(&format!("{index:2X}"), if has_cursor { STRONG } else { FAINT });
    }
}

pub(super) fn row(
    pen: &mut Pen<'_>,
    columns: HexColumns,
    page: &Page,
    row: &Range<u64>,
    marks: &Marks,
) {
    let digits = usize::from(columns.digits);
    marks.gutter(pen, row);
    pen.at(GUTTER).put(&format!("{:0digits$X}", row.start), marks.label(row));
    for unit in page.units_in(row) {
        for (index, offset) in unit.range().enumerate().filter(|(_, offset)| row.contains(offset)) {
            let (column, byte) = ((offset - row.start) as u16, unit.bytes()[index]);
            let mut colour = marks.colour(unit, index);
            // Seen from another panel, what matters is the cursor's row and what is not ASCII.
            if colour == PLAIN && !marks.has_focus && !row.contains(&marks.cursor) {
                colour = FAINT;
            }
            pen.at(columns.hex(column)).put(&format!("{byte:02X}"), marks.byte(colour, offset));
            if !marks.is_binary {
                let is_join = offset + 1 < unit.end();
                let is_mid_group = column % 8 == 7 && column + 1 < columns.room;
                let sign =
                    sign_after(unit, index).repeat(if is_join && is_mid_group { 2 } else { 1 });
                pen.put(&sign, if is_join { FAINT } else { colour });
            } else if columns.has_text {
                let is_drawn = matches!(byte, b' '..=b'~');
                let shown = if is_drawn {
                    char::from(byte).to_string()
                } else {
                    marks.theme.sign("·", ".").to_owned()
                };
                pen.at(columns.text() + column).put(&shown, marks.byte(colour, offset));
            }
        }
    }
    if columns.has_text && !marks.is_binary {
        text(pen, columns, page, row, marks);
    }
}

fn text(pen: &mut Pen<'_>, columns: HexColumns, page: &Page, row: &Range<u64>, marks: &Marks) {
    let theme = marks.theme;
    for cluster in page.clusters_in(row) {
        let shared = cluster.bytes.start.max(row.start)..cluster.bytes.end.min(row.end);
        // The last glyph of a row may hang one column into the margin.
        let bytes = (shared.end - shared.start) as u16;
        let room = bytes + u16::from(cluster.bytes.end > row.end);
        let shown = if cluster.bytes.start < row.start { "" } else { brief(cluster, room, theme) };
        let (x, style) =
            (columns.text() + (shared.start - row.start) as u16, marks.cluster(cluster));
        let filler = theme.sign("·", ".").repeat(bytes.into());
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
