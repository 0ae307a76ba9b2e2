//! From the paths that were named to the files to check.

use std::io;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;

use crate::cli::console;

/// The stores of version control, which are never checked.
const STORES: [&str; 4] = [".git", ".hg", ".svn", ".jj"];

pub(in crate::cli) enum Entry {
    /// Named on the command line, so checked whatever it is.
    Named(PathBuf),
    /// A regular file met in a folder.
    Met(PathBuf),
    /// A symbolic link, a pipe or a device met in a folder. Links are not followed, so none loops.
    Special(PathBuf),
    /// A folder that has files, all of which its ignore files exclude.
    AllIgnored(PathBuf),
    Unreadable(String),
}

/// Whether to leave out what `.gitignore` and the like exclude.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::cli) enum IgnoreFiles {
    Honour,
    Disregard,
}

pub(in crate::cli) fn is_folder(path: &Path) -> bool {
    path != Path::new("-") && path.is_dir()
}

/// Each path in turn, and for a folder what is in it, in the order of the names.
pub(in crate::cli) fn entries(
    paths: &[PathBuf],
    ignore_files: IgnoreFiles,
) -> impl Iterator<Item = Entry> {
    paths.iter().flat_map(move |path| {
        let mut inside = is_folder(path).then(|| within(path, ignore_files).peekable());
        // An ignore file that does not exclude itself is not what the user came to check.
        let has_content =
            |ignore_files| within(path, ignore_files).any(|entry| !entry.is_ignore_file());
        let first = inside.as_mut().map(|inside| inside.peek().is_none_or(Entry::is_ignore_file));
        let own = match first {
            None => Some(Entry::Named(path.clone())),
            Some(true) if !has_content(ignore_files) && has_content(IgnoreFiles::Disregard) => {
                Some(Entry::AllIgnored(path.clone()))
            }
            Some(_) => None,
        };
        inside.into_iter().flatten().chain(own)
    })
}

fn within(folder: &Path, ignore_files: IgnoreFiles) -> impl Iterator<Item = Entry> + use<> {
    let mut builder = WalkBuilder::new(folder);
    builder.standard_filters(ignore_files == IgnoreFiles::Honour);
    // Dot files are where a BOM or a stray line of UTF-16 does most harm, so they are checked too.
    builder.hidden(false).sort_by_file_name(Ord::cmp);
    // As in git, the rules of the folders above count only up to the root of the repository.
    if !is_in_a_repository(folder) {
        builder.require_git(false).parents(false);
    }
    builder.filter_entry(|entry| !STORES.iter().any(|store| entry.file_name() == *store));
    builder.build().filter_map(|entry| match entry {
        Ok(entry) if entry.depth() == 0 => None,
        Ok(entry) => match entry.file_type()? {
            kind if kind.is_dir() => None,
            kind if kind.is_file() => Some(Entry::Met(entry.into_path())),
            _ => Some(Entry::Special(entry.into_path())),
        },
        Err(error) => unreadable(&error, Path::new("")),
    })
}

fn is_in_a_repository(folder: &Path) -> bool {
    let is_root = |folder: &Path| [".git", ".jj"].iter().any(|store| folder.join(store).exists());
    folder.canonicalize().is_ok_and(|folder| folder.ancestors().any(is_root))
}

/// A folder that cannot be listed. A bad line in an ignore file is no concern of ours.
fn unreadable(error: &ignore::Error, path: &Path) -> Option<Entry> {
    match error {
        ignore::Error::WithPath { path, err } => unreadable(err, path),
        ignore::Error::WithDepth { err, .. } => unreadable(err, path),
        ignore::Error::Io(error) => {
            // The walker's own message names the path a second time.
            let cause = console::failed(&path.to_string_lossy(), &io::Error::from(error.kind()));
            Some(Entry::Unreadable(cause.to_string()))
        }
        _ => None,
    }
}

impl Entry {
    fn is_ignore_file(&self) -> bool {
        self.file()
            .and_then(Path::file_name)
            .is_some_and(|name| name == ".gitignore" || name == ".ignore")
    }

    /// The path, unless this is standard input or nothing to check.
    pub(super) fn file(&self) -> Option<&Path> {
        match self {
            Self::Named(path) | Self::Met(path) if path != Path::new("-") => Some(path),
            _ => None,
        }
    }
}
