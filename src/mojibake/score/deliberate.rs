//! What a word costs if it is in no language, and was typed that way on purpose.
//!
//! The model overprices what it has not met: drawings, formulas, lists of letters, test data. Any
//! change that made those cheaper would pass for a repair. So a word as found never counts as dearer
//! than the cheapest of a few plain explanations:
//!
//! | it is | example | a character is cheap if |
//! |---|---|---|
//! | any characters at all | `ßµ™∃` | it is from the same block of Unicode as the last |
//! | a list | `àáâãäå`, `ŠšŽž` | it follows the last in some code table, is its other case, or has the same base letter |
//! | a drawing | `┌─┬─┐` | its lines meet those of the last |
//! | words with separators | `fair°rain°snow` | it stands between two words, and does so often |
//! | a formula | `i≤n`, `x≡y` | it is an operator between two operands |
//! | a word with look-alikes | `pаypal`, `Tûvalû` | it looks like a Latin letter, or is one with an accent |

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use unicode_security::skeleton;

use super::notation::is_an_operator;
use crate::mojibake::reader::Reader;
use crate::mojibake::text::is_wide_character;
use crate::mojibake::weights::{
    ANY_ACCENT, ANY_ASCII, ANY_CONTROL, ANY_NARROW, ANY_WIDE, ANY_WORD, IN_PATTERN, LOOK_ALIKE,
    OPERATOR, OTHER_BLOCK, OUT_OF_PATTERN, PATTERN, SEPARATOR,
};
use crate::plausibility::Costs;

/// How far on in a code table the next character of a list may be.
const LIST_STRIDE: u32 = 3;
/// No word has this many letters in a row that follow each other in a code table.
const SHORTEST_ALPHABET: usize = 6;
/// The words between separators have at least this many letters.
const SHORTEST_ITEM: usize = 3;
/// A line that has a character fewer times than this shows no habit.
const FEWEST_SEPARATORS: usize = 3;

/// The costs of `word`, whose characters are suspected of having come from `reader`. `coincidence`
/// is what it costs for characters that were picked at random to fit that suspicion so well.
/// `separator` is the one of its line, as [`separator_of`] finds it.
pub(crate) fn costs(
    word: &str,
    reader: &Reader,
    coincidence: f32,
    separator: Option<char>,
) -> Costs {
    let bits = as_characters(word, reader, coincidence);
    let as_words = as_look_alike(word)
        .into_iter()
        .chain(as_separated(word, separator))
        .chain(as_formula(word))
        .reduce(|a, b| a.min(&b));
    as_words.map_or(Costs::NOTHING.plus(bits), |costs| costs.at_most(bits))
}

/// The same, supposing no language at all. A repair that costs more than this is no text either.
pub(crate) fn as_characters(word: &str, reader: &Reader, coincidence: f32) -> f32 {
    let following = |goes_on: &dyn Fn(char, char) -> bool| {
        let price = |(last, next): (Option<char>, char)| match last {
            _ if next.is_ascii() => ANY_ASCII,
            Some(last) if goes_on(last, next) => IN_PATTERN,
            _ => any_character(last, next) + OUT_OF_PATTERN,
        };
        let is_pattern = pairs(word)
            .any(|(last, next)| !next.is_ascii() && last.is_some_and(|last| goes_on(last, next)));
        if is_pattern { PATTERN + pairs(word).map(price).sum::<f32>() } else { f32::INFINITY }
    };
    let at_random = coincidence + at_random(word);
    let as_list = following(&|last, next| is_next_in_list(last, next, reader));
    ANY_WORD + at_random.min(as_list).min(following(&lines_meet))
}

/// The cost of a text's characters if each was picked at random.
pub(crate) fn at_random(text: &str) -> f32 {
    pairs(text).map(|(last, next)| any_character(last, next)).sum()
}

/// Each character with the one before it.
fn pairs(text: &str) -> impl Iterator<Item = (Option<char>, char)> {
    [None].into_iter().chain(text.chars().map(Some)).zip(text.chars())
}

fn any_character(last: Option<char>, next: char) -> f32 {
    let block = |c: char| (c as u32 >> 7).max(1);
    match next {
        ..='\x7F' => ANY_ASCII,
        '\u{80}'..='\u{9F}' => ANY_CONTROL,
        // Kana, bopomofo and the letters of Korean are alphabets.
        '\u{3040}'..='\u{318F}' => ANY_NARROW,
        _ if is_wide_character(next) => ANY_WIDE,
        _ if block(next) == last.map_or(1, block) => ANY_NARROW,
        _ => ANY_NARROW + OTHER_BLOCK,
    }
}

