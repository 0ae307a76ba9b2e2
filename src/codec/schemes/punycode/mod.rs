//! Punycode (RFC 3492): the ASCII letters of a string, a hyphen, then one number for each other
//! character that says what to insert and where. Locals have the RFC's names.
//!
//! Each line is one string, unless one of its dot-separated labels starts with `xn--`. Then it is a
//! domain, in which only such labels are Punycode.

mod insertion;
mod text;

pub(crate) use insertion::{Digit, Insertion};
pub(crate) use text::decode_lossy;
pub(in crate::codec) use text::{Line, Reorder};

use super::{Cut, Rules, State};
use crate::codec::unit::LONGEST;
use crate::codec::{Fault, Meaning, Unit};

pub(in crate::codec) struct Punycode;

/// The longest line that is decoded, in bytes. Each insertion moves the text after it, so the work
/// is quadratic in this. A DNS label has 63 bytes at most.
pub(in crate::codec) const LONGEST_LINE: usize = 16_000;
pub(in crate::codec) const LOOKAHEAD: usize = LONGEST_LINE + 16;

pub(crate) const BASE: u32 = 36;
const TMIN: u32 = 1;
const TMAX: u32 = 26;
const SKEW: u32 = 38;
const DAMP: u32 = 700;
const INITIAL_BIAS: u32 = 72;
const INITIAL_N: u32 = 128;
const PREFIX: &[u8] = b"xn--";

/// Where the decoder stands within a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::codec) struct Label {
    part: Part,
    in_domain: bool,
    /// The bytes left before the delimiter.
    basic_left: u16,
    /// The characters of this label so far.
    count: u32,
    n: u32,
    i: u32,
    bias: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Part {
    /// Before a label of a domain.
    Opening,
    /// In a label without the prefix.
    Literal,
    Basic,
    Deltas,
    /// In a line past the limit.
    TooLong,
}

