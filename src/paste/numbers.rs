//! Lists of numbers, bare or as a language prints an array of bytes.

use super::brackets::List;
use super::error::{Parsed, at};
use super::{Content, Form, Reading, hex_pair, strip_prefix};

/// What languages put between the numbers of an array, besides commas.
const CASTS: [&str; 3] = ["(byte)", "(char)", "u8"];

/// PostgreSQL prints a `bytea` as one `\x` and then plain hex.
pub(super) fn is_bytea(text: &str) -> bool {
    let digits = text.trim().strip_prefix("\\x").unwrap_or_default();
    digits.len() > 2
        && digits.len().is_multiple_of(2)
        && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
}

/// The likeliest radix, and its rival.
pub(super) fn recognise(text: &str) -> (Form, Option<Form>) {
    let List { parts, is_array, .. } = List::of(text);
    // What follows an ellipsis is a remark such as "12 more items", and says nothing of the radix.
    let listed = parts.iter().filter_map(|part| part.split("...").next());
    let tokens: Vec<&str> = listed.flat_map(tokens).collect();
    let all = |test: fn(&str) -> bool| !tokens.is_empty() && tokens.iter().all(|token| test(token));
    if all(|token| {
        token.len().is_multiple_of(8) && token.bytes().all(|digit| matches!(digit, b'0' | b'1'))
    }) {
        return (Form::Binary, Some(Form::Hex));
    }
    if !all(|token| {
        let digits = token.strip_prefix('-').unwrap_or(token);
        (1..=3).contains(&digits.len()) && digits.bytes().all(|digit| digit.is_ascii_digit())
    }) {
        // A Java array mixes 0x41 with -61; without such a prefix, letters mean hex.
        let is_mixed = is_array && tokens.iter().any(|token| prefixed(token).is_some());
        return (
            if is_mixed && !all(|token| prefixed(token).is_some()) {
                Form::Decimal
            } else {
                Form::Hex
            },
            None,
        );
    }
    if all(|token| token.len() == 2 && !token.starts_with('-')) {
        let is_padded = tokens.iter().any(|token| token.starts_with('0'));
        return match (is_array && !is_padded, text.contains(',')) {
            (true, _) => (Form::Decimal, Some(Form::Hex)),
            (false, commas) => (Form::Hex, commas.then_some(Form::Decimal)),
        };
    }
    let is_octal = all(|token| token.len() == 3 && u8::from_str_radix(token, 8).is_ok());
    match (is_octal, parse(text, 10).is_ok()) {
        (true, false) => (Form::Octal, None),
        _ => (Form::Decimal, (is_octal && !is_array).then_some(Form::Octal)),
    }
}

/// Reads numbers in `radix`, unless a prefix such as `0x` says otherwise.
pub(super) fn parse(text: &str, radix: u32) -> Parsed<'_, Reading> {
    let list = List::of(text);
    let (mut listed, mut cut) = (list.parts.clone(), "");
    if let Some(last) = listed.last_mut()
        && let Some((numbers, remark)) = last.split_once("...")
    {
        check_remark(remark)?;
        (*last, cut) = (numbers, "; the list was cut short");
    }
    let mut bytes = Vec::new();
    for token in listed.into_iter().flat_map(tokens) {
        if token == "*" {
            return Err(at(
                token,
                "without offsets, * hides how many lines it stands for; dump with -v",
            ));
        }
        match prefixed(token).unwrap_or((token, radix)) {
            (digits, 16) if digits.len() == 1 && (list.is_array || token.len() > 1) => {
                bytes.push(number(digits, 16)?);
            }
            (digits, 16) if !digits.starts_with('-') => run(digits, 16, 2, &mut bytes)?,
            (digits, 2) if digits.len() > 8 => run(digits, 2, 8, &mut bytes)?,
            (digits, radix) => bytes.push(number(digits, radix)?),
        }
    }
    list.check_surroundings(bytes.len())?;
    Ok(Reading::bytes(bytes, format!("as {} numbers{cut}", radix_name(radix))))
}