/// The cost of a Latin word in which some characters stand for those that they look like.
fn as_look_alike(word: &str) -> Option<Costs> {
    let (mut plain, mut surcharge) = (String::new(), 0.0);
    let has_lines = word
        .trim_start_matches('\u{85}')
        .split('\u{85}')
        .skip(1)
        .any(|next| next.starts_with(char::is_alphanumeric));
    for c in word.chars() {
        let (twin, price): (String, f32) = match c {
            ..='\x7F' => (c.into(), 0.0),
            // NEL ends the lines of text from a mainframe.
            '\u{85}' if has_lines => (" ".into(), LOOK_ALIKE),
            _ if let Some(spelling) = spelling_of(c) => (spelling.into(), ANY_ACCENT),
            ..'\u{370}' | 'ﬀ'..='ﬆ' => {
                (c.nfkd().filter(|part| !is_combining_mark(*part)).collect(), ANY_ACCENT)
            }
            // Unicode lists Latin twins for these, but nobody would take them for Latin letters.
            'α'..='ξ' | 'π'..='ω' => return None,
            _ if c.is_alphabetic() => (skeleton(c.encode_utf8(&mut [0; 4])).collect(), LOOK_ALIKE),
            _ => return None,
        };
        if !twin.is_ascii() {
            return None;
        }
        plain += &twin;
        surcharge += price;
    }
    let is_mixed = word.contains(|c: char| c.is_ascii_alphanumeric());
    is_mixed.then(|| Costs::of(&plain).plus(surcharge))
}

/// The cost of some words with a separator between each two, as in a table or in `name¤example.com`.
///
/// One sign alone is far more often a garbled letter, and so is any letter, unless the text is known
/// to have it as a `separator`.
fn as_separated(word: &str, separator: Option<char>) -> Option<Costs> {
    let cost = |is_separator: &dyn Fn(char) -> bool| {
        let bits = SEPARATOR * word.matches(is_separator).count() as f32;
        Costs::of(&word.replace(is_separator, " ")).plus(bits)
    };
    if let Some(known) = separator.filter(|known| word.contains(*known)) {
        return Some(cost(&|c| c == known));
    }
    let is_sign = |c: char| !c.is_ascii();
    let signs: Vec<char> = word.chars().filter(|c| is_sign(*c)).collect();
    let inner = word.strip_prefix(is_sign).unwrap_or(word);
    let is_list = signs.len() > 1
        && !signs.iter().any(|sign| sign.is_alphabetic() || sign.is_control())
        && inner.split_terminator(is_sign).all(|part| part.len() >= SHORTEST_ITEM);
    is_list.then(|| cost(&is_sign))
}

/// The cost of names and numbers with an operator of mathematics between each two. The DOS and Mac pages
/// have those where others have letters, so `i≤n` would otherwise be `ión`.
fn as_formula(word: &str) -> Option<Costs> {
    let is_sign = |c: char| !c.is_ascii();
    let is_formula = pairs(word)
        .all(|(last, next)| !is_sign(next) || is_an_operator(next) && !last.is_some_and(is_sign));
    let bits = OPERATOR * word.matches(is_sign).count() as f32;
    is_formula.then(|| Costs::of(&word.replace(is_sign, " ")).plus(bits))
}

/// The character that `line` has between whole words and numbers, nearly everywhere that it has it. A
/// letter is as often near the edge of its word. One place is enough for a character that `is_own`.
pub(crate) fn separator_of(line: &str, is_own: impl Fn(char) -> bool) -> Option<char> {
    let is_item = |side: &mut dyn Iterator<Item = char>| {
        let item: String = side.take(SHORTEST_ITEM).take_while(|c| c.is_alphanumeric()).collect();
        item.chars().count() == SHORTEST_ITEM && item.contains(|c: char| c.is_ascii())
            || item.starts_with(|c: char| c.is_ascii_digit())
    };
    // For each character, how often it is met, and how often between two items.
    let mut tallies = BTreeMap::<char, (usize, usize)>::new();
    for (at, c) in line.char_indices().filter(|(_, c)| !c.is_ascii() && !c.is_control()) {
        let (before, after) = (&line[..at], &line[at + c.len_utf8()..]);
        let (met, between) = tallies.entry(c).or_default();
        *met += 1;
        *between += usize::from(is_item(&mut before.chars().rev()) && is_item(&mut after.chars()));
    }
    let separates = |&(c, (met, between)): &(char, (usize, usize))| {
        (met >= FEWEST_SEPARATORS || is_own(c)) && 3 * between >= 2 * met
    };
    tallies.into_iter().filter(separates).max_by_key(|(_, tally)| *tally).map(|(c, _)| c)
}

