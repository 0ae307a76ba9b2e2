//! Extended attributes.

use std::fs::File;
use std::path::Path;

#[cfg(not(target_os = "macos"))]
pub(super) use calls::remove;
pub(super) use calls::{get, names, set};

use super::Caveat;
use crate::source;

/// Linux keeps ACLs in attributes whose names start so. They are [`super::acl`]'s to copy.
pub(super) const ACL_PREFIX: &[u8] = b"system.";
/// Security labels, which decide who may read a file as its mode does.
const LABELS: [&str; 2] = ["security.selinux", "security.SMACK64"];
/// The system writes these itself, or drops them whenever a file is written.
const THE_SYSTEMS_OWN: [&str; 6] = [
    "security.capability",
    "security.evm",
    "security.ima",
    "com.apple.decmpfs",
    "com.apple.macl",
    "com.apple.provenance",
];
/// Editors believe these, so one that outlived a conversion would garble the new text.
const NAMING_THE_ENCODING: [&str; 2] = ["com.apple.TextEncoding", "user.charset"];

/// Copies all but the ACL. Returns false if `file` may lack a security label of `model`.
pub(super) fn copy(model: &Path, file: &File, caveats: &mut Vec<Caveat>) -> bool {
    let Ok(names) = names(model) else { return false };
    let mut has_label = true;
    for raw in names.iter().filter(|name| !name.starts_with(ACL_PREFIX)) {
        let name = String::from_utf8_lossy(raw);
        let cause = if THE_SYSTEMS_OWN.contains(&&*name) {
            continue;
        } else if NAMING_THE_ENCODING.contains(&&*name) {
            "it names the encoding of the old text".to_owned()
        } else if let Err(error) = get(model, raw).and_then(|value| set(file, raw, &value)) {
            has_label &= !LABELS.contains(&&*name);
            source::cause(&error)
        } else {
            continue;
        };
        caveats.push(Caveat::Attribute { name: name.into_owned(), cause });
    }
    has_label
}

#[cfg(any(target_os = "linux", target_os = "android", target_os = "macos"))]
mod calls {
    use std::io;

    use rustix::fs::{XattrFlags, fgetxattr, fsetxattr, getxattr, listxattr};
    use rustix::io::Errno;

    use super::{File, Path};

    /// Linux allows a value 64 KiB. The resource fork on macOS can be as large as this.
    const LARGEST: usize = 16 << 20;

    pub(crate) fn names(path: &Path) -> io::Result<Vec<Vec<u8>>> {
        let list = match sized(|buffer| listxattr(path, buffer)) {
            Err(Errno::NOTSUP | Errno::NOSYS) => Vec::new(),
            list => list?,
        };
        Ok(list.split(|byte| *byte == 0).filter(|name| !name.is_empty()).map(Vec::from).collect())
    }

    pub(crate) fn get(path: &Path, name: &[u8]) -> io::Result<Vec<u8>> {
        Ok(sized(|buffer| getxattr(path, name, buffer))?)
    }

    /// Setting a label can be forbidden even if it is the one that the file has.
    pub(crate) fn set(file: &File, name: &[u8], value: &[u8]) -> io::Result<()> {
        if sized(|buffer| fgetxattr(file, name, buffer)).is_ok_and(|present| present == value) {
            return Ok(());
        }
        Ok(fsetxattr(file, name, value, XattrFlags::empty())?)
    }

    #[cfg(not(target_os = "macos"))]
    pub(crate) fn remove(file: &File, name: &[u8]) -> io::Result<()> {
        Ok(rustix::fs::fremovexattr(file, name)?)
    }

    /// Calls `read` with more and more room until it has enough.
    fn sized(read: impl Fn(&mut [u8]) -> Result<usize, Errno>) -> Result<Vec<u8>, Errno> {
        let mut bytes = vec![0; 256];
        loop {
            match read(&mut bytes) {
                // macOS fills the room with the start of a resource fork, and reports no error.
                Ok(length) if length < bytes.len() => return Ok(bytes[..length].to_vec()),
                Ok(_) | Err(Errno::RANGE) if bytes.len() < LARGEST => {
                    bytes.resize(bytes.len() * 16, 0);
                }
                Ok(_) => return Err(Errno::RANGE),
                Err(error) => return Err(error),
            }
        }
    }
}

/// The BSDs have other calls, which are not used.
#[cfg(not(any(target_os = "linux", target_os = "android", target_os = "macos")))]
#[allow(clippy::unnecessary_wraps, reason = "the signatures are those of Linux")]
mod calls {
    use std::io;

    use super::{File, Path};

    pub(crate) fn names(_: &Path) -> io::Result<Vec<Vec<u8>>> {
        Ok(Vec::new())
    }

    pub(crate) fn get(_: &Path, _: &[u8]) -> io::Result<Vec<u8>> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(crate) fn remove(_: &File, _: &[u8]) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(crate) fn set(_: &File, _: &[u8], _: &[u8]) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
