//! Finds a list of numbers within its brackets or quotes, and makes sure that none is left outside.

use super::error::{Parsed, at};
use super::strip_prefix;

/// A list of numbers, and the source code or label around it.
pub(super) struct List<'a> {
    /// What each pair of brackets holds. Only `[1, 2] [3, 4]` and the like have several.
    pub(super) parts: Vec<&'a str>,
    /// The brackets are those of an array, whose numbers are decimal unless they show otherwise.
    pub(super) is_array: bool,
    before: &'a str,
    after: &'a str,
}

impl<'a> List<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        let text = text.trim();
        let whole = |parts, is_array| Self { parts, is_array, before: "", after: "" };
        if let Some(buffer) = text.strip_prefix("<Buffer") {
            return whole(vec![buffer.trim_end_matches('>')], false);
        }
        for (open, close) in [('[', ']'), ('{', '}'), ('<', '>')] {
            if let Some(parts) = consecutive(text, open, close) {
                return whole(parts, true);
            }
        }
        // The last bracket that holds anything: `[]byte{...}`, `char name[4] = {...};`
        for (open, close) in [('[', ']'), ('{', '}'), ('<', '>'), ('(', ')')] {
            if let Some((before, inside)) = text.rsplit_once(open)
                && let Some((inside, after)) = inside.split_once(close)
                && !after.contains('{')
                && !inside.trim().is_empty()
                && !before.starts_with(|first: char| first.is_ascii_digit())
                && !after.trim_start().starts_with(char::is_alphanumeric)
                && (open == '{' || !after.contains(open))
            {
                return Self { parts: vec![inside], is_array: true, before, after };
            }
        }
        let unprefixed = strip_prefix(text, "x'").or(text.strip_prefix("\\x")).unwrap_or(text);
        whole(
            vec![if text == "()" { "" } else { unprefixed.trim_matches(['"', '\'', '`']) }],
            false,
        )
    }

    /// Refuses a number outside the brackets, unless it gives the size of a list of `len` bytes.
    pub(super) fn check_surroundings(&self, len: usize) -> Parsed<'a, ()> {
        let before = numbers(self.before).filter(|word| !word.is_name() && !word.is_size(len));
        // xxd -i ends with `unsigned int name_len = 4;`.
        let after = numbers(self.after).filter(|word| {
            !(word.before.trim_end().ends_with('=') && word.text.parse() == Ok(len))
        });
        before.chain(after).next().map_or(Ok(()), |word| {
            Err(at(word.text, "this number is outside the list; give one list, and nothing else"))
        })
    }
}

/// What the brackets hold, if the text is nothing but lists, side by side or nested.
fn consecutive(text: &str, open: char, close: char) -> Option<Vec<&str>> {
    let is_filler = |next: char| next == close || next.is_whitespace() || matches!(next, ',' | ';');
    let pieces = text.strip_prefix(open)?.split(open).filter(|piece| !piece.trim().is_empty());
    let parts = pieces.map(|piece| {
        let (inside, after) = piece.split_once(close)?;
        after.chars().all(is_filler).then_some(inside)
    });
    // `{"data":[1,2]}` is an object with a list in it.
    parts.collect::<Option<Vec<_>>>().filter(|parts| !parts.iter().any(|part| part.contains('[')))
}

/// A word that could be read as bytes, with the text on each side of it.
struct Number<'a> {
    before: &'a str,
    text: &'a str,
    after: &'a str,
}

/// The words that start with a digit, or are pairs of hex digits.
fn numbers(text: &str) -> impl Iterator<Item = Number<'_>> {
    let is_number = |word: &&str| {
        word.starts_with(|first: char| first.is_ascii_digit())
            || (word.len().is_multiple_of(2) && word.bytes().all(|digit| digit.is_ascii_hexdigit()))
    };
    let words = text.split(|next: char| !next.is_alphanumeric() && next != '_');
    words.filter(|word| !word.is_empty()).filter(is_number).map(move |word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        Number { before: &text[..start], text: word, after: &text[start + word.len()..] }
    })
}

impl Number<'_> {
    /// A variable whose name happens to be hex: `face = [...]`, `b1[2] = {...}`.
    fn is_name(&self) -> bool {
        let after_size = self.after.strip_prefix('[').and_then(|rest| rest.split_once(']'));
        let after = after_size.map_or(self.after, |(_, rest)| rest);
        self.text.starts_with(char::is_alphabetic) && after.trim_start().starts_with('=')
    }

    /// The size in a type: `name[4]`, `[4]byte`, `[u8; 4]` or `Uint8Array(4)`.
    fn is_size(&self, len: usize) -> bool {
        let mut before = self.before.trim_end().chars().rev();
        let mut after = self.after.chars();
        let is_in_a_type = match (before.next(), after.next()) {
            (Some('['), Some(']')) => {
                [before.next(), after.next()].into_iter().flatten().any(char::is_alphanumeric)
            }
            (Some(';'), Some(']')) | (Some('('), Some(')')) => true,
            _ => false,
        };
        is_in_a_type && self.text.parse().is_ok_and(|size: usize| size >= len)
    }
}
