//! Random access: after a jump, the units equal those of a decode from offset 0.
//!
//! Most encodings can resume a few bytes back, or after a byte that is always a unit of its own.
//! Where no such byte is near, decoding resumes from a checkpoint, which a scan may first have to lay.

use std::io;
use std::ops::Range;

use super::{Checkpoints, Decoder, Encoding, Unit, UnitStream};
use crate::source::{Progress, Reader, Source};

/// How far back to look for a byte to resume from.
const LOOK_BACK: u64 = 4 << 10;
/// The furthest we decode to reach an offset without calling it a scan: a few milliseconds.
const REACH: u64 = 64 << 10;
const STRIDE: u64 = REACH / 4;

/// A source read in one encoding. Clones share their checkpoints.
#[derive(Clone)]
pub(crate) struct Document {
    source: Source,
    encoding: Encoding,
    checkpoints: Checkpoints<Decoder>,
}

impl Document {
    pub(crate) fn new(source: Source, encoding: Encoding) -> Self {
        Self { source, encoding, checkpoints: Checkpoints::new() }
    }

    pub(crate) const fn source(&self) -> &Source {
        &self.source
    }

    pub(crate) const fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The units that overlap `range`, at once; or `None` if [`Self::seek`] must scan there first.
    pub(crate) fn units_in(&self, range: Range<u64>) -> io::Result<Option<Vec<Unit>>> {
        let Some(decoder) = self.resume(range.start)? else { return Ok(None) };
        let mut units = Vec::new();
        for unit in self.units(decoder) {
            let unit = unit?;
            if unit.offset() >= range.end {
                break;
            } else if unit.end() > range.start {
                units.push(unit);
            }
        }
        Ok(Some(units))
    }

    /// The decoder before the unit that holds `offset`, or at the end if none does. This may scan
    /// from the start, and afterwards [`Self::units_in`] can answer around `offset`.
    pub(crate) fn seek(&self, offset: u64, progress: &Progress) -> io::Result<Decoder> {
        let from = self.resume(offset)?.unwrap_or_else(|| self.checkpoint_before(offset));
        let mut units = self.units(from);
        let mut due = from.offset() + STRIDE;
        while let Some(unit) = units.next().transpose()? {
            if unit.end() > offset {
                return Ok(Decoder::before(&unit));
            }
            if unit.offset() >= due && self.is_settled(unit.offset()) {
                due += STRIDE;
                self.checkpoints.insert(unit.offset(), Decoder::before(&unit));
                progress.report(unit.offset())?;
            }
        }
        Ok(units.decoder())
    }

    /// The units from `decoder` to the end.
    pub(crate) fn units(&self, decoder: Decoder) -> UnitStream<Reader> {
        UnitStream::new(decoder, self.source.reader(decoder.offset()))
    }

    /// A decoder whose units are right from the one that holds `offset` on, if one is within reach.
    fn resume(&self, offset: u64) -> io::Result<Option<Decoder>> {
        let offset = offset.min(self.source.len());
        let first = offset.saturating_sub(LOOK_BACK) & !3;
        let before = self.source.read_vec(first, (offset - first) as usize)?;
        if first > 0
            && let Some(index) = self.encoding.rules().resume(&before)
        {
            return Ok(Some(self.after_opening()?.moved_to(first + index as u64)));
        }
        let checkpoint = self.checkpoint_before(offset);
        Ok((offset - checkpoint.offset() <= REACH).then_some(checkpoint))
    }

    /// A decoder with no shift in force that knows the byte order, which only a BOM may tell.
    fn after_opening(&self) -> io::Result<Decoder> {
        let mut units = self.units(Decoder::new(self.encoding));
        match units.next().transpose()? {
            Some(first) if first.byte_order().is_some() => Ok(units.decoder()),
            _ => Ok(Decoder::at(self.encoding, 1)),
        }
    }

    fn checkpoint_before(&self, offset: u64) -> Decoder {
        self.checkpoints.before(offset).unwrap_or(Decoder::new(self.encoding))
    }

    /// Whether the units before `offset` are final. Near the end of a pipe they may yet change.
    pub(crate) fn is_settled(&self, offset: u64) -> bool {
        offset + self.encoding.lookahead() as u64 <= self.source.len()
    }
}
