//! Text outside ASCII that was left in the escapes of some format.
//!
//! Escapes of ASCII, such as `\"`, `%20` and `&amp;`, belong to the syntax around them, so they are
//! neither reported nor decoded. Nor are controls and line separators, which are escaped on purpose.

mod bytes;
mod code_units;
mod encoded_words;
mod leftovers;
mod refused;
mod utf7;

use compact_str::CompactString;

use super::check::Check;
use super::check::Trigger::Pair;
use super::context::CheckContext;
use crate::diagnose::finding::{Action, Certainty, Hit, Kind, Meant, Remedy, Rule, Severity};
use crate::mojibake::is_misread_utf8;

pub(super) const CHECK: Check = Check {
    triggers: &[
        Pair(&[b'%'..=b'%'], &[b'2'..=b'2', b'C'..=b'F', b'c'..=b'f', b'u'..=b'u']),
        Pair(&[b'='..=b'='], &[b'C'..=b'F', b'?'..=b'?']),
        Pair(&[b'\\'..=b'\\'], &[b'3'..=b'3', b'U'..=b'U', b'u'..=b'u', b'x'..=b'x']),
        Pair(&[b'&'..=b'&'], &[b'#'..=b'#', b'A'..=b'Z', b'a'..=b'z']),
        Pair(&[b'+'..=b'+'], &[b'/'..=b'9', b'A'..=b'Z', b'a'..=b'z']),
        Pair(&[b'<'..=b'<'], &[b'U'..=b'U']),
        Pair(&[b'_'..=b'_'], &[b'x'..=b'x']),
        Pair(&[b'b'..=b'b'], &[b'\''..=b'\'']),
        Pair(&[b'u'..=b'u'], &[b'0'..=b'9', b'd'..=b'd']),
        Pair(&[b'x'..=b'x'], &[b'c'..=b'f']),
    ],
    check_at,
    check_block: None,
};

static ESCAPED: Rule = Rule {
    kind: Kind::ESCAPED,
    severity: Severity::Note,
    certainty: Certainty::Certain,
    noun: "run[s] of escapes",
    message: |finding| match finding.suggestion() {
        Some("") => format!("{} is {}", finding.quoted(), finding.words()),
        _ => format!(
            "{} is {} in {}",
            finding.quoted(),
            finding.quoted_suggestion(),
            finding.words()
        ),
    },
    advice: "that is sound if whatever reads the file decodes it. If people see it so, a step of \
             decoding was missed.",
    remedy: Remedy::Unescape(Action::Decode),
};

static GARBLED: Rule = Rule {
    certainty: Certainty::Likely,
    noun: "run[s] of escapes of garbled text",
    advice: "whatever decodes these escapes gets garbled text, since UTF-8 was read in the wrong \
             encoding before it was escaped.",
    ..ESCAPED
};

static BROKEN: Rule = Rule {
    noun: "escape[s] that cannot be decoded",
    message: |finding| format!("{} is {}", finding.quoted(), finding.words()),
    advice: "it spells no text that could safely stand in its place, so strict readers refuse it and \
             others show it as it is. Correct the program that wrote it.",
    remedy: Remedy::None,
    ..ESCAPED
};

/// Escapes at the start of a text.
struct Escapes {
    len: usize,
    /// What they spell, or `None` if that is no text.
    meant: Option<CompactString>,
    /// The name of the form, or for what is no text the reason.
    form: &'static str,
}

impl Escapes {
    fn of(len: usize, meant: impl Into<CompactString>, form: &'static str) -> Option<Self> {
        let meant = meant.into();
        (!meant.is_ascii()).then_some(Self { len, meant: Some(meant), form })
    }
}

/// Whether a character is text that should not stay escaped.
fn is_text(character: char) -> bool {
    !character.is_ascii()
        && !character.is_control()
        && !matches!(character, '\u{2028}' | '\u{2029}')
}

/// The value of exactly `len` digits at the start of `bytes`.
fn number(bytes: &[u8], len: usize, radix: u32) -> Option<u32> {
    let mut digits = bytes.get(..len).filter(|digits| (1..=8).contains(&digits.len()))?.iter();
    digits.try_fold(0, |value, digit| Some(value * radix + char::from(*digit).to_digit(radix)?))
}

fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    let (before, text) = context.text.as_bytes().split_at(at);
    if let Some(len) = bytes::plain_percents(text) {
        // A list of links has millions of these, and few are ever shown or decoded.
        let hit = Hit::new(&ESCAPED, at..at + len).with_words(bytes::PERCENT_ENCODING);
        return context.report(Hit { meant: Meant::Derived(bytes::decode_percents), ..hit });
    }
    let backslashes = || before.iter().rev().take_while(|byte| **byte == b'\\').count();
    // An escaped backslash starts nothing.
    if text[0] == b'\\' && backslashes() % 2 == 1 {
        return None;
    } else if let Some(hit) = refused::at(context, at) {
        return context.report(hit);
    }
    let escapes = match text {
        [b'_', ..] => leftovers::office(context, at),
        [b'b', ..] => leftovers::python_bytes(context, at),
        [b'u' | b'x', ..] => leftovers::without_backslash(context, at),
        [b'=', b'?', ..] => encoded_words::run(context.text, at),
        [b'+', ..] => utf7::run(before, text),
        [b'&', ..] => code_units::references(text).or_else(|| utf7::run(before, text)),
        [b'\\', b'u' | b'U', ..] | [b'%', b'u', ..] | [b'<', ..] => code_units::escapes(text),
        _ => bytes::escapes(before, text),
    }?;
    let range = at..at + escapes.len;
    let hit = match escapes.meant {
        Some(meant) if is_garbled(context, at, &meant, escapes.form) => {
            Hit::new(&GARBLED, range).meaning(meant)
        }
        Some(meant) => Hit::new(&ESCAPED, range).meaning(meant),
        None => Hit::new(&BROKEN, range),
    };
    context.report(hit.with_words(escapes.form))
}

/// Whether the escapes at `at`, which are in this `form`, give mojibake to whatever decodes them.
fn is_garbled(context: &CheckContext<'_>, at: usize, meant: &str, form: &str) -> bool {
    let with_the_last = || {
        let last = context.text[..at].chars().next_back().filter(char::is_ascii);
        last.into_iter().chain(meant.chars()).collect::<String>()
    };
    form == code_units::BYTES_AS_CHARACTERS
        || meant.chars().nth(1).is_some() && is_misread_utf8(&with_the_last())
}
