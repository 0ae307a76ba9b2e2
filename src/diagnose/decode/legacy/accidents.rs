//! Legacy text that is sound UTF-8 by accident, as the Ukrainian `Ні` of Windows-1251 is `ͳ`.
//!
//! It has no fault to be found by, so it is looked for only beside legacy text that has.

use std::ops::Range;

use super::suspects::{PRICED, faulty_words};
use crate::codec::Encoding;
use crate::corruption::weights::BEYOND_CHANCE;
use crate::corruption::words::line_around;
use crate::plausibility::{Language, cost};

/// How much of a line is searched for faulty words to price a sound one beside.
const SEARCHED: usize = 1 << 10;

/// Whether a sound `word` reads better in `page`, beside the faulty words of a `legacy` line.
pub(super) fn is_one(word: &str, legacy: &[u8], page: Encoding) -> bool {
    if !is_short(word) {
        return false;
    }
    let beside = page.decode_lossy(&faulty_words(&legacy[..legacy.len().min(SEARCHED)]));
    let word = &word[..word.floor_char_boundary(PRICED)];
    cost(&format!("{beside} {}", page.decode_lossy(word.as_bytes())))
        < cost(&format!("{beside} {word}"))
}

/// The lines just above and below a `legacy` one that are such accidents. Sound lines often lie beside legacy
/// ones, so all that they have beyond ASCII must be letters that no language uses.
pub(super) fn beside(
    bytes: &[u8],
    legacy: &Range<usize>,
    parts: &[Range<usize>],
    page: Encoding,
) -> impl Iterator<Item = Range<usize>> {
    let part = &parts[parts.partition_point(|part| part.end <= legacy.start)];
    let above = bytes[part.start..legacy.start].iter().rposition(|byte| !b"\r\n".contains(byte));
    let below = bytes[legacy.end..part.end].iter().position(|byte| !b"\r\n".contains(byte));
    let places = [above.map(|at| part.start + at), below.map(|at| legacy.end + at)];
    let is_nobodys = |next: char| {
        next.is_ascii() || next.is_alphabetic() && next.to_lowercase().all(Language::none_has)
    };
    places.into_iter().flatten().map(|at| line_around(bytes, at, part)).filter(move |line| {
        str::from_utf8(&bytes[line.clone()]).is_ok_and(|text| {
            !text.is_ascii()
                && is_short(text)
                && text.chars().all(is_nobodys)
                && is_one(text.trim(), &bytes[legacy.clone()], page)
        })
    })
}

/// Whether it has so few bytes beyond ASCII that they may be sound by chance.
fn is_short(text: &str) -> bool {
    text.bytes().filter(|byte| !byte.is_ascii()).count() < BEYOND_CHANCE
}
