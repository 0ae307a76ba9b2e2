//! The encodings that text gets misread as, and the way back from each character to its bytes.
//!
//! The way back is laxer than an encoder. Windows, browsers and databases pass an undefined byte on as
//! the code point of the same number, so that code point leads back to the byte.

use std::sync::{LazyLock, OnceLock};

use super::Step;
use super::weights::UNUSUAL_READER;
use crate::codec::{Encoding, Family};
use crate::corruption::utf8::is_continuation;

const BMP: usize = 0x1_0000;

/// An encoding that some program wrongly took the bytes to be in.
pub(crate) struct Reader {
    pub(super) encoding: Encoding,
    /// The bits by which UTF-8 is less often misread as this than as Windows-1252.
    pub(super) rarity: f32,
    is_usual: bool,
    /// The code of each character of the BMP, or zero.
    codes: OnceLock<Vec<u16>>,
    /// A bit for each byte from 80 up that it [`hides`](Self::hides).
    hidden: OnceLock<u128>,
    /// See [`super::prior::legacy_steps`].
    pub(super) legacy_steps: OnceLock<Vec<(Step, f32)>>,
}

/// How many bytes a reader takes for a character.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Width {
    Single,
    Double,
    Utf16,
}

/// The readers that are met most, with their rarity.
const USUAL: [(&str, f32); 8] = [
    ("windows-1252", 0.0),
    ("iso-8859-1", 0.5),
    ("windows-1250 windows-1251", 4.0),
    ("macintosh cp437 cp850", 5.0),
    ("gbk shift_jis windows-1254 windows-1257", 6.0),
    ("iso-8859-2 iso-8859-15", 8.0),
    ("windows-874 windows-1253 windows-1255 windows-1256 ibm866 koi8-r cp852 euc-kr big5", 8.0),
    ("utf-16le utf-16be", 20.0),
];
/// These come last. They misread only each other, and never UTF-8.
const EBCDIC: &str = "cp037 cp1047";
/// No program falls back on these, so text is not misread as them.
const NEVER: &str = "ascii iso-8859-8-i x-user-defined kz-1048 ptcp154 johab iso-2022-jp iso-2022-kr \
    hz-gb-2312";

/// The commonest first. At most 64 can misread UTF-8, so a set of those is a `u64`.
static READERS: LazyLock<Vec<Reader>> = LazyLock::new(|| {
    let reader = |encoding, rarity, is_usual| Reader {
        encoding,
        rarity,
        is_usual,
        codes: OnceLock::new(),
        hidden: OnceLock::new(),
        legacy_steps: OnceLock::new(),
    };
    let mut readers = Vec::new();
    for (labels, rarity) in USUAL {
        readers.extend(encodings(labels).map(|encoding| reader(encoding, rarity, true)));
    }
    for encoding in Encoding::all() {
        let is_legacy = !matches!(encoding.family(), Family::Unicode | Family::Ebcdic);
        let is_listed = readers.iter().any(|listed| listed.encoding == encoding);
        if is_legacy && !is_listed && !NEVER.split(' ').any(|label| label == encoding.label()) {
            readers.push(reader(encoding, UNUSUAL_READER, false));
        }
    }
    readers.extend(encodings(EBCDIC).map(|encoding| reader(encoding, UNUSUAL_READER, false)));
    readers
});

/// The encodings of a list of labels with spaces between.
pub(super) fn encodings(labels: &str) -> impl Iterator<Item = Encoding> {
    labels.split_whitespace().map(Encoding::known)
}

