//! UTF-16 that bytewise tools have shifted, or have joined to other text.

use std::ops::Range;

use memchr::{memchr, memchr_iter, memrchr};

use crate::codec::Encoding;
use crate::plausibility;

/// Text costs less than this for each character. Ideographs that are made by pairing unrelated
/// bytes cost 20 or more, and so does NUL.
pub(super) const DEAREST_TEXT: f32 = 15.0;
/// How many bytes are priced to tell whether some lines are UTF-16.
const PRICED: usize = 128;

/// UTF-16 as it was before its line ends were translated, if they seem to have been.
///
/// Where every 0A has a 0D before it, those go. Otherwise the byte before each out-of-step line
/// feed goes, which is what is left of a CR whose 0D was removed.
pub(super) fn realigned(form: Encoding, bytes: &[u8]) -> Option<Vec<u8>> {
    let all_gained_a_cr =
        form.unit_width() == 2 && memchr_iter(b'\n', bytes).all(|at| bytes[..at].ends_with(b"\r"));
    let mut mended = Vec::with_capacity(bytes.len());
    for (at, &byte) in bytes.iter().enumerate() {
        let is_out_of_step = byte == b'\n'
            && match form {
                Encoding::UTF_16LE => mended.len() % 2 == 1 && bytes.get(at + 1) == Some(&0),
                Encoding::UTF_16BE => {
                    mended.len() % 2 == 0 && matches!(mended[..], [.., 0, 0 | b'\r'])
                }
                _ => false,
            };
        if is_out_of_step || (byte == b'\n' && all_gained_a_cr) {
            mended.pop();
        }
        mended.push(byte);
    }
    (mended.len() < bytes.len()).then_some(mended)
}

/// The lines from the first zero byte to the last, if they read as UTF-16. Padding and the ends of
/// C strings do not.
pub(super) fn lines(bytes: &[u8]) -> Option<Range<usize>> {
    let (first, last) = (memchr(0, bytes)?, memrchr(0, bytes)?);
    let end = last + 1 + usize::from(bytes.get(last + 1) == Some(&b'\n'));
    // A line feed just before the first zero ends the lines before, or is half of a UTF-16 one.
    let starts = [first, first.saturating_sub(1)]
        .map(|before| memrchr(b'\n', &bytes[..before]).map_or(0, |at| at + 1));
    let is_text = |&start: &usize| {
        let priced = &bytes[start..end.min(start + PRICED)];
        let characters = priced.len() / 2;
        characters > 1 && cost(priced) < DEAREST_TEXT * characters as f32
    };
    starts.into_iter().rev().find(is_text).map(|start| start..end)
}

/// The cost of `bytes` as UTF-16 in the better byte order, less any odd byte at the end.
pub(super) fn cost(bytes: &[u8]) -> f32 {
    let cost_in =
        |form: Encoding| plausibility::cost(&form.decode_lossy(&bytes[..bytes.len() & !1]));
    cost_in(Encoding::UTF_16LE).min(cost_in(Encoding::UTF_16BE))
}
