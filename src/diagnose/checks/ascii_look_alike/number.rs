//! A field of a table that would be a number or a date if its signs were ASCII.

use super::{IN_NUMBER, ascii_for, hit, in_ascii, is_dash};
use crate::diagnose::checks::context::CheckContext;
use crate::diagnose::finding::Hit;

/// What may stand around the digits of an amount.
const UNITS: [char; 7] = ['$', '€', '£', '¥', '%', ' ', '\u{A0}'];

/// The hit for the look-alike at `at`, if its field is a number.
pub(super) fn in_a_field(context: &CheckContext<'_>, at: usize) -> Option<Hit> {
    let table = context.facts.table()?;
    let delimiter = char::from(table.delimiter());
    let is_edge = |next: char| next == delimiter || matches!(next, '"' | '\n' | '\r');
    // Most fields are words, and the first letter ends the search.
    let field = context.run_around(at, |next| {
        !is_edge(next) && (!next.is_alphabetic() || matches!(next, 'e' | 'E'))
    });
    let edges = [context.char_before(field.start), context.char_at(field.end)];
    let text = &context.text[field.clone()];
    let plain = in_ascii(text);
    let is_whole_field = edges.into_iter().flatten().all(is_edge);
    if !is_whole_field || !(is_number(&plain) || is_date(&plain)) {
        return None;
    }
    // A dictionary or a table of mappings lists full-width digits among its words.
    let is_among_numbers = || {
        let mut cursor = table.cursor(true);
        cursor.pass(&context.text.as_bytes()[context.line(at).start..at]);
        cursor.column().is_some_and(|column| !table.has_words(column))
    };
    if !text.contains(is_dash) && !is_among_numbers() {
        return None;
    }
    let (last, sign) = text.rmatch_indices(|next| ascii_for(next).is_some()).next()?;
    Some(hit(&IN_NUMBER, context.text, at..field.start + last + sign.len()))
}

/// Whether ASCII text is a number such as `-8 200,00`, `-$5` or `1.5e-3`. A range is not one.
pub(super) fn is_number(text: &str) -> bool {
    let text = text.trim_matches(UNITS);
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text).trim_matches(UNITS);
    let (digits, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    digits.ends_with(|last: char| last.is_ascii_digit())
        && digits.chars().all(|next| next.is_ascii_digit() || "., \u{A0}\u{202F}".contains(next))
        && exponent.parse::<i16>().is_ok()
}

/// Whether ASCII text is a date such as `2024-03-01`.
fn is_date(text: &str) -> bool {
    text.split('-').map(str::len).eq([4, 2, 2])
        && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-')
}
