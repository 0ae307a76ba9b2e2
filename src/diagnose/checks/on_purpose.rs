//! Lowers the warnings in a project's tests, built code and patches to notes.
//!
//! Tests of a parser or a formatter hold every odd character on purpose, and they are most of what a
//! check of a whole source tree would otherwise report. A patch has to quote the faults of the old file.

use std::path::Path;

use super::context::CheckContext;
use super::text_facts::TextFacts;
use super::{bidi_control, control, invisible};
use crate::diagnose::file_type::{is_among_tests, is_named_as_built};
use crate::diagnose::finding::{Certainty, Hit, Kind, Remedy, Rule, Severity};
use crate::source::has_extension;

const IN_A_TEST: Rule = Rule {
    kind: Kind::MOJIBAKE,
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
};

const IN_A_PATCH: Rule = Rule {
    noun: "odd text[s] that a patch quotes",
    message: |finding| {
        format!("{} is on a line that this patch quotes from the old file", finding.quoted())
    },
    advice: "the patch would not apply without it.",
    ..IN_A_TEST
};

static IN_TESTS: [Rule; 13] = for_each_kind(&IN_A_TEST);
static IN_PATCHES: [Rule; 13] = for_each_kind(&IN_A_PATCH);

/// A copy of `note` for each kind that can be a warning.
const fn for_each_kind(note: &Rule) -> [Rule; 13] {
    [
        Rule { kind: Kind::MOJIBAKE, ..*note },
        Rule { kind: Kind::LOST_TEXT, ..*note },
        Rule { kind: Kind::STRAY_BOM, ..*note },
        Rule { kind: Kind::INVISIBLE, ..*note },
        Rule { kind: Kind::BIDI_CONTROL, ..*note },
        Rule { kind: Kind::LOOK_ALIKE, ..*note },
        Rule { kind: Kind::ASCII_LOOK_ALIKE, ..*note },
        Rule { kind: Kind::LINE_ENDING, ..*note },
        Rule { kind: Kind::CONTROL, ..*note },
        Rule { kind: Kind::NONCHARACTER, ..*note },
        Rule { kind: Kind::UNUSUAL_SPACE, ..*note },
        Rule { kind: Kind::NOT_NORMALIZED, ..*note },
        Rule { kind: Kind::ESCAPED, ..*note },
    ]
}

/// Gives a hit the one of these `notes` that is of its kind.
fn lower(hit: &mut Hit, notes: &'static [Rule]) {
    hit.rule = notes.iter().find(|note| note.kind == hit.rule.kind).unwrap_or(hit.rule);
}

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
            lower(hit, &IN_TESTS);
        }
    }
}

/// Makes notes with no remedy of the odd characters that a patch must find in the old file. Mojibake there
/// is a doubt already.
pub(super) fn spare_what_a_patch_quotes(context: &mut CheckContext<'_>) {
    if context.hits.is_empty() || !context.facts.is_a_patch() {
        return;
    }
    let mut hits = std::mem::take(&mut context.hits);
    for hit in hits.iter_mut().filter(|hit| context.is_matched_by_a_patch(hit.text.start)) {
        let can_deceive = REORDERING.contains(&hit.rule) || DANGEROUS.contains(&hit.rule);
        let has_a_remedy = hit.rule.remedy != Remedy::None;
        if has_a_remedy && hit.rule.kind != Kind::MOJIBAKE && !can_deceive {
            lower(hit, &IN_PATCHES);
        }
    }
    context.hits = hits;
}
