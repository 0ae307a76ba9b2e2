//! Learns from a sample which steps a file suffered, and how commonly.
//!
//! The words of many lines are pooled and searched as one, so a step that no single line proves
//! still shows. Each line then votes for or against the step, and the count sets what a line must
//! gain from it. The step is undone, and the search repeats for the next.

use super::Step;
use super::gate::{Signs, next_beyond_ascii};
use super::kindred;
use super::search::Search;
use super::witness::{Witness, pool, weight, witnesses};
use crate::plausibility::{self, Language};

/// How many bytes of text show the language.
const LANGUAGE_LEN: usize = 1024;
const MOST_STEPS: usize = 8;
/// Up to so many lines beyond ASCII are too few for the search to have the last word.
const FEW_LINES: usize = 6;

/// The gain by which a line votes for a step.
pub(super) const VOTE: f32 = 2.0;
/// The lines that are taken to be against any step, so that the odds stay finite.
const BENEFIT_OF_DOUBT: f32 = 0.125;
/// What a line must gain from a step that as many lines suffered as escaped, how much that changes
/// when the odds double, and the least that it can be.
const AT_EVEN_ODDS: f32 = 4.0;
const PER_DOUBLING: f32 = 2.0;
const LEAST_NEEDED: f32 = -10.0;
/// What a file adds to the gain that an unknown step needs when its lines double, and at most.
const CAUTION_PER_DOUBLING: f32 = 0.75;
const MOST_CAUTION: f32 = 6.0;
/// A step is tried on lines without a sign if at least one line in so many suffered it.
const USUAL: f32 = 64.0;

/// A sign is ignored if more than so many correct lines show it, and more than one in so many.
const COMMON_SIGN: f32 = 64.0;
const COMMON_SIGN_SHARE: f32 = 8.0;

/// What one look at a sample shows.
#[derive(Clone, Debug, Default)]
pub(super) struct Round {
    pub(super) known: Vec<Known>,
    /// A step that the sample suggests but does not prove. What it would change is only reported.
    pub(super) doubted: Option<Step>,
    pub(super) language: Option<Language>,
    /// The bits that an unknown step must gain beyond the usual, since no line of the sample had it.
    pub(super) caution: f32,
    /// The signs that mean something here. A file of box drawings shows one on every line.
    pub(super) heeded: Signs,
}

/// A step that lines of the sample suffered.
#[derive(Clone, Debug)]
pub(super) struct Known {
    pub(super) step: Step,
    /// How many layers lay over it.
    pub(super) depth: usize,
    /// The gain at which a line is repaired.
    pub(super) needed: f32,
}

impl Known {
    /// Whether a fair share of the file's lines suffered it.
    pub(super) fn is_usual(&self) -> bool {
        self.needed <= AT_EVEN_ODDS + PER_DOUBLING * USUAL.log2()
    }

    /// Whether nearly all of them did.
    pub(super) fn is_the_rule(&self) -> bool {
        self.needed <= AT_EVEN_ODDS - PER_DOUBLING * USUAL.log2()
    }

    /// What it costs to leave one word of a line alone, which is more the surer the line is.
    pub(super) fn cohesion(&self) -> f32 {
        (-self.needed).max(0.0)
    }
}

impl Round {
    pub(super) fn learn(sample: &str) -> Self {
        let mut witnesses = witnesses(sample);
        if witnesses.is_empty() {
            return Self::default();
        }
        let caution = (CAUTION_PER_DOUBLING * weight(&witnesses).log2()).min(MOST_CAUTION);
        let mut round = Self { caution, ..Self::default() };
        let is_short = witnesses.len() <= FEW_LINES;
        let opinion = is_short.then(|| kindred::opinion(&pool(witnesses.iter()))).flatten();
        for _ in 0..MOST_STEPS {
            let mut step = round.next_step(&witnesses);
            if let Some(opinion) = opinion.filter(|_| round.known.is_empty()) {
                step = opinion.settle(step);
            }
            if !step.is_some_and(|step| round.poll(step, &mut witnesses)) {
                round.heeded = heeded(&witnesses);
                break;
            }
        }
        if round.known.is_empty() {
            round.doubted = opinion.map(|opinion| opinion.step);
        }
        let share = LANGUAGE_LEN / witnesses.len();
        let openings = witnesses.iter().map(|w| &w.text[..w.text.floor_char_boundary(share)]);
        round.language = Some(plausibility::best(&openings.collect::<Vec<_>>().join(" ")).0);
        round
    }

