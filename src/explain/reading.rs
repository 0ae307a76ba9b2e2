//! From bytes to a code point: strip the markers, join the payloads.

use super::{Line, Tone};
use crate::codec::{Endian, Fault, FieldKind, Hex, Meaning, Role, Unit, surrogate};

/// The working for one unit, most important first. For a fault it opens with the reason.
pub(crate) fn reading(unit: &Unit) -> Vec<Line> {
    let mut lines = Vec::new();
    if let (Some(fault), Some(reason)) = (unit.fault(), unit.reason()) {
        lines.extend(Line::wrapped(Tone::Fault, &format!("{}: {reason}", fault.name())));
    }
    if has_fields(unit) {
        lines.extend(swap(unit));
        lines.extend(columns(unit));
        lines.extend(joined(unit));
    } else {
        lines.extend(whole_bytes(unit));
    }
    for step in unit.working() {
        lines.extend(Line::wrapped(Tone::Plain, &step));
    }
    if let Some(state) = unit.state_in_words() {
        lines.push(Line::new(Tone::Faint, "state before: ").and(Tone::Plain, state));
    }
    lines.extend(remark(unit).into_iter().flat_map(|remark| Line::wrapped(Tone::Faint, &remark)));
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
    order.into_iter().fold(Line::default(), |line, index| {
        let gap = if line.width() > 0 { " " } else { "" };
        line.and(Tone::Plain, gap).and(Tone::Payload(index), Hex(&[unit.bytes()[index]]))
    })
}

/// The code point of a unit that is a surrogate pair.
pub(super) fn paired_value(unit: &Unit) -> Option<u32> {
    let is_pair =
        unit.roles().contains(&Role::HighSurrogate) && unit.roles().contains(&Role::LowSurrogate);
    unit.value().filter(|_| is_pair)
}

fn swap(unit: &Unit) -> Option<Line> {
    (unit.byte_order()? == Endian::Little).then(|| {
        let words =
            if unit.bytes().len() > 4 { ": swap to " } else { ", low byte first: swap to " };
        hex(unit, 0..unit.bytes().len())
            .and(Tone::Faint, format_args!(" is little-endian{words}"))
            .then(hex(unit, by_significance(unit)))
    })
}

/// Each byte over its bits, over its payload alone.
fn columns(unit: &Unit) -> Vec<Line> {
    let (mut bytes, mut bits, mut payloads) = (Line::default(), Line::default(), Line::default());
    let mut column = 0;
    // The top bytes of a 32-bit surrogate are zeros, and eight columns would not fit.
    let is_padding = |index: &usize| {
        unit.bytes().len() == 8 && unit.fields(*index).all(|field| field.kind == FieldKind::Marker)
    };
    for index in by_significance(unit).into_iter().filter(|index| !is_padding(index)) {
        bytes.pad_to(column);
        bytes = bytes.then(named_byte(unit, index));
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
        column = bytes.width().max(bits.width()) + 2;
    }
    let column = bits.width() + 2;
    bits.remark(column, &announcement(unit));
    let has_markers = bits.spans.iter().any(|span| span.tone == Tone::Marker);
    if !has_markers || unit.value().is_none() || unit.bytes().len() == 1 {
        return vec![bytes, bits];
    }
    payloads.remark(column, "markers stripped");
    vec![bytes, bits, payloads]
}

fn named_byte(unit: &Unit, index: usize) -> Line {
    let role = unit.roles()[index];
    let roomy = unit.bytes().len() <= 3;
    let name = match role {
        Role::Continuation if !roomy => "cont.",
        Role::HighSurrogate => "high",
        Role::LowSurrogate => "low",
        Role::CodeUnit => "unit",
        Role::Bom => "BOM",
        _ => role.name(),
    };
    Line::new(Tone::Role(role), format_args!("{:02X} {name}", unit.bytes()[index]))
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

const HALVES: &str = "110110 is high, 110111 low";

fn joined(unit: &Unit) -> Vec<Line> {
    let Some(value) = unit.value() else { return Vec::new() };
    let bits = Line::new(Tone::Faint, "joined: ").then(payload(unit));
    let result =
        |line: Line| line.and(Tone::Plain, " = ").and(Tone::Result, format_args!("0x{value:X}"));
    if let Some(value) = paired_value(unit) {
        let ([high, low], rest) = (surrogate::split(value), value - surrogate::FIRST_PAIRED);
        let (top, bottom) = (high - surrogate::HIGH, low - surrogate::LOW);
        let arithmetic = format!(
            "{high:04X} - D800 = {top:03X}, {low:04X} - DC00 = {bottom:03X}; \
             {top:03X} * 400 + {bottom:03X} + 10000 = {value:X}"
        );
        let plane = format!(
            "by bits: the first four, {:04b}, plus 1 are the plane: {}",
            rest >> 16,
            value >> 16
        );
        return vec![
            result(bits.and(Tone::Plain, format_args!(" = 0x{rest:X}, + 0x10000"))),
            Line::new(Tone::Plain, arithmetic),
            Line::new(Tone::Faint, plane),
        ];
    }
    // In a 16-bit half the payload is ten bits of a pair, and not the value of the half.
    let is_half = unit.byte_order().is_some() && unit.fault() == Some(Fault::LoneSurrogate);
    if is_half { Vec::new() } else { vec![result(bits)] }
}

/// For an encoding without bit fields: each byte over its eight bits.
fn whole_bytes(unit: &Unit) -> Vec<Line> {
    const MOST_COLUMNS: usize = 6;
    if unit.bytes().len() > MOST_COLUMNS {
        return vec![Line::new(Tone::Role(unit.roles()[0]), Hex(unit.bytes()))];
    }
    let (mut bytes, mut bits, mut column) = (Line::default(), Line::default(), 0);
    for (index, byte) in unit.bytes().iter().enumerate() {
        bytes.pad_to(column);
        bytes = bytes.then(named_byte(unit, index));
        bits.pad_to(column);
        bits.push(Tone::Plain, format_args!("{byte:08b}"));
        column = bytes.width().max(bits.width()) + 2;
    }
    vec![bytes, bits]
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
