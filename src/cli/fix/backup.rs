//! The copy that `--in-place` leaves. It appears whole or not at all, and never over another file.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

/// Keeps what `path` holds now as `path.bak`, or `path.bak.1` and so on, and returns that name.
pub(super) fn keep(path: &Path) -> io::Result<PathBuf> {
    let original = fs::canonicalize(path)?;
    let mut number = 0;
    loop {
        let mut name = path.as_os_str().to_owned();
        name.push(if number == 0 { ".bak".to_owned() } else { format!(".bak.{number}") });
        let backup = PathBuf::from(name);
        // A link takes no time and no room, and keeps the owner and the times.
        let made = fs::hard_link(&original, &backup).or_else(|error| match error.kind() {
            io::ErrorKind::AlreadyExists => Err(error),
            _ => copy(&original, &backup),
        });
        match made {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            made => return made.map(|()| backup),
        }
    }
}

/// For file systems without links.
fn copy(original: &Path, backup: &Path) -> io::Result<()> {
    let backup = std::path::absolute(backup)?;
    let folder = backup.parent().unwrap_or(Path::new("."));
    let mut staged = tempfile::Builder::new().prefix(".bytelens-").tempfile_in(folder)?;
    let mut file = File::open(original)?;
    io::copy(&mut file, staged.as_file_mut())?;
    staged.as_file().set_permissions(file.metadata()?.permissions())?;
    staged.as_file().sync_all()?;
    staged.persist_noclobber(backup).map(drop).map_err(|error| error.error)
}
