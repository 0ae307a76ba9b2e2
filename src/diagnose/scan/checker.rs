//! The entry point of diagnosis: one input, ready to be scanned whole or asked about a part.

use std::io;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::blocks::{Batch, Blocks};
use super::checked::CheckedBlock;
use super::diagnosis::{Diagnosis, Group};
use super::live::Earlier;
use super::map::Map;
use super::options::Options;
use super::raw_bytes::{self, RawBytes};
use super::runs::Window;
use super::spread::Spread;
use super::summary::BlockSummary;
use super::tally::{KeptCounts, Tally};
use super::verdict::Coverage;
use super::{blocks, parallel, verdict};
use crate::codec::{Decoder, Document, Encoding, Place};
use crate::detect::binary::Format;
use crate::detect::{self, Certainty, Detection, declaration};
use crate::diagnose::block::{Block, Sample};
use crate::diagnose::checks::{self, LineEnd, TextFacts};
use crate::diagnose::decode::{self, Claims, NOT_TEXT, is_about_whole_file};
use crate::diagnose::file_type::FileType;
use crate::diagnose::finding::{About, Finding, Hit, Kind, Rule, Severity};
use crate::diagnose::table::Table;
use crate::source::{Arrival, Progress, Source};

/// How many blocks a thread takes at a time: few enough to stay in its cache.
const BATCH: u64 = 16;
/// The most bytes searched at once for the next finding. Each of them could be one.
const LONGEST_STRIDE: u64 = 4 * blocks::SIZE;

/// One input in one encoding. It can be shared between threads.
pub(crate) struct Checker {
    blocks: Arc<Blocks>,
    detection: Option<Detection>,
    options: Options,
    facts: TextFacts,
    claims: Claims,
    has_bom: bool,
    /// The findings about the file as a whole, which only a finished scan knows.
    whole_file_findings: OnceLock<Vec<Finding>>,
    has_wrong_declaration: OnceLock<bool>,
    raw_bytes: OnceLock<Option<RawBytes>>,
    /// The offset and the line at which the input starts, if it is a piece of a longer one.
    origin: (u64, u64),
}

impl Checker {
    /// Reads a sample of 256 KiB. `detection` is what chose the document's encoding, if anything did.
    pub(crate) fn new(
        document: Document,
        detection: Option<Detection>,
        options: Options,
    ) -> io::Result<Self> {
        let blocks = Arc::new(Blocks::new(document)?);
        let (source, sample) = (blocks.document().source(), blocks.sample()?);
        let sampled: usize = sample.blocks().map(|block| block.bytes.len()).sum();
        let mut facts = TextFacts::new(source.name(), sample);
        if (sampled as u64) < source.len() {
            facts = facts.with_reader(Spread::new(Arc::clone(&blocks)));
        }
        facts.is_a_listing = detection.as_ref().is_some_and(Detection::is_a_listing);
        facts.fits_no_encoding = detection
            .as_ref()
            .is_some_and(|found| !found.fits_well() && found.encoding() != Encoding::UTF_8);
        let is_doubtful =
            detection.as_ref().is_some_and(|found| found.certainty() == Certainty::Ambiguous);
        let declaration = declaration::read(source, blocks.encoding())?;
        let claims = Claims::new(declaration, blocks.encoding(), options.expected, is_doubtful);
        Ok(Self {
            has_bom: blocks.encoding().bom_len(facts.bytes.head()) > 0,
            blocks,
            detection,
            options,
            facts,
            claims,
            whole_file_findings: OnceLock::new(),
            has_wrong_declaration: OnceLock::new(),
            raw_bytes: OnceLock::new(),
            origin: (0, 1),
        })
    }