/// How a Latin letter is spelt in ASCII, if it is not one with an accent.
fn spelling_of(letter: char) -> Option<&'static str> {
    Some(match letter {
        'Þ' => "Th",
        'þ' => "th",
        'Ð' | 'Đ' => "D",
        'ð' | 'đ' => "d",
        'Æ' => "Ae",
        'æ' => "ae",
        'Ø' => "O",
        'ø' => "o",
        'Ł' => "L",
        'ł' => "l",
        'ß' => "ss",
        _ => return None,
    })
}

fn is_next_in_list(last: char, next: char, reader: &Reader) -> bool {
    let is_just_after = |from: u32, to: u32| (from..=from + LIST_STRIDE).contains(&to);
    let lower = |c: char| c.to_lowercase().next().unwrap_or(c).into();
    let codes = reader.code(last).zip(reader.code(next));
    let base = |c: char| c.nfd().next().filter(|base| *base != c);
    is_just_after(lower(last), lower(next))
        || base(last).is_some_and(|base_of_last| base(next) == Some(base_of_last))
        || codes.is_some_and(|(from, to)| is_just_after(from.into(), to.into()))
}

/// Whether `word` lists letters beyond ASCII: in the order of their numbers, for longer than any chance
/// would bring about, or in both cases.
pub(crate) fn is_an_alphabet(word: &str) -> bool {
    let is_next = |(last, next): &(Option<char>, char)| {
        last.is_some_and(|last| !last.is_ascii() && last as u32 + 1 == *next as u32)
    };
    pairs(word)
        .scan(0, |run, pair| {
            *run = if is_next(&pair) { *run + 1 } else { 1 };
            Some(*run)
        })
        .any(|run| run == SHORTEST_ALPHABET)
        || lists_both_cases(word)
}

/// Whether its second half gives the letters of its first in the other case, as `äöüÄÖÜ` does. Turkish pairs
/// its i in its own way, so one letter may differ.
fn lists_both_cases(word: &str) -> bool {
    const FEWEST_PAIRS: usize = 3;
    if word.contains(|next: char| next.is_ascii() || !next.is_alphabetic()) {
        return false;
    }
    let half = word.chars().count() / 2;
    let is_a_pair = |(first, second): &(char, char)| {
        first != second && first.to_lowercase().eq(second.to_lowercase())
    };
    let pairs = word.chars().zip(word.chars().skip(half)).filter(is_a_pair).count();
    pairs >= FEWEST_PAIRS && pairs + 1 >= half
}

/// Whether `word` is a ruled line such as `┌───┬─┐`, which no search need look at. No misread text
/// has the same piece three times and then goes on to fit.
pub(crate) fn is_ruled_line(word: &str) -> bool {
    let fits = |(last, next): (Option<char>, char)| {
        next.is_ascii() || last.is_none_or(|last| last.is_ascii() || lines_meet(last, next))
    };
    (word.contains("───") || word.contains("═══")) && pairs(word).all(fits)
}

/// Whether `word` is a branch of a tree such as `├─child`.
pub(crate) fn is_a_branch(word: &str) -> bool {
    word.strip_prefix("├─").or(word.strip_prefix("└─")).is_some_and(str::is_ascii)
}

/// Whether two pieces of a drawing fit side by side.
fn lines_meet(left: char, right: char) -> bool {
    // For each kind of line, the pieces that have it at their right edge and at their left.
    const EDGES: [(&str, &str); 4] = [
        ("─┌└├┬┴┼╟╓╙╥╨╫╭╰", "─┐┘┤┬┴┼╢╖╜╥╨╫╮╯"),
        ("═╔╚╠╦╩╬╞╒╘╤╧╪", "═╗╝╣╦╩╬╡╕╛╤╧╪"),
        // No line at all.
        ("│║┐┘┤╗╝╣╢╖╜╡╕╛╮╯", "│║┌└├╔╚╠╟╓╙╞╒╘╭╰"),
        ("█▄▀▌▐░▒▓■", "█▄▀▌▐░▒▓■"),
    ];
    EDGES.iter().any(|(at_right, at_left)| at_right.contains(left) && at_left.contains(right))
}
