//! Misread UTF-8 that shows in its form alone, whatever the model makes of the result.
//!
//! The model needs a word. It has little to say of `Â·` in a program or `Ä³` in a name, and would let
//! them pass. But correct text hardly ever has a line whose every character beyond ASCII is part of a
//! sound sequence in Windows-1252, unless that is the end of a word, as in `CAFÉ»` or `Å²`.
//!
//! In the other usual pages more correct text is sound by chance, so only punctuation counts there, as in
//! `1990‚Äì1995`.

use crate::codec::Encoding;
use crate::mojibake::Step;
use crate::mojibake::reader::Reader;
use crate::mojibake::text::{CLOSERS, TELLING_LEADS, is_symbol};
use crate::mojibake::undo::{Edit, Hypothesis, undo};
use crate::plausibility::doubt::Decision;

const WESTERN: Step = Step { written: Encoding::UTF_8, read: Encoding::WINDOWS_1252 };

/// The leads that are a word, a unit or a sign by themselves.
const LONE_LEADS: &str = "àåéèÈÅ×";

/// The everyday signs that take three bytes in UTF-8.
const LONG_SIGNS: &str = "‐‑–—‘’“”„•…′″€™";
/// Those of two bytes that go with numbers.
const NUMBER_SIGNS: &str = "\u{A0}£¥°±²³µ·¼½¾×";

/// The edits of `line` that nobody would have typed, if one page explains all of it, and the least that
/// they amount to.
pub(super) fn find(line: &str) -> Option<(Hypothesis, Decision)> {
    in_the_western_page(line).or_else(|| Some((signs_in_another_page(line)?, Decision::Sure)))
}

/// The first usual page in which all that `line` has beyond ASCII is misread signs.
fn signs_in_another_page(line: &str) -> Option<Hypothesis> {
    let is_plain = |edit: &Edit| {
        let (before, after) = (&line[..edit.range.start], &line[edit.range.end..]);
        let is_digit = |next: char| next.is_ascii_digit();
        // A letter for a lead may be a unit, as in the Russian `220В±10%`.
        let is_in_a_number = (before.ends_with(is_digit) || after.starts_with(is_digit))
            && line[edit.range.clone()].starts_with(is_symbol);
        let is_a_sign =
            |sign| LONG_SIGNS.contains(sign) || is_in_a_number && NUMBER_SIGNS.contains(sign);
        edit.intact == edit.meant.chars().count() && edit.meant.chars().all(is_a_sign)
    };
    let first = line.chars().find(|next| !next.is_ascii())?;
    Reader::usual_pages()
        .filter(|reader| matches!(reader.code(first), Some(0xC2 | 0xC3 | 0xE2)))
        .map(|reader| undo(line, Step { read: reader.encoding, ..WESTERN }))
        .find(|it| !it.edits.is_empty() && it.is_sound(line) && it.edits.iter().all(is_plain))
}

fn in_the_western_page(line: &str) -> Option<(Hypothesis, Decision)> {
    let mut hypothesis = undo(line, WESTERN);
    if !hypothesis.is_sound(line) {
        return None;
    }
    hypothesis.edits.retain(|edit| !could_be_typed(line, edit));
    let decision = |edit: &Edit| {
        let found = &line[edit.range.clone()];
        let is_sure = found.starts_with(|lead| TELLING_LEADS.contains(lead))
            || found.chars().nth(2).is_some();
        if is_sure { Decision::Sure } else { Decision::Doubtful }
    };
    let decision = hypothesis.edits.iter().map(decision).max()?;
    Some((hypothesis, decision))
}

/// Whether the characters of an edit can be part of a word, with any marks that follow it.
fn could_be_typed(line: &str, edit: &Edit) -> bool {
    let mut found = line[edit.range.clone()].chars();
    let Some(lead) = found.next().filter(|lead| *lead != 'Â' && edit.intact == 1) else {
        return false;
    };
    let last = line[..edit.range.start].chars().next_back().filter(char::is_ascii_alphabetic);
    let next = line[edit.range.end..].chars().next().filter(char::is_ascii_alphabetic);
    let is_in_step = last.is_none_or(|last| last.is_uppercase() || !lead.is_uppercase());
    let marks = found.as_str().trim_start_matches(['š', 'ž', 'Š', 'Ž']);
    let has_letters = marks.len() < found.as_str().len();
    let is_plural = marks == "’" && next == Some('s');
    let is_a_word =
        last.is_some() || has_letters && next.is_some() || is_plural || LONE_LEADS.contains(lead);
    let ends_well = marks.chars().all(|mark| CLOSERS.contains(mark) || "¼½¾".contains(mark))
        && (next.is_none() || marks.is_empty() || marks.ends_with(['’', '´', '–', '—', '\u{A0}']));
    is_in_step && is_a_word && ends_well
}
