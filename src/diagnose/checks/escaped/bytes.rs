//! Escapes that each stand for a byte: `%C3%A9`, `=C3=A9`, `\xc3\xa9` and `\303\251`.

use compact_str::CompactString;

use super::{Escapes, is_text, number};
use crate::codec::Encoding;
use crate::diagnose::checks::thresholds::MOST_ACCENTS_IN_A_ROW;

pub(super) const PERCENT_ENCODING: &str = "percent-encoding";
/// How many bytes to each side count as near.
const NEAR: usize = 76;

/// The value of each upper-case hex digit, 16 more for a lower-case one, and 255 for any other byte.
const DIGITS: [u8; 256] = {
    let (mut digits, mut value) = ([u8::MAX; 256], 0);
    while value < 16 {
        digits[b"0123456789abcdef"[value] as usize] = 16 + value as u8;
        digits[b"0123456789ABCDEF"[value] as usize] = value as u8;
        value += 1;
    }
    digits
};

/// The byte that opens `text` and the length of its escape, if that starts with `first` and the
/// byte is not ASCII.
#[inline]
fn byte(text: &[u8], first: u8) -> Option<(u8, usize)> {
    let hex = |digits: [u8; 2], limit: u8| {
        let [high, low] = digits.map(|digit| DIGITS[usize::from(digit)]);
        (high | low < limit).then_some(high << 4 | low & 0x0F)
    };
    let (value, len) = match (first, text) {
        // Encoded twice.
        (b'%', &[b'%', b'2', b'5', high, low, ..]) => (hex([high, low], 32)?, 5),
        (b'%', &[b'%', high, low, ..]) => (hex([high, low], 32)?, 3),
        (b'=', &[b'=', high, low, ..]) => (hex([high, low], 16)?, 3),
        (b'\\', &[b'\\', b'x', high, low, ..]) => (hex([high, low], 32)?, 4),
        (b'\\', [b'\\', digits @ ..]) => (u8::try_from(number(digits, 3, 8)?).ok()?, 4),
        _ => return None,
    };
    (!value.is_ascii()).then_some((value, len))
}

/// The length of the soft line break of quoted-printable that opens `text`, or else 0.
fn soft_break(text: &[u8]) -> usize {
    match text {
        [b'=', b'\n', ..] => 2,
        [b'=', b'\r', b'\n', ..] => 3,
        _ => 0,
    }
}

/// The character that opens `text` in escaped UTF-8, and the length of its escapes.
#[inline]
fn character(text: &[u8], first: u8) -> Option<(char, usize)> {
    let (lead, mut len) = byte(text, first)?;
    let count = lead.leading_ones() as usize;
    let mut value = u32::from(lead) & 0x7F >> count;
    for _ in 1..count.min(4) {
        len += if first == b'=' { soft_break(&text[len..]) } else { 0 };
        let (next, its_len) = byte(&text[len..], first).filter(|(next, _)| *next < 0xC0)?;
        (value, len) = (value << 6 | u32::from(next & 0x3F), len + its_len);
    }
    let found = char::from_u32(value).filter(|found| found.len_utf8() == count && is_text(*found));
    Some((found?, len))
}

/// The length of the run of `%XX` escapes that opens `text`, if it spells ordinary characters and
/// ends there. This is a fast path for the commonest form, and leaves the rest to [`escapes`].
#[inline]
pub(super) fn plain_percents(text: &[u8]) -> Option<usize> {
    let escaped = |at: usize| {
        let &[b'%', high, low] = text.get(at..)?.first_chunk()? else { return None };
        let [high, low] = [high, low].map(|digit| DIGITS[usize::from(digit)]);
        (high | low < 32).then_some(high << 4 | low & 0x0F)
    };
    let mut len = 0;
    while let Some(lead) = escaped(len) {
        let continues = |index: usize| matches!(escaped(len + 3 * index), Some(0x80..=0xBF));
        len += match lead {
            // The same run may go on encoded twice.
            b'%' => return None,
            ..0x80 => break,
            // Controls start with C2, and line separators with E2.
            0xC3..=0xDF if continues(1) => 6,
            0xE1 | 0xE3..=0xEC | 0xEE | 0xEF if continues(1) && continues(2) => 9,
            0xE0 if matches!(escaped(len + 3), Some(0xA0..=0xBF)) && continues(2) => 9,
            0xED if matches!(escaped(len + 3), Some(0x80..=0x9F)) && continues(2) => 9,
            _ => return None,
        };
    }
    (len > 0).then_some(len)
}

/// The text of escapes that [`plain_percents`] has found.
pub(super) fn decode_percents(found: &str) -> CompactString {
    escapes(&[], found.as_bytes()).and_then(|escapes| escapes.meant).unwrap_or_default()
}

