//! From the bytes of a block to the text that they were meant to be. Every error is found here.
//!
//! First, whatever explains many bytes at once marks them as a [`Region`] to be decoded in its own
//! way: UTF-16 that was handled as single bytes ([`utf16`]), [`legacy`] bytes or
//! [`iso_2022_jp`] among UTF-8, and UTF-8 [`pasted`] among legacy bytes. The rest is decoded in the
//! encoding of the file, and what still breaks that encoding is a [`fault`].

mod byte_facts;
mod claims;
mod decoded;
mod fault;
mod iso_2022_jp;
mod legacy;
mod lines;
mod pasted;
mod region;
mod utf16;

pub(super) use byte_facts::ByteFacts;
pub(crate) use claims::{BOM, DECLARATION};
pub(super) use claims::{Claims, NOT_TEXT, UNEXPECTED, is_about_whole_file};
pub(super) use decoded::DecodedBlock;
pub(super) use lines::extends_ascii;

use crate::codec::Encoding;
use crate::diagnose::block::Block;
use region::gaps;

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
        1 if extends_ascii(encoding) => utf16::appended(bytes, start, encoding),
        2 => utf16::shifted(block, start, || facts.is_translated()),
        _ => Vec::new(),
    };
    if encoding == Encoding::UTF_8 && regions.is_empty() {
        regions = iso_2022_jp::find(bytes, || facts.is_ascii());
    }
    let mut decoded = match sound {
        Some(text) if regions.is_empty() => DecodedBlock::borrowed(text, start),
        _ => {
            let gaps = gaps(&regions, start..bytes.len());
            if encoding == Encoding::UTF_8 {
                regions.extend(legacy::find(bytes, &gaps, facts.embedded()));
            } else if extends_ascii(encoding) && encoding.layout().is_none() {
                regions.extend(pasted::find(bytes, &gaps, encoding));
            }
            regions.sort_by_key(|region| region.bytes.start);
            DecodedBlock::decoded(block, start, &regions)
        }
    };
    if start > 0 && encoding == Encoding::UTF_8 {
        decoded.hits.insert(0, claims::bom(start, &decoded.text));
    }
    decoded
}
