//! UTF-8 and the four forms that bend one of its rules.
//!
//! A fault covers the whole sequence that was attempted, so that it can say what was meant. A
//! validating automaton would stop at the first bad byte and could not.

use super::layout::{Layout, Sequence};
use super::{Cut, LAST_CODE_POINT, Rules, Split, State, surrogate};
use crate::codec::{CodePoint, Fault, Hex, Meaning, Role, Unit};

const LAYOUT: &Layout = &Layout::UTF_8;
const JAVA_NUL: [u8; 2] = [0xC0, 0x80];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::codec) enum Utf8 {
    /// RFC 3629.
    Standard,
    /// Up to six bytes and 31 bits.
    Rfc2044,
    /// Surrogate pairs in place of the 4-byte form.
    Cesu,
    /// CESU-8 with NUL as `C0 80`.
    Modified,
    /// Lone surrogates are sound.
    Wtf,
}

impl Utf8 {
    fn uses_pairs(self) -> bool {
        matches!(self, Self::Cesu | Self::Modified)
    }

    /// The largest value that one sequence may spell.
    fn limit(self) -> u32 {
        match self {
            Self::Standard | Self::Wtf => LAST_CODE_POINT,
            Self::Rfc2044 => 0x7FFF_FFFF,
            Self::Cesu | Self::Modified => 0xFFFF,
        }
    }

    fn is_lead(self, byte: u8) -> bool {
        match self {
            Self::Standard | Self::Wtf => matches!(byte, 0xC2..=0xF4),
            Self::Rfc2044 => matches!(byte, 0xC2..=0xFD),
            Self::Cesu => matches!(byte, 0xC2..=0xEF),
            Self::Modified => matches!(byte, 0xC0 | 0xC2..=0xEF),
        }
    }

    /// Cuts a surrogate, which took three bytes, with the other half if that is next.
    fn cut_surrogate(self, half: u32, rest: &[u8]) -> Cut {
        if !rest.is_empty()
            && let Sequence::Whole { len: 3, value: low } = LAYOUT.read(rest)
            && let Some(value) = surrogate::join(half, low)
        {
            return Cut::pair(3, 6, value, self.uses_pairs());
        }
        let mut cut = Cut::lone(3, half);
        if self == Self::Wtf {
            cut.meaning = Meaning::Value(half);
        }
        cut
    }

    fn out_of_range(self, unit: &Unit, value: u32) -> String {
        let len = unit.bytes().len();
        if self.uses_pairs() && value <= LAST_CODE_POINT {
            let name = unit.encoding().name();
            format!(
                "4 bytes spell {}, which {name} writes as two surrogates of 3 bytes; sound in UTF-8",
                CodePoint(value)
            )
        } else {
            format!(
                "{len} bytes spell 0x{value:X}, and Unicode ends at U+10FFFF; sound in RFC 2044"
            )
        }
    }

    fn invalid_byte(self, unit: &Unit) -> String {
        let (byte, name) = (unit.bytes()[0], unit.encoding().name());
        let why = match byte {
            0x00 => "Java writes NUL as C0 80; sound in UTF-8",
            0xC0 | 0xC1 => "it could only start a 2-byte spelling of a 1-byte character",
            0xFE | 0xFF if unit.offset() < 2 => "FF FE or FE FF at the start marks UTF-16",
            0xFE | 0xFF => "no sequence starts with more than six 1 bits",
            _ if self.uses_pairs() => "no sequence is longer than 3 bytes",
            _ => "it would start a value above U+10FFFF",
        };
        format!("{byte:02X} never occurs in {name}: {why}")
    }
}

impl Rules for Utf8 {
    fn cut(&self, _: &mut State, bytes: &[u8]) -> Cut {
        match bytes {
            [0, ..] if *self == Self::Modified => Cut::fault(1, Fault::InvalidByte),
            [0xC0, 0x80, ..] if *self == Self::Modified => Cut::character(2, 0),
            _ => LAYOUT.cut(
                bytes,
                |lead| self.is_lead(lead),
                |len, value| match value {
                    0xD800..=0xDFFF => self.cut_surrogate(value, &bytes[len..]),
                    _ if value > self.limit() => Cut::spelling(len, Fault::OutOfRange, value),
                    _ => Cut::character(len, value),
                },
            ),
        }
    }

