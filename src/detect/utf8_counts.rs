//! Counts the sound and the broken UTF-8 in a sample.
//!
//! Legacy text seldom forms UTF-8 sequences by chance, so the counts settle most files.

use super::sample::Stretch;
use super::weights::{LONGEST_ACCIDENT, PLENTY_OF_UTF8, SOUND_PER_FAULT};
use crate::codec::{Encoding, Fault};
use crate::corruption::binary;
use crate::corruption::utf8::{accident, faults};

/// How a sample fares as UTF-8.
#[derive(Default)]
pub(super) struct Utf8Counts {
    pub(super) high_bytes: usize,
    /// Well-formed sequences of two bytes or more, and their bytes.
    pub(super) sound: usize,
    pub(super) sound_bytes: usize,
    /// Further sequences that are likelier two Western characters.
    pub(super) accidents: usize,
    /// How many sound ones have four bytes, and how many are Latin-1 characters.
    astral: usize,
    latin_1: usize,
    pub(super) faults: usize,
    /// The offset and the first byte of the first fault.
    pub(super) first_fault: Option<(u64, u8)>,
    /// Whether the input has whole lines, and then breaks off in what is surely half a character.
    pub(super) breaks_off: bool,
    /// The faults that CESU-8 or Java would not count as such.
    pub(super) surrogate_pairs: usize,
    pub(super) long_nuls: usize,
    has_nul: bool,
    /// Whether controls suggest that the faults are binary data.
    pub(super) has_noise: bool,
}

impl Utf8Counts {
    pub(super) fn of<'a>(stretches: impl Iterator<Item = Stretch<'a>>) -> Self {
        let mut counts = Self::default();
        stretches.for_each(|stretch| counts.add(stretch));
        counts
    }

    fn add(&mut self, stretch: Stretch<'_>) {
        let bytes = stretch.bytes;
        self.has_nul |= memchr::memchr(0, bytes).is_some();
        if simdutf8::basic::from_utf8(bytes).is_ok() {
            return self.add_sound(bytes);
        }
        self.has_noise |= binary::has_noise(bytes);
        let mut done = 0;
        for (place, unit) in faults(bytes) {
            self.add_sound(&bytes[done..place.start]);
            let is_short = place.end == bytes.len() && unit.fault() == Some(Fault::Truncated);
            if stretch.is_cut && (is_short || is_cut_pair(&bytes[place.start..])) {
                return;
            }
            // Any other lead byte alone is as often the last letter of a word in a Western page.
            self.breaks_off |= is_short
                && matches!(unit.bytes(), [0xC2..=0xC5] | [_, _, ..])
                && bytes.contains(&b'\n');
            self.surrogate_pairs += usize::from(unit.fault() == Some(Fault::EncodedSurrogates));
            self.long_nuls += usize::from(unit.bytes() == [0xC0, 0x80]);
            self.first_fault
                .get_or_insert((stretch.offset + place.start as u64, bytes[place.start]));
            self.faults += 1;
            self.high_bytes += place.len();
            done = place.end;
        }
        self.add_sound(&bytes[done..]);
    }

    fn add_sound(&mut self, bytes: &[u8]) {
        if bytes.is_ascii() {
            return;
        }
        let count = |wanted: fn(u8) -> bool| bytes.iter().filter(|&&byte| wanted(byte)).count();
        let (high, accidents) = (count(|byte| byte >= 0x80), accident::count(bytes));
        self.high_bytes += high;
        self.accidents += accidents;
        self.sound_bytes += high - 2 * accidents;
        self.sound += count(|byte| byte >= 0xC0) - accidents;
        self.astral += count(|byte| byte >= 0xF0);
        self.latin_1 += count(|byte| byte & 0xFE == 0xC2);
    }

    /// The form of UTF-8 that these counts establish, with no need to score any encoding.
    pub(super) fn settles(&self) -> Option<Encoding> {
        if self.faults == 0 {
            let all_pairs = self.sound_bytes == 2 * self.sound && self.latin_1 < self.sound;
            let may_be_chance = all_pairs && self.sound <= LONGEST_ACCIDENT;
            (!may_be_chance && !self.has_only_accidents()).then_some(Encoding::UTF_8)
        } else if self.astral == 0 && self.faults == self.surrogate_pairs {
            Some(Encoding::CESU_8)
        } else if self.astral == 0 && !self.has_nul && self.is_javas() {
            Some(Encoding::MODIFIED_UTF_8)
        } else {
            self.is_ample().then_some(Encoding::UTF_8)
        }
    }

    /// Whether it has sequences, and each is as well read as Western text.
    pub(super) const fn has_only_accidents(&self) -> bool {
        self.accidents > 0 && self.sound == 0
    }

    /// Whether there is too much sound UTF-8 for chance.
    pub(super) fn is_ample(&self) -> bool {
        self.sound >= PLENTY_OF_UTF8.max(SOUND_PER_FAULT * self.faults)
    }

    /// Whether it has more sound sequences than a single-byte page makes by accident.
    pub(super) const fn has_several(&self) -> bool {
        self.sound > LONGEST_ACCIDENT
    }

    fn is_javas(&self) -> bool {
        self.faults == self.surrogate_pairs + self.long_nuls
    }
}

/// Whether these last bytes of a window could be the start of a CESU-8 pair.
fn is_cut_pair(rest: &[u8]) -> bool {
    rest.len() < 6 && matches!(rest, [0xED, 0xA0..=0xAF, ..])
}
