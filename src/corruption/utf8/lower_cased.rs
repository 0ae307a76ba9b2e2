//! UTF-8 that was put in lower case byte by byte, as if it were Latin-1.
//!
//! The lead bytes of two-byte characters are capitals in Latin-1, so each gains 20 in hex: `ü`
//! (C3 BC) becomes E3 BC, and `и` (D0 B8) becomes F0 B8. Such a pair looks like a longer character
//! that was cut, so the rest of its word must show which it is.

use std::ops::Range;

use super::fault::{is_continuation, spelt};
use crate::corruption::weights::DEAREST_LAST_LETTER;
use crate::plausibility::cost;

/// How many bytes on each side of a pair are looked at.
const NEARBY: usize = 48;
const CASE_BIT: u8 = 0x20;
/// The Latin letters and their combining accents end here.
const LAST_LATIN: char = '\u{36F}';

/// The character that was lower-cased to give the two bytes at `at`, if one was.
pub(super) fn letter_at(bytes: &[u8], at: usize) -> Option<char> {
    let letter = pair(&bytes[at..])?;
    let start = at.saturating_sub(NEARBY);
    let near = &bytes[start..bytes.len().min(at + NEARBY)];
    // Chinese and Japanese characters start with E3 to E9. Among those, this is one that was cut.
    let is_ideograph = |three: &[u8]| matches!(three, [0xE3..=0xE9, 0x80..=0xBF, 0x80..=0xBF]);
    if matches!(bytes[at], 0xE3..=0xE9) && near.windows(3).any(is_ideograph) {
        return None;
    }
    let own = word_around(near, at - start);
    let is_shown_by_its_line = || {
        let is_on_line = |other: &usize| {
            let between = &near[own.start.min(*other)..own.start.max(*other)];
            !between.contains(&b'\n') && !between.contains(&b'\r')
        };
        let others =
            (0..near.len()).filter(|other| pair(&near[*other..]).is_some()).filter(is_on_line);
        others
            .map(|other| word_around(near, other))
            .any(|word| judge(&near[word]) == Word::LowerCased)
    };
    match judge(&near[own.clone()]) {
        Word::LowerCased => Some(letter),
        Word::MayBeCut => is_shown_by_its_line().then_some(letter),
        Word::Other => None,
    }
}

/// What a word with faults shows by itself.
#[derive(PartialEq, Eq)]
enum Word {
    LowerCased,
    /// Its one fault is at its end, where a cut would leave it too.
    MayBeCut,
    Other,
}

/// What the first two bytes were, if they have the shape of a lower-cased character.
fn pair(bytes: &[u8]) -> Option<char> {
    match *bytes {
        [_, _, third, ..] if is_continuation(third) => None,
        // D7 is ×, which has no case, so F7 is not among them.
        [lead @ (0xE2..=0xF6 | 0xF8..=0xFE), last, ..] => {
            spelt(&[lead - CASE_BIT, last]).filter(|meant| !meant.is_control())
        }
        _ => None,
    }
}

/// The letters and high bytes around `at`, less any character that the edge of `near` has cut.
fn word_around(near: &[u8], at: usize) -> Range<usize> {
    let is_letter = |byte: &&u8| byte.is_ascii_alphabetic() || !byte.is_ascii();
    let mut word = at - near[..at].iter().rev().take_while(is_letter).count()
        ..at + near[at..].iter().take_while(is_letter).count();
    if word.start == 0 && at > 2 {
        word.start = near.iter().take(2).take_while(|byte| is_continuation(**byte)).count();
    }
    if word.end == near.len() && word.end > at + NEARBY / 2 {
        word.end = near.iter().rposition(|byte| !is_continuation(*byte)).unwrap_or(word.end);
    }
    word
}

/// Whether all the faults of a word are lower-cased characters that fit the rest of it.
fn judge(word: &[u8]) -> Word {
    let (mut meant, mut pairs, mut rest) = (String::new(), Vec::new(), word);
    while let Some(chunk) = rest.utf8_chunks().next() {
        meant += chunk.valid();
        // The same routine would have changed any other character of two bytes, and any capital.
        // A first capital may have been put back.
        let was_spared =
            |next: char| next.len_utf8() == 2 && !matches!(next, '\u{5C0}'..='\u{5FF}');
        if chunk.valid().contains(was_spared)
            || meant.bytes().skip(1).any(|byte| byte.is_ascii_uppercase())
        {
            return Word::Other;
        }
        rest = &rest[chunk.valid().len()..];
        if !rest.is_empty() {
            let Some(letter) = pair(rest) else { return Word::Other };
            meant.push(letter);
            pairs.push(letter);
            rest = &rest[2..];
        }
    }
    if word.iter().any(u8::is_ascii_alphabetic) && pairs.iter().any(|letter| *letter > LAST_LATIN) {
        return Word::Other;
    }
    match pairs[..] {
        [] => Word::Other,
        // As a cut, these would be the start of an ideograph too rare to be met.
        ['à'..='ÿ'] => Word::LowerCased,
        [only] if let Some(stem) = meant.strip_suffix(only) => {
            let fits = !stem.is_empty()
                && only.is_alphabetic()
                && cost(&meant) < cost(stem) + DEAREST_LAST_LETTER;
            if fits { Word::LowerCased } else { Word::MayBeCut }
        }
        _ => Word::LowerCased,
    }
}
