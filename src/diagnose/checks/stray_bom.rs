//! U+FEFF anywhere but at the start of the file.

use super::check::{Check, Trigger};
use super::context::CheckContext;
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

fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    let run = context.run(at, |next| next == BOM)?;
    let story = if at == 0 && context.block.offset() == 0 {
        "after the file's own; one was added to a file that had one"
    } else if context.opens_line(at) {
        "at the start of this line; files were probably joined, and one brought its BOM along"
    } else {
        "within this line; it probably came with text read from the start of another file"
    };
    context.report(Hit::new(&STRAY, run).meaning("").with_words(story))
}
