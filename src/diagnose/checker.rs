//! The way in: one input, ready to be scanned whole or asked about a part.

use std::io;
use std::ops::Range;
use std::sync::OnceLock;

use super::blocks::{self, Batch, Block, Blocks};
use super::cause::{About, Cause, Spot};
use super::reading::{Claims, NOT_TEXT};
use super::scan::{Kept, Sheet, Tally, Window, is_of_whole_file};
use super::survey::Survey;
use super::verdict::{self, Facts};
use super::{Diagnosis, Examined, Finding, Group, Kind, Map, Severity, parallel};
use crate::codec::{Decoder, Document, Encoding, Place};
use crate::detect::binary::Format;
use crate::detect::{self, Certainty, Detection};
use crate::source::{Arrival, Progress, Source};

/// How many blocks a thread takes at a time: few enough to stay in its cache.
const BATCH: u64 = 16;
/// The most bytes searched at once for the next finding. Each of them could be one.
const LONGEST_STRIDE: u64 = 4 * blocks::SIZE;

/// What to look for.
#[derive(Clone, Debug)]
pub(crate) struct Options {
    /// The encoding that the input should be in. `None` accepts any.
    pub(crate) expected: Option<Encoding>,
    /// The least severity to report.
    pub(crate) level: Severity,
    /// Kinds not to report.
    pub(crate) allowed: Vec<Kind>,
}

impl Default for Options {
    /// Everything, with UTF-8 expected.
    fn default() -> Self {
        Self { expected: Some(Encoding::UTF_8), level: Severity::Note, allowed: Vec::new() }
    }
}

impl Options {
    pub(super) fn wants(&self, cause: &Cause) -> bool {
        cause.severity >= self.level && !self.allowed.contains(&cause.kind)
    }
}

/// One input in one encoding. It can be shared between threads.
pub(crate) struct Checker {
    blocks: Blocks,
    detection: Option<Detection>,
    options: Options,
    survey: Survey,
    claims: Claims,
    /// The findings about the file as a whole, which only a finished scan knows.
    whole: OnceLock<Vec<Finding>>,
}

impl Checker {
    /// Reads a sample of 256 KiB. `detection` is what chose the document's encoding, if anything did.
    pub(crate) fn new(
        document: Document,
        detection: Option<Detection>,
        options: Options,
    ) -> io::Result<Self> {
        let blocks = Blocks::new(document)?;
        let survey = Survey::take(&blocks)?;
        let is_doubtful =
            detection.as_ref().is_some_and(|found| found.certainty() == Certainty::Ambiguous);
        let claims = Claims::new(survey.head(), blocks.encoding(), options.expected, is_doubtful);
        Ok(Self { blocks, detection, options, survey, claims, whole: OnceLock::new() })
    }

    /// As [`Self::new`], detecting the encoding unless one is `named`.
    pub(crate) fn open(
        source: Source,
        named: Option<Encoding>,
        options: Options,
        progress: &Progress,
    ) -> io::Result<Self> {
        let (encoding, detection) = if let Some(named) = named {
            // A magic number outweighs the user's word, but mere statistics do not.
            let is_known = |found: &Detection| found.binary().is_some_and(Format::is_announced);
            (named, Some(detect::glance(&source)?).filter(is_known))
        } else {
            let detection = detect::detect_with(&source, progress)?;
            let expected = options.expected.filter(|expected| fits_too(&detection, *expected));
            (expected.unwrap_or(detection.encoding()), Some(detection))
        };
        Self::new(Document::new(source, encoding), detection, options)
    }

    /// What the input is, if it is not text. Then that is its only finding.
    pub(crate) fn binary(&self) -> Option<Format> {
        self.detection.as_ref().and_then(Detection::binary)
    }

    pub(crate) const fn encoding(&self) -> Encoding {
        self.blocks.encoding()
    }

    /// Examines everything, on several threads if the input is large.
    pub(crate) fn scan(&self, progress: &Progress) -> io::Result<Diagnosis> {
        self.scan_with(progress, |_, ()| {}, |()| Ok(()))
    }

