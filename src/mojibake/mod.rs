//! Which spans of a text are mojibake, by what chain, and what was meant.
//!
//! Mojibake is text that was written in one encoding, read in another, and saved. To find it is to
//! search over such steps, undo each, and ask the plausibility model whether the result is likelier
//! than the text as it stands, by more than the step is rare. There is no list of bad strings.
//!
//! Each part imports only from those above it in this table.
//!
//! | part | job |
//! |---|---|
//! | [`weights`] | every number that is tuned |
//! | [`chain`], [`garble`] | what is found, as data |
//! | [`column`](mod@column) | the column or key that some text belongs to |
//! | [`reader`] | the way back from each character to the bytes that were read as it |
//! | [`prior`] | how rare each step is |
//! | [`prefilter`] | passes over the lines that show no sign of mojibake |
//! | [`undo`] | the edits that would undo one step |
//! | [`score`] | how many bits those edits gain |
//! | [`search`] | the best steps for a line |
//! | [`learn`] | what a sample says about the rest of its file |
//! | [`readings`](mod@readings) | a ranked list for a text that is known to be garbled |

mod advice;
mod chain;
mod column;
mod garble;
mod learn;
mod prefilter;
mod prior;
mod reader;
mod readings;
mod score;
mod search;
mod text;
mod undo;
mod weights;

pub(crate) use chain::{Chain, Damage, Step};
pub(crate) use garble::{Event, Garble, Loss, Stage};
pub(crate) use learn::{Evidence, Skimmed};
pub(crate) use readings::{Reading, readings};
pub(crate) use search::{in_a_decomposed_word, is_misread_utf8};

#[cfg(test)]
mod tests;
