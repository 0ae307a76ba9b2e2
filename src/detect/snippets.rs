//! The few words of a sample on which the encodings are scored.
//!
//! Markup and English read the same in all of them, so only words with a byte outside ASCII are
//! taken, each with a neighbour or two. Words spread evenly over the sample come first. Then come
//! words that hold a byte value not yet seen, since sister pages may differ in a single letter.

use std::collections::HashSet;
use std::ops::Range;

use super::sample::Stretch;
use crate::codec::Encoding;
use crate::corruption::utf8::split;
use crate::corruption::words::is_separator;

/// An input up to this size is taken whole.
const WHOLE: usize = 256;
/// The bytes to spend on evenly spread words.
const TYPICAL: usize = 1536;
/// How many words should show each byte value.
const WORDS_PER_VALUE: u8 = 2;
/// Where to cut a run of Chinese or Thai, and how much ASCII to keep on each side of a word.
const LONGEST_WORD: usize = 96;
const CONTEXT: usize = 16;

/// A word or a few, starting between two characters.
#[derive(Clone, Copy)]
pub(super) struct Snippet<'a> {
    pub(super) bytes: &'a [u8],
    /// Whether we cut it, perhaps in the middle of a character.
    pub(super) is_cut: bool,
}

/// The snippets that tell most about the encoding of these stretches.
pub(super) fn choose<'a>(stretches: impl Iterator<Item = Stretch<'a>>) -> Vec<Snippet<'a>> {
    let stretches: Vec<_> = stretches.filter(|stretch| !stretch.bytes.is_empty()).collect();
    if let [Stretch { bytes, is_cut, .. }] = stretches[..]
        && bytes.len() <= WHOLE
    {
        return vec![Snippet { bytes, is_cut }];
    }
    let words: Vec<(Stretch<'a>, Range<usize>)> = stretches
        .into_iter()
        .flat_map(|stretch| non_ascii_words(stretch.bytes).map(move |word| (stretch, word)))
        .collect();

    let (mut snippets, mut spent) = (Vec::new(), 0);
    let (mut seen, mut words_with) = (HashSet::new(), [0; 128]);
    for (stretch, word) in spread(words.len()).map(|index| &words[index]) {
        let bytes = &stretch.bytes[word.clone()];
        let values = || bytes.iter().filter_map(|byte| byte.checked_sub(0x80).map(usize::from));
        let is_wanted =
            spent < TYPICAL || values().any(|value| words_with[value] < WORDS_PER_VALUE);
        if is_wanted && seen.insert(bytes) {
            values()
                .for_each(|value| words_with[value] = WORDS_PER_VALUE.min(words_with[value] + 1));
            let snippet = Snippet::around(*stretch, word);
            spent += snippet.bytes.len();
            snippets.push(snippet);
        }
    }
    snippets
}

/// The text of the snippets in `encoding`, one a line.
pub(super) fn decode(snippets: &[Snippet<'_>], encoding: Encoding) -> String {
    decode_with(snippets, |bytes| encoding.decode_lossy(bytes))
}

/// The text that `decode` makes of each snippet, one a line, less any character that we cut.
pub(super) fn decode_with(
    snippets: &[Snippet<'_>],
    mut decode: impl FnMut(&[u8]) -> String,
) -> String {
    let mut text = String::new();
    for snippet in snippets {
        if !text.is_empty() {
            text.push('\n');
        }
        text += &decode(snippet.bytes);
        if snippet.is_cut && text.ends_with(char::REPLACEMENT_CHARACTER) {
            text.pop();
        }
    }
    text
}

impl<'a> Snippet<'a> {
    /// A word with the whole ASCII words that lie close beside it.
    fn around(stretch: Stretch<'a>, word: &Range<usize>) -> Self {
        let bytes = stretch.bytes;
        let before = bytes[..word.start].iter().rev();
        let start = word.start - context_length(before);
        let is_whole = bytes.get(word.end).map_or(!stretch.is_cut, |&next| is_separator(next));
        let end = word.end + if is_whole { context_length(bytes[word.end..].iter()) } else { 0 };
        Self { bytes: &bytes[start..end], is_cut: !is_whole }
    }
}

/// How many of these bytes, leading away from a word, make whole ASCII words on its line.
fn context_length<'a>(away: impl Iterator<Item = &'a u8>) -> usize {
    let near = away.take(CONTEXT).take_while(|byte| byte.is_ascii()).enumerate();
    let mut length = 0;
    for (index, &byte) in near {
        if matches!(byte, b'\n' | b'\r' | b'<' | b'>' | 0) {
            return index;
        } else if is_separator(byte) {
            length = index;
        }
    }
    length
}

/// The words that hold a byte outside ASCII, long ones cut short.
fn non_ascii_words(bytes: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let high = at + encoding_rs::Encoding::ascii_valid_up_to(&bytes[at..]);
        bytes.get(high)?;
        let stem = bytes[at..high].iter().rev().take(2 * CONTEXT);
        let start = high - stem.take_while(|&&byte| !is_separator(byte)).count();
        let word_end = |from: usize| {
            from + bytes[from..].iter().take_while(|&&byte| !is_separator(byte)).count()
        };
        at = word_end(high);
        // The halves of a split character would be two faults if they were in two snippets.
        while let Some(end) = split::end_around(bytes, at) {
            at = word_end(end);
        }
        Some(start..at.min(start + LONGEST_WORD))
    })
}

/// Every index below `count`, in an order whose every prefix is spread evenly.
fn spread(count: usize) -> impl Iterator<Item = usize> {
    let slots = count.next_power_of_two();
    let shift = usize::BITS - slots.trailing_zeros();
    (0..slots)
        .map(move |slot| slot.reverse_bits().unbounded_shr(shift))
        .filter(move |&at| at < count)
}
