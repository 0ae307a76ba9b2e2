//! What the inspector is started with.

use super::theme::Theme;
use crate::codec::Encoding;
use crate::navigate::Position;
use crate::source::Source;

/// Something to inspect.
pub(crate) struct Input {
    pub(crate) source: Source,
    /// `None` calls for detection.
    pub(crate) encoding: Option<Encoding>,
    /// A sentence to keep on screen, such as how pasted bytes were read.
    pub(crate) note: Option<String>,
}

/// How the inspector starts.
pub(crate) struct Options {
    pub(crate) theme: Theme,
    pub(crate) mouse: bool,
    pub(crate) at: Option<Position>,
    /// A line to show until the first key.
    pub(crate) hint: Option<&'static str>,
}
