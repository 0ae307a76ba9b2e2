//! What a check of the text consists of.

use std::ops::RangeInclusive;

use super::context::CheckContext;

/// One check. It is called wherever one of its triggers stands, or once for each block, or both.
#[allow(
    clippy::struct_field_names,
    reason = "each is named like the function that a check puts there"
)]
pub(super) struct Check {
    pub(super) triggers: &'static [Trigger],
    /// Examines the character at an index and reports what it finds. The prefilter is not exact, so
    /// the character may only resemble a trigger. It may return an index before which it need not
    /// be called again.
    pub(super) check_at: fn(&mut CheckContext<'_>, usize) -> Option<usize>,
    /// A pass of its own over the whole block, for trouble that no trigger can announce.
    pub(super) check_block: Option<fn(&mut CheckContext<'_>)>,
}

/// What must stand in the text for a check to be called.
pub(super) enum Trigger {
    Character(char),
    Characters(RangeInclusive<char>),
    /// A byte from the first list and then one from the second. The check is called for the character
    /// that holds the first.
    Pair(&'static [RangeInclusive<u8>], &'static [RangeInclusive<u8>]),
    /// A character of two bytes, the first of them in this range, and then a byte from the list.
    TwoBytesThen(RangeInclusive<u8>, &'static [RangeInclusive<u8>]),
}

impl Trigger {
    /// Whether it names this very character.
    pub(super) fn has(&self, character: char) -> bool {
        match self {
            Self::Character(only) => *only == character,
            Self::Characters(range) => range.contains(&character),
            Self::Pair(..) | Self::TwoBytesThen(..) => false,
        }
    }
}