    /// See [`super::Evidence::first_suspect`]. A usual step is tried on every line beyond ASCII.
    pub(super) fn first_suspect(&self, text: &str) -> Option<usize> {
        if self.doubted.is_some() || self.known.iter().any(Known::is_usual) {
            next_beyond_ascii(text.as_bytes(), 0)
        } else {
            self.heeded.first(text)
        }
    }

    /// A step that is sure for all the lines together, for those with a sign, or for one of those.
    fn next_step(&self, witnesses: &[Witness]) -> Option<Step> {
        let blank = Self { caution: self.caution, ..Self::default() };
        let pooled = |pool: String| {
            let layer = Search { line: &pool, round: &blank, depth: 0 }.best_of_all();
            layer.filter(|layer| layer.is_sure)
        };
        let alone = |witness: &Witness| {
            let layer = Search { line: &witness.text, round: &blank, depth: 0 }.best();
            layer.filter(|layer| layer.is_sure)
        };
        let signed = || witnesses.iter().filter(|witness| witness.has_sign);
        let is_part = (1..witnesses.len()).contains(&signed().count());
        let all = || pooled(pool(witnesses.iter()));
        let some = || is_part.then(|| pooled(pool(signed()))).flatten();
        let is_most = 2.0 * weight(signed()) > weight(witnesses);
        let layer = if is_most { all().or_else(some) } else { some().or_else(all) };
        layer.or_else(|| signed().find_map(alone)).map(|layer| layer.reading.step)
    }

    /// Counts the lines for and against a step at each depth, and undoes it in those that are for
    /// it. Returns whether any was.
    fn poll(&mut self, step: Step, witnesses: &mut [Witness]) -> bool {
        let (mut ayes, mut voters) = ([0.0_f32; MOST_STEPS], 0.0);
        for witness in witnesses {
            let search = Search { line: &witness.text, round: self, depth: witness.depth };
            let reading = search.read(step);
            let is_whole = reading.strays(&witness.text) == 0;
            match search.weigh(reading) {
                Some(verdict) if verdict.gain >= VOTE => {
                    ayes[witness.depth] += witness.weight;
                    witness.undo(&verdict.reading.edits);
                }
                // A line that reads as well either way, or the same, has no vote.
                verdict if is_whole && verdict.as_ref().is_none_or(|v| v.gain > -VOTE) => continue,
                _ => {}
            }
            voters += witness.weight;
        }
        for (depth, ayes) in ayes.into_iter().enumerate().filter(|(_, ayes)| *ayes > 0.0) {
            let odds_against = ((voters - ayes).max(0.0) + BENEFIT_OF_DOUBT) / ayes;
            let needed = (AT_EVEN_ODDS + PER_DOUBLING * odds_against.log2()).max(LEAST_NEEDED);
            if !self.known.iter().any(|known| (known.step, known.depth) == (step, depth)) {
                self.known.push(Known { step, depth, needed });
            }
        }
        ayes.iter().any(|ayes| *ayes > 0.0)
    }
}

/// The signs that witnesses with no mojibake left in them do not keep showing.
fn heeded(witnesses: &[Witness]) -> Signs {
    let most = COMMON_SIGN.max(weight(witnesses) / COMMON_SIGN_SHARE);
    let shown: Vec<_> = witnesses.iter().map(|w| (Signs::ALL.within(&w.text), w)).collect();
    Signs::heeded(|sign| {
        weight(shown.iter().filter(|(signs, _)| signs.meet(sign)).map(|(_, w)| *w)) > most
    })
}
