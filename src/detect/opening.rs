//! The contest on the first bytes, which finds the encodings that do not contain ASCII.
//!
//! Counting zero bytes would find UTF-16 only in Latin text. Here UTF-16, UTF-32 and EBCDIC are
//! priced against the other encodings' readings of the same bytes, which works in any script.

use memchr::memchr_iter;

use super::census::Census;
use super::contest::{self, Expectation, Reading};
use super::excerpt::Excerpt;
use super::priors;
use super::sample::Stretch;
use super::utf8;
use super::wide::{self, DEAREST_TEXT};
use crate::codec::{Encoding, Family};
use crate::plausibility::{self, Costs};

/// What a short text may cost over [`DEAREST_TEXT`], for its priors and its capital.
const SLACK: f32 = 24.0;
/// The same limit for EBCDIC, which has no ideographs.
const DEAREST_EBCDIC: f32 = 9.0;
/// That UTF-16 has had its line ends translated a byte at a time.
const SHIFTED: f32 = 10.0;
/// How many lines are tried as bytes, the lead in bits that they need, and their least mean length.
const FIRST_LINES: usize = 3;
const CLEARLY: f32 = 6.0;
const SHORTEST_LINE: usize = 4;
/// What is left of the BOM when UTF-16 is read as Latin-1 and saved as UTF-8.
const MISREAD_BOMS: [&str; 2] = ["ÿþ", "þÿ"];
/// The share of faults, as one in so many characters, past which a signature is in doubt.
const FAULT_SHARE: usize = 8;

/// The readings of the opening, cheapest first. Empty if it is plainly in none of these encodings.
pub(super) fn rank(opening: &[u8], is_all: bool) -> Vec<Reading> {
    let census = Census::of([Stretch { offset: 0, bytes: opening, is_cut: !is_all }].into_iter());
    let is_plain = census.faults == 0 && !opening.iter().copied().any(is_odd_control);
    if is_plain || opens_narrow(opening) {
        return Vec::new();
    }
    let (excerpt, expectation) = (Excerpt::whole(opening, !is_all), Expectation::default());
    let ebcdic = contest::rank(priors::ebcdic(), &excerpt, &expectation);
    let mut readings: Vec<_> =
        priors::wide().map(|form| read_wide(form, opening, is_all)).collect();
    readings.extend(ebcdic);
    // A zero byte speaks for UTF-16 whatever the script. Without one the text must make sense.
    let has_zero = opening.contains(&0);
    readings.retain(|&reading| {
        let encoding = reading.encoding;
        match encoding.unit_width() {
            4 => is_mostly_sound(encoding, opening),
            2 if has_zero => true,
            _ => makes_sense(reading, opening),
        }
    });
    if readings.is_empty() {
        return readings;
    }
    // To a narrow encoding a run of zeros is one piece of padding, however long.
    let mut narrow = opening.to_vec();
    narrow.dedup_by(|a, b| (*a, *b) == (0, 0));
    let excerpt = Excerpt::whole(&narrow, !is_all);
    if census.faults == 0 {
        readings
            .push(expectation.judge(Encoding::UTF_8, &Costs::of(&excerpt.text(Encoding::UTF_8))));
    } else {
        readings.extend(utf8::rank(&excerpt, &census, &expectation));
    }
    contest::sorted(readings)
}

/// Whether a reading of the opening is cheap enough to be text in some language.
pub(super) fn makes_sense(reading: Reading, opening: &[u8]) -> bool {
    let characters = (opening.len() / reading.encoding.unit_width()) as f32;
    let is_ebcdic = reading.encoding.family() == Family::Ebcdic;
    reading.bits <= SLACK + characters * if is_ebcdic { DEAREST_EBCDIC } else { DEAREST_TEXT }
}

/// Whether few of the characters that `encoding` makes of `head` are faults.
pub(super) fn is_mostly_sound(encoding: Encoding, head: &[u8]) -> bool {
    let text = encoding.decode_lossy(head);
    // The last character may be cut off, which is no reason for doubt.
    let sound_end = text.strip_suffix(char::REPLACEMENT_CHARACTER).unwrap_or(&text);
    let faults = sound_end.matches(char::REPLACEMENT_CHARACTER).count();
    faults * FAULT_SHARE <= text.chars().count() && (text.is_empty() || !sound_end.is_empty())
}

/// Whether it is UTF-16 that was read a byte at a time and saved as UTF-8. That is full of zeros and
/// controls, but is neither UTF-16 nor binary.
pub(super) fn is_reread(opening: &[u8]) -> bool {
    has_misread_bom(opening) && is_mostly_sound(Encoding::UTF_8, opening)
}

fn has_misread_bom(opening: &[u8]) -> bool {
    MISREAD_BOMS.iter().any(|bom| opening.starts_with(bom.as_bytes()))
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
    let shifted = wide::realigned(form, opening).map(|bytes| read(&bytes, SHIFTED));
    shifted.filter(|shifted| shifted.bits < plain.bits).unwrap_or(plain)
}

/// Whether it begins with something that is clearly better text as bytes than as UTF-16. Then any
/// UTF-16 after that was appended.
fn opens_narrow(opening: &[u8]) -> bool {
    let plain = opening.split(|&byte| is_odd_control(byte)).next().unwrap_or_default();
    let ascii = encoding_rs::Encoding::ascii_valid_up_to(plain);
    let has_late_bom = ascii > 0 && matches!(plain[ascii..], [0xFF, 0xFE, ..]);
    if has_late_bom || has_misread_bom(opening) {
        return true;
    }
    // Gurmukhi in UTF-16 and UTF-32 has 0A in every character, and those end no lines.
    let has_lines = bytecount::count(opening, b'\n') * SHORTEST_LINE <= opening.len();
    let lines = memchr_iter(b'\n', plain).take(FIRST_LINES).map(|at| at + 1);
    let lines = lines.filter(|&end| has_lines && !opening[end..].starts_with(b"\0\0"));
    // With no line end, the last byte before the zero is the first of some Latin UTF-16.
    let is_unended = plain.len() > SHORTEST_LINE
        && plain.iter().all(|byte| matches!(byte, b' '..=b'~'))
        && matches!(opening[plain.len()..], [0, 1..=0x7F, 0, ..]);
    lines.chain(is_unended.then(|| plain.len() - 1)).map(|end| &plain[..end]).any(|start| {
        let narrow = |encoding: Encoding| plausibility::cost(&encoding.decode_lossy(start));
        narrow(Encoding::UTF_8).min(narrow(Encoding::WINDOWS_1252)) + CLEARLY < wide::cost(start)
    })
}
