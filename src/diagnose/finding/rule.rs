//! A rule: the words, the severity and the remedy that all its findings share.

use std::borrow::Cow;
use std::fmt;

use super::{Finding, Kind, Remedy, Severity};
use crate::codec::{Encoding, Unit};
use crate::detect::binary::Format;
use crate::detect::declaration::Declaration;
use crate::mojibake::Garble;
use crate::plausibility::doubt::Certainty;

/// One way in which a kind of trouble comes about. A kind can have several rules.
///
/// Each rule is a `static` beside the code that looks for it, and is compared by its address.
pub(crate) struct Rule {
    pub(crate) kind: Kind,
    pub(crate) severity: Severity,
    /// Certain where anyone can check the finding against the bytes, and likely where it is
    /// inferred. A finding in doubt has an ambiguous rule of its own, with its own words.
    pub(crate) certainty: Certainty,
    /// What a finding is called when they are counted, as [`crate::words::counted`] takes it.
    pub(crate) noun: &'static str,
    /// The message. Text from the file must reach it through [`Finding::quoted`] or the like.
    pub(crate) message: fn(&Finding) -> String,
    /// What a person should know or do, as sentences that start in lower case.
    pub(crate) advice: &'static str,
    pub(crate) remedy: Remedy,
}

impl Rule {
    /// Whether `fix` can leave its findings as they are. It cannot leave bytes that are not UTF-8.
    pub(crate) fn can_be_kept(&self) -> bool {
        self.severity < Severity::Error || self.kind == Kind::WRONG_DECLARATION
    }
}

impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}[{}]: {}", self.severity, self.kind, self.noun)
    }
}

/// What a message needs to know besides the bytes and the text.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum About {
    #[default]
    Nothing,
    /// The unit that has a fault.
    Unit(Box<Unit>),
    /// The encoding of a passage that is not in that of the file.
    Encoding(Encoding),
    Unexpected {
        actual: Encoding,
        expected: Encoding,
    },
    /// With the encoding that the file is really in.
    Declaration(Box<Declaration>, Encoding),
    /// What a file that is not text is.
    Format(Format),
    /// With the encoding that it is saved in.
    Garble(Box<Garble>, Encoding),
    /// A phrase of ours, or text from the file that is not yet safe to show.
    Words(Cow<'static, str>),
}
