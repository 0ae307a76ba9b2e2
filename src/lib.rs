//! See what each byte of a text is.

mod plausibility;
