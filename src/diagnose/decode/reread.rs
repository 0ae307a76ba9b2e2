//! A file of UTF-16 that was read as Windows-1252 or ISO-8859-1, and saved as UTF-8.
//!
//! Each of its bytes has become a character, so the BOM shows as ÿþ or þÿ. The characters are turned
//! back into bytes and paired. This cannot wait for the search for mojibake, which sees one line at
//! a time, since a line end is two bytes here and the cut falls between them.

use std::ops::Range;

use super::region::{DecodeAs, Region};
use crate::codec::Encoding;
use crate::diagnose::block::Block;
use crate::diagnose::finding::{Action, Certainty, Kind, Remedy, Rule, Severity};
use crate::plausibility::cost;

/// How many characters are priced to find where the units of a later block start.
const PRICED: usize = 96;

static REREAD: Rule = Rule {
    kind: Kind::MIXED_ENCODING,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "passage[s] of UTF-16",
    message: |finding| {
        let chain = "written as UTF-16, read as Windows-1252 or ISO-8859-1, saved as UTF-8";
        format!("the text from here was {}, {chain}", finding.quoted())
    },
    advice: "ÿþ or þÿ at the start is the BOM of UTF-16; tell the program that read it so.",
    remedy: Remedy::Always(Action::Convert),
};

/// Makes a 16-bit unit of two bytes.
type Order = fn([u8; 2]) -> u16;

/// A character of the file, as the byte that it was read from. That is lost if it is U+FFFD.
struct Cell {
    byte: Option<u8>,
    place: Range<usize>,
}

/// One region for each character that was meant, if `head`, the start of the file, shows this fault.
pub(super) fn find(block: Block<'_>, start: usize, head: &[u8]) -> Vec<Region> {
    let Some(order) = order(head) else { return Vec::new() };
    let cells = cells(block.ahead, start, block.bytes.len());
    // The BOM, or the rest of a character that the block before has finished.
    let skipped = if block.offset() == 0 { 2 } else { overhang(&cells, order) };
    let Some(mut rest) = cells.get(skipped..) else { return Vec::new() };
    let region = |cells: &[Cell], meant| {
        let bytes = cells[0].place.start..cells[cells.len() - 1].place.end.min(block.bytes.len());
        Region { rule: &REREAD, lines: Some(bytes.clone()), bytes, decode_as: DecodeAs::As(meant) }
    };
    let mut regions = Vec::from_iter((skipped > 0).then(|| region(&cells[..skipped], None)));
    let (mut line, mut line_start) = (0, start);
    while rest.first().is_some_and(|cell| cell.place.start < block.bytes.len())
        && let Some((meant, len)) = character(rest, order)
    {
        regions.push(region(&rest[..len], Some(meant)));
        if meant == '\n' {
            (line, line_start) = (regions.len(), rest[len - 1].place.end);
        }
        rest = &rest[len..];
    }
    // A line with no 00 that ends in a single byte was added afterwards, unless the block was cut at
    // a 0A that is half of some character.
    let last = block.bytes.get(line_start..).unwrap_or_default();
    if last.ends_with(b"\n")
        && !last.contains(&0)
        && (block.is_last() || reads_better(last, &regions[line..]))
    {
        regions.truncate(line);
    }
    regions
}

/// Whether `found` is better text as it stands than as the `regions` read it.
fn reads_better(found: &[u8], regions: &[Region]) -> bool {
    let meant = regions.iter().filter_map(|region| match region.decode_as {
        DecodeAs::As(meant) => meant,
        DecodeAs::In(_) => None,
    });
    cost(&String::from_utf8_lossy(found)) < cost(&meant.collect::<String>())
}

/// The byte order, if the file opens with a misread BOM and has a 00 as UTF-16 does.
fn order(head: &[u8]) -> Option<Order> {
    let head = &head[Encoding::UTF_8.bom_len(head)..];
    let order: Order = match str::from_utf8(head.get(..4)?).ok()? {
        "ÿþ" => u16::from_le_bytes,
        "þÿ" => u16::from_be_bytes,
        _ => return None,
    };
    head.contains(&0).then_some(order)
}

/// The cells from `start` to a little past `end`, as far as either page can have made the text.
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
fn character(cells: &[Cell], order: Order) -> Option<(char, usize)> {
    let byte = |at: usize| cells.get(at)?.byte;
    let unit = |at: usize| Some(order([byte(at)?, byte(at + 1)?]));
    cells.get(1)?;
    // A file that was saved in text mode has a single 0D before each 0A.
    let is_translated = match [0, 1, 2].map(byte) {
        [Some(b'\r'), Some(b'\n'), Some(0)] => unit(1) == Some(0x0A),
        [Some(0), Some(b'\r'), Some(b'\n')] => unit(0) == Some(0x0D),
        _ => false,
    };
    if is_translated {
        return Some(('\n', 3));
    }
    let meant = char::decode_utf16([0, 2].into_iter().map_while(unit)).next().and_then(Result::ok);
    Some(meant.map_or((char::REPLACEMENT_CHARACTER, 2), |meant| (meant, 2 * meant.len_utf16())))
}

/// How many cells to pass over so that the rest read best.
fn overhang(cells: &[Cell], order: Order) -> usize {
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
