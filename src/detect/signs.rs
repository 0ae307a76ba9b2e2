//! Files whose only bytes beyond ASCII may be a sign or two of Windows-1252.
//!
//! The model has seen few signs, and would rather have a letter: `107m²` is `107mē` in a Baltic page.
//! In a column of such values it repeats that opinion in every row, so its lead grows without any more
//! being known.

use std::collections::BTreeSet;

use super::snippets::{self, Snippet};
use crate::codec::Encoding;
use crate::plausibility::idiom::{self, Idiom};

/// What technical English has beyond ASCII.
const ENGLISH: &str = "\u{A0}©®™°±²µ×¼½¾´–—…‘’“”•";
/// What goes with numbers and footnotes besides.
const OTHERS: &str = "ªº¹³Å†‡‰÷§¶·¢£¥€¬¦";
/// More kinds than this are no longer one opinion, repeated.
const MOST_KINDS: usize = 2;
/// The most letters between a number and its sign, as in `12cm²`.
const LONGEST_UNIT: usize = 2;
/// Any further lines with the same sign only repeat what these say.
const TELLING_LINES: usize = 2;

const ELLIPSIS: u8 = 0x85;
const OPENING_QUOTE: u8 = 0x91;
const APOSTROPHE: u8 = 0x92;
const EM_DASH: u8 = 0x97;

fn as_western(snippets: &[Snippet<'_>]) -> String {
    snippets::decode(snippets, Encoding::WINDOWS_1252)
}

/// Whether Windows-1252 gives nothing beyond ASCII but the signs of technical English.
pub(super) fn are_english(snippets: &[Snippet<'_>]) -> bool {
    as_western(snippets).chars().all(|next| next.is_ascii() || ENGLISH.contains(next))
}

/// Whether it gives only curly quotes, dashes and ellipses, where a writer might put them. Mac Roman has
/// letters there, and `Mar’a` or `Bego–a` is no punctuation.
///
/// One that may as well be a letter needs another mark beside it.
pub(super) fn are_punctuation(bytes: &[u8]) -> bool {
    let mut places = (0..bytes.len()).filter(|at| !bytes[*at].is_ascii());
    let is_a_mark = |at: usize| {
        matches!(bytes[at], ELLIPSIS | 0x91..=0x94 | 0x96 | EM_DASH)
            && is_placed_as_a_mark(bytes, at)
    };
    places.clone().all(is_a_mark) && !places.all(|at| may_be_a_letter(bytes, at))
}

/// Whether a mark stands where the letter of another page often does. For the ellipsis DOS has the `à` of
/// `città` and `face à face`. For the dash Mac Roman has the `ó` of `llegó`, and for the opening quote the `ë`
/// of `Zoë`. No mark is doubled within a word, as the `ö` of DOS is in Finnish.
fn may_be_a_letter(bytes: &[u8], at: usize) -> bool {
    let follows_a_letter = bytes[..at].last().is_some_and(u8::is_ascii_alphabetic);
    let after = &bytes[at + 1..];
    match bytes[at] {
        ELLIPSIS => {
            follows_a_letter || matches!(after, [b' ', next, ..] if next.is_ascii_alphanumeric())
        }
        EM_DASH | OPENING_QUOTE => {
            follows_a_letter && !after.first().is_some_and(u8::is_ascii_alphanumeric)
        }
        mark => {
            let start = bytes[..at].iter().rposition(|byte| *byte != mark);
            let end = after.iter().position(|byte| *byte != mark);
            start.zip(end).is_some_and(|(start, len)| {
                at + len > start + 1
                    && bytes[start].is_ascii_alphabetic()
                    && after[len].is_ascii_lowercase()
            })
        }
    }
}

/// Whether the byte at `at` is at the edge of a word, between two words, or where an apostrophe goes.
fn is_placed_as_a_mark(bytes: &[u8], at: usize) -> bool {
    const ENGLISH_ENDINGS: [&[u8]; 7] = [b"s", b"t", b"d", b"m", b"ll", b"re", b"ve"];
    let is_a_break = |byte: &u8| !byte.is_ascii_alphabetic();
    let before = bytes[..at].rsplit(is_a_break).next().unwrap_or_default();
    let after = bytes[at + 1..].split(is_a_break).next().unwrap_or_default();
    if bytes[at] == APOSTROPHE && !before.is_empty() && after.is_empty() {
        // It closes a quotation, or stands for what is left out of `the Smiths’`, `goin’` or `un po’`.
        bytes[..at].contains(&OPENING_QUOTE) || b"snzxaeiouSNZXAEIOU".contains(&bytes[at - 1])
    } else if before.is_empty() || !after.first().is_some_and(u8::is_ascii_lowercase) {
        true
    } else if bytes[at] == APOSTROPHE {
        idiom::may_be_an_elision(before, after) || ENGLISH_ENDINGS.contains(&after)
    } else {
        before.len() > 1 && after.len() > 1
    }
}

/// Whether it gives only one or two kinds of sign.
pub(super) fn are_few(snippets: &[Snippet<'_>]) -> bool {
    let kinds: BTreeSet<char> = as_western(snippets).chars().filter(|it| !it.is_ascii()).collect();
    kinds.len() <= MOST_KINDS
        && kinds.into_iter().all(|sign| ENGLISH.contains(sign) || OTHERS.contains(sign))
}

/// The first lines of `snippets` that have a sign.
pub(super) fn first_lines<'a>(snippets: &[Snippet<'a>]) -> Vec<Snippet<'a>> {
    let lines = snippets.iter().flat_map(|snippet| {
        snippet.bytes.split(|byte| *byte == b'\n').map(|bytes| Snippet { bytes, ..*snippet })
    });
    lines.filter(|line| !line.bytes.is_ascii()).take(TELLING_LINES).collect()
}

/// Whether each of its signs is beside a number or in its unit, as in `£5`, `21ºC` and `12cm²`.
pub(super) fn are_in_quantities(snippets: &[Snippet<'_>]) -> bool {
    let text = as_western(snippets);
    let is_digit = |next: char| next.is_ascii_digit();
    text.match_indices(|next: char| !next.is_ascii()).all(|(at, sign)| {
        let number = text[..at].trim_end_matches(|last: char| last.is_ascii_alphabetic());
        at - number.len() <= LONGEST_UNIT && number.ends_with(is_digit)
            || text[at + sign.len()..].starts_with(is_digit)
    })
}

/// Whether each character that an `encoding` gives beyond ASCII is the one that its place calls for.
pub(super) fn are_idioms(snippets: &[Snippet<'_>], encoding: Encoding) -> bool {
    let text = snippets::decode(snippets, encoding);
    let is_called_for = |(at, sign): (usize, char)| {
        Idiom::between(&text[..at], &text[at + sign.len_utf8()..]).is_some_and(|it| it.takes(sign))
    };
    !text.is_ascii() && text.char_indices().filter(|(_, next)| !next.is_ascii()).all(is_called_for)
}

/// Whether most of them are in rows of one byte that is a piece of a drawing in the DOS pages. `°°°°` is
/// no likelier than `░░░░`, however common its page is.
pub(super) fn may_be_a_drawing(snippets: &[Snippet<'_>]) -> bool {
    const SHORTEST_ROW: usize = 4;
    let rows = snippets.iter().flat_map(|snippet| snippet.bytes.chunk_by(u8::eq));
    let (mut drawn, mut all) = (0, 0);
    for row in rows.filter(|row| !row.is_ascii()) {
        all += row.len();
        if row.len() >= SHORTEST_ROW && matches!(row[0], 0xB0..=0xDF) {
            drawn += row.len();
        }
    }
    2 * drawn > all
}
