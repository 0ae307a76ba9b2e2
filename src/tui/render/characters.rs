//! The characters view: a unit a row, with its hex, roles, bit fields, code point and glyph.

use std::ops::Range;

use ratatui::text::Line;

use super::marks::Marks;
use super::pen::Pen;
use crate::codec::{CodePoint, FieldKind, Role, Unit};
use crate::tui::page::{GUTTER, Page, Table};
use crate::tui::theme::{CURSOR, FAINT, PLAIN, STRONG, Theme};
use crate::tui::{details, prose};
use crate::unicode::{self, Repertoire};

/// Fewer columns than this would cut most names short.
const LEAST_FOR_NAMES: u16 = 14;

pub(super) fn heading(pen: &mut Pen<'_>, table: Table) {
    let bytes = if table.room > 1 { "bytes" } else { "hex" };
    super::offset_heading(pen, table.digits).at(table.hex()).put(bytes, FAINT);
    pen.at(table.roles()).put("role", FAINT).at(table.bits()).put("bits", FAINT);
    // The long offsets of a large file leave room for a glyph, but not for the word.
    let glyph = table.glyph().min(pen.at(0).room().saturating_sub("glyph".len() as u16));
    pen.at(table.code()).put("code", FAINT).at(glyph).put("glyph", FAINT);
    if pen.at(table.name()).room() >= LEAST_FOR_NAMES {
        pen.put("name", FAINT);
    }
}

pub(super) fn row(pen: &mut Pen<'_>, table: Table, page: &Page, row: &Range<u64>, marks: &Marks) {
    let Some(unit) = page.unit_at(row.start) else { return };
    let (theme, digits) = (marks.theme, usize::from(table.digits));
    if row.start == unit.offset() {
        let style = if unit.range().contains(&marks.cursor) { STRONG } else { FAINT };
        pen.at(GUTTER).put(&format!("{:0digits$X}", row.start), style);
        meaning(pen, table, unit, marks);
    }
    for (column, offset) in (0..).zip(row.clone()) {
        let index = (offset - unit.offset()) as usize;
        let style = theme.byte(unit, index);
        let hex = format!("{:02X}", unit.bytes()[index]);
        pen.at(table.hex() + column * Table::HEX_STEP).put(&hex, marks.byte(style, offset));
        pen.at(table.roles() + column).put(&unit.roles()[index].letter().to_string(), style);
        let bit = marks.bit.filter(|_| offset == marks.cursor);
        bits(pen.at(table.bits() + column * Table::BITS_STEP), unit, index, bit, theme);
    }
}

fn bits(pen: &mut Pen<'_>, unit: &Unit, index: usize, cursor: Option<u8>, theme: Theme) {
    let mut bit = 0;
    for field in unit.fields(index) {
        if bit > 0 {
            pen.put(theme.sign("·", "."), FAINT);
        }
        let style = match field.kind {
            FieldKind::Marker => FAINT,
            FieldKind::Payload { .. } => theme.payload(index),
            FieldKind::Opaque => PLAIN,
        };
        for place in (0..field.width).rev() {
            let digit = if field.value >> place & 1 == 1 { "1" } else { "0" };
            pen.put(digit, if cursor == Some(bit) { style.patch(CURSOR) } else { style });
            bit += 1;
        }
    }
}

/// The code, glyph and name columns.
fn meaning(pen: &mut Pen<'_>, table: Table, unit: &Unit, marks: &Marks) {
    let theme = marks.theme;
    let (code, style) = match (unit.fault(), unit.value()) {
        (Some(fault), _) => (fault.brief().to_owned(), theme.role(Role::Invalid)),
        (None, Some(value)) => (CodePoint(value).to_string(), PLAIN),
        (None, None) => ("shift".to_owned(), theme.role(Role::Shift)),
    };
    pen.at(table.code()).put(&code, style);
    let has_names = pen.at(table.name()).room() >= LEAST_FOR_NAMES;
    if has_names {
        pen.line(&Line::styled(details::name(unit), FAINT));
    }
    let (glyph, is_itself) = glyph(unit, theme);
    let style = if is_itself { STRONG } else { style.patch(FAINT) };
    if prose::width(&glyph, theme) <= pen.at(table.glyph()).room() {
        pen.put(&glyph, marks.tint(style, &unit.range()));
    }
}

/// The character itself, or else its short name. A code point would only repeat the last column.
fn glyph(unit: &Unit, theme: Theme) -> (String, bool) {
    let short = unit.value().and_then(char::from_u32).and_then(unicode::abbreviation);
    let text: String = unit.chars().collect();
    let can_be_drawn = unicode::glyphs(&text, theme.repertoire).all(|glyph| !glyph.is_stand_in);
    match (unit.fault(), short) {
        (Some(_), _) if theme.repertoire == Repertoire::Ascii => ("?".to_owned(), true),
        (Some(_), _) => (char::REPLACEMENT_CHARACTER.to_string(), true),
        (None, Some(short)) => (short.to_owned(), false),
        (None, None) if text == " " => ("SP".to_owned(), false),
        (None, None) => (if can_be_drawn { text } else { String::new() }, true),
    }
}
