//! Files that appear whole or not at all. Every file that bytelens writes is written here.
//!
//! The bytes go to a private file beside the destination. When all are on disk, that file gets the
//! access rights of the one it replaces, and then its name. Writing over the old file would keep
//! those rights for free, but a full disk would leave half of it.

mod backup;
mod interrupt;
mod provisional;
#[cfg(unix)]
#[path = "unix/mod.rs"]
mod system;
#[cfg(windows)]
#[path = "windows.rs"]
mod system;

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::source;
pub(crate) use interrupt::clean_up_if_interrupted;
use provisional::Provisional;
pub(crate) use provisional::remove_all;
pub(crate) use system::Caveat;

/// A file that is being written. Dropping it leaves the destination and its folder as they were.
pub(crate) struct Staged {
    file: File,
    name: Provisional,
    /// The destination as the user gave it.
    given: PathBuf,
    /// The same, with symbolic links followed, so that they are written through.
    destination: PathBuf,
}

/// What becomes of a file that is at the destination already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Existing {
    /// It stays, and the commit fails.
    Keep,
    Replace,
    /// It is replaced, and lives on as `NAME.bak`.
    BackUp,
}

/// What the user must be told of a commit.
#[derive(Debug, Default)]
pub(crate) struct Committed {
    pub(crate) backup: Option<PathBuf>,
    pub(crate) caveats: Vec<Caveat>,
}

impl Staged {
    pub(crate) fn create(path: &Path) -> io::Result<Self> {
        let destination = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let (name, file) = Provisional::beside(&destination, system::create_private).map_err(
            |error| match error.kind() {
                // The file itself may well be writable.
                io::ErrorKind::PermissionDenied => failed_to("make a file in its folder", &error),
                _ => error,
            },
        )?;
        Ok(Self { file, name, given: path.to_owned(), destination })
    }

    /// Puts the file in place. Close the old one first: Windows may not replace an open file.
    pub(crate) fn commit(self, existing: Existing) -> io::Result<Committed> {
        let is_replacing = existing != Existing::Keep && self.destination.exists();
        let mut caveats = self.seal(is_replacing.then_some(&self.destination))?;
        let Self { file, name, given, destination } = self;
        drop(file);
        let backup = (is_replacing && existing == Existing::BackUp)
            .then(|| backup::make(&given, &destination))
            .transpose()?;
        interrupt::give_way();
        provisional::keep_after([&name].into_iter().chain(&backup), || match existing {
            Existing::Keep => rename_if_free(name.path(), &destination),
            _ if is_replacing => system::replace(name.path(), &destination)
                .map_err(|error| failed_to("replace it", &error)),
            _ => fs::rename(name.path(), &destination),
        })?;
        caveats.extend(system::sync_name(&destination));
        Ok(Committed { backup: backup.map(|backup| backup.path().to_owned()), caveats })
    }

    /// Gives the file the access rights of `model`, or those of any new file, and puts it on disk.
    fn seal(&self, model: Option<&Path>) -> io::Result<Vec<Caveat>> {
        let caveats = system::grant_access(&self.file, self.name.path(), model)?;
        self.file.sync_all()?;
        Ok(caveats)
    }
}

impl Write for Staged {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

fn failed_to(step: &str, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot {step}: {}", source::cause(error)))
}

/// Fails with [`io::ErrorKind::AlreadyExists`] if `to` is taken.
fn rename_if_free(from: &Path, to: &Path) -> io::Result<()> {
    let mut from = TempPath::try_from_path(from)?;
    from.disable_cleanup(true);
    from.persist_noclobber(to).map_err(|failure| failure.error)
}

#[cfg(test)]
mod tests;