    /// As [`Self::scan`], and lets the caller work on each block. `work` adds to a `T` on some
    /// thread, for a few blocks in a row, and `take` gets each `T` in order on this one.
    pub(crate) fn scan_with<T: Default + Send, E: From<io::Error>>(
        &self,
        progress: &Progress,
        work: impl Fn(&Examined<'_>, &mut T) + Sync,
        mut take: impl FnMut(T) -> Result<(), E>,
    ) -> Result<Diagnosis, E> {
        let source = self.blocks.document().source();
        let (mut tally, kept, grain) = (Tally::new(), Kept::default(), Map::grain(source.len()));
        let examine = |number: u64, batch: &mut Batch| {
            if let Err(error) = self.blocks.read(number * BATCH..(number + 1) * BATCH, batch) {
                return Some(Err(error));
            }
            let (mut sheets, mut made, mut kept) = (Vec::new(), T::default(), kept.get());
            for block in batch.blocks() {
                let examined = self.examine(block);
                sheets.push(Sheet::of(&examined, &self.survey, &self.options, grain, &mut kept));
                work(&examined, &mut made);
            }
            (!sheets.is_empty()).then_some(Ok((sheets, made)))
        };
        let add = |result: io::Result<(Vec<Sheet>, T)>| {
            let (sheets, made) = result?;
            for sheet in sheets {
                tally.add(sheet);
            }
            kept.set(&tally);
            progress.report(tally.len)?;
            take(made)
        };
        let is_small =
            source.arrival() == Arrival::Complete && source.len() <= 2 * BATCH * blocks::SIZE;
        if self.binary().is_some() {
            tally.len = source.len();
        } else if is_small || blocks::has_shifts(self.encoding()) {
            parallel::in_turn(examine, add)?;
        } else {
            // A pipe holds buffers of its own, and could not feed another thread anyway.
            let is_piped =
                source.arrival() != Arrival::Complete || source.sample_len() < source.len();
            parallel::in_order(parallel::MOST_THREADS - usize::from(is_piped), examine, add)?;
        }
        Ok(self.conclude(tally)?)
    }

    /// Examines the text that `fix` has made of a block.
    ///
    /// If that was the whole input, it is its own sample, just as it would be in a second run.
    pub(crate) fn examine_again<'a>(&self, text: &'a str, like: &Examined<'_>) -> Examined<'a> {
        // Not at offset 0, where U+FEFF would pass for the BOM of the file.
        let (decoder, bytes) = (Decoder::at(Encoding::UTF_8, 1), text.as_bytes());
        let is_mended = !like.is_whole_input();
        let block =
            Block { decoder, bytes, ahead: bytes, opens_line: like.block.opens_line, is_mended };
        let own = (!is_mended).then(|| self.survey.of_only(block));
        Examined::new(block, own.as_ref().unwrap_or(&self.survey), None, self.options.level)
    }

    /// The findings that overlap `range`, in order and uncapped, without places or excerpts.
    ///
    /// They are those of a scan, but for two things. A run of lines is followed only through the
    /// blocks around `range`. And those about the file as a whole come once a scan has finished.
    pub(crate) fn findings_in(&self, range: Range<u64>) -> io::Result<Vec<Finding>> {
        let overlaps = |found: &Range<u64>| found.start < range.end && found.end > range.start;
        let mut findings = self.window(Blocks::around(&range), |examined, spot| {
            spot.run.is_some() || overlaps(&examined.range(spot))
        })?;
        findings.retain(|finding| overlaps(&finding.range));
        Ok(findings)
    }

    /// As [`Self::findings_in`], with runs cut at the ends of blocks so that each has a suggestion.
    pub(crate) fn findings_by_block(&self, range: Range<u64>) -> io::Result<Vec<Finding>> {
        let overlaps = |found: &Range<u64>| found.start < range.end && found.end > range.start;
        let mut findings = Vec::new();
        for number in Blocks::around(&range) {
            findings.extend(
                self.window(number..number + 1, |examined, spot| overlaps(&examined.range(spot)))?,
            );
        }
        findings.retain(|finding| !is_of_whole_file(finding.cause));
        Ok(findings)
    }

    /// The first finding that starts at `offset` or later, of one kind if that is given.
    pub(crate) fn next(
        &self,
        offset: u64,
        kind: Option<Kind>,
        progress: &Progress,
    ) -> io::Result<Option<Finding>> {
        let (mut start, mut stride) = (offset, blocks::SIZE);
        while start < self.blocks.document().source().len() {
            progress.report(start)?;
            let found = self.starting_in(start..start + stride, kind)?.into_iter().next();
            if found.is_some() {
                return Ok(found);
            }
            (start, stride) = (start + stride, (2 * stride).min(LONGEST_STRIDE));
        }
        Ok(None)
    }

    /// The last finding that starts before `offset`, likewise.
    pub(crate) fn previous(
        &self,
        offset: u64,
        kind: Option<Kind>,
        progress: &Progress,
    ) -> io::Result<Option<Finding>> {
        let (mut end, mut stride) =
            (offset.min(self.blocks.document().source().len()), blocks::SIZE);
        while end > 0 {
            progress.report(end)?;
            let start = end.saturating_sub(stride);
            if let Some(found) = self.starting_in(start..end, kind)?.pop() {
                return Ok(Some(found));
            }
            (end, stride) = (start, (2 * stride).min(LONGEST_STRIDE));
        }
        Ok(None)
    }

    fn starting_in(&self, range: Range<u64>, kind: Option<Kind>) -> io::Result<Vec<Finding>> {
        let is_of_kind = |cause: &Cause| kind.is_none_or(|kind| kind == cause.kind);
        // The block before shows which runs only carry on.
        let numbers = Blocks::around(&range);
        let numbers = numbers.start.saturating_sub(1)..numbers.end;
        let mut findings = self.window(numbers, |examined, spot| {
            is_of_kind(spot.cause)
                && (spot.run.is_some() || range.contains(&examined.range(spot).start))
        })?;
        findings
            .retain(|finding| is_of_kind(finding.cause) && range.contains(&finding.range.start));
        Ok(findings)
    }

    fn window(
        &self,
        numbers: Range<u64>,
        is_wanted: impl Fn(&Examined<'_>, &Spot) -> bool,
    ) -> io::Result<Vec<Finding>> {
        let (mut batch, mut window) = (Batch::default(), Window::default());
        if self.binary().is_none() {
            self.blocks.read(numbers, &mut batch)?;
        }
        for examined in batch.blocks().map(|block| self.examine(block)) {
            window.add(&examined, |spot| {
                !is_of_whole_file(spot.cause)
                    && self.options.wants(spot.cause)
                    && is_wanted(&examined, spot)
            });
        }
        window.findings.extend(self.whole.get().into_iter().flatten().cloned());
        window.findings.sort_by_key(|finding| finding.range.start);
        Ok(window.findings)
    }

    fn examine<'a>(&self, block: Block<'a>) -> Examined<'a> {
        Examined::new(block, &self.survey, Some(&self.claims), self.options.level)
    }

