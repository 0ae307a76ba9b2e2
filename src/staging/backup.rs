//! The backup of a file that is to be replaced. It appears whole, and never over another file.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use super::provisional::Provisional;
use super::{Staged, failed_to, rename_if_free, system};

/// Keeps `original` as `given.bak`, or `given.bak.1` and so on. `given` may be a link to it.
pub(super) fn make(given: &Path, original: &Path) -> io::Result<Provisional> {
    // Another folder may be open to other people, so the backup stays in that of the original.
    let folder = std::path::absolute(given)?.parent().and_then(|it| fs::canonicalize(it).ok());
    let stem = if folder.as_deref() == original.parent() { given } else { original };
    // A link takes no time and no room, and keeps the access rights and the times.
    let link = || first_free(stem, |name| fs::hard_link(original, name)).ok();
    let linked = system::can_remove_a_link_to(original).then(link).flatten();
    let backup = linked
        .map_or_else(|| copy(stem, original), Ok)
        .map_err(|error| failed_to("keep a backup", &error))?;
    // The backup's name goes to the disk first. A failure recurs, and is told, after the rename.
    system::sync_name(original);
    Ok(backup)
}

/// For where there can be no link. The copy lacks what the new file does, which is told once.
pub(super) fn copy(stem: &Path, original: &Path) -> io::Result<Provisional> {
    let mut copy = Staged::create(original)?;
    io::copy(&mut File::open(original)?, &mut copy.file)?;
    copy.seal(Some(original))?;
    drop(copy.file);
    first_free(stem, |name| rename_if_free(copy.name.path(), name))
}

fn first_free(stem: &Path, make: impl Fn(&Path) -> io::Result<()>) -> io::Result<Provisional> {
    let mut number = 0;
    loop {
        let mut name = stem.as_os_str().to_owned();
        name.push(if number == 0 { ".bak".to_owned() } else { format!(".bak.{number}") });
        match Provisional::at(&PathBuf::from(name), &make) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            outcome => return outcome.map(|(backup, ())| backup),
        }
    }
}
