//! Escapes that each stand for a code point or half of one: `\u00e9`, `<U+00E9>` and `&eacute;`.

use super::{Escapes, is_text, number};
use crate::codec::{Encoding, surrogate};

pub(super) const BYTES_AS_CHARACTERS: &str =
    "escapes of its UTF-8 bytes, each taken for a character";
/// The longest name of an HTML character reference, with its `&` and its `;`.
const LONGEST_REFERENCE: usize = 33;

/// Python carries a byte that it cannot decode as this plus the byte.
const SURROGATE_ESCAPE: u32 = surrogate::LOW;

/// The value of the escape that opens `text`, and its length.
fn escape(text: &[u8]) -> Option<(u32, usize)> {
    let closed = |start: usize, closer: u8| {
        let len = text[start..].iter().take(9).position(|byte| *byte == closer)?;
        Some((number(&text[start..], len, 16)?, start + len + 1))
    };
    match text {
        [b'\\', b'u', b'{', ..] => closed(3, b'}'),
        [b'<', b'U', b'+', ..] => closed(3, b'>'),
        [b'\\' | b'%', b'u', digits @ ..] => Some((number(digits, 4, 16)?, 6)),
        [b'\\', b'U', digits @ ..] => Some((number(digits, 8, 16)?, 10)),
        _ => None,
    }
}

/// The value of the numeric character reference that opens `text`, and its length.
pub(super) fn numeric_reference(text: &[u8]) -> Option<(u32, usize)> {
    let (start, radix) = match text {
        [b'&', b'#', b'x' | b'X', ..] => (3, 16),
        [b'&', b'#', ..] => (2, 10),
        _ => return None,
    };
    let len = text[start..].iter().take(9).position(|byte| *byte == b';')?;
    Some((number(&text[start..], len, radix)?, start + len + 1))
}

/// The run of escapes such as `\u00e9` that opens `text`.
pub(super) fn escapes(text: &[u8]) -> Option<Escapes> {
    as_bytes(text, escape).or_else(|| as_characters(text, |rest| character(rest, escape), "Unicode escapes")).or_else(|| {
        let (value, len) = escape(text)?;
        let form = match value {
            0xDC80..=0xDCFF => "a byte that Python could not decode, carried as half a surrogate pair",
            0xD800..=0xDFFF => "half of a surrogate pair; the string was probably cut in the middle of an emoji",
            _ => return None,
        };
        Some(Escapes { len, meant: None, form })
    })
}

/// The run of HTML character references that opens `text`.
pub(super) fn references(text: &[u8]) -> Option<Escapes> {
    const AMPERSAND: &[u8] = b"&amp;";
    if let Some(rest) = text.strip_prefix(AMPERSAND) {
        let reference = rest.iter().take(LONGEST_REFERENCE).position(|byte| *byte == b';')?;
        let once = references(&[b"&", &rest[..=reference]].concat())?;
        let form = "HTML character references, escaped twice";
        return Some(Escapes { len: once.len + AMPERSAND.len() - 1, form, ..once });
    }
    let reference = |rest: &[u8]| match numeric_reference(rest) {
        // HTML reads these as Windows-1252, since that is what their writers meant.
        Some((value @ 0x80..=0x9F, len)) => {
            Some((Encoding::WINDOWS_1252.byte_table()?[value as usize]?, len))
        }
        Some(_) => character(rest, numeric_reference),
        None => named_reference(rest),
    };
    as_bytes(text, numeric_reference)
        .or_else(|| as_characters(text, reference, "HTML character references"))
}

fn named_reference(text: &[u8]) -> Option<(char, usize)> {
    let name = text.strip_prefix(b"&")?.iter().take(LONGEST_REFERENCE);
    let len = name.take_while(|byte| byte.is_ascii_alphanumeric()).count() + 2;
    let reference = text.get(..len).filter(|reference| reference.ends_with(b";"))?;
    let mut meant = str::from_utf8(htmlize::ENTITIES.get(reference)?).ok()?.chars();
    meant.next().filter(|_| meant.next().is_none()).map(|only| (only, len))
}

type Reader = fn(&[u8]) -> Option<(u32, usize)>;

/// The character that opens `text`, in one escape or in a surrogate pair of two.
fn character(text: &[u8], read: Reader) -> Option<(char, usize)> {
    let (first, len) = read(text)?;
    char::from_u32(first).map(|whole| (whole, len)).or_else(|| {
        let (second, its_len) = read(&text[len..])?;
        Some((char::from_u32(surrogate::join(first, second)?)?, len + its_len))
    })
}

fn as_characters(
    text: &[u8],
    read: impl Fn(&[u8]) -> Option<(char, usize)>,
    form: &'static str,
) -> Option<Escapes> {
    let (mut meant, mut len) = (String::new(), 0);
    while let Some((next, its_len)) = read(&text[len..]).filter(|(next, _)| is_text(*next)) {
        meant.push(next);
        len += its_len;
    }
    Escapes::of(len, meant, form)
}

/// A run in which each escape is really one byte of UTF-8.
fn as_bytes(text: &[u8], read: Reader) -> Option<Escapes> {
    let base = if read(text)?.0 >= SURROGATE_ESCAPE { SURROGATE_ESCAPE } else { 0 };
    let (mut bytes, mut ends) = (Vec::new(), vec![0]);
    let byte = |rest| {
        let (value, len) = read(rest)?;
        Some((u8::try_from(value.checked_sub(base)?).ok().filter(|byte| !byte.is_ascii())?, len))
    };
    // One character at a time, so that a run which is not UTF-8 is not read again from each escape.
    let mut sound = 0;
    while let Some((next, len)) = byte(&text[ends[bytes.len()]..]) {
        ends.push(ends[bytes.len()] + len);
        bytes.push(next);
        match str::from_utf8(&bytes[sound..]) {
            Ok(whole) if whole.chars().all(is_text) && is_likely(whole, base) => {
                sound = bytes.len();
            }
            Err(error) if error.error_len().is_none() => {}
            _ => break,
        }
    }
    let form = if base == 0 {
        BYTES_AS_CHARACTERS
    } else {
        "Python's escapes for bytes that it could not decode"
    };
    Escapes::of(ends[sound], String::from_utf8_lossy(&bytes[..sound]).into_owned(), form)
}

/// Whether escapes of Latin-1 characters are more likely the bytes of `whole`. A capital or ß
/// before a no-break space or a closing guillemet is sound text, though it is also UTF-8.
fn is_likely(whole: &str, base: u32) -> bool {
    base != 0
        || !matches!(
            whole.as_bytes(),
            [0xC6..=0xCD | 0xD2..=0xD6 | 0xDA..=0xDF, 0xA0 | 0xAB | 0xAD | 0xAE | 0xBB]
        )
}