    fn conclude(&self, mut tally: Tally) -> io::Result<Diagnosis> {
        let (encoding, mut groups) = (self.encoding(), tally.take_groups());
        groups.extend(
            self.binary()
                .filter(|_| self.options.wants(&NOT_TEXT))
                .map(|format| not_text(format, tally.len)),
        );
        let whole =
            groups.iter().filter(|group| is_of_whole_file(group.cause) || group.cause == &NOT_TEXT);
        self.whole.get_or_init(|| whole.flat_map(|group| group.findings.clone()).collect());
        let has_faults = groups
            .iter()
            .any(|group| group.severity() == Severity::Error && !is_of_whole_file(group.cause));
        let mut second_opinion = None;
        if self.detection.is_none() && has_faults {
            let found = detect::glance(self.blocks.document().source())?;
            let is_clear = found.certainty() != Certainty::Ambiguous;
            second_opinion = Some(found.encoding()).filter(|other| is_clear && *other != encoding);
        }
        let (level, is_lenient) = (self.options.level, !self.options.allowed.is_empty());
        let facts = Facts { is_ascii: tally.is_ascii, level, is_lenient, second_opinion };
        let mut diagnosis = Diagnosis {
            verdict: String::new(),
            size: tally.len,
            encoding,
            has_bom: encoding.bom_len(self.survey.head()) > 0,
            declared: self.claims.named,
            detection: self.detection.clone(),
            groups,
            map: tally.map,
        };
        diagnosis.verdict = verdict::predicate(&diagnosis, &facts);
        Ok(diagnosis)
    }
}

/// Whether a legacy encoding that the user expects reads the input about as well as the one
/// detected. Then it would be perverse to doubt the user.
fn fits_too(detection: &Detection, expected: Encoding) -> bool {
    let mut close = [detection.best()].into_iter().chain(detection.rivals());
    expected != Encoding::UTF_8
        && close.any(|candidate| {
            candidate.encoding() == expected || candidate.equivalents().contains(&expected)
        })
}

fn not_text(format: Format, len: u64) -> Group {
    let finding = Finding {
        cause: &NOT_TEXT,
        range: 0..len,
        place: Some(Place { line: 1, column: 1 }),
        bytes: Vec::new(),
        text: String::new(),
        suggestion: None,
        about: About::Format(format),
        parts: 1,
        excerpt: None,
    };
    Group { cause: &NOT_TEXT, count: 1, findings: vec![finding] }
}
