//! Diagnosis and repair as jobs call them.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::page::{Look, Rewrite};
use crate::codec::Document;
use crate::detect::Detection;
use crate::diagnose::{Checker, Diagnosis, Finding, Group, Kind, Options, Severity};
use crate::navigate::{Direction, Found};
use crate::repair::Repair;
use crate::report;
use crate::source::Progress;

/// A checker that is made by the first job to need it, since making one takes longer than a frame.
/// Clones share it.
#[derive(Clone)]
pub(super) struct LazyChecker {
    document: Document,
    /// `None` where the user chose the encoding.
    detection: Option<Arc<Detection>>,
    /// The least severity to report.
    level: Severity,
    checker: Arc<OnceLock<io::Result<Checker>>>,
}

/// The findings and the repairs in a stretch of the input.
#[derive(Default)]
pub(crate) struct Nearby {
    pub(super) bytes: Range<u64>,
    pub(super) epoch: u64,
    pub(super) findings: Vec<Finding>,
    pub(super) rewrites: Vec<Rewrite>,
}

impl LazyChecker {
    pub(super) fn new(document: Document, detection: Option<&Detection>, level: Severity) -> Self {
        Self {
            document,
            detection: detection.cloned().map(Arc::new),
            level,
            checker: Arc::default(),
        }
    }

    pub(super) fn scan(&self, progress: &Progress) -> io::Result<Diagnosis> {
        self.checker()?.scan(progress)
    }

    /// Fills in `wanted`.
    pub(super) fn survey(&self, wanted: Nearby, progress: &Progress) -> io::Result<Nearby> {
        // The checker would lay the checkpoints too, but could not be cancelled.
        self.document.seek(wanted.bytes.start, progress)?;
        let (checker, bytes) = (self.checker()?, &wanted.bytes);
        let edits = Repair::default().edits(checker, bytes.clone())?.into_iter();
        let rewrites =
            edits.map(|(bytes, text)| Rewrite { bytes, text, look: Look::Meant }).collect();
        Ok(Nearby { findings: checker.findings_in(bytes.clone())?, rewrites, ..wanted })
    }

    /// As [`crate::navigate::search`], for findings.
    pub(super) fn search(
        &self,
        kind: Option<Kind>,
        from: u64,
        direction: Direction,
        progress: &Progress,
    ) -> io::Result<Option<Found>> {
        let checker = self.checker()?;
        for wrapped in [false, true] {
            let finding = match direction {
                Direction::Forward => {
                    checker.next(if wrapped { 0 } else { from }, kind, progress)?
                }
                Direction::Backward => {
                    checker.previous(if wrapped { u64::MAX } else { from }, kind, progress)?
                }
            };
            if let Some(finding) = finding {
                return Ok(Some(Found { range: finding.range(), wrapped }));
            }
        }
        Ok(None)
    }

    /// Writes what `bytelens fix` would, and says in a sentence or two what that did.
    pub(super) fn repair(&self, out: &mut impl Write, progress: &Progress) -> io::Result<String> {
        let outcome =
            Repair::default().run(self.checker()?, out, progress).map_err(io::Error::other)?;
        let damage: Vec<_> = outcome.damage().map(Group::counted).collect();
        let left = if damage.is_empty() {
            String::new()
        } else {
            format!(" Beyond repair: {}.", damage.join(", "))
        };
        Ok(format!("{}.{left}", report::fix::summary(&outcome)))
    }

    fn checker(&self) -> io::Result<&Checker> {
        let checker = self.checker.get_or_init(|| {
            // An encoding that the user chose is not unexpected.
            let usual = Options::default();
            let expected = usual.expected.filter(|_| self.detection.is_some());
            let options = Options { expected, level: self.level, ..usual };
            Checker::new(self.document.clone(), self.detection.as_deref().cloned(), options)
        });
        checker.as_ref().map_err(|error| io::Error::other(crate::source::cause(error)))
    }
}
