//! The case for UTF-8, where counting does not settle it.
//!
//! UTF-8 enters the contest with the better of two accounts of its faults: that they are damage, or
//! that they are words in a legacy encoding. So a file that is partly UTF-8 is read as that, and
//! the rest of it is left for a finding.

use super::census::{Census, announced_length, attempt_length};
use super::contest::{self, Allowance, Expectation, Reading};
use super::excerpt::{self, Excerpt, Snippet};
use super::priors::{self, Prior};
use super::sample::is_separator;
use crate::codec::Encoding;
use crate::plausibility::Costs;

/// To rival UTF-8 that has no fault, a legacy reading must be natural text, and not just the less
/// garbled of the two. To displace it, it must also be ahead by this much.
const NATURAL: Allowance = Allowance { each_high_byte: 6.0, once: 6.0 };
const FAULTLESS: f32 = 18.0;
/// That a file is damaged at all, and then each fault: a sequence that is whole but not allowed,
/// one that stops short, and a byte that belongs to none.
const DAMAGED: f32 = 8.0;
const FORBIDDEN_SEQUENCE: f32 = 12.0;
const SHORT_SEQUENCE: f32 = 16.0;
const STRAY_BYTE: f32 = 22.0;
/// Each fault beyond the number of sound sequences: damage is seldom most of a text.
const EXCESS_FAULT: f32 = 8.0;
/// A byte of binary data that has got into a text.
const NOISE: f32 = 8.0;
/// A lead byte that was lower-cased as if it were a Latin-1 letter.
const LOWER_CASED: f32 = 6.0;
/// That a file mixes encodings at all, and then each foreign word.
const MIXED: f32 = 6.0;
const FOREIGN_WORD: f32 = 2.0;
/// Unless one high byte in this many is in sound UTF-8, the file is legacy with a little UTF-8
/// pasted in, and not the reverse.
const LEAST_SOUND_SHARE: usize = 5;

/// The readings of UTF-8 and the legacy encodings that deserve a hearing, cheapest first.
pub(super) fn rank(excerpt: &Excerpt<'_>, census: &Census, expected: &Expectation) -> Vec<Reading> {
    let as_utf8 = |costs: Costs| expected.judge(Encoding::UTF_8, &costs);
    let declared = expected.encoding().filter(|&declared| {
        let is_listed = priors::legacy().any(|listed| listed == declared);
        declared.byte_table().is_some() && priors::contains_ascii(declared) && !is_listed
    });
    let mut legacy = contest::rank(priors::legacy().chain(declared), excerpt, expected);
    let utf8 = if census.faults == 0 {
        let plain = as_utf8(Costs::of(&excerpt.text(Encoding::UTF_8)));
        let limit = plain.bits.min(NATURAL.limit(excerpt));
        legacy.retain(|reading| reading.bits < limit);
        Some(Reading { bits: plain.bits - FAULTLESS, ..plain })
    } else {
        let is_mixed = census.sound_bytes * LEAST_SOUND_SHARE >= census.high_bytes;
        let mixed = is_mixed.then(|| as_mixed(excerpt)).flatten();
        let accounts = as_damaged(excerpt, census.has_noise).into_iter().chain(mixed).map(as_utf8);
        accounts.min_by(|a, b| a.bits.total_cmp(&b.bits))
    };
    contest::sorted(legacy.into_iter().chain(utf8))
}

/// The cost if the faults are damage or noise, unless there is no sign of either.
fn as_damaged(excerpt: &Excerpt<'_>, has_noise: bool) -> Option<Costs> {
    let (mut sound, mut faults, mut has_form) = (0, Vec::new(), false);
    let text = excerpt::text(&excerpt.snippets, |mut bytes| {
        let mut text = String::new();
        while let Some(chunk) = bytes.utf8_chunks().next() {
            text += chunk.valid();
            sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
            bytes = &bytes[chunk.valid().len()..];
            if !bytes.is_empty() {
                let (fault, rest) = bytes.split_at(attempt_length(bytes));
                let (meant, cost) = mend(fault);
                text.extend(meant);
                faults.push((fault.len(), cost));
                // C3 alone is what is left of most accented letters.
                has_form |= matches!(fault, [0xC3] | [_, _, ..]);
                bytes = rest;
            }
        }
        text
    });
    let bits = if has_noise {
        faults.iter().map(|&(length, _)| NOISE * length as f32).sum()
    } else if sound > 0 || has_form {
        let broken = faults.iter().filter(|&&(_, cost)| cost >= SHORT_SEQUENCE).count();
        let excess = broken.saturating_sub(sound + 1) as f32;
        EXCESS_FAULT * excess + faults.iter().map(|&(_, cost)| cost).sum::<f32>()
    } else {
        return None;
    };
    Some(Costs::of(&text).plus(DAMAGED + bits))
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
    let (foreign, sound): (Vec<_>, Vec<_>) = (excerpt.snippets.iter())
        .flat_map(|&snippet| words(snippet.bytes).map(move |bytes| Snippet { bytes, ..snippet }))
        .partition(|word| is_foreign(word.bytes));
    if sound.iter().all(|word| word.bytes.is_ascii()) {
        return None;
    }
    let foreign = Excerpt { snippets: foreign };
    let page = *contest::rank(priors::legacy(), &foreign, &Expectation::default()).first()?;
    let read = |word: &[u8]| {
        if is_foreign(word) { page.encoding } else { Encoding::UTF_8 }.decode_lossy(word)
    };
    let text = excerpt::text(&excerpt.snippets, |bytes| words(bytes).map(read).collect());
    let bits = MIXED + Prior::of(page.encoding).with(page.language);
    Some(contest::price(&text).plus(bits + FOREIGN_WORD * foreign.snippets.len() as f32))
}

fn words(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|&byte| is_separator(byte))
}

/// Whether a word has a fault, other than an end that is cut off after sound sequences.
fn is_foreign(word: &[u8]) -> bool {
    std::str::from_utf8(word)
        .is_err_and(|error| error.error_len().is_some() || word[..error.valid_up_to()].is_ascii())
}
