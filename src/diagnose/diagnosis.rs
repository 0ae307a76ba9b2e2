//! The outcome of a scan.

use std::fmt;

use super::cause::Cause;
use super::scan::CAP;
use super::{Action, Checker, Finding, Kind, Map, Options, Severity, Switch};
use crate::codec::Encoding;
use crate::detect::Detection;
use crate::source::{Progress, Source};
use crate::words::counted;

/// What a text is, and everything that is wrong with it.
///
/// ```
/// use bytelens::{Diagnosis, Severity};
///
/// let diagnosis = Diagnosis::of(b"Z\xC3\xBCrich office\nBaker\x92s Row\n");
/// let finding = diagnosis.findings()[0];
/// assert_eq!((finding.kind().name(), finding.severity()), ("mixed-encoding", Severity::Error));
/// assert_eq!((finding.line(), finding.column()), (2, 6));
/// assert_eq!(finding.suggestion(), Some("’"));
/// println!("{}", diagnosis.verdict());
/// ```
#[derive(Clone, Debug)]
pub struct Diagnosis {
    pub(super) verdict: String,
    pub(super) size: u64,
    pub(super) encoding: Encoding,
    pub(super) has_bom: bool,
    pub(super) declared: Option<Encoding>,
    /// `None` where the encoding was named.
    pub(super) detection: Option<Detection>,
    pub(super) groups: Vec<Group>,
    pub(super) map: Map,
}

/// The findings of one cause. They share their kind, their severity and their help.
#[derive(Clone)]
pub(crate) struct Group {
    pub(super) cause: &'static Cause,
    /// Exact.
    pub(crate) count: u64,
    /// The first hundred. Never empty.
    pub(crate) findings: Vec<Finding>,
}

impl Diagnosis {
    /// Detects the encoding of `bytes` and examines them, expecting UTF-8 as `bytelens check` does.
    #[must_use]
    pub fn of(bytes: &[u8]) -> Self {
        Self::of_bytes(bytes, None, Some(Encoding::UTF_8))
    }

    /// Examines `bytes` as text that is known to be in `encoding`, and should be.
    #[must_use]
    pub fn in_encoding(bytes: &[u8], encoding: Encoding) -> Self {
        Self::of_bytes(bytes, Some(encoding), None)
    }

    fn of_bytes(bytes: &[u8], named: Option<Encoding>, expected: Option<Encoding>) -> Self {
        let (options, progress) = (Options { expected, ..Options::default() }, Progress::default());
        let checker = Checker::open(Source::from_bytes("", bytes), named, options, &progress);
        checker.and_then(|checker| checker.scan(&progress)).expect("reading memory cannot fail")
    }

    /// One sentence in English that says what the text is and what is wrong with it, such as "It
    /// is UTF-8, and nothing is wrong with it." It is safe to print. The wording may change.
    #[must_use]
    pub fn verdict(&self) -> String {
        self.verdict_on("It")
    }

    /// The encoding that the bytes were read in.
    #[must_use]
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The findings in the order of their bytes: at most 100 of each kind, the worst and first ones.
    #[must_use]
    pub fn findings(&self) -> Vec<&Finding> {
        let mut findings: Vec<&Finding> =
            self.groups.iter().flat_map(|group| &group.findings).collect();
        findings.sort_by_key(|finding| {
            (finding.kind().name(), std::cmp::Reverse(finding.severity()), finding.range.start)
        });
        let kinds = findings.chunk_by(|one, other| one.kind() == other.kind());
        let mut findings: Vec<&Finding> =
            kinds.flat_map(|kind| kind.iter().take(CAP)).copied().collect();
        findings
            .sort_by_key(|finding| (finding.range.start, std::cmp::Reverse(finding.severity())));
        findings
    }

    /// Each kind that was found with its exact count, the worst first.
    #[must_use]
    pub fn counts(&self) -> Vec<(Kind, u64)> {
        let mut counts: Vec<(Kind, u64)> = Vec::new();
        for group in &self.groups {
            match counts.iter_mut().find(|(kind, _)| *kind == group.kind()) {
                Some((_, count)) => *count += group.count,
                None => counts.push((group.kind(), group.count)),
            }
        }
        counts
    }

    /// That of the worst finding, if there is one.
    #[must_use]
    pub fn severity(&self) -> Option<Severity> {
        self.groups.first().map(Group::severity)
    }

    /// The verdict with `subject`, which must be safe to print, in place of "It".
    pub(crate) fn verdict_on(&self, subject: &str) -> String {
        format!("{subject} {}.", self.verdict)
    }

    /// How many findings have this severity.
    pub(crate) fn count(&self, severity: Severity) -> u64 {
        self.groups
            .iter()
            .filter(|group| group.severity() == severity)
            .map(|group| group.count)
            .sum()
    }

    /// The findings by cause, the worst first.
    pub(crate) fn groups(&self) -> &[Group] {
        &self.groups
    }

    pub(crate) const fn size(&self) -> u64 {
        self.size
    }

    pub(crate) const fn has_bom(&self) -> bool {
        self.has_bom
    }

    /// The encoding that a declaration in the text names, rightly or not.
    pub(crate) const fn declared(&self) -> Option<Encoding> {
        self.declared
    }

    /// How the encoding was found, unless it was named.
    pub(crate) const fn detection(&self) -> Option<&Detection> {
        self.detection.as_ref()
    }

    pub(crate) const fn map(&self) -> &Map {
        &self.map
    }
}

impl Group {
    pub(crate) const fn kind(&self) -> Kind {
        self.cause.kind
    }

    pub(crate) const fn severity(&self) -> Severity {
        self.cause.severity
    }

    /// Such as "3 stray BOMs".
    pub(crate) fn counted(&self) -> String {
        counted_phrase(self.count, self.cause.noun)
    }

    /// What `fix` does about them, and when.
    pub(crate) const fn remedy(&self) -> Option<(Switch, Action)> {
        self.cause.remedy.parts()
    }

    /// Whether text is still lost or garbled after `fix` has done what it can.
    pub(crate) const fn leaves_damage(&self) -> bool {
        self.cause.remedy.leaves_damage()
    }
}

impl fmt::Debug for Group {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} of {:?}", self.count, self.cause)
    }
}

/// [`counted`] for a noun with a phrase after it: "2 passages in another encoding".
pub(super) fn counted_phrase(count: u64, phrase: &str) -> String {
    let links = [" in ", " of ", " by ", " out ", " that ", " with ", " for "];
    let head = links.iter().filter_map(|link| phrase.find(link)).min().unwrap_or(phrase.len());
    let tail = if count == 1 {
        phrase[head..].into()
    } else {
        phrase[head..].replace("that is", "that are")
    };
    counted(count, &phrase[..head]) + &tail
}
