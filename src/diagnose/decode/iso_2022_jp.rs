//! ISO-2022-JP within a UTF-8 file, as in a mailbox whose messages were saved as they came.

use memchr::memchr_iter;

use super::region::{DecodeAs, Region};
use crate::codec::Encoding;
use crate::diagnose::finding::{Action, Certainty, Kind, Remedy, Rule, Severity};

const ISO_2022_JP: Encoding = Encoding::known("iso-2022-jp");
const TO_JAPANESE: &[u8] = b"\x1B$B";
const TO_ASCII: &[u8] = b"\x1B(B";

static SWITCHED: Rule = Rule {
    kind: Kind::MIXED_ENCODING,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "passage[s] in another encoding",
    message: |finding| format!("the bytes from here are ISO-2022-JP for {}", finding.quoted()),
    advice: "the rest of the file is UTF-8.",
    remedy: Remedy::Always(Action::Convert),
};

/// Each stretch of whole characters between the switch to Japanese and the switch back.
pub(super) fn find(bytes: &[u8]) -> Vec<Region> {
    let starts = memchr_iter(0x1B, bytes).filter(|at| bytes[*at..].starts_with(TO_JAPANESE));
    let stretches = starts.filter_map(|start| {
        let after = &bytes[start + TO_JAPANESE.len()..];
        let len = after.iter().take_while(|byte| byte.is_ascii_graphic()).count();
        let end = start + TO_JAPANESE.len() + len + TO_ASCII.len();
        let is_whole = len > 0 && after[len..].starts_with(TO_ASCII);
        (is_whole
            && !ISO_2022_JP.decode_lossy(&bytes[start..end]).contains(char::REPLACEMENT_CHARACTER))
        .then_some(start..end)
    });
    stretches
        .map(|bytes| Region {
            rule: &SWITCHED,
            bytes,
            decode_as: DecodeAs::In(ISO_2022_JP),
            lines: None,
        })
        .collect()
}
