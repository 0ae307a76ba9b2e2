//! The characters panel: a unit a row, with its hex, roles, bit fields, code point and glyph.

use std::ops::Range;

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::marks::Marks;
use super::pen::Pen;
use crate::codec::{CodePoint, FieldKind, Role, Unit};
use crate::tui::app::App;
use crate::tui::page::{GUTTER, Page, Shape, UnitColumns, View, role_words};
use crate::tui::theme::{CURSOR, FAINT, PLAIN, STRONG, Theme};
use crate::tui::{details, prose};
use crate::unicode::{self, Repertoire};

/// Fewer columns than this would cut most names short.
const LEAST_FOR_NAMES: u16 = 20;

pub(super) fn heading(pen: &mut Pen<'_>, columns: UnitColumns) {
    pen.at(GUTTER).put("at", FAINT).at(columns.hex()).put("hex", FAINT);
    if columns.bits() - columns.roles() > 4 {
        pen.at(columns.roles()).put("role", FAINT);
    }
    pen.at(columns.bits()).put("bits", FAINT).at(columns.code()).put("code", FAINT);
    if pen.at(columns.name()).room() >= LEAST_FOR_NAMES {
        pen.put("name", FAINT);
    }
}

/// Where roles are letters, what those on screen stand for: in full, and in case that is too long,
/// only those of the unit under the cursor.
pub(super) fn legends(app: &App) -> Vec<Line<'static>> {
    let (viewport, theme) = (app.viewport(), app.theme);
    let has_letters = |page: &&Page| {
        matches!(page.format.shape, Shape::Characters(UnitColumns { role_words: None, .. }))
    };
    let Some(page) = viewport.page(View::Characters).filter(has_letters) else { return Vec::new() };
    let legend = |units: &[Unit]| {
        let roles = Role::ALL
            .into_iter()
            .filter(|role| units.iter().any(|unit| unit.roles().contains(role)));
        let spans = roles.flat_map(|role| {
            [
                " ".into(),
                Span::styled(role.letter().to_string(), theme.role(role).bold()),
                Span::styled(format!(" {} ", role.in_words()), FAINT),
            ]
        });
        let mut line: Line<'_> = spans.skip(1).collect();
        line.spans.last_mut().and_then(|last| last.content.to_mut().pop());
        line
    };
    let cursor = viewport.cursor();
    [viewport.visible_in(View::Characters), cursor..cursor + 1]
        .map(|bytes| legend(page.units_in(&bytes)))
        .into()
}

pub(super) fn row(
    pen: &mut Pen<'_>,
    columns: UnitColumns,
    page: &Page,
    row: &Range<u64>,
    marks: &Marks,
) {
    let Some(unit) = page.unit_at(row.start) else { return };
    let (theme, digits) = (marks.theme, usize::from(columns.digits));
    marks.gutter(pen, row);
    if row.start == unit.offset() {
        pen.at(GUTTER).put(&format!("{:0digits$X}", row.start), marks.label(&unit.range()));
        meaning(pen, columns, unit, marks);
    }
    let indices = (row.start - unit.offset()) as usize..(row.end - unit.offset()) as usize;
    for (column, index) in (0..).zip(indices.clone()) {
        let (offset, colour) = (unit.offset() + index as u64, marks.colour(unit, index));
        let hex = format!("{:02X}", unit.bytes()[index]);
        pen.at(columns.hex() + column * UnitColumns::HEX_STEP)
            .put(&hex, marks.byte(colour, offset));
        if columns.role_words.is_none() {
            pen.at(columns.roles() + column).put(&unit.roles()[index].letter().to_string(), colour);
        }
        let bit = marks.bit.filter(|_| offset == marks.cursor);
        bits(
            pen.at(columns.bits() + column * UnitColumns::BITS_STEP),
            unit,
            index,
            colour,
            bit,
            theme,
        );
    }
    if columns.role_words.is_some() {
        pen.at(columns.roles());
        for (index, word) in role_words(&unit.roles()[indices.clone()]) {
            let is_ascii = unit.fault().is_none() && unit.value().is_some_and(|value| value < 0x80);
            let colour = if is_ascii { FAINT } else { marks.colour(unit, indices.start + index) };
            pen.put(word, colour).put(" ", PLAIN);
        }
    }
}

fn bits(
    pen: &mut Pen<'_>,
    unit: &Unit,
    index: usize,
    colour: Style,
    cursor: Option<u8>,
    theme: Theme,
) {
    let mut bit = 0;
    for field in unit.fields(index) {
        if bit > 0 {
            pen.put(theme.sign("·", "."), FAINT);
        }
        let style = match field.kind {
            FieldKind::Marker => FAINT,
            FieldKind::Payload { .. } | FieldKind::Opaque => colour.not_bold(),
        };
        for place in (0..field.width).rev() {
            let digit = if field.value >> place & 1 == 1 { "1" } else { "0" };
            pen.put(digit, if cursor == Some(bit) { style.patch(CURSOR) } else { style });
            bit += 1;
        }
    }
}

/// The code, glyph and name columns.
fn meaning(pen: &mut Pen<'_>, columns: UnitColumns, unit: &Unit, marks: &Marks) {
    let theme = marks.theme;
    let (code, style) = match (unit.fault(), unit.value()) {
        (Some(fault), _) => (fault.brief().to_owned(), marks.colour(unit, 0)),
        (None, Some(value)) => (CodePoint(value).to_string(), PLAIN),
        (None, None) => ("shift".to_owned(), theme.role(Role::Shift)),
    };
    pen.at(columns.code()).put(&code, style);
    let has_names = pen.at(columns.name()).room() >= LEAST_FOR_NAMES;
    if has_names {
        pen.line(&Line::styled(details::name(unit), FAINT));
    }
    let (glyph, is_itself) = glyph(unit, theme);
    let style = if is_itself { STRONG } else { style.patch(FAINT) };
    let style = if unit.range().contains(&marks.cursor) { style.patch(CURSOR) } else { style };
    let is_clear_of_code = columns.code() + (code.len() as u16) < columns.glyph();
    if is_clear_of_code && prose::width(&glyph, theme) <= pen.at(columns.glyph()).room() {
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
