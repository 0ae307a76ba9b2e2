//! Access control lists. A new file inherits one from its folder, which must not stay.

pub(super) use platform::{copy, disinherit};

#[cfg(not(target_os = "macos"))]
mod platform {
    use std::fs::File;
    use std::path::Path;

    use super::super::attributes::{self, ACL_PREFIX};

    /// An inherited POSIX ACL grants no more than the mode that the file was created with.
    pub(crate) const fn disinherit(_: &Path) {}

    /// Returns whether `file` now has the ACL of `model`, or like it none. Unless `may_grant`, it
    /// is given none.
    pub(crate) fn copy(model: &Path, file: &File, path: &Path, may_grant: bool) -> bool {
        let lists = |path| {
            let names = attributes::names(path).ok()?.into_iter();
            Some(names.filter(|name| name.starts_with(ACL_PREFIX)).collect::<Vec<_>>())
        };
        let (Some(wanted), Some(inherited)) = (lists(model), lists(path)) else { return false };
        let give = |name: &Vec<u8>| {
            attributes::get(model, name).and_then(|list| attributes::set(file, name, &list)).is_ok()
        };
        let mut unwanted = inherited.iter().filter(|name| !(may_grant && wanted.contains(name)));
        unwanted.all(|name| attributes::remove(file, name).is_ok())
            && wanted.iter().all(|name| may_grant && give(name))
    }
}

#[cfg(target_os = "macos")]
mod platform {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    /// On macOS an inherited entry holds whatever the mode is, so it goes before a byte is written.
    pub(crate) fn disinherit(path: &Path) {
        let _ = exacl::setfacl(&[path], &[], None);
    }

    /// Returns whether the file at `path` now has the ACL of `model`, or like it none. Unless
    /// `may_grant`, it is given none.
    pub(crate) fn copy(model: &Path, _: &File, path: &Path, may_grant: bool) -> bool {
        let entries = |path| match exacl::getfacl(path, None) {
            Err(error) if is_unsupported(&error) => Some(Vec::new()),
            entries => entries.ok(),
        };
        entries(model).is_some_and(|wanted| {
            entries(path).as_ref() == Some(&wanted)
                || (may_grant && exacl::setfacl(&[path], &wanted, None).is_ok())
        })
    }

    /// The crate rewords an error, and keeps only its kind.
    fn is_unsupported(error: &io::Error) -> bool {
        let not_supported = io::Error::from(rustix::io::Errno::NOTSUP).kind();
        [not_supported, io::ErrorKind::Unsupported].contains(&error.kind())
    }
}
