//! The worked steps from bytes to a code point and back, as data.
//!
//! Both directions are read off real units, by their bit fields or their byte [`ranges`], so the
//! detail pane, `explain` and the decoder cannot disagree. The steps for one code point are ASCII, and
//! at most [`WIDTH`] columns wide. Those for a [`cluster`] or a label of [`punycode`] also quote text,
//! made safe, at the ends of their lines.

mod board;
mod cluster;
mod escapes;
mod johab;
mod lesson;
mod line;
mod punycode;
mod ranges;
mod reading;
mod writing;

pub(crate) use cluster::cluster_name;
pub(crate) use escapes::{bytes_literal, escapes, text_literal};
pub(crate) use lesson::{Lesson, Subject, shown};
pub(crate) use line::{Line, Span, Step, Tone, WIDTH};
pub(crate) use reading::{reading, reading_within};
pub(crate) use writing::writing;

#[cfg(test)]
mod tests;
