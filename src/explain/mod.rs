//! The worked steps from bytes to a code point and back, as data.
//!
//! Both directions are read off the bit fields of real units, so the detail pane, `explain` and the
//! decoder cannot disagree. The steps are ASCII, and at most [`WIDTH`] columns wide.

mod escapes;
mod lesson;
mod line;
mod reading;
mod writing;

pub(crate) use escapes::{bytes_literal, escapes, text_literal};
pub(crate) use lesson::{Lesson, Subject};
pub(crate) use line::{Line, Span, Tone, WIDTH};
pub(crate) use reading::{reading, reading_within};
pub(crate) use writing::writing;

#[cfg(test)]
mod tests;
