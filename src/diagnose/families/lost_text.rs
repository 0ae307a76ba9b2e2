//! Placeholders that an earlier conversion left where it could not carry a character.

use super::scene::is_east_asian;
use super::{Family, Scene};
use crate::diagnose::cause::{Cause, Remedy, Spot};
use crate::diagnose::finding::quote;
use crate::diagnose::sieve::Cue;
use crate::diagnose::{Kind, Severity};

pub(in crate::diagnose) const KIND: Kind = Kind::new("lost-text", "place with lost text");
/// This many question marks that stand as a word were one.
const LOST_WORD: usize = 3;

pub(super) const FAMILY: Family = Family {
    kind: KIND,
    cues: &[
        Cue::Character(char::REPLACEMENT_CHARACTER),
        Cue::Pair(&[b'?'..=b'?'], &[b'?'..=b'?', b'A'..=b'Z', b'a'..=b'z', 0xC3..=0xD6]),
    ],
    look,
    sweep: None,
};

static REPLACED: Cause = Cause {
    kind: KIND,
    severity: Severity::Warning,
    noun: "stored U+FFFD",
    tell: |_| {
        "U+FFFD is stored here: an earlier program could not decode something, and saved this placeholder instead".to_owned()
    },
    advice: "no encoding brings the text back. Get the file again from before it was opened as UTF-8.",
    remedy: Remedy::Beyond,
};

static QUESTIONED: Cause = Cause {
    kind: KIND,
    severity: Severity::Note,
    noun: "word with ? for a letter",
    tell: |finding| {
        format!("in {}, ? may stand for letters that were lost", quote(&finding.words()))
    },
    advice: "text written in an encoding that lacks a character gets a real question mark for it. \
             If so, export it again as UTF-8.",
    remedy: Remedy::None,
};

fn look(scene: &mut Scene<'_>, at: usize) -> Option<usize> {
    if let Some(run) = scene.run(at, |next| next == char::REPLACEMENT_CHARACTER) {
        return scene.report(Spot::new(&REPLACED, run));
    }
    let marks = scene.run(at, |next| next == '?')?;
    let word = scene.span(at, |next| next == '?' || next.is_alphabetic());
    if is_code(scene, &word) || !stands_for_letters(scene, &marks) {
        return Some(marks.end);
    }
    let last = scene.text[..word.end].rfind('?').map_or(marks.end, |last| marks.end.max(last + 1));
    scene.report(Spot::new(&QUESTIONED, at..last).with_words(scene.text[word].to_owned()))
}

/// Whether the word is part of a URL's query, a conditional expression, a pattern or a tag.
fn is_code(scene: &Scene<'_>, word: &std::ops::Range<usize>) -> bool {
    let is_sign = |next: char| "/=&:._\\%*+|^$<>[]{}".contains(next);
    let ends_a_sentence = || scene.text[word.end..].chars().nth(1).is_none_or(char::is_whitespace);
    let before = scene.before(word.start).filter(|last| !matches!(last, '=' | '>' | '|' | ':'));
    let after = scene.at(word.end).filter(|next| !matches!(next, '<' | '|'));
    before.is_some_and(is_sign)
        || after
            .is_some_and(|next| is_sign(next) && !(matches!(next, '.' | ':') && ends_a_sentence()))
}

fn stands_for_letters(scene: &Scene<'_>, marks: &std::ops::Range<usize>) -> bool {
    // Scripts without spaces go straight on after a question.
    let is_letter = |letter: &char| letter.is_alphabetic() && !is_east_asian(*letter);
    match (scene.before(marks.start).filter(is_letter), scene.at(marks.end).filter(is_letter)) {
        (Some(before), Some(after)) => {
            after.is_lowercase() || (before.is_uppercase() && after.is_uppercase())
        }
        (None, Some(after)) => after.is_lowercase() && (marks.len() > 1 || !after.is_ascii()),
        // People write ??? too, but not as a whole field or as several words in a row.
        (None, None) => {
            let is_edge =
                |next: Option<char>| next.is_none_or(|next| "\n\r\t,;|=<>".contains(next));
            let is_field = is_edge(scene.before(marks.start)) && is_edge(scene.at(marks.end));
            marks.len() >= LOST_WORD && (is_field || scene.text[marks.end..].starts_with(" ??"))
        }
        (Some(_), None) => false,
    }
}
