//! From the paths that were named to the files to check.

use std::io;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;

use crate::cli::console;

/// The stores of version control, which hold nobody's text.
const STORES: [&str; 4] = [".git", ".hg", ".svn", ".jj"];

pub(super) enum Entry {
    /// Named on the command line, so checked whatever it is.
    Named(PathBuf),
    /// A regular file met in a folder.
    Met(PathBuf),
    /// A symbolic link, a pipe or a device met in a folder. Links are not followed, so none loops.
    Special,
    Unreadable(String),
}

pub(super) fn is_folder(path: &Path) -> bool {
    path != Path::new("-") && path.is_dir()
}

/// Each path in turn, and what is in a folder by name, less what its ignore files exclude.
pub(super) fn entries(paths: &[PathBuf]) -> impl Iterator<Item = Entry> {
    paths.iter().flat_map(|path| {
        let (folder, named) = if is_folder(path) {
            (Some(path), None)
        } else {
            (None, Some(Entry::Named(path.clone())))
        };
        folder.into_iter().flat_map(|folder| within(folder)).chain(named)
    })
}

fn within(folder: &Path) -> impl Iterator<Item = Entry> + use<> {
    // Dot files are where a BOM or a stray line of UTF-16 does most harm, so they are checked too.
    let mut builder = WalkBuilder::new(folder);
    builder.hidden(false).require_git(false).sort_by_file_name(Ord::cmp);
    builder.filter_entry(|entry| !STORES.iter().any(|store| entry.file_name() == *store));
    builder.build().filter_map(|entry| match entry {
        Ok(entry) if entry.depth() == 0 => None,
        Ok(entry) => match entry.file_type()? {
            kind if kind.is_dir() => None,
            kind if kind.is_file() => Some(Entry::Met(entry.into_path())),
            _ => Some(Entry::Special),
        },
        Err(error) => unreadable(&error, Path::new("")),
    })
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
    /// The path, unless this is standard input or nothing to check.
    pub(super) fn file(&self) -> Option<&Path> {
        match self {
            Self::Named(path) | Self::Met(path) if path != Path::new("-") => Some(path),
            _ => None,
        }
    }
}
