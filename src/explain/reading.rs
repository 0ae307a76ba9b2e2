//! From bytes to a code point: strip the markers, join the payloads.

use super::line::Step;
use super::ranges::Code;
use super::{Line, Tone, WIDTH, punycode};
use crate::codec::{Endian, Fault, FieldKind, Hex, Meaning, Role, Unit, surrogate};

/// The working for one unit, most important first. For a fault it opens with the reason.
pub(crate) fn reading(unit: &Unit) -> Vec<Line> {
    reading_within(unit, WIDTH)
}

/// As [`reading`], with the words wrapped to `width` columns. The bits cannot be wrapped.
pub(crate) fn reading_within(unit: &Unit, width: usize) -> Vec<Line> {
    let wrapped = |tone, text: &str| Line::wrapped_to(width, tone, text);
    let mut lines = Vec::new();
    if let (Some(fault), Some(reason)) = (unit.fault(), unit.reason()) {
        lines.extend(wrapped(Tone::Fault, &format!("{}: {reason}", fault.name())));
    }
    let code = Code::of(unit);
    if has_fields(unit) {
        lines.extend(swap(unit, width).map(|line| line.at(Step::ByteOrder)));
        let (columns, left_over) = columns(unit, width);
        lines.extend(columns);
        lines.extend(joined(unit, width));
        lines.extend(left_over.into_iter().flat_map(|remark| wrapped(Tone::Faint, &remark)));
    } else {
        lines.extend(whole_bytes(unit, code.as_ref(), width));
        lines.extend(code.iter().flat_map(|code| code.reading(width)));
        lines.extend(punycode::reading(unit, width));
    }
    for step in unit.working() {
        lines.extend(wrapped(Tone::Plain, &step));
    }
    lines.extend(code.and_then(|code| code.why()).iter().flat_map(|why| wrapped(Tone::Faint, why)));
    if let Some(state) = unit.state_in_words() {
        lines.extend(wrapped(Tone::Faint, &format!("state before: {state}")));
    }
    lines.extend(remark(unit).into_iter().flat_map(|remark| wrapped(Tone::Faint, &remark)));
    lines
}

pub(super) fn has_fields(unit: &Unit) -> bool {
    unit.fields(0).all(|field| field.kind != FieldKind::Opaque)
}

/// The indices of the unit's bytes, most significant first.
pub(super) fn by_significance(unit: &Unit) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..unit.bytes().len()).collect();
    if unit.byte_order() == Some(Endian::Little) {
        indices.chunks_mut(unit.encoding().unit_width()).for_each(<[usize]>::reverse);
    }
    indices
}

/// The payload bits in fours, highest first, each in the tone of the byte it came from.
pub(super) fn payload(unit: &Unit) -> Line {
    let mut line = Line::default();
    for index in by_significance(unit) {
        for field in unit.fields(index) {
            let FieldKind::Payload { lowest } = field.kind else { continue };
            for bit in (0..field.width).rev() {
                let starts_a_four = (lowest + bit) % 4 == 3 && line.width() > 0;
                line.push(Tone::Plain, if starts_a_four { " " } else { "" });
                line.push(Tone::Payload(index), field.value >> bit & 1);
            }
        }
    }
    line
}

/// The bytes in `order`, each in the tone of its payload.
pub(super) fn hex(unit: &Unit, order: impl IntoIterator<Item = usize>) -> Line {
    let byte = |index| Line::new(Tone::Payload(index), Hex(&[unit.bytes()[index]]));
    Line::joined(order.into_iter().map(byte), " ")
}

/// The code point of a unit that is a surrogate pair.
pub(super) fn paired_value(unit: &Unit) -> Option<u32> {
    let is_pair =
        unit.roles().contains(&Role::HighSurrogate) && unit.roles().contains(&Role::LowSurrogate);
    unit.value().filter(|_| is_pair)
}

