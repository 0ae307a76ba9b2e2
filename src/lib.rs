//! See what each byte of a text is.
