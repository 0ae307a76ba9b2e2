//! The outcome of a scan.

use std::fmt;

use super::map::Map;
use super::raw_bytes::RawBytes;
use crate::codec::Encoding;
use crate::detect::Detection;
use crate::diagnose::finding::{Action, Finding, Kind, Rule, Severity, Switch};
use crate::words::counted;

/// How many findings of one rule are kept.
pub(super) const MOST_KEPT: usize = 100;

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
    pub(super) is_ascii: bool,
    pub(super) encoding: Encoding,
    pub(super) has_bom: bool,
    pub(super) declared: Option<Encoding>,
    /// `None` where the encoding was named.
    pub(super) detection: Option<Detection>,
    /// What detection clearly prefers, where another encoding was named.
    pub(super) second_opinion: Option<Encoding>,
    /// Why it should stay as it is, in spite of its errors or warnings.
    pub(super) raw_bytes: Option<RawBytes>,
    pub(super) groups: Vec<Group>,
    pub(super) map: Map,
}

/// The findings of one rule. They share their kind, their severity and their help.
#[derive(Clone)]
pub(crate) struct Group {
    pub(crate) rule: &'static Rule,
    /// How many there are, including those that were not kept.
    pub(crate) count: u64,
    /// The first hundred. Never empty.
    pub(crate) findings: Vec<Finding>,
}

impl Diagnosis {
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
            kinds.flat_map(|kind| kind.iter().take(MOST_KEPT)).copied().collect();
        findings
            .sort_by_key(|finding| (finding.range.start, std::cmp::Reverse(finding.severity())));
        findings
    }

    /// Each kind that was found with its exact count, the worst first.
    #[must_use]
    pub fn counts(&self) -> Vec<(Kind, u64)> {
        self.counts_from(Severity::Note)
    }

    /// The same for the findings of at least this severity.
    pub(crate) fn counts_from(&self, least: Severity) -> Vec<(Kind, u64)> {
        let mut counts: Vec<(Kind, u64)> = Vec::new();
        for group in self.groups.iter().filter(|group| group.severity() >= least) {
            match counts.iter_mut().find(|(kind, _)| *kind == group.kind()) {
                Some((_, count)) => *count += group.count,
                None => counts.push((group.kind(), group.count)),
            }
        }
        counts
    }

    /// The severity of the worst finding, if there is one.
    #[must_use]
    pub fn severity(&self) -> Option<Severity> {
        self.groups.first().map(Group::severity)
    }

    /// The verdict with `subject`, which must be safe to print, in place of "It".
    pub(crate) fn verdict_on(&self, subject: &str) -> String {
        format!("{subject} {}.", self.verdict)
    }

    /// What to do about one of its findings, with `arguments` after any command that is named.
    pub(crate) fn help(&self, finding: &Finding, arguments: &str) -> String {
        match self.raw_bytes {
            Some(_) if finding.severity() == Severity::Error => RawBytes::ADVICE.to_owned(),
            // `fix` refuses the whole file.
            Some(_) => finding.advice(),
            None if let Some(name) = self.detection().and_then(Detection::unsupported) => {
                Detection::advice_on_unsupported(name)
            }
            None => finding.help_with(arguments),
        }
    }

    /// How many findings have this severity.
    pub(crate) fn count(&self, severity: Severity) -> u64 {
        self.groups
            .iter()
            .filter(|group| group.severity() == severity)
            .map(|group| group.count)
            .sum()
    }

    /// The findings by rule, the worst first.
    pub(crate) fn groups(&self) -> &[Group] {
        &self.groups
    }

    pub(crate) const fn size(&self) -> u64 {
        self.size
    }

    /// Whether every byte is below 80 hex.
    pub(crate) const fn is_ascii(&self) -> bool {
        self.is_ascii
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

    /// The encoding that reads much better than the one which was named, if there is one.
    pub(crate) const fn second_opinion(&self) -> Option<Encoding> {
        self.second_opinion
    }

    /// Where in the file the findings lie.
    pub(crate) const fn map(&self) -> &Map {
        &self.map
    }
}

impl Group {
    pub(crate) const fn kind(&self) -> Kind {
        self.rule.kind
    }

    pub(crate) const fn severity(&self) -> Severity {
        self.rule.severity
    }

    /// Such as "3 stray BOMs".
    pub(crate) fn counted(&self) -> String {
        self.phrase(self.count)
    }

    /// As [`Self::counted`], for some of them.
    pub(crate) fn phrase(&self, count: u64) -> String {
        let noun = foreign_passage(self.findings.iter());
        counted(count, noun.as_deref().unwrap_or(self.rule.noun))
    }

    /// What `fix` does about them, and when.
    pub(crate) const fn remedy(&self) -> Option<(Switch, Action)> {
        self.rule.remedy.parts()
    }

    /// Whether text is still lost or garbled after `fix` has done what it can.
    pub(crate) const fn leaves_damage(&self) -> bool {
        self.rule.remedy.leaves_damage()
    }
}

impl fmt::Debug for Group {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} of {:?}", self.count, self.rule)
    }
}

/// "passage in Windows-1252", as [`counted`] takes it, if these findings name one or two encodings.
pub(super) fn foreign_passage<'a>(findings: impl Iterator<Item = &'a Finding>) -> Option<String> {
    let mixed = findings.filter(|finding| finding.kind() == Kind::MIXED_ENCODING);
    let mut names: Vec<_> =
        mixed.filter_map(Finding::foreign_encoding).map(Encoding::name).collect();
    names.sort_unstable();
    names.dedup();
    matches!(names.len(), 1 | 2).then(|| format!("passage[s] in {}", names.join(" or ")))
}