/// Node ends a long list with "... 12 more bytes". Numbers after an ellipsis have no known place.
fn check_remark(remark: &str) -> Parsed<'_, ()> {
    match *tokens(remark).collect::<Vec<_>>() {
        [] | [_, "more"] | [_, "more", "byte" | "bytes" | "item" | "items"] => Ok(()),
        [first, ..] => Err(at(first, "the list has a gap before this; give one side of the gap")),
    }
}

/// Reads `U+20AC U+0041`. The prefix may be left out, or be `0x`.
pub(super) fn code_points(text: &str) -> Parsed<'_, Reading> {
    let mut values = Vec::new();
    let words =
        text.split(|next: char| next.is_whitespace() || matches!(next, ',' | ';' | 'U' | 'u'));
    for word in words.filter(|word| !word.is_empty()) {
        let digits = word.strip_prefix('+').or(strip_prefix(word, "0x")).unwrap_or(word);
        check_digits(digits, 16)?;
        let value = u32::from_str_radix(digits, 16)
            .map_err(|_| at(digits, "a code point has 1 to 8 hex digits"))?;
        super::push_joining(&mut values, value);
    }
    Ok(Reading { content: Content::CodePoints(values), how: "from code points".to_owned() })
}

/// The numbers of a list. A hyphen after a digit separates; any other is a minus sign.
fn tokens(list: &str) -> impl Iterator<Item = &str> {
    list.split(|next: char| next.is_whitespace() || matches!(next, ',' | ':' | ';'))
        .map(|token| {
            CASTS
                .iter()
                .fold(token, |token, cast| token.trim_start_matches(cast).trim_end_matches(cast))
        })
        .flat_map(|token| {
            let is_negative = token.starts_with('-');
            token.split(move |next| next == '-' && !is_negative)
        })
        .filter(|token| !token.is_empty())
}

/// The digits and radix of a token such as `0x6E`. `0b` and one hex pair is a byte, not a prefix.
fn prefixed(token: &str) -> Option<(&str, u32)> {
    let binary = token.strip_prefix("0b").filter(|digits| {
        digits.len() == 8 && digits.bytes().all(|digit| matches!(digit, b'0' | b'1'))
    });
    let hex =
        || strip_prefix(token, "0x").filter(|digits| !digits.is_empty()).map(|digits| (digits, 16));
    binary.map(|digits| (digits, 2)).or_else(hex).or_else(|| Some((token.strip_prefix("0o")?, 8)))
}

/// Reads unseparated bytes of `width` digits each.
fn run<'a>(digits: &'a str, radix: u32, width: usize, bytes: &mut Vec<u8>) -> Parsed<'a, ()> {
    check_digits(digits, radix)?;
    let whole = digits.len() - digits.len() % width;
    if whole < digits.len() {
        let problem = format!(
            "a byte takes {width} {} digits, and these do not come out even",
            radix_name(radix)
        );
        return Err(at(&digits[whole..], problem));
    }
    for start in (0..whole).step_by(width) {
        let byte = &digits[start..start + width];
        bytes.push(if radix == 16 {
            hex_pair(byte).unwrap_or_default()
        } else {
            number(byte, radix)?
        });
    }
    Ok(())
}

/// Reads one byte, signed or not.
fn number(token: &str, radix: u32) -> Parsed<'_, u8> {
    check_digits(token.strip_prefix('-').unwrap_or(token), radix)?;
    let signed = || i8::from_str_radix(token, radix).map(i8::cast_unsigned);
    let byte = u8::from_str_radix(token, radix).or_else(|_| signed());
    byte.map_err(|_| at(token, "this number does not fit in a byte"))
}

fn check_digits(digits: &str, radix: u32) -> Parsed<'_, ()> {
    match digits.char_indices().find(|(_, digit)| !digit.is_digit(radix)) {
        Some((index, stray)) => {
            Err(at(&digits[index..], format!("\"{stray}\" is no {} digit", radix_name(radix))))
        }
        None => Ok(()),
    }
}

pub(super) const fn radix_name(radix: u32) -> &'static str {
    match radix {
        2 => "binary",
        8 => "octal",
        10 => "decimal",
        _ => "hex",
    }
}
