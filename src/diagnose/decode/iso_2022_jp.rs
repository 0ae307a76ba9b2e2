//! ISO-2022-JP within a UTF-8 file, as in a mailbox whose messages were saved as they came.

use super::region::{DecodeAs, Region};
use crate::corruption::iso2022::{self, ISO_2022_JP, Passage};
use crate::diagnose::finding::{Action, Certainty, Kind, Remedy, Rule, Severity};

static SWITCHED: Rule = Rule {
    kind: Kind::MIXED_ENCODING,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "passage[s] in another encoding",
    message: |finding| format!("the bytes from here are ISO-2022-JP for {}", finding.quoted()),
    advice: "the rest of the file is UTF-8.",
    remedy: Remedy::Always(Action::Convert),
};

static WITHOUT_ESCAPES: Rule = Rule {
    noun: "passage[s] of ISO-2022-JP without ESC",
    message: |finding| {
        format!(
            "the bytes from here are ISO-2022-JP for {}, but its ESC bytes are gone",
            finding.quoted()
        )
    },
    advice: "a program that strips control characters does this to Japanese mail; convert the mail to UTF-8 first.",
    ..SWITCHED
};

/// The passages of ISO-2022-JP in a block of UTF-8.
///
/// In a file that `is_ascii` otherwise, detection has already decided whether the whole of it is
/// ISO-2022-JP, or the user has said that it is not. Whole passages are then left alone.
pub(super) fn find(bytes: &[u8], is_ascii: impl Fn() -> bool) -> Vec<Region> {
    let region = |passage| match passage {
        Passage::Whole(_) if is_ascii() => None,
        Passage::Whole(bytes) => Some(Region::new(&SWITCHED, bytes, DecodeAs::In(ISO_2022_JP))),
        Passage::WithoutEscapes(bytes, text) => {
            Some(Region::new(&WITHOUT_ESCAPES, bytes, DecodeAs::Text(text)))
        }
    };
    iso2022::japanese_passages(bytes).into_iter().filter_map(region).collect()
}
