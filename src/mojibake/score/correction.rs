//! Corrections to the model's prices, for words that it is known to misjudge when UTF-8 is undone.

use unicode_normalization::char::compose;

use crate::mojibake::text::{CLOSERS, TELLING_LEADS};
use crate::mojibake::weights::{
    GREEK_SYMBOL, HALF_RING, LONE_GREEK, ODD_MARK, POSSESSIVE, WORD_END,
};

/// The bits to add to the cost of turning the word `found` into `meant`.
pub(crate) fn correction(found: &str, meant: &str) -> f32 {
    let possessive =
        if found.ends_with("’s") && !meant.ends_with("’s") { POSSESSIVE } else { 0.0 };
    let word_end = if fuses_word_end(found, meant) { WORD_END } else { 0.0 };
    // Without a letter there is no Arabic word: `100 Ω` is not `100ʿ` by way of Mac Greek.
    let half_rings =
        meant.matches(['ʾ', 'ʿ']).filter(|_| meant.contains(|c: char| c.is_ascii_alphabetic()));
    let half_rings = HALF_RING * half_rings.count() as f32;
    possessive + word_end + ODD_MARK * odd_marks(meant) as f32 - half_rings - greek_rebate(meant)
}

/// Whether `found` is a well-formed word with closing marks, of which only the end changes.
fn fuses_word_end(found: &str, meant: &str) -> bool {
    let word = found.trim_end_matches(|c| CLOSERS.contains(c));
    let Some((at, last)) = word.char_indices().next_back() else { return false };
    let changes_case = last.is_uppercase() && word[..at].ends_with(char::is_lowercase);
    word.len() < found.len()
        && last.is_alphabetic()
        && !TELLING_LEADS.contains(last)
        && !changes_case
        && meant.starts_with(&word[..at])
}

/// How many accents sit on an ASCII letter that Unicode has no composed form for. The marks from
/// U+0332 on underline or strike out any character.
fn odd_marks(word: &str) -> usize {
    let is_odd = |&(base, mark): &(char, char)| {
        base.is_ascii() && matches!(mark, '\u{300}'..='\u{331}') && compose(base, mark).is_none()
    };
    word.chars().zip(word.chars().skip(1)).filter(is_odd).count()
}

fn greek_rebate(word: &str) -> f32 {
    let is_greek = |c: char| matches!(c, 'Α'..='ω');
    let touch = |a: char, b: char| is_greek(a) && b.is_ascii_alphabetic();
    let pairs = word.chars().zip(word.chars().skip(1));
    let joints = pairs.filter(|&(a, b)| touch(a, b) || touch(b, a)).count();
    if word.parse().is_ok_and(is_greek) { LONE_GREEK } else { GREEK_SYMBOL * joints as f32 }
}