impl Reader {
    pub(super) fn all() -> &'static [Self] {
        &READERS
    }

    /// The readers of one `width` that are met most, the commonest first.
    pub(super) fn usual(width: Width) -> impl Iterator<Item = &'static Self> {
        READERS.iter().filter(move |reader| reader.is_usual && reader.width() == width)
    }

    /// # Panics
    ///
    /// If no step is ever read as `encoding`.
    pub(super) fn of(encoding: Encoding) -> &'static Self {
        READERS.iter().find(|reader| reader.encoding == encoding).expect("a listed reader")
    }

    pub(super) fn width(&self) -> Width {
        match self.encoding.family() {
            Family::Unicode => Width::Utf16,
            Family::Cjk => Width::Double,
            _ => Width::Single,
        }
    }

    pub(super) fn is_ebcdic(&self) -> bool {
        self.encoding.family() == Family::Ebcdic
    }

    /// Whether `found` can have come from this reader.
    pub(super) fn holds(&self, found: char) -> bool {
        found.is_ascii() || self.width() == Width::Utf16 || self.code(found).is_some()
    }

    /// The one or two bytes that a page reads as `found`, which is not ASCII.
    pub(super) fn code(&self, found: char) -> Option<u16> {
        let codes = self.codes.get_or_init(|| self.tabulate());
        codes.get(found as usize).copied().filter(|code| *code != 0)
    }

    /// Appends the bytes that are read as `found`, or returns false if there are none.
    pub(super) fn push_bytes(&self, found: char, bytes: &mut Vec<u8>) -> bool {
        if self.width() == Width::Utf16 {
            let is_little = self.encoding == Encoding::UTF_16LE;
            for unit in found.encode_utf16(&mut [0; 2]) {
                bytes.extend(if is_little { unit.to_le_bytes() } else { unit.to_be_bytes() });
            }
            return true;
        }
        match if found.is_ascii() && !self.is_ebcdic() {
            Some(found as u16)
        } else {
            self.code(found)
        } {
            Some(code @ ..0x100) => bytes.push(code as u8),
            Some(code) => bytes.extend(code.to_be_bytes()),
            None => return false,
        }
        true
    }

    /// The bytes that are read as `text`, with `?` for each character that has none.
    pub(super) fn bytes(&self, text: &str) -> Vec<u8> {
        let mut bytes = Vec::new();
        for found in text.chars() {
            if found == char::REPLACEMENT_CHARACTER || !self.push_bytes(found, &mut bytes) {
                bytes.push(b'?');
            }
        }
        bytes
    }

    /// The text that it makes of `bytes`. A gap in a page from 80 to 9F gives the control of that
    /// number, as most programs have it.
    pub(super) fn text(&self, bytes: &[u8]) -> String {
        let Some(table) = self.encoding.byte_table() else {
            return self.encoding.decode_lossy(bytes);
        };
        let gap = |byte: u8| if byte < 0xA0 { byte.into() } else { char::REPLACEMENT_CHARACTER };
        bytes.iter().map(|byte| table[usize::from(*byte)].unwrap_or_else(|| gap(*byte))).collect()
    }

    /// Whether this reader, or a program after it, puts `found` for bytes that it cannot read.
    pub(super) fn is_placeholder(&self, found: char) -> bool {
        matches!(found, '?' | '\u{FFFD}') || found == '・' && self.encoding.label() == "shift_jis"
    }

    /// Whether a single-byte page gives `byte` no visible character, so that a clean-up drops it.
    pub(super) fn hides(&self, byte: u8) -> bool {
        let hidden = self.hidden.get_or_init(|| {
            let table = self.encoding.byte_table().map_or(&[][..], |table| &table[0x80..]);
            let is_hidden = |c: &Option<char>| c.is_none_or(|c| c.is_whitespace() || c == '\u{AD}');
            table.iter().rev().fold(0, |set, shown| set << 1 | u128::from(is_hidden(shown)))
        });
        !byte.is_ascii() && hidden >> (byte - 0x80) & 1 == 1
    }

    /// Each byte from 80 up of a single-byte page, with the character that it is read as.
    pub(super) fn upper_half(&self) -> impl Iterator<Item = (u8, char)> {
        let table = self.encoding.byte_table().map_or(&[][..], |table| &table[0x80..]);
        (0x80..=u8::MAX).zip(table).map(|(byte, found)| (byte, found.unwrap_or(byte.into())))
    }

    /// Each pair of a lead and a trail byte that a double-byte page reads as one character.
    pub(super) fn pairs(
        &self,
        leads: impl Iterator<Item = u8>,
        trails: &(impl Iterator<Item = u8> + Clone),
    ) -> Vec<([u8; 2], char)> {
        let table = encoding_rs::Encoding::for_label(self.encoding.label().as_bytes());
        let codes: Vec<_> =
            leads.flat_map(|lead| trails.clone().map(move |trail| [lead, trail])).collect();
        // One call decodes them all. A line feed ends any code, sound or not.
        let lines: Vec<u8> = codes.iter().flat_map(|&[lead, trail]| [lead, trail, b'\n']).collect();
        let text = table.map(|table| table.decode_without_bom_handling(&lines).0);
        let (mut pairs, mut codes, mut line) = (Vec::new(), codes.into_iter(), (0, '\n'));
        for found in text.unwrap_or_default().chars() {
            if found != '\n' {
                line = (line.0 + 1, found);
            } else if let (Some(code), (1, only)) = (codes.next(), std::mem::take(&mut line))
                && only != char::REPLACEMENT_CHARACTER
            {
                pairs.push((code, only));
            }
        }
        pairs
    }

    fn tabulate(&self) -> Vec<u16> {
        let top = self.encoding.byte_table().map(|table| table.iter().flatten().max());
        let mut codes = vec![0; top.flatten().map_or(BMP, |top| (*top as usize + 1).max(0x100))];
        // Where two codes give one character the first stays, which is the likelier in UTF-8.
        let mut note = |code: u16, found: char| {
            if let Some(slot @ 0) = codes.get_mut(found as usize) {
                *slot = code;
            }
        };
        if self.width() == Width::Double {
            for byte in 0x80..=u8::MAX {
                let text = self.encoding.decode_lossy(&[byte]).replace('\u{FFFD}', "");
                text.chars().for_each(|found| note(byte.into(), found));
            }
            // Big5 repeats some characters in the Hong Kong rows, below A1.
            for (code, found) in self.pairs((0xA1..=0xFE).chain(0x81..=0xA0), &(0x40..=0xFE)) {
                note(u16::from_be_bytes(code), found);
            }
        } else {
            let table = self.encoding.byte_table().map_or(&[][..], |table| &table[..]);
            let defined = (0..=u8::MAX).zip(table).filter_map(|(byte, c)| Some((byte, (*c)?)));
            defined.chain(self.upper_half()).for_each(|(byte, found)| note(byte.into(), found));
            if self.encoding == Encoding::WINDOWS_1252 {
                // Text often passes through both this page and ISO-8859-1.
                (0x80..0xA0).for_each(|byte: u8| note(byte.into(), byte.into()));
            }
        }
        for (byte, found) in self.windows_extras() {
            note((*byte).into(), *found);
        }
        codes
    }

    /// What Windows makes of single bytes that the standard leaves undefined.
    fn windows_extras(&self) -> &'static [(u8, char)] {
        match self.encoding.label() {
            "shift_jis" => &[(0xA0, '\u{F8F0}')],
            "big5" | "euc-kr" => &[(0x80, '\u{80}')],
            // The web has a vowel point here, which older tables lack.
            "windows-1255" => &[(0xCA, 'Ê')],
            _ => &[],
        }
    }
}

