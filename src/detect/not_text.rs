//! Tells binary data from text where no magic number does.

use super::binary::{Format, PARTLY_BINARY, UNKNOWN, ZEROS};
use super::detection::{Certainty, Detection};
use super::opening;
use super::sample::Sample;
use super::score::Score;
use super::utf8_counts::Utf8Counts;
use super::weights::{NOISY_FAULT_SHARE, SHORT_WIDE_BYTE, SHORT_WIDE_ONCE};
use crate::codec::{Encoding, Family};
use crate::corruption::binary::{
    CTRL_Z, Decoded, before_a_decoder, has_binary_header, has_binary_records, has_binary_values,
    has_round_floats, is_a_separator, is_control, is_control_or_nul, is_mostly_noise,
    opens_with_a_tag,
};

/// What ends a job for a PostScript printer.
const CTRL_D: u8 = 0x04;
/// Fewer bytes than this are too few to be called an array of numbers.
const ARRAY: usize = 64;
/// Binary data has a control within this many bytes.
const SMALL: usize = 512;
/// Text has a space or a line end within this many, unless it is Chinese or Thai and reads well.
const UNBROKEN: usize = 1024;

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

/// Binary data that has too few controls to be told by them, as a small file or a recording may.
///
/// Where the encoding is in doubt, it is given away by a control that opens it with no ASCII after that,
/// or by a long run that is much beyond ASCII and has no space. Where no encoding makes natural text of
/// it, less will do: an early control, a zero anywhere, or such a run with spaces or with ASCII.
pub(super) fn from_doubt(sample: &Sample, detection: &Detection) -> Option<Format> {
    if detection.certainty() != Certainty::Ambiguous || detection.encoding() == Encoding::UTF_8 {
        return None;
    }
    let bytes = || sample.stretches().flat_map(|stretch| stretch.bytes).copied();
    let run = || bytes().take(UNBROKEN);
    let is_without =
        |breaks: &[u8]| run().filter(|byte| !breaks.contains(byte)).count() == UNBROKEN;
    let is_dense = 4 * run().filter(|byte| !byte.is_ascii()).count() >= UNBROKEN;
    let is_binary = if detection.fits_well() {
        matches!(*sample.start(), [first, 0x80..=0xFF, ..] if is_control(first))
            || is_dense && is_without(b" \t\n\x0C\r")
    } else {
        bytes().take(SMALL).any(|byte| is_control(byte) && byte != CTRL_Z)
            || bytes().any(|byte| byte == 0)
            || is_without(if is_dense { b"\n\r" } else { b" \t\n\x0C\r" })
    };
    is_binary.then_some(UNKNOWN)
}

/// Whether the input is stored numbers, many or few, although `encoding` reads it best.
pub(super) fn is_numbers(encoding: Encoding, sample: &Sample) -> bool {
    is_raw_data(encoding, sample.head()) || is_a_few_numbers(encoding, sample.start())
}

/// Whether a small input is a few stored numbers, which some encoding or other will read. The reading
/// then has controls of several kinds, and hardly a word between them.
fn is_a_few_numbers(encoding: Encoding, start: &[u8]) -> bool {
    const SHORTEST_WORD: usize = 3;
    const TEXT_FOR_EACH_CONTROL: usize = 2;
    if start.len() >= SMALL || encoding == Encoding::UTF_8 && str::from_utf8(start).is_ok() {
        return false;
    }
    let text: Vec<char> = encoding.decode_lossy(start).chars().collect();
    let is_odd = |next: &char| match u8::try_from(*next) {
        Ok(byte) => is_control_or_nul(byte) && byte != CTRL_Z || matches!(byte, 0x07 | 0x08 | 0x7F),
        Err(_) => false,
    };
    // A run of padding counts once.
    let odd: Vec<char> = text.chunk_by(char::eq).map(|run| run[0]).filter(is_odd).collect();
    let is_a_word = |word: &&[char]| {
        word.len() >= SHORTEST_WORD && word.iter().any(|letter| *letter != word[0])
            || word.iter().all(char::is_ascii_digit)
    };
    let in_words: usize =
        text.split(|next| !next.is_alphanumeric()).filter(is_a_word).map(<[char]>::len).sum();
    odd.iter().any(|control| *control != odd[0])
        && !odd.iter().all(|control| is_a_separator(*control as u8))
        && in_words < TEXT_FOR_EACH_CONTROL * odd.len()
}

/// Whether some bytes are samples or pixels that happen to be letters in a single-byte page. The model
/// likes those well enough. But they repeat, or nearly so, and never come to the end of a word.
fn is_raw_data(encoding: Encoding, head: &[u8]) -> bool {
    const SHORTEST: usize = 256;
    const SMALL_STEP: u8 = 4;
    const BEYOND_ASCII_SHARE: usize = 16;
    let Some(table) = encoding.byte_table() else { return false };
    let character = |byte: &u8| table[usize::from(*byte)].unwrap_or(char::REPLACEMENT_CHARACTER);
    let length = head.iter().take_while(|byte| !" \r\n\u{85}".contains(character(byte))).count();
    let word = &head[..length];
    let repeats = word.windows(2).filter(|pair| pair[0].abs_diff(pair[1]) <= SMALL_STEP).count();
    let beyond_ascii = word.iter().filter(|byte| !character(byte).is_ascii()).count();
    word.len() >= head.len().clamp(SHORTEST, SMALL)
        && 2 * repeats >= word.len()
        && BEYOND_ASCII_SHARE * beyond_ascii >= word.len()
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

/// Binary data that UTF-8 would explain as a patch of noise, where there is hardly any text around it.
pub(super) fn from_faults(sample: &Sample, counts: &Utf8Counts) -> Option<Format> {
    let len: usize = sample.stretches().map(|stretch| stretch.bytes.len()).sum();
    (counts.has_noise && counts.faults * NOISY_FAULT_SHARE >= len).then_some(UNKNOWN)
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

/// Whether some bytes pass for EBCDIC only by their many 40s, which are its spaces. Even records that
/// are mostly packed numbers have more words and digits than this.
pub(super) fn is_wordless_ebcdic(encoding: Encoding, head: &[u8]) -> bool {
    const SHORTEST_WORD: usize = 3;
    const WORD_SHARE: usize = 8;
    if encoding.family() != Family::Ebcdic || head.len() < SMALL {
        return false;
    }
    // Half of what a Latin page adds to ASCII is letters, so runs of those come by chance.
    let is_latin_extra = |next: char| matches!(next, '\u{A0}'..='\u{24F}');
    let is_odd = |next: char| next.is_control() && !next.is_whitespace() && next != '\0';
    let text = encoding.decode_lossy(head);
    let words = text.split(|next: char| !next.is_alphanumeric() || is_latin_extra(next));
    let in_words: usize =
        words.map(|word| word.chars().count()).filter(|length| *length >= SHORTEST_WORD).sum();
    text.matches(|next| is_odd(next) || is_latin_extra(next)).count() > in_words
        && in_words * WORD_SHARE < text.matches(|next| !matches!(next, ' ' | '\0')).count()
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
    // The slack that a short text is allowed would let almost any few bytes pass for ideographs.
    let is_cheap = opening.len() >= ARRAY
        || score.bits < SHORT_WIDE_ONCE + SHORT_WIDE_BYTE * opening.len() as f32
        || !opening.iter().copied().any(is_control);
    (is_cheap && opening::makes_sense(score, opening) && controls * SELDOM < characters)
        || (has_words && oddities * HARDLY_EVER < characters)
}
