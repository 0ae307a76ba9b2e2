//! Which spans of a text are mojibake, by what chain, and what was meant.
//!
//! Mojibake is text that was written in one encoding, read in another, and saved. To find it is to
//! search over such steps, undo each, and ask the plausibility model whether the result is likelier
//! than the text as it stands, by more than the step is rare. There is no list of bad strings.
//!
//! | file | job |
//! |---|---|
//! | [`evidence`], [`round`], [`witness`] | learn from a sample which steps the file suffered |
//! | [`kindred`] | tells one Latin page from another in a sample too short for that |
//! | [`gate`] | passes over the lines that show no sign of any |
//! | [`finder`] | peels a line layer by layer, and joins the layers into a [`garble`]'s [`chain`] |
//! | [`search`], [`shortlist`] | find the best step for one layer |
//! | [`utf8`], [`cell`], [`legacy`] | undo a step by way of its [`reader`], giving a [`reading`] |
//! | [`damage`], [`mend`] | restore the sequences that were damaged afterwards |
//! | [`judge`], [`walk`], [`proof`], [`correction`] | price a reading word by word |

mod cell;
mod chain;
mod correction;
mod damage;
mod evidence;
mod finder;
mod garble;
mod gate;
mod judge;
mod kindred;
mod legacy;
mod mend;
mod proof;
mod reader;
mod reading;
mod round;
mod search;
mod shortlist;
mod utf8;
mod walk;
mod witness;

pub(crate) use chain::{Chain, Damage, Step};
pub(crate) use evidence::Evidence;
pub(crate) use finder::Finder;
pub(crate) use garble::{Garble, Loss, Stage};

#[cfg(test)]
mod tests;
