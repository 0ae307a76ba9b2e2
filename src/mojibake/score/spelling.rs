//! What the lexicon says of a text: which words a common misreading would explain, and which characters
//! the file has in place of other letters.
//!
//! A letter that is on many lines is usually one of the file's own. But in a table with twenty garbled
//! rows, `ý` is on many lines too. It differs in that its words are unknown as they stand, as `Yýldýz` is,
//! and known once a common misreading is undone. Such a character is a *substitute*.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::iter;

use icu_properties::props::Script;

use crate::mojibake::Step;
use crate::mojibake::prior::common_pairs;
use crate::mojibake::reader::Reader;
use crate::mojibake::text::{
    EVERYDAY_PUNCTUATION, is_well_formed, next_beyond_ascii, widened, word_around,
};
use crate::mojibake::undo::{Edit, Hypothesis};
use crate::mojibake::weights::{FOREIGN_WORD, SPOILT_WORD};
use crate::plausibility::idiom::Idiom;
use crate::plausibility::{Costs, is_known};
use crate::unicode::script;

/// Nearly any shorter word is one letter away from a known one.
const SHORTEST_WORD: usize = 4;
/// One of this length seldom is, unless it is one of as many as a dictionary has.
const LONG_WORD: usize = 7;
const COUNTLESS_WORDS: usize = 256;
/// How many words are looked up for each character.
const MOST_WORDS: usize = 24;
/// Of this many unknown ones, several would become known if it were a substitute.
const TELLING_WORDS: usize = 8;
/// A step must make one in so many of a substitute's words known.
const MENDED_SHARE: usize = 4;
/// It must also make this many times as many known as already are.
const MENDED_PER_KNOWN: usize = 3;

/// What the spelling of a word says of a legacy repair, from the least in its favour to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Spelling {
    /// It is all Latin letters in a likely case, and a far better word as it was found.
    Spoilt,
    /// It is [`Self::WellFormed`], and about as good a word in some other language.
    MayBeForeign,
    /// It is all Latin letters in a likely case, and has no substitute.
    WellFormed,
    /// It is neither that, nor known once it is repaired.
    Other,
    /// The lexicon has it as meant and not as found, or it becomes an [`Idiom`].
    BecomesKnown,
}

/// Whether the lexicon has `meant` and lacks `found`, and the word is long enough for that to count. It has
/// no ASCII words, so it cannot say that the `carregar` of `carregar…` is one. It has a little
/// mojibake too, such as `donít`.
fn becomes_known(found: &str, meant: &str) -> bool {
    let is_a_mark = |it: char| EVERYDAY_PUNCTUATION.contains(it) || "®™©°".contains(it);
    bare(meant).chars().count() >= SHORTEST_WORD
        && is_known(bare(meant))
        && !is_known(bare(found))
        && is_latin(found)
        && !found.trim_matches(is_a_mark).is_ascii()
        && Idiom::whole_in(found).next().is_none()
}

/// The offset of the first word of `line` that becomes known by a common step, or else of the first idiom
/// that one restores.
pub(crate) fn first_misspelt(line: &str) -> Option<usize> {
    let mut unknown = words(line).filter(|(_, word)| !is_known(bare(word)));
    let word = unknown.find(|(_, word)| common_pairs().any(|step| is_mended_by(word, step)));
    word.map(|(at, _)| at).or_else(|| steps_to_idioms(line).next().map(|(at, _)| at))
}

/// Each common step that would give an [`Idiom`] of `line` its character, with the offset of that.
pub(crate) fn steps_to_idioms(line: &str) -> impl Iterator<Item = (usize, Step)> {
    let broken = Idiom::all_in(line).filter(|(_, found, idiom)| !idiom.takes(*found));
    broken.flat_map(|(at, found, idiom)| {
        // Many pages have those signs in the same place, and the Western one is the one to name.
        let restores = move |step: &Step| {
            undone(found, *step).is_some_and(|it| idiom.takes(it))
                && (step.writes_english() || idiom == Idiom::CapitalAlpha)
        };
        common_pairs().filter(restores).map(move |step| (at, step))
    })
}

/// The characters that a hypothesis takes for substitutes: those that it swaps for others in Latin words.
pub(crate) fn swapped(line: &str, hypothesis: &Hypothesis) -> impl Iterator<Item = char> {
    let is_in_a_word = |edit: &&Edit| {
        hypothesis.step.is_between_single_bytes()
            && is_latin(&line[widened(line, edit.range.clone(), 1)])
    };
    let edits = hypothesis.edits.iter().filter(is_in_a_word);
    let pairs = edits.flat_map(|edit| line[edit.range.clone()].chars().zip(edit.meant.chars()));
    pairs.filter(|(found, meant)| found != meant).map(|(found, _)| found)
}

/// Whether a hypothesis swaps a character of some Latin word that the lexicon lacks.
pub(crate) fn changes_an_unknown_word(line: &str, hypothesis: &Hypothesis) -> bool {
    hypothesis.step.is_between_single_bytes()
        && words(&hypothesis.changed_words(line)).any(|(_, word)| !is_known(bare(word)))
}

