//! From a code point to bytes, as a teacher would lay it out on a board.

use super::board::{Board, FIGURES};
use super::line::Step;
use super::ranges::Code;
use super::reading::{by_significance, has_fields, hex, paired_value, payload};
use super::{Line, Tone, punycode, reading};
use crate::codec::{Decoder, Encoding, Endian, FieldKind, Hex, Layout, Unit, surrogate};

/// The steps that write `value` in `encoding`; none if it cannot be spelt there at all.
pub(crate) fn writing(value: u32, encoding: Encoding) -> Vec<Line> {
    let units = spelt(value, encoding);
    let mut board = Board::default();
    match &units[..] {
        [] => {}
        [unit] if has_fields(unit) && encoding.byte_table().is_none() => {
            match (paired_value(unit), encoding.layout()) {
                (Some(value), _) => board.pair(unit, value),
                (None, Some(layout)) if unit.bytes()[0] != 0xC0 => {
                    board.sequence(unit, value, layout);
                }
                (None, _) => board.code_unit(unit),
            }
        }
        [unit] if encoding.byte_table().is_some() => board.page(unit),
        [unit] if punycode::writing(unit, &mut board).is_some() => {}
        _ if let Some(code) = units.iter().find_map(Code::of) => {
            code.writing(&mut board);
            board.switches(&units);
        }
        _ => {
            board.lines.push(
                Line::new(Tone::Plain, "It is written ")
                    .then(all_bytes(&units))
                    .and(Tone::Plain, ", which reads:"),
            );
            board.lines.extend(units.iter().flat_map(reading));
        }
    }
    board.lines
}

/// The units of `value` by itself, as they would stand in the middle of a text.
pub(super) fn spelt(value: u32, encoding: Encoding) -> Vec<Unit> {
    let bytes = encoding.spell(value).unwrap_or_default();
    Decoder::at(encoding, 4).units(&bytes).collect()
}

fn all_bytes(units: &[Unit]) -> Line {
    let bytes: Vec<u8> = units.iter().flat_map(Unit::bytes).copied().collect();
    Line::new(Tone::Result, Hex(&bytes))
}

impl Board {
    /// The way of a single-byte page, whose chart has 16 rows of 16.
    fn page(&mut self, unit: &Unit) {
        let (byte, name) = (unit.bytes()[0], unit.encoding().name());
        let found =
            Line::new(Tone::Result, format_args!("row {:X}, column {:X}", byte >> 4, byte & 0xF));
        self.write("Look it up", found.and(Tone::Plain, format_args!(" of {name}'s table")));
        self.write("Join the two digits", hex(unit, [0]));
        if unit.value() == Some(byte.into()) {
            self.comment("Here the byte is the code point itself.");
        }
    }

    /// Ends the working of a code with any switches that must stand around it.
    fn switches(&mut self, units: &[Unit]) {
        let shifts = units.iter().filter(|unit| unit.value().is_none());
        for (words, shift) in ["Switch before it", "Switch back after"].into_iter().zip(shifts) {
            self.write(words, Line::new(Tone::Role(shift.roles()[0]), Hex(shift.bytes())));
            self.comment(&shift.working().concat());
        }
        self.write("Read off the hex", all_bytes(units));
        let text = units[0].encoding().encode(" ").unwrap_or_default();
        if let [opening @ .., _] = &text[..]
            && !opening.is_empty()
        {
            self.comment(&format!("A whole text also opens with {}, once.", Hex(opening)));
        }
    }

