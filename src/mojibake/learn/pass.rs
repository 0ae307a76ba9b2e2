//! Learns from a sample which steps a file suffered, and how commonly.
//!
//! The words of many lines are pooled and searched as one, so a step that no single line proves
//! still shows. Each line then votes for or against the step, and the count sets what a line must
//! gain from it. The step is undone, and the search repeats for the next.

use super::sample_line::{SampleLine, choose_lines, pool, weight};
use super::short_latin;
use crate::mojibake::Step;
use crate::mojibake::prefilter::Signs;
use crate::mojibake::search::{
    AT_EVEN_ODDS, KnownStep, LEAST_NEEDED, LayerSearch, LearnedPass, PER_DOUBLING, VOTE,
};
use crate::plausibility;

/// How many bytes of text show the language.
const LANGUAGE_LEN: usize = 1024;
const MOST_STEPS: usize = 8;
/// Up to so many lines beyond ASCII are too few for the search to have the last word.
const FEW_LINES: usize = 6;

/// The lines that are taken to be against any step, so that the odds stay finite.
const BENEFIT_OF_DOUBT: f32 = 0.125;
/// What a file adds to the gain that an unknown step needs when its lines double, and at most.
const CAUTION_PER_DOUBLING: f32 = 0.75;
const MOST_CAUTION: f32 = 6.0;

/// A sign is ignored if more than so many correct lines show it, and more than one in so many.
const COMMON_SIGN: f32 = 64.0;
const COMMON_SIGN_SHARE: f32 = 8.0;

impl LearnedPass {
    pub(crate) fn learn(sample: &str) -> Self {
        let mut lines = choose_lines(sample);
        if lines.is_empty() {
            return Self::default();
        }
        let caution = (CAUTION_PER_DOUBLING * weight(&lines).log2()).min(MOST_CAUTION);
        let mut pass = Self { caution, ..Self::default() };
        let is_short = lines.len() <= FEW_LINES;
        let opinion = is_short.then(|| short_latin::opinion(&pool(lines.iter()))).flatten();
        for _ in 0..MOST_STEPS {
            let mut step = pass.next_step(&lines);
            if let Some(opinion) = opinion.filter(|_| pass.known.is_empty()) {
                step = opinion.settle(step);
            }
            if !step.is_some_and(|step| pass.poll(step, &mut lines)) {
                pass.heeded = heeded(&lines);
                break;
            }
        }
        if pass.known.is_empty() {
            pass.doubted = opinion.map(|opinion| opinion.step);
        }
        let share = LANGUAGE_LEN / lines.len();
        let openings = lines.iter().map(|w| &w.text[..w.text.floor_char_boundary(share)]);
        pass.language = Some(plausibility::best(&openings.collect::<Vec<_>>().join(" ")).0);
        pass
    }

    /// A step that is sure for all the lines together, for those with a sign, or for one of those.
    fn next_step(&self, lines: &[SampleLine]) -> Option<Step> {
        let blank = Self { caution: self.caution, ..Self::default() };
        let pooled = |pool: String| {
            let layer = LayerSearch { line: &pool, pass: &blank, depth: 0 }.best_of_all();
            layer.filter(|layer| layer.is_sure)
        };
        let alone = |sampled: &SampleLine| {
            let layer = LayerSearch { line: &sampled.text, pass: &blank, depth: 0 }.best();
            layer.filter(|layer| layer.is_sure)
        };
        let signed = || lines.iter().filter(|sampled| sampled.has_sign);
        let is_part = (1..lines.len()).contains(&signed().count());
        let all = || pooled(pool(lines.iter()));
        let some = || is_part.then(|| pooled(pool(signed()))).flatten();
        let is_most = 2.0 * weight(signed()) > weight(lines);
        let layer = if is_most { all().or_else(some) } else { some().or_else(all) };
        layer.or_else(|| signed().find_map(alone)).map(|layer| layer.hypothesis.step)
    }

    /// Counts the lines for and against a step at each depth, and undoes it in those that are for
    /// it. Returns whether any was.
    fn poll(&mut self, step: Step, lines: &mut [SampleLine]) -> bool {
        let (mut ayes, mut voters) = ([0.0_f32; MOST_STEPS], 0.0);
        for sampled in lines {
            let search = LayerSearch { line: &sampled.text, pass: self, depth: sampled.depth };
            let hypothesis = search.read(step);
            let is_whole = hypothesis.strays(&sampled.text) == 0;
            match search.weigh(hypothesis) {
                Some(scored) if scored.gain >= VOTE => {
                    ayes[sampled.depth] += sampled.weight;
                    sampled.undo(&scored.hypothesis.edits);
                }
                // A line that reads as well either way, or the same, has no vote.
                scored if is_whole && scored.as_ref().is_none_or(|v| v.gain > -VOTE) => continue,
                _ => {}
            }
            voters += sampled.weight;
        }
        for (depth, ayes) in ayes.into_iter().enumerate().filter(|(_, ayes)| *ayes > 0.0) {
            let odds_against = ((voters - ayes).max(0.0) + BENEFIT_OF_DOUBT) / ayes;
            let needed = (AT_EVEN_ODDS + PER_DOUBLING * odds_against.log2()).max(LEAST_NEEDED);
            if !self.known.iter().any(|known| (known.step, known.depth) == (step, depth)) {
                self.known.push(KnownStep { step, depth, needed });
            }
        }
        ayes.iter().any(|ayes| *ayes > 0.0)
    }
}

/// The signs that sample lines with no mojibake left in them do not keep showing.
fn heeded(lines: &[SampleLine]) -> Signs {
    let most = COMMON_SIGN.max(weight(lines) / COMMON_SIGN_SHARE);
    let shown: Vec<_> = lines.iter().map(|w| (Signs::ALL.within(&w.text), w)).collect();
    Signs::heeded(|sign| {
        weight(shown.iter().filter(|(signs, _)| signs.meet(sign)).map(|(_, w)| *w)) > most
    })
}
