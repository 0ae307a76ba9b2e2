//! The text of a block, and the way back from that text to its bytes.

use std::borrow::Cow;
use std::ops::Range;

use super::fault;
use super::region::{DecodeAs, Region};
use crate::codec::{Decoder, Encoding, Meaning, Unit};
use crate::diagnose::block::Block;
use crate::diagnose::finding::{About, Hit, Meant};

/// Over more bytes of text than this, the fast path of a decoder is quicker than its units.
const FAR: usize = 24;

/// A block as text: foreign bytes are converted, faults are mended or are U+FFFD, and the BOM is gone.
pub(crate) struct DecodedBlock<'a> {
    pub(crate) text: Cow<'a, str>,
    /// What was wrong with the bytes, in order.
    pub(crate) hits: Vec<Hit>,
    pieces: Vec<Piece>,
}

/// The start of a stretch that one decoder reads, in the text and in the bytes.
#[derive(Clone, Copy)]
struct Piece {
    text: usize,
    byte: usize,
    /// `None` where the bytes are the text.
    decoder: Option<Decoder>,
}

impl<'a> DecodedBlock<'a> {
    /// `text` is the block's bytes from `start` on.
    pub(super) fn borrowed(text: &'a str, start: usize) -> Self {
        let pieces = vec![Piece { text: 0, byte: start, decoder: None }];
        Self { text: text.into(), hits: Vec::new(), pieces }
    }

    /// Decodes the block from `start` on. The regions are in order and do not overlap.
    pub(super) fn decoded(block: Block<'a>, start: usize, regions: &[Region]) -> Self {
        let mut reader = BlockDecoder {
            block,
            at: start,
            decoder: block.decoder,
            text: String::with_capacity(block.bytes.len() * 2),
            hits: Vec::new(),
            pieces: Vec::new(),
        };
        if start > 0 {
            reader.decoder.unit(block.ahead);
        }
        for region in regions {
            reader.read_region(region);
        }
        reader.read_to(block.bytes.len(), block.ahead);
        Self { text: reader.text.into(), hits: reader.hits, pieces: reader.pieces }
    }

    /// Where U+FFFD stands for bytes that could not be read, in order and without overlap.
    pub(crate) fn lost(&self) -> impl Iterator<Item = Range<usize>> {
        let lost = self.hits.iter().filter(|hit| hit.rule.remedy.leaves_damage());
        // A packed number comes before any fault within it.
        let mut end = 0;
        lost.map(|hit| hit.text.clone()).filter(move |text| {
            let is_within = text.start < end;
            end = end.max(text.end);
            !is_within
        })
    }

    pub(crate) fn has_appended_lines(&self) -> bool {
        self.hits.iter().any(|hit| hit.rule == &super::utf16::APPENDED)
    }

    /// Fills in the bytes of hits that were found in the text. They are sorted by start.
    pub(crate) fn locate(&self, block: Block<'_>, hits: &mut [Hit]) {
        let mut cursor = self.pieces[0];
        for hit in hits {
            hit.bytes = match self.text {
                Cow::Borrowed(_) => cursor.byte + hit.text.start..cursor.byte + hit.text.end,
                Cow::Owned(_) => self.bytes_from(&mut cursor, block, &hit.text),
            };
        }
    }

    /// The bytes that a part of the text was decoded from.
    pub(crate) fn bytes_of(&self, block: Block<'_>, text: Range<usize>) -> Range<usize> {
        self.bytes_from(&mut self.pieces[0].clone(), block, &text)
    }

    /// The index of each character of the text and of its end, with that of its first byte.
    pub(crate) fn byte_offsets(&self, block: Block<'_>) -> Vec<(usize, usize)> {
        let mut cursor = self.pieces[0];
        let offset = |(at, _)| (at, self.bytes_from(&mut cursor, block, &(at..at)).start);
        self.text.char_indices().map(offset).chain([(self.text.len(), block.bytes.len())]).collect()
    }

