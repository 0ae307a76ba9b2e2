//! Where `fix` and `convert` write: standard output, or a file that appears whole or not at all.

use std::fs::File;
use std::io::{self, IsTerminal, Seek, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;
use tempfile::SpooledTempFile;

use super::console::{self, Console};
use crate::source;
use crate::staging::{self, Committed, Existing, Staged};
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
    Staged(Staged),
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
        if !matches!(self.sink, Sink::Staged(_)) {
            self.held = Some(SpooledTempFile::new(HELD_IN_MEMORY));
        }
    }

    /// A write error, with this output's name.
    pub(super) fn failed(&self, error: &io::Error) -> anyhow::Error {
        console::failed(&self.name, error)
    }

    /// Puts the file in place, and says what it could not keep of the one that it replaces.
    /// Returns the name of the backup, if `existing` asks for one.
    pub(super) fn commit(
        mut self,
        existing: Existing,
        console: &Console,
    ) -> Result<Option<PathBuf>> {
        let released = self.held.take().map_or(Ok(()), |mut held| {
            held.rewind()?;
            io::copy(&mut held, &mut self).map(drop)
        });
        let outcome = released.and_then(|()| self.flush()).and_then(|()| match self.sink {
            Sink::Staged(file) => file.commit(existing),
            Sink::Terminal(mut stdout, rest) => {
                show(&rest, &mut stdout).map(|()| Committed::default())
            }
            Sink::Stdout(_) | Sink::Direct(_) => Ok(Committed::default()),
        });
        let Committed { backup, caveats } =
            outcome.map_err(|error| console::failed(&self.name, &error))?;
        for caveat in caveats {
            let line = format!("{}: {caveat}", self.name);
            console.say(unicode::safe(&line));
        }
        Ok(backup)
    }
}

impl Sink {
    fn for_path(path: &Path) -> io::Result<Self> {
        // Opening refuses a folder and a read-only file, as a plain write would.
        match source::open_with(File::options().write(true), path) {
            Ok(file) if !source::is_regular(&file)? => return Ok(Self::Direct(file)),
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            _ => {}
        }
        staging::clean_up_if_interrupted();
        Staged::create(path).map(Self::Staged)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(held) = &mut self.held {
            return held.write(bytes).map_err(|error| {
                let cause = source::cause(&error);
                io::Error::other(format!("cannot hold the result in a temporary file: {cause}"))
            });
        }
        match &mut self.sink {
            Sink::Stdout(stdout) => stdout.write(bytes),
            Sink::Direct(file) => file.write(bytes),
            Sink::Staged(file) => file.write(bytes),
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
            Sink::Direct(_) | Sink::Staged(_) => Ok(()),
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
