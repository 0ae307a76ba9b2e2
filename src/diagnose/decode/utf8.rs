//! Findings about UTF-8 whose damage can be undone. [`crate::corruption::utf8`] finds it.

use std::ops::Range;

use super::region::{DecodeAs, Region};
use crate::corruption::utf8::{self, Damage, Damaged};
use crate::diagnose::finding::{Action, Certainty, Finding, Kind, Remedy, Rule, Severity, quote};

static SPLIT: Rule = Rule {
    kind: Kind::SPLIT_CHARACTER,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "character[s] split in two",
    message: split_message,
    advice: "the text was wrapped or padded to a number of bytes; count characters there.",
    remedy: Remedy::Always(Action::Rejoin),
};

static BLANKED: Rule = Rule {
    kind: Kind::TRUNCATED,
    noun: "character[s] with white space for a byte",
    message: |finding| {
        let (bytes, meant) = (finding.bytes_in_hex(), finding.quoted());
        format!("{bytes} are not UTF-8; they are {meant} with white space in place of one byte")
    },
    advice: "a routine took byte 85 for a line end or A0 for a space, as they are in Latin-1; use one that knows UTF-8.",
    remedy: Remedy::Always(Action::Restore),
    ..SPLIT
};

static LOWER_CASED: Rule = Rule {
    noun: "lower-cased byte",
    message: |finding| {
        let (bytes, meant) = (finding.bytes_in_hex(), finding.quoted());
        format!("{bytes} are not UTF-8; they are {meant} with its first byte put in lower case")
    },
    advice: "a routine changed the case of each byte as if it were Latin-1; use one that knows UTF-8.",
    ..BLANKED
};

fn split_message(finding: &Finding) -> String {
    let gap = match finding.text.rsplit_once(['\r', '\n']) {
        Some((_, " " | "\t")) => "a fold (a line end and a space)",
        Some(_) => "a line end",
        None => "padding",
    };
    format!("{gap} stands between the bytes of {}", quote(&finding.character().to_string()))
}

/// The damaged characters that can be restored.
#[derive(Default)]
pub(super) struct Restorable {
    /// Those that have white space within them. Their halves would pass for legacy bytes, each on
    /// its own line, so they are taken out before any line is judged.
    pub(super) split: Vec<Region>,
    /// These count only on lines that turn out not to be legacy text.
    pub(super) lower_cased: Vec<Region>,
}

/// What can be restored in these `parts` of a block.
pub(super) fn find(bytes: &[u8], parts: &[Range<usize>]) -> Restorable {
    let mut found = Restorable::default();
    for part in parts {
        let placed = |range: Range<usize>| part.start + range.start..part.start + range.end;
        for Damaged { bytes, damage } in utf8::find(&bytes[part.clone()]) {
            let (list, rule, decode_as) = match damage {
                Damage::Split { character, gap } => {
                    (&mut found.split, &SPLIT, DecodeAs::Rejoined { character, gap: placed(gap) })
                }
                Damage::Blanked(meant) => (&mut found.split, &BLANKED, DecodeAs::As(Some(meant))),
                Damage::LowerCased(meant) => {
                    (&mut found.lower_cased, &LOWER_CASED, DecodeAs::As(Some(meant)))
                }
                Damage::Cut | Damage::Stray | Damage::Forbidden => continue,
            };
            list.push(Region::new(rule, placed(bytes), decode_as));
        }
    }
    found
}
