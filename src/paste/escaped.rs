//! String literals, with the backslash escapes that C, Python, Rust and JavaScript share.
//!
//! R, less and Vim show a byte as `<c3>` instead, and R a code point as `<U+00E9>`.

use super::error::{Parsed, at};
use super::{Content, Reading, hex_pair, push_joining, spell};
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
    has_backslash_escapes(text) || has_angle_escapes(text)
}

fn has_backslash_escapes(text: &str) -> bool {
    text.contains('\\') || quoted(text).is_some_and(|(prefix, _)| !prefix.is_empty())
}

/// Every `<` must open an escape, so that the tags of `<dd>text</dd>` stay text.
fn has_angle_escapes(text: &str) -> bool {
    !has_backslash_escapes(text)
        && text.contains('<')
        && text.match_indices('<').all(|(index, _)| angle_escape(&text[index..]).is_some())
}

/// The `<c3>` or `<U+00E9>` that opens `text`, and its length.
fn angle_escape(text: &str) -> Option<(Item, usize)> {
    let (inside, _) = text.strip_prefix('<')?.split_once('>')?;
    let item = match inside.strip_prefix("U+") {
        Some(digits) => Item::Named(code_point(digits)?),
        None => Item::Byte(hex_pair(inside).filter(|_| inside.len() == 2)?),
    };
    Some((item, inside.len() + 2))
}

fn code_point(digits: &str) -> Option<u32> {
    let value = u32::from_str_radix(digits, 16).ok()?;
    (!digits.starts_with('+') && value <= 0x7FFF_FFFF).then_some(value)
}

/// Whether the text is a literal with a prefix such as `b'`, and so cannot be a quoted message.
pub(super) fn is_one_literal(text: &str) -> bool {
    quoted(text).is_some_and(|(prefix, _)| !prefix.is_empty())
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
    let in_angles = has_angle_escapes(text);
    let opener = if in_angles { "<" } else { "\\x" };
    let is_list = !is_quoted(text)
        && rest.split_whitespace().all(|word| word.len() == 4 && word.starts_with(opener));
    let mut items = Vec::new();
    while let Some(first) = rest.chars().next() {
        let (item, len) = match first {
            '\\' => escape(rest)?,
            '<' if in_angles && let Some(escape) = angle_escape(rest) => escape,
            _ => (Item::Literal(first), first.len_utf8()),
        };
        items.extend((!(is_list && first.is_whitespace())).then_some(item));
        rest = &rest[len..];
    }
    let has = |test: fn(&Item) -> bool| items.iter().any(test);
    let is_text =
        has(|item| matches!(item, Item::Named(_))) && !has(|item| matches!(item, Item::Byte(_)));
    let (mut values, mut bytes) = (Vec::new(), Vec::new());
    let flush = |values: &mut Vec<u32>, bytes: &mut Vec<u8>| {
        let spelt = spell(&std::mem::take(values), Encoding::UTF_8);
        spelt.map(|spelt| bytes.extend(spelt)).map_err(|problem| at(text, problem))
    };
    for item in items {
        match item {
            Item::Named(value) => push_joining(&mut values, value),
            Item::Literal(character) => values.push(character.into()),
            Item::Byte(byte) => {
                flush(&mut values, &mut bytes)?;
                bytes.push(byte);
            }
        }
    }
    if is_text {
        let how = if in_angles { "from code points" } else { "from \\u escapes" };
        return Ok(Reading { content: Content::CodePoints(values), how: how.to_owned() });
    }
    flush(&mut values, &mut bytes)?;
    let how = if in_angles { "from hex in angle brackets" } else { "from a string literal" };
    Ok(Reading::bytes(bytes, how))
}

/// The escape that opens `text`, and its length.
fn escape(text: &str) -> Parsed<'_, (Item, usize)> {
    let mut after = text[1..].chars();
    let letter = after.next().ok_or_else(|| at(text, "the text ends in a backslash"))?;
    let rest = after.as_str();
    let named = |digits: Option<&str>, len| {
        digits
            .and_then(code_point)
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
