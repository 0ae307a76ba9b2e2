//! Checks a whole input, or the part of it that someone is looking at.
//!
//! The [`Checker`] cuts the input into [`blocks`] and has each [`checked`], in [`parallel`] if
//! there are many. A [`summary`] of each goes to the [`tally`], which becomes the [`Diagnosis`]
//! with its [`verdict`]. A pipe that may never end is checked piece by piece in [`live`].

pub(super) mod blocks;
mod checked;
mod checker;
mod diagnosis;
mod live;
mod locator;
mod map;
mod options;
pub(crate) mod parallel;
mod raw_bytes;
mod runs;
mod spread;
mod summary;
mod tally;
mod verdict;

pub(crate) use checked::CheckedBlock;
pub(crate) use checker::Checker;
pub use diagnosis::Diagnosis;
pub(crate) use diagnosis::Group;
pub(crate) use live::LivePipe;
pub(crate) use options::Options;
pub(crate) use raw_bytes::RawBytes;
