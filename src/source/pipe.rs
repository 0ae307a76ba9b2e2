//! Inputs that cannot seek. A thread reads them into a store that can.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

/// The most that [`Access::Random`] keeps, so that an endless pipe cannot fill the disk.
const SPOOL_LIMIT: u64 = 1 << 30;
/// [`Access::Forward`] keeps this much of the start, for detection.
const HEAD: u64 = 8 << 20;
/// [`Access::Forward`] keeps this much of the latest bytes.
const RING: u64 = 10 << 20;
/// How far the thread may run ahead of the furthest read.
const READ_AHEAD: u64 = 1 << 20;
const CHUNK: usize = 128 << 10;

/// How the caller will read a pipe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    /// From start to end, at any length, in memory alone. Reads wait for their bytes. The first
    /// 8 MiB stay readable, and so do the 8 MiB before the furthest read.
    Forward,
    /// In any order, from a temporary file of at most 1 GiB. Reads never wait: they see what had
    /// arrived at the last [`super::Source::refresh`], just as they would in a growing file.
    Random,
}

/// Whether an input is all there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Arrival {
    Arriving,
    Complete,
    /// Reading stopped early, for this reason.
    Stopped(String),
}

pub(super) struct Pipe(Arc<Shared>);

struct Shared {
    access: Access,
    buffer: Mutex<Buffer>,
    changed: Condvar,
}

struct Buffer {
    store: Store,
    len: u64,
    /// The furthest offset that a reader has asked for.
    wanted: u64,
    arrival: Arrival,
    /// The length and the arrival at the last refresh. [`Access::Random`] shows nothing newer.
    refreshed: (u64, Arrival),
    abandoned: bool,
    wake: Option<Box<dyn Fn() + Send>>,
}

enum Store {
    Spool(File),
    /// The head, then a ring.
    Window(Vec<u8>),
}

impl Pipe {
    pub(super) fn start<R: Read>(
        access: Access,
        open: impl FnOnce() -> io::Result<R> + Send + 'static,
    ) -> io::Result<Self> {
        let store = match access {
            Access::Forward => Store::Window(Vec::new()),
            Access::Random => Store::Spool(spool_file().map_err(|error| {
                let cause = super::cause(&error);
                io::Error::other(format!("cannot make a temporary file to hold it: {cause}"))
            })?),
        };
        let buffer = Buffer {
            store,
            len: 0,
            wanted: HEAD,
            arrival: Arrival::Arriving,
            refreshed: (0, Arrival::Arriving),
            abandoned: false,
            wake: None,
        };
        let shared =
            Arc::new(Shared { access, buffer: Mutex::new(buffer), changed: Condvar::new() });
        let filler = Arc::clone(&shared);
        thread::Builder::new().name("pipe".into()).spawn(move || {
            let outcome = open().and_then(|reader| filler.fill(reader));
            let mut buffer = filler.lock();
            buffer.arrival = match outcome {
                Ok(()) => Arrival::Complete,
                Err(error) => Arrival::Stopped(super::cause(&error)),
            };
            filler.announce(&buffer);
        })?;
        Ok(Self(shared))
    }

    pub(super) fn len(&self) -> u64 {
        let buffer = self.0.lock();
        if self.0.access == Access::Random { buffer.refreshed.0 } else { buffer.len }
    }

    pub(super) fn arrival(&self) -> Arrival {
        let buffer = self.0.lock();
        if self.0.access == Access::Random { &buffer.refreshed.1 } else { &buffer.arrival }.clone()
    }

    /// Shows readers what has arrived by now. Returns whether that is more than they saw before.
    pub(super) fn refresh(&self) -> bool {
        let mut buffer = self.0.lock();
        let has_grown = buffer.len > buffer.refreshed.0;
        buffer.refreshed = (buffer.len, buffer.arrival.clone());
        has_grown && self.0.access == Access::Random
    }

    pub(super) fn on_arrival(&self, wake: Box<dyn Fn() + Send>) {
        self.0.lock().wake = Some(wake);
    }

    pub(super) fn sample_len(&self) -> u64 {
        match self.0.access {
            Access::Forward => self.0.wait_while(|buffer| buffer.lacks(HEAD)).len.min(HEAD),
            Access::Random => self.len(),
        }
    }

    /// Waits for the first byte, and then at most `patience` for `len` bytes.
    pub(super) fn wait_for(&self, len: u64, patience: Duration) {
        let buffer = self.0.wait_while(|buffer| buffer.lacks(1));
        drop(self.0.changed.wait_timeout_while(buffer, patience, |buffer| buffer.lacks(len)));
        self.refresh();
    }

