//! A route from one text to another, as data and in words.

use std::fmt;

use super::ENCODINGS;
use super::lossy::{Lacking, Undefined, read, write};
use crate::codec::Encoding;
use crate::mojibake::Step;

/// What each loss or later change adds to the cost of a route.
const LOSS_COST: f32 = 3.0;

/// What happened to the text after its last misreading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Afterwards {
    InvisibleLost,
    Recased,
    Cut,
}

/// One writing and one reading. Each list holds the encodings that give the same result.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Leg {
    pub(super) written: Vec<Encoding>,
    pub(super) lacking: Option<Lacking>,
    pub(super) read: Vec<Encoding>,
    pub(super) undefined: Option<Undefined>,
}

/// A way from one text to another. It displays as "written as UTF-8, read as Windows-1252".
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Route {
    pub(super) legs: Vec<Leg>,
    pub(super) afterwards: Option<Afterwards>,
}

impl Leg {
    pub(super) fn loses_bytes(&self) -> bool {
        self.undefined.is_some_and(Undefined::loses)
    }

    /// Whether the bytes were read as they were written, so that only the writing lost something.
    fn is_read_rightly(&self) -> bool {
        self.lacking.is_some() && self.read.contains(&self.written[0])
    }
}

impl Route {
    /// The likeliest encodings of each step, the earliest step first.
    pub(crate) fn steps(&self) -> impl Iterator<Item = Step> {
        self.legs.iter().map(|leg| {
            let read = if leg.is_read_rightly() { leg.written[0] } else { leg.read[0] };
            Step { written: leg.written[0], read }
        })
    }

    /// Whether something was lost on the way, so that the text cannot be had back from what is seen.
    pub(crate) fn is_lossy(&self) -> bool {
        self.losses() > 0
    }

    /// Whether some writer on the way lacked a character.
    pub(crate) fn has_narrow_writer(&self) -> bool {
        self.legs.iter().any(|leg| leg.lacking.is_some())
    }

    fn losses(&self) -> usize {
        let in_legs = self
            .legs
            .iter()
            .map(|leg| usize::from(leg.lacking.is_some()) + usize::from(leg.loses_bytes()));
        in_legs.sum::<usize>()
            + match self.afterwards {
                None => 0,
                // A cut explains away anything that comes after it.
                Some(Afterwards::Cut) => 3,
                Some(_) => 1,
            }
    }

    /// How rare it is, in about bits. UTF-8 read as Windows-1252 costs 2.
    pub(crate) fn cost(&self) -> f32 {
        let rarity = |encoding| {
            let rank = ENCODINGS.iter().position(|listed| *listed == encoding).unwrap_or_default();
            2.0 * (rank as f32 + 1.0).log2()
        };
        let of_step = |step: Step| {
            rarity(step.written) + if step.read == step.written { 0.0 } else { rarity(step.read) }
        };
        self.steps().map(of_step).sum::<f32>() + LOSS_COST * self.losses() as f32
    }

    /// What this route makes of another text.
    pub(crate) fn apply(&self, text: &str) -> String {
        self.legs.iter().fold(text.to_owned(), |text, leg| {
            let bytes = write(&text, leg.written[0], leg.lacking);
            read(&bytes, leg.read[0], leg.undefined.unwrap_or(Undefined::PassedOn)).0
        })
    }

    /// As it displays, without the other encodings that would give the same.
    pub(crate) fn briefly(&self) -> String {
        let steps = self.steps().map(|step| {
            format!("written as {}, read as {}", step.written.name(), step.read.name())
        });
        steps.collect::<Vec<_>>().join("; then ")
    }
}

/// "CP850 (or CP437, CP852 and 6 more)".
fn one_of(encodings: &[Encoding]) -> String {
    let mut names: Vec<_> = encodings.iter().map(|encoding| encoding.name()).collect();
    names.dedup();
    match names[..] {
        [] | [_] => names.concat(),
        // Its variants give the same bytes for most text, and are far rarer.
        [first, ..] if encodings[0] == Encoding::UTF_8 => first.to_owned(),
        [first, second] => format!("{first} (or {second})"),
        [first, second, third] => format!("{first} (or {second} or {third})"),
        [first, second, third, ref more @ ..] => {
            format!("{first} (or {second}, {third} and {} more)", more.len())
        }
    }
}

impl fmt::Display for Route {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, leg) in self.legs.iter().enumerate() {
            let opening = if index == 0 { "written" } else { "; then saved" };
            write!(formatter, "{opening} as {}", one_of(&leg.written))?;
            if let Some(lacking) = leg.lacking {
                write!(formatter, " with {}", lacking.in_words())?;
            }
            if !leg.is_read_rightly() {
                write!(formatter, ", read as {}", one_of(&leg.read))?;
            }
            formatter.write_str(match leg.undefined {
                None | Some(Undefined::PassedOn) => "",
                Some(Undefined::Replaced) => " with \u{FFFD} for the bytes that do not fit",
                Some(Undefined::QuestionMark) => " with ? for the bytes that do not fit",
                Some(Undefined::Dropped) => " without the bytes that do not fit",
            })?;
        }
        formatter.write_str(match self.afterwards {
            None => "",
            Some(Afterwards::InvisibleLost) => "; then spaces or invisible characters were changed",
            Some(Afterwards::Recased) => "; then its case was changed",
            Some(Afterwards::Cut) => "; then it was cut short",
        })
    }
}
