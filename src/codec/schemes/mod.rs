//! The rules of each encoding, one file each, behind a closed enum.

mod double_byte;
mod gb;
mod grid;
mod hz;
mod iso_2022_jp;
mod iso_2022_kr;
mod jis;
pub(crate) mod johab;
mod layout;
mod page;
pub(crate) mod punycode;
mod scsu;
mod seven_bit;
pub(crate) mod surrogate;
mod utf1;
mod utf16_bulk;
mod utf7;
mod utf8;
mod utf_ebcdic;
mod web;
mod wide;

#[rustfmt::skip]
pub(super) mod pages;

pub(super) use double_byte::DoubleByte;
pub(super) use gb::Gb;
pub(super) use hz::Hz;
pub(super) use iso_2022_jp::Iso2022Jp;
pub(super) use iso_2022_kr::Iso2022Kr;
pub(super) use johab::Johab;
pub(crate) use layout::Layout;
pub(super) use page::{Origin, Page};
pub(super) use punycode::Punycode;
pub(super) use scsu::Scsu;
pub(super) use utf_ebcdic::UtfEbcdic;
pub(super) use utf1::Utf1;
pub(super) use utf7::Utf7;
pub(super) use utf8::Utf8;
pub(super) use wide::Wide;

use super::fields::Split;
use super::unit::LONGEST;
use super::{CodeRange, Endian, Fault, Meaning, Role, Unit};

/// The largest code point.
const LAST_CODE_POINT: u32 = char::MAX as u32;

pub(super) enum Scheme {
    Utf8(Utf8),
    Wide(Wide),
    Utf7(Utf7),
    Scsu(Scsu),
    Punycode(Punycode),
    UtfEbcdic(UtfEbcdic),
    Utf1(Utf1),
    Gb(Gb),
    DoubleByte(DoubleByte),
    Johab(Johab),
    Iso2022Jp(Iso2022Jp),
    Iso2022Kr(Iso2022Kr),
    Hz(Hz),
    Page(&'static Page),
}

impl Scheme {
    pub(super) fn rules(&self) -> &dyn Rules {
        match self {
            Self::Utf8(rules) => rules,
            Self::Wide(rules) => rules,
            Self::Utf7(rules) => rules,
            Self::Scsu(rules) => rules,
            Self::Punycode(rules) => rules,
            Self::UtfEbcdic(rules) => rules,
            Self::Utf1(rules) => rules,
            Self::Gb(rules) => rules,
            Self::DoubleByte(rules) => rules,
            Self::Johab(rules) => rules,
            Self::Iso2022Jp(rules) => rules,
            Self::Iso2022Kr(rules) => rules,
            Self::Hz(rules) => rules,
            Self::Page(rules) => *rules,
        }
    }
}

/// What an encoding must say about itself. The first four are all that a new one needs.
pub(super) trait Rules {
    /// Cuts one unit, of 1 to 12 bytes, from the start of `bytes`, which is never empty.
    fn cut(&self, state: &mut State, bytes: &[u8]) -> Cut;

    /// Appends the bytes of `value`, or appends nothing and returns false if it has none.
    fn encode(&self, state: &mut State, value: u32, out: &mut Vec<u8>) -> bool;

    /// See [`Unit::reason`].
    fn reason(&self, unit: &Unit, fault: Fault) -> String;

    /// Where in `before`, the bytes up to a jump's target, a decoder with no shift in force can
    /// start and be in step by the end. `before` starts at a multiple of four.
    fn resume(&self, before: &[u8]) -> Option<usize>;

    /// Appends what returns an encoder to its first state.
    fn finish(&self, _state: State, _out: &mut Vec<u8>) {}

    /// The bit fields of byte `index`. By default only a byte that is its own code point has any.
    fn split(&self, unit: &Unit, _index: usize) -> Split {
        match *unit.bytes() {
            [byte] if unit.meaning() == Meaning::Value(byte.into()) => {
                Split::At { marker: byte.is_ascii().into(), lowest: 0 }
            }
            _ => Split::Opaque,
        }
    }

    /// See [`super::Encoding::code_ranges`].
    fn code_ranges(&self) -> &'static [CodeRange] {
        &[]
    }

    /// See [`Unit::working`].
    fn working(&self, _unit: &Unit) -> Vec<String> {
        Vec::new()
    }

    /// See [`Unit::state_in_words`].
    fn state_in_words(&self, _state: State) -> Option<String> {
        None
    }

    /// See [`Unit::byte_order`].
    fn order(&self, _unit: &Unit) -> Option<Endian> {
        None
    }

