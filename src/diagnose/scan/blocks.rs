//! Cuts an input into blocks that can be examined alone.
//!
//! Block `n` starts at the first line end after offset `n * SIZE`. That depends only on the bytes
//! near that offset, so whoever asks for a block gets the same one. A line that is too long is cut
//! at a space or a comma, or failing that between two characters.

use std::io;
use std::ops::Range;

use memchr::{memchr_iter, memchr2, memchr2_iter, memmem};

use crate::codec::{Decoder, Document, Encoding, Family};
use crate::corruption::utf8::split;
use crate::corruption::utf16::{appended, shifted};
use crate::diagnose::block::{Block, Sample};
use crate::source::Progress;

/// Small enough to examine within a frame, whatever it holds.
pub(crate) const SIZE: u64 = 16 << 10;
/// How far to look for a line end. Shorter lines are never cut.
pub(super) const REACH: usize = 8 << 10;
/// A cut between two characters may fall this far before its offset.
const BEHIND: u64 = 16;
/// A record of a table, which may hold bare line feeds, is kept whole up to this length.
const RECORD: usize = 1 << 10;
/// How many blocks are in the sample of a file.
const SAMPLED: u64 = 16;

/// Neighbouring blocks, read at once. It keeps its memory from one read to the next.
#[derive(Default)]
pub(super) struct Batch {
    offset: u64,
    buffer: Vec<u8>,
    len: usize,
    cuts: Vec<Cut>,
}

#[derive(Clone, Copy)]
struct Cut {
    decoder: Decoder,
    opens_line: bool,
}

impl Cut {
    /// Moves past the rest of a UTF-8 character that is split just here, so that one block holds all
    /// its bytes. `near` is the input from the offset `start` on.
    fn past_split_character(self, near: &[u8], start: u64) -> Self {
        let at = self.decoder.offset().saturating_sub(start) as usize;
        let is_within = self.decoder.encoding() == Encoding::UTF_8 && at < near.len();
        match is_within.then(|| split::end_around(near, at)).flatten() {
            Some(end) => {
                Self { decoder: self.decoder.moved_to(start + end as u64), opens_line: false }
            }
            None => self,
        }
    }
}

impl Batch {
    /// The blocks that are not empty. There are none past the end of the input.
    pub(super) fn blocks(&self) -> impl Iterator<Item = Block<'_>> {
        let index = |cut: &Cut| (cut.decoder.offset() - self.offset) as usize;
        self.cuts.windows(2).filter_map(move |pair| {
            let ahead = self.buffer[..self.len].get(index(&pair[0])..)?;
            let bytes = self.buffer[..self.len].get(index(&pair[0])..index(&pair[1]))?;
            let Cut { decoder, opens_line } = pair[0];
            (!bytes.is_empty()).then_some(Block {
                decoder,
                bytes,
                ahead,
                opens_line,
                is_mended: false,
            })
        })
    }
}

/// A document as a row of blocks.
pub(super) struct Blocks {
    document: Document,
    /// The document's, with its byte order named.
    encoding: Encoding,
}

impl Blocks {
    pub(super) fn new(document: Document) -> io::Result<Self> {
        let mut encoding = document.encoding();
        if encoding.needs_bom() {
            encoding = encoding.settled(&document.source().read_vec(0, 4)?);
        }
        Ok(Self { document, encoding })
    }

    pub(super) const fn document(&self) -> &Document {
        &self.document
    }

    pub(super) const fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The numbers of the blocks that may hold some of `range`.
    pub(super) const fn around(range: &Range<u64>) -> Range<u64> {
        range.start.saturating_sub(REACH as u64 + BEHIND) / SIZE..(range.end + BEHIND) / SIZE + 1
    }

    /// Reads the blocks with these numbers into `batch`.
    pub(super) fn read(&self, numbers: Range<u64>, batch: &mut Batch) -> io::Result<()> {
        let source = self.document.source();
        batch.offset = (numbers.start * SIZE).saturating_sub(BEHIND);
        let end = numbers.end * SIZE + (REACH + self.encoding.lookahead()) as u64 + BEHIND;
        // Only a source that is all here knows its length, and most such are small.
        let known = (source.arrival() == crate::source::Arrival::Complete).then(|| source.len());
        let wanted = end.min(known.unwrap_or(end)).saturating_sub(batch.offset) as usize;
        batch.buffer.resize(wanted.max(batch.buffer.len()), 0);
        batch.len = source.read_at(batch.offset, &mut batch.buffer[..wanted])?;
        batch.cuts.clear();
        for number in numbers.start..=numbers.end {
            let index = ((number * SIZE - batch.offset) as usize).min(batch.len);
            let ahead = &batch.buffer[index..batch.len];
            let cut = self.cut(batch.offset + index as u64, ahead)?;
            let behind = index.saturating_sub(BEHIND as usize);
            let near = &batch.buffer[behind..batch.len.min(index + REACH + BEHIND as usize)];
            batch.cuts.push(cut.past_split_character(near, batch.offset + behind as u64));
            if ahead.is_empty() {
                break;
            }
        }
        Ok(())
    }

