//! A file of UTF-16 that was read as Windows-1252 or ISO-8859-1, and saved as UTF-8.
//!
//! Each of its bytes has become a character, so the BOM shows as ÿþ or þÿ. The characters are turned
//! back into bytes and paired. This cannot wait for the search for mojibake, which sees one line at
//! a time, since a line end is two bytes here and the cut falls between them.

use std::ops::Range;

use super::shifted::translated_line_end;
use crate::codec::{Encoding, Endian};
use crate::plausibility::cost;

/// How many characters are priced to find where the units of a later block start.
const PRICED: usize = 96;

/// A character of the file, as the byte that it was read from. That is lost if it is U+FFFD.
struct Cell {
    byte: Option<u8>,
    place: Range<usize>,
}

/// The byte order, if a file opens with a misread BOM.
pub(crate) fn bom(head: &[u8]) -> Option<Endian> {
    match str::from_utf8(head[Encoding::UTF_8.bom_len(head)..].get(..4)?).ok()? {
        "ÿþ" => Some(Endian::Little),
        "þÿ" => Some(Endian::Big),
        _ => None,
    }
}

/// Each character that was meant in `part` of `bytes`, with the bytes that stand for it. The last
/// may be finished by bytes after `part`. Bytes that stand for nothing come first: the BOM if the
/// part `opens_file`, and otherwise the end of a character that began before it.
pub(crate) fn find(
    bytes: &[u8],
    part: Range<usize>,
    order: Endian,
    opens_file: bool,
) -> Vec<(Range<usize>, Option<char>)> {
    let cells = cells(bytes, part.start, part.end);
    let skipped = if opens_file { 2 } else { overhang(&cells, order) };
    let Some(mut rest) = cells.get(skipped..) else { return Vec::new() };
    let place =
        |cells: &[Cell]| cells[0].place.start..cells[cells.len() - 1].place.end.min(part.end);
    let mut found = Vec::from_iter((skipped > 0).then(|| (place(&cells[..skipped]), None)));
    let (mut whole_lines, mut line_start) = (0, part.start);
    while rest.first().is_some_and(|cell| cell.place.start < part.end)
        && let Some((meant, len)) = character(rest, order)
    {
        found.push((place(&rest[..len]), Some(meant)));
        if meant == '\n' {
            (whole_lines, line_start) = (found.len(), rest[len - 1].place.end);
        }
        rest = &rest[len..];
    }
    // A last line that ends in a single 0A and has no 00 was added afterwards, as UTF-8. Where the
    // file goes on, that 0A may also be half of a character, so the model must agree.
    let last = bytes.get(line_start..part.end).unwrap_or_default();
    let is_better_as_utf8 = || {
        let meant: String = found[whole_lines..].iter().filter_map(|(_, meant)| *meant).collect();
        cost(&String::from_utf8_lossy(last)) < cost(&meant)
    };
    if last.ends_with(b"\n")
        && !last.contains(&0)
        && (part.end == bytes.len() || is_better_as_utf8())
    {
        found.truncate(whole_lines);
    }
    found
}

/// The cells from `start` to a little past `end`. They stop at a character that neither
/// Windows-1252 nor ISO-8859-1 has.
fn cells(bytes: &[u8], start: usize, end: usize) -> Vec<Cell> {
    /// Three more cells of three bytes finish any character.
    const BEYOND: usize = 9;
    let bytes = &bytes[start..bytes.len().min(end + BEYOND)];
    let text = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let cell = |(at, found): (usize, char)| {
        let byte = match u8::try_from(found) {
            Ok(byte) => Some(byte),
            Err(_) if found == char::REPLACEMENT_CHARACTER => None,
            Err(_) => Some(Encoding::WINDOWS_1252.encode_value(found.into())?[0]),
        };
        Some(Cell { byte, place: start + at..start + at + found.len_utf8() })
    };
    text.char_indices().map_while(cell).collect()
}

/// The character that the cells open with, and how many of them it takes.
fn character(cells: &[Cell], order: Endian) -> Option<(char, usize)> {
    let byte = |at: usize| cells.get(at)?.byte;
    let join = if order == Endian::Little { u16::from_le_bytes } else { u16::from_be_bytes };
    let unit = |at: usize| Some(join([byte(at)?, byte(at + 1)?]));
    cells.get(1)?;
    if [0, 1, 2].map(byte) == translated_line_end(order).map(Some) {
        return Some(('\n', 3));
    }
    let meant = char::decode_utf16([0, 2].into_iter().map_while(unit)).next().and_then(Result::ok);
    Some(meant.map_or((char::REPLACEMENT_CHARACTER, 2), |meant| (meant, 2 * meant.len_utf16())))
}

/// 1 if the first cell is the second half of a unit, and otherwise 0, by which reads better.
fn overhang(cells: &[Cell], order: Endian) -> usize {
    let price = |skipped: usize| {
        let (mut text, mut at) = (String::new(), skipped);
        while at < PRICED
            && let Some((meant, len)) = cells.get(at..).and_then(|rest| character(rest, order))
        {
            text.push(meant);
            at += len;
        }
        cost(&text)
    };
    usize::from(cells.len() == 1 || price(1) < price(0))
}
