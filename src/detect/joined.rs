//! Notices two files that were joined, each in a legacy encoding of its own.
//!
//! One encoding wins for the whole, and may win clearly. So the first and the last lines beyond ASCII are
//! judged by themselves too.

use super::priors;
use super::sample::Sample;
use super::score::{self, Expectation};
use super::snippets::{self, Snippet};
use super::weights::{NATURAL, OWN_ENCODING, STRAINED};
use crate::codec::Encoding;

/// How many lines are taken from each end, and how many bytes of each.
const LINES: usize = 4;
const LINE_LEN: usize = 64;

/// A clause for the user, if one end of the `sample` reads far better in another encoding than `winner`.
pub(super) fn odd_end(sample: &Sample, winner: Encoding) -> Option<String> {
    let lines = sample.stretches().flat_map(|part| part.bytes.split(|byte| *byte == b'\n'));
    let lines: Vec<&[u8]> = lines.filter(|line| str::from_utf8(line).is_err()).collect();
    let last = lines.len().checked_sub(LINES).filter(|last| *last >= LINES)?;
    let ends = [("first", &lines[..LINES]), ("last", &lines[last..])];
    ends.into_iter().find_map(|(which, lines)| {
        let other = better_than(winner, &lines.iter().copied().map(opening).collect::<Vec<_>>())?;
        Some(format!(
            "its {which} lines read far better as {}, so files in two encodings may have been joined",
            other.name()
        ))
    })
}

/// The start of a line, from the word in which it goes beyond ASCII.
fn opening(line: &[u8]) -> Snippet<'_> {
    let ascii = &line[..encoding_rs::Encoding::ascii_valid_up_to(line)];
    let start = ascii.iter().rposition(|byte| !byte.is_ascii_alphabetic()).map_or(0, |at| at + 1);
    let end = line.len().min(start + LINE_LEN);
    Snippet { bytes: &line[start..end], is_cut: end < line.len() }
}

fn better_than(winner: Encoding, lines: &[Snippet<'_>]) -> Option<Encoding> {
    let expectation = Expectation::default();
    let text = snippets::decode(lines, winner);
    let own = score::rank([winner].into_iter(), lines, &expectation).first()?.bits;
    if own <= score::most_bits(&NATURAL, lines) {
        return None;
    }
    let best = *score::rank(priors::legacy(), lines, &expectation).first()?;
    let is_far_better = best.bits + OWN_ENCODING < own
        && best.bits <= score::most_bits(&STRAINED, lines)
        && snippets::decode(lines, best.encoding) != text;
    is_far_better.then_some(best.encoding)
}
