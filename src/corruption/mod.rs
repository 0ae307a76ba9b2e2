//! Each kind of damage to bytes, defined once: bytes go in, and ranges with an enum come out.
//!
//! Detection asks what a damaged file was meant to be, and diagnosis asks where the damage is. Both
//! call this module, so that neither can know a kind of damage that the other then loses. It has no
//! messages and knows nothing of findings.
//!
//! | part | job |
//! |---|---|
//! | [`weights`] | the numbers |
//! | [`words`] | lines and words in bytes of unknown encoding |
//! | [`binary`] | binary data among text |
//! | [`packed`] | packed-decimal numbers among EBCDIC text |
//! | [`iso2022`] | escape sequences, and ISO-2022-JP among other text |
//! | [`utf8`] | UTF-8 that was cut, split, lower-cased or misread |
//! | [`utf16`] | UTF-16 that was handled as single bytes |

pub(crate) mod binary;
pub(crate) mod iso2022;
pub(crate) mod packed;
pub(crate) mod utf16;
pub(crate) mod utf8;
pub(crate) mod weights;
pub(crate) mod words;
