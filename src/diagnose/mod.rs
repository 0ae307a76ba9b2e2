//! What is wrong with a text: each finding with its place, its likely cause and its remedy.
//!
//! The input is cut into [`blocks`] of whole lines, at places that depend only on the bytes nearby.
//! Each block is examined by itself in two steps. [`reading`] turns its bytes into the text they
//! were meant to be, and accounts for those that break the encoding. Then the [`families`] look at
//! that text wherever the [`sieve`] points. What they need to know of the whole file comes from a
//! fixed sample, the [`survey`].
//!
//! So blocks can be examined in any order, on any thread, with the same result, and the screen,
//! `check` and `fix` agree. One pass with running state was the alternative, but it could neither
//! use two cores nor answer for the middle of a large file.

mod blocks;
mod cause;
mod checker;
mod diagnosis;
mod examined;
mod excerpt;
mod families;
mod finding;
mod kind;
mod map;
pub(crate) mod parallel;
mod reading;
mod scan;
mod sieve;
mod survey;
mod table;
mod verdict;

pub(crate) use cause::{Action, Switch};
pub(crate) use checker::{Checker, Options};
pub use diagnosis::Diagnosis;
pub(crate) use diagnosis::Group;
pub(crate) use examined::Examined;
pub(crate) use excerpt::Excerpt;
pub use finding::Finding;
pub use kind::{Kind, Severity, UnknownKind};
pub(crate) use map::{Map, Mark};

#[cfg(test)]
pub(crate) mod tests;
