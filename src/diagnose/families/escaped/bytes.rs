//! Escapes that each stand for a byte: `%C3%A9`, `=C3=A9`, `\xc3\xa9` and `\303\251`.

use super::{Escapes, is_text, number};
use crate::codec::Encoding;

/// The byte that opens `text` and the length of its escape, if that starts like `first`.
fn byte(text: &[u8], first: u8) -> Option<(u8, usize)> {
    let (value, len) = match *text {
        [opener, ..] if opener != first => return None,
        [b'\\', b'x', ..] => (number(&text[2..], 2, 16)?, 4),
        [b'\\', ..] => (number(&text[1..], 3, 8)?, 4),
        [b'=', b'a'..=b'f', ..] | [b'=', _, b'a'..=b'f', ..] => return None,
        _ => (number(text.get(1..)?, 2, 16)?, 3),
    };
    Some((u8::try_from(value).ok().filter(|byte| !byte.is_ascii())?, len))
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
fn character(text: &[u8], first: u8) -> Option<(char, usize)> {
    let (lead, mut len) = byte(text, first)?;
    let mut bytes = [lead, 0, 0, 0];
    let sequence = bytes.get_mut(..lead.leading_ones() as usize)?;
    for slot in &mut sequence[1..] {
        len += if first == b'=' { soft_break(&text[len..]) } else { 0 };
        let (next, its_len) = byte(&text[len..], first)?;
        (*slot, len) = (next, len + its_len);
    }
    Some((str::from_utf8(sequence).ok()?.chars().next().filter(|found| is_text(*found))?, len))
}

pub(super) fn escapes(before: &[u8], text: &[u8]) -> Option<Escapes> {
    let first = text[0];
    let (mut meant, mut len) = (String::new(), 0);
    loop {
        let gap = if first == b'=' && len > 0 { soft_break(&text[len..]) } else { 0 };
        let Some((next, its_len)) = character(&text[len + gap..], first) else { break };
        meant.push(next);
        len += gap + its_len;
    }
    let form = match text {
        [b'%', ..] => "percent-encoding",
        [b'=', ..] => "quoted-printable",
        [_, b'x', ..] => "hexadecimal escapes",
        _ => "octal escapes",
    };
    Escapes::of(len, meant, form).or_else(|| western_letter(before, text))
}

/// An accented letter of Windows-1252 within a word, as in `r=E9servation`.
///
/// Without UTF-8's redundancy there is little to go on, and `100%Effective` or `key=ED25519` must
/// not count. So it needs a lower-case letter after it, or a word before it and no digit after.
fn western_letter(before: &[u8], text: &[u8]) -> Option<Escapes> {
    let (first, table) = (text[0], Encoding::WINDOWS_1252.byte_table()?);
    let (mut meant, mut len) = (String::new(), 0);
    while let Some((next, its_len)) = byte(&text[len..], first) {
        meant.push(table[usize::from(next)].filter(|letter| letter.is_alphabetic())?);
        len += its_len;
    }
    let is_upper_hex = first == b'\\' || !text[..len].iter().any(u8::is_ascii_lowercase);
    let follows_word = matches!(before, [.., b'A'..=b'Z' | b'a'..=b'z']);
    let is_in_word = match text.get(len) {
        // `id=E3f1` is a value, and `r=E9cit` a word: only the rest of the token tells.
        Some(b'a'..=b'z') => {
            let mut rest = text[len..].iter().take_while(|byte| byte.is_ascii_alphanumeric());
            rest.clone().take(32).all(u8::is_ascii_lowercase)
                && (first != b'='
                    || rest.any(|byte| *byte > b'f') && meant.starts_with(char::is_lowercase))
        }
        next => {
            first != b'='
                && follows_word
                && !next.is_some_and(|next| next.is_ascii_alphanumeric() || *next == first)
        }
    };
    let is_word =
        is_in_word && is_upper_hex && meant.chars().count() <= 2 && (follows_word || first == b'%');
    is_word.then(|| Escapes::of(len, meant, "escaped Windows-1252"))?
}