    /// As [`Self::bytes_of`], searching from `cursor`, which is moved to the start of those bytes.
    fn bytes_from(
        &self,
        cursor: &mut Piece,
        block: Block<'_>,
        text: &Range<usize>,
    ) -> Range<usize> {
        let piece = self.pieces[self.pieces.partition_point(|piece| piece.text <= text.start) - 1];
        let from = if piece.byte >= cursor.byte { piece } else { *cursor };
        *cursor = self.forward(from, block, text.start, false);
        if text.is_empty() {
            return cursor.byte..cursor.byte;
        }
        let next = self.pieces.partition_point(|piece| piece.text < text.end);
        let end = match (self.pieces.get(next), self.pieces[next - 1]) {
            (Some(next), _) if next.text == text.end => *next,
            (_, last) if last.byte >= cursor.byte => self.forward(last, block, text.end, true),
            _ => self.forward(*cursor, block, text.end, true),
        };
        cursor.byte..end.byte
    }

    /// The text of one unit, unless its bytes were not read in the encoding of the file.
    pub(super) fn text_of(&self, block: Block<'_>, unit: &Unit) -> Option<Range<usize>> {
        let byte = (unit.offset() - block.offset()) as usize;
        if unit.meaning() == Meaning::Bom {
            return Some(0..0);
        }
        let before = self.hits.partition_point(|hit| hit.bytes.start <= byte);
        if self.hits[..before].last().is_some_and(|hit| hit.bytes.end > byte) {
            return None;
        }
        let piece =
            self.pieces[self.pieces.partition_point(|piece| piece.byte <= byte).checked_sub(1)?];
        let len = |unit: &Unit| unit.chars().map(char::len_utf8).sum::<usize>();
        let units = |decoder: Decoder| decoder.units(&block.bytes[piece.byte..byte]);
        let within = piece
            .decoder
            .map_or(byte - piece.byte, |from| units(from).map(|unit| len(&unit)).sum());
        let text = piece.text + within..piece.text + within + len(unit);
        self.text.get(text.clone()).map(|_| text)
    }

    /// Moves from `place` to `index` in the text. An escape sequence gives no text, so one may stand
    /// just there. The end of a range stops before it, and a start after it.
    fn forward(&self, mut place: Piece, block: Block<'_>, index: usize, is_end: bool) -> Piece {
        let Some(mut decoder) = place.decoder else {
            return Piece { text: index, byte: place.byte + index - place.text, decoder: None };
        };
        if decoder.encoding().byte_table().is_some() {
            let count = bytecount::num_chars(&self.text.as_bytes()[place.text..index]);
            return Piece { text: index, byte: block.bytes.len().min(place.byte + count), ..place };
        }
        // No byte gives more than three of the text, so the fast path cannot pass `index`.
        let mut passed = String::new();
        while index > place.text + FAR {
            let end = block.bytes.len().min(place.byte + (index - place.text) / 3);
            passed.clear();
            match decoder.sound_text(&block.bytes[place.byte..end], &mut passed) {
                0 => break,
                len => place = place.moved(passed.len(), len, decoder),
            }
        }
        while place.byte < block.bytes.len() && (place.text < index || !is_end) {
            let unit = decoder.unit(&block.ahead[place.byte..]);
            let len = unit.chars().map(char::len_utf8).sum::<usize>();
            let is_shift = unit.meaning() == Meaning::Shift;
            if !is_end && !is_shift && place.text + len.max(1) > index {
                break;
            }
            place =
                place.moved(len, unit.bytes().len().min(block.bytes.len() - place.byte), decoder);
        }
        place
    }
}

impl Piece {
    /// The place so many bytes of text and of the block further on, where `decoder` stands.
    const fn moved(self, text: usize, bytes: usize, decoder: Decoder) -> Self {
        Self { text: self.text + text, byte: self.byte + bytes, decoder: Some(decoder) }
    }
}

/// Decodes a block from its start to its end, region by region.
struct BlockDecoder<'a> {
    block: Block<'a>,
    at: usize,
    decoder: Decoder,
    text: String,
    hits: Vec<Hit>,
    pieces: Vec<Piece>,
}

