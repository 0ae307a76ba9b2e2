//! Visits the characters beyond ASCII without a branch on the length of each, which the processor
//! could not predict. Every byte is decoded as if it led a character, and a mask picks those that do.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64};

use super::{STEP, Window, find_in_steps, ones};

/// Calls `stop` for each character beyond ASCII and for its ASCII neighbours, in order, and gives the
/// offset at which it first returns true.
///
/// `stop` gets the offset and the code point, which is 0 beyond U+FFFF. In `Le café` it is called
/// for `f` and `é`, and perhaps for a 0 at the end of the text.
#[inline]
pub(crate) fn find_around_non_ascii(
    text: &str,
    stop: impl FnMut(usize, u16) -> bool,
) -> Option<usize> {
    dispatch!(Level::new(), simd => find_with(simd, text, stop))
}

#[inline(always)]
fn find_with<S: Simd>(
    simd: S,
    text: &str,
    mut stop: impl FnMut(usize, u16) -> bool,
) -> Option<usize> {
    let mut follows_high = false;
    find_in_steps(
        text.as_bytes(),
        0,
        #[inline(always)]
        |start, window| {
            let bytes = u8x64::from_slice(simd, &window[..STEP]);
            let high = bytes.simd_ge(0x80).to_bitmask();
            let after_high = high << 1 | u64::from(follows_high);
            let before_high = high >> 1 | u64::from(!window[STEP].is_ascii()) << (STEP - 1);
            follows_high = !window[STEP - 1].is_ascii();
            let wanted = bytes.simd_ge(0xC0).to_bitmask() | (after_high | before_high) & !high;
            if wanted == 0 {
                return None;
            }
            let [uppers, lowers] = code_points(simd, window);
            for index in ones(wanted) {
                if stop(start + index, u16::from_be_bytes([uppers[index], lowers[index]])) {
                    return Some(start + index);
                }
            }
            None
        },
    )
}

/// The upper and the lower byte of the code point that starts at each byte of a step.
#[inline(always)]
fn code_points<S: Simd>(simd: S, window: &Window) -> [[u8; STEP]; 2] {
    let first = u8x64::from_slice(simd, &window[..STEP]);
    let second = u8x64::from_slice(simd, &window[1..=STEP]);
    let third = u8x64::from_slice(simd, &window[2..]);
    let zero = u8x64::splat(simd, 0);
    // Of 110yyyxx 10xxxxxx and 1110yyyy 10yyyyxx 10xxxxxx, the last two bytes are read alike.
    let has_three = first.simd_ge(0xE0);
    let (middle, last) = (has_three.select(second, first), has_three.select(third, second));
    let upper = has_three.select(first << 4, zero) | (middle >> 2 & 0x0F);
    let lower = middle << 6 | (last & 0x3F);
    let (is_ascii, has_four) = (first.simd_lt(0x80), first.simd_ge(0xF0));
    let lower = is_ascii.select(first, has_four.select(zero, lower));
    [(is_ascii | has_four).select(zero, upper).to_array(), lower.to_array()]
}