    /// UTF-8's way.
    fn sequence(&mut self, unit: &Unit, value: u32, layout: &Layout) {
        let len = unit.bytes().len();
        self.step(Step::Row, &format!("Pick the row that holds {value:X}"), Line::default());
        for row in 1..=len.max(4) {
            let (first, mut last) = layout.range(row).into_inner();
            if value <= char::MAX as u32 {
                last = last.min(char::MAX as u32);
            }
            let (arrow, tone) = if row == len { (">", Tone::Result) } else { (" ", Tone::Faint) };
            let mut line = Line::new(tone, format_args!(" {arrow} {first:X}-{last:X}"));
            line.pad_to(FIGURES - 1 - usize::from(len == 6));
            let lead = if row == 1 { "0".to_owned() } else { "1".repeat(row) + "0" };
            line.push(tone, format_args!(" {lead:x<8}{}", " 10xxxxxx".repeat(row - 1)));
            self.lines.push(line.at(Step::Row));
        }
        let bits = payload(unit);
        let count = bits.to_string().replace(' ', "").len();
        self.step(Step::Bits, &format!("Write it in {count} bits"), bits);
        self.step(Step::Markers, "Lay out the markers", fields(unit, false));
        self.step(Step::Payload, "Fill in the bits", fields(unit, true));
        self.read_off(unit);
    }

    /// UTF-16's way above U+FFFF, which CESU-8 borrows.
    fn pair(&mut self, unit: &Unit, value: u32) {
        let ([high, low], rest) = (surrogate::split(value), value - surrogate::FIRST_PAIRED);
        let (top, bottom) = (high - surrogate::HIGH, low - surrogate::LOW);
        let sum = |sum: String, result: u32, digits: usize| {
            Line::new(Tone::Plain, sum).and(Tone::Result, format_args!("0x{result:0digits$X}"))
        };
        self.step(
            Step::Offset,
            "Subtract 0x10000",
            sum(format!("0x{value:X} - 0x10000 = "), rest, 1),
        );
        self.step(Step::Bits, "Write it in 20 bits", payload(unit));
        let halves = sum(format!("{top:010b} = "), top, 3).then(sum(
            format!(" and {bottom:010b} = "),
            bottom,
            3,
        ));
        self.step(Step::Halves, "Cut the bits in half", halves);
        let added = sum(format!("0xD800 + 0x{top:03X} = "), high, 4).then(sum(
            format!(" and 0xDC00 + 0x{bottom:03X} = "),
            low,
            4,
        ));
        self.step(Step::Halves, "Make the surrogates", added);
        let each =
            if unit.byte_order().is_some() { "The same, in bits" } else { "Give each 3 bytes" };
        self.step(Step::Payload, each, fields(unit, true));
        self.read_off(unit);
        if unit.byte_order().is_some() {
            let by_bits = format!(
                "The Unicode Standard gives these steps as one pattern: 000uuuuu xxxxxxyy yyyyyyyy \
                 becomes 110110ww wwxxxxxx 110111yy yyyyyyyy, where wwww is uuuuu minus 1. Here \
                 uuuuu is {:05b}, so wwww is {:04b}.",
                value >> 16,
                rest >> 16
            );
            self.lines.extend(Line::wrapped(Tone::Faint, &by_bits));
        }
    }

    /// A value that is simply written out.
    fn code_unit(&mut self, unit: &Unit) {
        self.step(
            Step::Bits,
            &format!("Write it in {} bits", 8 * unit.bytes().len()),
            fields(unit, true),
        );
        self.read_off(unit);
    }

    fn read_off(&mut self, unit: &Unit) {
        self.step(Step::Hex, "Read off the hex", hex(unit, by_significance(unit)));
        if unit.byte_order() == Some(Endian::Little) {
            self.step(Step::ByteOrder, "Put low bytes first", hex(unit, 0..unit.bytes().len()));
        }
    }
}

/// The bytes in bits, most significant first, with an `x` for each payload bit unless `filled`.
fn fields(unit: &Unit, filled: bool) -> Line {
    let mut line = Line::default();
    for index in by_significance(unit) {
        line.push(Tone::Plain, if line.width() > 0 { " " } else { "" });
        for field in unit.fields(index) {
            match field.kind {
                FieldKind::Marker => line.push(Tone::Marker, field),
                _ if filled => line.push(Tone::Payload(index), field),
                _ => line.push(Tone::Payload(index), "x".repeat(field.width.into())),
            }
        }
    }
    line
}
