//! Finds the steps that best explain a line, from the last that it went through to the first.

mod coincidence;
mod finder;
mod layer;
mod layer_search;
mod learned;
mod letter_case;
mod pages;
mod residue;
mod shortlist;
mod telltale;
mod weighing;

pub(super) use finder::Finder;
pub(super) use layer::Layer;
pub(super) use layer_search::LayerSearch;
pub(super) use learned::{KnownStep, LearnedPass};
pub(super) use shortlist::Shortlist;
pub(crate) use telltale::{in_a_decomposed_word, is_misread_utf8, is_telltale};
