//! A stretch of a source as a stream that can seek.

use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::ops::Range;

use crate::source::Source;

pub(super) struct Stretch {
    source: Source,
    range: Range<u64>,
    /// Counted from the start of the range.
    position: u64,
}

pub(super) fn stretch(source: &Source, range: Range<u64>) -> BufReader<Stretch> {
    BufReader::new(Stretch { source: source.clone(), range, position: 0 })
}

pub(super) fn whole(source: &Source) -> BufReader<Stretch> {
    stretch(source, 0..source.len())
}

impl Read for Stretch {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let offset = self.range.start.saturating_add(self.position);
        let wanted = self.range.end.saturating_sub(offset).min(buffer.len() as u64) as usize;
        let count = self.source.read_at(offset, &mut buffer[..wanted])?;
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Stretch {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(step) => (self.range.end - self.range.start).checked_add_signed(step),
            SeekFrom::Current(step) => self.position.checked_add_signed(step),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
