//! What is wrong with a text: each finding with its place, its likely cause and its remedy.
//!
//! The input is cut into [`block`]s of whole lines, at places that depend only on the bytes nearby,
//! and each is checked by itself. What must be known of the whole file comes from a fixed sample.
//! So blocks can be checked in any order, on any thread, with the same result, and the screen,
//! `check` and `fix` agree. One pass with running state was the alternative, but it could neither
//! use two cores nor answer for the middle of a large file.
//!
//! Each folder imports only from those above it in this table.
//!
//! | folder | job |
//! |---|---|
//! | [`file_type`] and [`table`] | what kind of document it is, its strings and comments, its columns |
//! | [`finding`] | kinds, rules and findings, as data |
//! | [`decode`] | turns a block's bytes into the text that was meant, and reports faults in the bytes |
//! | [`checks`] | looks for trouble in that text, one check a file |
//! | [`scan`] | cuts the blocks, shares them among threads, and adds up a verdict |

mod block;
mod checks;
mod decode;
mod file_type;
mod finding;
mod scan;
mod table;

pub(crate) use checks::{LineEnd, Target};
pub(crate) use decode::{BOM, DECLARATION};
pub(crate) use file_type::{FileType, sql_string_len, starts_with_any_case};
pub(crate) use finding::{Action, Excerpt, Hit, Meant, Rule, Switch, quote};
pub use finding::{Alternative, Finding, Kind, Severity, UnknownKind};
pub use scan::Diagnosis;
pub(crate) use scan::{CheckedBlock, Checker, Group, LivePipe, Options, RawBytes, parallel};
pub(crate) use table::Table;

#[cfg(test)]
pub(crate) mod tests;
