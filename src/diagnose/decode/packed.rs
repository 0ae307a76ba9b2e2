//! Findings about packed numbers in EBCDIC records. [`crate::corruption::packed`] finds them.

use super::region::{DecodeAs, Region};
use crate::corruption::packed;
use crate::diagnose::finding::{Certainty, Kind, Remedy, Rule, Severity};

static PACKED: Rule = Rule {
    kind: Kind::CONTROL,
    severity: Severity::Warning,
    certainty: Certainty::Likely,
    noun: "packed-decimal number",
    message: |finding| {
        format!("{} are a packed-decimal number (COBOL's COMP-3), not text", finding.bytes_in_hex())
    },
    advice: "converting the whole record spoils it. Convert each field by the record's layout, or have the numbers unpacked on the mainframe.",
    remedy: Remedy::Beyond,
};

/// The packed numbers in a block of EBCDIC.
pub(super) fn find(bytes: &[u8]) -> Vec<Region> {
    packed::find(bytes)
        .into_iter()
        .map(|number| Region::new(&PACKED, number, DecodeAs::Unchanged))
        .collect()
}
