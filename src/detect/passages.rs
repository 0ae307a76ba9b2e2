//! Which legacy encoding some passages of a UTF-8 file are in.
//!
//! A stray byte or two say little. The sound text around them says more: its language, and the very
//! letters and words that it uses.

use std::collections::HashSet;

use super::candidates::Comparison;
use super::detection::Detection;
use super::priors;
use super::sample::{Effort, Sample};
use super::score::{self, Expectation, Score};
use super::weights::{KNOWN_CHARACTER, KNOWN_WORD, PASTED_PUNCTUATION, USUAL_STRAY_PAGE};
use super::{signs, snippets};
use crate::codec::Encoding;
use crate::plausibility::Costs;

/// How many bytes of the sound text are priced for its language. ASCII lines may fill only an
/// eighth of that, since they are often markup or English in a file that is not.
const PRICED: usize = 4 << 10;
const PRICED_ASCII: usize = PRICED / 8;
/// An encoding that is further behind than this many bits is not looked up in the file's words.
const WITHIN_REACH: f32 = 40.0;

/// What the sound lines of a file are like.
pub(crate) struct Surroundings {
    costs: Costs,
    /// The characters beyond ASCII, and the words that have any, in lower case.
    characters: HashSet<char>,
    words: HashSet<String>,
}

impl Surroundings {
    pub(crate) fn of<'a>(lines: impl Iterator<Item = &'a str>) -> Self {
        let (mut priced, mut characters, mut words) =
            (String::new(), HashSet::new(), HashSet::new());
        for line in lines {
            let room = if line.is_ascii() { PRICED_ASCII } else { PRICED };
            priced += &line[..line.floor_char_boundary(room.saturating_sub(priced.len()))];
            if !line.is_ascii() {
                let line = line.to_lowercase();
                characters.extend(line.chars().filter(|next| !next.is_ascii()));
                words.extend(non_ascii_words(&line).map(str::to_owned));
            }
        }
        Self { costs: Costs::of(&priced), characters, words }
    }

    /// Ranks the legacy encodings as readings of `passages`. Those are whole lines or words, so that
    /// the letters around each byte count.
    pub(crate) fn detect(&self, passages: &[u8]) -> Detection {
        let Ok(sample) = Sample::take(passages, Effort::Thorough);
        let snippets = snippets::choose(sample.stretches());
        let scores = score::rank(priors::legacy(), &snippets, &Expectation::beside(&self.costs));
        let usual_gain = USUAL_STRAY_PAGE
            + if signs::are_punctuation(passages) { PASTED_PUNCTUATION } else { 0.0 };
        let least = scores.first().map_or(0.0, |best| best.bits);
        let scores = score::sorted(scores.into_iter().map(|score| {
            let is_close = score.bits < least + WITHIN_REACH;
            let known = if is_close {
                self.gain(&snippets::decode(&snippets, score.encoding))
            } else {
                0.0
            };
            let usual = if score.encoding == Encoding::WINDOWS_1252 { usual_gain } else { 0.0 };
            Score { bits: score.bits - known - usual, ..score }
        }));
        Comparison { snippets: &snippets, declaration: None, byte_evidence: Vec::new() }
            .detection(&scores)
    }

    /// The bits that `text` gains for what it shares with the sound lines.
    fn gain(&self, text: &str) -> f32 {
        let text = text.to_lowercase();
        let characters: HashSet<char> =
            text.chars().filter(|next| self.characters.contains(next)).collect();
        let words: HashSet<&str> =
            non_ascii_words(&text).filter(|word| self.words.contains(*word)).collect();
        KNOWN_CHARACTER * characters.len() as f32 + KNOWN_WORD * words.len() as f32
    }
}

/// The words with a letter beyond ASCII. A single letter counts as a character, and not again here.
fn non_ascii_words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|next: char| !next.is_alphabetic())
        .filter(|word| !word.is_ascii() && word.chars().nth(1).is_some())
}
