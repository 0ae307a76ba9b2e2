//! UTF-1: a lead byte and digits in base 190, which avoid the controls and the space.

use super::{Cut, Rules, State};
use crate::codec::{Fault, Hex, Unit};

pub(in crate::codec) struct Utf1;

const BASE: u64 = 190;
/// The lead of U+00A0 to U+00FF, which follow as themselves.
const LATIN_1_LEAD: u8 = 0xA0;

/// A range of code points that share a length.
struct Row {
    first_lead: u8,
    start: u32,
    digits: u32,
}

const ROWS: [Row; 3] = [
    Row { first_lead: 0xFC, start: 0x3_8E2E, digits: 4 },
    Row { first_lead: 0xF6, start: 0x4016, digits: 2 },
    Row { first_lead: 0xA1, start: 0x100, digits: 1 },
];

fn row_of(lead: u8) -> Option<&'static Row> {
    ROWS.iter().find(|row| lead >= row.first_lead)
}

const fn digit(byte: u8) -> Option<u8> {
    match byte {
        0x21..=0x7E => Some(byte - 0x21),
        0xA0.. => Some(byte - 0x42),
        _ => None,
    }
}

/// The quotient in the lead, then the digits that follow it, as far as they go.
fn digits<'a>(row: &Row, bytes: &'a [u8]) -> impl Iterator<Item = u8> + use<'a> {
    let trail = bytes[1..].iter().take(row.digits as usize).map_while(|byte| digit(*byte));
    [bytes[0] - row.first_lead].into_iter().chain(trail)
}

impl Rules for Utf1 {
    fn cut(&self, _: &mut State, bytes: &[u8]) -> Cut {
        let Some(row) = row_of(bytes[0]) else {
            return match *bytes {
                [LATIN_1_LEAD, byte @ 0xA0..=0xFF, ..] => Cut::character(2, byte.into()),
                [LATIN_1_LEAD, ..] => Cut::fault(1, Fault::Truncated),
                _ => Cut::character(1, bytes[0].into()),
            };
        };
        let len = digits(row, bytes).count();
        if len <= row.digits as usize {
            return Cut::fault(len, Fault::Truncated);
        }
        let number = digits(row, bytes).fold(0, |number, digit| number * BASE + u64::from(digit));
        u32::try_from(number + u64::from(row.start))
            .map_or(Cut::fault(len, Fault::OutOfRange), |value| Cut::scalar(len, value))
    }

    fn encode(&self, _: &mut State, value: u32, out: &mut Vec<u8>) -> bool {
        if char::from_u32(value).is_none() {
            return false;
        }
        let Some(row) = ROWS.iter().find(|row| value >= row.start) else {
            out.extend((value >= 0xA0).then_some(LATIN_1_LEAD));
            out.push(value as u8);
            return true;
        };
        let number = u64::from(value - row.start);
        out.push(row.first_lead + (number / BASE.pow(row.digits)) as u8);
        let digits = (0..row.digits).rev().map(|place| (number / BASE.pow(place) % BASE) as u8);
        out.extend(digits.map(|digit| digit + if digit < 0x5E { 0x21 } else { 0x42 }));
        true
    }

    fn reason(&self, unit: &Unit, fault: Fault) -> String {
        match (fault, row_of(unit.bytes()[0])) {
            (Fault::Truncated, None) => "A0 must be followed by a byte from A0 to FF".to_owned(),
            (Fault::Truncated, Some(row)) => format!(
                "{:02X} announces {} bytes, but byte {}, a digit (21 to 7E or A0 to FF), is missing",
                unit.bytes()[0],
                row.digits + 1,
                unit.bytes().len() + 1
            ),
            _ => super::not_a_scalar(unit),
        }
    }

    fn resume(&self, before: &[u8]) -> Option<usize> {
        before.iter().rposition(|byte| digit(*byte).is_none())
    }

    fn working(&self, unit: &Unit) -> Vec<String> {
        let bytes = unit.bytes();
        match (unit.value(), row_of(bytes[0])) {
            (Some(value), Some(row)) => {
                let digits: Vec<String> = digits(row, bytes).map(|each| each.to_string()).collect();
                vec![
                    format!(
                        "the lead less {:02X}, and the others less 21 (or 42 from A0 up):",
                        row.first_lead
                    ),
                    format!(
                        "{} gives the base-190 digits {} = 0x{:X}",
                        Hex(bytes),
                        digits.join(", "),
                        value - row.start
                    ),
                    format!(
                        "this length starts at 0x{:X}, so the code point is 0x{value:X}",
                        row.start
                    ),
                ]
            }
            (Some(0xA0..), None) => vec!["after A0, a byte stands for itself".to_owned()],
            _ => Vec::new(),
        }
    }
}
