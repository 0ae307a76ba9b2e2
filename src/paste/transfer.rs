//! The encodings that URLs and mail wrap bytes in.

use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use base64::{Engine, alphabet};

use super::error::{Parsed, at};
use super::{Form, Reading, hex_pair};

/// Percent wins over quoted-printable, since a URL's query has both signs.
pub(super) fn recognise(text: &str) -> Option<(Form, Option<Form>)> {
    let has = |sign| text.split(sign).skip(1).any(|rest| hex_pair(rest).is_some());
    match (has('%'), has('=') && !text.contains(['{', '['])) {
        (true, both) => Some((Form::Percent, both.then_some(Form::QuotedPrintable))),
        (false, true) => Some((Form::QuotedPrintable, None)),
        (false, false) => None,
    }
}

pub(super) fn percent(text: &str) -> Parsed<'_, Reading> {
    Ok(Reading::bytes(unescape(text, '%')?, "as percent-encoding"))
}

pub(super) fn quoted_printable(text: &str) -> Parsed<'_, Reading> {
    Ok(Reading::bytes(unescape(text, '=')?, "as quoted-printable"))
}

fn unescape(text: &str, sign: char) -> Parsed<'_, Vec<u8>> {
    let (mut rest, mut bytes) = (text.trim_matches(['\n', '\r']), Vec::new());
    while let Some((plain, after)) = rest.split_once(sign) {
        bytes.extend(plain.bytes());
        let soft_break = after
            .strip_prefix("\r\n")
            .or(after.strip_prefix('\n'))
            .or(after.is_empty().then_some(after));
        rest = match (hex_pair(after), soft_break) {
            (Some(byte), _) => {
                bytes.push(byte);
                &after[2..]
            }
            (None, Some(next_line)) if sign == '=' => next_line,
            _ => return Err(at(&rest[plain.len()..], format!("{sign} takes two hex digits"))),
        };
    }
    bytes.extend(rest.bytes());
    Ok(bytes)
}

/// Either alphabet, padded or not, on any number of lines.
pub(super) fn base64(text: &str) -> Parsed<'_, Reading> {
    let body = text.trim().trim_end_matches('=');
    let mut digits = String::new();
    for (index, digit) in body.char_indices().filter(|(_, digit)| !digit.is_whitespace()) {
        digits.push(match digit {
            '-' => '+',
            '_' => '/',
            'A'..='Z' | 'a'..='z' | '0'..='9' | '+' | '/' => digit,
            _ => return Err(at(&body[index..], format!("\"{digit}\" is no base64 digit"))),
        });
    }
    let lenient =
        GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent);
    let bytes = GeneralPurpose::new(&alphabet::STANDARD, lenient).decode(digits);
    let bytes =
        bytes.map_err(|_| at(&body[body.len()..], "the base64 ends in the middle of a byte"))?;
    Ok(Reading::bytes(bytes, "as base64"))
}
