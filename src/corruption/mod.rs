//! Each kind of damage to bytes, defined once for detection and diagnosis.

pub(crate) mod binary;
pub(crate) mod iso2022;
pub(crate) mod utf16;
pub(crate) mod weights;
pub(crate) mod words;
