//! UTF-16 that was handled as if it were single bytes.
//!
//! | part | what happened |
//! |---|---|
//! | [`appended`] | it was added to a file of single bytes |
//! | [`shifted`] | it gained or lost single bytes, or had lines of them added |
//! | [`misread`] | each byte was read as a character, and those were saved as UTF-8 |

pub(crate) mod appended;
pub(crate) mod misread;
pub(crate) mod shifted;