const fn ends_line(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn has_prefix(label: &[u8]) -> bool {
    label.get(..PREFIX.len()).is_some_and(|start| start.eq_ignore_ascii_case(PREFIX))
}

/// Whether one of the labels of `line` starts with `xn--`.
pub(crate) fn is_domain(line: &[u8]) -> bool {
    line.split(|byte| *byte == b'.').any(has_prefix)
}

const fn digit(byte: u8) -> Option<u32> {
    match byte {
        b'a'..=b'z' => Some((byte - b'a') as u32),
        b'A'..=b'Z' => Some((byte - b'A') as u32),
        b'0'..=b'9' => Some((byte - b'0') as u32 + 26),
        _ => None,
    }
}

/// The threshold of the digit at `place`: a digit below it is the number's last.
fn threshold(place: usize, bias: u32) -> u32 {
    (BASE * (place as u32 + 1)).saturating_sub(bias).clamp(TMIN, TMAX)
}

fn adapt(delta: u64, count: u32, first: bool) -> u32 {
    let mut delta = delta / u64::from(if first { DAMP } else { 2 });
    delta += delta / u64::from(count);
    let mut k = 0;
    while delta > u64::from((BASE - TMIN) * TMAX / 2) {
        delta /= u64::from(BASE - TMIN);
        k += BASE;
    }
    k + (BASE - TMIN + 1) * delta as u32 / (delta as u32 + SKEW)
}

/// Reads one number. Returns how many digits it read, and the number if it ended.
fn read_delta(bytes: &[u8], bias: u32) -> (usize, Option<u64>) {
    let (mut delta, mut weight, mut len) = (0, 1, 0);
    for digit in bytes.iter().take(LONGEST).map_while(|byte| digit(*byte)) {
        let t = threshold(len, bias);
        delta += u64::from(digit) * weight;
        weight *= u64::from(BASE - t);
        len += 1;
        if digit < t {
            return (len, Some(delta));
        }
    }
    (len, None)
}

impl Label {
    const fn new(part: Part, in_domain: bool) -> Self {
        Self { part, in_domain, basic_left: 0, count: 0, n: INITIAL_N, i: 0, bias: INITIAL_BIAS }
    }

    /// The label in force for the unit that opens `bytes`.
    fn at(state: State, bytes: &[u8]) -> Self {
        if let State::Punycode(label) = state {
            return label;
        }
        let bytes = &bytes[..bytes.len().min(LONGEST_LINE + 1)];
        match &bytes[..memchr::memchr2(b'\n', b'\r', bytes).unwrap_or(bytes.len())] {
            line if line.len() > LONGEST_LINE => Self::new(Part::TooLong, false),
            line if is_domain(line) => Self::new(Part::Opening, true),
            line => Self::encoded(line, false),
        }
    }

    /// The state before the Punycode string `label`.
    fn encoded(label: &[u8], in_domain: bool) -> Self {
        match memchr::memrchr(b'-', label) {
            Some(basic @ 1..) => {
                Self { basic_left: basic as u16, ..Self::new(Part::Basic, in_domain) }
            }
            _ => Self::new(Part::Deltas, in_domain),
        }
    }

    fn cut(&mut self, bytes: &[u8]) -> Cut {
        let literal = |byte: u8| {
            if byte.is_ascii() {
                Cut::character(1, byte.into())
            } else {
                Cut::fault(1, Fault::InvalidByte)
            }
        };
        match (self.part, bytes[0]) {
            (Part::TooLong, _) => {
                let run = bytes.iter().take(LONGEST).take_while(|byte| !ends_line(**byte));
                Cut::fault(run.count(), Fault::OutOfRange)
            }
            (_, b'.') if self.in_domain => {
                *self = Self::new(Part::Opening, true);
                literal(b'.')
            }
            (Part::Opening, _) if has_prefix(bytes) => {
                let rest = &bytes[PREFIX.len()..];
                let len = memchr::memchr3(b'.', b'\n', b'\r', rest).unwrap_or(rest.len());
                *self = Self::encoded(&rest[..len], true);
                Cut::shift(PREFIX.len())
            }
            (Part::Opening | Part::Literal, byte) => {
                self.part = Part::Literal;
                literal(byte)
            }
            (Part::Basic, _) if self.basic_left == 0 => {
                self.part = Part::Deltas;
                Cut::shift(1)
            }
            (Part::Basic, byte) => {
                self.basic_left -= 1;
                self.count += 1;
                literal(byte)
            }
            (Part::Deltas, _) => match read_delta(bytes, self.bias) {
                (0, _) => Cut::fault(1, Fault::InvalidByte),
                (LONGEST, None) => Cut::fault(LONGEST, Fault::OutOfRange),
                (len, None) => Cut::fault(len, Fault::Truncated),
                (len, Some(delta)) => self
                    .insert(delta)
                    .map_or(Cut::fault(len, Fault::OutOfRange), |n| Cut::scalar(len, n)),
            },
        }
    }

    /// Moves on by `delta` and returns the code point to insert, which goes before index `i - 1`.
    fn insert(&mut self, delta: u64) -> Option<u32> {
        let (count, total) = (self.count + 1, u64::from(self.i) + delta);
        self.n = u32::try_from(u64::from(self.n) + total / u64::from(count)).ok()?;
        self.bias = adapt(delta, count, self.i == 0);
        self.i = (total % u64::from(count)) as u32 + 1;
        self.count = count;
        Some(self.n)
    }
}

impl Rules for Punycode {
    fn cut(&self, state: &mut State, bytes: &[u8]) -> Cut {
        if ends_line(bytes[0]) {
            *state = State::Plain;
            return Cut::character(1, bytes[0].into());
        }
        let mut label = Label::at(*state, bytes);
        let cut = label.cut(bytes);
        *state = State::Punycode(label);
        cut
    }

    /// A character has no bytes apart from its line; see [`Line`].
    fn encode(&self, _: &mut State, _: u32, _: &mut Vec<u8>) -> bool {
        false
    }

    fn reason(&self, unit: &Unit, fault: Fault) -> String {
        let too_long = match unit.state {
            State::Punycode(label) => label.part == Part::TooLong,
            _ => unit.bytes().len() == LONGEST && unit.value().is_none(),
        };
        match (fault, unit.bytes()[0]) {
            (Fault::OutOfRange, _) if too_long => {
                format!(
                    "the line or a number in it is too long: lines of up to {LONGEST_LINE} bytes are decoded"
                )
            }
            (Fault::InvalidByte, byte @ 0x80..) => {
                format!("{byte:02X} is not ASCII, and Punycode is")
            }
            (Fault::InvalidByte, byte) => {
                format!(
                    "{byte:02X} is not a digit of base 36 (a to z, 0 to 9), as all after the last hyphen must be"
                )
            }
            (Fault::Truncated, _) => {
                "the number stops before its last digit, which must be a small one".to_owned()
            }
            _ => super::not_a_scalar(unit),
        }
    }

    fn resume(&self, before: &[u8]) -> Option<usize> {
        memchr::memrchr2(b'\n', b'\r', before)
    }

    fn working(&self, unit: &Unit) -> Vec<String> {
        match (unit.meaning(), unit.bytes()) {
            (Meaning::Shift, b"-") => {
                vec!["the last hyphen ends the ASCII letters; insertions follow".to_owned()]
            }
            (Meaning::Shift, _) => {
                vec!["xn-- marks this label of the domain as Punycode".to_owned()]
            }
            _ => Vec::new(),
        }
    }

    fn state_in_words(&self, state: State) -> Option<String> {
        match state {
            State::Punycode(Label { part: Part::Deltas, n, i, bias, count, .. }) => {
                Some(format!("{count} characters so far, n = 0x{n:X}, i = {i}, bias = {bias}"))
            }
            _ => None,
        }
    }
}
