//! A diagnosis as one line of JSON.

use serde_json::{Map, Value, json};

use crate::container::Cells;
use crate::detect::{Candidate, Detection};
use crate::diagnose::{Alternative, Diagnosis, Finding};
use crate::report;
use crate::unicode;

pub(crate) fn json(path: &str, diagnosis: &Diagnosis, cells: Option<&Cells>) -> String {
    let (findings, counts) = (diagnosis.findings(), diagnosis.counts());
    let listed = |kind| findings.iter().filter(|finding| finding.kind() == kind).count() as u64;
    let capped = counts.iter().filter(|(kind, count)| listed(*kind) < *count);
    let detection = diagnosis.detection();
    let is_text = detection.is_none_or(Detection::is_text);
    let candidates = detection.filter(|_| is_text).map(Detection::candidates).unwrap_or_default();
    report::json::line(&json!({
        "path": path,
        "size": diagnosis.size(),
        "encoding": is_text.then(|| diagnosis.encoding().label()),
        "bom": diagnosis.has_bom(),
        "certainty": detection.map_or("named".to_owned(), |found| found.certainty().to_string()),
        "verdict": diagnosis.verdict_on(&unicode::safe(path)),
        "candidates": candidates.iter().map(candidate).collect::<Value>(),
        "counts": counts.iter().map(|(kind, count)| (kind.to_string(), (*count).into())).collect::<Map<_, _>>(),
        "capped": capped.map(|(kind, _)| kind.name()).collect::<Value>(),
        "findings": findings.iter().map(|found| finding(found, diagnosis, cells)).collect::<Value>(),
    }))
}

fn candidate(candidate: &Candidate) -> Value {
    let difference = candidate.difference();
    json!({
        "encoding": candidate.encoding().label(),
        "confidence": (f64::from(candidate.confidence()) * 1000.0).round() / 1000.0,
        "evidence": candidate.evidence(),
        "difference": difference.map(|pair| json!({ "best": pair.best(), "rival": pair.rival() })),
    })
}

fn finding(finding: &Finding, diagnosis: &Diagnosis, cells: Option<&Cells>) -> Value {
    let range = finding.range();
    let mut value = json!({
        "kind": finding.kind().name(),
        "severity": finding.severity().name(),
        "offset": range.start,
        "length": range.end - range.start,
        "line": finding.line(),
        "column": finding.column(),
        "message": finding.message(),
        "suggestion": finding.suggestion(),
        "help": diagnosis.help(finding, ""),
        "certainty": finding.certainty().to_string(),
        "alternatives": finding.alternatives().iter().map(alternative).collect::<Value>(),
    });
    if let Some((number, name)) = finding.excerpt().and_then(|excerpt| excerpt.field.as_ref()) {
        value["field"] = json!({ "number": number, "name": name });
    }
    if let Some(cells) = cells {
        value["sheet"] = cells.sheet.as_str().into();
        value["cell"] = cells.name(range.start).into();
    }
    if let Some(chain) = finding.chain() {
        value["chain"] = chain.into();
    }
    if let Some(encoding) = finding.foreign_encoding() {
        value["encoding"] = encoding.label().into();
    }
    value
}

fn alternative(alternative: &Alternative) -> Value {
    json!({ "text": alternative.text(), "chain": alternative.chain() })
}
