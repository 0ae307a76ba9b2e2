//! Mojibake that shows in its form alone, whatever the model makes of the result.
//!
//! The model needs a word. It has little to say of `Â·` in a program or `Ä³` in a name, and would let
//! them pass. But correct text hardly ever has a line whose every character beyond ASCII is part of a
//! sound sequence in Windows-1252, unless that is the end of a word, as in `CAFÉ»` or `Å²`.
//!
//! In the other usual pages more correct text is sound by chance. What counts there is punctuation, as in
//! `1990‚Äì1995`, and signs in place of a letter, as in `non ├¿ vero`.

use std::cell::LazyCell;

use icu_properties::props::Script;
use unicode_normalization::UnicodeNormalization;

use crate::codec::Encoding;
use crate::mojibake::reader::{Reader, Width};
use crate::mojibake::score::is_an_operator;
use crate::mojibake::text::{CLOSERS, TELLING_LEADS, is_symbol, is_wide_character};
use crate::mojibake::undo::{Edit, Hypothesis, stripped, undo};
use crate::mojibake::{Damage, Garble, Step};
use crate::plausibility::doubt::Decision;
use crate::unicode::script;

const WESTERN: Step = Step { written: Encoding::UTF_8, read: Encoding::WINDOWS_1252 };

/// The leads that are a word, a unit or a sign by themselves.
const LONE_LEADS: &str = "àåéèÉÈÅ×";

/// The everyday signs that take three bytes in UTF-8.
const LONG_SIGNS: &str = "‐‑–—‘’“”„•…′″€™‰";
/// Those of two bytes that go with numbers.
const NUMBER_SIGNS: &str = "\u{A0}¢£¥°±²³µ·¼½¾×Øªº´";
/// The Greek letters that science writes among Latin ones.
const GREEK_SYMBOLS: &str = "αβγδελμπσΔΩ";

/// The edits of `line` that nobody would have typed, if one page explains all of it, and the least that
/// they amount to.
pub(super) fn find(line: &str) -> Option<(Hypothesis, Decision)> {
    in_the_western_page(line)
        .or_else(|| Some((in_another_page(line)?, Decision::Sure)))
        .or_else(|| signs_in_a_wide_page(line))
        .or_else(|| Some((quotes_as_controls(line)?, Decision::Sure)))
}

/// All of a decomposed `word` as one garble, if it is plainly UTF-8 that was read as Windows-1252 once it is
/// composed again.
pub(crate) fn in_a_decomposed_word(word: &str) -> Option<Garble> {
    let composed: String = word.nfc().collect();
    let meant =
        is_misread_utf8(&composed).then(|| undo(&composed, WESTERN).applied_to(&composed))?;
    let damage = Some(Damage::Decomposed);
    let edit = Edit { range: 0..word.len(), meant, damage, ..Edit::default() };
    Hypothesis { step: WESTERN, edits: vec![edit] }.into_garbles(word, true).pop()
}

/// Whether all that `line` has beyond ASCII is, by its form, mojibake.
pub(crate) fn is_telltale(line: &str) -> bool {
    find(line).is_some_and(|(_, decision)| decision == Decision::Sure)
}

/// Whether all that `text` has beyond ASCII is, by its form, UTF-8 that was read as Windows-1252.
pub(crate) fn is_misread_utf8(text: &str) -> bool {
    let reader = Reader::of(WESTERN.read);
    let continues = |next: char| matches!(reader.code(next), Some(0x80..=0xBF));
    text.chars().skip(1).any(continues)
        && in_the_western_page(text).is_some_and(|(_, decision)| decision == Decision::Sure)
}

