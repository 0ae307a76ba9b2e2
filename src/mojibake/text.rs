//! Words, characters and splices: small helpers for the lines that are searched.

use std::ops::Range;

/// The `window` of `line` with each of the ranges inside it replaced.
pub(super) fn splice<'a>(
    line: &str,
    window: Range<usize>,
    changes: impl IntoIterator<Item = (&'a Range<usize>, &'a str)>,
) -> String {
    let (mut text, mut done) = (String::with_capacity(window.len()), window.start);
    for (range, replacement) in changes {
        text.push_str(&line[done..range.start]);
        text.push_str(replacement);
        done = range.end;
    }
    text + &line[done..window.end]
}

/// How many characters of `text` are not ASCII.
pub(super) fn beyond_ascii(text: &str) -> usize {
    if text.is_ascii() { 0 } else { text.bytes().filter(|byte| *byte >= 0xC0).count() }
}

/// Whether `text` has more ASCII letters than characters beyond ASCII.
pub(super) fn is_mostly_latin(text: &str) -> bool {
    text.bytes().filter(u8::is_ascii_alphabetic).count() > beyond_ascii(text)
}

/// Whether a character ends a word. Only ASCII does, since mojibake can hold any other.
pub(super) fn is_break(c: char) -> bool {
    c.is_ascii() && !c.is_ascii_alphanumeric() && c != '\''
}

/// `range` widened to the edges of its words, by at most `reach` characters each way.
pub(super) fn widened(line: &str, range: Range<usize>, reach: usize) -> Range<usize> {
    let len = |chars: &mut dyn Iterator<Item = char>| -> usize {
        chars.take(reach).take_while(|c| !is_break(*c)).map(char::len_utf8).sum()
    };
    let before = len(&mut line[..range.start].chars().rev());
    range.start - before..range.end + len(&mut line[range.end..].chars())
}

/// `range` widened to the edges of its words, unless they are longer than any in a dictionary.
pub(super) fn word_around(line: &str, range: Range<usize>) -> Range<usize> {
    const LONGEST_WORD: usize = 24;
    widened(line, range, LONGEST_WORD)
}

/// The offset of the first byte from `at` on that is not ASCII.
#[inline]
pub(super) fn next_beyond_ascii(bytes: &[u8], mut at: usize) -> Option<usize> {
    const HIGH_BITS: u128 = u128::from_ne_bytes([0x80; 16]);
    while let Some(word) = bytes[at..].first_chunk() {
        match u128::from_le_bytes(*word) & HIGH_BITS {
            0 => at += word.len(),
            high => return Some(at + high.trailing_zeros() as usize / 8),
        }
    }
    bytes[at..].iter().position(|byte| !byte.is_ascii()).map(|len| at + len)
}

/// Punctuation that stands beside the letters of correct text.
pub(super) const EVERYDAY_PUNCTUATION: &str =
    "\u{A0}«»‹›‘’‚“”„–—―…·•،؛؟־׳״\u{200C}\u{200D}\u{200E}\u{200F}";

/// The marks that follow a word in correct text. Spanish is often typed with `¡` and `¿` at the wrong end.
pub(super) const CLOSERS: &str = "\u{A0}»«›‹’‘”“–—…•·´®™©°¹²³†‡µ¡¿";
/// Leads that are in mojibake far more often than they end a word.
pub(super) const TELLING_LEADS: &str = "ÂÃÎÏÐâ";

/// Whether a character is neither a letter, a mark nor everyday punctuation.
pub(super) fn is_symbol(c: char) -> bool {
    let is_mark = matches!(c, '\u{300}'..='\u{36F}' | '\u{E47}'..='\u{E4E}');
    let is_letter = c.is_alphabetic() && !"ªºµƒˆˇⁿ".contains(c);
    !(is_letter || is_mark || EVERYDAY_PUNCTUATION.contains(c))
}

/// Whether a word is all letters and digits, with no capital after a small letter.
pub(super) fn is_well_formed(word: &str) -> bool {
    word.chars().all(|c| c.is_alphabetic() || matches!(c, '0'..='9' | '\'' | '’'))
        && !word.chars().skip_while(|c| !c.is_lowercase()).any(char::is_uppercase)
}

/// Whether a text has a character that only a double-byte page holds.
pub(super) fn is_wide(text: &str) -> bool {
    text.contains(is_wide_character)
}

pub(super) const fn is_wide_character(c: char) -> bool {
    matches!(c, '\u{2E80}'..='\u{F8F0}' | '\u{F900}'..'\u{FB00}' | '\u{FF00}'..'\u{FFF0}')
}
