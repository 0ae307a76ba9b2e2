//! Asks the plausibility model which edits of a hypothesis to keep, and how much they gain.
//!
//! Each edited word is priced as found and as meant, in every language. A [`Viterbi`] along the line
//! then keeps or repairs each, so that a doubtful word goes the way of its neighbours. The gain is
//! the best cost as found less the best as repaired.

use std::collections::HashSet;
use std::ops::Range;

use super::correction::correction;
use super::gain_cap::GainCap;
use super::viterbi::{Fork, Gap, Viterbi};
use crate::codec::Encoding;
use crate::mojibake::Step;
use crate::mojibake::text::{beyond_ascii, is_break, widened};
use crate::mojibake::undo::{Edit, Hypothesis, edited};
use crate::plausibility::{Costs, Language};

/// How many characters of a word on each side of its edits are priced.
const REACH: usize = 16;
/// How many bytes of the other words show the line's language, and the most that it is taken to add.
const CONTEXT_LEN: usize = 96;
const CONTEXT_AT_MOST: f32 = 16.0;
/// The prior of the file's own language.
const OWN_LANGUAGE: f32 = 1.0;

/// A change between correct text and mojibake within a line. UTF-8 shows itself in every word,
/// whereas a legacy page often makes a word that could be right.
const UTF_8_SWITCH: f32 = 4.0;
const LEGACY_SWITCH: f32 = 9.0;
/// The most that it costs between two fields of a line that is not known to be all one thing.
const FIELD_SWITCH: f32 = 3.0;
/// The share of its cohesion that a line also gives to the repair of each word.
const COHESION_PER_WORD: f32 = 0.5;
/// A stray in the same word as an edit.
const UTF_8_STRAY: f32 = 4.0;
const LEGACY_STRAY: f32 = 18.0;

/// What a step that is not trusted pays for each bit that a word costs above its ceiling.
const NONSENSE: f32 = 1.5;

/// A hypothesis cut down to the edits worth making, and the bits that they gain.
pub(crate) struct Scored {
    pub(crate) hypothesis: Hypothesis,
    pub(crate) gain: f32,
    /// The part of the gain that counts as proof of a step that is not trusted.
    pub(crate) capped_gain: f32,
}

/// The terms on which a hypothesis is judged.
#[derive(Clone, Copy)]
pub(crate) struct Judge {
    /// That of the file.
    pub(crate) language: Option<Language>,
    /// Whether the step is known or common enough that its repairs need not be real words.
    pub(crate) trusts: bool,
    /// What it costs, beyond the usual, to leave a word alone: much in a file that is all mojibake.
    pub(crate) cohesion: f32,
    /// A gain below this is of no interest.
    pub(crate) least_gain: f32,
}

/// A word with edits, or several that an edit joins.
struct Word {
    window: Range<usize>,
    edits: Range<usize>,
    found: Costs,
    meant: Costs,
    /// Its cost as meant in the language that fits it best.
    least_meant: f32,
    penalty: f32,
    cap: GainCap,
    /// What lies between the last word and this.
    gap: Gap,
    is_frail: bool,
}

impl Word {
    fn fork(&self, language: Language) -> Fork {
        let (kept, meant) = (self.found.given(language), self.meant.given(language));
        let excess = (meant.min(self.least_meant) - self.cap.ceiling).max(0.0);
        let repaired = meant + self.penalty + self.cap.penalty + NONSENSE * excess;
        Fork { kept, repaired, gap: self.gap, is_frail: self.is_frail }
    }
}

impl Judge {
    /// `None` if the hypothesis changes nothing, or plainly gains too little.
    pub(crate) fn judge(self, line: &str, mut hypothesis: Hypothesis) -> Option<Scored> {
        let (words, end) = self.words(line, &hypothesis);
        let hope = |word: &Word| (word.found.best().1 - word.least_meant - word.penalty).max(0.0);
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
        let viterbi = Viterbi { end };
        let forks = |language| words.iter().map(move |word| word.fork(language));
        let (found, was) = cheapest(&|language| forks(language).map(|fork| fork.kept).sum())?;
        let (repaired, is) = cheapest(&|language| viterbi.cost(forks(language)))?;
        let gain = found - repaired;
        let (mut capped_gain, mut keep) = (gain, vec![false; hypothesis.edits.len()]);
        let around = context.best().0;
        let choices = viterbi.choices(&forks(is).collect::<Vec<_>>());
        for (word, _) in words.iter().zip(choices).filter(|(_, repairs)| *repairs) {
            keep[word.edits.clone()].fill(true);
            let (kept, repaired) = (word.found.given(was), word.fork(is).repaired);
            capped_gain -= kept - repaired - word.cap.capped_gain(kept, repaired, around);
        }
        let mut keep = keep.into_iter();
        hypothesis.edits.retain(|_| keep.next() == Some(true));
        (!hypothesis.edits.is_empty()).then_some(Scored { hypothesis, gain, capped_gain })
    }

