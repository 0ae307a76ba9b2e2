//! What detection reads from: a slice, or a source with someone waiting on it.

use std::convert::Infallible;
use std::io;

use crate::source::{Arrival, Progress, Source, without_folders};

/// Bytes by offset. A slice cannot fail, and the type says so.
pub(super) trait Input {
    type Error;
    /// How many bytes can be read, and whether they are all that there will be.
    fn extent(&self) -> (u64, bool);
    fn read(&self, offset: u64, buffer: &mut [u8]) -> Result<usize, Self::Error>;

    /// The name of the file, if there is one.
    fn name(&self) -> Option<&str> {
        None
    }

    /// Hears how far a skim has got, and may stop it.
    fn report(&self, _offset: u64) -> Result<(), Self::Error> {
        Ok(())
    }
}

impl Input for [u8] {
    type Error = Infallible;

    fn extent(&self) -> (u64, bool) {
        (self.len() as u64, true)
    }

    fn read(&self, offset: u64, buffer: &mut [u8]) -> Result<usize, Infallible> {
        let rest = self.get(offset as usize..).unwrap_or_default();
        let count = rest.len().min(buffer.len());
        buffer[..count].copy_from_slice(&rest[..count]);
        Ok(count)
    }
}

/// A source whose skim reports its progress, and fails once that is cancelled.
pub(super) struct Watched<'a> {
    pub(super) source: &'a Source,
    pub(super) progress: &'a Progress,
}

impl Input for Watched<'_> {
    type Error = io::Error;

    fn extent(&self) -> (u64, bool) {
        let readable = self.source.sample_len();
        let has_ended = matches!(self.source.arrival(), Arrival::Complete);
        (readable, has_ended && readable == self.source.len())
    }

    fn read(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        self.source.read_at(offset, buffer)
    }

    fn name(&self) -> Option<&str> {
        Some(without_folders(self.source.name()))
    }

    fn report(&self, offset: u64) -> io::Result<()> {
        self.progress.report(offset)
    }
}
