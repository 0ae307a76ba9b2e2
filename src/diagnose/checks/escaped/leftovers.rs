//! What a program's own notation leaves in data: Excel's `_x000D_`, Python's `b'...'`, and escapes
//! that lost their backslash.

use super::{Escapes, is_text, number};
use crate::diagnose::checks::context::CheckContext;
use crate::diagnose::file_type::FileType;
use crate::plausibility::cost;

/// A literal of bytes that is longer than this is not read.
const LONGEST_LITERAL: usize = 4 << 10;

/// Whether the file may hold leftovers. In a program or a manual they are the notation itself.
fn holds_values(context: &CheckContext<'_>) -> bool {
    context.facts.is_data()
        || matches!(context.facts.file_type(), FileType::Other | FileType::Prose | FileType::Html)
}

/// An escape such as `_x000D_`, by which Office writes a character that XML cannot hold there.
pub(super) fn office(context: &CheckContext<'_>, at: usize) -> Option<Escapes> {
    const LEN: usize = "_x0000_".len();
    let text = &context.text.as_bytes()[at..];
    let digits = text.strip_prefix(b"_x00").filter(|_| text.get(LEN - 1) == Some(&b'_'))?;
    let character = char::from_u32(number(digits, 2, 16)?).filter(|_| holds_values(context))?;
    let (meant, form) = match character {
        // The line end that it belongs to is there already.
        '\r' if matches!(text.get(LEN), Some(b'\n' | b'\r')) || text[LEN..].starts_with(b"\\n") => {
            (Some(String::new()), "Excel's escape for the CR of this line end")
        }
        // Any other control, a quote or a delimiter could break the record that it stands in.
        '\0'..='\x1F' | '"' | ',' | ';' | '\\' | '\x7F'..='\u{9F}' => {
            (None, "Excel's escape for a control character or a sign, which was not decoded")
        }
        _ => (Some(character.to_string()), "the escapes of Excel and SharePoint"),
    };
    Some(Escapes { len: LEN, meant: meant.map(Into::into), form })
}

/// A whole field such as `b'caf\xc3\xa9'`, which Python writes when it is given bytes for a string.
pub(super) fn python_bytes(context: &CheckContext<'_>, at: usize) -> Option<Escapes> {
    let is_edge = |next: Option<char>| next.is_none_or(|next| ",;\t|\"\n\r".contains(next));
    let inside = context.text[at..].strip_prefix("b'")?.as_bytes();
    if !is_edge(context.char_before(at))
        || !holds_values(context)
        || context.facts.file_type().is_sql()
    {
        return None;
    }
    // JSON has doubled each backslash.
    let backslash: &[u8] = if context.facts.file_type().is_json() { b"\\\\" } else { b"\\" };
    let (mut bytes, mut rest) = (Vec::new(), &inside[..inside.len().min(LONGEST_LITERAL)]);
    while !rest.starts_with(b"'") {
        let len = match rest.strip_prefix(backslash) {
            Some([b'x', digits @ ..]) => {
                bytes.push(number(digits, 2, 16).filter(|byte| *byte > 0x7F)? as u8);
                backslash.len() + 3
            }
            Some([b'\'', ..]) => {
                bytes.push(b'\'');
                backslash.len() + 1
            }
            // Other escapes of ASCII stay as they are, as everywhere.
            escaped => {
                let len = escaped.map_or(1, |_| backslash.len() + 1);
                bytes.extend(
                    rest.get(..len)
                        .filter(|plain| plain.iter().all(|byte| matches!(byte, b' '..=b'~')))?,
                );
                len
            }
        };
        rest = &rest[len..];
    }
    let len = "b''".len() + inside.len().min(LONGEST_LITERAL) - rest.len();
    let meant = String::from_utf8(bytes).ok().filter(|_| is_edge(context.char_at(at + len)))?;
    Some(Escapes {
        len,
        meant: Some(meant.into()),
        form: "the notation that Python prints for bytes",
    })
}

/// Escapes such as the `u00e9` of `cafu00e9` or the `xc3xa9` of `cafxc3xa9`, which are left when a
/// step such as PHP's `stripslashes` removes every backslash.
pub(super) fn without_backslash(context: &CheckContext<'_>, at: usize) -> Option<Escapes> {
    let (meant, len, count) = bare_escapes(&context.text.as_bytes()[at..])?;
    let word = context.run_around(at, char::is_alphanumeric);
    let is_marked = context.char_before(word.start).is_some_and(|last| "\\%_/+#$[".contains(last));
    if is_marked || at + len > word.end || !holds_values(context) {
        return None;
    }
    let (before, after) = (&context.text[word.start..at], &context.text[at + len..word.end]);
    let is_in_a_word = !(before.is_empty() && after.is_empty());
    let is_likely = match meant.chars().next()? {
        _ if count > 1 => true,
        // Without the letters after it, this is how `ubuntu2019` ends, or `menu2013`.
        '’' => !before.is_empty() && after.starts_with(char::is_alphabetic),
        '“' | '”' => true,
        '–' | '—' | '‘' | '…' => {
            before.is_empty() || after.starts_with(char::is_alphabetic)
        }
        letter => {
            is_in_a_word && letter < '\u{250}' && (letter.is_alphabetic() || letter == '\u{A0}')
        }
    };
    // A hash or an identifier has other digits, which no escape accounts for.
    let decoded = with_bare_escapes_decoded(&context.text[word.clone()]);
    let is_word = !decoded.contains(|next: char| next.is_ascii_digit());
    let is_better = || cost(&decoded) < cost(&context.text[word.clone()]);
    (is_likely && is_word && is_better())
        .then(|| Escapes::of(len, meant, "escapes that lost their backslash"))?
}

/// The text of the bare escapes that open `text`, their length and their number.
fn bare_escapes(text: &[u8]) -> Option<(String, usize, usize)> {
    let (letter, width) = match text.first()? {
        b'u' => (b'u', 5),
        b'x' => (b'x', 3),
        _ => return None,
    };
    let value = |escape: &[u8]| number(escape.strip_prefix(&[letter])?, width - 1, 16);
    let values = text.chunks(width).map_while(value).take_while(|value| *value > 0x7F);
    let (meant, count): (String, usize) = if letter == b'u' {
        let decoded = char::decode_utf16(values.map(|unit| unit as u16)).map_while(Result::ok);
        let meant: String = decoded.take_while(|next| is_text(*next)).collect();
        let count = meant.encode_utf16().count();
        (meant, count)
    } else {
        let bytes: Vec<u8> = values.map(|byte| byte as u8).collect();
        let meant = bytes.utf8_chunks().next()?.valid();
        (meant.to_owned(), meant.len())
    };
    (count > 0 && meant.chars().all(is_text)).then_some((meant, count * width, count))
}

fn with_bare_escapes_decoded(mut word: &str) -> String {
    let mut decoded = String::new();
    while let Some(next) = word.chars().next() {
        let (meant, len, _) =
            bare_escapes(word.as_bytes()).unwrap_or((next.into(), next.len_utf8(), 0));
        decoded += &meant;
        word = &word[len..];
    }
    decoded
}
