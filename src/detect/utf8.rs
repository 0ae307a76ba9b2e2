//! The case for UTF-8 and its relatives.
//!
//! Legacy text seldom forms UTF-8 sequences by chance, so a count of sound and broken ones settles
//! most files. For the others UTF-8 enters the contest with the better of two accounts of its
//! faults: that they are damage, or that they are words in a legacy encoding.

use super::contest::{self, Expectation, Reading};
use super::excerpt::{self, Excerpt, Snippet};
use super::priors::{self, Prior};
use super::sample::{Stretch, is_separator};
use crate::codec::Encoding;
use crate::plausibility::Costs;

/// With this many sound sequences, and this many to each fault, it is no accident. Chinese and
/// Thai pages, the luckiest, make about one for every two faults.
const PLENTY: usize = 16;
const SOUND_PER_FAULT: usize = 4;
/// A word of up to this many ideographs can be wholly sound by accident, as 联通 is in GBK.
const LONGEST_ACCIDENT: usize = 5;
/// What a legacy reading must make up to displace UTF-8 that has no fault.
const FAULTLESS: f32 = 22.0;
/// That a file is damaged at all, and then each fault: a sequence that is whole but not allowed,
/// one that stops short, and a byte that belongs to none.
const DAMAGED: f32 = 8.0;
const FORBIDDEN_SEQUENCE: f32 = 12.0;
const SHORT_SEQUENCE: f32 = 16.0;
const STRAY_BYTE: f32 = 22.0;
/// A lead byte that was lower-cased as if it were a Latin-1 letter.
const LOWER_CASED: f32 = 6.0;
/// That a file mixes encodings at all, and then each foreign word.
const MIXED: f32 = 6.0;
const FOREIGN_WORD: f32 = 2.0;
/// Unless one high byte in this many is in sound UTF-8, the file is legacy with a little UTF-8
/// pasted in, and not the reverse.
const LEAST_SOUND_SHARE: usize = 5;

/// How a sample fares as UTF-8.
#[derive(Default)]
pub(super) struct Census {
    pub(super) high_bytes: usize,
    /// Well-formed sequences of two bytes or more, and their bytes.
    pub(super) sound: usize,
    sound_bytes: usize,
    /// Those of them that have four bytes, and those that are Latin-1 characters.
    astral: usize,
    latin_1: usize,
    pub(super) faults: usize,
    /// The offset and the first byte of the first fault.
    pub(super) first_fault: Option<(u64, u8)>,
    /// The faults that CESU-8 or Java would not count as such.
    pub(super) surrogate_pairs: usize,
    pub(super) long_nuls: usize,
    has_nul: bool,
}

