//! Slips on the way from a code point to UTF-16.

use super::{Slip, first_wrong_digit, is_bare_value, read_as_decimal, spells};
use crate::codec::surrogate::{self, FIRST_PAIRED, HIGH, LOW};
use crate::codec::{Encoding, Endian, Unit};
use crate::explain::Step;
use crate::words::counted;

pub(in crate::quiz) fn in_utf16(unit: &Unit, answer: &[u8]) -> Slip {
    let (value, len) = (unit.value().unwrap_or_default(), unit.bytes().len());
    let (is_pair, is_little) = (len == 4, unit.byte_order() == Some(Endian::Little));
    let first_step = if is_pair { Step::Offset } else { Step::Bits };
    if spells(answer, value, Encoding::UTF_8) {
        return (first_step, "That is the character in UTF-8, and not in UTF-16.".to_owned());
    } else if answer
        .strip_suffix(unit.bytes())
        .is_some_and(|bom| spells(bom, 0xFEFF, unit.encoding()))
    {
        let words = "Your character is right, but a BOM stands before it, and none is wanted.";
        return (Step::ByteOrder, words.to_owned());
    }
    let reversed: Vec<u8> = answer.iter().rev().copied().collect();
    if is_pair && (is_bare_value(answer, value) || is_bare_value(&reversed, value)) {
        let words = "That is the code point itself. Above FFFF it does not fit in a 16-bit unit, so \
                     UTF-16 makes a surrogate pair of it.";
        return (first_step, words.to_owned());
    } else if answer.len() != len {
        let takes = if is_pair {
            "above FFFF takes two 16-bit units"
        } else {
            "up to FFFF takes one 16-bit unit"
        };
        let wrote = counted(answer.len() as u64, "byte");
        return (first_step, format!("A code point {takes}, so {len} bytes. You wrote {wrote}."));
    } else if is_pair && reversed == unit.bytes() {
        let words = "You reversed all four bytes. The order applies within each unit, and the high \
                     surrogate always comes first.";
        return (Step::ByteOrder, words.to_owned());
    }

    let (theirs, swapped) = (code_units(answer, is_little), code_units(answer, !is_little));
    let right = code_units(unit.bytes(), is_little);
    let surrogates = |units: &[u32]| {
        units.iter().filter(|unit| surrogate::is_high(**unit) || surrogate::is_low(**unit)).count()
    };
    if swapped == right {
        let words = if is_little {
            "You put the high byte of a unit first, which is big-endian. LE puts the low byte first."
        } else {
            "You swapped the bytes of each unit. A unit is a number, written with its high digits first."
        };
        (Step::ByteOrder, words.to_owned())
    } else if is_pair {
        // One who slipped earlier may have the order wrong as well, and the earlier slip comes first.
        let units = if surrogates(&swapped) > surrogates(&theirs) { swapped } else { theirs };
        in_pair(value, units[0], units[1])
    } else {
        in_single_unit(value, theirs[0], is_little)
    }
}

fn code_units(bytes: &[u8], is_little: bool) -> Vec<u32> {
    let read = if is_little { u16::from_le_bytes } else { u16::from_be_bytes };
    bytes.as_chunks().0.iter().map(|pair| read(*pair).into()).collect()
}

fn in_single_unit(value: u32, theirs: u32, is_little: bool) -> Slip {
    let digits_swapped = (value & 0x0F0F) << 4 | (value & 0xF0F0) >> 4;
    if is_little && theirs == digits_swapped {
        let words = "You reversed the digits. Only whole bytes change places, and each keeps its two \
                     digits in order.";
        return (Step::ByteOrder, words.to_owned());
    }
    read_as_decimal(value, theirs).unwrap_or_else(|| {
        let digit = first_wrong_digit(value, theirs);
        (
            Step::Bits,
            format!("The unit is the code point itself, and yours is {theirs:04X}. {digit}"),
        )
    })
}

fn in_pair(value: u32, first: u32, second: u32) -> Slip {
    let rest = value - FIRST_PAIRED;
    let halves = |bits: u32| (HIGH + (bits >> 10), LOW + (bits & 0x3FF));
    let ((high, low), theirs) = (halves(rest), (first, second));
    let (top, bottom) = (high - HIGH, low - LOW);
    let (step, words) = if theirs == halves(value) {
        (Step::Offset, "You cut the code point in half as it was. 0x10000 is subtracted first.")
    } else if theirs == halves(value - 10_000) {
        (Step::Offset, "You subtracted ten thousand. The 10000 is in hex: 65,536.")
    } else if theirs == (low, high) {
        (Step::Halves, "Your halves are right, but swapped. The high one, from D800, comes first.")
    } else if theirs == (HIGH + bottom, LOW + top) || theirs == (LOW + top, HIGH + bottom) {
        (
            Step::Halves,
            "You crossed the halves. The top ten bits go with D800, and the bottom ten with DC00.",
        )
    } else if theirs == (top, bottom) {
        (Step::Halves, "You cut the bits correctly, but D800 and DC00 are still to be added.")
    } else if !surrogate::is_high(first) {
        return (
            Step::Halves,
            format!("The first unit lies from D800 to DBFF, and yours is {first:04X}."),
        );
    } else if let Some(spelt) = surrogate::join(first, second) {
        let spelt = spelt - FIRST_PAIRED;
        let digit = first_wrong_digit(rest, spelt);
        return (
            Step::Bits,
            format!("Your pair holds the bits of {spelt:X}, and not of {rest:X}. {digit}"),
        );
    } else {
        return (
            Step::Halves,
            format!("The second unit lies from DC00 to DFFF, and yours is {second:04X}."),
        );
    };
    (step, words.to_owned())
}
