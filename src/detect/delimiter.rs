//! Tables whose fields are separated by a sign beyond ASCII.
//!
//! An export that must not meet its delimiter in the data picks an odd one, as in `name§town§zip`. The
//! model has never seen that, and would rather have a page in which the byte is a letter.

use super::weights::{EACH_DELIMITER, ODD_DELIMITER};
use crate::plausibility::Costs;

/// What people pick, and the no-break space that joins the words of a title. These all cost the same,
/// since any difference would be counted again in every row. An ordinary letter would not do: the ’ of
/// English is í in Mac Roman, and would be cheaper as a delimiter than as itself.
const DELIMITERS: &str = "§¤¦¶¬·•°†‡þ\u{A0}";
/// The load files of legal software have this control between their fields, and thorns around them.
const DC4: char = '\x14';
/// Fewer than these are no pattern.
const FEWEST: usize = 3;

/// The costs of `text` if a character is its delimiter. `None` unless most of those beyond ASCII are
/// one and the same, and stand where a delimiter would.
pub(super) fn costs(text: &str) -> Option<Costs> {
    let others = || text.char_indices().filter(|(_, next)| !next.is_ascii());
    let delimiter = majority(others().map(|(_, next)| next))?;
    if !DELIMITERS.contains(delimiter) {
        return None;
    }
    let count = text.matches(delimiter).count();
    let between_fields = others().filter(|&(at, next)| {
        next == delimiter && is_between_fields(&text[..at], &text[at + next.len_utf8()..])
    });
    if 2 * count <= others().count() || between_fields.count() < FEWEST {
        return None;
    }
    Some(
        Costs::of(&text.replace([delimiter, DC4], " "))
            .plus(ODD_DELIMITER + EACH_DELIMITER * count as f32),
    )
}

/// The character that makes up more than half of these, if one does, by the vote of Boyer and Moore.
/// If none does, it is any of them.
fn majority(characters: impl Iterator<Item = char>) -> Option<char> {
    let vote = |(leader, lead): (Option<char>, usize), next| match leader {
        Some(same) if same == next => (leader, lead + 1),
        _ if lead > 0 => (leader, lead - 1),
        _ => (Some(next), 1),
    };
    characters.fold((None, 0), vote).0
}

/// Whether a character stands between two values, or before the first. The last letter of a word
/// does not, nor does the € of `12€;`, whose byte is ¤ in another page.
fn is_between_fields(before: &str, after: &str) -> bool {
    let is_in_a_field = |next: char| next.is_ascii_alphanumeric() || next == DC4;
    let opens_a_row = || {
        (before.is_empty() || before.ends_with('\n'))
            && after.starts_with(|next: char| next.is_ascii_alphabetic())
    };
    before.ends_with(is_in_a_field) && after.starts_with(is_in_a_field) || opens_a_row()
}
