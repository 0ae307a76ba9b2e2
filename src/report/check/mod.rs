//! What `check` prints.

mod json;
mod reply;
pub(crate) mod short;
mod text;
mod totals;

pub(crate) use json::json;
pub(crate) use reply::{Reply, reply, reply_on_names};
pub(crate) use text::Text;
pub(crate) use totals::Totals;
