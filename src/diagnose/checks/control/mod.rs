//! Control characters other than tab, form feed and the line ends.

mod meant;
mod terminal;

use std::ops::Range;

use super::check::Check;
use super::check::Trigger::{Character, Characters};
use super::context::CheckContext;
use crate::codec::Encoding;
use crate::diagnose::file_type::FileType;
use crate::diagnose::finding::{Action, Certainty, Finding, Hit, Kind, Remedy, Rule, Severity};
use crate::unicode;
use crate::words::counted;

pub(super) use meant::{file_uses_controls, is_part_of_a_program};
pub(super) use terminal::COMMAND;

pub(super) const CHECK: Check = Check {
    triggers: &[
        Characters('\0'..='\x08'),
        Character('\x0B'),
        Characters('\x0E'..='\x1F'),
        Characters('\x7F'..='\u{9F}'),
    ],
    check_at,
    check_block: None,
};

static STRAY: Rule = Rule {
    kind: Kind::CONTROL,
    severity: Severity::Warning,
    certainty: Certainty::Certain,
    noun: "control character",
    message: stray_message,
    advice: "it cannot be seen, and XML, JSON and many databases refuse it.",
    remedy: Remedy::Clean(Action::Remove),
};

static NULS: Rule = Rule {
    noun: "run[s] of NULs",
    message: |finding| {
        match finding.parts {
        1 => "a NUL (U+0000) stands here; it may be the end of a C string that was written out with it".to_owned(),
        count => format!("{} stand here; they are padding, or a gap left by a crash or by emptying a file that was being written", counted(count, "NUL")),
    }
    },
    advice: "grep, git and diff take the file for binary, and PostgreSQL refuses it.",
    ..STRAY
};

static SOFT_BREAK: Rule = Rule {
    noun: "vertical tab",
    message: |_| {
        "U+000B, a vertical tab, is how Word, PowerPoint and FileMaker write a line break within a paragraph or a field".to_owned()
    },
    remedy: Remedy::Clean(Action::Replace),
    ..STRAY
};

static SHOWN: Rule = Rule {
    severity: Severity::Note,
    noun: "control[s] outside the words of some prose",
    advice: "it spoils no word, and may be part of some code or output that the text shows.",
    ..STRAY
};

static IN_AN_UNKNOWN_FORMAT: Rule = Rule {
    severity: Severity::Note,
    noun: "control[s] in a format that may use [it|them]",
    advice: "it cannot be seen. Files of this type are not known here, and may give it a meaning.",
    ..STRAY
};

fn stray_message(finding: &Finding) -> String {
    let character = finding.character();
    let as_windows =
        Encoding::WINDOWS_1252.byte_table().and_then(|table| *table.get(character as usize)?);
    let story = match as_windows.filter(|other| *other != character) {
        Some(other) => format!(
            "; if Windows-1252 was read as ISO-8859-1, it was {}",
            unicode::safe(&other.to_string())
        ),
        None if character == '\x1A' => {
            "; DOS ended a file with this Ctrl-Z, and converters write it for a character they lack"
                .to_owned()
        }
        None => String::new(),
    };
    format!("{} is a control character{story}", finding.named())
}

fn is_control(character: char) -> bool {
    character.is_control() && !matches!(character, '\t' | '\n' | '\x0C' | '\r' | '\u{85}')
}

fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    let control = context.char_at(at).filter(|first| is_control(*first))?;
    let run = context.run_from(at, |next| next == control)?;
    let hit = if let Some(rule) = meant::as_a_value(context, &run, control) {
        Hit::new(rule, run)
    } else if is_a_leftover_anywhere(context, &run, control) {
        stray(run, control)
    } else if let Some(sequence) = terminal::sequence(context, &run, control) {
        sequence
    } else if let Some(rule) = meant::by_the_format(context, &run, control) {
        Hit::new(rule, run)
    } else if let Some(rule) = harmless(context, &run, control) {
        Hit::new(rule, run).meaning(replacement(control))
    } else {
        stray(run, control)
    };
    context.report(hit)
}

/// Whether no format has a use for it: a run of NULs where there are few other controls, or the mark with which DOS ended a file.
fn is_a_leftover_anywhere(context: &CheckContext<'_>, run: &Range<usize>, control: char) -> bool {
    let ends_the_file = || context.block.is_last() && context.text[run.end..].trim_end().is_empty();
    control == '\0' && run.len() > 1 && !meant::file_uses_controls(context)
        || control == '\x1A' && ends_the_file()
}

/// The rule for a `run` of one `control` that may not be meant, and that nobody would act on.
fn harmless(
    context: &CheckContext<'_>,
    run: &Range<usize>,
    control: char,
) -> Option<&'static Rule> {
    let is_shown = || is_prose(context) && follows_a_sign(context, run.start);
    let in_text = match control {
        // These have a known cause, wherever they stand in a text.
        '\0' | '\x0B' | '\x1A' | '\u{80}'.. => None,
        _ => terminal::signal(context, run, control).or_else(|| is_shown().then_some(&SHOWN)),
    };
    in_text.or_else(|| is_in_an_unknown_format(context, run).then_some(&IN_AN_UNKNOWN_FORMAT))
}

/// The warning for a `run` of one `control`.
fn stray(run: Range<usize>, control: char) -> Hit {
    let hit = match control {
        '\0' => Hit::new(&NULS, run.clone()).running(run.clone(), run.len()),
        '\x0B' => Hit::new(&SOFT_BREAK, run),
        _ => Hit::new(&STRAY, run),
    };
    hit.meaning(replacement(control))
}

const fn replacement(control: char) -> &'static str {
    if control == '\x0B' { " " } else { "" }
}

/// Whether the file has an extension that we do not know. If it is XML, the control must be all of a value,
/// as a key is in Apple's property lists.
fn is_in_an_unknown_format(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let is_a_value = context.facts.file_type() == FileType::Xml
        && context.text[run.clone()].is_ascii()
        && context.text[..run.start].ends_with('>')
        && context.text[run.end..].starts_with("</");
    (is_free_text(context) || is_a_value) && context.facts.is_named_as_unknown()
}

/// Whether it follows a quote or the like, and so is no remains of a letter or a ligature.
fn follows_a_sign(context: &CheckContext<'_>, at: usize) -> bool {
    context.text[..at]
        .ends_with(|last: char| last.is_ascii_punctuation() && !".,;!?".contains(last))
}

fn is_prose(context: &CheckContext<'_>) -> bool {
    context.facts.file_type() == FileType::Prose && !context.facts.is_table()
}

fn is_free_text(context: &CheckContext<'_>) -> bool {
    matches!(context.facts.file_type(), FileType::Prose | FileType::Other)
        && !context.facts.is_table()
}
