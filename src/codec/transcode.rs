//! From one encoding to another, streaming.

use std::io::{self, Read, Write};

use super::schemes::punycode::{Line, Reorder};
use super::{
    CodePoint, Decoder, Encoder, Encoding, Fault, Hex, LineCounter, Meaning, Piece, Place, Role,
    TextStream, Unit,
};

/// Output is written once this much has gathered.
const FLUSH_AT: usize = 64 << 10;

/// What to do with a fault, or with a character that the target lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OnError {
    Stop,
    /// Write U+FFFD, or `?` where the target lacks that too.
    Replace,
    Skip,
}

/// A conversion to carry out.
#[derive(Clone, Copy)]
pub(crate) struct Transcoding {
    pub(crate) from: Encoding,
    pub(crate) to: Encoding,
    pub(crate) on_error: OnError,
    /// Whether to write a BOM. One in the input is always dropped.
    pub(crate) bom: bool,
}

/// What was replaced or skipped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    /// Counted as the U+FFFD that stand for them.
    pub(crate) faults: u64,
    pub(crate) unencodable: u64,
    /// The offset and place of the first.
    pub(crate) first: Option<(u64, Place)>,
}

/// Why a conversion ended early.
#[derive(Debug)]
pub(crate) enum Stop {
    /// A unit that cannot be converted, and why.
    Refused {
        unit: Box<Unit>,
        place: Place,
        cause: String,
    },
    Read(io::Error),
    Write(io::Error),
}

impl Transcoding {
    /// Converts all of `input`. If it stops, everything before the cause has been written.
    pub(crate) fn run(self, input: impl Read, output: impl Write) -> Result<Tally, Stop> {
        let mut job = Job {
            plan: self,
            encoder: Encoder::new(self.to),
            output,
            bytes: Vec::new(),
            lines: LineCounter::default(),
            tally: Tally::default(),
            lone_high_ended_at: None,
        };
        if self.bom || self.to.needs_bom() {
            job.encoder.push(0xFEFF, &mut job.bytes);
        }
        let outcome = job.convert(TextStream::new(Decoder::new(self.from), input));
        job.encoder.finish(&mut job.bytes);
        let written = job.output.write_all(&job.bytes).and_then(|()| job.output.flush());
        outcome.and(written.map_err(Stop::Write)).map(|()| job.tally)
    }
}

struct Job<W> {
    plan: Transcoding,
    encoder: Encoder,
    output: W,
    bytes: Vec<u8>,
    lines: LineCounter,
    tally: Tally,
    lone_high_ended_at: Option<u64>,
}

impl<W: Write> Job<W> {
    fn convert(&mut self, mut input: TextStream<impl Read>) -> Result<(), Stop> {
        let mut reorder = Reorder::default();
        while let Some(piece) = input.next().map_err(Stop::Read)? {
            match piece {
                Piece::Text { text, bytes, from } => self.text(text, bytes, from)?,
                Piece::Unit(unit) if self.plan.from == Encoding::PUNYCODE => {
                    if reorder.push(unit) {
                        reorder.drain().try_for_each(|unit| self.unit(&unit))?;
                    }
                }
                Piece::Unit(unit) => self.unit(&unit)?,
            }
            if self.bytes.len() >= FLUSH_AT || input.is_drained() {
                self.flush()?;
            }
        }
        reorder.drain().try_for_each(|unit| self.unit(&unit))
    }

    fn flush(&mut self) -> Result<(), Stop> {
        let written = self.output.write_all(&self.bytes).and_then(|()| self.output.flush());
        self.bytes.clear();
        written.map_err(Stop::Write)
    }

    fn text(&mut self, text: &str, bytes: &[u8], from: Decoder) -> Result<(), Stop> {
        if self.plan.to == Encoding::UTF_8 && text.len() >= FLUSH_AT {
            self.flush()?;
            self.lines.text(text);
            return self.output.write_all(text.as_bytes()).map_err(Stop::Write);
        }
        let Err(refused) = self.encoder.push_text(text, &mut self.bytes) else {
            self.lines.text(text);
            return Ok(());
        };
        // Only the units know the offsets, so go over the run again and take the rest through them.
        let mut written = refused.index;
        for unit in from.units(bytes) {
            let len: usize = unit.chars().map(char::len_utf8).sum();
            if len <= written {
                self.lines.unit(&unit);
            } else if written > 0 {
                let place = self.lines.unit(&unit);
                self.value(refused.character.into(), &unit, place)?;
            } else {
                self.unit(&unit)?;
            }
            written = written.saturating_sub(len);
        }
        Ok(())
    }

    fn unit(&mut self, unit: &Unit) -> Result<(), Stop> {
        let place = self.lines.unit(unit);
        match unit.meaning() {
            Meaning::Bom | Meaning::Shift => Ok(()),
            Meaning::Value(value) => self.value(value, unit, place),
            Meaning::Pair(first, second) => {
                self.value(first.into(), unit, place)?;
                self.value(second.into(), unit, place)
            }
            // Carrying such a half out of ill-formed UTF-16 is what WTF-8 is for.
            Meaning::Fault(Fault::LoneSurrogate, Some(half)) if self.plan.to == Encoding::WTF_8 => {
                self.value(half, unit, place)
            }
            Meaning::Fault(fault, _) => self.fault(fault, unit, place),
        }
    }

    fn value(&mut self, value: u32, unit: &Unit, place: Place) -> Result<(), Stop> {
        if self.encoder.push(value, &mut self.bytes) {
            return Ok(());
        }
        let to = self.plan.to;
        self.give_way(unit, place, 1, || {
            if to == Encoding::PUNYCODE && char::from_u32(value).is_some() {
                format!("a line of Punycode holds at most {} characters", Line::LONGEST)
            } else {
                format!("{} cannot be written in {}", CodePoint(value), to.name())
            }
        })?;
        self.tally.unencodable += 1;
        Ok(())
    }

    fn fault(&mut self, fault: Fault, unit: &Unit, place: Place) -> Result<(), Stop> {
        let from = self.plan.from;
        // A high surrogate and one odd byte at the end of UTF-16 are one unfinished pair.
        let same_pair = fault == Fault::Truncated && self.lone_high_ended_at == Some(unit.offset());
        if from.unit_width() == 2 && unit.roles()[0] == Role::HighSurrogate {
            self.lone_high_ended_at = (fault == Fault::LoneSurrogate).then_some(unit.end());
        }
        let count = if same_pair { 0 } else { from.rules().replacements(unit) };
        self.give_way(unit, place, count, || {
            let (bytes, reason) = (Hex(unit.bytes()), unit.reason().unwrap_or_default());
            format!("{bytes} is not {} ({}: {reason})", from.name(), fault.name())
        })?;
        self.tally.faults += count as u64;
        Ok(())
    }

    /// Does what `on_error` says with something that counts as `count` replacements.
    fn give_way(
        &mut self,
        unit: &Unit,
        place: Place,
        count: usize,
        cause: impl FnOnce() -> String,
    ) -> Result<(), Stop> {
        self.tally.first.get_or_insert((unit.offset(), place));
        match self.plan.on_error {
            OnError::Stop => {
                return Err(Stop::Refused { unit: Box::new(*unit), place, cause: cause() });
            }
            OnError::Replace => {
                for _ in 0..count {
                    if !self.encoder.push(char::REPLACEMENT_CHARACTER.into(), &mut self.bytes) {
                        self.encoder.push('?'.into(), &mut self.bytes);
                    }
                }
            }
            OnError::Skip => {}
        }
        Ok(())
    }
}
