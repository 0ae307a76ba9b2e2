//! A better guess for bytes that are not running text.
//!
//! The model knows words. In a keymap, an alphabet or a list of hyphenation patterns it finds no
//! letter in its place, and picks the page whose signs it dislikes least, mostly one with box
//! drawings. So where the first look ends in doubt, the second leaves out what is only listed, and
//! heeds any encoding that the file names. Among English it leans to Windows-1252. The result stays
//! in doubt.

use std::collections::HashSet;
use std::ops::Range;

use super::declaration;
use super::priors;
use super::score::{self, Expectation, Score};
use super::signs;
use super::snippets::{self, Snippet};
use super::weights::{
    AMONG_ENGLISH, BELIEVED, BLEMISH, IN_AN_IDIOM, IN_QUANTITIES, MENTIONED, NAMED_BY_FILE_NAME,
    ONLY_ENGLISH_SIGNS, PASTED_PUNCTUATION,
};
use crate::codec::Encoding;
use crate::plausibility::sign_in_words::{self, Meaning, ORACLE_PLACEHOLDER};
use crate::plausibility::{Costs, Language};

/// With this many different bytes that are only listed, the text has a table of characters.
const TABLE: usize = 8;
/// This many bytes in the order of their codes are an alphabet, or the second figure if most of them
/// have no gap between them.
const ALPHABET: usize = 8;
const SHORT_ALPHABET: usize = 4;
/// A table with this many lists every byte, so it shows nothing of which bytes its page has.
const FULL_TABLE: usize = 120;
/// No more bytes than this count against a page that lacks them. Some tables list controls too.
const MOST_LACKING: usize = 2;
/// The fewest bytes that show a file to be English, which a few headings do not, and the most that are read.
const ENGLISH_LEN: Range<usize> = 256..2048;
/// Code and markup are in no language, so English need only come this close to the best.
const CODE_SLACK: f32 = 1.03;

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
    let mut words: Vec<Snippet<'_>> = kept
        .iter()
        .zip(snippets)
        .filter(|(bytes, _)| !bytes.is_ascii())
        .map(|(bytes, snippet)| Snippet { bytes, ..*snippet })
        .collect();
    let has_few_signs = signs::are_few(snippets);
    let pages = priors::legacy().filter(|page| page.byte_table().is_some());
    let with_idioms: Vec<Encoding> =
        pages.filter(|page| signs::are_idioms(snippets, *page)).collect();
    if has_few_signs || !with_idioms.is_empty() {
        words = signs::first_lines(&words);
    }
    let by_name: Vec<Encoding> = declaration::mentioned(name.as_bytes()).collect();
    let by_text: Vec<Encoding> = declaration::mentioned(start).collect();
    let western_gain = if has_few_signs && signs::are_in_quantities(snippets) {
        IN_QUANTITIES
    } else if snippets.iter().all(|snippet| signs::are_punctuation(snippet.bytes)) {
        PASTED_PUNCTUATION.max(gain_among_english(snippets, start))
    } else {
        gain_among_english(snippets, start)
    };

    // Any two letters of an alphabet make an ideograph, which says nothing for its encoding.
    let is_possible = |encoding: &Encoding| {
        encoding.byte_table().is_some() || *encoding == leader || by_name.contains(encoding)
    };
    let scores = score::rank(priors::legacy().filter(is_possible), &words, &Expectation::default());
    score::sorted(scores.into_iter().map(|score| {
        let gain =
            |named: &[Encoding], bits| if named.contains(&score.encoding) { bits } else { 0.0 };
        let gain = gain(&by_name, NAMED_BY_FILE_NAME)
            + gain(&by_text, MENTIONED)
            + gain(&with_idioms, IN_AN_IDIOM * words.len() as f32);
        let gain = gain + if score.encoding == Encoding::WINDOWS_1252 { western_gain } else { 0.0 };
        Score {
            bits: score.bits - gain + BLEMISH * lacking(score.encoding, &listed) as f32,
            ..score
        }
    }))
}