    /// How many U+FFFD stand for this fault in the Unicode Standard's practice.
    fn replacements(&self, unit: &Unit) -> usize {
        if unit.fault() == Some(Fault::EncodedSurrogates) { 2 } else { 1 }
    }

    /// A fast path for [`Self::cut`] that leaves the state as it is: appends the text of some sound
    /// characters and returns how many bytes they took.
    fn sound_text(&self, _state: State, _bytes: &[u8], _text: &mut String) -> usize {
        0
    }

    /// A fast path for [`Self::encode`]: returns how many bytes of `text` it wrote.
    fn encode_text(&self, _text: &str, _out: &mut Vec<u8>) -> usize {
        0
    }
}

/// What a decoder or an encoder remembers between units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    /// At offset 0, where a BOM may come, and ISO-2022-KR announces itself.
    Start,
    /// No shift is in force.
    Plain,
    /// A BOM chose little-endian.
    LittleEndian,
    /// ISO-2022-KR or HZ has switched from ASCII to its characters of two bytes.
    TwoByte,
    Utf7(utf7::Pending),
    Scsu(scsu::Windows),
    Punycode(punycode::Label),
    Iso2022Jp(iso_2022_jp::Set),
}

/// The length, roles and meaning of one unit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Cut {
    len: u8,
    roles: [Role; LONGEST],
    pub(super) meaning: Meaning,
}

impl Cut {
    pub(super) const fn all(len: usize, role: Role, meaning: Meaning) -> Self {
        Self { len: len as u8, roles: [role; LONGEST], meaning }
    }

    /// A single byte, or a lead and its continuations.
    const fn sequence(len: usize, meaning: Meaning) -> Self {
        let mut cut = Self::all(len, Role::Continuation, meaning);
        cut.roles[0] = if len == 1 { Role::Single } else { Role::Lead };
        cut
    }

    const fn character(len: usize, value: u32) -> Self {
        Self::sequence(len, Meaning::Value(value))
    }

    const fn shift(len: usize) -> Self {
        Self::all(len, Role::Shift, Meaning::Shift)
    }

    const fn fault(len: usize, fault: Fault) -> Self {
        Self::all(len, Role::Invalid, Meaning::Fault(fault, None))
    }

    /// A fault whose bytes would have meant `value`.
    const fn spelling(len: usize, fault: Fault, value: u32) -> Self {
        Self::all(len, Role::Invalid, Meaning::Fault(fault, Some(value)))
    }

    /// A surrogate without its other half.
    const fn lone(len: usize, half: u32) -> Self {
        let role = if surrogate::is_high(half) { Role::HighSurrogate } else { Role::LowSurrogate };
        Self::all(len, role, Meaning::Fault(Fault::LoneSurrogate, Some(half)))
    }

    /// Two surrogates, of which the first takes `high_len` of the `len` bytes.
    fn pair(high_len: usize, len: usize, value: u32, allowed: bool) -> Self {
        let refused = Meaning::Fault(Fault::EncodedSurrogates, Some(value));
        let meaning = if allowed { Meaning::Value(value) } else { refused };
        let mut cut = Self::all(len, Role::LowSurrogate, meaning);
        cut.roles[..high_len].fill(Role::HighSurrogate);
        cut
    }

    /// A sequence that spells `value`, judged as a form that holds only scalar values.
    const fn scalar(len: usize, value: u32) -> Self {
        match value {
            0xD800..=0xDFFF => Self::lone(len, value),
            0..=LAST_CODE_POINT => Self::character(len, value),
            _ => Self::spelling(len, Fault::OutOfRange, value),
        }
    }

    pub(super) const fn len(&self) -> usize {
        self.len as usize
    }

    pub(super) fn roles(&self) -> &[Role] {
        &self.roles[..self.len()]
    }
}

/// [`Rules::resume`] for an encoding that falls into step by itself within one unit.
fn resume_nearby(before: &[u8]) -> Option<usize> {
    before.len().checked_sub(LONGEST).map(|index| index & !3)
}

/// The reason for a value that [`Cut::scalar`] refused.
fn not_a_scalar(unit: &Unit) -> String {
    match unit.value() {
        Some(half @ 0xD800..=0xDFFF) => surrogate::lone(half),
        Some(value) => format!("the bytes spell 0x{value:X}, and Unicode ends at U+10FFFF"),
        None => "the bytes spell a value far above U+10FFFF, where Unicode ends".to_owned(),
    }
}
