//! Where `fix` and `convert` write: standard output, or a file that appears whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, IsTerminal, Seek, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;
use tempfile::{NamedTempFile, SpooledTempFile};

use super::console;
use crate::unicode::{self, Repertoire};

/// An output that is held back stays in memory up to this size, and then goes to a temporary file.
const HELD_IN_MEMORY: usize = 8 << 20;

/// Dropping one without [`Output::commit`] leaves the destination as it was.
pub(super) struct Output {
    name: String,
    sink: Sink,
    /// What has been written but must not reach the sink before the commit.
    held: Option<SpooledTempFile>,
}

enum Sink {
    Stdout(io::Stdout),
    /// Text must not drive a terminal, so one gets stand-ins. Holds an unfinished character.
    Terminal(io::Stdout, Vec<u8>),
    /// A device or a named pipe, which cannot be replaced.
    Direct(File),
    Staged {
        file: NamedTempFile,
        destination: PathBuf,
    },
}

impl Output {
    /// Standard output for `None` or `-`; otherwise a temporary file beside `path`.
    pub(super) fn create(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            let stdout = io::stdout();
            let sink = if stdout.is_terminal() {
                Sink::Terminal(stdout, Vec::new())
            } else {
                Sink::Stdout(stdout)
            };
            return Ok(Self { name: "standard output".to_owned(), sink, held: None });
        };
        let name = path.to_string_lossy().into_owned();
        let sink = Sink::for_path(path).map_err(|error| console::failed(&name, &error))?;
        Ok(Self { name, sink, held: None })
    }

    /// Lets nothing reach the destination before the commit, even if that is a pipe or a device.
    pub(super) fn hold_back(&mut self) {
        if !matches!(self.sink, Sink::Staged { .. }) {
            self.held = Some(SpooledTempFile::new(HELD_IN_MEMORY));
        }
    }

    /// A write error, with this output's name.
    pub(super) fn failed(&self, error: &io::Error) -> anyhow::Error {
        console::failed(&self.name, error)
    }

    /// Puts the file in place, once its bytes are on disk.
    pub(super) fn commit(mut self) -> Result<()> {
        let released = self.held.take().map_or(Ok(()), |mut held| {
            held.rewind()?;
            io::copy(&mut held, &mut self).map(drop)
        });
        let outcome = released.and_then(|()| self.flush()).and_then(|()| match self.sink {
            Sink::Staged { file, destination } => {
                file.as_file().sync_all()?;
                file.persist(destination).map(drop).map_err(|error| error.error)
            }
            Sink::Terminal(mut stdout, rest) => show(&rest, &mut stdout),
            Sink::Stdout(_) | Sink::Direct(_) => Ok(()),
        });
        outcome.map_err(|error| console::failed(&self.name, &error))
    }
}

impl Sink {
    fn for_path(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if let Some(existing) = &existing {
            // Opening refuses a folder and a read-only file, as a plain write would.
            let file = OpenOptions::new().write(true).open(path)?;
            if !existing.is_file() {
                return Ok(Self::Direct(file));
            }
        }
        // Write through a symbolic link, and not over it.
        let destination = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = destination.parent().unwrap_or(Path::new("."));
        let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
        let file = tempfile::Builder::new().prefix(".bytelens-").make_in(folder, create)?;
        if let Some(existing) = existing {
            keep_owner(file.as_file(), &existing);
            file.as_file().set_permissions(existing.permissions())?;
        }
        Ok(Self::Staged { file, destination })
    }
}

/// Only some users may give a file away, so a refusal is no error.
#[cfg(unix)]
fn keep_owner(file: &File, like: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, Some(like.uid()), Some(like.gid()));
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &fs::Metadata) {}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(held) = &mut self.held {
            return held.write(bytes).map_err(|error| {
                let cause = crate::source::cause(&error);
                io::Error::other(format!("cannot hold the result in a temporary file: {cause}"))
            });
        }
        match &mut self.sink {
            Sink::Stdout(stdout) => stdout.write(bytes),
            Sink::Direct(file) => file.write(bytes),
            Sink::Staged { file, .. } => file.as_file().write(bytes),
            Sink::Terminal(stdout, held) => {
                held.extend(bytes);
                let unfinished = held.utf8_chunks().last().map_or(0, |chunk| chunk.invalid().len());
                let rest = held.split_off(held.len() - unfinished);
                show(&std::mem::replace(held, rest), stdout).map(|()| bytes.len())
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match &mut self.sink {
            Sink::Stdout(stdout) | Sink::Terminal(stdout, _) => stdout.flush(),
            Sink::Direct(_) | Sink::Staged { .. } => Ok(()),
        }
    }
}

/// Prints `bytes` for a person: lines and tabs as they are, and stand-ins for the rest of what
/// [`unicode::safe`] hides and for bytes that are not UTF-8.
fn show(bytes: &[u8], out: &mut impl Write) -> io::Result<()> {
    for chunk in bytes.utf8_chunks() {
        let text = chunk.valid().replace("\r\n", "\n");
        for glyph in unicode::glyphs(&text, Repertoire::Unicode) {
            let layout = matches!(glyph.original, "\n" | "\t");
            out.write_all(if layout { glyph.original } else { &glyph.shown }.as_bytes())?;
        }
        chunk.invalid().iter().try_for_each(|byte| write!(out, "<{byte:02X}>"))?;
    }
    Ok(())
}
