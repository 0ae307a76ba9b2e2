//! Diagnosis and repair as jobs call them.

use std::io;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::finding_list::strides;
use super::page::{Look, Rewrite};
use crate::codec::Document;
use crate::detect::Detection;
use crate::diagnose::{Checker, Diagnosis, Finding, Kind, LineEnd, Options, Severity, Table};
use crate::navigate::{self, Direction, Found, Pattern};
use crate::repair::Repair;
use crate::source::Progress;

/// How much of the start is searched for a place to open at, before the scan has finished.
const EARLY_REACH: u64 = 1 << 20;

/// What the inspector looks for. It shows any encoding, so none is unexpected.
pub(super) fn options(level: Severity) -> Options {
    Options { expected: None, level, ..Options::default() }
}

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

/// The findings and the repairs in a stretch of the input, and the facts that shape its text.
#[derive(Default)]
pub(super) struct Nearby {
    pub(super) bytes: Range<u64>,
    pub(super) findings: Vec<Finding>,
    pub(super) rewrites: Arc<[Rewrite]>,
    pub(super) usual_line_end: Option<LineEnd>,
    pub(super) table: Option<Arc<Table>>,
}

impl LazyChecker {
    pub(super) fn new(document: Document, detection: Option<&Detection>, level: Severity) -> Self {
        let detection = detection.cloned().map(Arc::new);
        Self { document, detection, level, checker: Arc::default() }
    }

    pub(super) fn get(&self) -> io::Result<&Checker> {
        let checker = self.checker.get_or_init(|| {
            let detection = self.detection.as_deref().cloned();
            Checker::new(self.document.clone(), detection, options(self.level))
        });
        checker.as_ref().map_err(|error| io::Error::other(crate::source::cause(error)))
    }

    pub(super) fn nearby(
        &self,
        bytes: Range<u64>,
        repair: &Repair,
        progress: &Progress,
    ) -> io::Result<Nearby> {
        // The checker would lay the checkpoints too, but could not be cancelled.
        self.document.seek(bytes.start, progress)?;
        let checker = self.get()?;
        let edits = repair.edits(checker, bytes.clone())?.into_iter();
        let mut findings = checker.findings_in(bytes.clone())?;
        findings.retain(|finding| !finding.is_about_whole_file());
        Ok(Nearby {
            rewrites: edits
                .map(|(bytes, text)| Rewrite { bytes, text, look: Look::Meant })
                .collect(),
            findings,
            usual_line_end: Some(checker.usual_line_end()),
            table: checker.table().filter(|_| checker.binary().is_none()).cloned().map(Arc::new),
            bytes,
        })
    }

    /// As [`crate::navigate::search`], for findings.
    pub(super) fn search(
        &self,
        kind: Option<Kind>,
        from: u64,
        direction: Direction,
        progress: &Progress,
    ) -> io::Result<Option<Found>> {
        let checker = self.get()?;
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

    /// Where a file should open: at its first error or warning, or else at its first character
    /// beyond ASCII. Without a `scan`, only the start of the file is searched.
    pub(super) fn opening_place(
        &self,
        scan: Option<&Diagnosis>,
        progress: &Progress,
    ) -> io::Result<Option<u64>> {
        let is_trouble = |finding: &&Finding| {
            finding.severity() > Severity::Note && !finding.is_about_whole_file()
        };
        let (source, checker) = (self.document.source(), self.get()?);
        let end = scan.map_or(source.len().min(EARLY_REACH), Diagnosis::size);
        if let Some(scan) = scan {
            let findings = scan.groups().iter().flat_map(|group| &group.findings);
            if let Some(first) = findings.filter(is_trouble).map(|found| found.range().start).min()
            {
                return Ok(Some(first));
            }
            if scan.is_ascii() {
                return Ok(None);
            }
        } else {
            let stretches = strides()
                .scan(0, |next, stride| Some(std::mem::replace(next, *next + stride)..*next));
            for bytes in stretches.take_while(|bytes| bytes.start < end) {
                progress.report(bytes.start)?;
                let findings = checker.starting_in(bytes, None)?;
                if let Some(first) = findings.iter().find(is_trouble) {
                    return Ok(Some(first.range().start));
                }
            }
        }
        // A byte order mark is no character of the text.
        let start = self.document.encoding().bom_len(&source.read_vec(0, 8)?) as u64;
        let found =
            navigate::first_in(&self.document, &Pattern::NonAscii, &(start..end), progress)?;
        Ok(found.map(|found| found.start))
    }
}
