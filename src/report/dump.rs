//! A unit a line, as text or as JSON.
//!
//! All of a line but its offset follows from the unit's bytes and meaning, and real text uses few
//! distinct characters. So that part is made once and kept.

use std::io::{self, Write};

use anstyle::Style;
use serde_json::{Value, json};

use super::style::{self, ERROR, FAINT, HEADING, PLAIN};
use crate::codec::{CodePoint, Encoding, FieldKind, Hex, Meaning, Unit};
use crate::unicode::{self, Repertoire};

const KEPT_LINES: usize = 1 << 14;
const CODE_WIDTH: usize = 8;
const NAME_WIDTH: usize = 34;
/// The offset, the glyph and the gaps.
const OTHER_COLUMNS: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Text(Look),
    JsonLines,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Look {
    pub(crate) colour: bool,
    pub(crate) repertoire: Repertoire,
    /// The width of the terminal, if there is one. A narrow one gets no names.
    pub(crate) columns: Option<usize>,
}

/// Turns units into lines.
pub(crate) struct Dump {
    format: Format,
    /// The bytes that the columns have room for. A longer unit pushes its own line out.
    room: usize,
    /// Direct-mapped: each slot has the last unit that hashed there, and the rest of its line.
    kept: Vec<Option<Box<(Unit, String)>>>,
}

impl Dump {
    pub(crate) fn new(format: Format, encoding: Encoding) -> Self {
        let room = if encoding.byte_table().is_some() { 1 } else { 4 };
        Self { format, room, kept: vec![None; KEPT_LINES] }
    }

    /// Writes the column headings under `title`, which is safe to print. JSON has neither.
    pub(crate) fn heading(&self, title: &str, out: &mut impl Write) -> io::Result<()> {
        let Format::Text(look) = self.format else { return Ok(()) };
        let (mut line, [hex, role, bits]) = (Line::new(look.colour), self.widths());
        let name =
            if self.has_names(look) { format!("{:NAME_WIDTH$} ", "name") } else { String::new() };
        line.push(HEADING, title);
        line.push(PLAIN, "\n");
        let columns = format!(
            "offset    {:hex$} {:role$} {:bits$} {:CODE_WIDTH$} {name}glyph",
            "hex", "role", "bits", "code"
        );
        line.push(FAINT, &columns);
        writeln!(out, "{}", line.text)
    }

    #[inline]
    pub(crate) fn unit(&mut self, unit: &Unit, out: &mut Vec<u8>) {
        match self.format {
            Format::Text(_) => push_hex_offset(unit.offset(), out),
            Format::JsonLines => drop(write!(out, "{{\"offset\":{},", unit.offset())),
        }
        let seed = unit.value().unwrap_or(u32::from(unit.bytes()[0]) << 6) as usize;
        let slot = (seed ^ seed >> 14) % KEPT_LINES;
        let fits = |(kept, _): &(Unit, String)| {
            // A fault's reason may depend on the decoder's state, or on where it stands.
            kept.meaning() == unit.meaning()
                && kept.bytes() == unit.bytes()
                && (unit.fault().is_none() || kept.reason() == unit.reason())
        };
        match &self.kept[slot] {
            Some(kept) if fits(kept) => out.extend_from_slice(kept.1.as_bytes()),
            _ => {
                let rest = match self.format {
                    Format::Text(look) => self.text(unit, look),
                    Format::JsonLines => json_line(unit),
                };
                out.extend_from_slice(rest.as_bytes());
                self.kept[slot] = Some(Box::new((*unit, rest)));
            }
        }
    }

    fn widths(&self) -> [usize; 3] {
        [(3 * self.room - 1).max(3), 4, 10 * self.room - 1]
    }

    fn has_names(&self, look: Look) -> bool {
        let needed = self.widths().iter().sum::<usize>() + CODE_WIDTH + NAME_WIDTH + OTHER_COLUMNS;
        look.columns.is_none_or(|columns| columns >= needed)
    }

