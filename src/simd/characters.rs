//! Decodes the characters beyond ASCII without a branch on the length of each, which the processor
//! could not predict. Every byte is decoded as if it led a character, and a mask picks those that do.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64};

use super::{STEP, Window, find_in_steps, ones};

/// How many steps make one batch. The end of a batch costs a mispredicted branch.
const STEPS: usize = 16;

/// The characters beyond ASCII in some part of a text, and their ASCII neighbours.
///
/// From `Le café` these are `f` and `é`, and perhaps a 0 for the end of the text.
pub(crate) struct Characters {
    /// The two bytes of each code point, with room to write a whole step after the last.
    uppers: [u8; STEPS * STEP],
    lowers: [u8; STEPS * STEP],
    len: usize,
    /// The offset of the first step, and for each step a bit where one of the characters starts.
    start: usize,
    starts: [u64; STEPS],
}

impl Characters {
    /// Their code points in order, with 0 for one beyond U+FFFF.
    #[inline]
    pub(crate) fn codes(&self) -> impl Iterator<Item = u16> {
        let bytes = self.uppers[..self.len].iter().zip(&self.lowers);
        bytes.map(|(upper, lower)| u16::from(*upper) << 8 | u16::from(*lower))
    }

    /// Where the character with this index is in the text.
    #[cold]
    pub(crate) fn offset(&self, mut index: usize) -> usize {
        for (step, starts) in self.starts.iter().enumerate() {
            match index.checked_sub(starts.count_ones() as usize) {
                Some(later) => index = later,
                None => return self.start + step * STEP + ones(*starts).nth(index).unwrap_or(0),
            }
        }
        self.start
    }
}

/// Hands the [`Characters`] of `text` to `visit`, a batch at a time, until it gives something.
pub(crate) fn find_around_non_ascii(
    text: &str,
    visit: &mut dyn FnMut(&Characters) -> Option<usize>,
) -> Option<usize> {
    dispatch!(Level::new(), simd => find_with(simd, text, visit))
}

#[inline(always)]
fn find_with<S: Simd>(
    simd: S,
    text: &str,
    visit: &mut dyn FnMut(&Characters) -> Option<usize>,
) -> Option<usize> {
    let mut batch = Characters { uppers: [0; _], lowers: [0; _], len: 0, start: 0, starts: [0; _] };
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
            if wanted != 0 {
                let [uppers, lowers] = code_points(simd, window);
                let (mask, room) =
                    (SimdMask::from_bitmask(simd, wanted), batch.len..batch.len + STEP);
                uppers.compress(mask).store_slice(&mut batch.uppers[room.clone()]);
                lowers.compress(mask).store_slice(&mut batch.lowers[room]);
                batch.len += wanted.count_ones() as usize;
            }
            let step = start / STEP % STEPS;
            batch.starts[step] = wanted;
            if step + 1 < STEPS && start + STEP < text.len() {
                return None;
            }
            let found = visit(&batch);
            (batch.len, batch.start) = (0, start + STEP);
            found
        },
    )
}

/// The upper and the lower byte of the code point that starts at each byte of a step.
#[inline(always)]
fn code_points<S: Simd>(simd: S, window: &Window) -> [u8x64<S>; 2] {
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
    [(is_ascii | has_four).select(zero, upper), lower]
}
