//! Bytes by offset from a file, a pipe or a literal, in bounded memory.
//!
//! Files are read with positioned reads and never mapped: a file truncated under a map kills the
//! process. Nothing here opens an input for writing.

mod file;
mod pipe;
mod progress;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use file::Seekable;
pub(crate) use file::{is_regular, is_stdin_null, open_with};
use pipe::Pipe;
pub(crate) use pipe::{Access, Arrival};
pub(crate) use progress::Progress;

/// The last part of a path, whichever system wrote it.
pub(crate) fn without_folders(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// Whether the extension of a path is one of these, in the same case.
pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|it| extensions.iter().any(|known| it == *known))
}

/// An input. Clones are cheap and share everything, so each thread takes its own.
#[derive(Clone)]
pub(crate) struct Source {
    name: Arc<str>,
    backing: Backing,
}

#[derive(Clone)]
enum Backing {
    Memory(Arc<[u8]>),
    File(Arc<Seekable>),
    Pipe(Arc<Pipe>),
}

impl Source {
    /// Bytes that are already in memory.
    pub(crate) fn from_bytes(name: &str, bytes: impl Into<Arc<[u8]>>) -> Self {
        Self { name: name.into(), backing: Backing::Memory(bytes.into()) }
    }

    /// Opens a file, a device or a named pipe. `access` matters only for what cannot seek.
    pub(crate) fn open(path: &Path, access: Access) -> io::Result<Self> {
        let name = path.to_string_lossy();
        if access == Access::Random && file::is_fifo(path) {
            // Opening waits for a writer, and the screen must not.
            let path = path.to_owned();
            return Self::piped(&name, access, move || File::open(path));
        }
        Self::from_file(&name, open_with(File::options().read(true), path)?, access)
    }

    /// Standard input, which is read in place if it is a redirected file.
    pub(crate) fn stdin(access: Access) -> io::Result<Self> {
        Self::from_file("(stdin)", file::stdin()?, access)
    }

    /// A file that is open already, from its current position on.
    pub(crate) fn from_file(name: &str, file: File, access: Access) -> io::Result<Self> {
        match file::extent(&file)? {
            Some(extent) => {
                let backing = Backing::File(Arc::new(Seekable::new(file, extent)));
                Ok(Self { name: name.into(), backing })
            }
            None => Self::piped(name, access, move || Ok(file)),
        }
    }

    /// Reads whatever `open` returns on a thread of its own.
    pub(crate) fn piped<R: Read>(
        name: &str,
        access: Access,
        open: impl FnOnce() -> io::Result<R> + Send + 'static,
    ) -> io::Result<Self> {
        Ok(Self { name: name.into(), backing: Backing::Pipe(Arc::new(Pipe::start(access, open)?)) })
    }

    /// The name to show. It comes from outside, so it is not yet safe to print.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The bytes, if they were given in memory.
    pub(crate) fn literal(&self) -> Option<&[u8]> {
        if let Backing::Memory(bytes) = &self.backing { Some(bytes) } else { None }
    }

    /// The size in bytes; for a pipe, what has arrived so far.
    pub(crate) fn len(&self) -> u64 {
        match &self.backing {
            Backing::Memory(bytes) => bytes.len() as u64,
            Backing::File(file) => file.len(),
            Backing::Pipe(pipe) => pipe.len(),
        }
    }

    /// How many bytes from the start can be read in any order, and again: everything, except in a
    /// pipe opened with [`Access::Forward`], where this waits for its head and returns that length.
    pub(crate) fn sample_len(&self) -> u64 {
        match &self.backing {
            Backing::Pipe(pipe) => pipe.sample_len(),
            _ => self.len(),
        }
    }

    /// The start of the input, at most `limit` bytes, without waiting on a pipe that has gone quiet
    /// for longer than `patience` after its first byte.
    pub(crate) fn opening(&self, limit: usize, patience: Duration) -> io::Result<Vec<u8>> {
        if let Backing::Pipe(pipe) = &self.backing {
            pipe.wait_for(limit as u64, patience);
        }
        self.read_vec(0, self.len().min(limit as u64) as usize)
    }

    /// Whether more bytes may come.
    pub(crate) fn arrival(&self) -> Arrival {
        match &self.backing {
            Backing::Pipe(pipe) => pipe.arrival(),
            _ => Arrival::Complete,
        }
    }

    /// Calls `wake`, from another thread, whenever a pipe delivers bytes or ends.
    pub(crate) fn on_arrival(&self, wake: impl Fn() + Send + 'static) {
        if let Backing::Pipe(pipe) = &self.backing {
            pipe.on_arrival(Box::new(wake));
        }
    }

    /// Looks again at a file, or at a pipe opened with [`Access::Random`], and says whether its
    /// bytes have changed since the last look. Between two looks neither appears to grow, so
    /// whatever is worked out in that time comes from one state of the input.
    pub(crate) fn refresh(&self) -> io::Result<bool> {
        match &self.backing {
            Backing::File(file) => file.refresh(),
            Backing::Pipe(pipe) => Ok(pipe.refresh()),
            Backing::Memory(_) => Ok(false),
        }
    }

    /// Fills `buffer` from `offset` and returns the count, which is short only at the end.
    pub(crate) fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        let mut filled = 0;
        while filled < buffer.len() {
            match self.read_some(offset + filled as u64, &mut buffer[filled..])? {
                0 => break,
                count => filled += count,
            }
        }
        Ok(filled)
    }

    /// Up to `length` bytes from `offset`.
    pub(crate) fn read_vec(&self, offset: u64, length: usize) -> io::Result<Vec<u8>> {
        let mut bytes = vec![0; length];
        let count = self.read_at(offset, &mut bytes)?;
        bytes.truncate(count);
        Ok(bytes)
    }

    /// A stream from `offset` to the end. It hands on a pipe's bytes as soon as they come.
    pub(crate) fn reader(&self, offset: u64) -> Reader {
        Reader { source: self.clone(), offset }
    }

    fn read_some(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        match &self.backing {
            Backing::Memory(bytes) => Ok(copy_from(bytes, offset, buffer)),
            Backing::File(file) => file.read_some(offset, buffer),
            Backing::Pipe(pipe) => pipe.read_some(offset, buffer),
        }
    }
}

/// See [`Source::reader`].
pub(crate) struct Reader {
    source: Source,
    offset: u64,
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read_some(self.offset, buffer)?;
        self.offset += count as u64;
        Ok(count)
    }
}

/// An I/O error in plain words, without the system's error number.
pub(crate) fn cause(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "no such file or folder".to_owned(),
        // Windows says this of a wildcard that matched nothing.
        io::ErrorKind::InvalidFilename if cfg!(windows) => "no such file or folder".to_owned(),
        io::ErrorKind::IsADirectory => "is a folder, not a file".to_owned(),
        _ => {
            let message = error.to_string();
            let Some((words, _)) = message.split_once(" (os error") else { return message };
            // Windows words its errors as sentences.
            let mut letters = words.trim_end_matches('.').chars();
            letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
        }
    }
}

fn copy_from(bytes: &[u8], offset: u64, buffer: &mut [u8]) -> usize {
    let rest = &bytes[offset.min(bytes.len() as u64) as usize..];
    let count = rest.len().min(buffer.len());
    buffer[..count].copy_from_slice(&rest[..count]);
    count
}

#[cfg(test)]
mod tests;
