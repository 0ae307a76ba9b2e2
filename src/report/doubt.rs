//! The other readings that `check` and `fix` name where they are in doubt.

use crate::codec::Encoding;
use crate::detect::{Candidate, Certainty, Detection};
use crate::diagnose::{Diagnosis, Finding, quote};

/// The most rivals that are named.
const RIVALS: usize = 3;

/// A line for each close rival of the detected encoding, showing where it reads differently. An
/// encoding that some passages are read in is no rival: those are where it would differ.
pub(super) fn rival_encodings(diagnosis: &Diagnosis) -> Vec<String> {
    let findings = diagnosis.findings();
    let is_unused = |rival: &&Candidate| {
        let is_read_in_it = |found: &&Finding| found.foreign_encoding() == Some(rival.encoding());
        diagnosis.encoding() != Encoding::UTF_8 || !findings.iter().any(is_read_in_it)
    };
    let rivals = diagnosis.detection().into_iter().flat_map(Detection::rivals);
    let lines = rivals.filter(is_unused).filter_map(|rival| {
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
