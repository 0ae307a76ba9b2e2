//! Finding a place in a document: by line and column, by a typed position, or by a search.

mod lines;
mod pattern;
mod position;
mod search;
mod size;

pub(crate) use lines::Lines;
pub(crate) use pattern::Pattern;
pub(crate) use position::Position;
pub(crate) use search::{Direction, Found, first_in, search};
pub(crate) use size::parse_size;

#[cfg(test)]
mod tests;
