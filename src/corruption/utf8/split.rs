//! A character with something between its bytes.
//!
//! Mail, calendars and fixed-width records break lines at a count of bytes:
//!
//! ```text
//! 63 61 66 C3 0D 0A 20 A9      "caf", the first byte of é, a fold, and the second
//! ```
//!
//! Routines that know Latin-1 also take the bytes 85 and A0 for a line end and a space, and write
//! a plain one in their place. Legacy text can have either shape by chance, as `É »` does in
//! Windows-1252, so the text nearby must agree.

use std::ops::Range;

use super::fault::{Damage, Damaged, faults, is_continuation, spelt};
use crate::codec::{Encoding, Fault};
use crate::corruption::weights::SPLIT_BY_LINE_END;
use crate::corruption::words::line_around;
use crate::plausibility::cost;

/// The most bytes that may stand within a character.
const LONGEST_GAP: usize = 256;
/// How many bytes on each side are searched for other faults, and how many are priced.
const NEARBY: usize = 64;
const PRICED: usize = 12;

/// The continuation bytes that are white space in Latin-1.
pub(crate) const NEXT_LINE: u8 = 0x85;
pub(crate) const NO_BREAK_SPACE: u8 = 0xA0;

/// Padding, a line end, or what formats write around a line end: the quotes of a .po file, the
/// backslash of a shell, the `>` of a quoted mail, the `#` of a comment.
const fn is_gap(byte: u8) -> bool {
    matches!(byte, b' ' | 0 | b'\r' | b'\n' | b'\t' | b'"' | b'\\' | b'>' | b'#')
}

/// How many bytes of a gap these open with.
fn gap_len<'a>(bytes: impl Iterator<Item = &'a u8>) -> usize {
    bytes.take(LONGEST_GAP).take_while(|byte| is_gap(**byte)).count()
}

/// Whether `bytes` could open with the rest of a gap and then the rest of a character.
pub(crate) fn may_resume(bytes: &[u8]) -> bool {
    bytes.get(gap_len(bytes.iter())).copied().is_some_and(is_continuation)
}

/// The end of the split character whose gap holds the place `at`, or starts or ends there.
pub(crate) fn end_around(bytes: &[u8], at: usize) -> Option<usize> {
    if !may_resume(&bytes[at..]) {
        return None;
    }
    let gap = at - gap_len(bytes[..at].iter().rev());
    let lead = (gap.saturating_sub(3)..gap).rfind(|&lead| !is_continuation(bytes[lead]))?;
    starting(bytes, lead..gap).map(|found| found.bytes.end)
}

/// The split character whose first bytes are `head`, if there is one.
pub(super) fn starting(bytes: &[u8], head: Range<usize>) -> Option<Damaged> {
    let gap = head.end..head.end + gap_len(bytes[head.end..].iter());
    let tail_len =
        bytes[gap.end..].iter().take(4).take_while(|byte| is_continuation(**byte)).count();
    if gap.is_empty() || tail_len == 0 || bytes[head.start] < 0xC2 {
        return None;
    }
    let (whole, between) = (head.start..gap.end + tail_len, &bytes[gap.clone()]);
    let with =
        |middle: &[u8]| spelt(&[&bytes[head.clone()], middle, &bytes[gap.end..whole.end]].concat());
    let has_line_end = between.iter().any(|byte| matches!(byte, b'\r' | b'\n'));
    let is_padding = between.iter().all(|byte| matches!(byte, b' ' | 0));
    let split = with(&[]).filter(|_| has_line_end || is_padding);
    let blanked = match between {
        b" " => [with(&[NO_BREAK_SPACE]), with(&[NEXT_LINE])],
        b"\n" | b"\r\n" => [with(&[NEXT_LINE]), None],
        _ => [None; 2],
    };
    split.or(blanked[0])?;
    let (before, after) = sound_sides(bytes, &whole)?;
    let price = |middle: &str| cost(&format!("{before}{middle}{after}"));
    let damage = if let Some(character) = split {
        // Legacy text that happens to fit three or four bytes would have other faults nearby.
        let is_long = character.len_utf8() > 2;
        let as_legacy = || {
            let pair = [bytes[head.start], b' ', bytes[gap.end]];
            price(&Encoding::WINDOWS_1252.decode_lossy(&pair))
                + if has_line_end { SPLIT_BY_LINE_END } else { 0.0 }
        };
        (is_long || price(&character.to_string()) < as_legacy())
            .then_some(Damage::Split { character, gap })?
    } else {
        // French has `é »`, which would be E9 A0 BB. Real ones stand among others of their length.
        let neighbours = [before.chars().next_back(), after.chars().next()];
        neighbours.into_iter().flatten().find(|next| next.len_utf8() > 2)?;
        let priced = blanked.into_iter().flatten().map(|meant| (meant, price(&meant.to_string())));
        Damage::Blanked(priced.min_by(|a, b| a.1.total_cmp(&b.1))?.0)
    };
    Some(Damaged { bytes: whole, damage })
}

/// The byte that a two-byte letter may have lost to white space, where only its `lead` is left.
pub(crate) fn lost_last_byte(lead: u8, after: &[u8]) -> Option<u8> {
    let goes_on = |line: &[u8]| {
        let first = line[..line.len().min(4)].utf8_chunks().next();
        first.is_some_and(|chunk| chunk.valid().starts_with(char::is_lowercase))
    };
    let lost = match after {
        // Many words end in à, and trimming takes its A0 away.
        _ if lead == 0xC3 && after.first().is_none_or(u8::is_ascii_whitespace) => NO_BREAK_SPACE,
        [b' ', rest @ ..] if goes_on(rest) => NO_BREAK_SPACE,
        [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] if goes_on(rest) => NEXT_LINE,
        _ => return None,
    };
    spelt(&[lead, lost]).filter(|meant| meant.is_alphabetic()).map(|_| lost)
}

/// A little of the text before and after `whole`, unless its lines have faults nearby that could
/// not be parts of other split characters.
fn sound_sides<'a>(bytes: &'a [u8], whole: &Range<usize>) -> Option<(&'a str, &'a str)> {
    let nearby = whole.start.saturating_sub(NEARBY)..bytes.len().min(whole.end + NEARBY);
    let before = &bytes[line_around(bytes, whole.start, &nearby).start..whole.start];
    let after = &bytes[whole.end..line_around(bytes, whole.end, &nearby).end];
    let is_sound = |side: &[u8]| {
        faults(side).all(|(place, unit)| match unit.fault() {
            Some(Fault::Truncated) => side.get(place.end).is_none_or(|next| is_gap(*next)),
            Some(Fault::StrayContinuation) => {
                let mut earlier = side[..place.start].iter().rev().take(3);
                earlier
                    .find(|byte| !is_continuation(**byte))
                    .map_or(place.start < 3, |last| is_gap(*last))
            }
            _ => false,
        })
    };
    if !is_sound(before) || !is_sound(after) {
        return None;
    }
    let last = before[before.len().saturating_sub(PRICED)..].utf8_chunks().last();
    let first = after[..after.len().min(PRICED)].utf8_chunks().next();
    Some((last.map_or("", |chunk| chunk.valid()), first.map_or("", |chunk| chunk.valid())))
}
