//! What `check` prints.

mod json;
mod text;
mod totals;

pub(crate) use json::json;
pub(crate) use text::{Text, doubts};
pub(crate) use totals::Totals;
