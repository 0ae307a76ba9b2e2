//! The makers of exercises. Each draws what it needs from the deck.

pub(super) mod faults;
pub(super) mod misreadings;
pub(super) mod utf16;
pub(super) mod utf8;
