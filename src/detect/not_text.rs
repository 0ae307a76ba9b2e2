//! Tells binary data from text where no magic number does.

use super::binary::{Format, UNKNOWN, ZEROS};
use super::opening;
use super::sample::Sample;
use super::score::Score;
use super::utf8_counts::Utf8Counts;
use super::weights::{NOISY_FAULT_SHARE, SHORT_WIDE_BYTE, SHORT_WIDE_ONCE};
use crate::codec::Encoding;
use crate::corruption::binary::{
    CTRL_Z, Decoded, before_a_decoder, has_binary_header, is_control, is_control_or_nul,
    is_mostly_noise,
};

/// Fewer bytes than this are too few to be called an array of numbers.
const ARRAY: usize = 64;
/// Binary data has a control within this many bytes.
const SMALL: usize = 512;

/// Binary data of no known format. `non_ascii` is UTF-16, UTF-32 or EBCDIC, if one of them scored
/// best on the opening: their text is full of what would be controls in ASCII.
pub(super) fn from_statistics(
    sample: &Sample,
    opening: &[u8],
    non_ascii: Option<Score>,
) -> Option<Format> {
    if sample.is_blank() {
        return Some(ZEROS);
    }
    // Erased flash memory, which some pages would read as no-break spaces.
    if opening.len() >= ARRAY && sample.start().iter().all(|&byte| byte == 0xFF) {
        return Some(UNKNOWN);
    }
    let is_text = match non_ascii {
        Some(score) if has_wide_binary_header(score.encoding, sample.head()) => false,
        Some(score) if is_wide_text(score, opening) => true,
        // Arrays of numbers have zeros in step, as UTF-16 and UTF-32 do, but make no sense in them.
        Some(score) if score.encoding.unit_width() > 1 && sample.head().len() >= ARRAY => false,
        // What makes no sense as UTF-16 and has controls as single bytes is neither.
        Some(score)
            if score.encoding.unit_width() > 1 && opening.iter().copied().any(is_control) =>
        {
            false
        }
        Some(_) => !is_mostly_noise(&[sample.start()]),
        None => {
            let parts: Vec<_> = sample.stretches().map(|stretch| stretch.bytes).collect();
            !parts.first().is_some_and(|first| has_binary_header(first)) && !is_mostly_noise(&parts)
        }
    };
    // Small numbers alone can be sound UTF-8, so only U+FFFD is a sure trace of a decoder here.
    let decoded = || {
        before_a_decoder(sample.start())
            .map(|(decoded, _)| decoded)
            .filter(|decoded| *decoded == Decoded::AsUtf8)
    };
    (!is_text).then(|| UNKNOWN.after(decoded()))
}

/// Binary data that has too few controls to be told by them, as a small file may. It is given away
/// by having one at all, when no encoding makes natural text of it either.
pub(super) fn from_gibberish(sample: &Sample) -> Option<Format> {
    let mut bytes = sample.stretches().flat_map(|stretch| stretch.bytes).copied().take(SMALL);
    bytes.any(|byte| is_control_or_nul(byte) && byte != CTRL_Z).then_some(UNKNOWN)
}

/// Binary data that UTF-8 would explain as a patch of noise, where there is hardly any text around it.
pub(super) fn from_faults(sample: &Sample, counts: &Utf8Counts) -> Option<Format> {
    let len: usize = sample.stretches().map(|stretch| stretch.bytes.len()).sum();
    (counts.has_noise && counts.faults * NOISY_FAULT_SHARE >= len).then_some(UNKNOWN)
}

/// Whether UTF-16 or UTF-32 opens with characters that are small numbers, as a binary header does.
fn has_wide_binary_header(encoding: Encoding, head: &[u8]) -> bool {
    let as_byte = |next: char| if next.is_ascii() { next as u8 } else { 0xFF };
    let text = || encoding.decode_lossy(head).chars().map(as_byte).collect::<Vec<u8>>();
    encoding.unit_width() > 1 && has_binary_header(&text())
}

/// Whether the opening makes sense in this encoding. A script that the model hardly knows never
/// does, so it is enough to have spaces between words and hardly any controls or faults.
fn is_wide_text(score: Score, opening: &[u8]) -> bool {
    /// Text has a space in so many characters, and an oddity in no fewer.
    const LONGEST_WORD: usize = 24;
    const SELDOM: usize = 8;
    const HARDLY_EVER: usize = 40;
    let text = score.encoding.decode_lossy(opening);
    let count = |wanted: fn(char) -> bool| text.chars().filter(|&c| wanted(c)).count();
    let characters = count(|_| true);
    let controls = count(|c| u8::try_from(c).is_ok_and(is_control));
    let oddities = controls + count(|c| matches!(c, '\0' | char::REPLACEMENT_CHARACTER));
    let has_words = count(char::is_whitespace) * LONGEST_WORD >= characters;
    // The slack that a short text is allowed would let almost any few bytes pass for ideographs.
    let is_cheap = opening.len() >= ARRAY
        || score.bits < SHORT_WIDE_ONCE + SHORT_WIDE_BYTE * opening.len() as f32
        || !opening.iter().copied().any(is_control);
    (is_cheap && opening::makes_sense(score, opening) && controls * SELDOM < characters)
        || (has_words && oddities * HARDLY_EVER < characters)
}
