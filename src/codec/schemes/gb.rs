//! GBK as the web reads it, and GB18030 in its 2022 edition.
//!
//! The web's GB18030 departs from the edition in ways that stop some code points from making a round
//! trip. `gb18030` puts those right; `gbk` keeps them.

use super::grid::EUC;
use super::{Cut, Rules, State, web};
use crate::codec::{Arithmetic, ByteSet, CodeRange, Fault, Unit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::codec) enum Gb {
    Gbk,
    Gb18030,
}

const LEAD: ByteSet = ByteSet(&[(0x81, 0xFE)]);
const DIGIT: ByteSet = ByteSet(&[(0x30, 0x39)]);

/// GB18030 has all but the last. GBK reads the codes of four bytes too, as it does on the web.
const RANGES: &[CodeRange] = &[
    CodeRange::ASCII,
    CodeRange::new(
        &[ByteSet(&[(0xA1, 0xF7)]), EUC],
        "GB 2312",
        Arithmetic::RowAndCell { grid: "GB 2312" },
    ),
    CodeRange::new(
        &[LEAD, ByteSet(&[(0x40, 0x7E), (0x80, 0xFE)])],
        "the other pairs, which GBK added",
        Arithmetic::Numbered { table: "GBK's table", first: 0 },
    ),
    CodeRange::new(
        &[ByteSet(&[(0x81, 0x84)]), DIGIT, LEAD, DIGIT],
        "GB18030: the rest up to U+FFFF",
        Arithmetic::Numbered { table: "what GBK left out", first: 0 },
    ),
    CodeRange::new(
        &[ByteSet(&[(0x90, 0xE3)]), DIGIT, LEAD, DIGIT],
        "GB18030: U+10000 and up",
        Arithmetic::Consecutive { first: 0x1_0000 },
    ),
    CodeRange::plain(&[ByteSet(&[(0x80, 0x80)])], "the euro sign"),
];

/// The private-use code points that the 2022 edition moved to four-byte codes, in the order of those
/// codes, after the first code of each run.
const MOVED: [([u8; 4], &[u32]); 2] = [
    ([0x82, 0x35, 0x90, 0x37], &[0xE81E, 0xE826, 0xE82B, 0xE82C, 0xE832, 0xE843, 0xE854, 0xE864]),
    (
        [0x84, 0x31, 0x82, 0x36],
        &[0xE78D, 0xE78F, 0xE78E, 0xE790, 0xE791, 0xE792, 0xE793, 0xE794, 0xE795, 0xE796],
    ),
];

/// The web reads this code as a second ideographic space.
const PRIVATE_SPACE: ([u8; 2], u32) = ([0xA3, 0xA0], 0xE5E5);

/// The number of a four-byte code: its digits run in bases 126, 10, 126 and 10.
fn pointer(code: &[u8]) -> u32 {
    let digit = |index: usize, first: u8| u32::from(code[index] - first);
    ((digit(0, 0x81) * 10 + digit(1, 0x30)) * 126 + digit(2, 0x81)) * 10 + digit(3, 0x30)
}

fn code_of(pointer: u32) -> [u8; 4] {
    let digits = [pointer / 12_600, pointer / 1260 % 10, pointer / 10 % 126, pointer % 10];
    [0x81 + digits[0], 0x30 + digits[1], 0x81 + digits[2], 0x30 + digits[3]].map(|byte| byte as u8)
}

fn moved() -> impl Iterator<Item = ([u8; 4], u32)> {
    MOVED
        .iter()
        .flat_map(|(first, values)| (pointer(first)..).map(code_of).zip(values.iter().copied()))
}

impl Gb {
    fn cut_four(self, bytes: &[u8]) -> Cut {
        match *bytes {
            [first, second, third @ 0x81..=0xFE, fourth @ 0x30..=0x39, ..] => {
                let code = [first, second, third, fourth];
                if self == Self::Gb18030
                    && matches!(first, 0x82 | 0x84)
                    && let Some((_, value)) = moved().find(|(moved, _)| *moved == code)
                {
                    return Cut::character(4, value);
                }
                web::look_up(encoding_rs::GB18030, &code)
                    .map_or(Cut::fault(4, Fault::Unmapped), |meaning| Cut::sequence(4, meaning))
            }
            [_, _] | [_, _, 0x81..=0xFE] => Cut::fault(bytes.len(), Fault::Truncated),
            _ => Cut::fault(1, Fault::Truncated),
        }
    }
}

impl Rules for Gb {
    fn cut(&self, _: &mut State, bytes: &[u8]) -> Cut {
        match *bytes {
            [byte @ ..0x80, ..] => Cut::character(1, byte.into()),
            [0x80, ..] if *self == Self::Gbk => Cut::character(1, '€'.into()),
            [0x81..=0xFE, 0x30..=0x39, ..] => self.cut_four(bytes),
            _ if *self == Self::Gb18030 && bytes.starts_with(&PRIVATE_SPACE.0) => {
                Cut::character(2, PRIVATE_SPACE.1)
            }
            [0x81..=0xFE, ..] => {
                let is_trail = |byte| matches!(byte, 0x40..=0x7E | 0x80..=0xFE);
                web::cut(|code| web::look_up(encoding_rs::GB18030, code), bytes, 2, is_trail)
            }
            _ => Cut::fault(1, Fault::InvalidByte),
        }
    }

    fn encode(&self, _: &mut State, value: u32, out: &mut Vec<u8>) -> bool {
        let Some(character) = char::from_u32(value) else { return false };
        match (self, value) {
            (_, ..0x80) => out.push(value as u8),
            (Self::Gbk, _) => return web::encode(encoding_rs::GBK, character, out),
            _ if value == PRIVATE_SPACE.1 => out.extend(PRIVATE_SPACE.0),
            (_, 0xE78D..=0xE864)
                if let Some((code, _)) = moved().find(|(_, moved)| *moved == value) =>
            {
                out.extend(code);
            }
            _ => return web::encode(encoding_rs::GB18030, character, out),
        }
        true
    }

    fn reason(&self, unit: &Unit, fault: Fault) -> String {
        match unit.bytes() {
            [0x80] => "80 is no character of GB18030; in GBK it is the euro sign".to_owned(),
            _ => web::reason(unit, fault, "40 to 7E or 80 to FE; or 30 to 39, 81 to FE, 30 to 39"),
        }
    }

    fn resume(&self, before: &[u8]) -> Option<usize> {
        before.iter().rposition(|byte| *byte < b'0')
    }

    fn code_ranges(&self) -> &'static [CodeRange] {
        if *self == Self::Gbk { RANGES } else { &RANGES[..RANGES.len() - 1] }
    }

    fn working(&self, unit: &Unit) -> Vec<String> {
        match (self, unit.bytes()) {
            (Self::Gbk, [0x80]) => vec!["Windows gave the spare byte 80 to U+20AC".to_owned()],
            _ => web::ascii_trail(unit),
        }
    }

    fn sound_text(&self, _: State, bytes: &[u8], text: &mut String) -> usize {
        let overruled = |ahead: &[u8]| {
            *self == Self::Gb18030
                && matches!(
                    ahead,
                    [0x80, ..] | [0xA3, 0xA0, ..] | [0x82, 0x35, ..] | [0x84, 0x31, ..]
                )
        };
        web::sound_text(encoding_rs::GB18030, overruled, bytes, text)
    }
}
