//! Text and JSON for pipes. Text carries ANSI styles, which the command line strips where unwanted.

pub(crate) mod chars;
pub(crate) mod check;
pub(crate) mod diff;
mod doubt;
pub(crate) mod dump;
pub(crate) mod encodings;
mod excerpt;
pub(crate) mod fix;
pub(crate) mod json;
mod labelled;
pub(crate) mod lesson;
pub(crate) mod sheet;
pub(crate) mod style;
pub(crate) mod why;
mod wrap;

pub(crate) use excerpt::Shown;
pub(crate) use labelled::Page;
