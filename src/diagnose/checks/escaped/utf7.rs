//! Runs of UTF-7 within a text that is otherwise in another encoding.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::{Escapes, is_text};
use crate::diagnose::checks::thresholds::{LONGEST_WORD_BEFORE_UTF_7, UTF_7_GAIN};
use crate::plausibility::cost;

/// The most digits of a run that are read.
const LONGEST_RUN: usize = 1024;
/// How much of a run of UTF-7, and of the word before it, is given to the language model.
const PRICED: usize = 48;

/// A run of UTF-7 such as `+AOQ-`, or of its IMAP form such as `&AOQ-`.
pub(super) fn run(before: &[u8], text: &[u8]) -> Option<Escapes> {
    let is_imap = text[0] == b'&';
    let slash = if is_imap { b',' } else { b'/' };
    let is_digit = |byte: &&u8| byte.is_ascii_alphanumeric() || [b'+', slash].contains(byte);
    let word =
        &before[before.len() - before.iter().rev().take(PRICED).take_while(is_digit).count()..];
    if word.len() > LONGEST_WORD_BEFORE_UTF_7 {
        return None;
    }
    let digits = &text[1..=text[1..].iter().take(LONGEST_RUN).take_while(is_digit).count()];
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
    let is_no_accident = meant.chars().all(is_common)
        || (is_closed && digits.iter().any(|digit| !digit.is_ascii_lowercase()));
    if !is_no_accident || !meant.chars().all(|next| is_text(next) || matches!(next, ' '..='~')) {
        return None;
    }
    let len = 1 + digits.len() + usize::from(is_closed);
    let (word, raw) =
        (String::from_utf8_lossy(word), String::from_utf8_lossy(&text[..len.min(PRICED)]));
    let opening: String = meant.chars().take(PRICED * 3 / 8).collect();
    let is_better = cost(&format!("{word}{opening}")) + UTF_7_GAIN < cost(&format!("{word}{raw}"));
    is_better.then(|| Escapes::of(len, meant, if is_imap { "IMAP's UTF-7" } else { "UTF-7" }))?
}
