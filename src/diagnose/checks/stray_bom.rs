//! U+FEFF anywhere but at the start of the file.

use std::collections::HashSet;
use std::ops::Range;

use super::check::{Check, Trigger};
use super::context::CheckContext;
use super::invisible::is_invisible;
use super::mention;
use super::thresholds::INVISIBLES_IN_A_LIST;
use crate::diagnose::file_type::Zone;
use crate::diagnose::finding::{Action, Certainty, Hit, Kind, Remedy, Rule, Severity};

const BOM: char = '\u{FEFF}';

pub(super) const CHECK: Check =
    Check { triggers: &[Trigger::Character(BOM)], check_at, check_block: None };

static STRAY: Rule = Rule {
    kind: Kind::STRAY_BOM,
    severity: Severity::Warning,
    certainty: Certainty::Certain,
    noun: "stray BOM",
    message: |finding| format!("a BOM (U+FEFF) stands {}", finding.words()),
    advice: "after the start of a file it is an invisible character that sticks to the next word.",
    remedy: Remedy::Always(Action::Remove),
};

static PERHAPS_MEANT: Rule = Rule {
    certainty: Certainty::Likely,
    noun: "BOM[s] that may be meant",
    advice: "it is in a word, a string, a test, a patch or built code, among other invisible characters or in a file that speaks of BOMs, so it may be meant.",
    remedy: Remedy::Clean(Action::Remove),
    ..STRAY
};

static MENTIONED: Rule = mention::rule(Kind::STRAY_BOM);

fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    let run = context.run_from(at, |next| next == BOM)?;
    let follows_the_first = at == 0 && context.block.offset() == 0;
    let story = if follows_the_first {
        "after the file's own; one was added to a file that had one"
    } else if context.opens_line(at) {
        "at the start of this line; files were probably joined, and one brought its BOM along"
    } else if mention::is_mentioned(context, &run) {
        return context.report(Hit::new(&MENTIONED, run));
    } else {
        "within this line; it probably came with text read from the start of another file"
    };
    let may_be_meant = !follows_the_first
        && (is_in_a_string(context, at)
            || context.facts.is_named_as_a_test() && !context.facts.is_data()
            || context.facts.is_built()
            || context.facts.is_a_patch()
            || is_about_boms(context)
            || is_among_its_kind(context, at)
            || is_within_a_word(context, &run));
    let rule = if may_be_meant { &PERHAPS_MEANT } else { &STRAY };
    context.report(Hit::new(rule, run).meaning("").with_words(story))
}

fn is_in_a_string(context: &CheckContext<'_>, at: usize) -> bool {
    context.is_in_a_programs_text(at) && context.zone(at) == Some(Zone::String)
}

/// Whether it stands between two small letters outside data. U+FEFF was once the word joiner, and the text
/// that brings a BOM along does not start in the middle of a word.
fn is_within_a_word(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let (before, after) = context.beside(run);
    before.ends_with(char::is_lowercase)
        && after.starts_with(char::is_lowercase)
        && !context.facts.is_data()
}

/// Whether its line lists other characters that cannot be seen. An accident brings one or two kinds.
fn is_among_its_kind(context: &CheckContext<'_>, at: usize) -> bool {
    let kinds: HashSet<char> =
        context.near(at).chars().filter(|next| *next == BOM || is_invisible(*next)).collect();
    kinds.len() >= INVISIBLES_IN_A_LIST
}

/// Whether the file has the word BOM or spells it out. In data, that word is a bill of materials.
fn is_about_boms(context: &CheckContext<'_>) -> bool {
    let learn = || {
        let text = context.facts.text();
        text.split(|next: char| !next.is_alphabetic()).any(|word| matches!(word, "BOM" | "BOMs"))
            || ["byte order mark", "byte-order mark"].iter().any(|name| text.contains(name))
    };
    !context.facts.is_data() && *context.facts.habits.speaks_of_boms.get_or_init(learn)
}