    /// The blocks from which facts about the whole file are learnt: all of a small file, and some
    /// that are spread evenly over a large one.
    pub(super) fn sample(&self) -> io::Result<Sample> {
        let count = self.document.source().sample_len().div_ceil(SIZE);
        let (mut batch, mut sample) = (Batch::default(), Sample::default());
        let mut take = |numbers| {
            self.read(numbers, &mut batch)?;
            batch.blocks().for_each(|block| sample.push(block));
            io::Result::Ok(())
        };
        // To jump ahead in an encoding with shifts would be to read all that lies between.
        if count <= SAMPLED || has_shifts(self.encoding) {
            take(0..SAMPLED)?;
        } else {
            let numbers = (0..SAMPLED).map(|index| index * (count - 1) / (SAMPLED - 1));
            numbers.into_iter().try_for_each(|number| take(number..number + 1))?;
        }
        Ok(sample)
    }

    fn cut(&self, offset: u64, ahead: &[u8]) -> io::Result<Cut> {
        let at = |index: usize| Decoder::at(self.encoding, offset + index as u64);
        if offset == 0 {
            return Ok(Cut { decoder: at(0), opens_line: true });
        }
        let line_end = self.line_end(ahead).filter(|index| *index <= REACH);
        if line_end.is_none() && ahead.len() <= REACH {
            return Ok(Cut { decoder: at(ahead.len()), opens_line: false });
        }
        let decoder = match line_end.or_else(|| self.gap(&ahead[..REACH])) {
            Some(index) if !has_shifts(self.encoding) => at(index),
            index => {
                let offset = offset + index.unwrap_or(0) as u64;
                let found = self.document.seek(offset, &Progress::default())?;
                let is_settled = found.encoding() == self.encoding;
                if is_settled { found } else { Decoder::at(self.encoding, found.offset()) }
            }
        };
        Ok(Cut { decoder, opens_line: line_end.is_some() })
    }

    /// Just after the first line end.
    fn line_end(&self, ahead: &[u8]) -> Option<usize> {
        let ahead = &ahead[..ahead.len().min(REACH + BEHIND as usize)];
        match (self.encoding.unit_width(), self.encoding.family()) {
            (2, _) => shifted::line_end(ahead, self.encoding),
            (4, _) => self.after_unit('\n', ahead),
            (_, Family::Ebcdic) => memchr2(0x15, 0x25, ahead).map(|at| at + 1),
            _ if has_shifts(self.encoding) => self.after_unit('\n', ahead),
            _ => narrow_line_end(ahead),
        }
    }

    /// Just after a space or a comma.
    fn gap(&self, ahead: &[u8]) -> Option<usize> {
        self.after_unit(' ', ahead).or_else(|| self.after_unit(',', ahead))
    }

    fn after_unit(&self, character: char, ahead: &[u8]) -> Option<usize> {
        let unit = self.encoding.encode_value(character.into())?;
        let mut finds = memmem::find_iter(ahead, &unit);
        finds.find(|at| at % self.encoding.unit_width() == 0).map(|at| at + unit.len())
    }
}

/// Whether a decoder must know what came before even at the start of a line.
pub(super) fn has_shifts(encoding: Encoding) -> bool {
    !(encoding.unit_width() > 1 || encoding.byte_table().is_some() || encoding.extends_ascii())
}

/// Just after a line end in an encoding that contains ASCII. CR LF is preferred, since a record of a
/// table may hold bare line feeds.
fn narrow_line_end(ahead: &[u8]) -> Option<usize> {
    let near = &ahead[..ahead.len().min(RECORD)];
    if let Some(end) = appended::line_end(ahead, RECORD) {
        return Some(end);
    }
    let after = |at: usize| {
        let returns = ahead[at..].iter().take_while(|byte| **byte == b'\r').count();
        at + returns + usize::from(ahead.get(at + returns) == Some(&b'\n'))
    };
    // A line end is a poor place to cut if it may lie within a character: a soft line break of
    // quoted-printable, or a fold. The very first byte is avoided, since what precedes it is unknown.
    let is_clean = |at: &usize| {
        let is_soft = matches!(ahead[..*at], [] | [.., b'=' | b'\r']);
        !is_soft && !split::may_resume(&ahead[after(*at)..])
    };
    let record_end =
        memchr_iter(b'\r', near).find(|at| ahead[*at..].starts_with(b"\r\n") && is_clean(at));
    let clean = record_end.or_else(|| memchr2_iter(b'\n', b'\r', near).find(is_clean));
    clean.or_else(|| memchr2(b'\n', b'\r', ahead)).map(after)
}
