//! Fixed-width records, whose fields are found by counting.
//!
//! Some readers count bytes and some count characters, and the file does not say which. Taking
//! spaces out of the padding would suit the first and break the second, so `fix` only reports it.

use crate::diagnose::Checker;

/// Shorter lines are often equally long by chance.
const SHORTEST_RECORD: usize = 12;
/// From this many lines on, the first and the last may be a header and a trailer of another length.
const LINES_WITH_A_HEADER: usize = 5;

/// The length of every line in bytes, if the input opens with records of a fixed width.
pub(super) fn fixed_len(checker: &Checker) -> Option<usize> {
    let encoding = checker.encoding();
    if encoding.unit_width() > 1 || checker.table().is_some_and(|table| table.name(0).is_some()) {
        return None;
    }
    // One character for each byte, so that EBCDIC has its spaces and line ends too.
    let character = |byte: &u8| match encoding.byte_table() {
        Some(table) => table[usize::from(*byte)].unwrap_or_default(),
        None if byte.is_ascii() => char::from(*byte),
        None => char::REPLACEMENT_CHARACTER,
    };
    let head = checker.head();
    let text: String = head[encoding.bom_len(head)..].iter().map(character).collect();
    let lines: Vec<&str> =
        text.split(['\n', '\r', '\u{85}']).filter(|line| !line.is_empty()).collect();
    let records =
        if lines.len() < LINES_WITH_A_HEADER { &lines[..] } else { &lines[1..lines.len() - 1] };
    let len = records.first()?.chars().count();
    let padded = records.iter().filter(|record| record.trim_start().contains("  ")).count();
    // A drawing of boxes and blocks has lines of one length too, and is measured in characters.
    let is_a_drawing = text.contains(|next| matches!(next, '\u{2500}'..='\u{259F}'));
    let is_fixed = records.len() > 1 && records.iter().all(|record| record.chars().count() == len);
    (is_fixed && len >= SHORTEST_RECORD && 2 * padded >= records.len() && !is_a_drawing)
        .then_some(len)
}
