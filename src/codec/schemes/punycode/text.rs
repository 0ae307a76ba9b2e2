//! Punycode a line at a time: putting decoded characters in order, and encoding.

use super::{
    BASE, INITIAL_BIAS, INITIAL_N, Insertion, LONGEST_LINE, PREFIX, adapt, is_domain, threshold,
};
use crate::codec::{Meaning, Unit};

/// Puts the units of a line in the order of their text.
#[derive(Default)]
pub(in crate::codec) struct Reorder {
    line: Vec<Unit>,
}

impl Reorder {
    /// Takes the next unit, and says whether [`Self::drain`] is due.
    pub(in crate::codec) fn push(&mut self, unit: Unit) -> bool {
        if unit.meaning() == Meaning::Shift {
            return false;
        }
        let from_end =
            Insertion::of(&unit).map_or(0, |step| (step.places - 1 - step.place) as usize);
        self.line.insert(self.line.len().saturating_sub(from_end), unit);
        matches!(unit.bytes(), b"\n" | b"\r") || self.line.len() > LONGEST_LINE
    }

    pub(in crate::codec) fn drain(&mut self) -> impl Iterator<Item = Unit> {
        self.line.drain(..)
    }
}

/// The text of these units of Punycode, with U+FFFD for each fault.
pub(crate) fn decode_lossy(units: impl Iterator<Item = Unit>) -> String {
    let character = |unit: Unit| unit.chars().next().unwrap_or(char::REPLACEMENT_CHARACTER);
    let (mut reorder, mut text) = (Reorder::default(), String::new());
    for unit in units {
        if reorder.push(unit) {
            text.extend(reorder.drain().map(character));
        }
    }
    text.extend(reorder.drain().map(character));
    text
}

/// The line that an encoder is collecting.
#[derive(Default)]
pub(in crate::codec) struct Line(Vec<u32>);

impl Line {
    /// The most characters in a line, chosen so that its bytes stay within what is decoded.
    pub(in crate::codec) const LONGEST: usize = LONGEST_LINE / 8;

    pub(in crate::codec) fn push(&mut self, value: u32, out: &mut Vec<u8>) -> bool {
        match char::from_u32(value) {
            Some('\n' | '\r') => {
                self.flush(out);
                out.push(value as u8);
            }
            Some(_) if self.0.len() < Self::LONGEST => self.0.push(value),
            _ => return false,
        }
        true
    }

    pub(in crate::codec) fn flush(&mut self, out: &mut Vec<u8>) {
        let start = out.len();
        encode(&self.0, out);
        if is_domain(&out[start..]) {
            // It would be read back as a domain, so write it as one.
            out.truncate(start);
            for label in self.0.split(|value| *value == u32::from(b'.')) {
                out.extend(PREFIX);
                encode(label, out);
                out.push(b'.');
            }
            out.pop();
        }
        self.0.clear();
    }
}

fn encode(input: &[u32], out: &mut Vec<u8>) {
    let start = out.len();
    out.extend(input.iter().filter(|value| **value < INITIAL_N).map(|value| *value as u8));
    let basic = (out.len() - start) as u32;
    out.extend((basic > 0).then_some(b'-'));
    let (mut n, mut delta, mut bias, mut handled) = (INITIAL_N, 0, INITIAL_BIAS, basic);
    while let Some(&m) = input.iter().filter(|value| **value >= n).min() {
        delta += u64::from(m - n) * u64::from(handled + 1);
        for &value in input {
            delta += u64::from(value < m);
            if value == m {
                write_delta(delta, bias, out);
                bias = adapt(delta, handled + 1, handled == basic);
                (delta, handled) = (0, handled + 1);
            }
        }
        (delta, n) = (delta + 1, m + 1);
    }
}

fn write_delta(mut q: u64, bias: u32, out: &mut Vec<u8>) {
    const DIGITS: &[u8; 36] = b"abcdefghijklmnopqrstuvwxyz0123456789";
    for place in 0.. {
        let t = u64::from(threshold(place, bias));
        if q < t {
            return out.push(DIGITS[q as usize]);
        }
        let radix = u64::from(BASE) - t;
        out.push(DIGITS[(t + (q - t) % radix) as usize]);
        q = (q - t) / radix;
    }
}
