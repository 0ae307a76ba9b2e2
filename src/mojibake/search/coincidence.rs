//! Hypotheses that correct text can meet by chance, however many bits they gain.
//!
//! The model prices the words that change. It does not know that a keyboard layout or a line of
//! noise is bound to spell some sound sequence, and that any letter is cheaper than three symbols.

use icu_properties::CodePointMapData;
use icu_properties::props::Script;

use super::shortlist::Shortlist;
use crate::mojibake::Loss;
use crate::mojibake::prefilter::Signs;
use crate::mojibake::score::Vocabulary;
use crate::mojibake::text::{beyond_ascii, is_wide_character};
use crate::mojibake::undo::{Edit, Hypothesis, gaps};
use crate::mojibake::weights::{FEW_OWN_LETTERS, NOISE_PER_CHARACTER};
use crate::plausibility::doubt::Decision;

/// The most that a hypothesis about `line` can amount to, if the rest of the file does not bear it out.
pub(super) fn ceiling(line: &str, hypothesis: &Hypothesis) -> Decision {
    let proves_nothing = |edit: &Edit| restores_nothing(edit) || is_a_lone_foreign_letter(line, edit);
    if hypothesis.edits.iter().all(proves_nothing) { Decision::Doubtful } else { Decision::Sure }
}

/// Whether all that it gives is U+FFFD, in place of characters that may well be right.
fn restores_nothing(edit: &Edit) -> bool {
    edit.loss == Loss::After && edit.intact == 0
}

/// Whether it puts one character of another script into an ASCII word. Science does that with Greek
/// letters, and Chinese and Japanese with the unit after a number.
fn is_a_lone_foreign_letter(line: &str, edit: &Edit) -> bool {
    let Ok(letter) = edit.meant.parse::<char>() else { return false };
    let script = CodePointMapData::<Script>::new().get(letter);
    let is_part = |next: char| {
        next.is_ascii_alphabetic() || next.is_ascii_digit() && !is_wide_character(letter)
    };
    ![Script::Latin, Script::Greek, Script::Common, Script::Inherited].contains(&script)
        && (line[..edit.range.start].ends_with(is_part) || line[edit.range.end..].starts_with(is_part))
}

/// Whether the line is mostly odd words that the hypothesis leaves as they are.
pub(super) fn is_among_noise(line: &str, hypothesis: &Hypothesis) -> bool {
    let limit = NOISE_PER_CHARACTER * hypothesis.intact().max(1);
    let odd_words = |gap| {
        Shortlist::of_line(gap, Signs::ALL).words().filter(|word| beyond_ascii(word) > 1).count()
    };
    hypothesis.strays(line) >= limit && gaps(line, &hypothesis.edits).map(odd_words).sum::<usize>() >= limit
}

/// Whether it changes only a few letters, all of which the file uses in its other words. `âš` is the
/// start of a symbol in UTF-8, and also an ending in Inari Sami.
pub(super) fn is_own_spelling(line: &str, hypothesis: &Hypothesis, vocabulary: &Vocabulary) -> bool {
    let found = hypothesis.edits.iter().flat_map(|edit| line[edit.range.clone()].chars());
    let mut found = found.filter(|c| !c.is_ascii());
    let is_letter = |c: char| c.is_alphabetic() && !is_wide_character(c);
    found.clone().count() <= FEW_OWN_LETTERS && found.all(|c| is_letter(c) && vocabulary.has(c))
}
