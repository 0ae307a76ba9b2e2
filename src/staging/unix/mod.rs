//! Giving one file the owner, group, mode, ACL and extended attributes of another.
//!
//! The file starts out private, and no step opens it to anyone whom the other shuts out. What
//! cannot be carried over makes access narrower, and becomes a [`Caveat`].

mod acl;
mod attributes;

use std::fs::{self, File, Permissions};
use std::io;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
use std::path::Path;

use super::provisional::Provisional;
use crate::source;

const SET_USER_ID: u32 = 0o4000;
const SET_GROUP_ID: u32 = 0o2000;
const STICKY: u32 = 0o1000;
const OWNER_BITS: u32 = 0o700;
const ALL_BITS: u32 = 0o7777;

/// A way in which the new file is not as the old one was.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Caveat {
    #[error("it belonged to user {0}, and is now yours: you may not give a file away")]
    Owner(u32),
    #[error("it belonged to group {0}, to which you may not give a file")]
    Group(u32),
    #[error("its access control list could not be kept")]
    Acl,
    #[error("its extended attribute {name} could not be kept: {cause}")]
    Attribute { name: String, cause: String },
    #[error("its mode is now {now:o}, not {was:o}, so that nobody gains access")]
    Mode { was: u32, now: u32 },
    #[error("its folder could not be put on disk, so a power cut may undo the change: {0}")]
    FolderNotSynced(String),
}

pub(super) fn create_private(path: &Path) -> io::Result<File> {
    let file = File::options().write(true).create_new(true).mode(0o600).open(path)?;
    acl::disinherit(path);
    Ok(file)
}

/// Gives `file`, which is at `path`, the access rights of `model`, or those of any new file there.
pub(super) fn grant_access(
    file: &File,
    path: &Path,
    model: Option<&Path>,
) -> io::Result<Vec<Caveat>> {
    let Some(model) = model else {
        // Those depend on the umask and the folder's default ACL. An empty file shows the result.
        let (sample, _) = Provisional::beside(path, |path| File::create_new(path))?;
        return grant_access(file, path, Some(sample.path()));
    };
    let (old, mut caveats) = (fs::metadata(model)?, Vec::new());
    let was = old.mode() & ALL_BITS;

    let _ = fchown(file, None, Some(old.gid()));
    let has_group = file.metadata()?.gid() == old.gid();
    let has_label = attributes::copy(model, file, &mut caveats);
    // An ACL's entry for the owning group would speak of other people if the group has changed.
    let has_acl = acl::copy(model, file, path, has_group && has_label);
    let mut mode = match (has_acl && has_label, has_group) {
        (true, true) => was,
        (true, false) => for_another_group(was),
        (false, _) => was & OWNER_BITS,
    };
    set_mode(file, mode & !(SET_USER_ID | SET_GROUP_ID))?;

    // The owner comes last, since only the owner may do the above. This clears the set-ID bits.
    let _ = fchown(file, Some(old.uid()), None);
    if file.metadata()?.uid() != old.uid() {
        mode &= !SET_USER_ID;
        caveats.push(Caveat::Owner(old.uid()));
    }
    let now = set_mode(file, mode)?;
    caveats.extend((!has_group).then(|| Caveat::Group(old.gid())));
    caveats.extend((!has_acl).then_some(Caveat::Acl));
    caveats.extend((now != was).then_some(Caveat::Mode { was, now }));
    Ok(caveats)
}

/// When the group changes, people move between "group" and "others" in both directions. So each
/// class gets only what both had.
pub(super) const fn for_another_group(mode: u32) -> u32 {
    let shared = mode >> 3 & mode & 0o7;
    mode & !(SET_GROUP_ID | 0o77) | shared << 3 | shared
}

/// Returns the mode that the file has now. Some file systems fix it, and that is an error only if
/// it allows more than `mode`.
fn set_mode(file: &File, mode: u32) -> io::Result<u32> {
    let current = || file.metadata().map(|now| now.mode() & ALL_BITS);
    // On NFS even a change to the same mode can rewrite the ACL.
    if current()? != mode {
        let _ = file.set_permissions(Permissions::from_mode(mode));
    }
    match current()? {
        now if now & !mode == 0 => Ok(now),
        now => Err(io::Error::other(format!(
            "the new file would have mode {now:o}, which allows more than {mode:o}"
        ))),
    }
}

/// In a folder such as `/tmp`, a link to another user's file can be made and then not removed.
pub(super) fn can_remove_a_link_to(path: &Path) -> bool {
    let folder = path.parent().and_then(|folder| folder.metadata().ok());
    folder.is_some_and(|folder| folder.mode() & STICKY == 0)
        || path.metadata().is_ok_and(|file| file.uid() == rustix::process::geteuid().as_raw())
}

pub(super) fn replace(new: &Path, old: &Path) -> io::Result<()> {
    fs::rename(new, old)
}

/// Puts the name of a file on disk, which is a part of its folder.
pub(super) fn sync_name(path: &Path) -> Option<Caveat> {
    // A folder that may only be written to cannot be opened, and some file systems have no sync.
    let error = File::open(path.parent()?).ok()?.sync_all().err()?;
    let is_lacking =
        matches!(error.kind(), io::ErrorKind::InvalidInput | io::ErrorKind::Unsupported);
    (!is_lacking).then(|| Caveat::FolderNotSynced(source::cause(&error)))
}
