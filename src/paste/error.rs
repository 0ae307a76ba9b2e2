//! An error that points at its place in the pasted text.

use crate::unicode;

/// The characters shown on each side of the place.
const CONTEXT: usize = 30;

/// A problem, and the slice of the pasted text where it starts.
pub(super) struct Slip<'a> {
    place: &'a str,
    problem: String,
}

pub(super) type Parsed<'a, T> = Result<T, Slip<'a>>;

pub(super) fn at(place: &str, problem: impl Into<String>) -> Slip<'_> {
    Slip { place, problem: problem.into() }
}

/// Text that fits no form. It displays on one line, and is safe to print.
#[derive(Debug, thiserror::Error)]
#[error("{problem}, at {place}")]
pub(crate) struct PasteError {
    problem: String,
    place: String,
    before: String,
    after: String,
}

impl Slip<'_> {
    /// `text` is what the place is a slice of.
    pub(super) fn within(self, text: &str) -> PasteError {
        let index = self.place.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
        let (before, after) = text.split_at_checked(index).unwrap_or((text, ""));
        let line = before.matches('\n').count() + 1;
        let before: Vec<char> = before.rsplit('\n').next().unwrap_or_default().chars().collect();
        let column = before.len() + 1;
        let before: String = before[before.len().saturating_sub(CONTEXT)..].iter().collect();
        let after: String =
            after.lines().next().unwrap_or_default().chars().take(CONTEXT).collect();
        PasteError {
            problem: unicode::safe(&self.problem).into_owned(),
            place: if line > 1 {
                format!("line {line}, column {column}")
            } else {
                format!("column {column}")
            },
            before: unicode::safe(&before).into_owned(),
            after: unicode::safe(&after).into_owned(),
        }
    }
}

impl PasteError {
    /// Two lines: the text around the place, and a caret under it.
    pub(crate) fn pointer(&self) -> String {
        let Self { before, after, .. } = self;
        format!("  {before}{after}\n  {}^", " ".repeat(unicode::width(before)))
    }
}
