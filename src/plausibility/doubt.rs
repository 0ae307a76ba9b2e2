//! The one policy of doubt: what a lead of so many bits entitles us to say.
//!
//! Detection, passages in another encoding and mojibake all end with some readings of the same
//! bytes, each with a cost in bits that includes its prior. Whether the cheapest is taken as sure,
//! reported as doubtful or dropped is decided here and nowhere else.

use std::fmt;

/// The model is surer of itself than it should be. This many of its bits halve the odds, which makes
/// chances match how often a guess is right on held-out text.
const TEMPERATURE: f32 = 1.5;
/// The chance from which a guess is likely, and no longer ambiguous. It is set so that about 999 in
/// 1,000 of the likely guesses at one word are right.
const LIKELY: f32 = 0.98;
/// No guess is given a higher chance than this.
pub(crate) const SUREST_GUESS: f32 = 0.99;
/// A rival with at least this chance is worth showing to the user.
const WORTH_SHOWING: f32 = 0.005;

/// The bits by which a repair must beat leaving the text alone, besides the rarity of its cause.
/// Valid text is usually right, and changing it wrongly is the worst thing that we can do.
pub(crate) const SURE_GAIN: f32 = 13.5;
/// How far short of the gain that it needs a repair may fall and still be reported, in a text of one
/// line. Every further line is another chance for a false alarm, so this shrinks each time that
/// their number doubles, down to the last figure.
pub(crate) const WIDEST_DOUBT: f32 = 8.0;
const NARROWING: f32 = 0.75;
const NARROWEST_DOUBT: f32 = 2.5;

/// What to do about valid text that might be repaired.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Decision {
    /// Say nothing.
    Nothing,
    /// Leave the text, and list the readings.
    Doubtful,
    /// Repair it, unless a rival repair is close.
    Sure,
}

/// How far to trust a conclusion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Certainty {
    /// The bytes themselves say so: there is a signature, they are ASCII or sound UTF-8, or they
    /// break a rule that anyone can check.
    Certain,
    /// A guess, well ahead of any other reading.
    Likely,
    /// A guess with close rivals, or bytes that make sense in no encoding.
    Ambiguous,
}

/// Displays `certain`, `likely` or `ambiguous`.
impl fmt::Display for Certainty {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Certain => "certain",
            Self::Likely => "likely",
            Self::Ambiguous => "ambiguous",
        })
    }
}

/// The chance of each of some readings that all give different texts, from their costs.
pub(crate) fn chances(costs: &[f32]) -> Vec<f32> {
    let least = costs.iter().copied().fold(f32::INFINITY, f32::min);
    let odds = |cost: &f32| ((least - cost) / TEMPERATURE).exp2();
    let total: f32 = costs.iter().map(odds).sum();
    costs.iter().map(|cost| SUREST_GUESS * odds(cost) / total).collect()
}

/// The certainty of a guess that has this chance.
pub(crate) fn of_guess(chance: f32) -> Certainty {
    if chance >= LIKELY { Certainty::Likely } else { Certainty::Ambiguous }
}

/// Whether rivals that have this chance between them make the best reading ambiguous.
pub(crate) fn is_close_rival(chance: f32) -> bool {
    of_guess(SUREST_GUESS - chance) == Certainty::Ambiguous
}

/// Whether a rival that has this chance should be named beside the best reading.
pub(crate) fn is_worth_showing(chance: f32) -> bool {
    chance >= WORTH_SHOWING
}

/// The decision on a repair in a text of so many `lines`. `surplus` is the gain of the repair, less
/// the gain that it needs to be sure.
pub(crate) fn of_repair(surplus: f32, lines: usize) -> Decision {
    if surplus >= 0.0 {
        Decision::Sure
    } else if surplus >= -width(lines) {
        Decision::Doubtful
    } else {
        Decision::Nothing
    }
}

/// How far short a repair may fall and still be reported, in a text of so many `lines`.
pub(crate) fn width(lines: usize) -> f32 {
    (WIDEST_DOUBT - NARROWING * (lines.max(1) as f32).log2()).max(NARROWEST_DOUBT)
}
