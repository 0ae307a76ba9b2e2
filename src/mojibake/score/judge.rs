//! Asks the plausibility model which edits of a hypothesis to keep, and how much they gain.
//!
//! Each edited word is priced as found and as meant, in every language. A [`Viterbi`] along the line
//! then keeps or repairs each, so that a doubtful word goes the way of its neighbours. The gain is
//! the best cost as found less the best as repaired.

use super::spelling::Spelling;
use super::viterbi::Viterbi;
use super::word::{Proof, Terms, Word, WordPricer};
use crate::mojibake::undo::Hypothesis;
use crate::mojibake::weights::{CONTEXT_AT_MOST, DELIBERATE_TEXT, OWN_LANGUAGE};
use crate::plausibility::{Costs, Language};

/// How many bytes of the other words show the line's language.
const CONTEXT_LEN: usize = 96;

/// A hypothesis cut down to the edits worth making, and the bits that they gain.
pub(crate) struct Scored {
    pub(crate) hypothesis: Hypothesis,
    /// The gain by the model alone. This ranks hypotheses against each other.
    pub(crate) gain: f32,
    /// The same if the text as found may be [deliberate](super::deliberate). This decides
    /// whether to repair it.
    pub(crate) capped_gain: f32,
    /// The most that the step would have cost one of the words that are left as they are.
    pub(crate) spared: f32,
    /// That of the word which speaks most for it.
    pub(crate) spelling: Spelling,
    /// How many words become known.
    pub(crate) made_known: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Judge<'a> {
    /// The language of the file.
    pub(crate) language: Option<Language>,
    pub(crate) terms: Terms<'a>,
    /// A gain below this is of no interest.
    pub(crate) least_gain: f32,
}

impl Judge<'_> {
    /// `None` if the hypothesis changes nothing, or plainly gains too little.
    pub(crate) fn judge(self, line: &str, mut hypothesis: Hypothesis) -> Option<Scored> {
        let (words, end) = WordPricer::new(line, &hypothesis, self.terms).price_all();
        let hope =
            |word: &Word| (word.found.best().1 - word.meant.best().1 - word.penalty).max(0.0);
        if words.is_empty()
            || words.iter().map(hope).sum::<f32>() + CONTEXT_AT_MOST < self.least_gain
        {
            return None;
        }
        let context = Costs::of(&context(line, &words));
        let opening = |language: Language| {
            let is_own = self.language == Some(language);
            context.given(language) + if is_own { OWN_LANGUAGE } else { language.prior() }
        };
        let cheapest = |cost: &dyn Fn(Language) -> f32| {
            let costs =
                Language::all().map(|language| (opening(language) + cost(language), language));
            costs.min_by(|a, b| a.0.total_cmp(&b.0))
        };
        let (viterbi, misfit) = (Viterbi { end }, hypothesis.step.misfit());
        let forks = |language| words.iter().map(move |word| word.fork(language));
        let (found, _) = cheapest(&|language| forks(language).map(|fork| fork.kept).sum())?;
        let (repaired, language) =
            cheapest(&|language| misfit(language) + viterbi.cost(forks(language)))?;
        let repairs = viterbi.choices(&forks(language).collect::<Vec<_>>());

        let capped = if words.iter().all(|word| matches!(word.proof, Proof::Full)) {
            found
        } else {
            let is_english = context.best().0 == Language::ENGLISH;
            let cap = |word: &Word, found_in: Language, is_deliberate: bool| match &word.proof {
                Proof::Nothing => word.fork(language).repaired,
                _ if word.is_tiny && is_english => word.fork(language).repaired,
                Proof::UpTo(costs) if is_deliberate => costs.given(found_in),
                _ => f32::INFINITY,
            };
            let total = |found_in: Language, is_deliberate: bool| -> f32 {
                let cost = |(word, repairs): (&Word, &bool)| {
                    let kept = word.found.given(found_in);
                    if *repairs { kept.min(cap(word, found_in, is_deliberate)) } else { kept }
                };
                words.iter().zip(&repairs).map(cost).sum()
            };
            cheapest(&|found_in| {
                total(found_in, false).min(DELIBERATE_TEXT + total(found_in, true))
            })?
            .0
        };

        let mut keep = vec![false; hypothesis.edits.len()];
        for (word, _) in words.iter().zip(&repairs).filter(|(_, repairs)| **repairs) {
            keep[word.edits.clone()].fill(true);
            for edit in &mut hypothesis.edits[word.edits.clone()] {
                edit.is_guess |= word.spelling == Spelling::Spoilt;
            }
        }
        let mut keep = keep.into_iter();
        hypothesis.edits.retain(|_| keep.next() == Some(true));
        let (gain, capped_gain) = (found - repaired, capped - repaired);
        let left = forks(language).zip(&repairs).filter(|(_, repairs)| !**repairs);
        let spared = left.map(|(fork, _)| fork.repaired - fork.kept).fold(0.0, f32::max);
        let changed = words.iter().zip(&repairs).filter(|(_, repairs)| **repairs);
        let spellings = changed.map(|(word, _)| word.spelling);
        let made_known = spellings.clone().filter(|it| *it == Spelling::BecomesKnown).count();
        Some(Scored {
            hypothesis,
            gain,
            capped_gain,
            spared,
            spelling: spellings.max()?,
            made_known,
        })
    }
}

/// Some of the text between the words, from just before the first.
fn context(line: &str, words: &[Word]) -> String {
    let mut context = String::new();
    let first = words.first().map_or(0, |word| word.window.start);
    let mut done = line.ceil_char_boundary(first.saturating_sub(CONTEXT_LEN / 2));
    let windows = words.iter().map(|word| (word.window.start, word.window.end));
    for (start, end) in windows.chain([(line.len(), line.len())]) {
        let gap = &line[done.min(start)..start];
        context += &gap[..gap.floor_char_boundary(CONTEXT_LEN.saturating_sub(context.len()))];
        done = end;
    }
    context
}
