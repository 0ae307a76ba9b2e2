//! Single-byte pages: a table of 256 characters.

use std::sync::OnceLock;

use super::{Cut, Rules, State, web};
use crate::codec::{CodePoint, Fault, Meaning, Unit};

pub(in crate::codec) struct Page {
    origin: Origin,
    table: OnceLock<Box<[Option<char>; 256]>>,
    /// The UTF-8 of each byte in up to three bytes, and then its length. That is 0 for a gap.
    in_utf8: OnceLock<Box<[[u8; 4]; 256]>>,
    keeps_ascii: OnceLock<bool>,
    /// Sorted by character.
    reverse: OnceLock<Vec<(char, u8)>>,
}

/// Where a page's table comes from.
pub(in crate::codec) enum Origin {
    Web(&'static encoding_rs::Encoding),
    /// As `Web`, but the gaps that the web fills with C1 controls stay undefined.
    Windows(&'static encoding_rs::Encoding),
    /// U+FFFD marks a gap.
    Table(&'static [u16; 256]),
    Formula(fn(u8) -> Option<char>),
}

impl Origin {
    fn character(&self, byte: u8) -> Option<char> {
        let on_the_web = |table| match web::look_up(table, &[byte])? {
            Meaning::Value(value) => char::from_u32(value),
            _ => None,
        };
        match *self {
            Self::Web(table) => on_the_web(table),
            Self::Windows(table) => {
                on_the_web(table).filter(|found| !('\u{80}'..='\u{9F}').contains(found))
            }
            Self::Table(values) => char::from_u32(values[usize::from(byte)].into())
                .filter(|found| *found != char::REPLACEMENT_CHARACTER),
            Self::Formula(character) => character(byte),
        }
    }
}

impl Page {
    pub(in crate::codec) const fn new(origin: Origin) -> Self {
        Self {
            origin,
            table: OnceLock::new(),
            in_utf8: OnceLock::new(),
            keeps_ascii: OnceLock::new(),
            reverse: OnceLock::new(),
        }
    }

    pub(in crate::codec) fn table(&self) -> &[Option<char>; 256] {
        self.table
            .get_or_init(|| Box::new(std::array::from_fn(|byte| self.origin.character(byte as u8))))
    }

    fn in_utf8(&self) -> &[[u8; 4]; 256] {
        let entry = |found: Option<char>| {
            let mut entry = [0; 4];
            entry[3] = found.map_or(0, |found| found.encode_utf8(&mut entry).len() as u8);
            entry
        };
        self.in_utf8.get_or_init(|| Box::new(self.table().map(entry)))
    }

    fn byte_of(&self, value: u32) -> Option<u8> {
        if self.table().get(value as usize).is_some_and(|same| same.map(u32::from) == Some(value)) {
            return Some(value as u8);
        }
        let reverse = self.reverse.get_or_init(|| {
            let defined = self.table().iter().zip(0..=u8::MAX);
            let mut pairs: Vec<_> =
                defined.filter_map(|(found, byte)| Some(((*found)?, byte))).collect();
            pairs.sort_unstable();
            pairs
        });
        let index = reverse.binary_search_by_key(&value, |(found, _)| u32::from(*found)).ok()?;
        Some(reverse[index].1)
    }
}

/// Writes the UTF-8 of `bytes` up to the first gap, and returns how much it read and wrote. Every byte
/// writes a whole entry and the next overwrites the excess, so no branch depends on a length.
#[inline]
fn write_utf8(bytes: &[u8], table: &[[u8; 4]; 256], room: &mut [u8]) -> (usize, usize) {
    let mut len = 0;
    for (read, byte) in bytes.iter().enumerate() {
        let entry = table[usize::from(*byte)];
        if entry[3] == 0 {
            return (read, len);
        }
        room[len..len + 4].copy_from_slice(&entry);
        len += usize::from(entry[3]);
    }
    (bytes.len(), len)
}

impl Rules for Page {
    fn cut(&self, _: &mut State, bytes: &[u8]) -> Cut {
        self.table()[usize::from(bytes[0])]
            .map_or(Cut::fault(1, Fault::Unmapped), |found| Cut::character(1, found.into()))
    }

    fn encode(&self, _: &mut State, value: u32, out: &mut Vec<u8>) -> bool {
        self.byte_of(value).map(|byte| out.push(byte)).is_some()
    }

    fn reason(&self, unit: &Unit, _: Fault) -> String {
        let (byte, name) = (unit.bytes()[0], unit.encoding().name());
        let aside = match self.origin {
            Origin::Windows(_) if byte < 0xA0 => {
                format!(
                    "; Windows and browsers pass it on as the control {}",
                    CodePoint(byte.into())
                )
            }
            _ => String::new(),
        };
        format!("{name} gives byte {byte:02X} no character{aside}")
    }

    fn resume(&self, before: &[u8]) -> Option<usize> {
        Some(before.len())
    }

    fn working(&self, unit: &Unit) -> Vec<String> {
        let (byte, name) = (unit.bytes()[0], unit.encoding().name());
        let mapped = unit.value().filter(|value| *value != u32::from(byte));
        let line = |value| format!("the table of {name} maps {byte:02X} to {}", CodePoint(value));
        mapped.map(line).into_iter().collect()
    }

    fn sound_text(&self, _: State, bytes: &[u8], text: &mut String) -> usize {
        // The buffer is checked and emptied after this many bytes.
        const CHUNK: usize = 512;
        const GROUP: usize = 16;
        let (table, mut buffer, mut taken) = (self.in_utf8(), [0; 4 * CHUNK], 0);
        let keeps_ascii = *self
            .keeps_ascii
            .get_or_init(|| (0..0x80).all(|byte| table[usize::from(byte)] == [byte, 0, 0, 1]));
        for chunk in bytes.chunks(CHUNK) {
            let (mut len, mut count) = (0, 0);
            for group in chunk.chunks(GROUP) {
                let room = &mut buffer[len..len + 4 * GROUP];
                let (read, written) = match group.first_chunk::<GROUP>() {
                    Some(whole) if keeps_ascii && whole.is_ascii() => {
                        room[..GROUP].copy_from_slice(whole);
                        (GROUP, GROUP)
                    }
                    _ => write_utf8(group, table, room),
                };
                (count, len) = (count + read, len + written);
                if read < group.len() {
                    break;
                }
            }
            let Ok(sound) = simdutf8::basic::from_utf8(&buffer[..len]) else { break };
            text.push_str(sound);
            taken += count;
            if count < chunk.len() {
                break;
            }
        }
        taken
    }
}
