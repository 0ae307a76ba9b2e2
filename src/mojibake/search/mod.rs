//! Finds the steps that best explain a line, from the last that it went through to the first.

mod finder;
mod layer;
mod learned;
mod shortlist;

pub(super) use finder::Finder;
pub(super) use layer::LayerSearch;
pub(super) use learned::{AT_EVEN_ODDS, KnownStep, LEAST_NEEDED, LearnedPass, PER_DOUBLING, VOTE};