/// Puts Windows-1252 first if it gives the same text as the leader, and the `start` of the file is English. The
/// model may take a lone `Nestlé` for Slovak, but that is no reason to name a Central European page.
pub(super) fn prefer_western_among_english(
    scores: &mut [Score],
    snippets: &[Snippet<'_>],
    start: &[u8],
) {
    let text = |score: &Score| snippets::decode(snippets, score.encoding);
    let place = scores.iter().position(|score| score.encoding == Encoding::WINDOWS_1252);
    if let Some(place @ 1..) = place
        && text(&scores[place]) == text(&scores[0])
        && is_english(start)
    {
        scores[place].bits = scores[0].bits;
        scores[..=place].rotate_right(1);
    }
}

/// Puts Windows-1252 first if the leader differs from it only by making a letter of Oracle's placeholder,
/// and the words show that to stand for several.
pub(super) fn prefer_western_with_placeholders(scores: &mut [Score], snippets: &[Snippet<'_>]) {
    let place = scores.iter().position(|score| score.encoding == Encoding::WINDOWS_1252);
    let Some(place @ 1..) = place else { return };
    let [western, leading] = [place, 0].map(|at| snippets::decode(snippets, scores[at].encoding));
    let mut swaps = western.chars().zip(leading.chars()).filter(|(own, other)| own != other);
    if let Some((ORACLE_PLACEHOLDER, letter)) = swaps.next()
        && swaps.all(|(own, _)| own == ORACLE_PLACEHOLDER)
        && sign_in_words::meaning(&western, ORACLE_PLACEHOLDER, letter) == Meaning::Placeholder
    {
        scores[place].bits = scores[0].bits - BELIEVED;
        scores[..=place].rotate_right(1);
    }
}

/// What Windows-1252 gains if the `start` of the file is English.
fn gain_among_english(snippets: &[Snippet<'_>], start: &[u8]) -> f32 {
    if !is_english(start) {
        0.0
    } else if signs::are_english(snippets) {
        AMONG_ENGLISH + ONLY_ENGLISH_SIGNS
    } else {
        AMONG_ENGLISH
    }
}

/// Whether a file opens with English or code, and next to nothing beyond ASCII.
fn is_english(start: &[u8]) -> bool {
    let opening = &start[..start.len().min(ENGLISH_LEN.end)];
    let ascii: String = opening.iter().copied().filter(u8::is_ascii).map(char::from).collect();
    let costs = Costs::of(&ascii);
    opening.len() >= ENGLISH_LEN.start
        && 16 * ascii.len() >= 15 * opening.len()
        && costs.given(Language::ENGLISH) <= CODE_SLACK * costs.best().1
}

/// How many `listed` bytes are no character in an encoding, or only a control.
fn lacking(encoding: Encoding, listed: &HashSet<u8>) -> usize {
    let lacks =
        |byte: &&u8| !score::is_possible(encoding, &[Snippet { bytes: &[**byte], is_cut: false }]);
    listed.iter().filter(lacks).take(MOST_LACKING).count()
}

/// Whether most of the bytes beyond ASCII are in an alphabet, which says nothing of its page.
pub(super) fn is_mostly_an_alphabet(snippets: &[Snippet<'_>]) -> bool {
    let runs = snippets.iter().flat_map(|snippet| runs(snippet.bytes));
    let beyond_ascii = |run: &[u8]| run.iter().filter(|byte| !byte.is_ascii()).count();
    let (all, listed) = runs.fold((0, 0), |(all, listed), run| {
        (all + beyond_ascii(run), listed + if is_an_alphabet(run) { beyond_ascii(run) } else { 0 })
    });
    2 * listed > all
}

/// Whether the bytes beyond ASCII are all in one run that has none of them twice. A program lists the
/// accented letters that it knows in that way, and `éêîôçà` is a word of sorts in Cyrillic.
pub(super) fn may_be_a_list(snippets: &[Snippet<'_>]) -> bool {
    let runs = snippets.iter().flat_map(|snippet| snippet.bytes.split(u8::is_ascii));
    let distinct: HashSet<&[u8]> = runs.filter(|run| !run.is_empty()).collect();
    let has_each_once = |run: &&[u8]| run.iter().collect::<HashSet<_>>().len() == run.len();
    distinct.len() == 1
        && distinct.iter().all(|run| run.len() >= SHORT_ALPHABET && has_each_once(run))
}

/// Parts some text into the rest, and the bytes beyond ASCII that stand alone or in an alphabet.
fn words_and_listed(bytes: &[u8]) -> (Vec<u8>, Vec<u8>) {
    let (mut words, mut listed) = (Vec::new(), Vec::new());
    for run in runs(&without_inner_digits(bytes)) {
        let in_order =
            run.windows(2).filter(|pair| pair[0].checked_add(1) == Some(pair[1])).count();
        let is_listed = run.len() == 1
            || (run.len() >= SHORT_ALPHABET && 2 * in_order >= run.len())
            || is_an_alphabet(run);
        if is_listed && !run.is_ascii() {
            listed.extend(run.iter().filter(|byte| !byte.is_ascii()));
        } else {
            words.extend(run);
        }
    }
    (words, listed)
}

/// The words of some text, and what lies between them.
fn runs(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    // After a byte beyond ASCII, these may be the second half of a character.
    let is_trail = |lead: &u8, next: &u8| !lead.is_ascii() && (b'@'..=b'~').contains(next);
    bytes.chunk_by(move |a, b| is_letter(*a) == is_letter(*b) || is_trail(a, b))
}

/// Whether the bytes of a run only go up, for longer than those of a word do by chance.
fn is_an_alphabet(run: &[u8]) -> bool {
    run.is_sorted_by(|a, b| a < b) && run.iter().filter(|byte| !byte.is_ascii()).count() >= ALPHABET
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
