//! Text and JSON for pipes. Text carries ANSI styles, which the command line strips where unwanted.

pub(crate) mod check;
mod doubt;
pub(crate) mod dump;
pub(crate) mod encodings;
mod excerpt;
pub(crate) mod fix;
pub(crate) mod json;
pub(crate) mod lesson;
pub(crate) mod style;
mod wrap;

pub(crate) use excerpt::Shown;
