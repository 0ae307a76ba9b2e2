//! HZ (RFC 1843): ASCII, with Chinese between `~{` and `~}`.
//!
//! It needs no control character, so it passed through news servers that dropped ESC. A tilde is
//! written twice, and one at the end of a line joins it to the next. Every line starts in ASCII.

use super::grid::{Grid, SEVEN_BIT};
use super::{Cut, Rules, State, seven_bit};
use crate::codec::{Arithmetic, ByteSet, CodeRange, Fault, Meaning, Unit};

pub(in crate::codec) struct Hz;

const OPEN: &[u8] = b"~{";
const CLOSE: &[u8] = b"~}";
const TILDE: ByteSet = ByteSet(&[(b'~', b'~')]);

const RANGES: &[CodeRange] = &[
    CodeRange::plain(&[ByteSet(&[(0x00, 0x7D), (0x7F, 0x7F)])], "ASCII"),
    CodeRange::plain(&[TILDE, TILDE], "the tilde, written twice"),
    CodeRange::new(
        &[ByteSet(&[(0x21, 0x77)]), SEVEN_BIT],
        "GB 2312, between ~{ and ~}",
        Arithmetic::RowAndCell { grid: "GB 2312" },
    )
    .when(State::TwoByte),
];

impl Rules for Hz {
    fn cut(&self, state: &mut State, bytes: &[u8]) -> Cut {
        match (*state == State::TwoByte, bytes) {
            (is_open @ false, [b'~', b'{', ..]) | (is_open @ true, [b'~', b'}', ..]) => {
                *state = if is_open { State::Plain } else { State::TwoByte };
                Cut::shift(2)
            }
            (false, [b'~', b'~', ..]) => Cut::character(2, '~'.into()),
            (false, [b'~', b'\n', ..]) => Cut::shift(2),
            (false, [b'~', b'\r', b'\n', ..]) => Cut::shift(3),
            (_, [b'~', b'{' | b'}', ..]) => Cut::fault(2, Fault::BadShift),
            (_, [b'~', ..]) => Cut::fault(1, Fault::BadShift),
            _ => seven_bit::cut(Grid::Gb2312, state, bytes),
        }
    }

    fn encode(&self, state: &mut State, value: u32, out: &mut Vec<u8>) -> bool {
        if let Ok(byte @ ..0x80) = u8::try_from(value) {
            self.finish(*state, out);
            out.push(byte);
            out.extend((byte == b'~').then_some(byte));
            *state = State::Plain;
            return true;
        }
        let Some(code) = Grid::Gb2312.code(value) else { return false };
        if *state != State::TwoByte {
            out.extend(OPEN);
        }
        out.extend(code);
        *state = State::TwoByte;
        true
    }

    fn finish(&self, state: State, out: &mut Vec<u8>) {
        if state == State::TwoByte {
            out.extend(CLOSE);
        }
    }

    fn reason(&self, unit: &Unit, fault: Fault) -> String {
        let reason = match (fault, unit.bytes()) {
            (Fault::BadShift, OPEN) => "~{ switches to Chinese, which is in force already",
            (Fault::BadShift, CLOSE) => "~} switches back from Chinese, but no ~{ came before it",
            (Fault::BadShift, _) if unit.state == State::TwoByte => {
                "within Chinese, a ~ that starts a pair must be followed by }"
            }
            (Fault::BadShift, _) => "~ must be followed by {, another ~ or a line end",
            _ => return seven_bit::reason(unit, fault),
        };
        reason.to_owned()
    }

    /// A switch is no place to resume from: its `~` may be the second byte of a character.
    fn resume(&self, before: &[u8]) -> Option<usize> {
        memchr::memrchr(b'\n', before).map(|line_end| line_end + 1)
    }

    fn code_ranges(&self) -> &'static [CodeRange] {
        RANGES
    }

    fn working(&self, unit: &Unit) -> Vec<String> {
        let line = match (unit.meaning(), unit.bytes()) {
            (Meaning::Shift, OPEN) => "~{ switches to GB 2312, two bytes a character",
            (Meaning::Shift, CLOSE) => "~} switches to ASCII",
            (Meaning::Shift, _) => "~ at the end of a line joins it to the next",
            (Meaning::Value(_), b"~~") => "~ opens a switch, so ~~ stands for ~ itself",
            _ => return Vec::new(),
        };
        vec![line.to_owned()]
    }

    fn state_in_words(&self, state: State) -> Option<String> {
        let is_chinese = state == State::TwoByte;
        Some(if is_chinese { "GB 2312, two bytes a character" } else { "ASCII" }.to_owned())
    }
}
