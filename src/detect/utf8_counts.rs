//! Counts the sound and the broken UTF-8 in a sample.
//!
//! Legacy text seldom forms UTF-8 sequences by chance, so the counts settle most files.

use super::sample::Stretch;
use super::weights::{LONGEST_ACCIDENT, PLENTY_OF_UTF8, SOUND_PER_FAULT};
use crate::codec::Encoding;
use crate::corruption::binary;

/// How a sample fares as UTF-8.
#[derive(Default)]
pub(super) struct Utf8Counts {
    pub(super) high_bytes: usize,
    /// Well-formed sequences of two bytes or more, and their bytes.
    pub(super) sound: usize,
    pub(super) sound_bytes: usize,
    /// How many of those have four bytes, and how many are Latin-1 characters.
    astral: usize,
    latin_1: usize,
    pub(super) faults: usize,
    /// The offset and the first byte of the first fault.
    pub(super) first_fault: Option<(u64, u8)>,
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
        self.has_nul |= stretch.bytes.contains(&0);
        let mut rest = stretch.bytes;
        // SIMD is quickest over sound text, and slowest to start again after each of many faults.
        let is_sound = simdutf8::basic::from_utf8(rest).is_ok();
        while !is_sound && let Err(error) = std::str::from_utf8(rest) {
            self.add_sound(&rest[..error.valid_up_to()]);
            rest = &rest[error.valid_up_to()..];
            if stretch.is_cut && (error.error_len().is_none() || is_cut_pair(rest)) {
                rest = &[];
                break;
            }
            let length = match rest {
                [0xED, 0xA0..=0xAF, 0x80..=0xBF, 0xED, 0xB0..=0xBF, 0x80..=0xBF, ..] => {
                    self.surrogate_pairs += 1;
                    6
                }
                [0xC0, 0x80, ..] => {
                    self.long_nuls += 1;
                    2
                }
                _ => attempt_length(rest),
            };
            let offset = stretch.offset + (stretch.bytes.len() - rest.len()) as u64;
            self.first_fault.get_or_insert((offset, rest[0]));
            self.faults += 1;
            self.high_bytes += length;
            rest = &rest[length..];
        }
        self.add_sound(rest);
        self.has_noise |= rest.len() < stretch.bytes.len() && binary::has_noise(stretch.bytes);
    }

    fn add_sound(&mut self, bytes: &[u8]) {
        if bytes.is_ascii() {
            return;
        }
        let count = |wanted: fn(u8) -> bool| bytes.iter().filter(|&&byte| wanted(byte)).count();
        let high = count(|byte| byte >= 0x80);
        self.high_bytes += high;
        self.sound_bytes += high;
        self.sound += count(|byte| byte >= 0xC0);
        self.astral += count(|byte| byte >= 0xF0);
        self.latin_1 += count(|byte| byte & 0xFE == 0xC2);
    }

    /// The form of UTF-8 that these counts establish, with no need to score any encoding.
    pub(super) fn settles(&self) -> Option<Encoding> {
        if self.faults == 0 {
            let all_pairs = self.sound_bytes == 2 * self.sound && self.latin_1 < self.sound;
            let may_be_chance = all_pairs && self.sound <= LONGEST_ACCIDENT;
            (!may_be_chance).then_some(Encoding::UTF_8)
        } else if self.astral == 0 && self.faults == self.surrogate_pairs {
            Some(Encoding::CESU_8)
        } else if self.astral == 0 && !self.has_nul && self.is_javas() {
            Some(Encoding::MODIFIED_UTF_8)
        } else {
            self.is_ample().then_some(Encoding::UTF_8)
        }
    }

    /// Whether there is too much sound UTF-8 for chance.
    pub(super) fn is_ample(&self) -> bool {
        self.sound >= PLENTY_OF_UTF8.max(SOUND_PER_FAULT * self.faults)
    }

    fn is_javas(&self) -> bool {
        self.faults == self.surrogate_pairs + self.long_nuls
    }
}

/// Whether these last bytes of a window could be the start of a CESU-8 pair.
fn is_cut_pair(rest: &[u8]) -> bool {
    rest.len() < 6 && matches!(rest, [0xED, 0xA0..=0xAF, ..])
}

/// The length of the sequence that `bytes[0]` starts, as far as it gets.
pub(super) fn attempt_length(bytes: &[u8]) -> usize {
    let later = bytes[1..].iter().take(announced_length(bytes[0]) - 1);
    1 + later.take_while(|&byte| byte & 0xC0 == 0x80).count()
}

pub(super) fn announced_length(lead: u8) -> usize {
    if (0xC0..0xFE).contains(&lead) { lead.leading_ones() as usize } else { 1 }
}