/// The edits of a `line` whose only controls are two or more of the quotes of Windows-1252, each at the edge of
/// something that it quotes. They need no word beside them, as `„%s“` has none.
fn quotes_as_controls(line: &str) -> Option<Hypothesis> {
    let is_a_quote = |(at, control): (usize, &str)| {
        let sides = [line[..at].chars().next_back(), line[at + control.len()..].chars().next()];
        let [before, after] = sides.map(|side| side.unwrap_or(' '));
        control.starts_with(['\u{82}', '\u{84}', '\u{91}', '\u{92}', '\u{93}', '\u{94}'])
            && before.is_ascii()
            && after.is_ascii()
            && before != after
    };
    let mut controls = line.match_indices(|next| matches!(next, '\u{80}'..='\u{9F}'));
    let is_text =
        line.contains(' ') && !line.contains(|it: char| it.is_ascii_control() && it != '\t');
    (is_text && controls.clone().count() > 1 && controls.all(is_a_quote))
        .then(|| undo(line, Step::C1))
}

/// The first usual page of two bytes in which all that `line` has beyond ASCII is misread signs after
/// numbers, as in `25掳C`. It is sure only if a unit or a number follows, since `2째` is Korean.
fn signs_in_a_wide_page(line: &str) -> Option<(Hypothesis, Decision)> {
    let is_a_sign = |edit: &Edit| {
        line[..edit.range.start].ends_with(|last: char| last.is_ascii_digit())
            && edit.meant.parse().is_ok_and(|sign: char| NUMBER_SIGNS.contains(sign))
    };
    let first = line.chars().find(|next| !next.is_ascii()).filter(|it| is_wide_character(*it))?;
    let opens_a_sign =
        |code: u16| matches!(code.to_be_bytes(), [0xC2 | 0xC3, _] | [0, 0xC2 | 0xC3]);
    let hypothesis = Reader::usual(Width::Double)
        .filter(|reader| reader.code(first).is_some_and(opens_a_sign))
        .map(|reader| undo(line, Step { read: reader.encoding, ..WESTERN }))
        .find(|it| !it.edits.is_empty() && it.is_sound(line) && it.edits.iter().all(is_a_sign))?;
    let goes_on =
        |edit: &Edit| line[edit.range.end..].starts_with(|next: char| next.is_ascii_alphanumeric());
    let is_sure = hypothesis.edits.iter().any(goes_on);
    Some((hypothesis, if is_sure { Decision::Sure } else { Decision::Doubtful }))
}

/// The first usual page in which all that `line` has beyond ASCII is misread signs, or misread Western letters
/// that are out of place among its words.
fn in_another_page(line: &str) -> Option<Hypothesis> {
    let is_telling = |edit: &Edit| {
        edit.intact == edit.meant.chars().count()
            && (gives_signs(line, edit)
                || gives_a_symbol(line, edit)
                || gives_a_letter_for_signs(line, edit))
    };
    let first = line.chars().find(|next| !next.is_ascii())?;
    Reader::usual(Width::Single)
        .filter(|reader| matches!(reader.code(first), Some(0xC2 | 0xC3 | 0xCE | 0xCF | 0xE2)))
        .map(|reader| undo(line, Step { read: reader.encoding, ..WESTERN }))
        .find(|it| !it.edits.is_empty() && it.is_sound(line) && it.edits.iter().all(is_telling))
}

/// Whether an edit gives everyday punctuation, or a sign that goes with a number or a unit.
fn gives_signs(line: &str, edit: &Edit) -> bool {
    let (before, after) = (&line[..edit.range.start], &line[edit.range.end..]);
    let is_text = |next: char| next.is_ascii_alphanumeric();
    // A letter for a lead may be a unit, as in the Russian `220В±10%`, or stand in quotes.
    let lead = line[edit.range.clone()].chars().next().filter(|lead| is_symbol(*lead));
    // By itself, `┬╗` is two corners of a drawing, and `¬´` part of a face.
    let touches_text = before.ends_with(is_text) || after.starts_with(is_text);
    let is_one_of_two = |lead: char| line.matches(lead).nth(1).is_some() && line.contains(is_text);
    let is_placed = |sign: char, lead: char| {
        NUMBER_SIGNS.contains(sign) && touches_text
            || "«»".contains(sign) && (touches_text || is_one_of_two(lead))
    };
    let is_a_sign = |sign| LONG_SIGNS.contains(sign) || lead.is_some_and(|it| is_placed(sign, it));
    edit.meant.chars().all(is_a_sign)
}

