//! Bytes that break their encoding, where no larger cause explains them.

use crate::codec::{Encoding, Fault, Hex, Unit};
use crate::corruption::utf8::split::{self, NEXT_LINE, NO_BREAK_SPACE};
use crate::diagnose::finding::{
    About, Action, Certainty, Finding, Kind, Remedy, Rule, Severity, quote,
};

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
    fault(
        Fault::OutOfRange,
        "value[s] out of range",
        "binary data may have got into the file, or Emacs wrote a character that Unicode does not have.",
    ),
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
    message: |finding| lost_byte_message(finding, NO_BREAK_SPACE, "a space"),
    ..fault(
        Fault::Truncated,
        "cut-off character",
        "a routine that trims or splits by bytes does this, and so does a limit on bytes.",
    )
};

static BROKEN_LINE: Rule =
    Rule { message: |finding| lost_byte_message(finding, NEXT_LINE, "a line end"), ..TRIMMED };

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

fn lost_byte_message(finding: &Finding, lost: u8, taken_for: &str) -> String {
    let bytes = [finding.bytes[0], lost];
    let (meant, hex) = (quote(&String::from_utf8_lossy(&bytes)), Hex(&bytes));
    format!(
        "{}; it may have been {meant} ({hex}) before its {lost:02X} was taken for {taken_for}",
        message(finding)
    )
}

/// The rule that a unit breaks if it gives no character, and the character to write for it.
pub(super) fn explain(unit: &Unit, after: &[u8]) -> (&'static Rule, char) {
    const LOST: char = char::REPLACEMENT_CHARACTER;
    let Some(fault) = unit.fault() else { return (&NO_CHARACTER, LOST) };
    let plain = &PLAIN[fault as usize];
    match (fault, unit.bytes()) {
        (Fault::EncodedSurrogates, _) => {
            (plain, unit.value().and_then(char::from_u32).unwrap_or(LOST))
        }
        (Fault::Overlong, [0xC0, 0x80]) => (&JAVA_NUL, '\0'),
        // A cut looks the same, so the letter is only named and never written.
        (Fault::Truncated, &[lead]) if unit.encoding() == Encoding::UTF_8 => {
            match split::lost_last_byte(lead, after) {
                Some(NO_BREAK_SPACE) => (&TRIMMED, LOST),
                Some(_) => (&BROKEN_LINE, LOST),
                None => (plain, LOST),
            }
        }
        _ => (plain, LOST),
    }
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
