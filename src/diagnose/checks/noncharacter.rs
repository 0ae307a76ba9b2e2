//! The 66 code points that Unicode keeps for a program's own use.

use super::check::{Check, Trigger};
use super::context::CheckContext;
use super::mention;
use crate::codec::CodePoint;
use crate::diagnose::finding::{Certainty, Hit, Kind, Remedy, Rule, Severity};
use crate::unicode::is_noncharacter;

pub(super) const CHECK: Check = Check {
    // The last two of every plane end in the same bytes.
    triggers: &[
        Trigger::Characters('\u{FDD0}'..='\u{FDEF}'),
        Trigger::Pair(&[0xBF..=0xBF], &[0xBE..=0xBF]),
    ],
    check_at,
    check_block: None,
};

static NONCHARACTER: Rule = Rule {
    kind: Kind::NONCHARACTER,
    severity: Severity::Warning,
    certainty: Certainty::Certain,
    noun: "noncharacter",
    message: |finding| {
        let story = match finding.character() {
            '\u{FFFE}' => "it is what a BOM becomes in the wrong byte order",
            '\u{FFFF}' => "a program probably wrote its end-of-input value, -1, as a character",
            _ => "a marker that a program uses within itself has leaked out",
        };
        format!("{} is a noncharacter; {story}", CodePoint(finding.character().into()))
    },
    advice: "it is well-formed, but stands for nothing, and XML parsers and some databases refuse \
             it. Delete it where it was written.",
    remedy: Remedy::None,
};

/// No accident makes the other 64, and XML allows them.
static CHOSEN: Rule = Rule {
    severity: Severity::Note,
    noun: "noncharacter[s] that someone chose",
    message: |finding| {
        let code_point = CodePoint(finding.character().into());
        format!(
            "{code_point} is a noncharacter, which tests and tables of characters have on purpose"
        )
    },
    advice: "it is well-formed, but stands for nothing.",
    ..NONCHARACTER
};

static MENTIONED: Rule = mention::rule(Kind::NONCHARACTER);

fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    let run = context.run_from(at, |next| is_noncharacter(next.into()))?;
    let rule = if mention::is_mentioned(context, &run) || mention::is_spoken_of(context, &run) {
        &MENTIONED
    } else if context.facts.is_data()
        || context.text[run.clone()].contains(['\u{FFFE}', '\u{FFFF}'])
    {
        &NONCHARACTER
    } else {
        &CHOSEN
    };
    context.report(Hit::new(rule, run))
}
