//! The decoding model: units, the roles of their bytes, and faults.

use std::fmt;
use std::ops::Range;

use super::schemes::{Cut, State};
use super::{CodeRange, Encoding, Field, Hex};

/// The most bytes that one unit takes in any encoding.
pub(super) const LONGEST: usize = 12;

/// What a byte does in its unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// A whole character in one byte.
    Single,
    /// The first byte of a longer sequence.
    Lead,
    /// A later byte of a longer sequence.
    Continuation,
    /// A byte of a 16- or 32-bit unit that is a whole character.
    CodeUnit,
    /// A byte of the first half of a surrogate pair, paired or not.
    HighSurrogate,
    /// A byte of the second half of a surrogate pair, paired or not.
    LowSurrogate,
    /// A byte of U+FEFF at offset 0.
    Bom,
    /// A byte that changes the decoder's state.
    Shift,
    /// A byte of any other fault.
    Invalid,
}

impl Role {
    pub(crate) const ALL: [Self; 9] = [
        Self::Single,
        Self::Lead,
        Self::Continuation,
        Self::CodeUnit,
        Self::HighSurrogate,
        Self::LowSurrogate,
        Self::Bom,
        Self::Shift,
        Self::Invalid,
    ];

    /// The name used in JSON, such as `high-surrogate`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Single => "single",
            Self::Lead => "lead",
            Self::Continuation => "continuation",
            Self::CodeUnit => "code-unit",
            Self::HighSurrogate => "high-surrogate",
            Self::LowSurrogate => "low-surrogate",
            Self::Bom => "bom",
            Self::Shift => "shift",
            Self::Invalid => "invalid",
        }
    }

    /// The name for people, such as "high surrogate".
    pub(crate) const fn in_words(self) -> &'static str {
        match self {
            Self::CodeUnit => "code unit",
            Self::HighSurrogate => "high surrogate",
            Self::LowSurrogate => "low surrogate",
            Self::Bom => "BOM",
            _ => self.name(),
        }
    }

    /// The letter that stands for the role where colour cannot.
    pub(crate) const fn letter(self) -> char {
        match self {
            Self::Single => 'S',
            Self::Lead => 'L',
            Self::Continuation => 'C',
            Self::CodeUnit => 'U',
            Self::HighSurrogate => 'H',
            Self::LowSurrogate => 'W',
            Self::Bom => 'B',
            Self::Shift => '~',
            Self::Invalid => '!',
        }
    }
}

/// The rule of its encoding that a unit breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Fault {
    /// A continuation byte with no lead before it.
    StrayContinuation,
    /// A sequence that ends too soon.
    Truncated,
    /// A longer spelling than the value needs.
    Overlong,
    /// A value above the encoding's limit.
    OutOfRange,
    /// A byte that never occurs in the encoding.
    InvalidByte,
    /// Well-shaped bytes that the encoding's table leaves undefined.
    Unmapped,
    /// Half of a surrogate pair.
    LoneSurrogate,
    /// A surrogate pair where the encoding allows none.
    EncodedSurrogates,
    /// A broken state change or escape.
    BadShift,
}

impl Fault {
    /// The name used in JSON, such as `lone-surrogate`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::StrayContinuation => "stray-continuation",
            Self::Truncated => "truncated",
            Self::Overlong => "overlong",
            Self::OutOfRange => "out-of-range",
            Self::InvalidByte => "invalid-byte",
            Self::Unmapped => "unmapped",
            Self::LoneSurrogate => "lone-surrogate",
            Self::EncodedSurrogates => "encoded-surrogates",
            Self::BadShift => "bad-shift",
        }
    }

    /// At most eight letters, for the column that otherwise holds the code point.
    pub(crate) const fn brief(self) -> &'static str {
        match self {
            Self::StrayContinuation => "stray",
            Self::Truncated => "cut off",
            Self::Overlong => "overlong",
            Self::OutOfRange => "too big",
            Self::InvalidByte => "invalid",
            Self::Unmapped => "unmapped",
            Self::LoneSurrogate => "unpaired",
            Self::EncodedSurrogates => "bad pair",
            Self::BadShift => "broken",
        }
    }
}

/// What a unit stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// A code point. Some forms can hold one that is no `char`: a surrogate, or above U+10FFFF.
    Value(u32),
    /// A letter and its accent, as four Big5 codes give.
    Pair(char, char),
    Bom,
    Shift,
    /// A broken rule, and the value the bytes would have had.
    Fault(Fault, Option<u32>),
}