    pub(super) fn read_some(&self, offset: u64, into: &mut [u8]) -> io::Result<usize> {
        if self.0.access == Access::Random {
            let buffer = self.0.lock();
            let count = buffer.refreshed.0.saturating_sub(offset).min(into.len() as u64);
            return buffer.read(offset, &mut into[..count as usize]);
        }
        let mut buffer = self.0.lock();
        buffer.wanted = buffer.wanted.max(offset);
        drop(buffer);
        self.0.changed.notify_all();
        let buffer = self.0.wait_while(|buffer| buffer.lacks(offset.saturating_add(1)));
        match &buffer.arrival {
            Arrival::Stopped(cause) if offset >= buffer.len => Err(io::Error::other(cause.clone())),
            _ => buffer.read(offset, into),
        }
    }
}

impl Drop for Pipe {
    fn drop(&mut self) {
        self.0.lock().abandoned = true;
        self.0.changed.notify_all();
    }
}

impl Shared {
    fn fill(&self, mut reader: impl Read) -> io::Result<()> {
        let mut chunk = vec![0; CHUNK];
        loop {
            let count = match reader.read(&mut chunk) {
                Ok(0) => return Ok(()),
                Ok(count) => count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            };
            let mut buffer = self.wait_while(|buffer| {
                let far_ahead = buffer.len > buffer.wanted.saturating_add(READ_AHEAD);
                self.access == Access::Forward && far_ahead && !buffer.abandoned
            });
            if buffer.abandoned {
                return Ok(());
            }
            buffer.append(&chunk[..count])?;
            self.announce(&buffer);
        }
    }

    fn announce(&self, buffer: &Buffer) {
        self.changed.notify_all();
        if let Some(wake) = &buffer.wake {
            wake();
        }
    }

    fn lock(&self) -> MutexGuard<'_, Buffer> {
        self.buffer.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wait_while(&self, condition: impl FnMut(&mut Buffer) -> bool) -> MutexGuard<'_, Buffer> {
        self.changed.wait_while(self.lock(), condition).unwrap_or_else(PoisonError::into_inner)
    }
}

impl Buffer {
    /// Whether `len` bytes are not here yet and may still come.
    fn lacks(&self, len: u64) -> bool {
        self.len < len && self.arrival == Arrival::Arriving
    }

    fn append(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        match &mut self.store {
            Store::Spool(file) => {
                let kept = &bytes[..(SPOOL_LIMIT - self.len).min(bytes.len() as u64) as usize];
                file.seek(SeekFrom::Start(self.len))?;
                file.write_all(kept)?;
                self.len += kept.len() as u64;
                if kept.len() < bytes.len() {
                    let gib = SPOOL_LIMIT >> 30;
                    return Err(io::Error::other(format!(
                        "only the first {gib} GiB of a pipe is kept; save it to a file to see all"
                    )));
                }
            }
            Store::Window(window) => {
                while !bytes.is_empty() {
                    let at = window_index(self.len);
                    let count = bytes.len().min((HEAD + RING) as usize - at);
                    window.resize(window.len().max(at + count), 0);
                    window[at..at + count].copy_from_slice(&bytes[..count]);
                    self.len += count as u64;
                    bytes = &bytes[count..];
                }
            }
        }
        Ok(())
    }

    fn read(&self, offset: u64, into: &mut [u8]) -> io::Result<usize> {
        let count = self.len.saturating_sub(offset).min(into.len() as u64) as usize;
        let oldest = self.len.saturating_sub(RING).max(HEAD);
        match &self.store {
            _ if count == 0 => Ok(0),
            Store::Spool(file) => super::file::read_at(file, offset, &mut into[..count]),
            Store::Window(window) if offset < HEAD => {
                let head = &window[..window.len().min(HEAD as usize)];
                Ok(super::copy_from(head, offset, &mut into[..count]))
            }
            Store::Window(window) if offset >= oldest => {
                Ok(super::copy_from(window, window_index(offset) as u64, &mut into[..count]))
            }
            Store::Window(_) => Err(io::Error::other("a pipe cannot be read twice")),
        }
    }
}

#[cfg(feature = "cli")]
fn spool_file() -> io::Result<File> {
    tempfile::tempfile()
}

/// Only the inspector spools a pipe, so the library does without temporary files.
#[cfg(not(feature = "cli"))]
fn spool_file() -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}

fn window_index(offset: u64) -> usize {
    (if offset < HEAD { offset } else { HEAD + (offset - HEAD) % RING }) as usize
}
