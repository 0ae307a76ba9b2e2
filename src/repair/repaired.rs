//! Repair for users of the library.

use super::Repair;
use crate::diagnose::{Checker, Diagnosis, Options};
use crate::source::{Progress, Source};

/// A text as `bytelens fix` mends it: converted to UTF-8, with every sure repair made.
///
/// ```
/// use bytelens::Repaired;
///
/// let repaired = Repaired::of("The cafÃ© is open".as_bytes()).unwrap();
/// assert_eq!(repaired.text(), "The café is open");
/// assert!(repaired.is_sure());
/// ```
#[derive(Clone, Debug)]
pub struct Repaired {
    text: String,
    is_sure: bool,
    diagnosis: Diagnosis,
}

impl Repaired {
    /// Detects the encoding of `bytes` and mends them. `None` if they are not text that UTF-8 can hold.
    #[must_use]
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let (options, progress) =
            (Options { expected: None, ..Options::default() }, Progress::default());
        let checker =
            Checker::open(Source::from_bytes("", bytes), None, options, &progress).ok()?;
        let mut text = Vec::new();
        let outcome = Repair::default().run(&checker, &mut text, &progress).ok()?;
        let (text, is_sure) = (String::from_utf8(text).ok()?, outcome.is_sure());
        Some(Self { text, is_sure, diagnosis: outcome.diagnosis })
    }

    /// The mended text. U+FFFD stands wherever something is lost for good.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether nothing is lost, in doubt or a close guess. `bytelens fix --strict` asks the same.
    #[must_use]
    pub fn is_sure(&self) -> bool {
        self.is_sure
    }

    /// What was wrong with the bytes before they were mended.
    #[must_use]
    pub fn diagnosis(&self) -> &Diagnosis {
        &self.diagnosis
    }
}
