//! Slips on the way from a code point to UTF-8.

use super::{Slip, first_wrong_digit, is_bare_value, marker_width, payload_width};
use super::{read_as_decimal, spells};
use crate::codec::{Encoding, Layout, Unit};
use crate::explain::Step;
use crate::quiz::rules::marker;
use crate::words::counted;

pub(in crate::quiz) fn in_utf8(unit: &Unit, answer: &[u8]) -> Slip {
    let (value, len) = (unit.value().unwrap_or_default(), unit.bytes().len());
    let spelt = match Encoding::UTF_8.units(answer).collect::<Vec<_>>()[..] {
        [only] => only.value(),
        _ => None,
    };
    if is_bare_value(answer, value) {
        let words = "Those are the digits of the code point itself. UTF-8 spreads its bits over \
                     bytes that each start with a marker.";
        return (Step::Markers, words.to_owned());
    } else if [Encoding::UTF_16BE, Encoding::UTF_16LE].iter().any(|it| spells(answer, value, *it)) {
        return (Step::Row, "That is the character in UTF-16, and not in UTF-8.".to_owned());
    } else if answer.iter().rev().eq(unit.bytes()) {
        let words = "Your bytes are right, but backwards. In UTF-8 the lead always comes first.";
        return (Step::Hex, words.to_owned());
    } else if let Some(slip) = spelt.and_then(|theirs| read_as_decimal(value, theirs)) {
        return slip;
    } else if answer.len() != len {
        return (Step::Row, wrong_row(value, answer.len()));
    }
    let mut theirs = 0;
    for (index, byte) in answer.iter().enumerate() {
        let (marker, bits) = (marker(len, index), format!("{byte:08b}"));
        if !bits.starts_with(&marker) {
            let role = if index == 0 {
                format!("the lead of {len} bytes")
            } else {
                "a continuation".into()
            };
            let words = format!(
                "Byte {} is {role}, so it starts with {marker}. Your {byte:02X} is {bits}.",
                index + 1
            );
            return (Step::Markers, words);
        }
        let width = 8 - marker_width(unit, index);
        theirs = theirs << width | u32::from(byte & ((1 << width) - 1));
    }
    (Step::Bits, wrong_payload(value, theirs, payload_width(unit)))
}

/// Why `value` does not take `guess` bytes.
pub(in crate::quiz) fn wrong_row(value: u32, guess: usize) -> String {
    let bytes = counted(guess as u64, "byte");
    if guess > 4 {
        return format!("You wrote {bytes}, and no character takes more than 4.");
    }
    let (first, last) = Layout::UTF_8.range(guess).into_inner();
    if value > last {
        let needed = value.ilog2() + 1;
        format!(
            "The row of {bytes} ends at {last:X}: it has room for {} bits, and {value:X} needs {needed}.",
            last.ilog2() + 1
        )
    } else {
        format!(
            "The row of {bytes} starts at {first:X}, above {value:X}. Only the shortest form is allowed."
        )
    }
}

fn wrong_payload(value: u32, theirs: u32, width: u32) -> String {
    if (1..width).any(|shift| u64::from(value) << shift == u64::from(theirs)) {
        format!(
            "Your bits stand too far left. To make {width} bits, the zeros go in front and not behind."
        )
    } else if (1..width).any(|shift| value >> shift == theirs) && theirs > 0 {
        format!(
            "Your bits stand too far right, and the last are lost. Take the {width} bits from the right."
        )
    } else {
        let digit = first_wrong_digit(value, theirs);
        format!("Your markers are right, but the bits between them spell {theirs:X}. {digit}")
    }
}
