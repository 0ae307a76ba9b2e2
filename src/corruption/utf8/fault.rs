//! The faults of UTF-8, and the damage that each may be.

use std::ops::Range;

use crate::codec::{Decoder, Encoding, Unit};
use crate::corruption::weights::{FORBIDDEN_SEQUENCE, RESTORABLE, SHORT_SEQUENCE, STRAY_BYTE};

/// Some bytes that are not UTF-8, and what happened to them if they were meant to be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Damaged {
    pub(crate) bytes: Range<usize>,
    pub(crate) damage: Damage,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Damage {
    /// All the bytes of `character` are there, with the `gap` between two of them.
    Split { character: char, gap: Range<usize> },
    /// Its byte 85 or A0 was taken for white space, and replaced by a line end or a space.
    Blanked(char),
    /// Its lead byte was put in lower case, as if it were a Latin-1 letter.
    LowerCased(char),
    /// A sequence that stops short.
    Cut,
    /// A byte that belongs to no sequence.
    Stray,
    /// A sequence that is whole, but is overlong, a surrogate or out of range.
    Forbidden,
}

impl Damage {
    /// The character that was damaged, if the bytes still tell.
    pub(crate) const fn character(&self) -> Option<char> {
        match *self {
            Self::Split { character, .. }
            | Self::Blanked(character)
            | Self::LowerCased(character) => Some(character),
            Self::Cut | Self::Stray | Self::Forbidden => None,
        }
    }

    /// What it costs to suppose this damage.
    pub(crate) const fn bits(&self) -> f32 {
        match self {
            Self::Split { .. } | Self::Blanked(_) | Self::LowerCased(_) => RESTORABLE,
            Self::Cut => SHORT_SEQUENCE,
            Self::Stray => STRAY_BYTE,
            Self::Forbidden => FORBIDDEN_SEQUENCE,
        }
    }
}

/// The faults of `bytes` as UTF-8, each with its place.
pub(crate) fn faults(bytes: &[u8]) -> impl Iterator<Item = (Range<usize>, Unit)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        // SIMD is quicker over sound text, but slower to start again after each of many faults.
        let start = at + str::from_utf8(&bytes[at..]).err()?.valid_up_to();
        let unit = Decoder::at(Encoding::UTF_8, 1).unit(&bytes[start..]);
        at = start + unit.bytes().len();
        Some((start..at, unit))
    })
}

pub(crate) const fn is_continuation(byte: u8) -> bool {
    matches!(byte, 0x80..=0xBF)
}

/// The character that these bytes spell, if they are exactly one sound sequence.
pub(super) fn spelt(bytes: &[u8]) -> Option<char> {
    str::from_utf8(bytes).ok()?.parse().ok()
}