impl BlockDecoder<'_> {
    fn read_region(&mut self, region: &Region) {
        let (host, bytes) = (self.block.encoding(), self.block.bytes);
        let lines = region.lines.clone().unwrap_or(region.bytes.clone());
        self.read_to(lines.start, &bytes[..region.bytes.start]);
        let reach = self.text.len();
        self.read_to(region.bytes.start, &bytes[..region.bytes.start]);
        let (start, earlier) = (self.text.len(), self.hits.len());
        let about = match region.decode_as {
            DecodeAs::In(encoding) => {
                self.switch_to(encoding);
                self.at += encoding.bom_len(&bytes[region.bytes.clone()]);
                self.switch_to(encoding);
                self.read_to(region.bytes.end, &bytes[..region.bytes.end]);
                About::Encoding(encoding)
            }
            DecodeAs::Unchanged => {
                self.read_to(region.bytes.end, &bytes[..region.bytes.end]);
                About::Nothing
            }
            DecodeAs::UnchangedButMaybe(encoding) => {
                self.read_to(region.bytes.end, &bytes[..region.bytes.end]);
                About::Encoding(encoding)
            }
            DecodeAs::As(character) => {
                self.begin_piece();
                self.text.extend(character);
                About::Nothing
            }
            DecodeAs::Rejoined { character, ref gap } => {
                self.begin_piece();
                self.text.push(character);
                self.at = gap.start;
                self.read_to(gap.end, &bytes[..gap.end]);
                About::Nothing
            }
            DecodeAs::Text(ref text) => {
                // Each character is given a byte of its own, so that whatever is found in the text
                // has a place within the region.
                for character in text.chars() {
                    self.begin_piece();
                    self.text.push(character);
                    self.at = (self.at + 1).min(region.bytes.end - 1);
                }
                About::Nothing
            }
        };
        let within = self.hits.split_off(earlier);
        let hit = Hit::new(region.rule, start..self.text.len())
            .with_rivals(region.rivals.iter().cloned());
        let meant = match region.decode_as {
            DecodeAs::Unchanged => Meant::Unknown,
            DecodeAs::UnchangedButMaybe(encoding) => {
                Meant::Text(encoding.decode_lossy(&bytes[region.bytes.clone()]).into())
            }
            _ => Meant::AsRead,
        };
        let mut hit = Hit { bytes: region.bytes.clone(), meant, about, ..hit };
        self.at = region.bytes.end;
        self.switch_to(host);
        let after = if region.lines.is_some() {
            let earlier = self.hits.len();
            self.read_to(lines.end, &bytes[..lines.end]);
            hit = hit.running(reach..self.text.len(), 1);
            self.hits.split_off(earlier)
        } else {
            Vec::new()
        };
        hit.add_to(&mut self.hits);
        self.hits.extend(within.into_iter().chain(after));
    }

    fn switch_to(&mut self, encoding: Encoding) {
        // Offset 0 would let a BOM come again.
        self.decoder = Decoder::at(encoding, (self.block.offset() + self.at as u64).max(1));
    }

    fn begin_piece(&mut self) {
        let decoder = Some(self.decoder).filter(|decoder| decoder.encoding() != Encoding::UTF_8);
        self.pieces.push(Piece { text: self.text.len(), byte: self.at, decoder });
    }

    /// Decodes up to `end`. The decoder may look at all of `ahead`, which starts with the block.
    fn read_to(&mut self, end: usize, ahead: &[u8]) {
        self.begin_piece();
        let mut was_sound = true;
        while self.at < end {
            // Where faults are dense, starting the fast path costs more than it saves.
            if was_sound {
                self.at += self.decoder.sound_text(&ahead[self.at..end], &mut self.text);
                if self.at == end {
                    break;
                }
            }
            let unit = self.decoder.unit(&ahead[self.at..]);
            let bytes: Range<usize> = self.at..(self.at + unit.bytes().len()).min(end);
            let start = self.text.len();
            self.text.extend(unit.chars());
            self.at = bytes.end;
            was_sound = self.text.len() > start;
            if !was_sound && !matches!(unit.meaning(), Meaning::Shift | Meaning::Bom) {
                let (rule, meant) = fault::explain(&unit, &ahead[bytes.end..]);
                self.text.push(meant);
                let hit = Hit::new(rule, start..self.text.len()).about(About::Unit(unit.into()));
                self.hits.push(Hit { bytes, meant: Meant::AsRead, ..hit });
                self.begin_piece();
            }
        }
    }
}
