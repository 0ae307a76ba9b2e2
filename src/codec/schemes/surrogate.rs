//! Surrogate arithmetic, which UTF-16 lends to several other forms.

use crate::codec::CodePoint;

/// The first code point that takes a pair.
pub(crate) const FIRST_PAIRED: u32 = 0x1_0000;
pub(crate) const HIGH: u32 = 0xD800;
pub(crate) const LOW: u32 = 0xDC00;

pub(crate) const fn is_high(value: u32) -> bool {
    value & !0x3FF == HIGH
}

pub(crate) const fn is_low(value: u32) -> bool {
    value & !0x3FF == LOW
}

/// The code point of two values, if they are a pair.
pub(crate) const fn join(high: u32, low: u32) -> Option<u32> {
    if is_high(high) && is_low(low) {
        Some(FIRST_PAIRED + ((high - HIGH) << 10) + (low - LOW))
    } else {
        None
    }
}

/// The pair for a code point from U+10000 to U+10FFFF.
pub(crate) const fn split(value: u32) -> [u32; 2] {
    let bits = value - FIRST_PAIRED;
    [HIGH + (bits >> 10), LOW + (bits & 0x3FF)]
}

/// The 16-bit units of a character.
pub(super) fn code_units(character: char) -> impl Iterator<Item = u16> {
    let mut units = [0; 2];
    let len = character.encode_utf16(&mut units).len();
    units.into_iter().take(len)
}

/// The reason for a lone half.
pub(super) fn lone(half: u32) -> String {
    if let (Some(first), Some(last)) = (join(half, LOW), join(half, LOW + 0x3FF)) {
        format!(
            "{half:04X} is the first half of a surrogate pair, for a character from {} to {}, and \
             no second half (DC00 to DFFF) follows",
            CodePoint(first),
            CodePoint(last)
        )
    } else {
        format!(
            "{half:04X} is the second half of a surrogate pair, and no first half (D800 to DBFF) \
             comes before it"
        )
    }
}

/// The working for a pair, in one line.
pub(super) fn working(value: u32) -> String {
    let [high, low] = split(value);
    format!("({high:04X} - D800) * 400 + ({low:04X} - DC00) + 10000 = {value:X}")
}
