//! Picks, from some thousands of steps, the few hypotheses about a line that are worth judging.
//!
//! UTF-8 steps are ranked without the model, by how much of the line is sound under each. Legacy
//! steps are ranked by the cost of a short [`Probe`].

use std::collections::HashSet;
use std::ops::Range;

use super::pages::{Filter, Probe};
use crate::mojibake::Step;
use crate::mojibake::prefilter::{Signs, Suspicion};
use crate::mojibake::reader::{Reader, Utf8Roles, Width};
use crate::mojibake::score::{Vocabulary, deliberate, spelling};
use crate::mojibake::text::{beyond_ascii, is_mostly_latin, is_wide, widened};
use crate::mojibake::undo::{Hypothesis, distinct, legacy, utf8};
use crate::mojibake::weights::{
    BEST_TEXT, CLOSE_ON_PROBE, NATURAL_TEXT, OWN_LETTERS, OWN_WORD, PROBE_SLACK, RAREST_IN_A_LINE,
};
use crate::plausibility::cost;

const UTF_8_FINALISTS: usize = 5;
const LEGACY_FINALISTS: usize = 5;
/// How many characters on each side of a sign go with it.
const REACH: usize = 16;
/// A probe takes any words up to this many characters, and then those that show a new character, up
/// to the second number. Sister pages may differ in a single letter.
const PROBE: usize = 40;
const LONGEST_PROBE: usize = 160;
/// How much of a word goes into a probe, where a script has no spaces.
const PROBE_WORD: usize = 24;

/// The parts of a line that bring it under suspicion.
pub(crate) struct Shortlist<'a> {
    line: &'a str,
    /// The words around each sign, with the signs in them.
    words: Vec<(&'a str, Signs)>,
    /// The rarest legacy step to try.
    rarest: f32,
    /// Set if a repair is of interest only when it gives the file's own letters.
    familiar_to: Option<&'a Vocabulary>,
}

impl<'a> Shortlist<'a> {
    /// For the words of a line that show one of the `heeded` signs, and the commoner steps.
    pub(crate) fn of_line(line: &'a str, heeded: Signs) -> Self {
        let mut words: Vec<(Range<usize>, Signs)> = Vec::new();
        for (at, signs) in heeded.places(line) {
            if let Some((_, all)) = words.last_mut().filter(|(word, _)| at < word.end) {
                *all = all.with(signs);
            } else {
                // With the next character, which may be a damaged byte.
                let word = widened(line, at..at, REACH);
                words.push((word.start..line.ceil_char_boundary(word.end + 1), signs));
            }
        }
        let words = words.into_iter().map(|(word, signs)| (&line[word], signs));
        let words = words
            .filter(|(word, _)| !deliberate::is_ruled_line(word) && !deliberate::is_a_branch(word))
            .collect();
        Self { line, words, rarest: RAREST_IN_A_LINE, familiar_to: None }
    }

    /// For every word of a line, and every step.
    pub(crate) fn of_all(line: &'a str) -> Self {
        let words = line.split_inclusive([' ', '\t', ',', ';']).filter(|word| !word.is_ascii());
        let words = words.map(|word| (word, Signs::ALL)).collect();
        Self { line, words, rarest: f32::INFINITY, familiar_to: None }
    }

    /// For the words of a line that have a character which is odd in its file, and every step that
    /// turns them into the file's own letters.
    pub(crate) fn of_odd_words(line: &'a str, vocabulary: &'a Vocabulary) -> Self {
        let mut all = Self::of_all(line);
        all.words.retain(|(word, _)| vocabulary.first_odd(word).is_some());
        Self { familiar_to: Some(vocabulary), ..all }
    }

    /// The same words, with steps of any rarity.
    pub(crate) fn with_every_step(self) -> Self {
        Self { rarest: f32::INFINITY, ..self }
    }

