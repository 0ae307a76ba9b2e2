//! The escapes with which messages quote bytes and characters.
//!
//! Unlike a string literal given to `--bytes`, a quotation may be cut short, and a log may have
//! doubled its backslashes. So nothing here is an error: what is no escape stays as it is.

use std::borrow::Cow;
use std::sync::LazyLock;

use regex_lite::Regex;
use unicode_normalization::UnicodeNormalization;

use crate::codec::surrogate;

/// The groups are, in order: a byte in hex, a byte in octal, a code point in hex, one in decimal,
/// and a control by its letter.
static ESCAPE: LazyLock<Regex> = LazyLock::new(|| {
    let groups = [
        r"(\\+x[[:xdigit:]]{2}|\\+x\{[[:xdigit:]]{2}\}|<[89a-fA-F][[:xdigit:]]>)",
        r"(\\+[0-3][0-7]{2})",
        concat!(
            r"(\\+u[[:xdigit:]]{4}|\\+U00[[:xdigit:]]{6}|\\+[ux]\{[[:xdigit:]]{1,6}\}",
            r"|<?\bU\+[[:xdigit:]]{4,6}>?|<(?:feff|200[b-f])>|&#x[[:xdigit:]]{1,6};)"
        ),
        r"(&#\d{1,7};)",
        r"(\\+[rt0]\b|\^[M@])",
    ];
    Regex::new(&groups.join("|")).expect("a fixed pattern")
});

/// What one character or escape of a quotation stands for.
#[derive(Clone, Copy)]
enum Item {
    Byte(u8),
    Value(u32),
}

fn items(quoted: &str) -> Vec<Item> {
    let (mut items, mut end) = (Vec::new(), 0);
    let literal =
        |text: &str| text.chars().map(|next| Item::Value(next.into())).collect::<Vec<_>>();
    for captures in ESCAPE.captures_iter(quoted) {
        let Some((group, escape)) = (1..=5).find_map(|group| Some((group, captures.get(group)?)))
        else {
            continue;
        };
        let number = |radix| {
            let digits: String = escape.as_str().chars().filter(char::is_ascii_hexdigit).collect();
            u32::from_str_radix(&digits, radix).unwrap_or_default()
        };
        items.extend(literal(&quoted[end..escape.start()]));
        items.push(match group {
            1 => Item::Byte(number(16) as u8),
            2 => Item::Byte(number(8) as u8),
            3 => Item::Value(number(16)),
            4 => Item::Value(number(10)),
            _ if escape.as_str().ends_with(['r', 'M']) => Item::Byte(b'\r'),
            _ if escape.as_str().ends_with('t') => Item::Byte(b'\t'),
            _ => Item::Byte(0),
        });
        end = escape.end();
    }
    items.extend(literal(&quoted[end..]));
    items
}

/// The bytes of a quotation. What is not escaped counts as UTF-8.
pub(super) fn bytes(quoted: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for item in items(quoted) {
        match item {
            Item::Byte(byte) => bytes.push(byte),
            Item::Value(value) => {
                let character = char::from_u32(value).unwrap_or(char::REPLACEMENT_CHARACTER);
                bytes.extend(character.encode_utf8(&mut [0; 4]).bytes());
            }
        }
    }
    bytes
}

/// The code points of a quotation. A shell's `\302\240` and Python's `\xa0` are both U+00A0, so
/// escaped bytes are read as UTF-8 where they can be, and otherwise each as its own code point.
pub(super) fn code_points(quoted: &str) -> Vec<u32> {
    let (mut values, mut run) = (Vec::new(), Vec::new());
    for item in items(quoted).into_iter().map(Some).chain([None]) {
        if let Some(Item::Byte(byte)) = item {
            run.push(byte);
            continue;
        }
        for chunk in std::mem::take(&mut run).utf8_chunks() {
            values.extend(chunk.valid().chars().map(u32::from));
            values.extend(chunk.invalid().iter().copied().map(u32::from));
        }
        if let Some(Item::Value(value)) = item {
            match values.last_mut() {
                Some(last) if let Some(joined) = surrogate::join(*last, value) => *last = joined,
                _ => values.push(value),
            }
        }
    }
    values
}

/// Whether it has an escape for a byte beyond ASCII.
pub(super) fn has_high_byte(quoted: &str) -> bool {
    items(quoted).iter().any(|item| matches!(item, Item::Byte(0x80..)))
}

/// Whether a program would stumble over this where a person sees nothing wrong: a control, a sign
/// or a space beyond ASCII, or a variant of an ASCII letter. Ordinary letters are not suspicious.
pub(crate) fn is_suspicious(value: u32) -> bool {
    match char::from_u32(value) {
        Some('\n') => false,
        Some(character) if character.is_ascii() => character.is_ascii_control(),
        Some(character) => {
            !character.is_alphanumeric() || [character].into_iter().nfkc().all(|c| c.is_ascii())
        }
        None => true,
    }
}

/// The text without the colours of a terminal, and with LF for CR LF.
pub(super) fn without_colours(text: &str) -> Cow<'_, str> {
    if !text.contains(['\x1B', '\r']) {
        return text.into();
    }
    let colour = Regex::new(r"\x1B\[[0-9;]*[mK]").expect("a fixed pattern");
    colour.replace_all(text, "").replace("\r\n", "\n").into()
}
