//! What the search is told about the file that a line comes from.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::mojibake::Step;
use crate::mojibake::column::{Column, Layout};
use crate::mojibake::prefilter::Signs;
use crate::mojibake::score::Vocabulary;
use crate::mojibake::text::next_beyond_ascii;
use crate::mojibake::weights::{
    AT_EVEN_ODDS, FEW_GARBLED_LINES, LEGACY_CAUTION, MOST_LEGACY_CAUTION, MOST_UTF_8_CAUTION,
    ONCE_PROVED, PER_DOUBLING, USUAL_SHARE, UTF_8_CAUTION,
};
use crate::plausibility::Language;
use crate::plausibility::doubt::{self, SURE_GAIN};

/// What one look at a sample shows.
#[derive(Clone, Debug, Default)]
pub(crate) struct LearnedPass {
    pub(crate) known: Vec<KnownStep>,
    /// Steps that the sample suggests but does not prove. What they would change is only reported.
    pub(crate) doubted: Vec<KnownStep>,
    pub(crate) vocabulary: Arc<Vocabulary>,
    pub(crate) language: Option<Language>,
    pub(crate) layout: Layout,
    /// How many lines were looked at, and how many of them are not ASCII.
    pub(crate) lines: usize,
    pub(crate) lines_beyond_ascii: usize,
    /// The signs that mean something here. A file of box drawings shows one on every line.
    pub(crate) heeded: Signs,
}

/// A step that lines of the sample suffered.
#[derive(Clone, Debug)]
pub(crate) struct KnownStep {
    pub(crate) step: Step,
    /// How many layers lay over it.
    pub(crate) depth: usize,
    /// The gain that a line needs, going by the share of lines that went through it.
    pub(crate) needed: f32,
    /// How many lines did.
    pub(crate) lines: f32,
    /// Other steps that fit the sample nearly as well, each with its chance.
    pub(crate) rivals: Vec<(Step, f32)>,
    /// The columns that were seen to go through it. Empty if it holds for any text.
    pub(crate) columns: Vec<Column>,
    /// Whether others were seen to escape. If not, the sample had too little of them to tell.
    pub(crate) has_correct_columns: bool,
    /// The characters that a legacy step made in those lines. It is looked for wherever they are.
    pub(crate) substitutes: BTreeSet<char>,
}

impl KnownStep {
    /// The gain at which a line is repaired. A few lines prove a step however many escaped it.
    pub(crate) fn gain_to_repair(&self) -> f32 {
        self.needed.min((ONCE_PROVED - PER_DOUBLING * self.lines.log2()).max(SURE_GAIN))
    }

    /// Whether a fair share of the file's lines suffered it.
    pub(crate) fn is_usual(&self) -> bool {
        self.needed <= AT_EVEN_ODDS + PER_DOUBLING * USUAL_SHARE.log2()
    }

    /// The same, as if few lines had suffered it, however many would gain a little by it.
    pub(crate) fn into_rare(self) -> Self {
        Self { needed: f32::INFINITY, ..self }
    }

    /// Whether it is a rare pair of pages that most of the file speaks against.
    pub(crate) fn is_far_fetched(&self) -> bool {
        self.step.is_a_rare_pair() && self.needed > AT_EVEN_ODDS
    }

    /// Whether nearly all of the file's lines suffered it.
    pub(crate) fn is_the_rule(&self) -> bool {
        self.needed <= AT_EVEN_ODDS - PER_DOUBLING * USUAL_SHARE.log2()
    }

    /// What it costs to leave one word of a line alone, which is more the surer the line is.
    pub(crate) fn cohesion(&self) -> f32 {
        (-self.needed).max(0.0)
    }
}

impl LearnedPass {
    /// What an unknown legacy step must gain, besides its rarity, to be reported at all.
    pub(crate) fn least_legacy_gain(&self) -> f32 {
        SURE_GAIN + self.legacy_caution() - doubt::width(self.lines)
    }

    /// The bits that a step must gain beyond the usual if the file has not shown it. The longer a
    /// file is, the likelier it is to hold something odd on purpose.
    pub(crate) fn caution(&self, step: Step) -> f32 {
        if step.is_legacy() {
            return self.legacy_caution();
        }
        (UTF_8_CAUTION * (self.lines_beyond_ascii.max(1) as f32).log2()).min(MOST_UTF_8_CAUTION)
    }

    fn legacy_caution(&self) -> f32 {
        (LEGACY_CAUTION * (self.lines.max(1) as f32).log2()).min(MOST_LEGACY_CAUTION)
    }

    /// Whether a line that has had `depth` layers taken off is searched even where it shows no sign.
    /// If many lines were garbled, that takes too long, and learning has searched their words already.
    pub(crate) fn is_searched_in_full(&self, depth: usize) -> bool {
        depth > 0 && self.known.iter().map(|known| known.lines).sum::<f32>() <= FEW_GARBLED_LINES
    }

    /// Whether most lines went through `step`, and no column was seen to escape it.
    pub(super) fn has_whole_lines_in(&self, step: Step) -> bool {
        let mut steps = self.known.iter().filter(|known| known.step == step);
        steps.any(|known| known.needed < AT_EVEN_ODDS && !known.has_correct_columns)
    }

    fn first_substitute(&self, line: &str) -> Option<usize> {
        let start = next_beyond_ascii(line.as_bytes(), 0)?;
        let is_a_substitute = |it: char| {
            !it.is_ascii()
                && self
                    .known
                    .iter()
                    .chain(&self.doubted)
                    .any(|known| known.substitutes.contains(&it))
        };
        line[start..].find(is_a_substitute).map(|at| start + at)
    }

    /// The offset of a character in a line of `text` that may hold mojibake, with none before it.
    pub(crate) fn first_suspect(&self, text: &str) -> Option<usize> {
        let mut steps = self.known.iter().chain(&self.doubted).peekable();
        if steps.peek().is_none() {
            self.heeded.first(text)
        } else if steps.any(KnownStep::is_usual) {
            next_beyond_ascii(text.as_bytes(), 0)
        } else {
            // A step that a few lines show is looked for wherever a character is odd.
            let mut start = 0;
            text.split_inclusive('\n').find_map(|line| {
                let found = self.heeded.first(line).or_else(|| self.vocabulary.first_odd(line));
                let found = found.or_else(|| self.first_substitute(line));
                start += line.len();
                found.map(|at| start - line.len() + at)
            })
        }
    }
}
