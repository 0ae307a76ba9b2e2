//! Tells binary data from text where no magic number does.

use super::as_data;
use super::binary::{Format, PARTLY_BINARY, UNKNOWN, ZEROS};
use super::detection::{Certainty, Detection};
use super::evidence;
use super::opening;
use super::sample::Sample;
use super::score::Score;
use super::utf8_counts::Utf8Counts;
use super::weights::SHIFTED;
use crate::codec::Encoding;
use crate::corruption::binary::{
    Decoded, before_a_decoder, has_binary_header, has_binary_records, has_binary_values,
    has_round_floats, is_control, is_mostly_noise, is_utf8_so_far, is_wide_noise, opens_with_a_tag,
};
use crate::plausibility::doubt;

const MAY_BE_DATA: &str = "it may be binary data, and no text at all";
/// What ends a job for a PostScript printer.
const CTRL_D: u8 = 0x04;
/// Fewer bytes than this are too few to be called an array of numbers.
const ARRAY: usize = 64;

const SPACES_FOR_NULS: &str =
    "every second byte is a space, as if an editor had put those in place of the NULs of UTF-16";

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
    // A number or two. No encoding has a character that opens with so many zeros.
    if sample.start().len() < ARRAY && sample.start().starts_with(&[0; 4]) {
        return Some(UNKNOWN);
    }
    let is_text = match non_ascii {
        Some(score) if has_wide_numbers(score.encoding, sample.start()) => false,
        Some(score) if is_unsound_utf32(score.encoding, sample.start()) => false,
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
            !parts.first().is_some_and(|first| has_binary_header(first) || opens_with_a_tag(first))
                && !is_mostly_noise(&parts)
                && !has_round_floats(&parts)
                && !has_binary_records(&sample.windows().collect::<Vec<_>>())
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

/// The `detection`, unless binary data explains the bytes as well as its text does, or better.
pub(super) fn unless_data(mut detection: Detection, sample: &Sample) -> Detection {
    let encoding = detection.encoding();
    if !detection.is_text() || encoding == Encoding::UTF_8 && is_utf8_so_far(sample.head()) {
        return detection;
    }
    let realigned = opening::realigned(encoding, sample.head());
    let if_shifted =
        realigned.map_or(f32::MIN, |it| as_data::lead_of_text(encoding, &it) - SHIFTED);
    let lead = as_data::lead_of_text(encoding, sample.head()).max(if_shifted);
    let [of_text, of_data] = doubt::chances(&[0.0, lead])[..] else { return detection };
    if doubt::of_guess(of_data) == Certainty::Likely {
        return evidence::not_text(UNKNOWN);
    } else if doubt::is_close_rival(of_data) {
        detection.candidates.iter_mut().for_each(|candidate| candidate.confidence *= of_text);
        detection.candidates[0].evidence.push(format!("but {MAY_BE_DATA}"));
        detection.certainty = Certainty::Ambiguous;
    }
    if of_data > of_text {
        detection.misfit = Some(MAY_BE_DATA.to_owned());
    }
    detection
}

/// The `detection` of a BOM of UTF-16 or UTF-32, with a doubt if numbers or noise follow it. Two bytes
/// open some binary files by chance.
pub(super) fn unless_data_follows(mut detection: Detection, sample: &Sample) -> Detection {
    let (encoding, head) = (detection.encoding(), sample.head());
    let rest = &head[encoding.bom_len(head)..];
    let is_spaced = |unit: &[u8]| unit[usize::from(encoding == Encoding::UTF_16LE)] == b' ';
    if encoding.unit_width() == 2 && rest.len() >= ARRAY && rest.chunks_exact(2).all(is_spaced) {
        return detection.doubted_for(Some(SPACES_FOR_NULS.to_owned()));
    }
    let is_data = encoding.unit_width() > 1
        && (has_wide_numbers(encoding, rest) || is_wide_noise(&encoding.decode_lossy(rest)))
        && opening::realigned(encoding, head).is_none()
        && as_data::lead_of_text(encoding, rest) < -8.0 * encoding.bom_len(head) as f32;
    if is_data {
        detection.candidates[0].confidence = 0.0;
        detection.candidates[0].evidence.push(format!("but {MAY_BE_DATA}"));
        (detection.certainty, detection.misfit) = (Certainty::Ambiguous, Some(MAY_BE_DATA.into()));
    }
    detection
}

/// Text that has binary numbers among its words, which any conversion would spoil.
pub(super) fn from_values(sample: &Sample, counts: &Utf8Counts) -> Option<Format> {
    let parts = || sample.stretches().map(|stretch| stretch.bytes).collect::<Vec<_>>();
    // PostScript may hold images, fonts and strings as they are.
    let is_binary_postscript = || {
        sample.start().starts_with(b"%!")
            && parts()
                .iter()
                .any(|part| part.iter().any(|byte| is_control(*byte) && *byte != CTRL_D))
    };
    (counts.faults > 0 && (has_binary_values(&parts()) || is_binary_postscript()))
        .then_some(PARTLY_BINARY)
}

/// Whether UTF-16 or UTF-32 has characters that are small numbers: at its start, as a binary header
/// has, or all over, as an array has whose first values happen to be letters.
fn has_wide_numbers(encoding: Encoding, start: &[u8]) -> bool {
    const WIDER_NUMBERS: usize = 8;
    if encoding.unit_width() == 1 {
        return false;
    }
    let as_byte = |next: char| if next.is_ascii() { next as u8 } else { 0xFF };
    let text: Vec<u8> = encoding.decode_lossy(start).chars().map(as_byte).collect();
    // The upper half of a wider number is a zero, and the lower half is any character at all.
    let halves = text.windows(2).filter(|pair| *pair == [0, 0xFF]).count();
    halves >= WIDER_NUMBERS && !text.contains(&b'\n')
        || has_binary_header(&text)
        || is_mostly_noise(&[&text])
        || has_binary_records(&[&text])
}

/// Whether some bytes pass for UTF-32 only by opening with a table of small numbers.
fn is_unsound_utf32(encoding: Encoding, start: &[u8]) -> bool {
    encoding.unit_width() == 4 && !opening::is_mostly_sound(encoding, start)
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
    (opening::makes_sense(score, opening) && controls * SELDOM < characters)
        || (has_words && oddities * HARDLY_EVER < characters)
}
