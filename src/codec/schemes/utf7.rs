//! UTF-7 (RFC 2152) and the form that IMAP uses (RFC 3501): ASCII, with runs of base64 UTF-16BE.
//!
//! A character's unit ends with the byte that completes it. The bits of that byte which belong to
//! the next character are carried in the state.

use super::{Cut, Rules, Split, State, surrogate};
use crate::codec::{CodePoint, Fault, Meaning, Unit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::codec) enum Utf7 {
    Mail,
    Imap,
}

/// The bits between a byte boundary and a character boundary, within a run of base64.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::codec) struct Pending {
    bits: u32,
    count: u8,
}

impl Pending {
    const fn push(&mut self, bits: u32, count: u8) {
        self.bits = self.bits << count | bits;
        self.count += count;
    }

    /// Removes the oldest `count` bits, if there are that many.
    fn take(&mut self, count: u8) -> Option<u32> {
        self.count = self.count.checked_sub(count)?;
        let taken = self.bits >> self.count;
        self.bits &= (1 << self.count) - 1;
        Some(taken)
    }

    fn in_binary(self) -> String {
        format!("{:01$b}", self.bits, usize::from(self.count))
    }
}

impl Utf7 {
    const fn opener(self) -> u8 {
        if matches!(self, Self::Mail) { b'+' } else { b'&' }
    }

    const fn alphabet(self) -> &'static [u8; 64] {
        match self {
            Self::Mail => b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
            Self::Imap => b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+,",
        }
    }

    fn sextet(self, byte: u8) -> Option<u32> {
        memchr::memchr(byte, self.alphabet()).map(|index| index as u32)
    }

    /// Reads digits until they make a 16-bit unit. Returns how many it read, and the unit.
    fn code_unit(self, pending: &mut Pending, bytes: &[u8]) -> (usize, Option<u32>) {
        let mut len = 0;
        for sextet in bytes.iter().map_while(|byte| self.sextet(*byte)) {
            pending.push(sextet, 6);
            len += 1;
            if let Some(code_unit) = pending.take(16) {
                return (len, Some(code_unit));
            }
        }
        (len, None)
    }

    fn cut_direct(self, state: &mut State, bytes: &[u8]) -> Cut {
        let (first, next) = (bytes[0], bytes.get(1).copied());
        if first != self.opener() {
            // RFC 3501 allows only printable ASCII, but a file of folder names has lines.
            let refused =
                self == Self::Imap && first.is_ascii_control() && !b"\t\r\n".contains(&first);
            let sound = first.is_ascii() && !refused;
            return if sound {
                Cut::character(1, first.into())
            } else {
                Cut::fault(1, Fault::InvalidByte)
            };
        }
        if next == Some(b'-') {
            return Cut::character(2, first.into());
        }
        if next.and_then(|next| self.sextet(next)).is_none() {
            return Cut::fault(1, Fault::BadShift);
        }
        let (mut pending, at_start) = (Pending::default(), *state == State::Start);
        if at_start && self.code_unit(&mut pending, &bytes[1..]) == (3, Some(0xFEFF)) {
            *state = State::Utf7(pending);
            return Cut::character(4, 0xFEFF);
        }
        *state = State::Utf7(Pending::default());
        Cut::shift(1)
    }

    fn cut_base64(self, pending: &mut Pending, bytes: &[u8]) -> Cut {
        let (mut len, Some(mut value)) = self.code_unit(pending, bytes) else {
            let digits = bytes.iter().take_while(|byte| self.sextet(**byte).is_some());
            *pending = Pending::default();
            return Cut::fault(digits.count(), Fault::Truncated);
        };
        let mut cut = Cut::scalar(len, value);
        let mut after = *pending;
        if let (low_len, Some(low)) = self.code_unit(&mut after, &bytes[len..])
            && let Some(joined) = surrogate::join(value, low)
        {
            cut = Cut::pair(len, len + low_len, joined, true);
            (*pending, len, value) = (after, len + low_len, joined);
        }
        let next = bytes.get(len).copied();
        let run_ends = next.and_then(|next| self.sextet(next)).is_none();
        let ends_badly = pending.bits != 0 || (self == Self::Imap && next != Some(b'-'));
        match value {
            0xD800..=0xDFFF => cut,
            _ if run_ends && ends_badly => Cut::spelling(len, Fault::BadShift, value),
            0x20..=0x7E if self == Self::Imap => Cut::spelling(len, Fault::Overlong, value),
            _ => cut,
        }
    }

    fn is_direct(self, character: char) -> bool {
        match self {
            Self::Mail => matches!(character, '\t' | '\n' | '\r' | ' '..='[' | ']'..='}'),
            Self::Imap => matches!(character, ' '..='~'),
        }
    }

    /// Ends a run of base64. The `-` can be left out before a byte that could not be part of it.
    fn close(self, mut pending: Pending, next: Option<u8>, out: &mut Vec<u8>) {
        pending.push(0, 5);
        out.extend(pending.take(6).map(|sextet| self.alphabet()[sextet as usize]));
        if self == Self::Imap || next.is_none_or(|next| next == b'-' || self.sextet(next).is_some())
        {
            out.push(b'-');
        }
    }

    /// The state after `unit`'s bytes, and the sextets they hold.
    fn sextets(self, unit: &Unit) -> (Pending, Vec<String>) {
        let mut pending =
            if let State::Utf7(pending) = unit.state { pending } else { Pending::default() };
        let digits = &unit.bytes()[usize::from(unit.meaning() == Meaning::Bom)..];
        let sextets = digits.iter().filter_map(|byte| {
            let sextet = self.sextet(*byte)?;
            pending.push(sextet, 6);
            pending.take(16);
            Some(format!("{}={sextet:06b}", char::from(*byte)))
        });
        let sextets = sextets.collect();
        (pending, sextets)
    }
}

