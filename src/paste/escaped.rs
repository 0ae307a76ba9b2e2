//! String literals, with the backslash escapes that C, Python, Rust and JavaScript share.

use super::error::{Parsed, at};
use super::{Content, Reading, hex_pair, push_joining};
use crate::codec::Encoding;

/// What may stand before the opening quote.
const PREFIXES: [&str; 6] = ["b", "B", "u", "u8", "$", "E"];

/// What one character or escape stands for.
enum Item {
    Byte(u8),
    /// From `\u` and its kin.
    Named(u32),
    Literal(char),
}

/// Whether the text is a literal beyond doubt: it has an escape, or a prefix such as `b'`.
pub(super) fn fits(text: &str) -> bool {
    text.contains('\\') || quoted(text).is_some_and(|(prefix, _)| !prefix.is_empty())
}

pub(super) fn is_quoted(text: &str) -> bool {
    quoted(text).is_some()
}

/// The prefix and the body of a quoted literal.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let text = text.trim();
    let text =
        text.strip_prefix("bytearray(").and_then(|call| call.strip_suffix(')')).unwrap_or(text);
    let (prefix, rest) = text.split_at(text.find(['"', '\''])?);
    let body = rest[1..].strip_suffix(&rest[..1])?;
    (prefix.is_empty() || PREFIXES.contains(&prefix)).then_some((prefix, body))
}

pub(super) fn parse(text: &str) -> Parsed<'_, Reading> {
    let mut rest = quoted(text).map_or(text.trim_matches(['\n', '\r']), |(_, body)| body);
    // Escapes written one by one, `\xC3 \xA9`, are a list, and the spaces are not bytes.
    let is_list = !is_quoted(text)
        && rest.split_whitespace().all(|word| word.len() == 4 && word.starts_with("\\x"));
    let mut items = Vec::new();
    while let Some(first) = rest.chars().next() {
        let (item, len) =
            if first == '\\' { escape(rest)? } else { (Item::Literal(first), first.len_utf8()) };
        items.extend((!(is_list && first.is_whitespace())).then_some(item));
        rest = &rest[len..];
    }
    let has = |test: fn(&Item) -> bool| items.iter().any(test);
    let is_text =
        has(|item| matches!(item, Item::Named(_))) && !has(|item| matches!(item, Item::Byte(_)));
    let (mut values, mut bytes) = (Vec::new(), Vec::new());
    let flush = |values: &mut Vec<u32>, bytes: &mut Vec<u8>| {
        bytes.extend(values.drain(..).filter_map(|value| Encoding::UTF_8.spell(value)).flatten());
    };
    for item in items {
        match item {
            Item::Named(value) => push_joining(&mut values, value),
            Item::Literal(character) => values.push(character.into()),
            Item::Byte(byte) => {
                flush(&mut values, &mut bytes);
                bytes.push(byte);
            }
        }
    }
    if is_text {
        return Ok(Reading {
            content: Content::CodePoints(values),
            how: "from \\u escapes".to_owned(),
        });
    }
    flush(&mut values, &mut bytes);
    Ok(Reading::bytes(bytes, "from a string literal"))
}

/// The escape that opens `text`, and its length.
fn escape(text: &str) -> Parsed<'_, (Item, usize)> {
    let mut after = text[1..].chars();
    let letter = after.next().ok_or_else(|| at(text, "the text ends in a backslash"))?;
    let rest = after.as_str();
    let named = |digits: Option<&str>, len| {
        let digits = digits.filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()));
        let value = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        let value = value.filter(|value| *value <= 0x7FFF_FFFF);
        value
            .map(|value| (Item::Named(value), len))
            .ok_or_else(|| at(text, format!("\\{letter} lacks the hex digits of a code point")))
    };
    let control = match letter {
        'u' | 'x' if rest.starts_with('{') => {
            let digits = rest[1..].split_once('}').map(|(digits, _)| digits);
            return named(digits, digits.map_or(0, str::len) + 4);
        }
        'u' => return named(rest.get(..4), 6),
        'U' => return named(rest.get(..8), 10),
        'x' => {
            return Ok((
                Item::Byte(hex_pair(rest).ok_or_else(|| at(text, "\\x takes two hex digits"))?),
                4,
            ));
        }
        '0'..='7' => {
            let len =
                text[1..].bytes().take(3).take_while(|digit| matches!(digit, b'0'..=b'7')).count();
            let byte = u8::from_str_radix(&text[1..=len], 8)
                .map_err(|_| at(text, "an octal escape ends at \\377"))?;
            return Ok((Item::Byte(byte), 1 + len));
        }
        '\\' | '\'' | '"' | '/' | '?' | ' ' => letter,
        _ => control(letter).ok_or_else(|| at(text, format!("\\{letter} is no escape")))?,
    };
    Ok((Item::Literal(control), 2))
}

/// The control that a backslash and `letter` stand for.
pub(super) const fn control(letter: char) -> Option<char> {
    Some(match letter {
        '0' => '\0',
        'a' => '\x07',
        'b' => '\x08',
        't' => '\t',
        'n' => '\n',
        'v' => '\x0B',
        'f' => '\x0C',
        'r' => '\r',
        'e' => '\x1B',
        _ => return None,
    })
}
