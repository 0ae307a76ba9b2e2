//! Asks the plausibility model which edits of a hypothesis to keep, and how many bits they gain.

mod correction;
pub(super) mod deliberate;
mod judge;
mod notation;
pub(super) mod spelling;
mod viterbi;
mod vocabulary;
mod word;

pub(super) use judge::{Judge, Scored};
pub(super) use notation::is_an_operator;
pub(super) use vocabulary::{OWN_LINES, Vocabulary};
pub(super) use word::{Terms, Trust};
