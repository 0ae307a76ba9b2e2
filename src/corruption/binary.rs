//! Binary data among text, known by its control bytes.

use std::collections::BTreeSet;

use super::weights::{
    BINARY_VALUES, CONTROL_SHARE, CONTROL_VALUES, LOST_SHARE, NOISE_VALUES, RECORD_NUMBERS,
    ROUND_FLOATS, SEPARATOR_VALUES, ZERO_SHARE,
};

/// How many bytes at the start of a file are taken for its header.
const HEADER: usize = 64;
/// How many are searched for the traces of a decoder.
const DECODED: usize = 4 << 10;

/// The control that ends a DOS text file. Padding may follow it.
pub(crate) const CTRL_Z: u8 = 0x1A;
/// What stands for a byte that a decoder has replaced by U+FFFD.
pub(crate) const LOST_BYTE: u8 = 0xFF;

/// How binary data was taken for text before it was saved as UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Decoded {
    /// Most bytes above 7F have become U+FFFD.
    AsUtf8,
    /// Each byte has become the character with that number.
    AsLatin1,
}

/// How a decoder changed these first bytes of a file, and what they were before, supposing that they
/// are binary data. Real binary data is hardly ever sound UTF-8 beyond ASCII.
pub(crate) fn before_a_decoder(start: &[u8]) -> Option<(Decoded, Vec<u8>)> {
    let start = &start[..start.len().min(DECODED)];
    let text = (!start.is_ascii()).then(|| start.utf8_chunks().next())??.valid();
    // The last character may be cut short.
    let is_sound = start.len() - text.len() < if start.len() == DECODED { 4 } else { 1 };
    if !is_sound || text.is_ascii() || !start.iter().copied().any(is_control_or_nul) {
        return None;
    }
    let latin_1: Option<Vec<u8>> = text.chars().map(|next| u8::try_from(next).ok()).collect();
    let as_utf8 = || {
        let parts: Vec<&[u8]> =
            text.split(char::REPLACEMENT_CHARACTER).map(str::as_bytes).collect();
        (parts.len() * LOST_SHARE > start.len() + LOST_SHARE)
            .then(|| (Decoded::AsUtf8, parts.join(&LOST_BYTE)))
    };
    latin_1.map(|bytes| (Decoded::AsLatin1, bytes)).or_else(as_utf8)
}

/// Whether it opens with small numbers, as do formats that go on to hold mostly strings.
pub(crate) fn has_binary_header(bytes: &[u8]) -> bool {
    let header = &bytes[..bytes.len().min(HEADER)];
    let is_small = |byte: u8| is_control(byte) && byte != CTRL_Z;
    let values = control_values(header.iter().filter(|&&byte| is_small(byte)));
    // A small number of two or four bytes is a control beside a zero.
    let numbers = header
        .windows(2)
        .filter(|pair| pair.contains(&0) && pair.iter().copied().any(is_small))
        .count();
    let is_mostly_zeros = 2 * bytecount::count(header, 0) > header.len();
    let opens_with_numbers =
        header.first().copied().is_some_and(is_small) && values >= NOISE_VALUES;
    opens_with_numbers
        || header.contains(&0)
            && (values > SEPARATOR_VALUES
                || numbers > 1
                || (values > 0 && is_mostly_zeros)
                || ((values > 0 || has_noise(bytes)) && !is_utf8_so_far(bytes)))
}

