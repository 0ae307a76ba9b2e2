//! ISO-2022-KR (RFC 1557): ASCII, with Korean between the controls SO and SI.
//!
//! One escape sequence at the start says that SO means KS X 1001. It can mean nothing else here, so
//! a text is read without it too, as iconv does. Every line starts in ASCII.

use super::grid::{Grid, SEVEN_BIT};
use super::seven_bit::{self, ESC, SHIFT_IN, SHIFT_OUT};
use super::{Cut, Rules, State};
use crate::codec::{Arithmetic, CodeRange, Fault, Meaning, Unit};

pub(in crate::codec) struct Iso2022Kr;

const DESIGNATOR: &[u8] = b"\x1B$)C";

const RANGES: &[CodeRange] = &[
    CodeRange::ASCII,
    CodeRange::new(
        &[SEVEN_BIT, SEVEN_BIT],
        "KS X 1001, between SO (0E) and SI (0F)",
        Arithmetic::RowAndCell { grid: "KS X 1001" },
    )
    .when(State::TwoByte),
];

impl Rules for Iso2022Kr {
    fn cut(&self, state: &mut State, bytes: &[u8]) -> Cut {
        match bytes[0] {
            ESC if bytes.starts_with(DESIGNATOR) => Cut::shift(DESIGNATOR.len()),
            ESC => Cut::fault(1, Fault::BadShift),
            byte @ (SHIFT_OUT | SHIFT_IN) => {
                *state = if byte == SHIFT_OUT { State::TwoByte } else { State::Plain };
                Cut::shift(1)
            }
            _ => seven_bit::cut(Grid::KsX1001, state, bytes),
        }
    }

    fn encode(&self, state: &mut State, value: u32, out: &mut Vec<u8>) -> bool {
        let code = match u8::try_from(value) {
            Ok(ESC | SHIFT_OUT | SHIFT_IN) => return false,
            Ok(..0x80) => None,
            _ if let Some(code) = Grid::KsX1001.code(value) => Some(code),
            _ => return false,
        };
        if *state == State::Start {
            out.extend(DESIGNATOR);
        }
        if let Some(code) = code {
            out.extend((*state != State::TwoByte).then_some(SHIFT_OUT));
            out.extend(code);
            *state = State::TwoByte;
        } else {
            self.finish(*state, out);
            out.push(value as u8);
            *state = State::Plain;
        }
        true
    }

    fn finish(&self, state: State, out: &mut Vec<u8>) {
        out.extend((state == State::TwoByte).then_some(SHIFT_IN));
    }

    fn reason(&self, unit: &Unit, fault: Fault) -> String {
        match fault {
            Fault::BadShift => "ESC must be followed by $)C".to_owned(),
            _ => seven_bit::reason(unit, fault),
        }
    }

    fn resume(&self, before: &[u8]) -> Option<usize> {
        memchr::memrchr3(SHIFT_OUT, SHIFT_IN, b'\n', before)
    }

    fn code_ranges(&self) -> &'static [CodeRange] {
        RANGES
    }

    fn working(&self, unit: &Unit) -> Vec<String> {
        let line = match unit.bytes() {
            _ if unit.meaning() != Meaning::Shift => return Vec::new(),
            [SHIFT_OUT] => "SO switches to KS X 1001, two bytes a character",
            [SHIFT_IN] => "SI switches to ASCII",
            _ => "ESC $ ) C says that SO will mean Korean",
        };
        vec![line.to_owned()]
    }

    fn state_in_words(&self, state: State) -> Option<String> {
        let is_korean = state == State::TwoByte;
        Some(if is_korean { "KS X 1001, two bytes a character" } else { "ASCII" }.to_owned())
    }
}
