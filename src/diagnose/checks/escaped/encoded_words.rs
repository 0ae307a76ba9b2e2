//! The encoded words of mail headers, as RFC 2047 has them: `=?UTF-8?Q?caf=C3=A9?=`.
//!
//! A long value is written as several words, often on folded lines. The white space between two of
//! them is no part of the text, and many writers cut between the bytes of one character. So a run
//! of words is decoded as a whole, or not at all.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::{Escapes, number};
use crate::codec::Encoding;
use crate::diagnose::file_type::starts_with_any_case;

/// RFC 2047 allows 75 bytes, and many writers overstep that.
const LONGEST_WORD: usize = 1024;
/// The headers that hold addresses, in which some signs have a meaning unless they are quoted.
const ADDRESS_HEADERS: [&str; 6] = ["from:", "to:", "cc:", "bcc:", "reply-to:", "sender:"];
const ADDRESS_SIGNS: [char; 11] = [',', ';', ':', '<', '>', '@', '(', ')', '[', ']', '"'];

struct Word {
    encoding: Encoding,
    bytes: Vec<u8>,
    /// How long it is as it is written.
    len: usize,
}

/// The run of words that starts at `at`.
pub(super) fn run(text: &str, at: usize) -> Option<Escapes> {
    let bytes = text.as_bytes();
    let first = word(&bytes[at..])?;
    let (mut end, mut words) = (at + first.len, vec![first]);
    while let gap = gap(&bytes[end..])
        && let Some(next) = word(&bytes[end + gap..])
    {
        end += gap + next.len;
        words.push(next);
    }
    let Some(mut meant) = decode(&words) else {
        let form = "a run of encoded words whose bytes are cut short, or are not in the encoding that it names";
        return Some(Escapes { len: end - at, meant: None, form });
    };
    if meant.contains(ADDRESS_SIGNS) && is_an_unquoted_name(&text[..at]) {
        meant = format!("\"{}\"", meant.replace('\\', "\\\\").replace('"', "\\\""));
    }
    Some(Escapes {
        len: end - at,
        meant: Some(meant.into()),
        form: "the encoded words of a mail header",
    })
}

/// The length of the white space that opens `text`, with at most one fold in it.
fn gap(text: &[u8]) -> usize {
    let blanks = |text: &[u8]| text.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    let first = blanks(text);
    let line_end = match text[first..] {
        [b'\r', b'\n', b' ' | b'\t', ..] => 2,
        [b'\n', b' ' | b'\t', ..] => 1,
        _ => 0,
    };
    first + line_end + blanks(&text[first + line_end..])
}

/// The text of some words, unless it has faults or controls. A word that does not decode by itself
/// is joined to the next.
fn decode(words: &[Word]) -> Option<String> {
    let (mut meant, mut pending) = (String::new(), Vec::new());
    for word in words {
        pending.extend(&word.bytes);
        if word.encoding.units(&pending).all(|unit| unit.fault().is_none()) {
            meant += &word.encoding.decode_lossy(&std::mem::take(&mut pending));
        }
    }
    (pending.is_empty() && !meant.contains(|next: char| next.is_control() && next != '\t'))
        .then_some(meant)
}

/// Whether what follows `before` is in an address header, and outside its quotes and comments.
fn is_an_unquoted_name(before: &str) -> bool {
    let before = &before[before.ceil_char_boundary(before.len().saturating_sub(LONGEST_WORD))..];
    let mut starts = before.rmatch_indices('\n').map(|(at, _)| at + 1);
    let header = &before[starts.find(|at| !before[*at..].starts_with([' ', '\t'])).unwrap_or(0)..];
    ADDRESS_HEADERS.iter().any(|name| starts_with_any_case(header, name))
        && header.matches('"').count().is_multiple_of(2)
        && header.matches('(').count() == header.matches(')').count()
}

fn word(text: &[u8]) -> Option<Word> {
    let inner = text[..text.len().min(LONGEST_WORD)].strip_prefix(b"=?")?;
    let mut parts = inner.splitn(4, |byte| *byte == b'?');
    let (label, method, payload) = (parts.next()?, parts.next()?, parts.next()?);
    parts
        .next()
        .filter(|rest| rest.starts_with(b"=") && payload.iter().all(u8::is_ascii_graphic))?;
    let bytes = match method {
        b"B" | b"b" => {
            STANDARD_NO_PAD.decode(str::from_utf8(payload).ok()?.trim_end_matches('=')).ok()?
        }
        b"Q" | b"q" => unquoted(payload)?,
        _ => return None,
    };
    // RFC 2231 lets a language follow the name. Mail readers take the names as browsers do.
    let name = label.split(|byte| *byte == b'*').next()?;
    let web = encoding_rs::Encoding::for_label_no_replacement(name)?;
    let encoding = Encoding::all().find(|known| known.label().eq_ignore_ascii_case(web.name()))?;
    Some(Word { encoding, bytes, len: "=???=?".len() + label.len() + method.len() + payload.len() })
}

fn unquoted(mut payload: &[u8]) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    while let [first, rest @ ..] = payload {
        let (byte, len) = match first {
            b'=' => (number(rest, 2, 16)? as u8, 2),
            b'_' => (b' ', 0),
            _ => (*first, 0),
        };
        bytes.push(byte);
        payload = &rest[len..];
    }
    Some(bytes)
}