impl Census {
    pub(super) fn of<'a>(stretches: impl Iterator<Item = Stretch<'a>>) -> Self {
        let mut census = Self::default();
        stretches.for_each(|stretch| census.add(stretch));
        census
    }

    fn add(&mut self, stretch: Stretch<'_>) {
        self.has_nul |= stretch.bytes.contains(&0);
        let mut rest = stretch.bytes;
        while let Err(error) = simdutf8::compat::from_utf8(rest) {
            self.add_sound(&rest[..error.valid_up_to()]);
            rest = &rest[error.valid_up_to()..];
            if stretch.is_cut && (error.error_len().is_none() || is_cut_pair(rest)) {
                return;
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

    /// The form of UTF-8 that these counts establish, with no need for a contest.
    pub(super) fn settles(&self) -> Option<Encoding> {
        if self.faults == 0 {
            let all_pairs = self.sound_bytes == 2 * self.sound && self.latin_1 < self.sound;
            let may_be_chance = all_pairs && (2..=LONGEST_ACCIDENT).contains(&self.sound);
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
        self.sound >= PLENTY.max(SOUND_PER_FAULT * self.faults)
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
fn attempt_length(bytes: &[u8]) -> usize {
    let later = bytes[1..].iter().take(announced_length(bytes[0]) - 1);
    1 + later.take_while(|&byte| byte & 0xC0 == 0x80).count()
}

fn announced_length(lead: u8) -> usize {
    if (0xC0..0xFE).contains(&lead) { lead.leading_ones() as usize } else { 1 }
}

/// UTF-8 and the legacy encodings, cheapest first.
pub(super) fn rank(excerpt: &Excerpt<'_>, census: &Census, expected: &Expectation) -> Vec<Reading> {
    let as_utf8 = |costs: Costs| expected.judge(Encoding::UTF_8, &costs);
    let declared = expected.encoding().filter(|&declared| {
        let is_listed = priors::legacy().any(|listed| listed == declared);
        declared.byte_table().is_some() && priors::contains_ascii(declared) && !is_listed
    });
    let legacy = contest::rank(priors::legacy().chain(declared), excerpt, expected);
    let accounts = if census.faults == 0 {
        vec![Costs::of(&excerpt.text(Encoding::UTF_8)).plus(-FAULTLESS)]
    } else {
        let is_mixed = census.sound_bytes * LEAST_SOUND_SHARE >= census.high_bytes;
        let mixed = is_mixed.then(|| as_mixed(excerpt)).flatten();
        as_damaged(excerpt, census).into_iter().chain(mixed).collect()
    };
    let utf8 = accounts.into_iter().map(as_utf8).min_by(|a, b| a.bits.total_cmp(&b.bits));
    contest::sorted(legacy.into_iter().chain(utf8))
}

/// The cost if the faults are damage, unless nothing at all has the form of UTF-8.
fn as_damaged(excerpt: &Excerpt<'_>, census: &Census) -> Option<Costs> {
    let (mut bits, mut has_form) = (DAMAGED, census.sound > 0);
    let text = excerpt::text(&excerpt.snippets, |mut bytes| {
        let mut text = String::new();
        while let Some(chunk) = bytes.utf8_chunks().next() {
            text += chunk.valid();
            bytes = &bytes[chunk.valid().len()..];
            if !bytes.is_empty() {
                let (fault, rest) = bytes.split_at(attempt_length(bytes));
                let (meant, cost) = mend(fault);
                text.extend(meant);
                bits += cost;
                has_form |= fault.len() > 1;
                bytes = rest;
            }
        }
        text
    });
    has_form.then(|| Costs::of(&text).plus(bits))
}

/// The character that a fault probably was, if that can be told, and the cost of the damage.
fn mend(fault: &[u8]) -> (Option<char>, f32) {
    match *fault {
        [lead @ (0xE3..=0xE5 | 0xEE..=0xF1), last] => {
            let value = u32::from(lead & 0x1F) << 6 | u32::from(last & 0x3F);
            (char::from_u32(value), LOWER_CASED)
        }
        [0x80..=0xC1 | 0xF5..=0xFF] => (None, STRAY_BYTE),
        _ if fault.len() == announced_length(fault[0]) => (None, FORBIDDEN_SEQUENCE),
        _ => (None, SHORT_SEQUENCE),
    }
}

/// The cost if each word with a fault is in the legacy encoding that suits those words best.
fn as_mixed(excerpt: &Excerpt<'_>) -> Option<Costs> {
    let foreign = excerpt.snippets.iter().flat_map(|snippet| {
        let broken = words(snippet.bytes).filter(|word| is_foreign(word));
        broken.map(|bytes| Snippet { bytes, is_cut: snippet.is_cut })
    });
    let foreign = Excerpt { snippets: foreign.collect() };
    let page = *contest::rank(priors::legacy(), &foreign, &Expectation::default()).first()?;
    let read = |word| if is_foreign(word) { page.encoding } else { Encoding::UTF_8 };
    let mut text = String::new();
    for snippet in &excerpt.snippets {
        let pieces = words(snippet.bytes).map(|word| read(word).decode_lossy(word));
        text.extend(pieces.chain(["\n".to_owned()]));
    }
    let bits = MIXED + Prior::of(page.encoding).with(page.language);
    let text = text.replace("\u{FFFD}\n", "\n");
    Some(Costs::of(text.trim_end()).plus(bits + FOREIGN_WORD * foreign.snippets.len() as f32))
}

fn words(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|&byte| is_separator(byte))
}

/// Whether a word has a fault, other than an end that is cut off after sound sequences.
fn is_foreign(word: &[u8]) -> bool {
    std::str::from_utf8(word)
        .is_err_and(|error| error.error_len().is_some() || word[..error.valid_up_to()].is_ascii())
}