    /// The same words, with only the commoner steps.
    pub(crate) fn with_common_steps(self) -> Self {
        Self { rarest: RAREST_IN_A_LINE, ..self }
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = &'a str> {
        self.words.iter().map(|(word, _)| *word)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The best hypotheses as misread UTF-8.
    pub(crate) fn utf8(&self) -> Vec<Hypothesis> {
        let narrow = self.suspects(&[Suspicion::Page, Suspicion::Legacy]);
        let wide = self.suspects(&[Suspicion::Cjk]);
        let utf16 = self.suspects(&[Suspicion::Utf16]);
        let (pages, is_wide) = (pages_with_a_sequence(&narrow), is_wide(&wide));
        let mut drafts = Vec::new();
        for (index, reader) in Reader::all().iter().enumerate() {
            let probe = match reader.width() {
                _ if reader.is_ebcdic() => continue,
                Width::Single if pages >> index & 1 == 1 => &narrow,
                Width::Double if is_wide => &wide,
                Width::Utf16 => &utf16,
                _ => continue,
            };
            let promise = utf8::read(probe, reader, false).promise(probe);
            drafts.extend(promise.map(|promise| (promise, reader)));
        }
        drafts.sort_by(|a, b| b.0.total_cmp(&a.0));
        let read = |(_, reader)| utf8::read(self.line, reader, false).settle(self.line);
        finalists(drafts.into_iter().map(read), UTF_8_FINALISTS)
    }

    /// The best hypotheses by the other steps, of those that could gain `least_gain` and their rarity.
    pub(crate) fn legacy(&self, least_gain: f32) -> Vec<Hypothesis> {
        // The probe is ranked by the model, which knows no idioms.
        let mut to_idioms: Vec<Step> = Vec::new();
        for (_, step) in spelling::steps_to_idioms(self.line) {
            to_idioms.extend((!to_idioms.contains(&step)).then_some(step));
        }
        let ranked = to_idioms.into_iter().chain(self.legacy_steps(least_gain));
        let mut hypotheses =
            finalists(ranked.map(|step| legacy::read(self.line, step)), LEGACY_FINALISTS);
        // It changes only controls, so what else the probe holds says nothing against it.
        if self.line.contains(|c| matches!(c, '\u{80}'..='\u{9F}')) {
            hypotheses.push(legacy::read(self.line, Step::C1));
        }
        if Signs::ALL.within(self.line).suggest(Suspicion::Swapped) {
            hypotheses.push(legacy::read(self.line, Step::SWAP));
        }
        hypotheses
    }

    /// The cheapest few legacy steps, however little they gain.
    pub(crate) fn likeliest_steps(&self, most: usize) -> Vec<Step> {
        let probe = Probe { words: self.probe_words(), rarest: self.rarest, is_wanted: None };
        probe.ranked().into_iter().map(|(step, _)| step).take(most).chain([Step::C1]).collect()
    }

    /// Nearly all text is correct, so most of the work here is to avoid pricing a thousand steps.
    fn legacy_steps(&self, least_gain: f32) -> Vec<Step> {
        let words = self.probe_words();
        let (found, count) = (words.concat(), words.len());
        if words.is_empty() {
            return Vec::new();
        }
        let (bits, at_random) = (cost(&found), deliberate::at_random(&found));
        // No repair can gain more than the difference between these words and the best of texts.
        let most_gain = (bits - BEST_TEXT * at_random) * self.words.len() as f32 / count as f32;
        let from_file = if self.familiar_to.is_some() { OWN_LETTERS + OWN_WORD } else { 0.0 };
        let rarest = self.rarest.min(most_gain + from_file + PROBE_SLACK - least_gain);
        // Words that are natural already can only be put right in a letter or two.
        let is_natural = bits < NATURAL_TEXT * at_random;
        if is_natural && is_wide(&found) {
            return Vec::new();
        }
        // In Latin words, those may be all the letters beyond ASCII, as in `sunucularý`.
        let is_latin = is_mostly_latin(&found);
        let is_wanted: &Filter<'_> = &|step, found, text| match self.familiar_to {
            Some(vocabulary) => vocabulary.is_familiar(text),
            None => is_latin && step.is_a_common_pair() || keeps_many_letters(found, text),
        };
        let is_wanted = (is_natural || self.familiar_to.is_some()).then_some(is_wanted);
        let ranked = Probe { words, rarest, is_wanted }.ranked();
        let limit =
            ranked.first().map_or(0.0, |(_, best)| (bits + PROBE_SLACK).min(best + CLOSE_ON_PROBE));
        ranked.into_iter().take_while(|(_, bits)| *bits < limit).map(|(step, _)| step).collect()
    }

    fn probe_words(&self) -> Vec<&str> {
        let (mut words, mut seen, mut len) = (Vec::new(), HashSet::new(), 0);
        for (word, _) in self.words.iter().filter(|(_, signs)| signs.suggest(Suspicion::Legacy)) {
            let end = word.char_indices().nth(PROBE_WORD).map_or(word.len(), |(at, _)| at);
            // What follows a placeholder may be the second half of a character.
            let word = word[..end].split(char::REPLACEMENT_CHARACTER).next().unwrap_or_default();
            let new = word.chars().filter(|c| !c.is_ascii() && seen.insert(*c)).count();
            if !word.is_ascii() && len < if new > 0 { LONGEST_PROBE } else { PROBE } {
                words.push(word);
                len += word.chars().count();
            }
        }
        words
    }

    /// The words with a sign that suggests any of these, as one text.
    fn suspects(&self, suspicions: &[Suspicion]) -> String {
        let suggests = |signs: &Signs| suspicions.iter().any(|suspicion| signs.suggest(*suspicion));
        let words = self.words.iter().filter(|(_, signs)| suggests(signs));
        words.map(|(word, _)| *word).collect()
    }
}

/// Whether at least a third of the characters beyond ASCII are the same in both texts.
fn keeps_many_letters(found: &str, meant: &str) -> bool {
    let same = found.chars().zip(meant.chars()).filter(|(was, is)| was == is && !was.is_ascii());
    3 * same.count() >= beyond_ascii(found)
}

/// The first few hypotheses that give different texts.
fn finalists(ranked: impl Iterator<Item = Hypothesis>, most: usize) -> Vec<Hypothesis> {
    let mut hypotheses = distinct(ranked.take(4 * most));
    hypotheses.truncate(most);
    hypotheses
}

/// The set of single-byte readers in which a lead is followed by a continuation. The first,
/// Windows-1252, is always among them for its damaged sequences.
fn pages_with_a_sequence(line: &str) -> u64 {
    let (mut pages, mut leads) = (u64::from(!line.is_empty()), 0);
    for c in line.chars() {
        let roles = if c.is_ascii() { Utf8Roles::default() } else { Utf8Roles::of(c) };
        pages |= leads & roles.continuation;
        leads = roles.lead;
    }
    pages
}
