//! From the bytes of a block to the text they were meant to be. Every error is found here.
//!
//! First the causes that explain many bytes at once each set some [`Aside`]: UTF-16 that was
//! [`appended`], [`reread`] or is [`misaligned`], [`legacy`] bytes or [`japanese`] among UTF-8, and
//! UTF-8 [`pasted`] among legacy bytes. The rest is decoded, and what still breaks the encoding is a
//! [`fault`].

mod appended;
mod fault;
mod japanese;
mod legacy;
mod lines;
mod misaligned;
mod passage;
mod pasted;
mod reread;
mod whole;

use std::ops::Range;

pub(super) use legacy::Strangers;
pub(super) use misaligned::{is_translated, line_end as wide_line_end};
pub(super) use passage::Passage;
pub(super) use whole::{Claims, DECLARATION, NOT_TEXT, UNEXPECTED};

use super::Kind;
use super::blocks::Block;
use super::cause::Cause;
use super::survey::Survey;
use crate::codec::{Encoding, Family};

pub(super) const MIXED_ENCODING: Kind = Kind::new("mixed-encoding", "passage in another encoding");

pub(super) fn kinds() -> impl Iterator<Item = Kind> {
    let causes = [&UNEXPECTED, &legacy::FOREIGN, &misaligned::TRANSLATED, &DECLARATION, &NOT_TEXT];
    causes.into_iter().chain(&fault::PLAIN).map(|cause| cause.kind).chain([whole::BOM.kind])
}

/// Bytes that are not to be read in the encoding of the file.
struct Aside {
    cause: &'static Cause,
    bytes: Range<usize>,
    reading: Reading,
    /// The whole lines that it speaks for, if it is one finding with like asides on the next lines.
    lines: Option<Range<usize>>,
}

enum Reading {
    In(Encoding),
    /// As this one character, or as nothing.
    As(Option<char>),
}

/// Reads a block. Sound UTF-8 is not copied.
pub(super) fn read<'a>(block: Block<'a>, survey: &Survey) -> Passage<'a> {
    let (bytes, encoding) = (block.bytes, block.encoding());
    let start = if block.offset() == 0 { encoding.bom_len(block.ahead) } else { 0 };
    let start = start.min(bytes.len());
    let sound = (encoding == Encoding::UTF_8)
        .then(|| simdutf8::basic::from_utf8(&bytes[start..]).ok())
        .flatten();
    let reread = sound.map(|_| reread::find(block, start, survey.head())).unwrap_or_default();
    let mut asides = match encoding.unit_width() {
        _ if !reread.is_empty() => reread,
        1 if extends_ascii(encoding) => appended::find(bytes, start, encoding),
        2 => misaligned::find(block, start, survey),
        _ => Vec::new(),
    };
    if encoding == Encoding::UTF_8 && asides.is_empty() {
        // Beside nothing but ASCII, the switches are only what they are: detection has its say.
        asides = Some(japanese::find(bytes))
            .filter(|found| !found.is_empty() && !survey.is_ascii())
            .unwrap_or_default();
    }
    let mut passage = match sound {
        Some(text) if asides.is_empty() => Passage::borrowed(text, start),
        _ => {
            let gaps = gaps(&asides, start..bytes.len());
            if encoding == Encoding::UTF_8 {
                asides.extend(legacy::find(bytes, &gaps, survey.strangers()));
            } else if extends_ascii(encoding) && encoding.layout().is_none() {
                asides.extend(pasted::find(bytes, &gaps, encoding));
            }
            asides.sort_by_key(|aside| aside.bytes.start);
            Passage::decoded(block, start, &asides)
        }
    };
    if start > 0 && encoding == Encoding::UTF_8 {
        passage.spots.insert(0, whole::bom(start, &passage.text));
    }
    passage
}

/// Whether a line of ASCII is the same bytes in this encoding, wherever it stands.
pub(super) fn extends_ascii(encoding: Encoding) -> bool {
    const GB18030: Encoding = Encoding::known("gb18030");
    const ISO_2022_JP: Encoding = Encoding::known("iso-2022-jp");
    match encoding.family() {
        Family::Unicode => encoding.layout().is_some() || encoding == GB18030,
        Family::Ebcdic => false,
        _ => encoding != ISO_2022_JP,
    }
}

/// The parts of `all` that no aside speaks for.
fn gaps(asides: &[Aside], all: Range<usize>) -> Vec<Range<usize>> {
    let starts = [all.start].into_iter().chain(asides.iter().map(|aside| aside.bytes.end));
    let ends = asides.iter().map(|aside| aside.bytes.start).chain([all.end]);
    starts.zip(ends).map(|(start, end)| start..end).filter(|gap| !gap.is_empty()).collect()
}
