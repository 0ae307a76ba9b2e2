//! What a sign within words stands for, going by the words that letters would make in its place.
//!
//! Some page always has a letter where another has a sign, and the model likes any letter better. But
//! Oracle writes `¿` for every letter that it cannot store, and a dictionary parts syllables with `·`.
//! Only the words of a whole file tell those from a misreading, which puts one sign for one letter.

use std::collections::HashSet;

use super::idiom::is_a_contraction;
use super::is_known;

/// What Oracle writes for a character that its encoding lacks.
pub(crate) const ORACLE_PLACEHOLDER: char = '¿';

/// How many different words are looked up.
const MOST_WORDS: usize = 24;
/// Some language has nearly every shorter word.
const SHORTEST_WORD: usize = 4;
/// Fewer unknown words than this may be names that the lexicon lacks.
const FEWEST_UNKNOWN: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// The letter that was supposed, as far as the words show.
    Letter,
    /// Other letters, which are lost.
    Placeholder,
    /// No letter, so it is probably right as it is.
    Itself,
}

/// What `sign` means in the words of `text`, where some reading would make a Latin `letter` of it.
pub(crate) fn meaning(text: &str, sign: char, letter: char) -> Meaning {
    let words = words_with(text, sign);
    let becomes_known =
        |word: &str, letter: char| is_known(&word.replace(sign, &letter.to_string()));
    let unknown: Vec<&str> =
        words.iter().copied().filter(|word| !becomes_known(word, letter)).collect();
    let has_another = |word: &&&str| {
        word.split_once(sign).is_some_and(|(stem, ending)| is_a_contraction(stem, ending))
            || ('ß'..='ſ').filter(|it| it.is_lowercase()).any(|it| becomes_known(word, it))
    };
    let (known, others) = (words.len() - unknown.len(), unknown.iter().filter(has_another).count());
    let fewest = if sign == ORACLE_PLACEHOLDER { 1 } else { FEWEST_UNKNOWN };
    let is_alone = || text.chars().all(|next| next.is_ascii() || next == sign);
    if others >= fewest && 2 * others >= known && words.len() > 1 && !has_another_sign(text, sign) {
        Meaning::Placeholder
    } else if unknown.len() >= FEWEST_UNKNOWN && unknown.len() > 3 * known && is_alone() {
        Meaning::Itself
    } else {
        Meaning::Letter
    }
}

/// Whether a sign other than `sign` stands between two letters, as the `³` of `by³o` does. A misreading leaves
/// several, and a program has one placeholder.
fn has_another_sign(text: &str, sign: char) -> bool {
    let is_another =
        |next: char| next != sign && matches!(next, '¡'..='¾') && !"\u{AD}´·".contains(next);
    text.match_indices(is_another).any(|(at, found)| {
        text[..at].ends_with(char::is_alphabetic)
            && text[at + found.len()..].starts_with(char::is_alphabetic)
    })
}

/// The first different words in which `sign` follows a letter. Those with another sign are left out, since
/// no one letter could mend them.
fn words_with(text: &str, sign: char) -> Vec<&str> {
    let mut seen = HashSet::new();
    let is_one = |word: &&str| {
        word.chars().all(|next| next == sign || next.is_alphabetic())
            && word.trim_start_matches(sign).contains(sign)
            && word.chars().count() >= SHORTEST_WORD
    };
    let words = text.split(|next: char| next.is_ascii() && !next.is_ascii_alphabetic());
    words.filter(is_one).filter(|word| seen.insert(*word)).take(MOST_WORDS).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_words_of_a_text_say_what_a_sign_in_them_is() {
        for (text, sign, letter, expected) in [
            ("mo¿e tak¿e ju¿ ka¿dy", '¿', 'ż', Meaning::Letter),
            ("by³o mo¿e, ale Sch¿fer i Wei¿", '¿', 'ż', Meaning::Letter),
            ("J¿rgen M¿ller, Sch¿fer, Wei¿", '¿', 'ø', Meaning::Placeholder),
            ("I don¿t know, it¿s late", '¿', 'ż', Meaning::Placeholder),
            ("Jos¤ Mu¤oz, Garc¤a, L¤pez", '¤', 'ñ', Meaning::Placeholder),
            ("ba·na·na com·put·er ad·min·is·ter", '·', 'á', Meaning::Itself),
            ("tambi·n", '·', 'á', Meaning::Letter),
        ] {
            assert_eq!(meaning(text, sign, letter), expected, "{text}");
        }
    }
}
