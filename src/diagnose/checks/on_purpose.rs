//! Lowers the warnings in a project's tests and built code to notes.
//!
//! Tests of a parser or a formatter hold every odd character on purpose, and they are most of what a
//! check of a whole source tree would otherwise report.

use std::path::Path;

use super::text_facts::TextFacts;
use super::{bidi_control, control, invisible};
use crate::diagnose::file_type::{is_among_tests, is_named_as_built};
use crate::diagnose::finding::{Certainty, Hit, Kind, Remedy, Rule, Severity};
use crate::source::has_extension;

const fn rule(kind: Kind) -> Rule {
    Rule {
        kind,
        severity: Severity::Note,
        certainty: Certainty::Likely,
        noun: "odd text[s] in tests or built code",
        message: |finding| {
            format!(
                "{} is in a test or in minified or bundled code, so it is probably meant",
                finding.quoted()
            )
        },
        advice: "to hear what is odd about it, check this file or its folder by name.",
        remedy: Remedy::None,
    }
}

static RULES: [Rule; 13] = [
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
    rule(Kind::ESCAPED),
];

/// What can hide text from whoever reviews a test stays a warning there. Nobody reviews built code.
static REORDERING: [&Rule; 2] = [&bidi_control::UNBALANCED, &bidi_control::REVERSED];
/// What carries a hidden message or drives a terminal stays a warning anywhere.
static DANGEROUS: [&Rule; 2] = [&invisible::HIDDEN_TEXT, &control::COMMAND];

/// Makes notes of the warnings among `hits`, if the file at `path` is a test or built code. The values in
/// rows of data are spared, since people keep real ones in a folder called test too.
pub(in crate::diagnose) fn lower_to_notes(hits: &mut [Hit], path: &Path, facts: &TextFacts) {
    let is_a_warning = |hit: &Hit| hit.rule.severity == Severity::Warning;
    if !hits.iter().any(is_a_warning) {
        return;
    }
    let is_built = facts.is_built() || is_named_as_built(path) && !facts.is_data();
    if !is_built && !is_among_tests(path) {
        return;
    }
    let has_json_lines = has_extension(path, &["jsonl", "ndjson"]);
    let has_rows = facts.is_data() && (!facts.file_type().is_json() || has_json_lines);
    for hit in hits.iter_mut().filter(|hit| is_a_warning(hit)) {
        let is_in_a_value = has_rows && hit.rule.kind != Kind::LINE_ENDING;
        let is_spared = !is_built && (is_in_a_value || REORDERING.contains(&hit.rule));
        if !is_spared && !DANGEROUS.contains(&hit.rule) {
            hit.rule = RULES.iter().find(|note| note.kind == hit.rule.kind).unwrap_or(hit.rule);
        }
    }
}
