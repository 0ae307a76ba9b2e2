//! Packed-decimal numbers (COBOL's COMP-3) among the text of EBCDIC records.
//!
//! Each half of a byte is a digit, and the last half is the sign: 12 34 5C is +12345, and 01 2D is
//! -12. Such bytes are not characters, so any conversion of the record spoils them.

use std::ops::Range;

/// EBCDIC has its controls below this, and its letters, digits and signs from here up.
const SPACE: u8 = 0x40;
/// The controls that EBCDIC text does use: HT, FF, CR, NEL, LF and SUB.
const TEXT_CONTROLS: [u8; 6] = [0x05, 0x0C, 0x0D, 0x15, 0x25, 0x3F];
/// COBOL allows 31 digits.
const LONGEST: usize = 16;

/// The packed numbers in EBCDIC text.
///
/// Digits can also be letters or spaces, so a number is known by a byte that text does not have, and
/// is taken to start there. Most start with a zero anyway.
pub(crate) fn find(bytes: &[u8]) -> Vec<Range<usize>> {
    let is_digits = |byte: &&u8| **byte >> 4 <= 9 && **byte & 0x0F <= 9;
    let is_last = |byte: &u8| byte >> 4 <= 9 && matches!(byte & 0x0F, 0x0C | 0x0D | 0x0F);
    let (mut numbers, mut at) = (Vec::new(), 0);
    while let Some(found) =
        bytes[at..].iter().position(|byte| *byte < SPACE && !TEXT_CONTROLS.contains(byte))
    {
        let start = at + found;
        let last = start + bytes[start..].iter().take(LONGEST - 1).take_while(is_digits).count();
        // Zeros and then 0D are padding before a carriage return, since nobody writes minus zero.
        let is_padding =
            bytes[start..last].iter().all(|byte| *byte == 0) && bytes.get(last) == Some(&0x0D);
        let is_number = last > start && bytes.get(last).is_some_and(is_last) && !is_padding;
        numbers.extend(is_number.then_some(start..last + 1));
        at = if is_number { last + 1 } else { start + 1 };
    }
    numbers
}
