//! Searches that look at 64 bytes at once, with the vector instructions that the processor has.
//!
//! They only say where to look. What a place means is for the caller to decide.

#![allow(clippy::inline_always, reason = "vector code must be inlined into its dispatcher")]

mod characters;
mod triples;

pub(crate) use characters::find_around_non_ascii;
pub(crate) use triples::{Pattern, TripleFilter};

/// How many bytes are searched at once: one for each bit of a `u64`.
const STEP: usize = 64;

/// The bytes of one step, and enough after them to finish a character below U+10000.
type Window = [u8; STEP + 2];

/// Calls `visit` with the offset and the window of each step, until it gives something. `padding`
/// stands in after the last byte.
#[inline(always)]
fn find_in_steps<T>(
    bytes: &[u8],
    padding: u8,
    mut visit: impl FnMut(usize, &Window) -> Option<T>,
) -> Option<T> {
    let mut padded;
    for start in (0..bytes.len()).step_by(STEP) {
        let rest = &bytes[start..];
        let window = if let Some(window) = rest.first_chunk() {
            window
        } else {
            padded = [padding; _];
            padded[..rest.len()].copy_from_slice(rest);
            &padded
        };
        if let Some(found) = visit(start, window) {
            return Some(found);
        }
    }
    None
}

/// The indices of the bits that are set, lowest first.
fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize % STEP);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

#[cfg(test)]
mod tests;
