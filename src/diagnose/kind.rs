//! The kinds of finding, and how much a finding matters.

use std::fmt;
use std::str::FromStr;

use super::{families, reading};

/// How much a finding matters. The order is from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Severity {
    /// Worth knowing, and often intended.
    Note,
    /// The bytes are sound, but the text is probably not what was meant.
    Warning,
    /// A program that expects the encoding will refuse or misread the file.
    Error,
}

impl Severity {
    /// `note`, `warning` or `error`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// A kind of finding, such as `mojibake`. Parse its name to get one; later releases add more.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Kind {
    name: &'static str,
    noun: &'static str,
}

/// A name that no kind of finding has. Its message offers the nearest one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown kind of finding \"{}\"; the nearest is {nearest}, of: {}", .name.escape_default(), Kind::all().map(Kind::name).collect::<Vec<_>>().join(", "))]
pub struct UnknownKind {
    name: String,
    nearest: Kind,
}

impl Kind {
    /// `noun` is what one finding of this kind is called in a verdict. It takes an s in the plural.
    pub(super) const fn new(name: &'static str, noun: &'static str) -> Self {
        Self { name, noun }
    }

    /// Every kind, those about the bytes before those about the text.
    pub fn all() -> impl Iterator<Item = Self> {
        reading::kinds().chain(families::ALL.iter().map(|family| family.kind))
    }

    /// The name that flags and JSON use, such as `mixed-encoding`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        self.name
    }

    pub(super) const fn noun(self) -> &'static str {
        self.noun
    }
}

impl FromStr for Kind {
    type Err = UnknownKind;

    fn from_str(name: &str) -> Result<Self, UnknownKind> {
        let spelt: String = name.trim().chars().take(64).collect();
        let spelt = spelt.to_lowercase().replace('_', "-").replace("normalised", "normalized");
        let distance = |kind: &Self| strsim::damerau_levenshtein(kind.name, &spelt);
        let nearest = Self::all().min_by_key(distance).unwrap_or(reading::MIXED_ENCODING);
        if nearest.name == spelt {
            Ok(nearest)
        } else {
            Err(UnknownKind { name: name.to_owned(), nearest })
        }
    }
}

/// Displays the name.
impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name)
    }
}

impl fmt::Debug for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name)
    }
}
