//! Notices a page that is nearly the right one.
//!
//! Many languages got their own letters by a private change to a common page: Mongolian put ө where
//! Windows-1251 has °. The common page then beats every other by far, and still gets a letter wrong
//! in every tenth word. What gives it away is that one letter of the language is missing from the
//! text, and reads much better wherever some one character stands.

use std::cell::LazyCell;
use std::collections::{BTreeSet, HashSet};
use std::fmt;

use super::weights::{MISPLACED_IN_ONE_PLACE, MISPLACED_LETTER};
use crate::plausibility::{Costs, Language};
use crate::unicode::safe;

/// How many words a character is tried in.
const MOST_WORDS: usize = 6;
/// The alphabets that have had such pages: Latin, Greek and Cyrillic.
const ALPHABETS: [std::ops::RangeInclusive<char>; 4] = ['ß'..='ſ', 'ə'..='ə', 'ά'..='ώ', 'а'..='ӹ'];

/// A character that stands where a letter was meant. It displays as a clause for the user, which does
/// not name the letter: of two that are missing, the model picks the wrong one at times.
pub(super) struct Misplaced {
    character: char,
    /// A word that has the character.
    example: String,
    gain: f32,
}

impl fmt::Display for Misplaced {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (character, example) = (self.character.to_string(), safe(&self.example));
        write!(
            formatter,
            "\"{}\" stands where another letter would fit, as in \"{example}\", so this may be a variant of the page",
            safe(&character)
        )
    }
}

/// The character of `text` that is most plainly a letter of `language` which the text lacks.
pub(super) fn misplaced_character(text: &str, language: Language) -> Option<Misplaced> {
    let text = text.to_lowercase();
    let mut seen = HashSet::new();
    let is_break = |next: char| next.is_whitespace() || next.is_ascii() && !next.is_alphabetic();
    let words = text.split(is_break).filter(|word| !word.is_ascii() && seen.insert(*word));
    let words: Vec<&str> =
        words.filter(|word| word.matches(char::is_alphabetic).count() > 1).collect();
    let characters: BTreeSet<char> = text.chars().filter(|next| !next.is_ascii()).collect();
    let missing: LazyCell<Vec<char>, _> = LazyCell::new(|| {
        let letters = ALPHABETS.into_iter().flatten().filter(|letter| letter.is_lowercase());
        let is_native = |letter: &char| language.has_letter(*letter);
        letters.filter(|letter| !characters.contains(letter)).filter(is_native).collect()
    });
    let suspects =
        characters.iter().filter_map(|character| Suspect::of(*character, &words, language));
    let misplaced = suspects.filter_map(|suspect| suspect.as_one_of(&missing));
    misplaced.max_by(|a, b| a.gain.total_cmp(&b.gain))
}

/// A clause for the user, if `text` seems to be in one of the national pages of EBCDIC. Those have their
/// commonest accented letters where the others have braces.
pub(super) fn of_ebcdic(text: &str) -> Option<String> {
    let is_misspelt = |word: &&str| {
        let inner = word.trim_matches(['{', '}']);
        inner.contains(['{', '}']) && !word.contains("{}") && inner.contains(char::is_lowercase)
    };
    let words = text.split(|next: char| !next.is_alphabetic() && !"{}".contains(next));
    let example = words.filter(is_misspelt).nth(1)?;
    Some(format!(
        "braces stand where letters would, as in \"{}\", so this may be a national page of EBCDIC that is not \
         supported",
        safe(example)
    ))
}

fn cost(word: &str, language: Language) -> f32 {
    Costs::of(word).given(language)
}

/// A character that its words would do better without.
struct Suspect<'a> {
    character: char,
    language: Language,
    /// Some of those words, with their costs. The first has it between two letters.
    words: Vec<(&'a str, f32)>,
}

impl<'a> Suspect<'a> {
    fn of(character: char, words: &[&'a str], language: Language) -> Option<Self> {
        // A sign such as © or » touches words only at their edges.
        let is_inside = |word: &&&str| {
            word.trim_matches(|next: char| next == character || !next.is_alphabetic())
                .contains(character)
        };
        let first = words.iter().find(is_inside)?;
        let others = words.iter().filter(|word| word.contains(character) && *word != first);
        let its_words = [first].into_iter().chain(others).take(MOST_WORDS);
        let words: Vec<_> = its_words.map(|word| (*word, cost(word, language))).collect();
        let is_in_the_way =
            |(word, bits): &&(&str, f32)| cost(&word.replace(character, ""), language) < *bits;
        (2 * words.iter().filter(is_in_the_way).count() >= words.len()).then_some(Self {
            character,
            language,
            words,
        })
    }

    /// It is misplaced if the best of some `letters` suits its words by far better.
    fn as_one_of(&self, letters: &[char]) -> Option<Misplaced> {
        let Self { character, language, words } = self;
        let gains = |letter: char| {
            let meant = move |word: &str| word.replace(*character, &letter.to_string());
            words.iter().map(move |(word, bits)| (*word, bits - cost(&meant(word), *language)))
        };
        // If a space does better than any letter, it separates the words of a list.
        let total = |letter: char| (letter, gains(letter).map(|(_, gain)| gain).sum::<f32>());
        let totals = letters.iter().copied().chain([' ']).map(total);
        let (letter, _) = totals.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|best| best.0 != ' ')?;
        let capped = |(word, gain): (&str, f32)| {
            gain.min(MISPLACED_IN_ONE_PLACE * word.matches(*character).count() as f32)
        };
        let gain: f32 = gains(letter).map(capped).sum();
        let example = words[0].0.to_owned();
        (gain > MISPLACED_LETTER).then_some(Misplaced { character: *character, example, gain })
    }
}
