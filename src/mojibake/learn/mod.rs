//! Learns from a sample of a file which steps it went through.

mod acquitted;
mod evidence;
mod fields;
mod pass;
mod poll;
mod sample_line;

pub(crate) use evidence::Evidence;
pub(crate) use sample_line::Skimmed;
