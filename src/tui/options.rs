//! What the inspector is started with.

use std::path::{Path, PathBuf};

use super::clipboard::SystemClipboard;
use super::theme::Theme;
use crate::codec::Encoding;
use crate::source::Source;
use crate::why::Target;

/// What is on the first screen.
pub(crate) enum Start {
    Tour,
    /// The quiz that has this seed.
    Quiz(u64),
    Input(Input),
    /// A folder or a container, with the encoding that was named for its files, if one was.
    Folder(PathBuf, Option<Encoding>),
}

/// Something to inspect.
pub(crate) struct Input {
    pub(crate) source: Source,
    /// `None` calls for detection.
    pub(crate) encoding: Option<Encoding>,
    /// A sentence to keep on screen, such as how pasted bytes were read.
    pub(crate) note: Option<String>,
}

/// Hands each file in a folder to a visitor, until that returns false. An error says which part of
/// the folder cannot be read.
pub(crate) type FolderWalker = fn(&Path, &mut dyn FnMut(Result<PathBuf, String>) -> bool);

/// How the inspector starts.
pub(crate) struct Options {
    pub(crate) theme: Theme,
    pub(crate) mouse: bool,
    pub(crate) at: Option<Target>,
    pub(crate) follow: bool,
    /// A line to show until the first key.
    pub(crate) hint: Option<&'static str>,
    /// Gives the seed of a quiz that is started from the tour or from another quiz.
    pub(crate) choose_seed: fn() -> u64,
    pub(crate) walk_folder: FolderWalker,
    /// Looks for the clipboard when it is first wanted.
    pub(crate) find_clipboard: fn() -> Option<SystemClipboard>,
}
