//! Johab (KS X 1001, annex 3): Korean in which a syllable's code is made of its letters.
//!
//! The 16 bits of a syllable are a 1 and three fields of five: the initial consonant, the vowel and
//! the final consonant. That spells all 11,172 syllables with no table. Symbols and hanja come from
//! the grid of KS X 1001, two rows to a lead, as in Shift JIS.

use super::grid::Grid;
use super::{Cut, Rules, State, web};
use crate::codec::{Arithmetic, ByteSet, CodeRange, Fault, Meaning, Unit};

pub(in crate::codec) struct Johab;

/// The first syllable in Unicode. The others follow in the order of their letters.
pub(crate) const FIRST_SYLLABLE: u32 = 0xAC00;
const LAST_SYLLABLE: u32 = 0xD7A3;

/// The values of the initial, the vowel and the final field, in Unicode's order of the letters. The
/// gaps among the vowels keep the second byte clear of controls, digits and DEL. The first of the
/// finals is no letter.
pub(crate) const FIELDS: [ByteSet; 3] = [
    ByteSet(&[(2, 20)]),
    ByteSet(&[(3, 7), (10, 15), (18, 23), (26, 29)]),
    ByteSet(&[(1, 17), (19, 29)]),
];
/// The value of each field that stands for no letter. With two of these, a code is a letter by itself.
const EMPTY: [u8; 3] = [1, 2, 1];
/// The letters by themselves, in the order of each field.
const LETTERS: [&str; 3] = [
    "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ",
    "ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ",
    " ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ",
];

const HANGUL_TRAIL: ByteSet = ByteSet(&[(0x41, 0x7E), (0x81, 0xFE)]);
const GRID_TRAIL: ByteSet = ByteSet(&[(0x31, 0x7E), (0x91, 0xFE)]);
/// The first lead of the symbols and of the hanja, and the row that it starts.
const SYMBOLS: (u8, u8) = (0xD9, 1);
const HANJA: (u8, u8) = (0xE0, 42);

const RANGES: &[CodeRange] = &[
    CodeRange::ASCII,
    CodeRange::new(
        &[ByteSet(&[(0x84, 0xD3)]), HANGUL_TRAIL],
        "Hangul, spelt in three fields of 5 bits",
        Arithmetic::Hangul,
    ),
    CodeRange::new(
        &[ByteSet(&[(SYMBOLS.0, 0xDE)]), GRID_TRAIL],
        "symbols: KS X 1001, rows 1 to 12",
        Arithmetic::TwoRows { grid: "KS X 1001", first_row: SYMBOLS.1 },
    ),
    CodeRange::new(
        &[ByteSet(&[(HANJA.0, 0xF9)]), GRID_TRAIL],
        "hanja: KS X 1001, rows 42 to 93",
        Arithmetic::TwoRows { grid: "KS X 1001", first_row: HANJA.1 },
    ),
];

/// The three fields of a Hangul code.
pub(crate) fn fields(code: [u8; 2]) -> [u8; 3] {
    [10, 5, 0].map(|shift| (u16::from_be_bytes(code) >> shift) as u8 & 0b1_1111)
}

fn hangul(code: [u8; 2]) -> Option<u32> {
    let fields = fields(code);
    let index = |place: usize| FIELDS[place].position(fields[place]).map(|found| found.index);
    let letter = |place: usize| LETTERS[place].chars().nth(index(place)?.into()).map(u32::from);
    match [0, 1, 2].map(|place| fields[place] == EMPTY[place]) {
        [false, false, _] => {
            let [initial, vowel, last] = [index(0)?, index(1)?, index(2)?].map(u32::from);
            Some(FIRST_SYLLABLE + (initial * 21 + vowel) * 28 + last)
        }
        [false, true, true] => letter(0),
        [true, false, true] => letter(1),
        [true, true, false] => letter(2),
        _ => None,
    }
}

fn hangul_code(value: u32) -> Option<[u8; 2]> {
    let field = |place: usize, index: usize| FIELDS[place].values().nth(index);
    let mut fields = EMPTY;
    if (FIRST_SYLLABLE..=LAST_SYLLABLE).contains(&value) {
        let number = (value - FIRST_SYLLABLE) as usize;
        fields = [field(0, number / 28 / 21)?, field(1, number / 28 % 21)?, field(2, number % 28)?];
    } else {
        let find = |place: usize| {
            Some((place, LETTERS[place].chars().position(|letter| u32::from(letter) == value)?))
        };
        let (place, index) = (0..3).find_map(find)?;
        fields[place] = field(place, index)?;
    }
    Some(fields.into_iter().fold(1, |code, field| code << 5 | u16::from(field)).to_be_bytes())
}

fn from_grid((first_lead, first_row): (u8, u8), lead: u8, trail: u8) -> Option<u32> {
    let index = GRID_TRAIL.position(trail)?.index;
    let (row, cell) = (first_row + 2 * (lead - first_lead) + index / 94, index % 94 + 1);
    // These cells have the letters by themselves, which Johab spells with its fields.
    Grid::KsX1001.character(row, cell).filter(|_| !matches!((row, cell), (4, ..=51)))
}

fn grid_code(value: u32) -> Option<[u8; 2]> {
    let (row, cell) = Grid::KsX1001.row_and_cell(value)?;
    let (first_lead, first_row) = if row < HANJA.1 { SYMBOLS } else { HANJA };
    let trail = GRID_TRAIL.values().nth(usize::from((row - first_row) % 2 * 94 + cell - 1))?;
    Some([first_lead + (row - first_row) / 2, trail])
}

fn look_up(code: &[u8]) -> Option<Meaning> {
    let value = match *code {
        [lead @ ..=0xD3, trail] => hangul([lead, trail]),
        [lead @ 0xD9..=0xDE, trail] => from_grid(SYMBOLS, lead, trail),
        [lead @ 0xE0..=0xF9, trail] => from_grid(HANJA, lead, trail),
        _ => None,
    };
    value.map(Meaning::Value)
}

impl Rules for Johab {
    fn cut(&self, _: &mut State, bytes: &[u8]) -> Cut {
        match bytes[0] {
            byte @ ..0x80 => Cut::character(1, byte.into()),
            0x84..=0xD3 => web::cut(look_up, bytes, 2, |byte| HANGUL_TRAIL.contains(byte)),
            // D8 leads the codes that a user may define.
            0xD8..=0xDE | 0xE0..=0xF9 => {
                web::cut(look_up, bytes, 2, |byte| GRID_TRAIL.contains(byte))
            }
            _ => Cut::fault(1, Fault::InvalidByte),
        }
    }

    fn encode(&self, _: &mut State, value: u32, out: &mut Vec<u8>) -> bool {
        if let Ok(byte @ ..0x80) = u8::try_from(value) {
            out.push(byte);
            return true;
        }
        hangul_code(value).or_else(|| grid_code(value)).map(|code| out.extend(code)).is_some()
    }

    fn reason(&self, unit: &Unit, fault: Fault) -> String {
        let is_hangul = unit.bytes()[0] <= 0xD3;
        let trails = if is_hangul { "41 to 7E or 81 to FE" } else { "31 to 7E or 91 to FE" };
        web::reason(unit, fault, trails)
    }

    fn resume(&self, before: &[u8]) -> Option<usize> {
        before.iter().rposition(|byte| *byte <= b'0')
    }

    fn code_ranges(&self) -> &'static [CodeRange] {
        RANGES
    }

    fn working(&self, unit: &Unit) -> Vec<String> {
        web::ascii_trail(unit)
    }
}
