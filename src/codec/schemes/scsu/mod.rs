//! SCSU (Unicode Technical Standard 6): one byte a character through movable windows of 128 code
//! points, and UTF-16BE for scripts too large for a window. Tags have the standard's names.

mod encode;

use super::{Cut, Rules, State, surrogate};
use crate::codec::unit::LONGEST;
use crate::codec::{Fault, Meaning, Role, Unit};

pub(in crate::codec) struct Scsu;

const SQ0: u8 = 0x01;
const SQ7: u8 = 0x08;
const SDX: u8 = 0x0B;
const SQU: u8 = 0x0E;
const SCU: u8 = 0x0F;
const SC0: u8 = 0x10;
const SD0: u8 = 0x18;
const SD7: u8 = 0x1F;
const UC0: u8 = 0xE0;
const UD0: u8 = 0xE8;
const UD7: u8 = 0xEF;
const UQU: u8 = 0xF0;
const UDX: u8 = 0xF1;
const RESERVED_IN_SINGLE_BYTE_MODE: u8 = 0x0C;
const RESERVED_IN_UNICODE_MODE: u8 = 0xF2;

const STATIC_WINDOWS: [u32; 8] = [0x0000, 0x0080, 0x0100, 0x0300, 0x2000, 0x2080, 0x2100, 0x3000];
/// The starts that window bytes F9 to FF name, for scripts that straddle a multiple of 0x80.
const FIXED_STARTS: [u32; 7] = [0x00C0, 0x0250, 0x0370, 0x0530, 0x3040, 0x30A0, 0xFF60];

/// The mode and the dynamic windows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::codec) struct Windows {
    unicode: bool,
    active: u8,
    starts: [u32; 8],
}

/// What the next bytes say in the current mode.
#[derive(Clone, Copy)]
enum Token {
    Itself,
    /// A byte that indexes the window at `start`, which is the active one unless `quoted`.
    Indexed {
        start: u32,
        index: u8,
        quoted: bool,
    },
    CodeUnit(u32),
    Select(u8),
    Define(u8, u32),
    UnicodeMode,
    Reserved,
    Unfinished,
}

fn window_start(byte: u8) -> Option<u32> {
    match byte {
        0x01..=0x67 => Some(u32::from(byte) * 0x80),
        0x68..=0xA7 => Some(u32::from(byte) * 0x80 + 0xAC00),
        0xF9.. => Some(FIXED_STARTS[usize::from(byte - 0xF9)]),
        _ => None,
    }
}

impl Windows {
    const fn of(state: State) -> Self {
        let starts = [0x0080, 0x00C0, 0x0400, 0x0600, 0x0900, 0x3040, 0x30A0, 0xFF00];
        if let State::Scsu(windows) = state {
            windows
        } else {
            Self { unicode: false, active: 0, starts }
        }
    }

    const fn start(&self, window: u8) -> u32 {
        self.starts[window as usize]
    }

    /// The next token and its length.
    fn read(&self, bytes: &[u8]) -> (Token, usize) {
        let tag = bytes[0];
        let len = match (self.unicode, tag) {
            (false, SDX | SQU) | (true, UQU | UDX) => 3,
            (true, UC0..UD0 | RESERVED_IN_UNICODE_MODE) => 1,
            (false, SQ0..=SQ7 | SD0..=SD7) | (true, _) => 2,
            (false, _) => 1,
        };
        let Some(bytes) = bytes.get(..len) else { return (Token::Unfinished, bytes.len()) };
        let last = bytes[len - 1];
        let word = u32::from(bytes[len.saturating_sub(2)]) << 8 | u32::from(last);
        let token = match (self.unicode, tag) {
            (false, RESERVED_IN_SINGLE_BYTE_MODE) | (true, RESERVED_IN_UNICODE_MODE) => {
                Token::Reserved
            }
            (false, SC0..SD0) | (true, UC0..UD0) => Token::Select(tag % 8),
            (false, SD0..=SD7) | (true, UD0..=UD7) => {
                window_start(last).map_or(Token::Reserved, |start| Token::Define(tag % 8, start))
            }
            (false, SDX) | (true, UDX) => {
                Token::Define((word >> 13) as u8, surrogate::FIRST_PAIRED + (word & 0x1FFF) * 0x80)
            }
            (false, SQU) | (true, _) => Token::CodeUnit(word),
            (false, SCU) => Token::UnicodeMode,
            (false, SQ0..=SQ7) => {
                let starts = if last < 0x80 { &STATIC_WINDOWS } else { &self.starts };
                Token::Indexed {
                    start: starts[usize::from(tag - SQ0)],
                    index: last & 0x7F,
                    quoted: true,
                }
            }
            (false, 0x80..) => {
                Token::Indexed { start: self.start(self.active), index: tag & 0x7F, quoted: false }
            }
            (false, _) => Token::Itself,
        };
        (token, len)
    }

    /// Applies a token that changes the state, and says whether it was one.
    const fn apply(&mut self, token: Token) -> bool {
        match token {
            Token::Select(window) => (self.unicode, self.active) = (false, window),
            Token::Define(window, start) => {
                (self.unicode, self.active) = (false, window);
                self.starts[window as usize] = start;
            }
            Token::UnicodeMode => self.unicode = true,
            _ => return false,
        }
        true
    }

