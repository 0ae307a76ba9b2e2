//! On Windows one call, `ReplaceFile`, renames a file and gives it the ACL, the attributes and the
//! named streams of the one it replaces. It fails if it cannot.

use std::fs::{self, File};
use std::io;
use std::os::windows::fs::OpenOptionsExt;
use std::path::Path;

use winsafe::co::{FILE_SHARE, REPLACEFILE};

/// Windows keeps everything or refuses, so there is none.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Caveat {}

/// While the file is open, nobody else can read it. It can be removed, as Ctrl-C needs.
pub(super) fn create_private(path: &Path) -> io::Result<File> {
    File::options().write(true).create_new(true).share_mode(FILE_SHARE::DELETE.raw()).open(path)
}

/// A new file has inherited its folder's ACL, and [`replace`] sees to the others.
#[allow(clippy::unnecessary_wraps, reason = "the signature is that of Unix")]
pub(super) fn grant_access(_: &File, _: &Path, _: Option<&Path>) -> io::Result<Vec<Caveat>> {
    Ok(Vec::new())
}

pub(super) const fn can_remove_a_link_to(_: &Path) -> bool {
    true
}

pub(super) fn replace(new: &Path, old: &Path) -> io::Result<()> {
    let (Some(new_name), Some(old_name)) = (new.to_str(), old.to_str()) else {
        return Err(io::Error::other("its path is not valid Unicode"));
    };
    // With a name to set the old file aside under, no failure half-way can lose it.
    let aside = format!("{new_name}.old");
    match winsafe::ReplaceFile(old_name, new_name, Some(&aside), REPLACEFILE::default()) {
        Ok(()) => {
            let _ = fs::remove_file(&aside);
            Ok(())
        }
        Err(_) if Path::new(&aside).exists() && fs::rename(&aside, old).is_err() => {
            Err(io::Error::other(format!("the old file is now {aside}")))
        }
        Err(code) => Err(io::Error::from_raw_os_error(code.raw().cast_signed())),
    }
}

/// Windows has no call that syncs a folder; NTFS logs the rename in its journal.
pub(super) const fn sync_name(_: &Path) -> Option<Caveat> {
    None
}
