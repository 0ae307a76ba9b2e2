//! A line turned back into the bytes that a reader saw, and the UTF-8 sequences among them.

use std::ops::Range;

use crate::corruption::utf8::is_continuation;
use crate::mojibake::reader::{Reader, Width, is_lead};
use crate::mojibake::text::next_beyond_ascii;

/// One byte as the reader saw it.
#[derive(Clone, Copy)]
pub(crate) struct Cell {
    /// `None` if the reader has no such character.
    pub(crate) byte: Option<u8>,
    pub(crate) found: char,
    /// The offset of `found` in the line. The bytes of one character share it.
    pub(crate) at: usize,
}

impl Cell {
    /// The offset after `found`.
    pub(crate) fn end(&self) -> usize {
        self.at + self.found.len_utf8()
    }

    pub(crate) fn continuation(&self) -> Option<u8> {
        self.byte.filter(|byte| is_continuation(*byte))
    }
}

/// The next stretch from `done` on that is not plain ASCII, with all the ASCII that its sequences
/// could take in: one character before, and four after.
pub(crate) fn next_stretch(line: &str, done: usize) -> Option<Range<usize>> {
    let bytes = line.as_bytes();
    let start = next_beyond_ascii(bytes, done)?;
    let mut ascii = 0;
    let len = bytes[start..].iter().position(|byte| {
        ascii = if byte.is_ascii() && *byte != b'?' { ascii + 1 } else { 0 };
        ascii == 4
    });
    Some(start.saturating_sub(1).max(done)..len.map_or(line.len(), |len| start + len + 1))
}

/// Replaces `cells` with those of a stretch of `line`.
pub(crate) fn fill(cells: &mut Vec<Cell>, line: &str, stretch: Range<usize>, reader: &Reader) {
    let (is_single, mut bytes) = (reader.width() == Width::Single, Vec::new());
    cells.clear();
    for (at, found) in line[stretch.clone()].char_indices() {
        let cell = |byte| Cell { byte, found, at: stretch.start + at };
        if found.is_ascii() {
            cells.push(cell(Some(found as u8)));
        } else if is_single {
            cells.push(cell(reader.code(found).map(|code| code as u8)));
        } else if !reader.is_placeholder(found) && reader.push_bytes(found, &mut bytes) {
            cells.extend(bytes.drain(..).map(|byte| cell(Some(byte))));
        } else {
            cells.push(cell(None));
        }
    }
}

/// The length that a lead byte announces.
pub(crate) fn announced(lead: u8) -> usize {
    lead.leading_ones() as usize
}

/// The value that whole bytes spell, unless it is overlong. It may be a surrogate.
pub(crate) fn value(bytes: &[u8]) -> Option<u32> {
    let first = u32::from(bytes[0]) & (0x7F >> bytes.len());
    let value = bytes[1..].iter().fold(first, |value, byte| value << 6 | u32::from(byte & 0x3F));
    (value >= [0x80, 0x800, 0x1_0000][bytes.len() - 2]).then_some(value)
}

/// The sound sequence that opens `cells`, or the pair of them that CESU-8 has for one character.
pub(crate) fn sequence(cells: &[Cell]) -> Option<(usize, char)> {
    let one = |cells: &[Cell]| {
        let lead = cells.first()?.byte.filter(|byte| is_lead(*byte))?;
        let (mut bytes, len) = ([lead; 4], announced(lead));
        for (byte, cell) in bytes[1..].iter_mut().zip(cells.get(1..len)?) {
            *byte = cell.continuation()?;
        }
        Some((len, value(&bytes[..len])?))
    };
    match one(cells)? {
        (_, high @ 0xD800..0xDC00) => {
            let low = u16::try_from(one(&cells[3..])?.1).ok()?;
            Some((6, char::decode_utf16([high as u16, low]).next()?.ok()?))
        }
        (len, value) => Some((len, char::from_u32(value)?)),
    }
}
