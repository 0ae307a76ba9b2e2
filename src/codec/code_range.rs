//! The byte ranges of the East Asian encodings, and the arithmetic that each range follows.
//!
//! A code in these encodings is no code point in disguise, as it is in UTF-8. Its bytes give a place
//! in a table, and a [`CodeRange`] says how. The decoders do not consult these descriptions; tests
//! hold the two equal for every code.

use std::fmt;

use super::schemes::State;

/// The values that one byte may have, as runs from a first to a last, in rising order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ByteSet(pub(super) &'static [(u8, u8)]);

/// Where a byte lies in a [`ByteSet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    /// The first and the last value of the run that holds it.
    pub(crate) run: (u8, u8),
    /// How many values the earlier runs have.
    pub(crate) earlier: u8,
    /// How many values of the set are below it.
    pub(crate) index: u8,
}

impl ByteSet {
    pub(crate) const fn runs(self) -> &'static [(u8, u8)] {
        self.0
    }

    pub(super) fn values(self) -> impl Iterator<Item = u8> {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }

    pub(crate) fn len(self) -> u32 {
        self.0.iter().map(|(first, last)| u32::from(last - first) + 1).sum()
    }

    pub(crate) fn position(self, byte: u8) -> Option<Position> {
        let at = self.0.iter().position(|(first, last)| (*first..=*last).contains(&byte))?;
        let (run, earlier) = (self.0[at], Self(&self.0[..at]).len() as u8);
        Some(Position { run, earlier, index: earlier + (byte - run.0) })
    }

    pub(super) fn contains(self, byte: u8) -> bool {
        self.position(byte).is_some()
    }
}

/// Displays as `40-7E,80-FC`.
impl fmt::Display for ByteSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let run = |&(first, last): &(u8, u8)| {
            if first == last { format!("{first:02X}") } else { format!("{first:02X}-{last:02X}") }
        };
        formatter.pad(&self.0.iter().map(run).collect::<Vec<_>>().join(","))
    }
}

/// The codes of one shape. Where two ranges of an encoding overlap, the first holds.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct CodeRange {
    /// One for each byte of a code.
    pub(crate) bytes: &'static [ByteSet],
    /// What the codes are for, in at most 45 letters.
    pub(crate) holds: &'static str,
    pub(crate) arithmetic: Option<Arithmetic>,
    /// The shift that must be in force.
    state: State,
}

/// How the bytes of a code lead to its character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    /// The last two bytes are a row and a cell of this national standard, each counted from 1.
    RowAndCell { grid: &'static str },
    /// Each lead stands for two rows, and its 188 trail bytes run through the cells of both.
    TwoRows { grid: &'static str, first_row: u8 },
    /// The bytes are the digits of a number, counted from `first`, which `table` maps.
    Numbered { table: &'static str, first: u32 },
    /// As `Numbered`, but the number is the code point.
    Consecutive { first: u32 },
    /// Johab's three fields of five bits; see [`super::johab`].
    Hangul,
}

impl CodeRange {
    pub(super) const ASCII: Self = Self::plain(&[ByteSet(&[(0x00, 0x7F)])], "ASCII");

    /// A range in which there is nothing to work out.
    pub(super) const fn plain(bytes: &'static [ByteSet], holds: &'static str) -> Self {
        Self { bytes, holds, arithmetic: None, state: State::Plain }
    }

    pub(super) const fn new(
        bytes: &'static [ByteSet],
        holds: &'static str,
        arithmetic: Arithmetic,
    ) -> Self {
        Self { bytes, holds, arithmetic: Some(arithmetic), state: State::Plain }
    }

    pub(super) const fn when(self, state: State) -> Self {
        Self { state, ..self }
    }

    /// Whether `code` is one of these, for a decoder in `state`.
    pub(super) fn has(&self, state: State, code: &[u8]) -> bool {
        self.state == if state == State::Start { State::Plain } else { state }
            && self.bytes.len() == code.len()
            && self.bytes.iter().zip(code).all(|(set, byte)| set.contains(*byte))
    }
}
