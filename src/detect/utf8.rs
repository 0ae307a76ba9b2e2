//! Scores UTF-8 against the legacy encodings, where counting its faults does not settle it.
//!
//! The faults have two possible explanations: they are damage, or they are words in a legacy
//! encoding. UTF-8 is scored with the cheaper one. So a file that is partly UTF-8 is read as that,
//! and the rest of it is left for a finding.

use super::priors::{self, Prior};
use super::score::{self, Expectation, Score};
use super::snippets::{self, Snippet};
use super::utf8_counts::{Utf8Counts, announced_length, attempt_length};
use super::weights::{
    DAMAGED, EXCESS_FAULT, FAULTLESS, FORBIDDEN_SEQUENCE, FOREIGN_WORD, LEAST_SOUND_SHARE,
    LOWER_CASED, MIXED, NATURAL, NOISE, SHORT_SEQUENCE, STRAY_BYTE,
};
use crate::codec::Encoding;
use crate::corruption::words::is_separator;
use crate::plausibility::Costs;

/// The scores of UTF-8 and the legacy encodings, cheapest first. Where UTF-8 has no fault, only
/// those legacy encodings are kept that make natural text and cost less.
pub(super) fn rank(
    snippets: &[Snippet<'_>],
    counts: &Utf8Counts,
    expected: &Expectation,
) -> Vec<Score> {
    let as_utf8 = |costs: Costs| expected.score(Encoding::UTF_8, &costs);
    let declared = expected.encoding().filter(|&declared| {
        let is_listed = priors::legacy().any(|listed| listed == declared);
        declared.byte_table().is_some() && priors::contains_ascii(declared) && !is_listed
    });
    let mut legacy = score::rank(priors::legacy().chain(declared), snippets, expected);
    let utf8 = if counts.faults == 0 {
        let plain = as_utf8(Costs::of(&snippets::decode(snippets, Encoding::UTF_8)));
        let limit = plain.bits.min(score::most_bits(&NATURAL, snippets));
        legacy.retain(|score| score.bits < limit);
        Some(Score { bits: plain.bits - FAULTLESS, ..plain })
    } else {
        let is_mixed = counts.sound_bytes * LEAST_SOUND_SHARE >= counts.high_bytes;
        let mixed = is_mixed.then(|| as_mixed(snippets)).flatten();
        let explanations =
            as_damaged(snippets, counts.has_noise).into_iter().chain(mixed).map(as_utf8);
        explanations.min_by(|a, b| a.bits.total_cmp(&b.bits))
    };
    score::sorted(legacy.into_iter().chain(utf8))
}

/// The cost if the faults are damage or noise, unless there is no sign of either.
fn as_damaged(snippets: &[Snippet<'_>], has_noise: bool) -> Option<Costs> {
    let (mut sound, mut faults, mut has_form) = (0, Vec::new(), false);
    let text = snippets::decode_with(snippets, |mut bytes| {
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
fn as_mixed(snippets: &[Snippet<'_>]) -> Option<Costs> {
    let (foreign, sound): (Vec<_>, Vec<_>) = (snippets.iter())
        .flat_map(|&snippet| words(snippet.bytes).map(move |bytes| Snippet { bytes, ..snippet }))
        .partition(|word| is_foreign(word.bytes));
    if sound.iter().all(|word| word.bytes.is_ascii()) {
        return None;
    }
    let page = *score::rank(priors::legacy(), &foreign, &Expectation::default()).first()?;
    let read = |word: &[u8]| {
        if is_foreign(word) { page.encoding } else { Encoding::UTF_8 }.decode_lossy(word)
    };
    let text = snippets::decode_with(snippets, |bytes| words(bytes).map(read).collect());
    let bits = MIXED + Prior::of(page.encoding).with(page.language);
    Some(score::price(&text).plus(bits + FOREIGN_WORD * foreign.len() as f32))
}

fn words(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|&byte| is_separator(byte))
}

/// Whether a word has a fault, other than an end that is cut off after sound sequences.
fn is_foreign(word: &[u8]) -> bool {
    std::str::from_utf8(word)
        .is_err_and(|error| error.error_len().is_some() || word[..error.valid_up_to()].is_ascii())
}