    /// The words that a hypothesis changes, and the gap after the last.
    fn words(self, line: &str, hypothesis: &Hypothesis) -> (Vec<Word>, Gap) {
        let in_one_word = |a: &Edit, b: &Edit| {
            let gap = &line[a.range.end..b.range.start];
            !gap.contains(is_break) && gap.chars().count() < 2 * REACH
        };
        // A stray shows that the line is mixed, whatever the rest of the file is.
        let cohesion = if hypothesis.strays(line) == 0 { self.cohesion } else { 0.0 };
        let (mut words, mut seen) = (Vec::new(), HashSet::new());
        let (mut first, mut done, mut has_stray) = (0, 0, false);
        for edits in hypothesis.edits.chunk_by(in_one_word) {
            let span = edits[0].range.start..edits[edits.len() - 1].range.end;
            let window = widened(line, span, REACH);
            let before = &line[done.min(window.start)..window.start];
            has_stray |= !before.is_ascii();
            let switch = switch(hypothesis.step, before, cohesion);
            let (gap, indices) = (Gap { switch, has_stray }, first..first + edits.len());
            (first, done) = (indices.end, window.end);
            if let Some(mut word) = self.word(line, window.clone(), hypothesis, indices, gap) {
                // A word that only looks like mojibake does not prove itself by being repeated.
                if !self.trusts && !seen.insert(&line[window]) {
                    word.cap.most_gain = 0.0;
                }
                word.penalty -= COHESION_PER_WORD * cohesion;
                words.push(word);
                has_stray = false;
            }
        }
        let switch = switch(hypothesis.step, &line[done..], cohesion);
        (words, Gap { switch, has_stray: has_stray || !line[done..].is_ascii() })
    }

    /// Prices the `window` of a line, unless the edits at `indices` leave it as it is.
    fn word(
        self,
        line: &str,
        window: Range<usize>,
        hypothesis: &Hypothesis,
        indices: Range<usize>,
        gap: Gap,
    ) -> Option<Word> {
        let (step, edits) = (hypothesis.step, &hypothesis.edits[indices.clone()]);
        let (found, meant) = (&line[window.clone()], edited(line, window.clone(), edits));
        if found == meant {
            return None;
        }
        let mut penalty: f32 = edits.iter().map(|edit| edit.penalty).sum();
        let explained: usize = edits.iter().map(|e| beyond_ascii(&line[e.range.clone()])).sum();
        if beyond_ascii(found) > explained && step != Step::C1 {
            penalty += if step.is_legacy() { LEGACY_STRAY } else { UTF_8_STRAY };
        }
        if step.written == Encoding::UTF_8 {
            // What keeps correct words safe gives way in a file that has none.
            let correction = correction(found, &meant);
            penalty += correction - (2.0 * self.cohesion).min(correction.max(0.0));
        }
        let cap = if self.trusts {
            GainCap::NONE
        } else {
            GainCap::of(line, window.clone(), &meant, step)
        };
        let (found, meant) = (priced(found), priced(&meant));
        let (least_meant, is_frail) = (meant.best().1, edits.iter().all(|edit| edit.intact == 0));
        Some(Word {
            window,
            edits: indices,
            found,
            meant,
            least_meant,
            penalty,
            cap,
            gap,
            is_frail,
        })
    }
}

/// What it costs to change between correct text and mojibake somewhere in `gap`.
fn switch(step: Step, gap: &str, cohesion: f32) -> f32 {
    let is_separator = |(at, byte): (usize, u8)| match byte {
        b',' | b';' => !gap[at + 1..].starts_with(' '),
        _ => b"\t\"=|<>".contains(&byte),
    };
    match step {
        Step::C1 => 0.0,
        _ if cohesion == 0.0 && gap.bytes().enumerate().any(is_separator) => FIELD_SWITCH,
        _ if step.is_legacy() => LEGACY_SWITCH + cohesion,
        _ => UTF_8_SWITCH + cohesion,
    }
}

/// The costs of a word without U+FFFD and U+FEFF. They say nothing of the language, and the model
/// would pay any price to be rid of them.
fn priced(word: &str) -> Costs {
    const UNSEEN: [char; 2] = ['\u{FFFD}', '\u{FEFF}'];
    if word.contains(UNSEEN) { Costs::of(&word.replace(UNSEEN, "")) } else { Costs::of(word) }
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
