//! A better guess for bytes that are not running text.
//!
//! The model knows words. In a keymap, an alphabet or a list of hyphenation patterns it finds no
//! letter in its place, and picks the page whose signs it dislikes least, mostly one with box
//! drawings. So where the first look ends in doubt, the second leaves out what is only listed, and
//! heeds any encoding that the file names. Among English it leans to Windows-1252. The result stays
//! in doubt.

use std::collections::HashSet;

use super::declaration;
use super::priors;
use super::score::{self, Expectation, Score};
use super::snippets::Snippet;
use super::weights::{AMONG_ENGLISH, BLEMISH, MENTIONED, NAMED_BY_FILE_NAME};
use crate::codec::Encoding;
use crate::plausibility::{self, Language};

/// With this many different bytes that are only listed, the text has a table of characters.
const TABLE: usize = 8;
/// This many bytes in the order of their codes are an alphabet.
const ALPHABET: usize = 4;
/// A table with this many lists every byte, so it shows nothing of which bytes its page has.
const FULL_TABLE: usize = 120;
/// No more bytes than this count against a page that lacks them. Some tables list controls too.
const MOST_LACKING: usize = 2;
/// It takes this many bytes to show that a file is English. A few headings do not.
const ENGLISH_LEN: usize = 256;

/// The scores of the legacy encodings, cheapest first, for a file called `name` that opens with `start`.
/// `leader` won the first look.
pub(super) fn rank(
    snippets: &[Snippet<'_>],
    leader: Encoding,
    name: &str,
    start: &[u8],
) -> Vec<Score> {
    let (mut kept, listed): (Vec<Vec<u8>>, Vec<Vec<u8>>) =
        snippets.iter().map(|snippet| words_and_listed(snippet.bytes)).unzip();
    let mut listed: HashSet<u8> = listed.into_iter().flatten().collect();
    if listed.len() < TABLE {
        kept = snippets.iter().map(|snippet| without_inner_digits(snippet.bytes)).collect();
    }
    if !(TABLE..FULL_TABLE).contains(&listed.len()) {
        listed.clear();
    }
    let words: Vec<Snippet<'_>> = kept
        .iter()
        .zip(snippets)
        .filter(|(bytes, _)| !bytes.is_ascii())
        .map(|(bytes, snippet)| Snippet { bytes, ..*snippet })
        .collect();
    let by_name: Vec<Encoding> = declaration::mentioned(name.as_bytes()).collect();
    let by_text: Vec<Encoding> = declaration::mentioned(start).collect();
    let is_english = is_english(start);

    // Any two letters of an alphabet make an ideograph, which says nothing for its encoding.
    let is_possible = |encoding: &Encoding| {
        encoding.byte_table().is_some() || *encoding == leader || by_name.contains(encoding)
    };
    let scores = score::rank(priors::legacy().filter(is_possible), &words, &Expectation::default());
    score::sorted(scores.into_iter().map(|score| {
        let gain =
            |named: &[Encoding], bits| if named.contains(&score.encoding) { bits } else { 0.0 };
        let gain = gain(&by_name, NAMED_BY_FILE_NAME) + gain(&by_text, MENTIONED);
        let is_western = score.encoding == Encoding::WINDOWS_1252;
        let gain = gain + if is_english && is_western { AMONG_ENGLISH } else { 0.0 };
        Score {
            bits: score.bits - gain + BLEMISH * lacking(score.encoding, &listed) as f32,
            ..score
        }
    }))
}

/// Whether a file opens with English or code, and next to nothing beyond ASCII.
fn is_english(start: &[u8]) -> bool {
    let Some(opening) = start.get(..ENGLISH_LEN) else { return false };
    let ascii: String = opening.iter().copied().filter(u8::is_ascii).map(char::from).collect();
    16 * ascii.len() >= 15 * ENGLISH_LEN && plausibility::best(&ascii).0 == Language::ENGLISH
}

/// How many `listed` bytes are no character in an encoding, or only a control.
fn lacking(encoding: Encoding, listed: &HashSet<u8>) -> usize {
    let lacks =
        |byte: &&u8| !score::is_possible(encoding, &[Snippet { bytes: &[**byte], is_cut: false }]);
    listed.iter().filter(lacks).take(MOST_LACKING).count()
}

/// Parts some text into the rest, and the bytes beyond ASCII that stand alone or in an alphabet.
fn words_and_listed(bytes: &[u8]) -> (Vec<u8>, Vec<u8>) {
    let (mut words, mut listed) = (Vec::new(), Vec::new());
    // After a byte beyond ASCII, these may be the second half of a character.
    let is_trail = |lead: &u8, next: &u8| !lead.is_ascii() && (b'@'..=b'~').contains(next);
    let go_together = |a: &u8, b: &u8| is_letter(*a) == is_letter(*b) || is_trail(a, b);
    for run in without_inner_digits(bytes).chunk_by(go_together) {
        let in_order =
            run.windows(2).filter(|pair| pair[0].checked_add(1) == Some(pair[1])).count();
        let is_listed = run.len() == 1 || (run.len() >= ALPHABET && 2 * in_order >= run.len());
        if is_listed && !run.is_ascii() {
            listed.extend(run.iter().filter(|byte| !byte.is_ascii()));
        } else {
            words.extend(run);
        }
    }
    (words, listed)
}

/// Hyphenation patterns have a digit between their letters, as in `ca1ło`.
fn without_inner_digits(bytes: &[u8]) -> Vec<u8> {
    let has_letter = |at: usize| bytes.get(at).copied().is_some_and(is_letter);
    let is_inner = |at: usize| {
        bytes[at].is_ascii_digit() && (has_letter(at + 1) || has_letter(at.wrapping_sub(1)))
    };
    (0..bytes.len()).filter(|at| !is_inner(*at)).map(|at| bytes[at]).collect()
}

/// Whether it is a letter in some page.
const fn is_letter(byte: u8) -> bool {
    !byte.is_ascii() || byte.is_ascii_alphabetic()
}
