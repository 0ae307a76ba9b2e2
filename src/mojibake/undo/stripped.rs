//! Quotes and dashes of which only `â` is left.
//!
//! ISO-8859-1 reads their other two bytes as controls, and many programs remove those. French, Friulian
//! and Romanian have `â` by right, and the model has seen few contractions. So the damage is supposed only
//! on a line that has it in an English word, such as `donât`.

use crate::plausibility::idiom;

/// The common marks that end so.
const MARKS: &str = "‘’“”–—";

/// The text before and after each `â` of a line.
fn around_each(line: &str) -> impl Iterator<Item = (&str, &str)> {
    line.match_indices('â').map(|(at, lead)| (&line[..at], &line[at + lead.len()..]))
}

/// The letters on each side of the place between `before` and `after`.
fn halves<'a>(before: &'a str, after: &'a str) -> (&'a str, &'a str) {
    let is_edge = |next: char| !next.is_alphabetic() || next == 'â';
    (
        before.rsplit(is_edge).next().unwrap_or_default(),
        after.split(is_edge).next().unwrap_or_default(),
    )
}

fn is_a_contraction((stem, ending): (&str, &str)) -> bool {
    idiom::is_a_contraction(stem, ending)
}

fn is_a_possessive((stem, ending): (&str, &str)) -> bool {
    ending == "s" && !stem.is_empty() && stem.is_ascii()
}

/// Whether a line has `â` for the apostrophe of an everyday contraction.
pub(crate) fn has_a_contraction(line: &str) -> bool {
    around_each(line).any(|(before, after)| is_a_contraction(halves(before, after)))
}

/// Whether a line shows the damage. If the misreading `is_known` to have happened, less will do: a
/// possessive, or a quote before a capital.
pub(super) fn is_shown(line: &str, is_known: bool) -> bool {
    let is_a_hint = |(before, after): (&str, &str)| {
        is_a_possessive(halves(before, after))
            || matches!(after.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', ..])
    };
    has_a_contraction(line) || is_known && around_each(line).any(is_a_hint)
}

/// Whether an `â` between `before` and `after` would be the apostrophe of a name, as in `Johnâs`.
pub(super) fn follows_a_name(before: &str, after: &str) -> bool {
    let word = halves(before, after);
    is_a_possessive(word) && word.0.starts_with(char::is_uppercase)
}

/// The marks that an `â` between `before` and `after` may have been.
pub(super) fn marks(before: &str, after: &str) -> &'static str {
    match halves(before, after) {
        _ if after.starts_with(|next: char| !next.is_ascii()) => "",
        word if is_a_contraction(word) || is_a_possessive(word) => "’",
        ("", _) | (_, "") => MARKS,
        _ => "",
    }
}
