//! Asks the plausibility model which edits of a reading to keep, and how much they gain.
//!
//! Each edited word is priced as found and as meant, in every language. In each language a walk
//! along the line then keeps or repairs each word, and pays to change between the two, so a doubtful
//! word goes the way of its neighbours. The gain is the best cost as found less the best as repaired.

use std::ops::Range;

use super::Step;
use super::reading::{Edit, Reading, beyond_ascii, edited, is_break, widened};
use crate::codec::Encoding;
use crate::plausibility::{Costs, Language};

/// How many characters of a word on each side of its edits are priced.
const REACH: usize = 16;
/// How many bytes of the other words show the line's language.
const CONTEXT_LEN: usize = 96;
/// The prior of the file's own language.
const OWN_LANGUAGE: f32 = 1.0;

/// A change between correct text and mojibake within a line. UTF-8 shows itself in every word,
/// whereas a legacy page often makes a word that could be right.
const UTF_8_SWITCH: f32 = 4.0;
const LEGACY_SWITCH: f32 = 9.0;
/// A stray in the same word as an edit.
const STRAY_IN_WORD: f32 = 4.0;
/// Each word that a legacy step changes, so that slight gains cannot add up over a long text in a
/// language that the model does not know.
const LEGACY_WORD: f32 = 1.5;
/// What text costs at most, for a letter and for an ideograph. A legacy repair that costs more has
/// turned nonsense into other nonsense, and pays a share of the excess.
const LETTER: f32 = 6.0;
const IDEOGRAPH: f32 = 13.0;
const WORD: f32 = 8.0;
const EXCESS_SHARE: f32 = 0.6;

/// A reading cut down to the edits worth making, and the bits that they gain.
pub(super) struct Verdict {
    pub(super) reading: Reading,
    pub(super) gain: f32,
}

/// A word with edits, or several that an edit joins.
struct Word {
    window: Range<usize>,
    edits: Range<usize>,
    found: Costs,
    meant: Costs,
    toll: f32,
    /// The cost above which the repair is nonsense too.
    ceiling: f32,
    /// Whether correct text lies between the last word and this.
    follows_stray: bool,
    /// With no sound sequence it must gain by itself, whatever its neighbours do.
    is_frail: bool,
}

impl Word {
    fn repaired(&self, language: Language) -> f32 {
        let bits = self.meant.given(language);
        bits + self.toll + EXCESS_SHARE * (bits - self.ceiling).max(0.0)
    }
}

/// What a file has shown before a line of it is judged.
#[derive(Clone, Copy, Default)]
pub(super) struct Leaning {
    pub(super) language: Option<Language>,
    /// What it costs, beyond the usual, to leave a word alone: much in a file that is all mojibake.
    pub(super) cohesion: f32,
}

/// Judges a reading. `None` if it changes nothing, or plainly gains less than `needed`.
pub(super) fn judge(
    line: &str,
    reading: Reading,
    leaning: Leaning,
    needed: f32,
) -> Option<Verdict> {
    /// The most that knowing the language is taken to add.
    const CONTEXT_AT_MOST: f32 = 16.0;
    let (words, ends_in_stray) = words(line, &reading);
    let switch = match reading.step {
        Step::C1 => 0.0,
        Step { written: Encoding::UTF_8, .. } => UTF_8_SWITCH + leaning.cohesion,
        _ => LEGACY_SWITCH + leaning.cohesion,
    };
    // A stray shows that the line is mixed, whatever the rest of the file is.
    let is_mixed = ends_in_stray || words.iter().any(|word| word.follows_stray);
    let switch = if is_mixed { (switch - leaning.cohesion).max(0.0) } else { switch };
    let hope = |word: &Word| (word.found.best().1 - word.meant.best().1 - word.toll).max(-switch);
    let hopes = words.iter().map(hope);
    if hopes.clone().reduce(f32::max)?.max(hopes.map(|hope| hope.max(0.0)).sum::<f32>() - switch)
        < needed - CONTEXT_AT_MOST
    {
        return None;
    }
    let context = Costs::of(&context(line, &words));
    let opening = |language: Language| {
        let is_own = leaning.language == Some(language);
        context.given(language) + if is_own { OWN_LANGUAGE } else { language.prior() }
    };
    let as_found = |language| words.iter().map(|word| word.found.given(language)).sum::<f32>();
    let found = Language::all().map(|l| opening(l) + as_found(l)).fold(f32::INFINITY, f32::min);
    let walk = Walk { words: &words, ends_in_stray, switch };
    let (repaired, language) = Language::all()
        .map(|language| (opening(language) + walk.cost(language, |_| ()).0, language))
        .min_by(|a, b| a.0.total_cmp(&b.0))?;
    let mut keep = vec![false; reading.edits.len()];
    for (word, repairs) in words.iter().zip(walk.choices(language)) {
        keep[word.edits.clone()].fill(repairs);
    }
    let edits = reading.edits.into_iter().zip(keep).filter_map(|(edit, keep)| keep.then_some(edit));
    let reading = Reading { step: reading.step, edits: edits.collect() };
    (!reading.edits.is_empty()).then_some(Verdict { reading, gain: found - repaired })
}

