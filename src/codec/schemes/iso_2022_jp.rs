//! ISO-2022-JP: seven-bit bytes, with escape sequences that say which character set they index.

use super::grid::SEVEN_BIT;
use super::seven_bit::{self, ESC, SHIFT_IN, SHIFT_OUT};
use super::{Cut, Rules, State, jis, web};
use crate::codec::{Arithmetic, ByteSet, CodePoint, CodeRange, Fault, Hex, Meaning, Unit};

pub(in crate::codec) struct Iso2022Jp;

/// The character set in force.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::codec) enum Set {
    Ascii,
    /// ASCII with a yen sign and an overline.
    Roman,
    Katakana,
    Kanji,
}

/// The code point of katakana byte 00, were there one.
const KATAKANA_BASE: u32 = 0xFF61 - 0x21;

/// An encoder writes the first escape for each set.
const ESCAPES: [(&[u8; 3], Set); 5] = [
    (b"\x1B(B", Set::Ascii),
    (b"\x1B(J", Set::Roman),
    (b"\x1B(I", Set::Katakana),
    (b"\x1B$B", Set::Kanji),
    (b"\x1B$@", Set::Kanji),
];

const RANGES: &[CodeRange] = &[
    CodeRange::plain(CodeRange::ASCII.bytes, "ASCII, at first and after ESC ( B"),
    CodeRange::plain(CodeRange::ASCII.bytes, "with a yen sign for 5C, after ESC ( J")
        .when(Set::Roman.state()),
    CodeRange::new(
        &[ByteSet(&[(0x21, 0x5F)])],
        "half-width katakana, after ESC ( I",
        jis::KATAKANA,
    )
    .when(Set::Katakana.state()),
    CodeRange::new(
        &[SEVEN_BIT, SEVEN_BIT],
        "JIS X 0208, after ESC $ B",
        Arithmetic::RowAndCell { grid: "JIS X 0208" },
    )
    .when(Set::Kanji.state()),
];

impl Set {
    const fn of(state: State) -> Self {
        if let State::Iso2022Jp(set) = state { set } else { Self::Ascii }
    }

    fn escape(bytes: &[u8]) -> Option<Self> {
        ESCAPES.iter().find(|(escape, _)| bytes.starts_with(*escape)).map(|(_, set)| *set)
    }

    const fn state(self) -> State {
        if matches!(self, Self::Ascii) { State::Plain } else { State::Iso2022Jp(self) }
    }

    const fn name(self) -> &'static str {
        match self {
            Self::Ascii => "ASCII",
            Self::Roman => "JIS X 0201 Roman",
            Self::Katakana => "half-width katakana",
            Self::Kanji => "JIS X 0208, two bytes a character",
        }
    }

    fn select(self, state: &mut State, out: &mut Vec<u8>) {
        if Self::of(*state) != self {
            out.extend(
                ESCAPES.iter().find(|(_, set)| *set == self).into_iter().flat_map(|found| found.0),
            );
            *state = self.state();
        }
    }
}

fn cut_kanji(bytes: &[u8]) -> Cut {
    match *bytes {
        // EUC-JP holds the same table with the top bits set.
        [row, cell @ 0x21..=0x7E, ..] => jis::look_up([row | 0x80, cell | 0x80])
            .map_or(Cut::fault(2, Fault::Unmapped), |meaning| Cut::sequence(2, meaning)),
        [_] | [_, ESC, ..] => Cut::fault(1, Fault::Truncated),
        _ => Cut::fault(2, Fault::Truncated),
    }
}

impl Rules for Iso2022Jp {
    fn cut(&self, state: &mut State, bytes: &[u8]) -> Cut {
        match (Set::of(*state), bytes[0]) {
            (_, ESC) => Set::escape(bytes).map_or(Cut::fault(1, Fault::BadShift), |set| {
                *state = set.state();
                Cut::shift(3)
            }),
            (Set::Kanji, 0x21..=0x7E) => cut_kanji(bytes),
            (Set::Katakana, byte @ 0x21..=0x5F) => {
                Cut::character(1, KATAKANA_BASE + u32::from(byte))
            }
            (Set::Kanji | Set::Katakana, _) | (_, SHIFT_OUT | SHIFT_IN | 0x80..) => {
                Cut::fault(1, Fault::InvalidByte)
            }
            (Set::Roman, b'\\') => Cut::character(1, '¥'.into()),
            (Set::Roman, b'~') => Cut::character(1, '‾'.into()),
            (_, byte) => Cut::character(1, byte.into()),
        }
    }

    fn encode(&self, state: &mut State, value: u32, out: &mut Vec<u8>) -> bool {
        let mut code = Vec::new();
        let (set, code) = match char::from_u32(value) {
            None | Some('\x0E' | '\x0F' | '\x1B') => return false,
            Some('\0'..='\x7F') => (Set::Ascii, vec![value as u8]),
            Some('¥') => (Set::Roman, vec![b'\\']),
            Some('‾') => (Set::Roman, vec![b'~']),
            Some('\u{FF61}'..='\u{FF9F}') => (Set::Katakana, vec![(value - KATAKANA_BASE) as u8]),
            Some(other)
                if web::encode(encoding_rs::EUC_JP, jis::as_on_windows(other), &mut code) =>
            {
                (Set::Kanji, code)
            }
            Some(_) => return false,
        };
        set.select(state, out);
        out.extend(code.iter().map(|byte| byte & 0x7F));
        true
    }

    fn finish(&self, mut state: State, out: &mut Vec<u8>) {
        Set::Ascii.select(&mut state, out);
    }

    fn reason(&self, unit: &Unit, fault: Fault) -> String {
        match fault {
            Fault::BadShift => "ESC must be followed by (B, (J, (I, $B or $@".to_owned(),
            _ => seven_bit::reason(unit, fault),
        }
    }

    fn resume(&self, before: &[u8]) -> Option<usize> {
        memchr::memrchr_iter(ESC, before).find(|at| Set::escape(&before[*at..]).is_some())
    }

    fn code_ranges(&self) -> &'static [CodeRange] {
        RANGES
    }

    fn working(&self, unit: &Unit) -> Vec<String> {
        match (unit.meaning(), unit.bytes()) {
            (Meaning::Shift, bytes @ &[_, first, second]) => {
                let set = Set::escape(bytes).map_or("", Set::name);
                vec![format!("ESC {} {} switches to {set}", char::from(first), char::from(second))]
            }
            (Meaning::Value(value), bytes @ (b"\\" | b"~"))
                if Set::of(unit.state) == Set::Roman =>
            {
                vec![format!("the set in force maps {} to {}", Hex(bytes), CodePoint(value))]
            }
            _ => Vec::new(),
        }
    }

    fn state_in_words(&self, state: State) -> Option<String> {
        Some(Set::of(state).name().to_owned())
    }
}
