//! The forms that mail keeps text in: UTF-7, and the encoded words of headers.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::{Escapes, is_text, number};
use crate::codec::Encoding;
use crate::plausibility::cost;

/// RFC 2047 allows 75 bytes, and many writers overstep that.
const LONGEST_WORD: usize = 1024;
/// How much of a run of UTF-7, and of the word before it, is priced.
const PRICED: usize = 48;
/// The bits that decoding must save, since a plus before letters is common.
const MARGIN: f32 = 6.0;

/// A run of UTF-7 such as `+AOQ-`, or of its IMAP form such as `&AOQ-`.
pub(super) fn utf7(before: &[u8], text: &[u8]) -> Option<Escapes> {
    let is_imap = text[0] == b'&';
    let slash = if is_imap { b',' } else { b'/' };
    let is_digit = |byte: &&u8| byte.is_ascii_alphanumeric() || [b'+', slash].contains(byte);
    let word =
        &before[before.len() - before.iter().rev().take(PRICED).take_while(is_digit).count()..];
    // A long word before the plus is itself base64.
    if word.len() > PRICED / 2 {
        return None;
    }
    let digits = &text[1..=text[1..].iter().take(LONGEST_WORD).take_while(is_digit).count()];
    let is_closed = text.get(1 + digits.len()) == Some(&b'-');
    // Whole 16-bit units take 3, 6 or 8 digits.
    if !matches!(digits.len() % 8, 0 | 3 | 6) || (is_imap && !is_closed) {
        return None;
    }
    let standard: Vec<u8> =
        digits.iter().map(|&digit| if digit == b',' { b'/' } else { digit }).collect();
    let bytes = STANDARD_NO_PAD.decode(standard).ok()?;
    let units = bytes.as_chunks().0.iter().copied().map(u16::from_be_bytes);
    let meant: String = char::decode_utf16(units).collect::<Result<_, _>>().ok()?;
    // Three or six letters spell some ideograph or other by chance, as in Ctrl+Ins.
    let is_common = |next: char| matches!(next, ' '..='\u{17F}' | '\u{2010}'..='\u{20AC}');
    let is_telling = meant.chars().all(is_common)
        || (is_closed && digits.iter().any(|digit| !digit.is_ascii_lowercase()));
    if !is_telling || !meant.chars().all(|next| is_text(next) || matches!(next, ' '..='~')) {
        return None;
    }
    let len = 1 + digits.len() + usize::from(is_closed);
    let (word, raw) =
        (String::from_utf8_lossy(word), String::from_utf8_lossy(&text[..len.min(PRICED)]));
    let opening: String = meant.chars().take(PRICED * 3 / 8).collect();
    let is_better = cost(&format!("{word}{opening}")) + MARGIN < cost(&format!("{word}{raw}"));
    is_better.then(|| Escapes::of(len, meant, if is_imap { "IMAP's UTF-7" } else { "UTF-7" }))?
}

/// A run of words such as `=?UTF-8?Q?caf=C3=A9?=`. The spaces between two are no part of the text.
pub(super) fn encoded_words(text: &[u8]) -> Option<Escapes> {
    let (encoding, mut bytes, mut len) = encoded_word(text)?;
    loop {
        let gap = text[len..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        match encoded_word(&text[len + gap..]) {
            Some((same, more, its_len)) if same == encoding => {
                bytes.extend(more);
                len += gap + its_len;
            }
            _ => break,
        }
    }
    let meant = encoding.decode_lossy(&bytes);
    let is_sound =
        !meant.contains(|next: char| next.is_control() || next == char::REPLACEMENT_CHARACTER);
    is_sound.then(|| Escapes::of(len, meant, "the encoded words of a mail header"))?
}

fn encoded_word(text: &[u8]) -> Option<(Encoding, Vec<u8>, usize)> {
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
    let web = encoding_rs::Encoding::for_label_no_replacement(label)?;
    let encoding = Encoding::all().find(|known| known.label().eq_ignore_ascii_case(web.name()))?;
    Some((encoding, bytes, "=???=?".len() + label.len() + method.len() + payload.len()))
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
