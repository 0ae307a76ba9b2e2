//! Shift_JIS, EUC-JP, EUC-KR and Big5: ASCII, and a lead byte with its trail for the rest.

use std::collections::HashMap;
use std::sync::OnceLock;

use super::grid::EUC;
use super::{Cut, Rules, State, jis, web};
use crate::codec::Arithmetic::{Numbered, RowAndCell, TwoRows};
use crate::codec::{Arithmetic, ByteSet, CodeRange, Fault, Meaning, Unit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::codec) enum DoubleByte {
    ShiftJis,
    EucJp,
    EucKr,
    Big5,
}

/// In EUC-JP, the lead of a half-width katakana.
const SS2: u8 = 0x8E;
/// In EUC-JP, the lead of a three-byte code from JIS X 0212.
const SS3: u8 = 0x8F;

const KATAKANA: ByteSet = ByteSet(&[(0xA1, 0xDF)]);
const SHIFT_JIS_TRAIL: ByteSet = ByteSet(&[(0x40, 0x7E), (0x80, 0xFC)]);

const SHIFT_JIS: &[CodeRange] = &[
    CodeRange::plain(&[ByteSet(&[(0x00, 0x80)])], "ASCII, and one more control"),
    CodeRange::new(&[KATAKANA], "half-width katakana", jis::KATAKANA),
    CodeRange::new(
        &[ByteSet(&[(0x81, 0x9F)]), SHIFT_JIS_TRAIL],
        "JIS X 0208, rows 1 to 62",
        TwoRows { grid: "JIS X 0208", first_row: 1 },
    ),
    CodeRange::new(
        &[ByteSet(&[(0xE0, 0xEF)]), SHIFT_JIS_TRAIL],
        "JIS X 0208, rows 63 to 94",
        TwoRows { grid: "JIS X 0208", first_row: 63 },
    ),
    CodeRange::new(
        &[ByteSet(&[(0xF0, 0xF9)]), SHIFT_JIS_TRAIL],
        "defined by the user",
        Arithmetic::Consecutive { first: 0xE000 },
    ),
    CodeRange::new(
        &[ByteSet(&[(0xFA, 0xFC)]), SHIFT_JIS_TRAIL],
        "added by IBM, as rows 115 to 120",
        TwoRows { grid: "extended JIS", first_row: 115 },
    ),
];

const EUC_JP: &[CodeRange] = &[
    CodeRange::ASCII,
    CodeRange::new(&[EUC, EUC], "JIS X 0208", RowAndCell { grid: "JIS X 0208" }),
    CodeRange::new(&[ByteSet(&[(SS2, SS2)]), KATAKANA], "half-width katakana", jis::KATAKANA),
    CodeRange::new(
        &[ByteSet(&[(SS3, SS3)]), EUC, EUC],
        "JIS X 0212: rarer kanji, accented letters",
        RowAndCell { grid: "JIS X 0212" },
    ),
];

/// Windows put the 8,822 syllables that KS X 1001 lacks around it, in the order of Unicode.
const EUC_KR: &[CodeRange] = &[
    CodeRange::ASCII,
    CodeRange::new(&[EUC, EUC], "KS X 1001", RowAndCell { grid: "KS X 1001" }),
    CodeRange::new(
        &[ByteSet(&[(0x81, 0xA0)]), ByteSet(&[(0x41, 0x5A), (0x61, 0x7A), (0x81, 0xFE)])],
        "syllables that Windows added",
        Numbered { table: "the added syllables", first: 0 },
    ),
    CodeRange::new(
        &[ByteSet(&[(0xA1, 0xC6)]), ByteSet(&[(0x41, 0x5A), (0x61, 0x7A), (0x81, 0xA0)])],
        "more syllables that Windows added",
        Numbered { table: "the added syllables", first: 32 * 178 },
    ),
];

const BIG5: &[CodeRange] = &[
    CodeRange::ASCII,
    CodeRange::new(
        &[ByteSet(&[(0x81, 0xFE)]), ByteSet(&[(0x40, 0x7E), (0xA1, 0xFE)])],
        "leads A1-F9, and more for Hong Kong",
        Numbered { table: "Big5's table", first: 0 },
    ),
];

