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
use crate::mojibake::text::{EVERYDAY_PUNCTUATION, is_well_formed, next_beyond_ascii, widened};
use crate::mojibake::undo::{Edit, Hypothesis, undo};
use crate::mojibake::weights::FOREIGN_WORD;
use crate::plausibility::{Costs, is_known};
use crate::unicode::script;

/// Nearly any shorter word is one letter away from a known one.
const SHORTEST_WORD: usize = 4;
const LONGEST_WORD: usize = 24;
/// How many words are looked up for each character.
const MOST_WORDS: usize = 24;
/// A step must make one in so many of a substitute's words known.
const MENDED_SHARE: usize = 4;
/// It must also make this many times as many known as already are.
const MENDED_PER_KNOWN: usize = 3;

/// What the spelling of a word says of a legacy repair, from the least in its favour to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Spelling {
    /// It is [`Self::WellFormed`], and about as good a word in some other language.
    MayBeForeign,
    /// It is all Latin letters in a likely case, and has no substitute.
    WellFormed,
    /// It is neither that, nor known once it is repaired.
    Other,
    /// The lexicon has it as meant, and not as found.
    BecomesKnown,
}

/// Whether the lexicon has `meant` and lacks `found`, and the word is long enough for that to count. It has
/// no ASCII words, so it cannot say that the `carregar` of `carregar…` is one.
fn becomes_known(found: &str, meant: &str) -> bool {
    let is_a_mark = |it: char| EVERYDAY_PUNCTUATION.contains(it) || "®™©°".contains(it);
    bare(meant).chars().count() >= SHORTEST_WORD
        && is_known(bare(meant))
        && !is_known(bare(found))
        && is_latin(found)
        && !found.trim_matches(is_a_mark).is_ascii()
}

/// Whether some word of `line` becomes known by a common step.
pub(crate) fn has_a_misspelt_word(line: &str) -> bool {
    let mut unknown = words(line).filter(|word| !is_known(bare(word)));
    unknown.any(|word| common_pairs().any(|step| becomes_known(word, &undone(word, step))))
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

/// The substitutes of a file, each with a letter that it stands for.
#[derive(Default)]
pub(super) struct Substitutes(BTreeSet<(char, char)>);

impl Substitutes {
    pub(super) fn of(text: &str) -> Self {
        let mut pairs = BTreeSet::new();
        for (character, words) in words_by_character(text) {
            let found = character.to_string();
            let letters = mending_steps(character, &words).map(|step| undone(&found, step));
            pairs.extend(letters.filter_map(|letter| Some((character, letter.parse().ok()?))));
        }
        Self(pairs)
    }

    pub(super) fn characters(&self) -> impl Iterator<Item = char> {
        self.0.iter().map(|(found, _)| *found)
    }

    /// Judges the repair of a word, which is given as found and as meant, each with its costs.
    pub(super) fn spelling(&self, found: (&str, &Costs), meant: (&str, &Costs)) -> Spelling {
        let has_a_substitute = found.0.chars().zip(meant.0.chars()).any(|it| self.0.contains(&it));
        let in_any_language = |costs: &Costs| costs.best_with(|_| 0.0).1;
        if becomes_known(found.0, meant.0) {
            Spelling::BecomesKnown
        } else if has_a_substitute || !is_latin(found.0) || !is_well_formed(found.0) {
            Spelling::Other
        } else if in_any_language(found.1) < in_any_language(meant.1) + FOREIGN_WORD {
            Spelling::MayBeForeign
        } else {
            Spelling::WellFormed
        }
    }
}

/// Some distinct words for each character beyond ASCII.
fn words_by_character(text: &str) -> BTreeMap<char, HashSet<&str>> {
    let mut samples = BTreeMap::<char, HashSet<&str>>::new();
    for word in words(text) {
        for character in word.chars().filter(|it| !it.is_ascii()) {
            let sample = samples.entry(character).or_default();
            if sample.len() < MOST_WORDS {
                sample.insert(word);
            }
        }
    }
    samples
}

/// The common steps which show that a `character` with these `words` is a substitute.
fn mending_steps(character: char, words: &HashSet<&str>) -> impl Iterator<Item = Step> {
    let known = words.iter().filter(|word| is_known(bare(word))).count();
    let needed = words.len().div_ceil(MENDED_SHARE).max(MENDED_PER_KNOWN * known);
    let mends = move |word: &str, step: Step| {
        let meant = undone(word, step);
        !meant.contains(character) && becomes_known(word, &meant)
    };
    common_pairs()
        .take_while(move |_| words.len() - known >= needed)
        .filter(move |step| words.iter().filter(|word| mends(word, *step)).count() >= needed)
}

/// The Latin words of `text` that are not all ASCII.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let mut done = 0;
    let all = iter::from_fn(move || {
        let at = next_beyond_ascii(text.as_bytes(), done)?;
        let word = widened(text, at..at, LONGEST_WORD);
        done = word.end;
        Some(&text[word])
    });
    all.filter(|word| is_latin(word) && word.chars().count() >= SHORTEST_WORD)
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

fn undone(word: &str, step: Step) -> String {
    undo(word, step).applied_to(word)
}
