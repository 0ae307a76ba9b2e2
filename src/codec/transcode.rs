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

/// What to write, and what to do with what cannot be written.
#[derive(Clone, Copy)]
pub(crate) struct Transcoding {
    pub(crate) to: Encoding,
    /// Whether to write a BOM. One in an input is always dropped.
    pub(crate) bom: bool,
    pub(crate) on_fault: OnError,
    /// Tried first for a character that the target lacks.
    pub(crate) transliterate: Option<fn(char, Encoding) -> Option<String>>,
    pub(crate) on_unencodable: OnError,
}

/// What was transliterated, replaced or skipped in one input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    /// Counted as the U+FFFD that stand for them.
    pub(crate) faults: u64,
    pub(crate) transliterated: u64,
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
    /// With no BOM and no transliteration.
    pub(crate) const fn new(to: Encoding, on_error: OnError) -> Self {
        Self { to, bom: false, on_fault: on_error, transliterate: None, on_unencodable: on_error }
    }

    pub(crate) fn start<W: Write>(self, output: W) -> Transcoder<W> {
        let (mut encoder, mut bytes) = (Encoder::new(self.to), Vec::new());
        if self.bom || self.to.needs_bom() {
            encoder.push(0xFEFF, &mut bytes);
        }
        Transcoder { plan: self, encoder, output, bytes }
    }

    /// Converts one input that is in memory.
    #[cfg(any(test, fuzzing))]
    pub(crate) fn run(
        self,
        from: Encoding,
        input: &[u8],
        output: impl Write,
    ) -> Result<Tally, Stop> {
        let mut transcoder = self.start(output);
        let outcome = transcoder.convert(from, input);
        transcoder.finish().map_err(Stop::Write).and(outcome)
    }
}

/// One output, which any number of inputs go into. It has at most one BOM.
pub(crate) struct Transcoder<W> {
    plan: Transcoding,
    encoder: Encoder,
    output: W,
    bytes: Vec<u8>,
}

impl<W: Write> Transcoder<W> {
    /// Converts `input` to its end, or up to the cause of a stop.
    pub(crate) fn convert(&mut self, from: Encoding, input: impl Read) -> Result<Tally, Stop> {
        let mut job = Job {
            plan: self.plan,
            from,
            encoder: &mut self.encoder,
            output: &mut self.output,
            bytes: &mut self.bytes,
            lines: LineCounter::default(),
            tally: Tally::default(),
            lone_high_ended_at: None,
        };
        job.convert(TextStream::new(Decoder::new(from), input)).map(|()| job.tally)
    }

    /// Writes what is left. Call it after a stop too, so that all before the cause is written.
    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.encoder.finish(&mut self.bytes);
        self.output.write_all(&self.bytes).and_then(|()| self.output.flush())
    }
}

/// The conversion of one input.
struct Job<'a, W> {
    plan: Transcoding,
    from: Encoding,
    encoder: &'a mut Encoder,
    output: &'a mut W,
    bytes: &'a mut Vec<u8>,
    lines: LineCounter,
    tally: Tally,
    lone_high_ended_at: Option<u64>,
}

impl<W: Write> Job<'_, W> {
    fn convert(&mut self, mut input: TextStream<impl Read>) -> Result<(), Stop> {
        let mut reorder = Reorder::default();
        while let Some(piece) = input.next().map_err(Stop::Read)? {
            match piece {
                Piece::Text { text, bytes, from } => self.text(text, bytes, from)?,
                Piece::Unit(unit) if self.from == Encoding::PUNYCODE => {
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
        let written = self.output.write_all(self.bytes).and_then(|()| self.output.flush());
        self.bytes.clear();
        written.map_err(Stop::Write)
    }

    fn text(&mut self, text: &str, bytes: &[u8], from: Decoder) -> Result<(), Stop> {
        if self.plan.to == Encoding::UTF_8 && text.len() >= FLUSH_AT {
            self.flush()?;
            self.lines.text(text);
            return self.output.write_all(text.as_bytes()).map_err(Stop::Write);
        }
        let Err(refused) = self.encoder.push_text(text, self.bytes) else {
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
        if self.encoder.push(value, self.bytes) {
            return Ok(());
        }
        let Transcoding { to, transliterate, on_unencodable, .. } = self.plan;
        let nearest = char::from_u32(value).and_then(|character| transliterate?(character, to));
        if nearest.is_some_and(|text| self.encoder.push_text(&text, self.bytes).is_ok()) {
            self.tally.first.get_or_insert((unit.offset(), place));
            self.tally.transliterated += 1;
            return Ok(());
        }
        self.give_way(on_unencodable, unit, place, 1, || {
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
        let from = self.from;
        // A high surrogate and one odd byte at the end of UTF-16 are one unfinished pair.
        let same_pair = fault == Fault::Truncated && self.lone_high_ended_at == Some(unit.offset());
        if from.unit_width() == 2 && unit.roles()[0] == Role::HighSurrogate {
            self.lone_high_ended_at = (fault == Fault::LoneSurrogate).then_some(unit.end());
        }
        let count = if same_pair { 0 } else { from.rules().replacements(unit) };
        self.give_way(self.plan.on_fault, unit, place, count, || {
            let (bytes, reason) = (Hex(unit.bytes()), unit.reason().unwrap_or_default());
            format!("{bytes} is not {} ({}: {reason})", from.name(), fault.name())
        })?;
        self.tally.faults += count as u64;
        Ok(())
    }

    /// Does what `on_error` says with something that counts as `count` replacements.
    fn give_way(
        &mut self,
        on_error: OnError,
        unit: &Unit,
        place: Place,
        count: usize,
        cause: impl FnOnce() -> String,
    ) -> Result<(), Stop> {
        self.tally.first.get_or_insert((unit.offset(), place));
        match on_error {
            OnError::Stop => {
                return Err(Stop::Refused { unit: Box::new(*unit), place, cause: cause() });
            }
            OnError::Replace => {
                for _ in 0..count {
                    if !self.encoder.push(char::REPLACEMENT_CHARACTER.into(), self.bytes) {
                        self.encoder.push('?'.into(), self.bytes);
                    }
                }
            }
            OnError::Skip => {}
        }
        Ok(())
    }
}
