//! What one number of Punycode says, with every figure on the way.

use super::{BASE, INITIAL_N, Label, Part, digit, read_delta, threshold};
use crate::codec::schemes::State;
use crate::codec::{Encoding, Unit};

/// A decoder tries each code point at every place in the text before it goes on to the next code
/// point. A delta says how many of those tries to pass over, and the next is an insertion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Insertion {
    /// The code point and the place at which the count starts.
    pub(crate) from_value: u32,
    pub(crate) from_place: u32,
    /// One more than there are characters so far.
    pub(crate) places: u32,
    pub(crate) delta: u64,
    /// What is inserted, and after how many characters.
    pub(crate) value: u32,
    pub(crate) place: u32,
    /// It sets the thresholds of the digits.
    pub(crate) bias: u32,
}

/// One digit of a delta.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Digit {
    pub(crate) letter: char,
    pub(crate) value: u32,
    /// A digit below this is the last.
    pub(crate) threshold: u32,
    pub(crate) weight: u64,
}

impl Insertion {
    /// `None` unless `unit` is a whole delta.
    pub(crate) fn of(unit: &Unit) -> Option<Self> {
        let before = match unit.state {
            State::Punycode(label) => label,
            // A line's first unit is a basic letter or else a delta, which is never ASCII.
            _ if unit.encoding() == Encoding::PUNYCODE && unit.value()? >= INITIAL_N => {
                Label::new(Part::Deltas, false)
            }
            _ => return None,
        };
        let delta =
            read_delta(unit.bytes(), before.bias).1.filter(|_| before.part == Part::Deltas)?;
        let mut after = before;
        after.insert(delta).map(|value| Self {
            from_value: before.n,
            from_place: before.i,
            places: after.count,
            delta,
            value,
            place: after.i - 1,
            bias: before.bias,
        })
    }

    /// The digits, lowest first, of the unit that this is of.
    pub(crate) fn digits(self, unit: &Unit) -> Vec<Digit> {
        let mut next_weight = 1;
        let digits = unit.bytes().iter().enumerate().filter_map(|(place, &byte)| {
            let (threshold, weight) = (threshold(place, self.bias), next_weight);
            next_weight *= u64::from(BASE - threshold);
            Some(Digit { letter: byte.into(), value: digit(byte)?, threshold, weight })
        });
        digits.collect()
    }
}