    /// Cuts `high`, which took `high_len` bytes, with its low half. Tags may stand between the two.
    fn cut_pair(&mut self, high: u32, high_len: usize, bytes: &[u8]) -> Option<Cut> {
        let (bytes, mut after, mut at) = (&bytes[..bytes.len().min(LONGEST)], *self, high_len);
        while at < bytes.len() {
            let (token, len) = after.read(&bytes[at..]);
            if let Token::CodeUnit(low) = token {
                let mut cut = Cut::pair(high_len, at + len, surrogate::join(high, low)?, true);
                cut.roles[high_len..at].fill(Role::Shift);
                *self = after;
                return Some(cut);
            }
            after.apply(token).then_some(())?;
            at += len;
        }
        None
    }
}

fn tag_name(unicode: bool, tag: u8) -> String {
    match (unicode, tag) {
        (false, SQ0..=SQ7) => format!("SQ{}", tag - SQ0),
        (false, SDX) => "SDX".to_owned(),
        (false, SQU) => "SQU".to_owned(),
        (false, SCU) => "SCU".to_owned(),
        (false, SC0..SD0) => format!("SC{}", tag % 8),
        (false, SD0..=SD7) => format!("SD{}", tag % 8),
        (true, UC0..UD0) => format!("UC{}", tag % 8),
        (true, UD0..=UD7) => format!("UD{}", tag % 8),
        (true, UQU) => "UQU".to_owned(),
        (true, UDX) => "UDX".to_owned(),
        _ => format!("{tag:02X}"),
    }
}

impl Rules for Scsu {
    fn cut(&self, state: &mut State, bytes: &[u8]) -> Cut {
        let mut windows = Windows::of(*state);
        let (token, len) = windows.read(bytes);
        let cut = match token {
            Token::Itself => Cut::character(1, bytes[0].into()),
            Token::Indexed { start, index, .. } => Cut::character(len, start + u32::from(index)),
            Token::CodeUnit(half @ 0xD800..=0xDFFF) => {
                windows.cut_pair(half, len, bytes).unwrap_or(Cut::lone(len, half))
            }
            Token::CodeUnit(value) if len == 2 => {
                Cut::all(2, Role::CodeUnit, Meaning::Value(value))
            }
            Token::CodeUnit(value) => Cut::character(len, value),
            Token::Select(_) | Token::Define(..) | Token::UnicodeMode => {
                windows.apply(token);
                Cut::shift(len)
            }
            Token::Reserved => Cut::fault(len, Fault::BadShift),
            Token::Unfinished => Cut::fault(len, Fault::Truncated),
        };
        *state = State::Scsu(windows);
        cut
    }

    fn encode(&self, state: &mut State, value: u32, out: &mut Vec<u8>) -> bool {
        let Some(character) = char::from_u32(value) else { return false };
        let mut windows = Windows::of(*state);
        windows.write(character, out);
        *state = State::Scsu(windows);
        true
    }

    fn reason(&self, unit: &Unit, fault: Fault) -> String {
        let tag = tag_name(Windows::of(unit.state).unicode, unit.bytes()[0]);
        match (fault, unit.bytes()) {
            (Fault::BadShift, [_, window]) => {
                format!("{tag} names window {window:02X}, which is reserved")
            }
            (Fault::BadShift, _) => format!("{tag} is a reserved tag"),
            (Fault::Truncated, _) => format!("{tag} needs more bytes, but the input ends"),
            _ => super::not_a_scalar(unit),
        }
    }

    /// Any byte may have moved a window, so there is no safe place but a checkpoint.
    fn resume(&self, _: &[u8]) -> Option<usize> {
        None
    }

    fn working(&self, unit: &Unit) -> Vec<String> {
        let windows = Windows::of(unit.state);
        let tag = tag_name(windows.unicode, unit.bytes()[0]);
        let value = unit.value().unwrap_or_default();
        let line = match windows.read(unit.bytes()) {
            (Token::Indexed { start, index, quoted }, _) => {
                let window = if quoted {
                    format!("{tag} borrows the window")
                } else {
                    "the active window is".to_owned()
                };
                format!("{window} at {start:04X}; the low 7 bits add {index:02X}: 0x{value:X}")
            }
            (Token::CodeUnit(_), _) if value >= surrogate::FIRST_PAIRED => {
                format!("a UTF-16 pair: {}", surrogate::working(value))
            }
            (Token::CodeUnit(value), 2) => {
                format!("in Unicode mode, two bytes are UTF-16BE: 0x{value:04X}")
            }
            (Token::CodeUnit(value), _) => format!("{tag} quotes one UTF-16BE unit: 0x{value:04X}"),
            (Token::Select(window), _) => {
                format!(
                    "{tag} makes window {window} active: bytes 80 to FF now start at {:04X}",
                    windows.start(window)
                )
            }
            (Token::Define(window, start), _) => {
                format!("{tag} moves window {window} to {start:04X} and makes it active")
            }
            (Token::UnicodeMode, _) => format!("{tag} changes to Unicode mode, which is UTF-16BE"),
            (Token::Itself | Token::Reserved | Token::Unfinished, _) => return Vec::new(),
        };
        vec![line]
    }

    fn state_in_words(&self, state: State) -> Option<String> {
        let windows = Windows::of(state);
        let mode = if windows.unicode { "Unicode" } else { "single-byte" };
        Some(format!(
            "{mode} mode, window {} at {:04X}",
            windows.active,
            windows.start(windows.active)
        ))
    }
}
