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
/// How many lines are tried as bytes, and the lead in bits that they need. Shorter lines than this
/// are no lines: Gurmukhi in UTF-16 has 0A for every second byte.
const FIRST_LINES: usize = 3;
const CLEARLY: f32 = 6.0;
const SHORTEST_LINE: usize = 4;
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

/// Whether the first lines are clearly better text as bytes than as UTF-16. Then the file began as
/// those, and any UTF-16 was appended.
fn opens_with_narrow_lines(opening: &[u8]) -> bool {
    let plain = opening.split(|&byte| is_odd_control(byte)).next().unwrap_or_default();
    memchr_iter(b'\n', plain).take(FIRST_LINES).enumerate().any(|(earlier, end)| {
        let lines = &plain[..=end];
        let narrow = |encoding: Encoding| plausibility::cost(&encoding.decode_lossy(lines));
        let narrow = || narrow(Encoding::UTF_8).min(narrow(Encoding::WINDOWS_1252));
        lines.len() >= SHORTEST_LINE * (earlier + 1) && narrow() + CLEARLY < wide::cost(lines)
    })
}
