//! The kinds of finding, and how much a finding matters.

use std::fmt;
use std::str::FromStr;

use crate::codec::Fault;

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
    pub(crate) const WORST_FIRST: [Self; 3] = [Self::Error, Self::Warning, Self::Note];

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
pub struct Kind(Id);

/// A name that no kind of finding has. Its message offers the nearest one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown kind of finding \"{}\"; the nearest is {nearest}, of: {}", .name.escape_default(), Kind::all().map(Kind::name).collect::<Vec<_>>().join(", "))]
pub struct UnknownKind {
    name: String,
    nearest: Kind,
}

/// Defines a constant for each kind, with its name and the noun by which a verdict counts it.
macro_rules! kinds {
    ($($constant:ident = $name:literal, $noun:literal;)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, reason = "named as the constants")]
        enum Id {
            $($constant),*
        }

        impl Kind {
            $(pub(crate) const $constant: Self = Self(Id::$constant);)*
            const ALL: &[Self] = &[$(Self::$constant),*];
            const NAMES: &[&str] = &[$($name),*];
            const NOUNS: &[&str] = &[$($noun),*];
        }
    };
}

kinds! {
    // Found while decoding the bytes.
    UNEXPECTED_ENCODING = "unexpected-encoding", "unexpected encoding";
    MIXED_ENCODING = "mixed-encoding", "passage[s] in another encoding";
    MISALIGNED = "misaligned", "shift[s] by one byte";
    SPLIT_CHARACTER = "split-character", "character[s] split in two";
    WRONG_DECLARATION = "wrong-declaration", "wrong declaration";
    NOT_TEXT = "not-text", "file[s] that [is|are] not text";
    STRAY_CONTINUATION = "stray-continuation", "stray byte";
    TRUNCATED = "truncated", "cut-off character";
    OVERLONG = "overlong", "overlong sequence";
    OUT_OF_RANGE = "out-of-range", "value[s] out of range";
    INVALID_BYTE = "invalid-byte", "invalid byte";
    UNMAPPED = "unmapped", "undefined code";
    LONE_SURROGATE = "lone-surrogate", "unpaired surrogate";
    ENCODED_SURROGATES = "encoded-surrogates", "encoded surrogate pair";
    BAD_SHIFT = "bad-shift", "broken shift";
    BOM = "bom", "BOM";
    // Found by the checks of the text.
    MOJIBAKE = "mojibake", "garbled passage";
    LOST_TEXT = "lost-text", "place[s] with lost text";
    STRAY_BOM = "stray-bom", "stray BOM";
    INVISIBLE = "invisible", "invisible character";
    BIDI_CONTROL = "bidi-control", "needless direction control";
    LOOK_ALIKE = "look-alike", "word[s] with a look-alike letter";
    ASCII_LOOK_ALIKE = "ascii-look-alike", "sign[s] that only [looks|look] like ASCII";
    LINE_ENDING = "line-ending", "odd line end";
    CONTROL = "control", "control character";
    NONCHARACTER = "noncharacter", "noncharacter";
    UNUSUAL_SPACE = "unusual-space", "unusual space";
    NOT_NORMALIZED = "not-normalized", "word[s] spelt in two ways";
    COMPATIBILITY_FORM = "compatibility-form", "compatibility form";
    PRIVATE_USE = "private-use", "private-use character";
    ESCAPED = "escaped", "run[s] of escapes";
    DOES_NOT_FIT = "does-not-fit", "place[s] that [does|do] not fit";
}

impl Kind {
    /// The kind of finding that reports a fault. It has the fault's name.
    pub(crate) const fn of_fault(fault: Fault) -> Self {
        match fault {
            Fault::StrayContinuation => Self::STRAY_CONTINUATION,
            Fault::Truncated => Self::TRUNCATED,
            Fault::Overlong => Self::OVERLONG,
            Fault::OutOfRange => Self::OUT_OF_RANGE,
            Fault::InvalidByte => Self::INVALID_BYTE,
            Fault::Unmapped => Self::UNMAPPED,
            Fault::LoneSurrogate => Self::LONE_SURROGATE,
            Fault::EncodedSurrogates => Self::ENCODED_SURROGATES,
            Fault::BadShift => Self::BAD_SHIFT,
        }
    }

    /// Every kind, those about the bytes before those about the text.
    pub fn all() -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied()
    }

    /// The name that flags and JSON use, such as `mixed-encoding`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        Self::NAMES[self.0 as usize]
    }

    /// What a finding of this kind is called in a verdict, as [`crate::words::counted`] takes it.
    pub(crate) const fn noun(self) -> &'static str {
        Self::NOUNS[self.0 as usize]
    }
}

impl FromStr for Kind {
    type Err = UnknownKind;

    fn from_str(name: &str) -> Result<Self, UnknownKind> {
        let typed: String = name.trim().chars().take(64).collect();
        let typed = typed.to_lowercase().replace('_', "-").replace("normalised", "normalized");
        let distance = |kind: &Self| strsim::damerau_levenshtein(kind.name(), &typed);
        let nearest = Self::all().min_by_key(distance).unwrap_or(Self::MIXED_ENCODING);
        if nearest.name() == typed {
            Ok(nearest)
        } else {
            Err(UnknownKind { name: name.to_owned(), nearest })
        }
    }
}

/// Displays the name.
impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl fmt::Debug for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}
