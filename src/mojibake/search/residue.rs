//! What a sure repair leaves behind, so that half a repair is not passed off as a whole one.
//!
//! Something may have changed a few sequences after they were misread, as NFKC makes `Ã1⁄4` of `Ã¼`.
//! Or the reader was a page that we lack, and a sister of it undoes only some. Either way the leads of
//! those sequences are still there. A legacy step leaves the words that the model likes better as they
//! are, though a misreading seldom stops within a phrase.

use std::collections::BTreeSet;

use crate::mojibake::text::{CLOSERS, is_symbol, widened};
use crate::mojibake::undo::{Edit, Hypothesis, undo};
use crate::mojibake::{Damage, Loss};
use crate::plausibility::is_known;

/// Fewer sound sequences than this do not show what the leads of a line look like.
const FEWEST_SEQUENCES: usize = 2;
/// How many characters on each side of a lead are taken for its word.
const REACH: usize = 24;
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
        // A line with nothing else wrong may be a correct row, such as `IRMÃ`.
        let is_garbled = !hypothesis.edits.is_empty();
        let is_odd = |at: usize| {
            let is_unknown = || !is_known(&line[widened(line, at..at, REACH)]);
            is_in_an_odd_word(line, at)
                || is_a_cut_capital(line, at) && (is_garbled || is_unknown())
        };
        with_stray_leads(hypothesis, line, WESTERN_LEADS, is_odd)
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
        let first = hypothesis.edits.partition_point(|edit| edit.range.start < place.start);
        if hypothesis.edits.get(first).is_none_or(|edit| edit.range.start >= place.end) {
            continue;
        }
        let whole = undo(phrase, step);
        if whole.strays(phrase) == 0 {
            let is_unknown =
                |edit: &Edit| !is_known(&phrase[widened(phrase, edit.range.clone(), REACH)]);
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
    let is_repaired = |at: usize| {
        let next = hypothesis.edits.partition_point(|edit| edit.range.end <= at);
        hypothesis.edits.get(next).is_some_and(|edit| edit.range.start <= at)
    };
    let left_over = line
        .char_indices()
        .filter(|(at, next)| leads.contains(next) && !is_repaired(*at) && is_odd(*at));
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

/// Whether the character at `at` is a capital with no ASCII letter after it. A byte is missing or changed
/// there, as at a blank, a fold or the end of a field, while `Åke` may be right.
fn is_a_cut_capital(line: &str, at: usize) -> bool {
    let mut rest = line[at..].chars();
    rest.next().is_some_and(char::is_uppercase)
        && !rest.next().is_some_and(|next| next.is_ascii_alphabetic())
}

/// Whether the character at `at` is in a word that has a control, or that has ASCII letters and also a
/// sign or a capital in the wrong place. A correct `NÃO` or `château` may share a line with garbled words.
fn is_in_an_odd_word(line: &str, at: usize) -> bool {
    let word = &line[widened(line, at..at, REACH)];
    let changes_case = word.chars().zip(word.chars().skip(1)).any(|(last, next)| {
        last.is_lowercase() && next.is_uppercase() && !(last.is_ascii() && next.is_ascii())
    });
    let is_a_sign = |next: char| !next.is_ascii() && is_symbol(next) && !CLOSERS.contains(next);
    word.contains(char::is_control)
        || word.contains(|next: char| next.is_ascii_alphabetic())
            && (changes_case || word.contains(is_a_sign))
}