/// Whether it opens with a small number, and goes on with more of them and with bytes that are not
/// UTF-8. Protocol Buffers and formats like it do, and may have no zero and few controls.
pub(crate) fn opens_with_a_tag(bytes: &[u8]) -> bool {
    const TAG: usize = 4;
    const BACKSPACE: u8 = 0x08;
    let is_small = |byte: &&u8| is_control(**byte) || matches!(**byte, 0 | BACKSPACE);
    let Some(first) = bytes.first().filter(|first| !first.is_ascii_graphic()) else { return false };
    if !bytes.iter().take(TAG).any(|byte| is_small(&byte)) {
        return false;
    }
    let values: BTreeSet<&u8> = bytes.iter().filter(is_small).collect();
    // Padding is one run of zeros, and the fields of a header are several.
    let header = &bytes[..bytes.len().min(HEADER)];
    let runs = header.split(|byte| *byte != 0).filter(|run| !run.is_empty()).count();
    (values.len() > SEPARATOR_VALUES as usize || *first == 0 && runs > 2) && !is_utf8_so_far(bytes)
}

/// Whether these bytes are UTF-8, though their last character may be cut short.
pub(crate) fn is_utf8_so_far(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).err().is_none_or(|end| end.error_len().is_none())
}

/// Whether these parts, taken together, have too many controls to be text.
pub(crate) fn is_mostly_noise(parts: &[&[u8]]) -> bool {
    let controls: usize = parts.iter().map(|part| count_controls(part)).sum();
    let filled: usize = parts.iter().map(|part| part.len() - bytecount::count(part, 0)).sum();
    let values = || control_values(parts.iter().copied().flatten());
    (controls * CONTROL_SHARE >= filled && values() >= CONTROL_VALUES)
        || (controls >= CONTROL_VALUES as usize && controls * 2 > filled)
}

/// Whether `text` is what UTF-16 makes of binary data. Nearly any two bytes are a character there. But
/// small numbers are controls, large ones are for private use or faults, and the letters of Asian and
/// African scripts turn up between ideographs. Text that is out of step by a byte looks the same.
pub(crate) fn is_wide_noise(text: &str) -> bool {
    let is_odd = |pair: &(char, char)| match *pair {
        (_, '\u{E000}'..='\u{F8FF}' | '\u{FFFD}'..='\u{FFFF}')
        | ('\u{3400}'..='\u{D7FF}', '\u{0530}'..='\u{1CFF}') => true,
        (_, next) => u8::try_from(next).is_ok_and(is_control),
    };
    let odd: Vec<(char, char)> = text.chars().zip(text.chars().skip(1)).filter(is_odd).collect();
    let values: BTreeSet<char> = odd.iter().map(|(_, next)| *next).collect();
    odd.len() * CONTROL_SHARE >= text.chars().count() && values.len() >= CONTROL_VALUES as usize
}

/// Whether these parts are records of binary numbers, which may have more text than noise in them.
/// A small number of four bytes is a control beside two zeros, which neither padding nor UTF-16 makes.
pub(crate) fn has_binary_records(parts: &[&[u8]]) -> bool {
    // Beside zeros, a bell or a backspace is a number too.
    let is_small = |byte: u8| is_control(byte) || matches!(byte, 0x07 | 0x08);
    let numbers = parts.iter().flat_map(|part| part.windows(3)).filter_map(|triple| match triple {
        [0, 0, number] | [number, 0, 0] => Some(number).filter(|number| is_small(**number)),
        _ => None,
    });
    has_many_zeros(parts)
        && numbers.clone().collect::<BTreeSet<_>>().len() > SEPARATOR_VALUES as usize
        && numbers.count() >= RECORD_NUMBERS
}

/// Whether these parts hold round floating-point numbers such as 1.0 and 5.0, which may have no control
/// in them. As little-endian floats or doubles, they end in two zeros, a byte beyond ASCII and their exponent.
pub(crate) fn has_round_floats(parts: &[&[u8]]) -> bool {
    let mut floats = parts
        .iter()
        .flat_map(|part| part.windows(4))
        .filter(|bytes| matches!(bytes, [0, 0, 0x80..=0xFF, 0x3E..=0x40]));
    has_many_zeros(parts) && floats.nth(ROUND_FLOATS - 1).is_some()
}

