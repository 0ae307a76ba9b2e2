//! From a wrong answer in hex to the step at which it went wrong, and a sentence that says how.
//!
//! Each function is given an answer that is known to be wrong. It tries the well-known slips, and
//! otherwise works the answer backwards to the first figure that differs from the right one.

mod reading;
mod utf16;
mod utf8;

use super::Mistake;
use super::notation::number;
use crate::codec::{Encoding, Hex, Unit};
use crate::explain::Step;
pub(super) use reading::in_reading;
pub(super) use utf8::{in_utf8, wrong_row};
pub(super) use utf16::in_utf16;

type Slip = (Step, String);

/// `answer` should have been the first byte of the fault among `units`.
pub(super) fn in_locating(units: &[Unit], answer: &[u8]) -> Result<Mistake, String> {
    let &[byte] = answer else { return Err("Type just one byte: two hex digits.".to_owned()) };
    let holders = units.iter().enumerate().filter(|(_, unit)| unit.bytes().contains(&byte));
    let (index, unit) = holders
        .max_by_key(|(_, unit)| unit.fault().is_some())
        .ok_or_else(|| format!("{byte:02X} is not among the bytes. Type one of them."))?;
    let (bytes, lead, len) = (Hex(unit.bytes()), unit.bytes()[0], unit.bytes().len());
    let words = if unit.fault().is_some() {
        format!(
            "{byte:02X} is part of the broken character, but that starts earlier, at {lead:02X}."
        )
    } else {
        format!(
            "{byte:02X} is part of {bytes}, which is whole: {lead:02X} announces {len} bytes, and all are there."
        )
    };
    Ok(Mistake { lines: index..index + 1, words })
}

/// Whether `answer` is `value` in `encoding`.
fn spells(answer: &[u8], value: u32, encoding: Encoding) -> bool {
    encoding.encode_value(value).is_some_and(|bytes| bytes == answer)
}

/// Whether `answer` is the digits of the code point, cut into bytes.
fn is_bare_value(answer: &[u8], value: u32) -> bool {
    answer.len() <= 4 && number(answer) == u64::from(value)
}

/// The slip of one who took the digits of `value` for a decimal number, if they came to `theirs`.
fn read_as_decimal(value: u32, theirs: u32) -> Option<Slip> {
    let words = format!(
        "You read {value:X} as a decimal number. A code point is in hex, so each digit is four bits."
    );
    (format!("{value:X}").parse() == Ok(theirs) && theirs != value).then_some((Step::Bits, words))
}

/// Names the highest hex digit in which two different numbers differ.
fn first_wrong_digit(right: u32, theirs: u32) -> String {
    let place = (right ^ theirs).checked_ilog2().unwrap_or(0) / 4;
    let [wanted, found] = [right, theirs].map(|value| value >> (4 * place) & 0xF);
    let which = match place {
        0 => "The last digit".to_owned(),
        _ => format!("Digit {} from the right", place + 1),
    };
    format!("{which} should be {wanted:X} ({wanted:04b}), and yours is {found:X} ({found:04b}).")
}

/// The bits of the code point in `unit`.
fn payload_width(unit: &Unit) -> u32 {
    (0..unit.bytes().len()).map(|index| u32::from(8 - marker_width(unit, index))).sum()
}

fn marker_width(unit: &Unit, index: usize) -> u8 {
    let markers = unit.fields(index).filter(|field| field.kind == crate::codec::FieldKind::Marker);
    markers.map(|field| field.width).sum()
}
