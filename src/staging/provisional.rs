//! Files that must not outlive the work they belong to, however that ends.
//!
//! A signal runs no destructors, so their names are also on one list. Its lock is held while a file
//! is made, kept or removed. Whoever cleans up after a signal thus finds each step done or not begun.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io, mem};

static NAMES: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// A file that is removed when this is dropped, unless [`keep_after`] has kept it.
pub(super) struct Provisional(PathBuf);

impl Provisional {
    /// `make` creates the file at `path`, and must fail if there is one.
    pub(super) fn at<T>(
        path: &Path,
        make: impl FnOnce(&Path) -> io::Result<T>,
    ) -> io::Result<(Self, T)> {
        let mut names = names();
        let file = make(path)?;
        names.push(path.to_owned());
        Ok((Self(path.to_owned()), file))
    }

    /// As [`Self::at`], under a random name in the folder of `neighbour`.
    pub(super) fn beside<T>(
        neighbour: &Path,
        make: impl Fn(&Path) -> io::Result<T>,
    ) -> io::Result<(Self, T)> {
        let folder = neighbour.parent().unwrap_or(Path::new("."));
        let mut builder = tempfile::Builder::new();
        builder.prefix(".bytelens-").disable_cleanup(true);
        Ok(builder.make_in(folder, |path| Self::at(path, &make))?.into_file())
    }

    pub(super) fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Provisional {
    fn drop(&mut self) {
        for name in names().extract_if(.., |name| *name == self.0) {
            let _ = fs::remove_file(name);
        }
    }
}

/// Keeps `files` if `step` succeeds. No clean-up comes between the two, where it would remove the
/// backup of a file that has just been replaced.
pub(super) fn keep_after<'a>(
    files: impl IntoIterator<Item = &'a Provisional>,
    step: impl FnOnce() -> io::Result<()>,
) -> io::Result<()> {
    let mut names = names();
    step()?;
    for file in files {
        names.retain(|name| *name != file.0);
    }
    Ok(())
}

/// For a process that is about to end without unwinding. No file can be staged afterwards.
pub(crate) fn remove_all() {
    let names = names();
    for name in names.iter() {
        let _ = fs::remove_file(name);
    }
    mem::forget(names);
}

fn names() -> MutexGuard<'static, Vec<PathBuf>> {
    NAMES.lock().unwrap_or_else(PoisonError::into_inner)
}