/// Whether they have the zeros of binary records throughout, and not those of one that strayed into a log.
fn has_many_zeros(parts: &[&[u8]]) -> bool {
    let len: usize = parts.iter().map(|part| part.len()).sum();
    let zeros: usize = parts.iter().map(|part| bytecount::count(part, 0)).sum();
    zeros * ZERO_SHARE >= len
}

/// Whether these parts are text with a binary number for some of its values, as a program writes that
/// dumps its doubles among its words. Padding follows a word, but these zeros open one. Noise has few
/// words so short.
pub(crate) fn has_binary_values(parts: &[&[u8]]) -> bool {
    /// A double, and a byte that announces it.
    const LONGEST: usize = 9;
    let is_a_number = |word: &&[u8]| {
        word.len() <= LONGEST
            && word.first().copied().is_some_and(is_control_or_nul)
            && word.windows(2).any(|pair| pair == [0, 0])
            && word.iter().any(|byte| is_control(*byte) || !byte.is_ascii())
    };
    let parts = parts.iter().filter(|part| memchr::memchr(0, part).is_some());
    let words = parts.flat_map(|part| part.split(|byte| b" \n".contains(byte)));
    words.filter(is_a_number).nth(BINARY_VALUES - 1).is_some()
}

/// Whether the bytes that are not UTF-8 mostly stand beside a control, as they do in a string of binary
/// data and never in words. Controls that part the fields of a record do not make it so by themselves.
pub(crate) fn has_faults_among_controls(bytes: &[u8]) -> bool {
    const BESIDE: usize = 2;
    let (mut at, mut faults, mut among_controls) = (0, 0, 0);
    for chunk in bytes.utf8_chunks() {
        let start = at + chunk.valid().len();
        at = start + chunk.invalid().len();
        let around = &bytes[start.saturating_sub(BESIDE)..bytes.len().min(at + BESIDE)];
        faults += usize::from(at > start);
        among_controls += usize::from(at > start && around.iter().copied().any(is_control_or_nul));
    }
    2 * among_controls > faults && bytes.iter().copied().any(is_binary_control)
}

/// Whether it is a control that neither parts fields nor ends a file, and so has no use in text.
fn is_binary_control(byte: u8) -> bool {
    is_control(byte) && !is_a_separator(byte) && byte != CTRL_Z
}

/// Whether it is one of the controls that Hive, MARC and the like put between fields.
pub(crate) const fn is_a_separator(byte: u8) -> bool {
    matches!(byte, 0x01..=0x03 | 0x1C..=0x1F)
}

/// Whether some binary data seems to lie among these bytes.
pub(crate) fn has_noise(bytes: &[u8]) -> bool {
    control_values(bytes.iter()) >= NOISE_VALUES
}

fn count_controls(bytes: &[u8]) -> usize {
    // Sums that fit in a byte are vectorised far better.
    let few = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(is_control(byte))).sum::<u8>();
    bytes.chunks(128).map(|chunk| usize::from(few(chunk))).sum()
}

/// How many different controls there are.
fn control_values<'a>(bytes: impl Iterator<Item = &'a u8>) -> u32 {
    let controls = bytes.filter(|&&byte| is_control(byte));
    controls.fold(0_u32, |seen, byte| seen | 1 << byte).count_ones()
}

/// A control that neither text nor a terminal's log has much use for. NUL is not one: it pads text.
pub(crate) fn is_control(byte: u8) -> bool {
    matches!(byte, 0x01..=0x06 | 0x0E..=0x1A | 0x1C..=0x1F)
}

/// Whether `byte` is such a control, or NUL.
pub(crate) fn is_control_or_nul(byte: u8) -> bool {
    byte == 0 || is_control(byte)
}

/// Whether these bytes are UTF-8 without such controls or NUL.
pub(crate) fn is_plain_utf8(bytes: &[u8]) -> bool {
    !bytes.iter().copied().any(is_control_or_nul) && str::from_utf8(bytes).is_ok()
}