fn swap(unit: &Unit, width: usize) -> Option<Line> {
    let worded = |words: &str| {
        hex(unit, 0..unit.bytes().len())
            .and(Tone::Faint, words)
            .then(hex(unit, by_significance(unit)))
    };
    (unit.byte_order()? == Endian::Little).then(|| {
        let long = worded(" is little-endian, low byte first: swap to ");
        if long.width() <= width { long } else { worded(" is little-endian: swap to ") }
    })
}

/// Each byte over its bits, over its payload alone; and a remark that had no room beside them.
fn columns(unit: &Unit, width: usize) -> (Vec<Line>, Option<String>) {
    let (mut bytes, mut bits, mut payloads) = (Line::default(), Line::default(), Line::default());
    let mut column = 0;
    // The top bytes of a 32-bit surrogate are zeros, and eight columns would not fit.
    let is_padding = |index: &usize| {
        unit.bytes().len() == 8 && unit.fields(*index).all(|field| field.kind == FieldKind::Marker)
    };
    let indices: Vec<_> =
        by_significance(unit).into_iter().filter(|index| !is_padding(index)).collect();
    for group in indices.chunk_by(|one, next| share_a_name(unit, *one, *next)) {
        bytes.pad_to(column);
        bytes = bytes.then(named_bytes(unit, group));
        for &index in group {
            bits.pad_to(column);
            for (position, field) in unit.fields(index).enumerate() {
                bits.push(Tone::Plain, if position > 0 { " " } else { "" });
                if field.kind == FieldKind::Marker {
                    bits.push(Tone::Marker, field);
                } else {
                    payloads.pad_to(bits.width());
                    payloads.push(Tone::Payload(index), field);
                    bits.push(Tone::Payload(index), field);
                }
            }
            column = bits.width() + 2;
        }
        column = column.max(bytes.width() + 2);
    }
    let (column, announcement) = (bits.width() + 2, announcement(unit));
    let left_over = (!bits.remark(column, &announcement, width)).then_some(announcement);
    let (bytes, bits) = (bytes.at(Step::Markers), bits.at(Step::Markers));
    let has_markers = bits.spans.iter().any(|span| span.tone == Tone::Marker);
    if !has_markers || unit.value().is_none() || unit.bytes().len() == 1 {
        return (vec![bytes, bits], left_over);
    }
    payloads.remark(column, "markers stripped", width);
    (vec![bytes, bits, payloads.at(Step::Payload)], left_over)
}

/// The bytes of a surrogate, or of a 16- or 32-bit unit, are named together.
fn share_a_name(unit: &Unit, one: usize, next: usize) -> bool {
    let role = unit.roles()[one];
    let is_surrogate = matches!(role, Role::HighSurrogate | Role::LowSurrogate);
    role == unit.roles()[next] && (is_surrogate || unit.byte_order().is_some())
}

/// Bytes that have one role, and the name of that role.
fn named_bytes(unit: &Unit, indices: &[usize]) -> Line {
    let role = unit.roles()[indices[0]];
    let is_crowded = role == Role::Continuation && unit.bytes().len() > 3;
    let name = if is_crowded { "cont." } else { role.in_words() };
    if unit.fault().is_some() {
        let bytes: Vec<u8> = indices.iter().map(|index| unit.bytes()[*index]).collect();
        return Line::new(Tone::Role(Role::Invalid), format_args!("{} {name}", Hex(&bytes)));
    }
    let tone = if indices.len() == 1 { Tone::Payload(indices[0]) } else { Tone::Plain };
    hex(unit, indices.iter().copied()).and(tone, format_args!(" {name}"))
}

