//! Searches a file for what would cause a message, and weighs each match against its numbers.

use std::io;

use crate::codec::{Decoder, Encoding, LineCounter, Meaning, Piece, Place, TextStream, Unit};
use crate::message::Pointer;
use crate::source::{Progress, Source};

/// Python reads a text file in chunks of this size, and pandas in multiples of it.
const CHUNK: u64 = 8192;
const BOM_LEN: u64 = 3;
/// How far a column may be off, where nothing but the column singles a character out.
const COLUMN_SLACK: u64 = 3;

/// One thing to look for.
pub(super) struct Search {
    /// How to read the file.
    pub(super) encoding: Encoding,
    /// Whether a fault is a match, and which characters are.
    pub(super) takes_faults: bool,
    pub(super) takes: Box<dyn Fn(u32) -> bool>,
    /// The bytes that must start there.
    pub(super) bytes: Vec<u8>,
    /// Whether matches are so common that one counts only where the numbers point.
    pub(super) needs_pointer: bool,
}

/// How a place agrees with the numbers of a message, the best way first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Agreement {
    Exact,
    AfterBom,
    InChunk,
    /// On the line, and this many columns off.
    OnLine(u64),
    /// The position counts from the start of the line.
    InLine,
    None,
}

impl Search {
    pub(super) fn characters(encoding: Encoding, takes: impl Fn(u32) -> bool + 'static) -> Self {
        let takes = Box::new(takes);
        Self { encoding, takes_faults: false, takes, bytes: Vec::new(), needs_pointer: false }
    }

    /// The faults of `encoding` that start with `bytes`.
    pub(super) fn faults(encoding: Encoding, bytes: &[u8]) -> Self {
        Self { takes_faults: true, bytes: bytes.to_vec(), ..Self::characters(encoding, |_| false) }
    }

    /// These bytes, whatever they are part of. In ISO-8859-1 every byte is a character.
    pub(super) fn bytes(bytes: &[u8]) -> Self {
        let first = bytes.first().copied().map(u32::from);
        let takes = move |value| Some(value) == first;
        Self { bytes: bytes.to_vec(), ..Self::characters(Encoding::ISO_8859_1, takes) }
    }

    fn matches(&self, unit: &Unit, source: &Source) -> io::Result<bool> {
        let is_wanted = match unit.meaning() {
            Meaning::Fault(..) => self.takes_faults,
            Meaning::Bom => (self.takes)(0xFEFF),
            _ => unit.chars().any(|character| (self.takes)(character.into())),
        };
        Ok(is_wanted
            && unit.bytes().iter().zip(&self.bytes).all(|(found, wanted)| found == wanted)
            && (self.bytes.len() <= unit.bytes().len()
                || source.read_vec(unit.offset(), self.bytes.len())? == self.bytes))
    }

    /// The match that agrees best with `pointer`, and the first of those that agree equally.
    pub(super) fn run(
        &self,
        source: &Source,
        pointer: Pointer,
        progress: &Progress,
    ) -> io::Result<Option<(Agreement, u64)>> {
        let has_bom = Encoding::UTF_8.bom_len(&source.read_vec(0, 3)?) > 0;
        let mut scan = Scan { pointer, has_bom, ..Scan::default() };
        let mut stream = TextStream::new(Decoder::new(self.encoding), source.reader(0));
        while !scan.is_finished()
            && let Some(piece) = stream.next()?
        {
            let mut visit = |unit: Unit| {
                self.matches(&unit, source)
                    .map(|is_match| scan.pass(&unit, is_match, self.needs_pointer))
            };
            match piece {
                Piece::Unit(unit) => visit(unit)?,
                Piece::Text { text, bytes, from } => {
                    if text.chars().any(|character| (self.takes)(character.into())) {
                        from.units(bytes).try_for_each(visit)?;
                    } else {
                        scan.skip(text, from.offset(), bytes);
                    }
                }
            }
            progress.report(stream.decoder().offset())?;
        }
        Ok(scan.best)
    }
}

/// The offset of the first `bytes` in `source`.
pub(super) fn first(source: &Source, bytes: &[u8], progress: &Progress) -> io::Result<Option<u64>> {
    let found = Search::bytes(bytes).run(source, Pointer::default(), progress)?;
    Ok(found.map(|(_, offset)| offset))
}

/// The counts that a message's numbers are compared with, and the best match so far.
#[derive(Default)]
struct Scan {
    pointer: Pointer,
    has_bom: bool,
    lines: LineCounter,
    characters: u64,
    line_start: u64,
    best: Option<(Agreement, u64)>,
}

impl Scan {
    fn skip(&mut self, text: &str, offset: u64, bytes: &[u8]) {
        self.lines.text(text);
        self.characters += bytecount::num_chars(text.as_bytes()) as u64;
        if let Some(end) = memchr::memrchr(b'\n', bytes) {
            self.line_start = offset + end as u64 + 1;
        }
    }

    fn pass(&mut self, unit: &Unit, is_match: bool, needs_pointer: bool) {
        let place = self.lines.unit(unit);
        if is_match {
            let agreement = self.agreement(unit.offset(), place);
            let is_near = matches!(
                agreement,
                Agreement::Exact | Agreement::AfterBom | Agreement::OnLine(..=COLUMN_SLACK)
            );
            if (is_near || !needs_pointer) && self.best.is_none_or(|(best, _)| agreement < best) {
                self.best = Some((agreement, unit.offset()));
            }
        }
        self.characters += 1;
        if unit.bytes() == b"\n" {
            self.line_start = unit.end();
        }
    }

    fn agreement(&self, offset: u64, place: Place) -> Agreement {
        let Pointer { position, line, column, .. } = self.pointer;
        if line == Some(place.line) {
            return Agreement::OnLine(column.map_or(0, |column| column.abs_diff(place.column)));
        }
        let Some(position) = position else { return Agreement::None };
        // A character that a chunk's end divides is carried over, and shifts the next count a little.
        let most_carried = if self.best.is_none() { 3 } else { 0 };
        let opens_chunk = |carried: u64| {
            (offset + carried)
                .checked_sub(position)
                .is_some_and(|start| start > 0 && start % CHUNK == 0)
        };
        if position == offset || position == self.characters {
            Agreement::Exact
        } else if self.has_bom
            && (position.saturating_add(BOM_LEN) == offset
                || position.saturating_add(1) == self.characters)
        {
            Agreement::AfterBom
        } else if (0..=most_carried).any(opens_chunk) {
            Agreement::InChunk
        } else if position == offset - self.line_start {
            Agreement::InLine
        } else {
            Agreement::None
        }
    }

    /// Whether no later match can be better.
    fn is_finished(&self) -> bool {
        let Pointer { position, line, .. } = self.pointer;
        let is_past_line = line.is_none_or(|line| self.lines.place().line > line);
        self.best.is_some_and(|(best, _)| {
            best <= Agreement::InChunk
                || (is_past_line && (position.is_none() || best < Agreement::InLine))
        })
    }
}