/// The words that a reading changes, and whether a stray follows the last.
fn words(line: &str, reading: &Reading) -> (Vec<Word>, bool) {
    let is_legacy = reading.step.written != Encoding::UTF_8 && reading.step != Step::C1;
    let in_one_word = |a: &Edit, b: &Edit| {
        let gap = &line[a.range.end..b.range.start];
        !gap.contains(is_break) && gap.chars().count() < 2 * REACH
    };
    let (mut words, mut first, mut done, mut follows_stray) = (Vec::new(), 0, 0, false);
    for edits in reading.edits.chunk_by(in_one_word) {
        let span = edits[0].range.start..edits[edits.len() - 1].range.end;
        let window = widened(line, span, REACH);
        let (found, meant) = (&line[window.clone()], edited(line, window.clone(), edits));
        follows_stray |= !line[done.min(window.start)..window.start].is_ascii();
        if found != meant {
            let explained: usize = edits.iter().map(|e| beyond_ascii(&line[e.range.clone()])).sum();
            let mut toll: f32 = edits.iter().map(|edit| edit.toll).sum();
            if beyond_ascii(found) > explained && reading.step != Step::C1 {
                toll += if is_legacy { 2.0 * LEGACY_SWITCH } else { STRAY_IN_WORD };
            }
            words.push(Word {
                window: window.clone(),
                edits: first..first + edits.len(),
                found: priced(found),
                meant: priced(&meant),
                toll: toll + if is_legacy { LEGACY_WORD } else { 0.0 },
                ceiling: if is_legacy { ceiling(&meant) } else { f32::INFINITY },
                follows_stray: std::mem::take(&mut follows_stray),
                is_frail: edits.iter().all(|edit| edit.intact == 0),
            });
        }
        (first, done) = (first + edits.len(), window.end);
    }
    (words, follows_stray || !line[done..].is_ascii())
}

/// The costs of a word without U+FFFD and U+FEFF. They say nothing of the language, and the model
/// would pay any price to be rid of them.
fn priced(word: &str) -> Costs {
    const UNSEEN: [char; 2] = ['\u{FFFD}', '\u{FEFF}'];
    if word.contains(UNSEEN) { Costs::of(&word.replace(UNSEEN, "")) } else { Costs::of(word) }
}

fn ceiling(word: &str) -> f32 {
    WORD + word.chars().map(|c| if c < '\u{2E80}' { LETTER } else { IDEOGRAPH }).sum::<f32>()
}

/// Some of the text between the words, from just before the first.
fn context(line: &str, words: &[Word]) -> String {
    let mut context = String::new();
    let first = words.first().map_or(0, |word| word.window.start);
    let mut done = line.ceil_char_boundary(first.saturating_sub(CONTEXT_LEN / 2));
    for window in words.iter().map(|word| word.window.clone()).chain([line.len()..line.len()]) {
        let gap = &line[done.min(window.start)..window.start];
        context += &gap[..gap.floor_char_boundary(CONTEXT_LEN.saturating_sub(context.len()))];
        done = window.end;
    }
    context
}

/// The cheapest way along a line, keeping or repairing each word (Viterbi, with two states).
struct Walk<'a> {
    words: &'a [Word],
    ends_in_stray: bool,
    switch: f32,
}

impl Walk<'_> {
    /// The cost of the best way that repairs something, and whether it ends in a repair. `note`
    /// hears, for each word, the state before it on the best way to each state.
    fn cost(&self, language: Language, mut note: impl FnMut([State; 3])) -> (f32, State) {
        let mut costs = [0.0, f32::INFINITY, f32::INFINITY];
        for (index, word) in self.words.iter().enumerate() {
            let [clean, repairing, resumed] = costs;
            let entry = if index == 0 && !word.follows_stray { 0.0 } else { self.switch };
            let detour = if word.follows_stray { self.switch } else { 0.0 };
            let (kept, repaired) = (word.found.given(language), word.repaired(language));
            let repair = cheapest([
                (clean + entry, State::Clean),
                (repairing + detour, State::Repairing),
                (resumed + self.switch, State::Resumed),
            ]);
            let keep =
                cheapest([(repairing + self.switch, State::Repairing), (resumed, State::Resumed)]);
            note([State::Clean, repair.1, keep.1]);
            let repaired = if word.is_frail { repaired.min(kept) } else { repaired };
            costs = [clean + kept, repair.0 + repaired, keep.0 + kept];
        }
        let exit = if self.ends_in_stray { self.switch } else { 0.0 };
        cheapest([(costs[1] + exit, State::Repairing), (costs[2], State::Resumed)])
    }

    /// Whether the best way repairs each word.
    fn choices(&self, language: Language) -> Vec<bool> {
        let mut trail = Vec::with_capacity(self.words.len());
        let mut state = self.cost(language, |before| trail.push(before)).1;
        let mut repairs = vec![false; trail.len()];
        for (index, word) in self.words.iter().enumerate().rev() {
            let holds = !word.is_frail || word.repaired(language) < word.found.given(language);
            repairs[index] = state == State::Repairing && holds;
            state = trail[index][state as usize];
        }
        repairs
    }
}

/// Where a walk stands: before its first repair, in one, or in correct text after one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Clean,
    Repairing,
    Resumed,
}

fn cheapest<const N: usize>(ways: [(f32, State); N]) -> (f32, State) {
    ways.into_iter().fold(ways[0], |best, way| if way.0 < best.0 { way } else { best })
}