/// What the first marker says.
fn announcement(unit: &Unit) -> String {
    let Some(marker) = unit.fields(0).find(|field| field.kind == FieldKind::Marker) else {
        let is_half = matches!(unit.roles()[0], Role::HighSurrogate | Role::LowSurrogate);
        return if is_half { HALVES } else { "no markers: every bit counts" }.to_owned();
    };
    match marker.width {
        _ if unit.byte_order().is_some() => HALVES.to_owned(),
        1 => "0 says that this byte stands alone".to_owned(),
        2 => "10 marks a continuation".to_owned(),
        8 => String::new(),
        width => format!("{marker} announces {} bytes", width - 1),
    }
}

const HALVES: &str = "110110 marks high, 110111 low";

fn joined(unit: &Unit, width: usize) -> Vec<Line> {
    let Some(value) = unit.value() else { return Vec::new() };
    let bits = Line::new(Tone::Faint, "joined: ").then(payload(unit)).at(Step::Bits);
    let result =
        |line: Line| line.and(Tone::Plain, " = ").and(Tone::Result, format_args!("0x{value:X}"));
    if let Some(value) = paired_value(unit) {
        let ([high, low], rest) = (surrogate::split(value), value - surrogate::FIRST_PAIRED);
        let start = Line::new(Tone::Faint, "pairs start at 0x10000: ").at(Step::Offset);
        let formula = format!("or: 0x10000 + (0x{high:04X}-0xD800)*0x400 + (0x{low:04X}-0xDC00)");
        let steps = vec![
            bits.and(Tone::Plain, format_args!(" = 0x{rest:X}")),
            result(start.and(Tone::Plain, format_args!("0x10000 + 0x{rest:X}"))),
        ];
        return [steps, Line::wrapped_to(width, Tone::Faint, &formula)].concat();
    }
    // In a 16-bit half the payload is ten bits of a pair, and not the value of the half.
    let is_half = unit.byte_order().is_some() && unit.fault() == Some(Fault::LoneSurrogate);
    if is_half { Vec::new() } else { vec![result(bits)] }
}

/// For an encoding without bit fields: each byte over its eight bits, over the range that it is in.
fn whole_bytes(unit: &Unit, code: Option<&Code<'_>>, width: usize) -> Vec<Line> {
    const MOST_COLUMNS: usize = 6;
    if unit.bytes().len() > MOST_COLUMNS {
        return vec![Line::new(Tone::Role(unit.roles()[0]), Hex(unit.bytes()))];
    }
    let (mut bytes, mut bits, mut column) = (Line::default(), Line::default(), 0);
    let mut runs = Line::default();
    let indices: Vec<usize> = (0..unit.bytes().len()).collect();
    for group in indices.chunk_by(|one, next| share_a_name(unit, *one, *next)) {
        bytes.pad_to(column);
        bytes = bytes.then(named_bytes(unit, group));
        for &index in group {
            let tone = if unit.fault().is_some() { Tone::Plain } else { Tone::Payload(index) };
            bits.pad_to(column);
            bits.push(tone, format_args!("{:08b}", unit.bytes()[index]));
            runs.pad_to(column);
            runs.push(Tone::Plain, code.map(|code| code.run_of(index)).unwrap_or_default());
            column = bits.width() + 2;
        }
        column = column.max(bytes.width() + 2);
    }
    let Some(code) = code else { return vec![bytes, bits] };
    runs.remark(bits.width() + 2, code.holds(), width);
    vec![bytes, bits, runs]
}

fn remark(unit: &Unit) -> Option<String> {
    match (unit.meaning(), unit.byte_order()) {
        (Meaning::Bom, Some(order)) => {
            let order = if order == Endian::Big { "big-endian" } else { "little-endian" };
            Some(format!(
                "A byte order mark: it reads as FEFF only in {order} order. It is not text."
            ))
        }
        (Meaning::Bom, None) => Some(format!(
            "A signature: it marks the input as {}. It is not text.",
            unit.encoding().name()
        )),
        (Meaning::Value(0xFFFE), Some(_)) if unit.offset() == 0 => Some(
            "FFFE at the start is a byte order mark read backwards: try the other byte order."
                .to_owned(),
        ),
        _ => None,
    }
}
