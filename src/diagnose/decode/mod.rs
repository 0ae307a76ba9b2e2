//! From the bytes of a block to the text that they were meant to be. Every error is found here.
//!
//! First, whatever explains some bytes marks them as a [`Region`] to be decoded in its own way:
//! [`utf16`] that was handled as single bytes, [`utf8`] whose damage can be undone, [`legacy`] text
//! or [`iso_2022_jp`] among UTF-8, UTF-8 [`pasted`] among legacy text, and [`packed`] numbers among
//! EBCDIC. The rest is decoded in the encoding of the file, and what still breaks that encoding is a
//! [`fault`].
//!
//! Damage is recognised by [`crate::corruption`], which also holds the weights used here.

mod byte_facts;
mod claims;
mod decoded;
mod fault;
mod iso_2022_jp;
mod legacy;
mod packed;
mod pasted;
mod region;
mod utf16;
mod utf8;

pub(super) use byte_facts::ByteFacts;
pub(crate) use claims::{BOM, DECLARATION};
pub(super) use claims::{Claims, NOT_TEXT, is_about_whole_file};
pub(super) use decoded::DecodedBlock;

use std::ops::Range;

use crate::codec::{Encoding, Family};
use crate::diagnose::block::Block;
use region::Region;

/// Decodes a block. Sound UTF-8 is not copied.
pub(super) fn decode<'a>(block: Block<'a>, facts: &ByteFacts) -> DecodedBlock<'a> {
    let (bytes, encoding) = (block.bytes, block.encoding());
    let start = if block.offset() == 0 { encoding.bom_len(block.ahead) } else { 0 };
    let start = start.min(bytes.len());
    let sound = (encoding == Encoding::UTF_8)
        .then(|| simdutf8::basic::from_utf8(&bytes[start..]).ok())
        .flatten();
    let misread = sound.map(|_| utf16::misread(block, start, facts.head())).unwrap_or_default();
    let mut regions = match encoding.unit_width() {
        _ if !misread.is_empty() => misread,
        1 if encoding.extends_ascii() => utf16::appended(bytes, start, encoding),
        1 if encoding.family() == Family::Ebcdic => packed::find(bytes),
        2 => utf16::shifted(block, start, || facts.is_translated()),
        _ => Vec::new(),
    };
    if encoding == Encoding::UTF_8 && regions.is_empty() {
        regions = iso_2022_jp::find(bytes, || facts.is_ascii());
    }
    let all = start..bytes.len();
    if encoding == Encoding::UTF_8 && sound.is_none() {
        add_faulty_utf8(bytes, all, facts, &mut regions);
    } else if encoding.extends_ascii() && encoding.layout().is_none() {
        let host = pasted::Host { encoding, own_bytes: &|| facts.own_bytes() };
        let pasted = pasted::find(bytes, &region::outside(&regions, all), host);
        region::add(&mut regions, pasted);
    }
    let mut decoded = match sound {
        Some(text) if regions.is_empty() => DecodedBlock::borrowed(text, start),
        _ => DecodedBlock::decoded(block, start, &regions),
    };
    if start > 0 && encoding == Encoding::UTF_8 {
        decoded.hits.insert(0, claims::bom(start, &decoded.text));
    }
    decoded
}

/// Adds the regions that explain faults in a block of UTF-8. Each kind takes what the earlier ones
/// have left.
fn add_faulty_utf8(bytes: &[u8], all: Range<usize>, facts: &ByteFacts, regions: &mut Vec<Region>) {
    let restorable = utf8::find(bytes, &region::text_outside(regions, bytes, all.clone()));
    region::add(regions, restorable.split);
    let legacy =
        legacy::find(bytes, &region::text_outside(regions, bytes, all), || facts.embedded());
    region::add(regions, legacy);
    region::add(regions, restorable.lower_cased);
}