impl DoubleByte {
    fn table(self) -> &'static encoding_rs::Encoding {
        match self {
            Self::ShiftJis => encoding_rs::SHIFT_JIS,
            Self::EucJp => encoding_rs::EUC_JP,
            Self::EucKr => encoding_rs::EUC_KR,
            Self::Big5 => encoding_rs::BIG5,
        }
    }

    fn is_lead(self, byte: u8) -> bool {
        match self {
            Self::ShiftJis => matches!(byte, 0x81..=0x9F | 0xE0..=0xFC),
            Self::EucJp => matches!(byte, SS2 | SS3 | 0xA1..=0xFE),
            Self::EucKr | Self::Big5 => matches!(byte, 0x81..=0xFE),
        }
    }

    fn is_trail(self, byte: u8) -> bool {
        match self {
            Self::ShiftJis => matches!(byte, 0x40..=0x7E | 0x80..=0xFC),
            Self::EucJp => matches!(byte, 0xA1..=0xFE),
            Self::EucKr => matches!(byte, 0x41..=0x5A | 0x61..=0x7A | 0x81..=0xFE),
            Self::Big5 => matches!(byte, 0x40..=0x7E | 0xA1..=0xFE),
        }
    }

    /// Every code that decodes. The standard's encoders leave some out (JIS X 0212, Hong Kong's
    /// characters, the user-defined area), and text that we can read we must be able to write.
    fn all_codes(self) -> &'static HashMap<u32, Vec<u8>> {
        static CODES: [OnceLock<HashMap<u32, Vec<u8>>>; 4] = [const { OnceLock::new() }; 4];
        CODES[self as usize].get_or_init(|| {
            let prefix: &[u8] = if self == Self::EucJp { &[SS3] } else { &[] };
            let pairs = (0x8140..=0xFEFE_u16).rev().map(u16::to_be_bytes);
            let codes = pairs.map(|pair| [prefix, &pair].concat());
            codes
                .filter_map(|code| match web::look_up(self.table(), &code)? {
                    Meaning::Value(value) => Some((value, code)),
                    _ => None,
                })
                .collect()
        })
    }
}

impl Rules for DoubleByte {
    fn cut(&self, _: &mut State, bytes: &[u8]) -> Cut {
        let is_trail = |byte| self.is_trail(byte);
        let look_up = |code: &[u8]| web::look_up(self.table(), code);
        match *bytes {
            [byte @ ..0x80, ..] => Cut::character(1, byte.into()),
            _ if *self == Self::EucJp
                && let Some(character) = jis::disputed(bytes) =>
            {
                Cut::character(2, character.into())
            }
            [SS3, 0xA1..=0xFE, ..] if *self == Self::EucJp => web::cut(look_up, bytes, 3, is_trail),
            [lead, ..] if self.is_lead(lead) => web::cut(look_up, bytes, 2, is_trail),
            _ => look_up(&bytes[..1])
                .map_or(Cut::fault(1, Fault::InvalidByte), |meaning| Cut::sequence(1, meaning)),
        }
    }

    fn encode(&self, _: &mut State, value: u32, out: &mut Vec<u8>) -> bool {
        let character = match (self, char::from_u32(value)) {
            (_, None) => return false,
            (_, Some('\0'..='\x7F')) => {
                out.push(value as u8);
                return true;
            }
            // The full-width tilde has a code of its own, beside that of the wave dash.
            (Self::EucJp, Some('\u{FF5E}')) => {
                out.extend([SS3, 0xA2, 0xB7]);
                return true;
            }
            (Self::ShiftJis | Self::EucJp, Some(character)) => jis::as_on_windows(character),
            (_, Some(character)) => character,
        };
        web::encode(self.table(), character, out)
            || self.all_codes().get(&value).map(|code| out.extend(code)).is_some()
    }

    fn reason(&self, unit: &Unit, fault: Fault) -> String {
        let trails = match self {
            Self::ShiftJis => "40 to 7E or 80 to FC",
            Self::EucJp => "A1 to FE",
            Self::EucKr => "an ASCII letter or 81 to FE",
            Self::Big5 => "40 to 7E or A1 to FE",
        };
        web::reason(unit, fault, trails)
    }

    fn resume(&self, before: &[u8]) -> Option<usize> {
        before.iter().rposition(|byte| byte.is_ascii() && !self.is_trail(*byte))
    }

    fn code_ranges(&self) -> &'static [CodeRange] {
        match self {
            Self::ShiftJis => SHIFT_JIS,
            Self::EucJp => EUC_JP,
            Self::EucKr => EUC_KR,
            Self::Big5 => BIG5,
        }
    }

    fn working(&self, unit: &Unit) -> Vec<String> {
        web::ascii_trail(unit)
    }

    fn sound_text(&self, _: State, bytes: &[u8], text: &mut String) -> usize {
        match self {
            Self::EucJp => {
                web::sound_text(self.table(), |ahead| jis::disputed(ahead).is_some(), bytes, text)
            }
            _ => web::sound_text(self.table(), |_| false, bytes, text),
        }
    }
}
