//! The other readings that `check` and `fix` name where they are in doubt.

use crate::detect::{Certainty, Detection};
use crate::diagnose::{Finding, quote};

/// The most rivals that are named.
const RIVALS: usize = 3;

/// A line for each close rival of the detected encoding, showing where it reads differently.
pub(super) fn rival_encodings(detection: &Detection) -> Vec<String> {
    let lines = detection.rivals().filter_map(|rival| {
        let (encoding, difference) = (rival.encoding(), rival.difference()?);
        let (theirs, ours) = (difference.rival(), difference.best());
        Some(format!(
            "or {} (-e {encoding}), which reads \"{theirs}\" for \"{ours}\"",
            encoding.name()
        ))
    });
    lines.take(RIVALS).collect()
}

/// A line for each reading of a doubtful finding after the best, which its message has.
pub(super) fn rival_readings(finding: &Finding) -> Vec<String> {
    if finding.certainty() != Certainty::Ambiguous {
        return Vec::new();
    }
    let readings = finding.alternatives().into_iter().skip(1).take(RIVALS);
    readings.map(|reading| format!("or {}, {}", quote(reading.text()), reading.chain())).collect()
}