impl Rules for Utf7 {
    fn cut(&self, state: &mut State, bytes: &[u8]) -> Cut {
        match state {
            State::Utf7(pending) if self.sextet(bytes[0]).is_some() => {
                self.cut_base64(pending, bytes)
            }
            State::Utf7(_) => {
                *state = State::Plain;
                if bytes[0] == b'-' { Cut::shift(1) } else { self.cut_direct(state, bytes) }
            }
            _ => self.cut_direct(state, bytes),
        }
    }

    fn encode(&self, state: &mut State, value: u32, out: &mut Vec<u8>) -> bool {
        let Some(character) = char::from_u32(value) else { return false };
        let open = if let State::Utf7(pending) = *state { Some(pending) } else { None };
        if self.is_direct(character) {
            let byte = value as u8;
            if let Some(pending) = open {
                self.close(pending, Some(byte), out);
            }
            out.push(byte);
            out.extend((byte == self.opener()).then_some(b'-'));
            *state = State::Plain;
            return true;
        }
        out.extend(open.is_none().then_some(self.opener()));
        let mut pending = open.unwrap_or_default();
        for code_unit in surrogate::code_units(character) {
            pending.push(code_unit.into(), 16);
            while let Some(sextet) = pending.take(6) {
                out.push(self.alphabet()[sextet as usize]);
            }
        }
        *state = State::Utf7(pending);
        true
    }

    fn finish(&self, state: State, out: &mut Vec<u8>) {
        if let State::Utf7(pending) = state {
            self.close(pending, None, out);
        }
    }

    fn reason(&self, unit: &Unit, fault: Fault) -> String {
        let (opener, (left, _)) = (char::from(self.opener()), self.sextets(unit));
        match (fault, unit.value().map(CodePoint)) {
            (Fault::BadShift, None) => {
                format!("{opener} must open a run of base64; the sign itself is written {opener}-")
            }
            (Fault::BadShift, Some(value)) if left.bits != 0 => {
                format!(
                    "the run ends after {value} with the bits {} left over; they must be 0",
                    left.in_binary()
                )
            }
            (Fault::BadShift, Some(value)) => {
                format!("the run ends after {value} without its closing -")
            }
            (Fault::Overlong, Some(value)) => {
                format!("base64 spells {value}, which must stand for itself")
            }
            (Fault::Truncated, _) => {
                format!("the run of base64 ends after {} of a character's 16 bits", left.count)
            }
            (Fault::InvalidByte, _) => {
                format!(
                    "{:02X} cannot stand for itself in {}",
                    unit.bytes()[0],
                    unit.encoding().name()
                )
            }
            _ => super::not_a_scalar(unit),
        }
    }

    fn resume(&self, before: &[u8]) -> Option<usize> {
        before.iter().rposition(|byte| self.sextet(*byte).is_none() && !b"-&".contains(byte))
    }

    fn split(&self, unit: &Unit, _: usize) -> Split {
        let direct = unit.bytes().len() == 1 && matches!(unit.meaning(), Meaning::Value(_));
        if direct { Split::At { marker: 1, lowest: 0 } } else { Split::Opaque }
    }

    fn working(&self, unit: &Unit) -> Vec<String> {
        let opener = char::from(self.opener());
        let Some(value) = unit.value() else {
            return match (unit.meaning(), unit.bytes()) {
                (Meaning::Shift, b"-") => {
                    vec!["- closes the run of base64 and is no character".to_owned()]
                }
                (Meaning::Shift, _) => {
                    vec![format!("{opener} opens a run of base64: UTF-16BE, 6 bits a byte")]
                }
                _ => Vec::new(),
            };
        };
        match unit.bytes() {
            [_] => return Vec::new(),
            [_, b'-'] => return vec![format!("{opener}- stands for {opener} itself")],
            _ => {}
        }
        let (left, sextets) = self.sextets(unit);
        let carried = match unit.state {
            State::Utf7(pending) if pending.count > 0 => {
                format!("{} carried, ", pending.in_binary())
            }
            _ => String::new(),
        };
        let mut lines = vec![format!("base64: {carried}{}", sextets.join(" "))];
        lines.push(match value {
            surrogate::FIRST_PAIRED.. => {
                format!("32 bits make a pair: {}", surrogate::working(value))
            }
            _ => format!("16 bits make {:08b} {:08b} = 0x{value:04X}", value >> 8, value & 0xFF),
        });
        if left.count > 0 {
            let bits = left.in_binary();
            lines.push(format!(
                "the last byte's {bits} is left over: it starts the next character, or pads"
            ));
        }
        lines
    }

    fn state_in_words(&self, state: State) -> Option<String> {
        Some(match state {
            State::Utf7(Pending { count: 0, .. }) => "in base64, no bits pending".to_owned(),
            State::Utf7(pending) => {
                format!("in base64, {} bits pending: {}", pending.count, pending.in_binary())
            }
            _ => "direct ASCII".to_owned(),
        })
    }
}