/// A run of bytes with one meaning: a character, a byte order mark, a change of state, or a fault.
#[derive(Clone, Copy)]
pub struct Unit {
    pub(super) encoding: Encoding,
    pub(super) offset: u64,
    /// Runs on past the unit, because a copy of fixed length is quicker.
    pub(super) bytes: [u8; LONGEST],
    pub(super) cut: Cut,
    /// The decoder's state before the first byte.
    pub(super) state: State,
}

impl Unit {
    /// The offset of the first byte.
    #[must_use]
    pub const fn offset(&self) -> u64 {
        self.offset
    }

    /// The bytes; never empty.
    #[must_use]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.cut.len()]
    }

    /// The role of each byte.
    #[must_use]
    pub fn roles(&self) -> &[Role] {
        self.cut.roles()
    }

    /// The text: one character as a rule, two for four codes of Big5, and none for a byte order
    /// mark, a shift, a fault, or a value that is no character.
    pub fn chars(&self) -> impl Iterator<Item = char> + use<> {
        let (first, second) = match self.meaning() {
            Meaning::Value(value) => (char::from_u32(value), None),
            Meaning::Pair(first, second) => (Some(first), Some(second)),
            _ => (None, None),
        };
        first.into_iter().chain(second)
    }

    /// The code point that the bytes spell, or would have spelt but for their fault.
    #[must_use]
    pub const fn value(&self) -> Option<u32> {
        match self.meaning() {
            Meaning::Value(value) => Some(value),
            Meaning::Pair(first, _) => Some(first as u32),
            Meaning::Bom => Some(0xFEFF),
            Meaning::Shift => None,
            Meaning::Fault(_, value) => value,
        }
    }

    /// The rule that the bytes break, if any.
    #[must_use]
    pub const fn fault(&self) -> Option<Fault> {
        match self.meaning() {
            Meaning::Fault(fault, _) => Some(fault),
            _ => None,
        }
    }

    /// For a fault, which rule broke and what the bytes would have meant, in plain words: "2 bytes
    /// spell U+002F, which takes 1". It holds nothing that could drive a terminal. The wording may
    /// change between releases.
    #[must_use]
    pub fn reason(&self) -> Option<String> {
        self.fault().map(|fault| self.encoding.rules().reason(self, fault))
    }

    pub(crate) const fn encoding(&self) -> Encoding {
        self.encoding
    }

    pub(crate) const fn meaning(&self) -> Meaning {
        self.cut.meaning
    }

    /// The offset just after the last byte.
    pub(crate) const fn end(&self) -> u64 {
        self.offset + self.cut.len() as u64
    }

    pub(crate) const fn range(&self) -> Range<u64> {
        self.offset..self.end()
    }

    /// The bit fields of byte `index`, from its top bit down. They add up to eight bits.
    pub(crate) fn fields(&self, index: usize) -> impl Iterator<Item = Field> + use<> {
        self.encoding.rules().split(self, index).fields(self.bytes[index])
    }

    /// The range of its encoding that the bytes lie in, if they have the shape of a code.
    pub(crate) fn code_range(&self) -> Option<&'static CodeRange> {
        let is_code = self.meaning() != Meaning::Shift
            && self.fault().is_none_or(|fault| fault == Fault::Unmapped);
        let mut ranges = self.encoding.code_ranges().iter();
        ranges.find(|range| is_code && range.has(self.state, self.bytes()))
    }

    /// What gives the meaning, where neither bit fields nor a [`CodeRange`] do.
    pub(crate) fn working(&self) -> Vec<String> {
        self.encoding.rules().working(self)
    }

    /// The decoder's state before this unit, in words, if the encoding has any.
    pub(crate) fn state_in_words(&self) -> Option<String> {
        self.encoding.rules().state_in_words(self.state)
    }

    /// The byte order in force, for the 16- and 32-bit forms.
    pub(crate) fn byte_order(&self) -> Option<super::Endian> {
        self.encoding.rules().order(self)
    }
}

impl PartialEq for Unit {
    fn eq(&self, other: &Self) -> bool {
        let key = |unit: &Self| (unit.encoding, unit.offset, unit.cut, unit.state);
        key(self) == key(other) && self.bytes() == other.bytes()
    }
}

impl Eq for Unit {}

impl fmt::Debug for Unit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: [{}] {:X?}", self.offset, Hex(self.bytes()), self.meaning())
    }
}
