//! What a sure repair leaves behind, so that half a repair is not passed off as a whole one.
//!
//! Something may have changed a few sequences after they were misread, as NFKC makes `Ã1⁄4` of `Ã¼`.
//! Or the reader was a page that we lack, and a sister of it undoes only some. Either way the leads of
//! those sequences are still there. A legacy step leaves the words that the model likes better as they
//! are, though a misreading seldom stops within a phrase.

use std::collections::BTreeSet;

use crate::mojibake::text::{CLOSERS, is_symbol, word_around};
use crate::mojibake::undo::{Edit, Hypothesis, undo};
use crate::mojibake::{Damage, Loss};
use crate::plausibility::is_known;

/// Fewer sound sequences than this do not show what the leads of a line look like.
const FEWEST_SEQUENCES: usize = 2;
/// What Windows-1252 makes of the leads of Latin and Cyrillic letters.
const WESTERN_LEADS: &str = "ÂÃÄÅÐÑ";
/// What may part two texts that have different sources.
const PHRASE_ENDS: [char; 9] = [',', ';', ':', '\t', '"', '=', '|', '<', '>'];

/// The same `hypothesis`, with a guess at what it leaves behind in `line`. If its step `takes_whole_lines` in
/// this file, all of the line is one phrase.
pub(super) fn marked(hypothesis: Hypothesis, line: &str, takes_whole_lines: bool) -> Hypothesis {
    if hypothesis.strays(line) == 0 {
        hypothesis
    } else if hypothesis.step.is_between_single_bytes() {
        with_the_rest_of_each_phrase(
            hypothesis,
            line,
            if takes_whole_lines { &[] } else { &PHRASE_ENDS },
        )
    } else if takes_whole_lines && hypothesis.step.is_western_utf8() {
        let repairs = hypothesis.clone();
        with_stray_leads(hypothesis, line, WESTERN_LEADS, |at| is_left_over(line, at, &repairs))
    } else if !hypothesis.step.is_legacy() && hypothesis.intact() >= FEWEST_SEQUENCES {
        with_stray_leads(hypothesis, line, "", |at| is_in_an_odd_word(line, at))
    } else {
        hypothesis
    }
}

/// Adds a guess at each unknown word that the step would change, in a phrase where it has repaired another and can
/// have made every character.
fn with_the_rest_of_each_phrase(hypothesis: Hypothesis, line: &str, ends: &[char]) -> Hypothesis {
    let (step, mut guesses, mut start) = (hypothesis.step, Vec::new(), 0);
    for phrase in line.split_inclusive(ends) {
        let place = start..start + phrase.len();
        start = place.end;
        if !hypothesis.overlaps(&place) {
            continue;
        }
        let whole = undo(phrase, step);
        if whole.strays(phrase) == 0 {
            let is_unknown =
                |edit: &Edit| !is_known(&phrase[word_around(phrase, edit.range.clone())]);
            guesses.extend(whole.edits.into_iter().filter(is_unknown).map(|edit| Edit {
                range: place.start + edit.range.start..place.start + edit.range.end,
                is_guess: true,
                ..edit
            }));
        }
    }
    hypothesis.with_edits_of(Hypothesis { step, edits: guesses })
}

/// Adds a guess at each lead that is left in a place that `is_odd`. The leads are the `usual` ones, and those
/// of the sequences that were repaired.
fn with_stray_leads(
    hypothesis: Hypothesis,
    line: &str,
    usual: &str,
    is_odd: impl Fn(usize) -> bool,
) -> Hypothesis {
    let lead_of = |edit: &Edit| line[edit.range.clone()].chars().next();
    let leads: BTreeSet<char> =
        hypothesis.edits.iter().filter_map(lead_of).chain(usual.chars()).collect();
    let left_over = line.char_indices().filter(|(at, next)| {
        leads.contains(next) && !hypothesis.overlaps(&(*at..at + 1)) && is_odd(*at)
    });
    let guess = |(at, lead): (usize, char)| Edit {
        range: at..at + lead.len_utf8(),
        meant: char::REPLACEMENT_CHARACTER.into(),
        damage: Some(Damage::Dropped),
        loss: Loss::After,
        is_guess: true,
        ..Edit::default()
    };
    let guesses = Hypothesis { step: hypothesis.step, edits: left_over.map(guess).collect() };
    hypothesis.with_edits_of(guesses)
}

/// Whether the lead at `at` is what is left of a sequence, in a file whose lines are mostly garbled. It is a
/// capital with no ASCII letter after it, since a byte is missing or changed there.
///
/// A phrase that has no `repairs` may be a correct one, such as `PÅ LAGER`. There the word must be unknown, and
/// have small letters before the lead, or end where a byte gets lost: at a cut, or before the blank that a no-break
/// space became.
fn is_left_over(line: &str, at: usize, repairs: &Hypothesis) -> bool {
    let mut rest = line[at..].chars();
    let is_a_capital = rest.next().is_some_and(char::is_uppercase);
    let after = rest.as_str();
    let is_cut = is_a_capital && !after.starts_with(|next: char| next.is_ascii_alphabetic());
    let start = line[..at].rfind(PHRASE_ENDS).unwrap_or(0);
    if repairs.overlaps(&(start..line[at..].find(PHRASE_ENDS).map_or(line.len(), |len| at + len))) {
        return is_cut || is_in_an_odd_word(line, at);
    }
    let around = word_around(line, at..at);
    let stem = line[around.start..at].trim_end_matches(char::is_alphabetic);
    let word = line[around.start + stem.len()..around.end]
        .trim_end_matches(|last: char| !last.is_alphabetic());
    let is_before_a_word = matches!(after.as_bytes(), [b' ', next, ..] if *next != b' ')
        && !line[..at].ends_with(char::is_lowercase);
    let is_before_a_mark = after.starts_with(|next| CLOSERS.contains(next));
    is_cut
        && !is_before_a_word
        && !is_before_a_mark
        && word.contains(|next: char| next.is_ascii_alphabetic())
        && !is_known(word)
}

/// Whether the character at `at` is in a word that has a control, or that has ASCII letters and also a
/// sign or a capital in the wrong place. A correct `NÃO` or `château` may share a line with garbled words.
fn is_in_an_odd_word(line: &str, at: usize) -> bool {
    let word = &line[word_around(line, at..at)];
    let changes_case = word.chars().zip(word.chars().skip(1)).any(|(last, next)| {
        last.is_lowercase() && next.is_uppercase() && !(last.is_ascii() && next.is_ascii())
    });
    let is_a_sign = |next: char| !next.is_ascii() && is_symbol(next) && !CLOSERS.contains(next);
    word.contains(char::is_control)
        || word.contains(|next: char| next.is_ascii_alphabetic())
            && (changes_case || word.contains(is_a_sign))
}
