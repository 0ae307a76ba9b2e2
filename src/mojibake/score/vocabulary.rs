//! The letters and words of the file itself, which are the best model for one odd row among many.
//!
//! `Yýldýz` is a poor word, but in a table where hundreds of rows have ı and no other has ý, it is
//! plainly `Yıldız`.

use super::notation::Notation;
use super::spelling::Alphabet;
use crate::mojibake::text::{beyond_ascii, is_wide_character};
use crate::mojibake::weights::{OWN_LETTERS, OWN_LETTERS_PER_DOUBLING, OWN_WORD};
use crate::simd;

use std::fmt;

use memchr::memmem;

/// A file with fewer lines beyond ASCII than this has no alphabet to speak of.
const FEWEST_LINES: usize = 12;
/// A character is the file's own if it is on this many lines, and on one in so many.
pub(crate) const OWN_LINES: usize = 3;
const OWN_SHARE: usize = 100;
/// How many words of a line gain that. A line in a foreign language has odd letters in every word.
const MOST_SURPRISES: usize = 2;
/// Below this, each character has a slot of its own. All the ideographs share the next one, since it
/// is nothing odd for one of thousands to be rare in a file.
const ALPHABETS: usize = 0x2E80;

#[derive(Default)]
pub(crate) struct Vocabulary {
    /// Whether the character of each [`slot`] is the file's own, as ASCII is. Empty if the file has too little
    /// text to tell.
    is_own: Vec<bool>,
    /// Its lines beyond ASCII.
    text: String,
    /// What a word gains by having only the file's own characters.
    own_letters: f32,
    pub(super) alphabet: Alphabet,
    pub(super) notation: Notation,
}

/// `None` for ASCII, emoji and whatever else is never odd.
fn slot(c: char) -> Option<usize> {
    match c as usize {
        code @ 0x80..ALPHABETS => Some(code),
        _ => is_wide_character(c).then_some(ALPHABETS),
    }
}

impl Vocabulary {
    pub(crate) fn of(sample: &str) -> Self {
        let lines: Vec<&str> = sample.lines().filter(|line| !line.is_ascii()).collect();
        let (notation, alphabet) = (Notation::of(sample), Alphabet::of(sample));
        if lines.len() < FEWEST_LINES {
            return Self { alphabet, notation, ..Self::default() };
        }
        // For each slot, how many lines have it, and the last of them.
        let mut seen = vec![(0, usize::MAX); ALPHABETS + 1];
        for (number, line) in lines.iter().enumerate() {
            for slot in line.chars().filter_map(slot) {
                let (count, last) = seen[slot];
                seen[slot] = (count + usize::from(last != number), number);
            }
        }
        for slot in alphabet.substitutes().filter_map(slot) {
            seen[slot].0 = 0;
        }
        let least = OWN_LINES.max(lines.len() / OWN_SHARE);
        let doublings = (lines.len() as f32 / 2.0).log2();
        Self {
            is_own: (0..)
                .zip(seen)
                .map(|(code, (count, _))| code < 0x80 || count >= least)
                .collect(),
            text: lines.join("\n"),
            own_letters: (OWN_LETTERS_PER_DOUBLING * doublings).min(OWN_LETTERS),
            alphabet,
            notation,
        }
    }

    /// Whether the file has too little text to show which characters are its own.
    pub(crate) fn is_empty(&self) -> bool {
        self.is_own.is_empty()
    }

    /// The offset of the first character of `text` that is odd in this file. The capital of one of
    /// its letters is odd only within a word.
    pub(crate) fn first_odd(&self, text: &str) -> Option<usize> {
        if self.is_own.is_empty() || text.is_ascii() {
            return None;
        }
        let is_odd = |at: usize, c: char| {
            self.lacks_in_both_cases(c) || text[..at].ends_with(char::is_alphabetic)
        };
        let may_lack = |code: u16| !self.is_own[usize::from(code).min(ALPHABETS)];
        simd::find_around_non_ascii(text, &mut |characters| {
            let suspects = characters.codes().enumerate().filter(|(_, code)| may_lack(*code));
            suspects
                .filter_map(|(index, code)| Some((index, char::from_u32(code.into())?)))
                .filter(|(_, c)| self.lacks(*c))
                .map(|(index, c)| (characters.offset(index), c))
                .find_map(|(at, c)| is_odd(at, c).then_some(at))
        })
    }

    /// Whether `text` has characters beyond ASCII, and nearly all of them are the file's own.
    pub(crate) fn is_familiar(&self, text: &str) -> bool {
        let own =
            text.chars().filter(|c| slot(*c).is_some() && !self.lacks_in_both_cases(*c)).count();
        own > 0 && 4 * own >= 3 * beyond_ascii(text)
    }

    /// The bits that the file adds to the gain of turning the word `found` into `meant`.
    ///
    /// An odd letter is a surprise only once, so those that have been `counted` are kept in a list.
    pub(crate) fn support(&self, found: &str, meant: &str, counted: &mut Vec<char>) -> f32 {
        let mut odd = found.chars().filter(|c| self.lacks_in_both_cases(*c)).peekable();
        if odd.peek().is_none() || !self.is_familiar(meant) {
            return 0.0;
        }
        let new = odd.find(|c| counted.len() < MOST_SURPRISES && !counted.contains(c));
        counted.extend(new);
        let for_letters = if new.is_some() { self.own_letters } else { 0.0 };
        for_letters + if self.has_word(meant) { OWN_WORD } else { 0.0 }
    }

    /// What a trusted step gains for turning `found` into a word that the file has, though `found` has
    /// no odd letter. A few rows of mojibake are enough to make their letters the file's own.
    pub(crate) fn support_of_word(&self, found: &str, meant: &str) -> f32 {
        let has_no_odd_letter = !found.contains(|c| self.lacks_in_both_cases(c));
        if has_no_odd_letter && self.is_familiar(meant) && self.has_word(meant) {
            OWN_WORD
        } else {
            0.0
        }
    }

    /// Whether `c` is one of the file's own characters, in either case.
    pub(crate) fn has(&self, c: char) -> bool {
        !self.is_own.is_empty() && slot(c).is_some() && !self.lacks_in_both_cases(c)
    }

    fn lacks(&self, c: char) -> bool {
        slot(c).is_some_and(|slot| self.is_own.get(slot) == Some(&false))
    }

    fn lacks_in_both_cases(&self, c: char) -> bool {
        self.lacks(c) && c.to_lowercase().all(|lower| lower.is_ascii() || self.lacks(lower))
    }

    fn has_word(&self, word: &str) -> bool {
        let is_whole = |at: usize| {
            !self.text[..at].ends_with(char::is_alphabetic)
                && !self.text[at + word.len()..].starts_with(char::is_alphabetic)
        };
        word.chars().count() > 2 && memmem::find_iter(self.text.as_bytes(), word).any(is_whole)
    }
}

/// Shows the file's own characters.
impl fmt::Debug for Vocabulary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let own = ('\0'..).zip(&self.is_own).filter_map(|(c, is_own)| is_own.then_some(c));
        write!(formatter, "{:?}", own.skip(0x80).collect::<String>())
    }
}