/// The run of escapes that opens `text`. `before` is the text up to there.
pub(super) fn escapes(before: &[u8], text: &[u8]) -> Option<Escapes> {
    let first = text[0];
    byte(text, first)?;
    let (mut meant, mut len) = (CompactString::default(), 0);
    loop {
        let gap = if first == b'=' && len > 0 { soft_break(&text[len..]) } else { 0 };
        let Some((next, its_len)) = character(&text[len + gap..], first) else { break };
        meant.push(next);
        len += gap + its_len;
    }
    let form = match text {
        [b'%', b'2', ..] => "percent-encoding, applied twice",
        [b'%', ..] => PERCENT_ENCODING,
        [b'=', ..] => "quoted-printable",
        [_, b'x', ..] => "hexadecimal escapes",
        _ => "octal escapes",
    };
    Escapes::of(len, meant, form).or_else(|| western(before, text))
}

/// Accented letters of Windows-1252, as in `r=E9servation`.
///
/// Without UTF-8's redundancy there is little to go on, and `100%Effective` or `key=ED25519` must
/// not count. So they must stand within a word, or near others that do.
fn western(before: &[u8], text: &[u8]) -> Option<Escapes> {
    let (meant, len) = letters(text)?;
    let is_line = |byte: &&u8| !matches!(byte, b'\n' | b'\r');
    let is_among_others = || {
        let earlier = before.iter().rev().take(NEAR).take_while(is_line).count();
        let later = text.iter().take(NEAR).take_while(is_line).count();
        let near = [&before[before.len() - earlier..], &text[..later]].concat();
        memchr::memchr_iter(text[0], &near).any(|at| is_in_a_word(&near[..at], &near[at..]))
    };
    let is_free = !text.get(len).is_some_and(u8::is_ascii_digit);
    let is_letter = is_in_a_word(before, text) || (is_free && is_among_others());
    is_letter.then(|| Escapes::of(len, meant, "escaped Windows-1252"))?
}

/// The one or two letters that open `text`, and the length of their escapes.
fn letters(text: &[u8]) -> Option<(String, usize)> {
    let (first, table) = (text[0], Encoding::WINDOWS_1252.byte_table()?);
    let (mut meant, mut len) = (String::new(), 0);
    while let Some((next, its_len)) = byte(&text[len..], first) {
        let is_few = meant.chars().count() < MOST_ACCENTS_IN_A_ROW;
        meant.push(table[usize::from(next)].filter(|letter| is_few && letter.is_alphabetic())?);
        len += its_len;
    }
    let is_upper_hex = first == b'\\' || !text[..len].iter().any(u8::is_ascii_lowercase);
    (len > 0 && is_upper_hex).then_some((meant, len))
}

/// Whether the escaped letters that open `text` are part of a word, and not of a number or a key.
fn is_in_a_word(before: &[u8], text: &[u8]) -> bool {
    let Some((meant, len)) = letters(text) else { return false };
    let follows_an_escape =
        matches!(before, [.., b'%', _, _] | [.., b'\\', _] | [.., b'\\', b'x', _, _]);
    if follows_an_escape {
        return false;
    }
    let follows_a_letter = before.last().is_some_and(u8::is_ascii_alphabetic);
    let mut rest = text[len..].iter().take(NEAR).take_while(|byte| byte.is_ascii_alphanumeric());
    let is_lower_case = rest.clone().all(u8::is_ascii_lowercase);
    is_lower_case
        && match text[0] {
            // `id=E3f` is a value and `r=E9cit` a word: only a letter that is no hex digit tells.
            b'=' => {
                follows_a_letter
                    && meant.starts_with(char::is_lowercase)
                    && rest.any(|byte| *byte > b'f')
            }
            b'%' => follows_a_letter || rest.count() > 1,
            _ => follows_a_letter,
        }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fast_path_for_percents_agrees_with_the_full_one() {
        let edges = [0x25, 0x41, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xA8, 0xBF, 0xC3];
        for (lead, second, third) in (0x7F..=0xFF)
            .flat_map(|lead| edges.map(|second| edges.map(|third| (lead, second, third))))
            .flatten()
        {
            let text = format!("%{lead:02X}%{second:02x}%{third:02X}A9%20");
            if let Some(len) = plain_percents(text.as_bytes()) {
                let full = escapes(&[], text.as_bytes()).unwrap();
                assert_eq!((full.len, full.form), (len, PERCENT_ENCODING), "{text}");
                assert_eq!(full.meant.unwrap(), decode_percents(&text[..len]), "{text}");
            }
        }
        assert_eq!(plain_percents(b"%D0%9C%E7%81%AB_"), Some(15));
    }
}
