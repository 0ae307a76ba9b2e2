//! How bytes and code points are written everywhere: `C3 A9`, `U+00E9`.

use std::fmt;

/// Displays bytes as upper-case pairs with spaces between.
#[derive(Clone, Copy)]
pub(crate) struct Hex<'a>(pub(crate) &'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs: Vec<String> = self.0.iter().map(|byte| format!("{byte:02X}")).collect();
        formatter.pad(&pairs.join(" "))
    }
}

/// Displays a value as `U+00E9`, whether or not it is a character.
#[derive(Clone, Copy)]
pub(crate) struct CodePoint(pub(crate) u32);

impl fmt::Display for CodePoint {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&format!("U+{:04X}", self.0))
    }
}
