//! Scores the first bytes, to find the encodings that do not contain ASCII.
//!
//! Counting zero bytes would find UTF-16 only in Latin text. Here UTF-16, UTF-32 and EBCDIC are
//! priced against what the other encodings make of the same bytes, which works in any script.

use super::priors;
use super::sample::Stretch;
use super::score::{self, Expectation, Score};
use super::snippets::{self, Snippet};
use super::utf8;
use super::utf8_counts::Utf8Counts;
use super::weights::{DEAREST_EBCDIC, OVER_THE_OTHER_ORDER, SHIFTED, SHORT_TEXT_SLACK};
use crate::codec::{Encoding, Family};
use crate::corruption::utf16::{appended, misread, shifted};
use crate::corruption::weights::DEAREST_TEXT;
use crate::plausibility::Costs;

/// The share of faults, as one in so many characters, past which a signature is in doubt.
const FAULT_SHARE: usize = 8;

fn counts(opening: &[u8], is_all: bool) -> Utf8Counts {
    Utf8Counts::of([Stretch { offset: 0, bytes: opening, is_cut: !is_all }].into_iter())
}

/// The scores of the opening as UTF-16, UTF-32 and EBCDIC, cheapest first. Empty if it is plainly
/// none of them. `is_all` says that the input ends with the opening.
pub(super) fn rank_without_ascii(opening: &[u8], is_all: bool) -> Vec<Score> {
    let is_plain =
        counts(opening, is_all).faults == 0 && !opening.iter().copied().any(is_odd_control);
    if is_plain || misread::bom(opening).is_some() || appended::opens_with_single_bytes(opening) {
        return Vec::new();
    }
    let expectation = Expectation::default();
    let ebcdic =
        score::rank(priors::ebcdic(), &[Snippet { bytes: opening, is_cut: !is_all }], &expectation);
    let mut scores: Vec<_> = priors::wide().map(|form| score_wide(form, opening, is_all)).collect();
    scores.extend(ebcdic);
    // A zero byte speaks for UTF-16 whatever the script. Without one the text must make sense.
    let has_zero = opening.contains(&0);
    scores.retain(|&score| {
        let encoding = score.encoding;
        match encoding.unit_width() {
            4 => is_mostly_sound(encoding, opening),
            2 if has_zero => true,
            _ => makes_sense(score, opening),
        }
    });
    score::sorted(scores)
}

/// Those `scores`, unless there are none, ranked with the encodings that contain ASCII.
pub(super) fn rank_all(mut scores: Vec<Score>, opening: &[u8], is_all: bool) -> Vec<Score> {
    if scores.is_empty() {
        return scores;
    }
    let (counts, expectation) = (counts(opening, is_all), Expectation::default());
    // To a narrow encoding a run of zeros is one piece of padding, however long.
    let mut narrow = opening.to_vec();
    narrow.dedup_by(|a, b| (*a, *b) == (0, 0));
    let narrow = [Snippet { bytes: &narrow, is_cut: !is_all }];
    if counts.faults == 0 {
        scores.push(
            expectation
                .score(Encoding::UTF_8, &Costs::of(&snippets::decode(&narrow, Encoding::UTF_8))),
        );
    } else {
        scores.extend(utf8::rank(&narrow, &counts, &expectation));
    }
    score::sorted(scores)
}

/// Whether the opening is cheap enough to be text in some language.
pub(super) fn makes_sense(score: Score, opening: &[u8]) -> bool {
    let characters = (opening.len() / score.encoding.unit_width()) as f32;
    let is_ebcdic = score.encoding.family() == Family::Ebcdic;
    score.bits
        <= SHORT_TEXT_SLACK + characters * if is_ebcdic { DEAREST_EBCDIC } else { DEAREST_TEXT }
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
pub(super) fn is_misread_utf16(opening: &[u8]) -> bool {
    misread::bom(opening).is_some() && is_mostly_sound(Encoding::UTF_8, opening)
}

/// The opening as it was before its line ends were edited bytewise, if it is UTF-16 and they were.
pub(super) fn realigned(form: Encoding, opening: &[u8]) -> Option<Vec<u8>> {
    (form.unit_width() == 2).then(|| shifted::realigned(opening, form))?
}

fn is_odd_control(byte: u8) -> bool {
    byte.is_ascii_control() && !matches!(byte, b'\t' | b'\n' | b'\r')
}

fn score_wide(form: Encoding, opening: &[u8], is_all: bool) -> Score {
    let read = |form: Encoding, bytes: &[u8], extra: f32| {
        let costs = score::price(&snippets::decode(&[Snippet { bytes, is_cut: !is_all }], form));
        Expectation::default().score(form, &costs.plus(extra))
    };
    let plain = read(form, opening, 0.0);
    let shifted = realigned(form, opening).map(|bytes| read(form, &bytes, SHIFTED));
    let beats_the_other_order = |shifted: &Score| {
        let other =
            if form == Encoding::UTF_16LE { Encoding::UTF_16BE } else { Encoding::UTF_16LE };
        shifted.bits + OVER_THE_OTHER_ORDER < read(other, opening, 0.0).bits
    };
    shifted
        .filter(|shifted| shifted.bits < plain.bits && beats_the_other_order(shifted))
        .unwrap_or(plain)
}
