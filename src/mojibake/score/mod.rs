//! Asks the plausibility model which edits of a hypothesis to keep, and how many bits they gain.

mod correction;
mod gain_cap;
mod judge;
mod viterbi;

pub(super) use judge::{Judge, Scored};
