//! The contest on the first bytes, which finds the encodings that do not contain ASCII.
//!
//! Counting zero bytes would find UTF-16 only in Latin text. Here UTF-16, UTF-32 and EBCDIC are
//! priced against the other encodings' readings of the same bytes, which works in any script.

use std::ops::Range;

use memchr::{memchr, memrchr};

use super::contest::{self, Expectation, Reading};
use super::excerpt::Excerpt;
use super::priors;
use super::sample::Stretch;
use super::utf8::{self, Census};
use crate::codec::{Encoding, Family};
use crate::plausibility::{self, Costs};

/// Text costs less than this for each character, with some slack for a short one. Ideographs made
/// by pairing unrelated bytes cost 20 or more.
const DEAREST_TEXT: f32 = 15.0;
const SLACK: f32 = 24.0;
/// That UTF-16 has had its line ends translated a byte at a time.
const SHIFTED: f32 = 10.0;
/// The share of faults, as one in so many characters, past which a signature is in doubt.
const FAULT_SHARE: usize = 8;

/// The readings of the opening, cheapest first. Empty if it is plainly in none of these encodings.
pub(super) fn rank(opening: &[u8], is_all: bool) -> Vec<Reading> {
    let census = Census::of([Stretch { offset: 0, bytes: opening, is_cut: !is_all }].into_iter());
    let is_plain = census.faults == 0 && !opening.iter().copied().any(is_odd_control);
    if is_plain || opens_with_narrow_lines(opening) {
        return Vec::new();
    }
    let (excerpt, expectation) = (Excerpt::whole(opening, !is_all), Expectation::default());
    let ebcdic = contest::rank(priors::ebcdic(), &excerpt, &expectation);
    let mut readings: Vec<_> =
        priors::wide().map(|form| read_wide(form, opening, is_all)).collect();
    readings.extend(ebcdic);
    // A zero byte speaks for a wide form whatever the script. Without one it must make sense.
    let has_zero = opening.contains(&0);
    readings.retain(|reading| {
        (has_zero && reading.encoding.unit_width() > 1) || makes_sense(reading, opening)
    });
    if readings.is_empty() {
        return readings;
    }
    if census.faults == 0 {
        readings
            .push(expectation.judge(Encoding::UTF_8, &Costs::of(&excerpt.text(Encoding::UTF_8))));
    } else {
        readings.extend(utf8::rank(&excerpt, &census, &expectation));
    }
    contest::sorted(readings)
}

/// Whether a reading of the opening is cheap enough to be text in some language.
pub(super) fn makes_sense(reading: &Reading, opening: &[u8]) -> bool {
    let characters = (opening.len() / reading.encoding.unit_width()) as f32;
    // An EBCDIC character is one byte, which holds half as much.
    let share = if reading.encoding.family() == Family::Ebcdic { 0.6 } else { 1.0 };
    reading.bits <= SLACK + DEAREST_TEXT * share * characters
}

/// Whether few of the characters that `encoding` makes of `head` are faults.
pub(super) fn is_mostly_sound(encoding: Encoding, head: &[u8]) -> bool {
    let text = encoding.decode_lossy(head);
    let text = text.strip_suffix(char::REPLACEMENT_CHARACTER).unwrap_or(&text);
    text.matches(char::REPLACEMENT_CHARACTER).count() * FAULT_SHARE <= text.chars().count()
}

fn is_odd_control(byte: u8) -> bool {
    byte.is_ascii_control() && !matches!(byte, b'\t' | b'\n' | b'\r')
}

fn read_wide(form: Encoding, opening: &[u8], is_all: bool) -> Reading {
    let read = |bytes: &[u8], extra: f32| {
        let costs = contest::price(&Excerpt::whole(bytes, !is_all).text(form));
        Expectation::default().judge(form, &costs.plus(extra))
    };
    let plain = read(opening, 0.0);
    let shifted = realigned(form, opening).map(|bytes| read(&bytes, SHIFTED));
    shifted.filter(|shifted| shifted.bits < plain.bits).unwrap_or(plain)
}

/// UTF-16 with the byte before each out-of-step line feed taken out, if it has any. That undoes
/// both an added 0D and what is left of a removed one.
pub(super) fn realigned(form: Encoding, bytes: &[u8]) -> Option<Vec<u8>> {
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
        if is_out_of_step {
            mended.pop();
        }
        mended.push(byte);
    }
    (mended.len() < bytes.len()).then_some(mended)
}

/// Whether the lines before the first zero byte are better text as bytes than as UTF-16. Then the
/// file began as that, and any UTF-16 was appended to it.
fn opens_with_narrow_lines(opening: &[u8]) -> bool {
    let Some(wide) = appended_utf16(opening) else { return false };
    let lines = &opening[..wide.start];
    if lines.len() < 3 || lines.iter().copied().any(is_odd_control) {
        return false;
    }
    let least = |forms: [Encoding; 2], bytes: &[u8]| {
        forms
            .map(|form| plausibility::cost(&form.decode_lossy(bytes)))
            .into_iter()
            .fold(f32::MAX, f32::min)
    };
    // The last byte is a line feed or half of one, and is left out when it has no other half.
    least([Encoding::UTF_8, Encoding::WINDOWS_1252], lines)
        < least([Encoding::UTF_16LE, Encoding::UTF_16BE], &lines[..lines.len() & !1])
}

/// The lines from the first zero byte to the last, if a UTF-16 line end or BOM is among them.
pub(super) fn appended_utf16(bytes: &[u8]) -> Option<Range<usize>> {
    let (first, last) = (memchr(0, bytes)?, memrchr(0, bytes)?);
    // In little-endian, a line feed just before the first zero belongs to the UTF-16.
    let is_little = bytes[..last].ends_with(b"\n");
    let before = &bytes[..first.saturating_sub(usize::from(is_little))];
    let start = memrchr(b'\n', before).map_or(0, |at| at + 1);
    let end = last + 1 + usize::from(bytes.get(last + 1) == Some(&b'\n'));
    let lines = &bytes[start..end];
    // Padding and C strings have zeros beside line feeds too, but not one to each character.
    let lone_zeros =
        lines.windows(3).filter(|three| matches!(three, [1..=255, 0, 1..=255])).count();
    let is_wide = lone_zeros * 4 >= lines.len()
        || matches!(lines, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..])
        || (lines.ends_with(b"\n\0") && !lines.ends_with(b"\0\0"))
        || (lines.ends_with(b"\0\n") && !lines.ends_with(b"\0\0\n"));
    is_wide.then_some(start..end)
}
