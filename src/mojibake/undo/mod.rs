//! Works out the edits that would undo one step in a line. Whether to make them is not decided here.

mod cell;
mod damage;
mod hypothesis;
pub(super) mod legacy;
mod mend;
pub(super) mod stripped;
pub(super) mod utf8;

pub(super) use hypothesis::{Edit, Hypothesis, distinct, edited, gaps};

use super::Step;
use super::reader::Reader;
use crate::codec::Encoding;

/// The edits that undo `step` in a line that is known to have gone through it.
pub(super) fn undo(line: &str, step: Step) -> Hypothesis {
    if step.written == Encoding::UTF_8 {
        utf8::read(line, Reader::of(step.read), true).settle(line)
    } else {
        legacy::read(line, step)
    }
}