    fn text(&self, unit: &Unit, look: Look) -> String {
        let Look { colour, repertoire, .. } = look;
        let (mut line, [hex, role, bits]) = (Line::new(colour), self.widths());
        let role_style = |role| if unit.fault().is_some() { ERROR } else { style::role(role) };
        for (byte, role) in unit.bytes().iter().zip(unit.roles()) {
            line.push(PLAIN, " ");
            line.push(role_style(*role), &format!("{byte:02X}"));
        }
        line.next_column(1 + hex);
        for role in unit.roles() {
            line.push(role_style(*role), &role.letter().to_string());
        }
        line.next_column(role);
        let dot = if repertoire == Repertoire::Ascii { "." } else { "·" };
        for index in 0..unit.bytes().len() {
            for (position, field) in unit.fields(index).enumerate() {
                line.push(
                    FAINT,
                    if position > 0 {
                        dot
                    } else if index > 0 {
                        " "
                    } else {
                        ""
                    },
                );
                let style = match field.kind {
                    FieldKind::Marker => FAINT,
                    FieldKind::Payload { .. } => style::payload(index),
                    FieldKind::Opaque => PLAIN,
                };
                line.push(style, &field.to_string());
            }
        }
        line.next_column(bits);
        line.meaning(unit, repertoire, self.has_names(look));
        line.text + "\n"
    }
}

/// A line in the making, which knows its width apart from its styles.
struct Line {
    text: String,
    colour: bool,
    width: usize,
    /// Where the current column would start had no earlier one overflowed.
    column: usize,
}

impl Line {
    const fn new(colour: bool) -> Self {
        Self { text: String::new(), colour, width: 0, column: 0 }
    }

    fn push(&mut self, style: Style, text: &str) {
        self.width += text.chars().count();
        if self.colour && !text.is_empty() {
            self.text += &style::paint(style, text);
        } else {
            self.text += text;
        }
    }

    /// Ends a column that is `width` wide.
    fn next_column(&mut self, width: usize) {
        self.column += width + 1;
        self.push(PLAIN, &" ".repeat(self.column.saturating_sub(self.width).max(1)));
    }

    /// The code, name and glyph columns.
    fn meaning(&mut self, unit: &Unit, repertoire: Repertoire, has_names: bool) {
        if let (Some(fault), Some(reason)) = (unit.fault(), unit.reason()) {
            return self.push(ERROR, &format!("{}: {reason}", fault.name()));
        }
        let Some(value) = unit.value() else {
            self.push(PLAIN, "shift");
            self.next_column(CODE_WIDTH);
            return self.push(PLAIN, &unit.working().join("; "));
        };
        self.push(PLAIN, &CodePoint(value).to_string());
        self.next_column(CODE_WIDTH);
        let (name, glyph) = match unit.meaning() {
            Meaning::Bom => ("BYTE ORDER MARK".to_owned(), unicode::glyph(value, repertoire)),
            Meaning::Pair(first, second) => {
                let both = format!("{first}{second}");
                let glyph = unicode::glyphs(&both, repertoire).map(|glyph| glyph.shown).collect();
                (format!("{} + {}", unicode::name(value), unicode::name(second.into())), glyph)
            }
            _ => (unicode::name(value), unicode::glyph(value, repertoire)),
        };
        if !has_names {
            return self.push(HEADING, &glyph);
        }
        self.push(PLAIN, &name);
        if value != u32::from(b' ') {
            self.next_column(NAME_WIDTH);
            self.push(HEADING, &glyph);
        }
    }
}

/// At least eight digits and a space. `write!` would cost more than the rest of the line.
fn push_hex_offset(offset: u64, out: &mut Vec<u8>) {
    let mut digits = [b' '; 17];
    let len = (offset.max(1).ilog2() as usize / 4 + 1).max(8);
    for (place, digit) in digits[..16].iter_mut().rev().take(len).enumerate() {
        *digit = b"0123456789ABCDEF"[(offset >> (4 * place)) as usize & 15];
    }
    out.extend_from_slice(&digits[16 - len..]);
}

/// Every field but the offset, and the closing brace.
fn json_line(unit: &Unit) -> String {
    let bits = (0..unit.bytes().len()).map(|index| {
        unit.fields(index).map(|field| field.to_string()).collect::<Vec<_>>().join(" ")
    });
    let code_points: Vec<u32> = match unit.meaning() {
        Meaning::Pair(first, second) => vec![first.into(), second.into()],
        _ => unit.value().into_iter().collect(),
    };
    let object = json!({
        "hex": Hex(unit.bytes()).to_string(),
        "roles": unit.roles().iter().map(|role| role.name()).collect::<Value>(),
        "text": unit.chars().collect::<String>(),
        "fault": unit.fault().map(crate::codec::Fault::name),
        "reason": unit.reason(),
        "code_points": code_points,
        "bits": bits.collect::<Value>(),
    });
    super::json::line(&object).split_off(1)
}