/// What the words of a file show about each of its characters.
#[derive(Default)]
pub(super) struct Alphabet {
    /// Each substitute, with a letter that it stands for.
    substitutes: BTreeSet<(char, char)>,
    /// The letters whose words are mostly unknown for some other reason, each with how many words have it.
    /// Their language may be one that the lexicon lacks. Some of those words become known by chance.
    beyond_the_lexicon: BTreeMap<char, usize>,
}

impl Alphabet {
    pub(super) fn of(text: &str) -> Self {
        let mut alphabet = Self::default();
        for (character, (count, words)) in words_by_character(text) {
            alphabet.learn(character, count, &words);
        }
        alphabet
    }

    /// Learns from some `words` of the `count` that have a `character`.
    fn learn(&mut self, character: char, count: usize, words: &HashSet<&str>) {
        let unknown: Vec<&str> = words.iter().copied().filter(|it| !is_known(bare(it))).collect();
        let known = words.len() - unknown.len();
        if unknown.len() < known {
            return;
        }
        let mut has_an_explanation = false;
        for step in common_pairs() {
            let Some(letter) = undone(character, step).filter(|it| *it != character) else {
                continue;
            };
            let mended = unknown.iter().filter(|word| is_mended_by(word, step)).count();
            if MENDED_SHARE * mended >= words.len() && mended >= MENDED_PER_KNOWN * known {
                self.substitutes.insert((character, letter));
            }
            has_an_explanation |= MENDED_SHARE * mended >= unknown.len();
        }
        if !has_an_explanation && unknown.len() >= TELLING_WORDS {
            self.beyond_the_lexicon.insert(character, count);
        }
    }

    pub(super) fn substitutes(&self) -> impl Iterator<Item = char> {
        self.substitutes.iter().map(|(found, _)| *found)
    }

    /// Judges the repair of a word, which is given as found and as meant, each with its costs.
    pub(super) fn spelling(&self, found: (&str, &Costs), meant: (&str, &Costs)) -> Spelling {
        let swaps = || found.0.chars().zip(meant.0.chars()).filter(|(was, is)| was != is);
        let len = found.0.chars().count();
        let may_be_chance = swaps().all(|(was, _)| {
            let words = self.beyond_the_lexicon.get(&was);
            words.is_some_and(|words| len < LONG_WORD || *words >= COUNTLESS_WORDS)
        });
        if !may_be_chance && becomes_known(found.0, meant.0) {
            return Spelling::BecomesKnown;
        } else if !is_latin(found.0) || !is_well_formed(found.0) {
            return Spelling::Other;
        }
        let in_any_language = |costs: &Costs| costs.best_with(|_| 0.0).1;
        match in_any_language(found.1) - in_any_language(meant.1) {
            gain if gain < -SPOILT_WORD && len >= SHORTEST_WORD => Spelling::Spoilt,
            _ if swaps().any(|swap| self.substitutes.contains(&swap)) => Spelling::Other,
            gain if gain < FOREIGN_WORD => Spelling::MayBeForeign,
            _ => Spelling::WellFormed,
        }
    }
}

/// For each character beyond ASCII, how many words have it, and some distinct ones.
fn words_by_character(text: &str) -> BTreeMap<char, (usize, HashSet<&str>)> {
    let mut samples = BTreeMap::<char, (usize, HashSet<&str>)>::new();
    for (_, word) in words(text) {
        for character in word.chars().filter(|it| !it.is_ascii()) {
            let (count, sample) = samples.entry(character).or_default();
            *count += 1;
            if sample.len() < MOST_WORDS {
                sample.insert(word);
            }
        }
    }
    samples
}

/// The Latin words of `text` that are not all ASCII, each with its offset.
fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut done = 0;
    let all = iter::from_fn(move || {
        let at = next_beyond_ascii(text.as_bytes(), done)?;
        let word = word_around(text, at..at);
        done = word.end;
        Some((word.start, &text[word]))
    });
    all.filter(|(_, word)| is_latin(word) && word.chars().count() >= SHORTEST_WORD)
}

/// Whether a word has an ASCII letter, and none of another script. Only such a word needs the lexicon. One
/// in which every letter is wrong shows that by itself, and one that mixes scripts may have a look-alike.
fn is_latin(word: &str) -> bool {
    word.contains(|it: char| it.is_ascii_alphabetic())
        && word
            .chars()
            .all(|it| it.is_ascii() || [Script::Latin, Script::Common].contains(&script(it)))
}

/// A word without the quotes and other marks around it.
fn bare(word: &str) -> &str {
    word.trim_matches(|edge: char| !edge.is_alphabetic())
}

/// Whether an unknown word becomes known by a step between pages of one byte.
fn is_mended_by(word: &str, step: Step) -> bool {
    let meant: Option<String> = word.chars().map(|it| undone(it, step)).collect();
    meant.is_some_and(|meant| meant != word && becomes_known(word, &meant))
}

/// What a character was before such a step, if the step can have made it.
fn undone(found: char, step: Step) -> Option<char> {
    if found.is_ascii() {
        return Some(found);
    }
    *step.written.byte_table()?.get(usize::from(Reader::of(step.read).code(found)?))?
}
