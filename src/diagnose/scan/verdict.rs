//! The one sentence that says what a file is and what is wrong with it.

use super::diagnosis::{Diagnosis, Group, foreign_passage};
use crate::codec::Encoding;
use crate::detect::{Certainty, Detection};
use crate::diagnose::finding::{Kind, Severity};
use crate::words::counted;

/// More kinds of trouble than this are only counted.
const NAMED_KINDS: usize = 3;
const NAMED_RIVALS: usize = 2;

/// What the scan looked for. A verdict must not vouch for anything else.
pub(super) struct Coverage {
    /// The least severity that was looked for.
    pub(super) level: Severity,
    /// Whether some kinds were not looked for.
    pub(super) has_allowed_kinds: bool,
}

/// The sentence without its subject and its full stop: "is UTF-8, and nothing is wrong with it".
pub(super) fn predicate(diagnosis: &Diagnosis, coverage: &Coverage) -> String {
    if let Some(format) = diagnosis.detection().and_then(Detection::binary) {
        return format!("is {format}, not text");
    } else if diagnosis.size == 0 {
        return "is empty".to_owned();
    }
    let unexpected =
        diagnosis.groups.iter().find(|group| group.kind() == Kind::UNEXPECTED_ENCODING);
    let expected = unexpected.and_then(|group| group.findings[0].expected_encoding());
    let expected = expected.map(|expected| format!(", not {} as expected", expected.name()));
    let notes = diagnosis.count(Severity::Note);
    let state = match (troubles(diagnosis), expected) {
        (Some(troubles), Some(expected)) => format!("{expected}, and has {troubles}"),
        (Some(troubles), None) => format!(", but has {troubles}"),
        (None, Some(expected)) => expected,
        (None, None) if diagnosis.second_opinion.is_some() => " without a fault".to_owned(),
        (None, None) if diagnosis.detection().is_some_and(Detection::may_be_garbled) => {
            ", and its text may be garbled".to_owned()
        }
        (None, None) if coverage.level == Severity::Error => ", with no errors".to_owned(),
        (None, None) if notes > 0 => {
            format!(", and has {} but no errors or warnings", counted(notes, "note"))
        }
        (None, None) if coverage.has_allowed_kinds => {
            ", with nothing wrong but what was allowed".to_owned()
        }
        (None, None) => ", and nothing is wrong with it".to_owned(),
    };
    let opinion =
        diagnosis.second_opinion.map(|other| format!("; it looks more like {}", other.name()));
    let excuse = diagnosis.raw_bytes.map(|raw| format!("; it is {raw}, and works as it is"));
    identity(diagnosis) + &state + &opinion.or(excuse).unwrap_or_default()
}

/// What the file is, such as "is probably Windows-1252".
fn identity(diagnosis: &Diagnosis) -> String {
    let encoding = diagnosis.encoding;
    let name = match diagnosis.has_bom {
        true => format!("{} with a BOM", encoding.name()),
        false if encoding.unit_width() > 1 => format!("{} without a BOM", encoding.name()),
        false => encoding.name().to_owned(),
    };
    let has_foreign = diagnosis.groups.iter().any(|group| group.kind() == Kind::MIXED_ENCODING);
    let Some(detection) = diagnosis.detection().filter(|found| found.encoding() == encoding) else {
        return format!("reads as {name}");
    };
    // Detection saw a sample, and the scan has now seen everything.
    let is_proved = encoding == Encoding::UTF_8 && diagnosis.count(Severity::Error) == 0;
    match detection.certainty() {
        _ if encoding == Encoding::UTF_8 && diagnosis.is_ascii && !has_foreign => {
            "is plain ASCII".to_owned()
        }
        _ if let Some(declared) = detection.unsupported() => {
            format!("declares {declared} (an encoding that is not supported)")
        }
        _ if !detection.fits_well() => format!("may be {name} (no encoding fits it well)"),
        Certainty::Ambiguous => {
            let rivals = detection.rivals().take(NAMED_RIVALS).map(|rival| rival.encoding().name());
            match rivals.collect::<Vec<_>>().join(" or ").as_str() {
                "" => format!("may be {name}"),
                rivals => format!("may be {name} (or {rivals}; the bytes do not settle it)"),
            }
        }
        _ if has_foreign => format!("is mostly {name}"),
        Certainty::Likely if !is_proved => format!("is probably {name}"),
        _ => format!("is {name}"),
    }
}

/// The errors and warnings, such as "1 cut-off character and 2 garbled passages".
fn troubles(diagnosis: &Diagnosis) -> Option<String> {
    let mut kinds = diagnosis.counts_from(Severity::Warning);
    kinds.retain(|(kind, _)| *kind != Kind::UNEXPECTED_ENCODING);
    let named = if kinds.len() > NAMED_KINDS + 1 { NAMED_KINDS } else { kinds.len() };
    let mut phrases: Vec<String> =
        kinds[..named].iter().map(|&(kind, count)| phrase(diagnosis, kind, count)).collect();
    phrases.extend(
        (named < kinds.len()).then(|| format!("{} other kinds of trouble", kinds.len() - named)),
    );
    let last = phrases.pop()?;
    Some(if phrases.is_empty() { last } else { format!("{} and {last}", phrases.join(", ")) })
}

/// The errors and warnings of one kind, counted.
fn phrase(diagnosis: &Diagnosis, kind: Kind, count: u64) -> String {
    let groups = diagnosis.groups.iter().filter(|group| group.kind() == kind);
    let groups: Vec<&Group> = groups.filter(|group| group.severity() > Severity::Note).collect();
    let foreign = foreign_passage(groups.iter().flat_map(|group| &group.findings));
    match (&groups[..], foreign) {
        _ if kind == Kind::WRONG_DECLARATION => "a declaration that says otherwise".to_owned(),
        (_, Some(noun)) => counted(count, &noun),
        // The noun of the kind would state as a fact what is only a doubt.
        ([only], _) if only.rule.certainty == Certainty::Ambiguous => only.counted(),
        _ => counted(count, kind.noun()),
    }
}
