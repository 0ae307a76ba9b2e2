//! Lowers the warnings in a project's tests and built code to notes.
//!
//! Tests of a parser or a formatter hold every odd character on purpose, and they are most of what a
//! check of a whole source tree would otherwise report.

use super::{bidi_control, control, invisible};
use crate::diagnose::finding::{Certainty, Hit, Kind, Remedy, Rule, Severity};

const fn rule(kind: Kind) -> Rule {
    Rule {
        kind,
        severity: Severity::Note,
        certainty: Certainty::Likely,
        noun: "odd text[s] in tests or built code",
        message: |finding| {
            format!(
                "{} is in a folder of tests or in minified or bundled code, so it is probably meant",
                finding.quoted()
            )
        },
        advice: "to hear what is odd about it, check this file or its folder by name.",
        remedy: Remedy::None,
    }
}

static RULES: [Rule; 12] = [
    rule(Kind::MOJIBAKE),
    rule(Kind::LOST_TEXT),
    rule(Kind::STRAY_BOM),
    rule(Kind::INVISIBLE),
    rule(Kind::BIDI_CONTROL),
    rule(Kind::LOOK_ALIKE),
    rule(Kind::ASCII_LOOK_ALIKE),
    rule(Kind::LINE_ENDING),
    rule(Kind::CONTROL),
    rule(Kind::NONCHARACTER),
    rule(Kind::UNUSUAL_SPACE),
    rule(Kind::NOT_NORMALIZED),
];

/// What can hide text from whoever reviews a test, or drive their terminal, stays a warning.
static DECEIVING: [&Rule; 4] = [
    &invisible::HIDDEN_TEXT,
    &bidi_control::UNBALANCED,
    &bidi_control::REVERSED,
    &control::COMMAND,
];

pub(super) fn lower(hit: &mut Hit) {
    if hit.rule.severity == Severity::Warning && !DECEIVING.contains(&hit.rule) {
        hit.rule = RULES.iter().find(|note| note.kind == hit.rule.kind).unwrap_or(hit.rule);
    }
}
