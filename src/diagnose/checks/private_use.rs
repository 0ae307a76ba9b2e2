//! Private-use characters, which mean something only in the font that they were typed in.

use super::check::Check;
use super::check::Trigger::Pair;
use super::context::CheckContext;
use crate::codec::CodePoint;
use crate::diagnose::finding::{Action, Certainty, Finding, Hit, Kind, Remedy, Rule, Severity};
use crate::unicode::is_noncharacter;

/// Office stores byte XX of a symbol font as U+F0XX. These are its bullets and the symbols that its
/// autocorrection inserts, each with its description and the standard character of the same shape.
const OFFICE_SYMBOLS: [(char, &str, char); 13] = [
    ('\u{F0B7}', "the bullet of the Symbol font", '•'),
    ('\u{F0B0}', "the degree sign of the Symbol font", '°'),
    ('\u{F0B1}', "the plus-minus sign of the Symbol font", '±'),
    ('\u{F0A3}', "the less-or-equal sign of the Symbol font", '≤'),
    ('\u{F0B3}', "the greater-or-equal sign of the Symbol font", '≥'),
    ('\u{F0A7}', "the square bullet of Wingdings", '▪'),
    ('\u{F076}', "the diamond bullet of Wingdings", '❖'),
    ('\u{F0D8}', "the arrowhead bullet of Wingdings", '➢'),
    ('\u{F0FC}', "the check mark of Wingdings", '✓'),
    ('\u{F0DF}', "the left arrow of Wingdings", '←'),
    ('\u{F0E0}', "the right arrow of Wingdings", '→'),
    ('\u{F04A}', "the smiling face of Wingdings", '☺'),
    ('\u{F04C}', "the frowning face of Wingdings", '☹'),
];

pub(super) const CHECK: Check = Check {
    // The first two bytes of U+E000 to U+F8FF, and of planes 15 and 16.
    triggers: &[
        Pair(&[0xEE..=0xEE, 0xF4..=0xF4], &[0x80..=0xBF]),
        Pair(&[0xEF..=0xEF], &[0x80..=0xA3]),
        Pair(&[0xF3..=0xF3], &[0xB0..=0xBF]),
    ],
    check_at,
    check_block: None,
};

static PRIVATE: Rule = Rule {
    kind: Kind::PRIVATE_USE,
    severity: Severity::Note,
    certainty: Certainty::Certain,
    noun: "private-use character",
    message: |finding| {
        let origin = match finding.character() {
            '\u{F8FF}' => "; Apple's fonts draw their logo for it",
            '\u{F020}'..='\u{F0FF}' => {
                "; Office writes these for Symbol and Wingdings, and icon fonts use them too"
            }
            _ => "",
        };
        format!("{} is a private-use character{origin}", code_point(finding))
    },
    advice: "it has no agreed meaning, so it shows as a box in any font but the one it was made for.",
    remedy: Remedy::None,
};

static OFFICE_SYMBOL: Rule = Rule {
    certainty: Certainty::Likely,
    noun: "symbol[s] from an Office font",
    message: |finding| {
        let (code_point, meant) = (code_point(finding), finding.quoted_suggestion());
        format!("{code_point} is how Office stores {}, which is {meant}", finding.words())
    },
    advice: "it came with text copied from Word or PowerPoint, and shows as a box without that font.",
    remedy: Remedy::Clean(Action::Replace),
    ..PRIVATE
};

fn code_point(finding: &Finding) -> CodePoint {
    CodePoint(finding.character().into())
}

fn is_private(character: char) -> bool {
    matches!(character, '\u{E000}'..='\u{F8FF}' | '\u{F0000}'..)
        && !is_noncharacter(character.into())
}

fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    let run = context.run_from(at, is_private)?;
    let symbol =
        OFFICE_SYMBOLS.iter().find(|(stored, ..)| context.text[run.clone()].chars().eq([*stored]));
    // In a program or a style sheet, the same numbers are those of an icon font.
    let is_document = !context.facts.file_type().is_source() || context.facts.is_data();
    context.report(match symbol.filter(|_| is_document) {
        Some((_, name, meant)) => {
            Hit::new(&OFFICE_SYMBOL, run).meaning(meant.to_string()).with_words(*name)
        }
        None => Hit::new(&PRIVATE, run),
    })
}