    /// As [`Self::new`], for a piece of a pipe that follows what was `earlier`.
    pub(super) fn after(
        earlier: &Earlier,
        source: &Source,
        encoding: Encoding,
        detection: Option<Detection>,
        options: Options,
    ) -> io::Result<Self> {
        let mut checker = Self::new(Document::new(source.clone(), encoding), detection, options)?;
        checker.origin = (earlier.bytes, earlier.lines + 1);
        if !earlier.head.is_empty() {
            let mut sample = Sample::default();
            let (decoder, bytes) = (Decoder::at(encoding, 0), &earlier.head[..]);
            sample.push(Block { decoder, bytes, ahead: bytes, opens_line: true, is_mended: false });
            checker.facts.bytes.sample.blocks().for_each(|block| sample.push(block));
            checker.facts = TextFacts::new(source.name(), sample);
        }
        Ok(checker)
    }

    /// As [`Self::new`], detecting the encoding unless one is `named`.
    pub(crate) fn open(
        source: Source,
        named: Option<Encoding>,
        options: Options,
        progress: &Progress,
    ) -> io::Result<Self> {
        let (encoding, detection) = if let Some(named) = named {
            // A file with a magic number is binary whatever encoding was named. One that only looks
            // binary is read as the user asked.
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

    pub(crate) fn encoding(&self) -> Encoding {
        self.blocks.encoding()
    }

    pub(crate) fn source(&self) -> &Source {
        self.blocks.document().source()
    }

    /// The table that the input holds, if it is CSV or the like.
    pub(crate) fn table(&self) -> Option<&Table> {
        self.facts.table()
    }

    /// The encoding that the input should be in, if it matters.
    pub(crate) const fn expected(&self) -> Option<Encoding> {
        self.options.expected
    }

    pub(crate) fn file_type(&self) -> FileType {
        self.facts.file_type()
    }

    pub(crate) fn is_a_patch(&self) -> bool {
        self.facts.is_a_patch()
    }

    /// The first block of the input.
    pub(crate) fn head(&self) -> &[u8] {
        self.facts.bytes.head()
    }

    /// The start of the input, for signs of its format that may be anywhere. Programs and dictionaries
    /// are seldom longer.
    pub(crate) fn searched_bytes(&self) -> io::Result<Vec<u8>> {
        const MOST: u64 = 8 << 20;
        self.source().read_vec(0, self.source().sample_len().min(MOST) as usize)
    }

    /// What the input keeps in bytes that are not text, if it does.
    pub(crate) fn raw_bytes(&self) -> io::Result<Option<RawBytes>> {
        if let Some(known) = self.raw_bytes.get() {
            return Ok(*known);
        }
        let found = raw_bytes::find(self)?;
        Ok(*self.raw_bytes.get_or_init(|| found))
    }

    /// What chose the encoding, unless someone named it.
    pub(crate) const fn detection(&self) -> Option<&Detection> {
        self.detection.as_ref()
    }

    /// The encoding that the input declares, rightly or not.
    pub(crate) const fn declared(&self) -> Option<Encoding> {
        self.claims.named
    }

    /// Whether the sample shows that the encoding which the input declares is not its own.
    pub(crate) fn has_wrong_declaration(&self) -> bool {
        let is_misread =
            |block| self.claims.contradicts(block, &decode::decode(block, &self.facts.bytes));
        let learn =
            || self.claims.named.is_some() && self.facts.bytes.sample.blocks().any(is_misread);
        *self.has_wrong_declaration.get_or_init(learn)
    }

    /// The commonest line end in the input.
    pub(crate) fn usual_line_end(&self) -> LineEnd {
        checks::usual_line_end(&self.facts)
    }

    /// Whether the input opens with the BOM of its encoding.
    pub(crate) const fn has_bom(&self) -> bool {
        self.has_bom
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
        work: impl Fn(&CheckedBlock<'_>, &mut T) + Sync,
        mut take: impl FnMut(T) -> Result<(), E>,
    ) -> Result<Diagnosis, E> {
        let source = self.source();
        let (mut tally, kept, grain) =
            (Tally::new(self.origin), KeptCounts::default(), Map::grain(source.len()));
        let examine = |number: u64, batch: &mut Batch| {
            if let Err(error) = self.blocks.read(number * BATCH..(number + 1) * BATCH, batch) {
                return Some(Err(error));
            }
            let (mut summaries, mut made, mut kept) = (Vec::new(), T::default(), kept.get());
            for block in batch.blocks() {
                let checked = self.examine(block);
                summaries.push(BlockSummary::of(
                    &checked,
                    &self.facts,
                    &self.options,
                    grain,
                    &mut kept,
                ));
                work(&checked, &mut made);
            }
            (!summaries.is_empty()).then_some(Ok((summaries, made)))
        };
        let add = |result: io::Result<(Vec<BlockSummary>, T)>| {
            let (summaries, made) = result?;
            for summary in summaries {
                tally.add(summary);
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
    pub(crate) fn examine_again<'a>(
        &self,
        text: &'a str,
        like: &CheckedBlock<'_>,
    ) -> CheckedBlock<'a> {
        // Not at offset 0, where U+FEFF would pass for the BOM of the file.
        let (decoder, bytes) = (Decoder::at(Encoding::UTF_8, 1), text.as_bytes());
        let is_mended = !like.is_whole_input();
        let block =
            Block { decoder, bytes, ahead: bytes, opens_line: like.block.opens_line, is_mended };
        let own = (!is_mended).then(|| self.facts.of_only(block));
        CheckedBlock::new(block, own.as_ref().unwrap_or(&self.facts), None, &self.options)
    }

    /// The findings that overlap `range`, in order and uncapped, without their lines and columns.
    ///
    /// They differ from those of a scan in two ways. A run of lines is followed only through the
    /// blocks around `range`. And those about the file as a whole are missing until a scan has finished.
    pub(crate) fn findings_in(&self, range: Range<u64>) -> io::Result<Vec<Finding>> {
        let overlaps = |found: &Range<u64>| found.start < range.end && found.end > range.start;
        let mut findings = self.window(Blocks::around(&range), |checked, hit| {
            hit.run.is_some() || overlaps(&checked.range(hit))
        })?;
        findings.retain(|finding| overlaps(&finding.range));
        Ok(findings)
    }

    /// Calls `visit` for each block that may hold some of `range`, in order.
    pub(crate) fn visit_blocks(
        &self,
        range: &Range<u64>,
        mut visit: impl FnMut(&CheckedBlock<'_>),
    ) -> io::Result<()> {
        let mut batch = Batch::default();
        if self.binary().is_none() {
            self.blocks.read(Blocks::around(range), &mut batch)?;
        }
        batch.blocks().for_each(|block| visit(&self.examine(block)));
        Ok(())
    }

    /// The first finding that starts at `offset` or later, of one kind if that is given.
    pub(crate) fn next(
        &self,
        offset: u64,
        kind: Option<Kind>,
        progress: &Progress,
    ) -> io::Result<Option<Finding>> {
        let (mut start, mut stride) = (offset, blocks::SIZE);
        while start < self.source().len() {
            progress.report(start)?;
            let found = self.starting_in(start..start + stride, kind)?.into_iter().next();
            if found.is_some() {
                return Ok(found);
            }
            (start, stride) = (start + stride, (2 * stride).min(LONGEST_STRIDE));
        }
        Ok(None)
    }

    /// The last finding that starts before `offset`, of one kind if that is given.
    pub(crate) fn previous(
        &self,
        offset: u64,
        kind: Option<Kind>,
        progress: &Progress,
    ) -> io::Result<Option<Finding>> {
        let (mut end, mut stride) = (offset.min(self.source().len()), blocks::SIZE);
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

    /// The findings that start in `range`, of one kind if that is given.
    pub(crate) fn starting_in(
        &self,
        range: Range<u64>,
        kind: Option<Kind>,
    ) -> io::Result<Vec<Finding>> {
        let is_of_kind = |rule: &Rule| kind.is_none_or(|kind| kind == rule.kind);
        // The block before tells a run that starts here from one that only continues here.
        let numbers = Blocks::around(&range);
        let numbers = numbers.start.saturating_sub(1)..numbers.end;
        let mut findings = self.window(numbers, |checked, hit| {
            is_of_kind(hit.rule) && (hit.run.is_some() || range.contains(&checked.range(hit).start))
        })?;
        findings.retain(|finding| is_of_kind(finding.rule) && range.contains(&finding.range.start));
        Ok(findings)
    }

    /// The wanted findings in the blocks with these numbers, and those about the whole file.
    fn window(
        &self,
        numbers: Range<u64>,
        is_wanted: impl Fn(&CheckedBlock<'_>, &Hit) -> bool,
    ) -> io::Result<Vec<Finding>> {
        let (mut batch, mut window) = (Batch::default(), Window::default());
        if self.binary().is_none() {
            self.blocks.read(numbers, &mut batch)?;
        }
        for checked in batch.blocks().map(|block| self.examine(block)) {
            window.add(&checked, &self.facts, |hit| {
                !is_about_whole_file(hit.rule)
                    && self.options.wants(hit.rule)
                    && is_wanted(&checked, hit)
            });
        }
        window.findings.extend(self.whole_file_findings.get().into_iter().flatten().cloned());
        window.findings.sort_by_key(|finding| finding.range.start);
        Ok(window.findings)
    }

    fn examine<'a>(&self, block: Block<'a>) -> CheckedBlock<'a> {
        CheckedBlock::new(block, &self.facts, Some(&self.claims), &self.options)
    }

    /// Turns the tally of a finished scan into the diagnosis.
    fn conclude(&self, mut tally: Tally) -> io::Result<Diagnosis> {
        let (encoding, mut groups) = (self.encoding(), tally.take_groups());
        groups.extend(
            self.binary()
                .filter(|_| self.options.wants(&NOT_TEXT))
                .map(|format| not_text(format, tally.len)),
        );
        let whole = groups
            .iter()
            .filter(|group| is_about_whole_file(group.rule) || group.rule == &NOT_TEXT);
        self.whole_file_findings
            .get_or_init(|| whole.flat_map(|group| group.findings.clone()).collect());
        let has_faults = groups
            .iter()
            .any(|group| group.severity() == Severity::Error && !is_about_whole_file(group.rule));
        let mut second_opinion = None;
        if self.detection.is_none() {
            let found = detect::glance(self.source())?;
            let is_clear = has_faults && found.certainty() != Certainty::Ambiguous;
            let is_clear = is_clear || (found.is_text() && found.disputes(encoding));
            second_opinion = Some(found.encoding()).filter(|other| is_clear && *other != encoding);
        }
        let (level, has_allowed_kinds) = (self.options.level, !self.options.allowed.is_empty());
        let coverage = Coverage { level, has_allowed_kinds };
        let has_trouble = groups.iter().any(|group| group.severity() > Severity::Note);
        let raw_bytes = if has_trouble { self.raw_bytes()? } else { None };
        let mut diagnosis = Diagnosis {
            verdict: String::new(),
            size: tally.len,
            is_ascii: tally.is_ascii,
            encoding,
            has_bom: self.has_bom(),
            declared: self.claims.named,
            detection: self.detection.clone(),
            second_opinion,
            raw_bytes,
            groups,
            map: tally.map,
        };
        diagnosis.verdict = verdict::predicate(&diagnosis, &coverage);
        Ok(diagnosis)
    }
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
}

/// Whether a legacy encoding that the user expects reads the input about as well as the one
/// detected. Then the user is believed.
fn fits_too(detection: &Detection, expected: Encoding) -> bool {
    let mut close = [detection.best()].into_iter().chain(detection.rivals());
    expected != Encoding::UTF_8
        && close.any(|candidate| {
            candidate.encoding() == expected || candidate.equivalents().contains(&expected)
        })
}

fn not_text(format: Format, len: u64) -> Group {
    let finding = Finding {
        rule: &NOT_TEXT,
        range: 0..len,
        place: Some(Place { line: 1, column: 1 }),
        bytes: Vec::new(),
        text: String::new(),
        suggestion: None,
        rivals: Box::default(),
        about: About::Format(format),
        parts: 1,
        excerpt: None,
    };
    Group { rule: &NOT_TEXT, count: 1, findings: vec![finding] }
}
