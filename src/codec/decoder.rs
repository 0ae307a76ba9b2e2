//! Cuts bytes into units.

use std::iter::FusedIterator;

use super::schemes::{Cut, State};
use super::{Encoding, Meaning, Role, Unit};

/// A position between two units, with all that is needed to go on from it. A copy is a checkpoint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Decoder {
    encoding: Encoding,
    offset: u64,
    state: State,
}

impl Decoder {
    /// A decoder at the start of the input.
    pub(crate) const fn new(encoding: Encoding) -> Self {
        Self { encoding, offset: 0, state: State::Start }
    }

    /// A decoder at a unit boundary where no shift is in force. A form that takes its byte order
    /// from a BOM reads big-endian from here; see [`Encoding::settled`].
    pub(crate) const fn at(encoding: Encoding, offset: u64) -> Self {
        Self { encoding, offset, state: if offset == 0 { State::Start } else { State::Plain } }
    }

    /// The decoder that cut `unit`, as it stood before it.
    pub(crate) const fn before(unit: &Unit) -> Self {
        Self { encoding: unit.encoding, offset: unit.offset, state: unit.state }
    }

    pub(crate) const fn offset(&self) -> u64 {
        self.offset
    }

    pub(crate) const fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The same state at another offset.
    pub(crate) const fn moved_to(self, offset: u64) -> Self {
        Self { offset, ..self }
    }

    /// Cuts the next unit, which takes at least one byte.
    ///
    /// `bytes` starts at this decoder's offset, is not empty, and either holds
    /// [`Encoding::lookahead`] bytes or reaches the end of the input.
    #[inline]
    pub(crate) fn unit(&mut self, bytes: &[u8]) -> Unit {
        let Self { encoding, offset, state } = *self;
        let mut cut = encoding.rules().cut(&mut self.state, bytes);
        if offset == 0 && cut.meaning == Meaning::Value(0xFEFF) {
            cut = Cut::all(cut.len(), Role::Bom, Meaning::Bom);
        }
        if matches!(self.state, State::Start) {
            self.state = State::Plain;
        }
        self.offset += cut.len() as u64;
        let padded = || std::array::from_fn(|index| bytes.get(index).copied().unwrap_or_default());
        let kept = bytes.first_chunk().copied().unwrap_or_else(padded);
        Unit { encoding, offset, bytes: kept, cut, state }
    }

    /// The fast path: appends the text of some sound characters at the start of `bytes`, and returns
    /// how many bytes they took. It needs no lookahead. It may take none, and always does at offset
    /// 0; then [`Self::unit`] goes on.
    pub(crate) fn sound_text(&mut self, bytes: &[u8], text: &mut String) -> usize {
        if self.offset == 0 {
            return 0;
        }
        let taken = self.encoding.rules().sound_text(self.state, bytes, text);
        self.offset += taken as u64;
        taken
    }

    /// The units of `bytes`, which start at this decoder's offset and reach the end of the input.
    pub(crate) const fn units(self, bytes: &[u8]) -> Units<'_> {
        Units { decoder: self, rest: bytes }
    }
}

/// The units of a byte slice, in order. See [`Encoding::units`].
#[derive(Clone, Debug)]
pub struct Units<'a> {
    decoder: Decoder,
    rest: &'a [u8],
}

impl Iterator for Units<'_> {
    type Item = Unit;

    fn next(&mut self) -> Option<Unit> {
        if self.rest.is_empty() {
            return None;
        }
        let unit = self.decoder.unit(self.rest);
        self.rest = &self.rest[unit.bytes().len()..];
        Some(unit)
    }
}

impl FusedIterator for Units<'_> {}