/// The sets of single-byte readers in which a character plays each part of UTF-8.
#[derive(Clone, Copy, Default)]
pub(crate) struct Utf8Roles {
    pub(super) lead: u64,
    pub(super) continuation: u64,
}

/// Every character in the upper half of a single-byte reader, in order.
static REPERTOIRE: LazyLock<Vec<(char, Utf8Roles)>> = LazyLock::new(|| {
    let mut repertoire = std::collections::BTreeMap::<char, Utf8Roles>::new();
    for (index, reader) in READERS.iter().take_while(|reader| !reader.is_ebcdic()).enumerate() {
        for (byte, found) in reader.upper_half() {
            let roles = repertoire.entry(found).or_default();
            roles.lead |= u64::from(is_lead(byte)) << index;
            roles.continuation |= u64::from(is_continuation(byte)) << index;
        }
    }
    repertoire.into_iter().collect()
});

impl Utf8Roles {
    pub(super) fn all() -> &'static [(char, Self)] {
        &REPERTOIRE
    }

    /// Without the readers that are hardly ever met.
    pub(super) fn usual(self) -> Self {
        let usual = (1 << READERS.partition_point(|reader| reader.is_usual)) - 1;
        Self { lead: self.lead & usual, continuation: self.continuation & usual }
    }

    pub(super) fn of(found: char) -> Self {
        let index = REPERTOIRE.binary_search_by_key(&found, |(known, _)| *known);
        index.map(|index| REPERTOIRE[index].1).unwrap_or_default()
    }
}

pub(super) fn is_lead(byte: u8) -> bool {
    matches!(byte, 0xC2..=0xF4)
}
