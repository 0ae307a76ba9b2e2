//! Lead bytes that count, followed by continuation bytes: the idea behind UTF-8 and UTF-EBCDIC.

use std::ops::RangeInclusive;

use super::Cut;
use crate::codec::{CodePoint, Fault, Unit};
use crate::words::counted;

/// A lead byte opens with as many 1 bits as its sequence has bytes, then a 0.
pub(crate) struct Layout {
    /// The payload bits in a continuation byte.
    pub(super) trail_bits: u8,
    /// The marker of a continuation byte, in place.
    pub(super) trail_marker: u8,
    /// The first value that takes 1, 2, ... 6 bytes, and the first that six cannot hold.
    starts: [u32; 7],
}

/// What stands at the start of some bytes.
pub(super) enum Sequence {
    Whole {
        len: usize,
        value: u32,
    },
    /// A lead and `len - 1` continuations, which are too few.
    Short {
        len: usize,
    },
    Stray,
    /// FE or FF.
    Never,
}

impl Layout {
    pub(crate) const UTF_8: Self = Self {
        trail_bits: 6,
        trail_marker: 0b1000_0000,
        starts: [0, 0x80, 0x800, 0x1_0000, 0x20_0000, 0x400_0000, 0x8000_0000],
    };

    /// The first step of UTF-EBCDIC.
    pub(super) const I8: Self = Self {
        trail_bits: 5,
        trail_marker: 0b1010_0000,
        starts: [0, 0xA0, 0x400, 0x4000, 0x4_0000, 0x40_0000, 0x400_0000],
    };

    /// The values that take `len` bytes, from 1 to 6.
    pub(crate) const fn range(&self, len: usize) -> RangeInclusive<u32> {
        self.starts[len - 1]..=self.starts[len] - 1
    }

    /// The fewest bytes that hold `value`; 7 if six do not.
    pub(crate) fn len_of(&self, value: u32) -> usize {
        self.starts.partition_point(|start| *start <= value)
    }

    #[inline]
    pub(super) fn read(&self, bytes: &[u8]) -> Sequence {
        let lead = bytes[0];
        if u32::from(lead) < self.starts[1] {
            return Sequence::Whole { len: 1, value: lead.into() };
        }
        let announced = match lead.leading_ones() as usize {
            1 => return Sequence::Stray,
            7.. => return Sequence::Never,
            announced => announced,
        };
        let mut value = u32::from(lead & (0x7F >> announced));
        for len in 1..announced {
            match bytes.get(len).map(|trail| trail ^ self.trail_marker) {
                Some(payload) if payload >> self.trail_bits == 0 => {
                    value = value << self.trail_bits | u32::from(payload);
                }
                _ => return Sequence::Short { len },
            }
        }
        Sequence::Whole { len: announced, value }
    }

    /// Cuts the faults that every form shares, and leaves a shortest-form value to `judge`. An
    /// unfinished sequence is `truncated` only if its lead is one of `leads`, which the form uses.
    #[inline]
    pub(super) fn cut(
        &self,
        bytes: &[u8],
        leads: impl Fn(u8) -> bool,
        judge: impl FnOnce(usize, u32) -> Cut,
    ) -> Cut {
        match self.read(bytes) {
            Sequence::Whole { len, value } if value < self.starts[len - 1] => {
                Cut::spelling(len, Fault::Overlong, value)
            }
            Sequence::Whole { len, value } => judge(len, value),
            Sequence::Short { len } if leads(bytes[0]) => Cut::fault(len, Fault::Truncated),
            Sequence::Short { .. } | Sequence::Never => Cut::fault(1, Fault::InvalidByte),
            Sequence::Stray => Cut::fault(1, Fault::StrayContinuation),
        }
    }

    /// Appends the shortest form of `value`, which six bytes can hold.
    pub(in crate::codec) fn write(&self, value: u32, out: &mut Vec<u8>) {
        let len = self.len_of(value);
        let digit = |place: usize| (value >> (place * usize::from(self.trail_bits))) as u8;
        let marker = if len == 1 { 0 } else { !(0xFF >> len) };
        out.push(marker | digit(len - 1));
        let mask = (1 << self.trail_bits) - 1;
        out.extend((0..len - 1).rev().map(|place| self.trail_marker | digit(place) & mask));
    }

    /// The reason for a truncated sequence. `bytes` are the unit's, as this layout sees them.
    pub(super) fn truncated(&self, unit: &Unit, bytes: &[u8]) -> String {
        let (announced, len) = (bytes[0].leading_ones() as usize, bytes.len());
        let filled = |trail: u8| {
            let mut whole = bytes.to_vec();
            whole.resize(announced, trail);
            match self.read(&whole) {
                Sequence::Whole { value, .. } => value,
                _ => 0,
            }
        };
        let first = filled(self.trail_marker).max(self.starts[announced - 1]);
        let last = filled(self.trail_marker | ((1 << self.trail_bits) - 1));
        let mut reason = format!(
            "{:02X} announces {announced} bytes, but byte {}, a continuation ({}), is missing",
            unit.bytes()[0],
            len + 1,
            self.trail_pattern(),
        );
        if first <= last {
            let range = format!("; it began one of {} to {}", CodePoint(first), CodePoint(last));
            reason.push_str(&range);
        }
        reason
    }

    pub(super) fn overlong(&self, unit: &Unit) -> String {
        let (len, value) = (unit.bytes().len(), unit.value().unwrap_or_default());
        format!(
            "{} spell {}, which takes {}",
            counted(len as u64, "byte"),
            CodePoint(value),
            self.len_of(value)
        )
    }

    pub(super) fn stray(&self, unit: &Unit) -> String {
        format!(
            "{:02X} is a continuation byte ({}), but no lead byte before it has room for it",
            unit.bytes()[0],
            self.trail_pattern()
        )
    }

    fn trail_pattern(&self) -> String {
        format!("{:x<8}", format!("{:b}", self.trail_marker >> self.trail_bits))
    }
}
