//! Placeholders that an earlier conversion left where it could not carry a character.

use std::ops::Range;

use super::check::{Check, Trigger};
use super::context::CheckContext;
use super::mention;
use super::thresholds::LOST_WORD;
use crate::diagnose::file_type::is_east_asian;
use crate::diagnose::finding::{Certainty, Hit, Kind, Remedy, Rule, Severity, quote};
use crate::plausibility::sign_in_words::ORACLE_PLACEHOLDER;

pub(super) const CHECK: Check = Check {
    triggers: &[
        Trigger::Character(char::REPLACEMENT_CHARACTER),
        Trigger::Character(ORACLE_PLACEHOLDER),
        Trigger::Pair(&[b'?'..=b'?'], &[b'?'..=b'?', b'A'..=b'Z', b'a'..=b'z', 0xC3..=0xD6]),
    ],
    check_at,
    check_block: None,
};

static REPLACED: Rule = Rule {
    kind: Kind::LOST_TEXT,
    severity: Severity::Warning,
    certainty: Certainty::Certain,
    noun: "placeholder[s] for lost text",
    message: |_| {
        "U+FFFD is stored here: an earlier program could not decode something, and saved this placeholder instead".to_owned()
    },
    advice: "no encoding brings the text back. Get the file again from before it was opened as UTF-8.",
    remedy: Remedy::Beyond,
};

static ALONE_IN_A_PROGRAM: Rule = Rule {
    severity: Severity::Note,
    certainty: Certainty::Likely,
    noun: "U+FFFD[s] that may be meant",
    message: |_| {
        "U+FFFD stands alone in a string or a comment; it may be meant, or a sign may be lost"
            .to_owned()
    },
    remedy: Remedy::None,
    ..REPLACED
};

pub(super) static SIGN_FOR_LETTERS: Rule = Rule {
    certainty: Certainty::Likely,
    noun: "sign[s] in place of lost letters",
    message: |finding| {
        format!("{} seems to stand for whatever letter a program could not store", finding.named())
    },
    advice: "Oracle writes ¿ for a character that its encoding lacks, and other programs have other signs. No \
             encoding brings the letters back; export the text again as UTF-8.",
    ..REPLACED
};

static QUESTIONED: Rule = Rule {
    kind: Kind::LOST_TEXT,
    severity: Severity::Note,
    certainty: Certainty::Likely,
    noun: "word[s] with ? for a letter",
    message: |finding| {
        format!("in {}, ? may stand for letters that were lost", quote(&finding.words()))
    },
    advice: "text written in an encoding that lacks a character gets a real question mark for it. \
             If so, export it again as UTF-8.",
    remedy: Remedy::None,
};

fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    if let Some(run) = context.run_from(at, |next| next == char::REPLACEMENT_CHARACTER) {
        if mention::is_mentioned(context, &run) {
            return Some(run.end);
        }
        let (before, after) = context.beside(&run);
        let is_alone = run.len() == char::REPLACEMENT_CHARACTER.len_utf8()
            && before.ends_with(' ')
            && !after.starts_with(char::is_alphanumeric);
        let rule = if is_alone && context.is_in_a_programs_text(at) {
            &ALONE_IN_A_PROGRAM
        } else {
            &REPLACED
        };
        return context.report(Hit::new(rule, run));
    }
    if let Some(run) = context.run_from(at, |next| next == ORACLE_PLACEHOLDER) {
        let is_lost = replaces_letters(context, &run) && !context.is_in_a_tests_text(at);
        return if is_lost {
            context.report(Hit::new(&SIGN_FOR_LETTERS, run))
        } else {
            Some(run.end)
        };
    }
    let marks = context.run_from(at, |next| next == '?')?;
    let word = context.run_around(at, |next| next == '?' || next.is_alphabetic());
    if is_code(context, &word)
        || !stands_for_letters(context, &marks)
        || is_in_a_program(context, at)
    {
        return Some(marks.end);
    }
    let last =
        context.text[..word.end].rfind('?').map_or(marks.end, |last| marks.end.max(last + 1));
    context.report(Hit::new(&QUESTIONED, at..last).with_words(context.text[word].to_owned()))
}

/// Whether a run of `¿` is within a word, or is one. In Spanish it opens a question, so a word follows it
/// and none comes before.
fn replaces_letters(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let (before, after) = context.beside(run);
    let word = &context.text
        [context.run_around(run.start, |next| !next.is_ascii() || next.is_alphabetic())];
    let is_plain = word.chars().all(|next| next.is_ascii() || next == ORACLE_PLACEHOLDER);
    is_plain
        && if before.ends_with(char::is_alphabetic) {
            after.starts_with(char::is_lowercase) && !after.contains('?')
        } else {
            context.text[run.clone()].chars().count() >= LOST_WORD
                && !after.starts_with(char::is_alphabetic)
        }
}

/// Whether the word is part of a URL's query, a conditional expression, a pattern or a tag.
fn is_code(context: &CheckContext<'_>, word: &Range<usize>) -> bool {
    let is_sign = |next: char| "/=&:._\\%*+|^$<>[]{}".contains(next);
    let ends_a_sentence =
        || context.text[word.end..].chars().nth(1).is_none_or(char::is_whitespace);
    let before =
        context.char_before(word.start).filter(|last| !matches!(last, '=' | '>' | '|' | ':'));
    let after = context.char_at(word.end).filter(|next| !matches!(next, '<' | '|'));
    before.is_some_and(is_sign)
        || after
            .is_some_and(|next| is_sign(next) && !(matches!(next, '.' | ':') && ends_a_sentence()))
}

/// Whether it is an operator of a program, or in one of its regular expressions.
fn is_in_a_program(context: &CheckContext<'_>, at: usize) -> bool {
    let token = &context.text[context.run_around(at, |next| !next.is_whitespace())];
    let is_pattern = token.contains(['|', '\\', '^', '$', '*']) || token.contains("(?");
    context.is_in_strict_code(at) || (is_pattern && context.is_in_a_programs_text(at))
}

/// Whether question marks stand where letters would, and not where a question ends.
fn stands_for_letters(context: &CheckContext<'_>, marks: &Range<usize>) -> bool {
    // Chinese and Japanese put no space after a question, so their letters are no evidence.
    let is_letter = |letter: &char| letter.is_alphabetic() && !is_east_asian(*letter);
    match (
        context.char_before(marks.start).filter(is_letter),
        context.char_at(marks.end).filter(is_letter),
    ) {
        (Some(before), Some(after)) => {
            after.is_lowercase() || (before.is_uppercase() && after.is_uppercase())
        }
        (None, Some(after)) => after.is_lowercase() && (marks.len() > 1 || !after.is_ascii()),
        // People write ??? too, but not as a whole field or as several words in a row.
        (None, None) => {
            let is_edge =
                |next: Option<char>| next.is_none_or(|next| "\n\r\t,;|=<>".contains(next));
            let is_field =
                is_edge(context.char_before(marks.start)) && is_edge(context.char_at(marks.end));
            marks.len() >= LOST_WORD && (is_field || context.text[marks.end..].starts_with(" ??"))
        }
        (Some(_), None) => false,
    }
}
