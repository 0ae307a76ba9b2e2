//! The 66 code points that Unicode keeps for a program's own use.

use super::{Family, Scene};
use crate::codec::CodePoint;
use crate::diagnose::cause::{Cause, Remedy, Spot};
use crate::diagnose::sieve::Cue;
use crate::diagnose::{Kind, Severity};
use crate::unicode::is_noncharacter;

const KIND: Kind = Kind::new("noncharacter", "noncharacter");

pub(super) const FAMILY: Family = Family {
    kind: KIND,
    // The last two of every plane end in the same bytes.
    cues: &[Cue::Characters('\u{FDD0}'..='\u{FDEF}'), Cue::Pair(&[0xBF..=0xBF], &[0xBE..=0xBF])],
    look,
    sweep: None,
};

static NONCHARACTER: Cause = Cause {
    kind: KIND,
    severity: Severity::Warning,
    noun: "noncharacter",
    tell: |finding| {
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

fn look(scene: &mut Scene<'_>, at: usize) -> Option<usize> {
    let run = scene.run(at, |next| is_noncharacter(next.into()))?;
    scene.report(Spot::new(&NONCHARACTER, run))
}