    fn encode(&self, _: &mut State, value: u32, out: &mut Vec<u8>) -> bool {
        match value {
            0 if *self == Self::Modified => out.extend(JAVA_NUL),
            0xD800..=0xDFFF if *self != Self::Wtf => return false,
            0x1_0000..=LAST_CODE_POINT if self.uses_pairs() => {
                for half in surrogate::split(value) {
                    LAYOUT.write(half, out);
                }
            }
            _ if value > self.limit() => return false,
            _ => LAYOUT.write(value, out),
        }
        true
    }

    fn reason(&self, unit: &Unit, fault: Fault) -> String {
        let value = unit.value().unwrap_or_default();
        match fault {
            Fault::StrayContinuation => LAYOUT.stray(unit),
            Fault::Truncated => LAYOUT.truncated(unit, unit.bytes()),
            Fault::Overlong => {
                let mut reason = LAYOUT.overlong(unit);
                if unit.bytes() == JAVA_NUL {
                    reason.push_str("; Java writes NUL this way");
                }
                if matches!(char::from_u32(value), Some('/' | '\\' | '.' | ';' | '\0')) {
                    return format!(
                        "{reason}; it gets past filters that look for the byte {value:02X}"
                    );
                }
                reason
            }
            Fault::OutOfRange => self.out_of_range(unit, value),
            Fault::LoneSurrogate => surrogate::lone(value) + "; sound in WTF-8",
            Fault::EncodedSurrogates => {
                let ([high, low], mut proper) = (surrogate::split(value), Vec::new());
                LAYOUT.write(value, &mut proper);
                format!(
                    "6 bytes spell the surrogates {high:04X} {low:04X} of {}, which {} writes as \
                     {}; sound in CESU-8 and Java's modified UTF-8",
                    CodePoint(value),
                    unit.encoding().name(),
                    Hex(&proper)
                )
            }
            _ => self.invalid_byte(unit),
        }
    }

    fn resume(&self, before: &[u8]) -> Option<usize> {
        super::resume_nearby(before)
    }

    fn split(&self, unit: &Unit, index: usize) -> Split {
        let bytes = unit.bytes();
        if unit.fault() == Some(Fault::InvalidByte) {
            return Split::Opaque;
        }
        if bytes.len() == 6 && unit.roles()[0] == Role::HighSurrogate {
            // ED, then 1010 or 1011, is the 110110 or 110111 of a surrogate behind UTF-8's markers.
            let (marker, lowest) = [(8, 0), (4, 16), (2, 10), (8, 0), (4, 6), (2, 0)][index];
            return Split::At { marker, lowest };
        }
        let len = bytes[0].leading_ones().max(1) as u8;
        let marker = bytes[index].leading_ones() as u8 + 1;
        Split::At { marker, lowest: 6 * (len - 1 - index as u8) }
    }

    /// One for each maximal subpart, which is how the standard library cuts.
    fn replacements(&self, unit: &Unit) -> usize {
        unit.bytes().utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count().max(1)
    }

    fn sound_text(&self, _: State, bytes: &[u8], text: &mut String) -> usize {
        let mut sound = simdutf8::compat::from_utf8(bytes).unwrap_or_else(|error| {
            simdutf8::basic::from_utf8(&bytes[..error.valid_up_to()]).unwrap_or_default()
        });
        if self.uses_pairs() {
            let refused = |byte: u8| byte >= 0xF0 || (byte == 0 && *self == Self::Modified);
            sound = &sound[..sound.bytes().position(refused).unwrap_or(sound.len())];
        }
        text.push_str(sound);
        sound.len()
    }

    fn encode_text(&self, text: &str, out: &mut Vec<u8>) -> usize {
        let same = if self.uses_pairs() { "" } else { text };
        out.extend_from_slice(same.as_bytes());
        same.len()
    }
}
