//! What the search is told about the file that a line comes from.

use crate::mojibake::Step;
use crate::mojibake::prefilter::Signs;
use crate::mojibake::text::next_beyond_ascii;
use crate::plausibility::Language;

/// The gain by which a line votes for a step.
pub(crate) const VOTE: f32 = 2.0;
/// What a line must gain from a step that as many lines suffered as escaped, how much that changes
/// when the odds double, and the least that it can be.
pub(crate) const AT_EVEN_ODDS: f32 = 4.0;
pub(crate) const PER_DOUBLING: f32 = 2.0;
pub(crate) const LEAST_NEEDED: f32 = -10.0;
/// A step is tried on lines without a sign if at least one line in so many suffered it.
const USUAL: f32 = 64.0;

/// What one look at a sample shows.
#[derive(Clone, Debug, Default)]
pub(crate) struct LearnedPass {
    pub(crate) known: Vec<KnownStep>,
    /// A step that the sample suggests but does not prove. What it would change is only reported.
    pub(crate) doubted: Option<Step>,
    pub(crate) language: Option<Language>,
    /// The bits that an unknown step must gain beyond the usual, since no line of the sample had it.
    pub(crate) caution: f32,
    /// The signs that mean something here. A file of box drawings shows one on every line.
    pub(crate) heeded: Signs,
}

/// A step that lines of the sample suffered.
#[derive(Clone, Debug)]
pub(crate) struct KnownStep {
    pub(crate) step: Step,
    /// How many layers lay over it.
    pub(crate) depth: usize,
    /// The gain at which a line is repaired.
    pub(crate) needed: f32,
}

impl KnownStep {
    /// Whether a fair share of the file's lines suffered it.
    pub(crate) fn is_usual(&self) -> bool {
        self.needed <= AT_EVEN_ODDS + PER_DOUBLING * USUAL.log2()
    }

    /// Whether nearly all of them did.
    pub(crate) fn is_the_rule(&self) -> bool {
        self.needed <= AT_EVEN_ODDS - PER_DOUBLING * USUAL.log2()
    }

    /// What it costs to leave one word of a line alone, which is more the surer the line is.
    pub(crate) fn cohesion(&self) -> f32 {
        (-self.needed).max(0.0)
    }
}

impl LearnedPass {
    /// The offset of a character in the first line of `text` that may hold mojibake.
    /// A usual step is tried on every line beyond ASCII.
    pub(crate) fn first_suspect(&self, text: &str) -> Option<usize> {
        if self.doubted.is_some() || self.known.iter().any(KnownStep::is_usual) {
            next_beyond_ascii(text.as_bytes(), 0)
        } else {
            self.heeded.first(text)
        }
    }
}