/// Whether an edit gives a Greek letter that is a unit or a variable, as in `100 kΩ` and `α=0.05`, or the
/// `©` before a year. Two letters of another alphabet may be a word of their own.
fn gives_a_symbol(line: &str, edit: &Edit) -> bool {
    let (before, after) = (&line[..edit.range.start], &line[edit.range.end..]);
    let is_a_word = line[edit.range.clone()].chars().all(|it| it.is_alphabetic() && !is_symbol(it));
    let follows_a_number =
        before.trim_end_matches([' ', 'k', 'm', 'M']).ends_with(|last: char| last.is_ascii_digit());
    let goes_on = matches!(after.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z' | b'=', ..] | [b'-', b'a'..=b'z', ..]);
    match edit.meant.parse() {
        Ok('©') => after.starts_with(" 19") || after.starts_with(" 20"),
        Ok(symbol) => GREEK_SYMBOLS.contains(symbol) && !is_a_word && (follows_a_number || goes_on),
        Err(_) => false,
    }
}

/// Whether an edit makes a small Western letter in or between words, of a pair such as `├¿` or `Ă¨` that is
/// neither part of a word, a drawing nor a formula.
fn gives_a_letter_for_signs(line: &str, edit: &Edit) -> bool {
    let (before, after) = (&line[..edit.range.start], &line[edit.range.end..]);
    let [lead, sign] = line[edit.range.clone()].chars().collect::<Vec<_>>()[..] else {
        return false;
    };
    let is_small = |next: char| next.is_ascii_lowercase();
    let is_in_a_sentence = before.strip_suffix(' ').is_some_and(|it| it.ends_with(is_small))
        && after.strip_prefix(' ').is_some_and(|it| it.starts_with(char::is_alphabetic));
    let ends_a_word = matches!(before.as_bytes(), [.., b'a'..=b'z' | b'A'..=b'Z', b'a'..=b'z']);
    // The root of a number or a constant, as in `√π` and `√∞`, or a branch of a tree.
    let is_notation = sign.is_alphanumeric() || is_an_operator(sign) || sign == '│';
    edit.meant.starts_with(char::is_lowercase)
        && (is_symbol(lead) || script(lead) == Script::Latin)
        && !is_notation
        && (ends_a_word || is_in_a_sentence)
}

fn in_the_western_page(line: &str) -> Option<(Hypothesis, Decision)> {
    let mut hypothesis = undo(line, WESTERN);
    let is_stripped = LazyCell::new(|| stripped::has_a_contraction(line));
    let is_whole = |edit: &Edit| match edit.damage {
        None => true,
        Some(Damage::Stripped) => *is_stripped,
        Some(_) => is_a_spaced_lead(line, edit),
    };
    if hypothesis.strays(line) > 0 || !hypothesis.edits.iter().all(is_whole) {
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

/// Whether it is what is left of a no-break space after a word or a sentence, as in `Thanks.Â  Bye`.
fn is_a_spaced_lead(line: &str, edit: &Edit) -> bool {
    let before = line[..edit.range.start].trim_end_matches(['.', '!', '?', ':', ',']);
    &line[edit.range.clone()] == "Â " && matches!(before.as_bytes(), [.., b'a'..=b'z', b'a'..=b'z'])
}

/// Whether the characters of an edit can be part of a word, with any marks that follow it.
pub(super) fn could_be_typed(line: &str, edit: &Edit) -> bool {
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
        && (next.is_none()
            || marks.is_empty()
            || marks.ends_with(['’', '´', '–', '—', '·', '\u{A0}']));
    is_in_step && is_a_word && ends_well
}
