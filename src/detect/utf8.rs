//! Scores UTF-8 against the legacy encodings, where counting its faults does not settle it.
//!
//! The faults have two possible explanations: they are damage, or they are words in a legacy
//! encoding. UTF-8 is scored with the cheaper one. So a file that is partly UTF-8 is read as that,
//! and the rest of it is left for a finding.

use super::priors::{self, Prior};
use super::score::{self, Expectation, Score};
use super::snippets::{self, Snippet};
use super::utf8_counts::Utf8Counts;
use super::weights::{
    BROKEN_OFF, CLEARLY_LEGACY, DAMAGED, EXCESS_FAULT, FAULTLESS, FOREIGN_WORD, LEAST_SOUND_SHARE,
    LEAST_SOUND_WORDS, MIXED, NATURAL, NOISE,
};
use crate::codec::Encoding;
use crate::corruption::utf8::cut::{Cut, Leads};
use crate::corruption::utf8::{self, Damage, Damaged, accident, misread};
use crate::corruption::words::{is_separator, line_around};
use crate::plausibility::{Costs, doubt};

/// The scores of UTF-8 and the legacy encodings, cheapest first.
pub(super) fn rank(
    snippets: &[Snippet<'_>],
    counts: &Utf8Counts,
    expected: &Expectation,
) -> Vec<Score> {
    let as_utf8 = |costs: Costs| expected.score(Encoding::UTF_8, &costs);
    let declared = expected.encoding().filter(|&declared| {
        let is_listed = priors::legacy().any(|listed| listed == declared);
        declared.byte_table().is_some() && declared.extends_ascii() && !is_listed
    });
    let mut legacy = score::rank(priors::legacy().chain(declared), snippets, expected);
    for score in &mut legacy {
        see_through_mojibake(score, snippets, expected);
    }
    let utf8 = if counts.faults == 0 {
        let plain = as_utf8(score::price(&snippets::decode(snippets, Encoding::UTF_8)));
        Some(as_faultless(plain, &mut legacy, snippets, counts))
    } else {
        let is_mixed = counts.sound_bytes * LEAST_SOUND_SHARE >= counts.high_bytes;
        let mixed = is_mixed.then(|| as_mixed(snippets)).flatten();
        let explanations = as_damaged(snippets, counts).into_iter().chain(mixed).map(as_utf8);
        explanations.min_by(|a, b| a.bits.total_cmp(&b.bits))
    };
    let mut scores = score::sorted(legacy.into_iter().chain(utf8));
    if let Some(declared) = expected.encoding() {
        score::believe(declared, &mut scores, snippets);
    }
    scores
}

/// The score of UTF-8 that has no fault, from the `plain` score of its text. Of the `legacy` scores,
/// only its rivals are kept: those that make natural text and cost less.
///
/// Valid text is converted only when that is sure. In doubt UTF-8 stays first, by a hair.
fn as_faultless(
    plain: Score,
    legacy: &mut Vec<Score>,
    snippets: &[Snippet<'_>],
    counts: &Utf8Counts,
) -> Score {
    let level_with = |rival: &Score| Score { bits: rival.bits.next_down(), ..plain };
    if counts.has_only_accidents() {
        legacy.retain(|score| score.encoding == Encoding::WINDOWS_1252);
        return legacy.first().map_or(plain, level_with);
    }
    let limit = plain.bits.min(score::most_bits(&NATURAL, snippets));
    legacy.retain(|score| score.bits < limit);
    let own = Score { bits: plain.bits - FAULTLESS, ..plain };
    let leader = legacy.iter().min_by(|a, b| a.bits.total_cmp(&b.bits));
    let leads_narrowly = |leader: &&Score| {
        leader.bits <= own.bits
            && doubt::is_close_rival(doubt::chances(&[own.bits, leader.bits])[0])
    };
    leader.filter(leads_narrowly).map_or(own, level_with)
}

/// The bytes of each snippet without its words of UTF-8, if the `scores` show a single-byte page
/// that has some pasted in.
pub(super) fn without_pasted(snippets: &[Snippet<'_>], scores: &[Score]) -> Option<Vec<Vec<u8>>> {
    let is_pasted = |word: &&[u8]| {
        !word.is_ascii() && str::from_utf8(word).is_ok_and(|text| !accident::explains(text))
    };
    let best = scores.first().filter(|best| best.encoding.byte_table().is_some())?;
    let is_close = |score: &Score| {
        score.encoding == Encoding::UTF_8 && score.bits < best.bits + CLEARLY_LEGACY
    };
    if scores.iter().any(is_close)
        || !snippets.iter().any(|snippet| words(snippet.bytes).any(|word| is_pasted(&word)))
    {
        return None;
    }
    let kept = snippets.iter().map(|snippet| {
        words(snippet.bytes).filter(|word| !is_pasted(word)).flatten().copied().collect()
    });
    Some(kept.collect::<Vec<Vec<u8>>>()).filter(|kept| !kept.iter().all(|bytes| bytes.is_ascii()))
}

/// Lowers the score of a page whose text is misread UTF-8 to that of the text that it hides.
fn see_through_mojibake(score: &mut Score, snippets: &[Snippet<'_>], expected: &Expectation) {
    let page = score.encoding;
    if misread::may_hide_one(page)
        && let Some(costs) = misread::costs_undone(&snippets::decode(snippets, page), page)
    {
        let undone = expected.score(page, &costs);
        *score = if undone.bits < score.bits { undone } else { *score };
    }
}

/// The cost if the faults are damage or noise, unless there is no sign of either.
fn as_damaged(snippets: &[Snippet<'_>], counts: &Utf8Counts) -> Option<Costs> {
    let (mut all, mut has_shape, mut folds) = (Vec::new(), false, 0);
    let chunks = snippets.iter().flat_map(|snippet| snippet.bytes.utf8_chunks());
    let (leads, mut cut) = (Leads::of(chunks.map(|chunk| chunk.valid())), Cut::Possible);
    let text = snippets::decode_with(snippets, |bytes| {
        let (text, damage) = utf8::mended(bytes);
        // Any byte can be a stray one. C3 alone is what is left of most accented letters.
        has_shape |=
            damage.iter().any(|found| matches!(bytes[found.bytes.clone()], [0xC3] | [_, _, ..]));
        let is_fold = |found: &&Damaged| matches!(&found.damage, Damage::Split { gap, .. } if bytes[gap.clone()].contains(&b'\n'));
        folds += damage.iter().filter(is_fold).count();
        if let [only] = &damage[..] {
            cut = leads.cut_in(&bytes[line_around(bytes, only.bytes.start, &(0..bytes.len()))]);
        }
        all.extend(damage);
        text
    });
    // Only UTF-8 has whole characters on both sides of a line end, so those count against nothing.
    if !all.is_empty() && all.len() == folds {
        return Some(Costs::of(&text));
    }
    let sound = text.chars().filter(|next| !next.is_ascii()).count();
    let bits = if counts.has_noise {
        all.iter().map(|found| NOISE * found.bytes.len() as f32).sum()
    } else if counts.breaks_off && counts.faults == 1 {
        Damage::Cut.bits() - BROKEN_OFF
    } else if sound > 0 || has_shape {
        let lost = all.iter().filter(|found| matches!(found.damage, Damage::Cut | Damage::Stray));
        let excess = lost.count().saturating_sub(sound + 1) as f32;
        let by_place = if all.len() == 1 { cut.bits() } else { 0.0 };
        EXCESS_FAULT * excess + by_place + all.iter().map(|found| found.damage.bits()).sum::<f32>()
    } else {
        return None;
    };
    Some(Costs::of(&text).plus(DAMAGED + bits))
}

/// The cost if each word with a fault is in the legacy encoding that suits those words best.
fn as_mixed(snippets: &[Snippet<'_>]) -> Option<Costs> {
    let (foreign, sound): (Vec<_>, Vec<_>) = (snippets.iter())
        .flat_map(|&snippet| words(snippet.bytes).map(move |bytes| Snippet { bytes, ..snippet }))
        .partition(|word| is_foreign(word.bytes));
    // Only whole words count. Parts of most Chinese and Japanese words are sound by chance.
    let high_bytes = |words: &[Snippet<'_>]| {
        words.iter().flat_map(|word| word.bytes).filter(|byte| !byte.is_ascii()).count()
    };
    if high_bytes(&sound) == 0 || high_bytes(&sound) * LEAST_SOUND_WORDS < high_bytes(&foreign) {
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

/// Whether a word is sound only by accident, or has a fault other than an end that is cut off after
/// sound sequences.
fn is_foreign(word: &[u8]) -> bool {
    match str::from_utf8(word) {
        Ok(text) => accident::explains(text),
        Err(error) => error.error_len().is_some() || word[..error.valid_up_to()].is_ascii(),
    }
}
