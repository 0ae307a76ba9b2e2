//! The forms with 16- and 32-bit units: UTF-16, UTF-32, UCS-2 and UCS-4.

use super::{Cut, LAST_CODE_POINT, Rules, Split, State, surrogate, utf16_bulk};
use crate::codec::{CodePoint, Endian, Fault, Meaning, Role, Unit};
use crate::words::counted;

pub(in crate::codec) struct Wide {
    /// The bytes in a code unit: 2 or 4.
    pub(in crate::codec) width: usize,
    /// `None` where the BOM picks it.
    pub(in crate::codec) order: Option<Endian>,
    /// ISO 10646's older form: no pairs in 16 bits, and no limit at U+10FFFF in 32.
    pub(in crate::codec) ucs: bool,
}

impl Wide {
    const fn uses_pairs(&self) -> bool {
        self.width == 2 && !self.ucs
    }

    const fn limit(&self) -> u32 {
        match (self.ucs, self.width) {
            (false, _) => LAST_CODE_POINT,
            (true, 2) => 0xFFFF,
            (true, _) => 0x7FFF_FFFF,
        }
    }

    /// The byte order for the unit that opens `bytes`.
    fn order_at(&self, state: State, bytes: &[u8]) -> Endian {
        self.order.unwrap_or_else(|| match state {
            State::Start if self.read(Endian::Little, bytes) == Some(0xFEFF) => Endian::Little,
            State::LittleEndian => Endian::Little,
            _ => Endian::Big,
        })
    }

    fn read(&self, order: Endian, bytes: &[u8]) -> Option<u32> {
        let bytes = bytes.get(..self.width)?.iter();
        let join = |value: u32, byte: &u8| value << 8 | u32::from(*byte);
        Some(if order == Endian::Big { bytes.fold(0, join) } else { bytes.rfold(0, join) })
    }

    pub(in crate::codec) fn write(&self, code_unit: u32, out: &mut Vec<u8>) {
        match self.order {
            Some(Endian::Little) => out.extend(&code_unit.to_le_bytes()[..self.width]),
            _ => out.extend(&code_unit.to_be_bytes()[4 - self.width..]),
        }
    }
}

impl Rules for Wide {
    fn cut(&self, state: &mut State, bytes: &[u8]) -> Cut {
        let (width, order) = (self.width, self.order_at(*state, bytes));
        if self.order.is_none() && order == Endian::Little {
            *state = State::LittleEndian;
        }
        match self.read(order, bytes) {
            None => Cut::fault(bytes.len(), Fault::Truncated),
            Some(half @ 0xD800..=0xDFFF) => {
                match self.read(order, &bytes[width..]).and_then(|low| surrogate::join(half, low)) {
                    Some(value) => Cut::pair(width, 2 * width, value, self.uses_pairs()),
                    None => Cut::lone(width, half),
                }
            }
            Some(value) if value > self.limit() => Cut::spelling(width, Fault::OutOfRange, value),
            Some(value) => Cut::all(width, Role::CodeUnit, Meaning::Value(value)),
        }
    }

    fn encode(&self, _: &mut State, value: u32, out: &mut Vec<u8>) -> bool {
        match value {
            0xD800..=0xDFFF => return false,
            _ if value > self.limit() => return false,
            0x1_0000.. if self.uses_pairs() => {
                for half in surrogate::split(value) {
                    self.write(half, out);
                }
            }
            _ => self.write(value, out),
        }
        true
    }

    fn reason(&self, unit: &Unit, fault: Fault) -> String {
        let (name, value) = (unit.encoding().name(), unit.value().unwrap_or_default());
        match fault {
            Fault::LoneSurrogate => surrogate::lone(value),
            Fault::EncodedSurrogates => {
                let [high, low] = surrogate::split(value);
                format!(
                    "{high:04X} {low:04X} is the surrogate pair for {}, but {name} has no pairs; \
                     sound in UTF-16",
                    CodePoint(value)
                )
            }
            Fault::OutOfRange => {
                let hint = if value.swap_bytes() <= LAST_CODE_POINT {
                    format!("; in the other byte order it is {}", CodePoint(value.swap_bytes()))
                } else if value <= 0x7FFF_FFFF {
                    "; sound in UCS-4".to_owned()
                } else {
                    String::new()
                };
                format!("the unit is 0x{value:X}, and {name} ends at 0x{:X}{hint}", self.limit())
            }
            _ => {
                let have = counted(unit.bytes().len() as u64, "byte");
                format!(
                    "a unit of {name} takes {} bytes, but the input ends after {have}",
                    self.width
                )
            }
        }
    }

    fn resume(&self, before: &[u8]) -> Option<usize> {
        super::resume_nearby(before)
    }

    fn split(&self, unit: &Unit, index: usize) -> Split {
        let (order, within) = (self.order_at(unit.state, unit.bytes()), index % self.width);
        let rank = if order == Endian::Big { self.width - 1 - within } else { within } as u8;
        let above = match unit.roles()[index] {
            _ if unit.fault() == Some(Fault::Truncated) => return Split::Opaque,
            Role::HighSurrogate => 10,
            Role::LowSurrogate => 0,
            _ => return Split::At { marker: 0, lowest: 8 * rank },
        };
        let marker = [0, 6, 8, 8][usize::from(rank)];
        Split::At { marker, lowest: above + 8 * rank }
    }

    fn order(&self, unit: &Unit) -> Option<Endian> {
        Some(self.order_at(unit.state, unit.bytes()))
    }

    fn sound_text(&self, state: State, bytes: &[u8], text: &mut String) -> usize {
        let order = self.order_at(state, bytes);
        if self.uses_pairs() {
            return utf16_bulk::sound_text(order, bytes, text);
        }
        let units = bytes.chunks_exact(self.width);
        let characters = units.map_while(|unit| char::from_u32(self.read(order, unit)?));
        characters.map(|character| text.push(character)).count() * self.width
    }

    fn encode_text(&self, text: &str, out: &mut Vec<u8>) -> usize {
        if !self.uses_pairs() {
            return 0;
        }
        let mut units = vec![0; text.len()];
        let len = encoding_rs::mem::convert_str_to_utf16(text, &mut units);
        match self.order {
            Some(Endian::Little) => {
                out.extend(units[..len].iter().flat_map(|unit| unit.to_le_bytes()));
            }
            _ => out.extend(units[..len].iter().flat_map(|unit| unit.to_be_bytes())),
        }
        text.len()
    }
}
