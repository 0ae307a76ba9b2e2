//! The misreadings that a text went through, in order and in words.

use std::fmt;

use crate::codec::Encoding;

/// One misreading: bytes that were written in one encoding and read in another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Step {
    pub(crate) written: Encoding,
    pub(crate) read: Encoding,
}

impl Step {
    /// Windows-1252 read as ISO-8859-1, which changes nothing but C1 controls.
    pub(super) const C1: Self =
        Self { written: Encoding::WINDOWS_1252, read: Encoding::ISO_8859_1 };
    /// UTF-16 read in the wrong byte order.
    pub(super) const SWAP: Self = Self { written: Encoding::UTF_16LE, read: Encoding::UTF_16BE };

    /// Whether the step would make some text of nearly any other, so that only the model can tell.
    pub(super) fn is_legacy(self) -> bool {
        self.written != Encoding::UTF_8 && self != Self::C1
    }
}

/// What was done to mojibake after it was made, so that it no longer reverses exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Damage {
    Decomposed,
    Spaced,
    Straightened,
    Recased,
    Dropped,
    Stripped,
    Replaced,
}

impl Damage {
    fn in_words(self) -> &'static str {
        match self {
            Self::Decomposed => "its accents were decomposed",
            Self::Spaced => "a no-break space became a space",
            Self::Straightened => "quotes or dashes were straightened",
            Self::Recased => "its case was changed",
            Self::Dropped => "a byte was dropped",
            Self::Stripped => "control characters were removed",
            Self::Replaced => "bytes were replaced by a placeholder",
        }
    }
}

/// How a text became mojibake. It displays as "written as UTF-8, read as Windows-1252, saved as
/// UTF-8; twice".
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Chain {
    /// The earliest first. Never empty.
    pub(crate) steps: Vec<Step>,
    /// The gravest, if there were several kinds.
    pub(crate) damage: Option<Damage>,
}

impl Chain {
    /// The chain in words, for a file that is now in the encoding `saved`.
    pub(crate) fn in_words(&self, saved: Encoding) -> String {
        let repeats = self.steps.iter().all(|step| *step == self.steps[0] && step.written == saved);
        let told = if repeats { &self.steps[..1] } else { &self.steps[..] };
        let mut clauses = Vec::new();
        for step in told {
            let verb = if clauses.is_empty() { "written" } else { "saved" };
            clauses.push(format!(
                "{verb} as {}, read as {}",
                step.written.name(),
                step.read.name()
            ));
        }
        let times = match self.steps.len() / told.len() {
            1 => String::new(),
            2 => "; twice".to_owned(),
            times => format!("; {times} times"),
        };
        let damage = self.damage.map(|damage| format!("; then {}", damage.in_words()));
        let (clauses, damage) = (clauses.join(", "), damage.unwrap_or_default());
        format!("{clauses}, saved as {}{times}{damage}", saved.name())
    }
}

impl fmt::Display for Chain {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.in_words(Encoding::UTF_8))
    }
}
