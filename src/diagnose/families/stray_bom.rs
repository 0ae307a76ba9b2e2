//! U+FEFF anywhere but at the start of the file.

use super::{Family, Scene};
use crate::diagnose::cause::{Action, Cause, Remedy, Spot};
use crate::diagnose::sieve::Cue;
use crate::diagnose::{Kind, Severity};

const KIND: Kind = Kind::new("stray-bom", "stray BOM");
const BOM: char = '\u{FEFF}';

pub(super) const FAMILY: Family =
    Family { kind: KIND, cues: &[Cue::Character(BOM)], look, sweep: None };

static STRAY: Cause = Cause {
    kind: KIND,
    severity: Severity::Warning,
    noun: "stray BOM",
    tell: |finding| format!("a BOM (U+FEFF) stands {}", finding.words()),
    advice: "after the start of a file it is an invisible character that sticks to the next word.",
    remedy: Remedy::Always(Action::Remove),
};

fn look(scene: &mut Scene<'_>, at: usize) -> Option<usize> {
    let run = scene.run(at, |next| next == BOM)?;
    let story = if at == 0 && scene.block.offset() == 0 {
        "after the file's own; one was added to a file that had one"
    } else if scene.opens_line(at) {
        "at the start of this line; files were probably joined, and one brought its BOM along"
    } else {
        "within this line; it probably came with text read from the start of another file"
    };
    scene.report(Spot::new(&STRAY, run).meaning("").with_words(story))
}
