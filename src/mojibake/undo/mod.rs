//! Works out the edits that would undo one step in a line. Whether to make them is not decided here.

mod cell;
mod damage;
mod hypothesis;
pub(super) mod legacy;
mod mend;
pub(super) mod utf8;

pub(super) use hypothesis::{Edit, Hypothesis, distinct, edited};
