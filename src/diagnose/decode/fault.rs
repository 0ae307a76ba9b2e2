//! Bytes that break their encoding, where no larger cause explains them.

use crate::codec::{Encoding, Fault, Unit};
use crate::diagnose::finding::{About, Action, Certainty, Finding, Kind, Remedy, Rule, Severity};

const BINARY: &str = "binary data, or text in another encoding, may have got into the file.";

/// One for each [`Fault`].
pub(super) static PLAIN: [Rule; 9] = [
    fault(
        Fault::StrayContinuation,
        "stray byte",
        "the start of the character was cut away or overwritten, as when text is split by bytes.",
    ),
    fault(
        Fault::Truncated,
        "cut-off character",
        "the text was probably cut to a number of bytes; get it again, and cut by characters.",
    ),
    fault(
        Fault::Overlong,
        "overlong sequence",
        "no sound encoder writes this, and it can hide a character from a filter; find its source.",
    ),
    fault(Fault::OutOfRange, "value[s] out of range", BINARY),
    fault(Fault::InvalidByte, "invalid byte", BINARY),
    fault(Fault::Unmapped, "undefined code", "the file may be in another encoding; try -e."),
    fault(
        Fault::LoneSurrogate,
        "unpaired surrogate",
        "UTF-16 text was cut in the middle of a character, or this is a Windows file name that is \
         not valid Unicode.",
    ),
    Rule {
        remedy: Remedy::Always(Action::Rejoin),
        ..fault(
            Fault::EncodedSurrogates,
            "encoded surrogate pair",
            "the writer converted each half of a UTF-16 pair by itself, as Java and Oracle do.",
        )
    },
    fault(Fault::BadShift, "broken shift", "the text was cut or edited as if it were ASCII."),
];

static JAVA_NUL: Rule = Rule {
    remedy: Remedy::Always(Action::Convert),
    ..fault(Fault::Overlong, "two-byte NUL", "this text came from Java's modified UTF-8.")
};

static TRIMMED: Rule = Rule {
    message: |finding| {
        format!(
            "{}; it was probably \"à\" (C3 A0) before its A0 was taken for a space",
            message(finding)
        )
    },
    ..fault(
        Fault::Truncated,
        "cut-off character",
        "a routine that trims or splits by bytes does this, and so does a limit on bytes.",
    )
};

static LOWER_CASED: Rule = Rule {
    certainty: Certainty::Likely,
    message: |finding| {
        let (bytes, meant) = (finding.bytes_in_hex(), finding.quoted());
        format!("{bytes} are not UTF-8; they are {meant} with its first byte put in lower case")
    },
    remedy: Remedy::Always(Action::Restore),
    ..fault(
        Fault::Truncated,
        "lower-cased byte",
        "a routine changed the case of each byte as if it were Latin-1; use one that knows UTF-8.",
    )
};

static NO_CHARACTER: Rule = Rule {
    kind: Kind::LOST_TEXT,
    severity: Severity::Note,
    certainty: Certainty::Certain,
    noun: "value[s] that [is|are] no character",
    message: |finding| format!("{} are sound here, but spell no character", finding.bytes_in_hex()),
    advice: "standard UTF-8 cannot hold this value.",
    remedy: Remedy::Always(Action::GiveUp),
};

const fn fault(fault: Fault, noun: &'static str, advice: &'static str) -> Rule {
    let (kind, remedy) = (Kind::of_fault(fault), Remedy::Always(Action::GiveUp));
    Rule {
        kind,
        severity: Severity::Error,
        certainty: Certainty::Certain,
        noun,
        message,
        advice,
        remedy,
    }
}

fn message(finding: &Finding) -> String {
    let About::Unit(unit) = &finding.about else { return finding.bytes_in_hex() };
    let verb = if unit.bytes().len() == 1 { "is" } else { "are" };
    let (name, reason) = (unit.encoding().name(), unit.reason().unwrap_or_default());
    format!("{} {verb} not {name}: {reason}", finding.bytes_in_hex())
}

/// The cause of a unit that gives no character, and the character to write for it.
pub(super) fn explain(unit: &Unit, before: &str, after: &[u8]) -> (&'static Rule, char) {
    const LOST: char = char::REPLACEMENT_CHARACTER;
    let Some(fault) = unit.fault() else { return (&NO_CHARACTER, LOST) };
    let is_utf8 = unit.encoding() == Encoding::UTF_8;
    let plain = &PLAIN[fault as usize];
    match (fault, unit.bytes()) {
        (Fault::EncodedSurrogates, _) => {
            (plain, unit.value().and_then(char::from_u32).unwrap_or(LOST))
        }
        (Fault::Overlong, [0xC0, 0x80]) => (&JAVA_NUL, '\0'),
        (Fault::Truncated, [0xC3])
            if is_utf8 && after.first().is_none_or(u8::is_ascii_whitespace) =>
        {
            (&TRIMMED, LOST)
        }
        (Fault::Truncated, bytes) if is_utf8 => {
            let touches_letter = before.ends_with(|last: char| last.is_ascii_alphabetic())
                || after.first().is_some_and(u8::is_ascii_alphabetic);
            let letter = lower_cased(bytes).filter(|_| touches_letter && !has_ideographs(before));
            letter.map_or((plain, LOST), |letter| (&LOWER_CASED, letter))
        }
        _ => (plain, LOST),
    }
}

/// The Latin letter that these bytes were before the case of the first was changed.
pub(super) fn lower_cased(bytes: &[u8]) -> Option<char> {
    // E3 80 to E3 83 are more often the start of a Japanese character.
    let &[lead @ 0xE3..=0xE5, last @ 0x80..=0xBF] = bytes else { return None };
    let value = u32::from(lead & 0x0F) << 6 | u32::from(last & 0x3F);
    char::from_u32(value).filter(|letter| letter.is_alphabetic() && value > 0xC3)
}

/// Whether the text just before is of the kind whose own characters start with E3, E4 or E5.
fn has_ideographs(before: &str) -> bool {
    const NEAR: usize = 64;
    before.chars().rev().take(NEAR).any(|earlier| matches!(earlier, '\u{3000}'..='\u{9FFF}'))
}

#[cfg(test)]
#[test]
fn the_causes_are_in_the_order_of_the_faults() {
    use Fault as F;
    let faults = [
        F::StrayContinuation,
        F::Truncated,
        F::Overlong,
        F::OutOfRange,
        F::InvalidByte,
        F::Unmapped,
        F::LoneSurrogate,
        F::EncodedSurrogates,
        F::BadShift,
    ];
    assert_eq!(faults.map(|fault| PLAIN[fault as usize].kind.name()), faults.map(Fault::name));
}
