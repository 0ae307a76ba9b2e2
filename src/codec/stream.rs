//! Decoding from a reader, in constant memory: unit by unit, or in runs of text.

use std::io::{self, Read};

use super::{Decoder, Meaning, Unit};

/// Reads start small, for a screenful, and grow while the caller keeps going.
const FIRST_READ: usize = 2 << 10;
const LARGEST_READ: usize = 256 << 10;

/// The units of a reader. Where its reads happen to end makes no difference to them.
pub(crate) struct UnitStream<R> {
    decoder: Decoder,
    reader: R,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    exhausted: bool,
}

impl<R: Read> UnitStream<R> {
    /// `reader` starts at the decoder's offset.
    pub(crate) const fn new(decoder: Decoder, reader: R) -> Self {
        Self { decoder, reader, buffer: Vec::new(), start: 0, end: 0, exhausted: false }
    }

    /// The decoder as it stands before the next unit.
    pub(crate) const fn decoder(&self) -> Decoder {
        self.decoder
    }

    /// Whether the next unit needs a read, which on a pipe may wait: the time to flush output.
    pub(crate) fn is_drained(&self) -> bool {
        !self.exhausted && !self.decoder.encoding().can_cut(self.pending())
    }

    fn pending(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    fn fill(&mut self) -> io::Result<()> {
        while self.is_drained() {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
            let size = (self.buffer.len() * 2).clamp(FIRST_READ, LARGEST_READ);
            self.buffer.resize(size, 0);
            match self.reader.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.exhausted = true,
                Ok(count) => self.end += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
}

impl<R: Read> Iterator for UnitStream<R> {
    type Item = io::Result<Unit>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if let Err(error) = self.fill() {
            return Some(Err(error));
        }
        let pending = &self.buffer[self.start..self.end];
        if pending.is_empty() {
            return None;
        }
        let unit = self.decoder.unit(pending);
        self.start += unit.bytes().len();
        Some(Ok(unit))
    }
}

/// What a [`TextStream`] yields.
pub(crate) enum Piece<'a> {
    /// A run of sound characters. `from` stands before `bytes`, so their units can be had again.
    Text { text: &'a str, bytes: &'a [u8], from: Decoder },
    /// Any one unit that the fast path left, sound or not.
    Unit(Unit),
}

/// The same input as a [`UnitStream`] gives, with sound characters taken in bulk.
pub(crate) struct TextStream<R> {
    units: UnitStream<R>,
    text: String,
    /// Units to cut one by one before the fast path is tried again.
    caution: u8,
}

impl<R: Read> TextStream<R> {
    /// Where faults are dense, starting the fast path costs more than it saves.
    const UNITS_AFTER_A_FAULT: u8 = 8;

    pub(crate) const fn new(decoder: Decoder, reader: R) -> Self {
        Self { units: UnitStream::new(decoder, reader), text: String::new(), caution: 0 }
    }

    /// See [`UnitStream::decoder`].
    pub(crate) const fn decoder(&self) -> Decoder {
        self.units.decoder()
    }

    /// See [`UnitStream::is_drained`].
    pub(crate) fn is_drained(&self) -> bool {
        self.units.is_drained()
    }

    pub(crate) fn next(&mut self) -> io::Result<Option<Piece<'_>>> {
        self.units.fill()?;
        let UnitStream { decoder: from, start, end, .. } = self.units;
        self.text.clear();
        if self.caution == 0 {
            let pending = &self.units.buffer[start..end];
            self.units.start += self.units.decoder.sound_text(pending, &mut self.text);
        }
        if self.units.start > start {
            let bytes = &self.units.buffer[start..self.units.start];
            return Ok(Some(Piece::Text { text: &self.text, bytes, from }));
        }
        let Some(unit) = self.units.next().transpose()? else { return Ok(None) };
        self.caution = match unit.meaning() {
            Meaning::Fault(..) => Self::UNITS_AFTER_A_FAULT,
            _ => self.caution.saturating_sub(1),
        };
        Ok(Some(Piece::Unit(unit)))
    }
}
