//! UTF-16 that has gained or lost single bytes.
//!
//! One byte too many or too few turns everything after it into ideographs. But the two bytes of a
//! line feed hardly occur by chance, even across two characters, so they mark the lines whatever
//! the alignment. A line with an odd number of bytes is where a shift happened.
//!
//! Here a tool has turned each 0A of UTF-16LE into 0D 0A:
//!
//! ```text
//! 68 00 69 00 0D 0A 00 6F 00 6B 00 0D 0A 00
//! h     i     ?? LF    o     k     ?? LF       as it was meant
//! h     i     U+0A0D U+6F00 U+6B00 U+0D00 LF   as a decoder reads it
//! ```
//!
//! The first 0A 00 ends a line of seven bytes, which is odd. Each 0A in it has a 0D before it, and
//! without those the line is even. So bytes 4 to 6 are a line feed, and decoding starts afresh at
//! byte 7. Where no such 0D explains an odd line, [`odd_byte`] picks the byte to leave out.

use std::ops::Range;

use memchr::{memchr, memchr_iter};

use crate::codec::{Decoder, Encoding, Endian};
use crate::corruption::binary::{is_control_or_nul, is_plain_utf8};
use crate::corruption::weights::{EVEN_SHIFT, NARROW_LINE};
use crate::plausibility::cost;

/// A line of single bytes must be this long to be told from ideographs.
const SHORTEST_NARROW: usize = 3;
/// How many bytes of such a line are priced.
const PRICED: usize = 64;

/// Some bytes that put UTF-16 out of step, or are not in its encoding.
#[derive(Clone)]
pub(crate) struct Shift {
    pub(crate) bytes: Range<usize>,
    pub(crate) cause: Cause,
    /// The bytes that it accounts for: its line, or the part of that since the last shift.
    pub(crate) reach: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cause {
    /// This character had a 0D put before its 0A.
    Translated(char),
    /// A byte of a line end that was edited bytewise. A lone 0A stands for a line feed.
    LeftOver(Option<char>),
    /// Half of some other character.
    Halved,
    /// Lines that were added in UTF-8, or in the other byte order.
    Inserted(Encoding),
    /// A line that was added in some legacy encoding.
    InsertedLegacy,
}

fn order(encoding: Encoding) -> Endian {
    if encoding.label().ends_with("le") { Endian::Little } else { Endian::Big }
}

/// Just after the first line end in `bytes`, which may start anywhere, for cutting blocks.
pub(crate) fn line_end(bytes: &[u8], encoding: Encoding) -> Option<usize> {
    // The first two bytes are passed over because what stands before them is not known.
    let wide = line_ends(bytes, order(encoding)).find(|end| *end > 4);
    let is_ascii = |at: &usize| {
        *at > PRICED
            && bytes[at - PRICED..*at].is_ascii()
            && is_plain_utf8(&bytes[at - PRICED..*at])
    };
    wide.or_else(|| memchr_iter(b'\n', bytes).find(is_ascii).map(|at| at + 1))
}

/// Just after each line feed, at any alignment.
fn line_ends(bytes: &[u8], order: Endian) -> impl Iterator<Item = usize> {
    memchr_iter(b'\n', bytes).filter_map(move |at| {
        // In Gurmukhi and Gujarati 0A is the high byte of every letter, and no line feed is meant.
        let (before, after) = (&bytes[..at], &bytes[at + 1..]);
        match order {
            Endian::Little => {
                let is_letter =
                    matches!(before, [.., b'\n', 1..=0x0C | 0x0E..=0xFF]) && at % 2 == 1;
                (after.first() == Some(&0) && !is_letter).then_some(at + 2)
            }
            Endian::Big => {
                let is_letter = matches!(after, [1..=0xFF, b'\n', ..]) && at % 2 == 0;
                (matches!(before, [.., 0] | [.., 0, b'\r']) && !is_letter).then_some(at + 1)
            }
        }
    })
}

/// Whether some line of these bytes shows that LF was turned into CR LF.
pub(crate) fn is_translated(bytes: &[u8], encoding: Encoding) -> bool {
    let mut start = 0;
    line_ends(bytes, order(encoding)).any(|end| {
        let line = &bytes[std::mem::replace(&mut start, end)..end];
        let is_suspect =
            line.len() % 2 == 1 || line.ends_with(&translated_line_end(order(encoding)));
        let Some(places) = is_suspect.then(|| inserted_returns(line)).flatten() else {
            return false;
        };
        // An even line may also be sound, and end in a letter of Malayalam, whose high byte is 0D.
        let reads_better = || {
            let kept = (0..line.len()).filter(|at| places.binary_search(at).is_err());
            let mended: Vec<u8> = kept.map(|at| line[at]).collect();
            cost(&encoding.decode_lossy(&mended)) + EVEN_SHIFT < cost(&encoding.decode_lossy(line))
        };
        line.len() % 2 == 1 || reads_better()
    })
}

/// Where each 0D was put in, if every 0A of the line has one and the line is whole without them.
fn inserted_returns(line: &[u8]) -> Option<Vec<usize>> {
    let before = |at: usize| at.checked_sub(1).filter(|before| line[*before] == b'\r');
    let places: Vec<usize> = memchr_iter(b'\n', line).map(before).collect::<Option<_>>()?;
    (!places.is_empty() && places.len() % 2 == line.len() % 2).then_some(places)
}

/// A line feed after LF was turned into CR LF byte by byte.
pub(super) const fn translated_line_end(order: Endian) -> [u8; 3] {
    match order {
        Endian::Little => *b"\r\n\0",
        Endian::Big => *b"\0\r\n",
    }
}

/// The shifts from `start` on, in order.
///
/// If the bytes `end_the_file`, an odd last byte is only cut off. A line that gained two 0D bytes
/// is even again, and counts only if the file `is_translated` elsewhere.
pub(crate) fn find(
    bytes: &[u8],
    mut start: usize,
    encoding: Encoding,
    end_the_file: bool,
    is_translated: impl Fn() -> bool,
) -> Vec<Shift> {
    let (order, mut shifts) = (order(encoding), Vec::new());
    let mut ends = line_ends(bytes, order).peekable();
    let mut was_narrow = false;
    while start < bytes.len() {
        let narrow = narrow_line(&bytes[start..], encoding, was_narrow);
        let narrow = narrow.map(|len| (len, Cause::Inserted(Encoding::UTF_8))).or_else(|| {
            let len = legacy_line(&bytes[start..], encoding).filter(|_| !is_translated())?;
            Some((len, Cause::InsertedLegacy))
        });
        was_narrow = narrow.is_some();
        let swapped =
            || swapped(&bytes[start..], order).map(|(len, it)| (len, Cause::Inserted(it)));
        if let Some((len, cause)) = narrow.or_else(swapped) {
            let line = start..start + len;
            shifts.push(Shift { bytes: line.clone(), cause, reach: line });
            start += len;
            continue;
        }
        while ends.next_if(|end| *end <= start + 1).is_some() {}
        let end = ends.next();
        let line = start..end.unwrap_or(bytes.len());
        start = line.end;
        let is_odd = line.len() % 2 == 1;
        let is_suspect = is_odd || bytes[line.clone()].ends_with(&translated_line_end(order));
        match is_suspect.then(|| inserted_returns(&bytes[line.clone()])).flatten() {
            Some(places) if is_odd || is_translated() => {
                add_translated(bytes, encoding, &line, &places, &mut shifts);
            }
            _ if is_odd => {
                shifts.extend(odd_byte(bytes, line, order, end.is_none() && end_the_file));
            }
            _ => {}
        }
    }
    shifts
}

/// The bytes as they were before their line ends were edited bytewise, if they seem to have been.
pub(crate) fn realigned(bytes: &[u8], encoding: Encoding) -> Option<Vec<u8>> {
    let (mut mended, mut done) = (Vec::new(), 0);
    for shift in find(bytes, 0, encoding, true, || is_translated(bytes, encoding)) {
        let meant = match shift.cause {
            Cause::Translated(meant) => Some(meant),
            Cause::LeftOver(meant) => meant,
            Cause::Halved | Cause::Inserted(_) | Cause::InsertedLegacy => continue,
        };
        mended.extend(&bytes[done..shift.bytes.start]);
        mended.extend(
            meant.and_then(|meant| encoding.encode_value(meant.into())).unwrap_or_default(),
        );
        done = shift.bytes.end;
    }
    (done > 0).then(|| [&mended, &bytes[done..]].concat())
}

/// Adds a shift for each character of the line that has a 0D put before it or within it.
fn add_translated(
    bytes: &[u8],
    encoding: Encoding,
    line: &Range<usize>,
    places: &[usize],
    shifts: &mut Vec<Shift>,
) {
    let kept = |at: &usize| places.binary_search(&(at - line.start)).is_err();
    let (origins, mended): (Vec<_>, Vec<_>) =
        line.clone().filter(kept).map(|at| (at, bytes[at])).unzip();
    let (mut start, mut reached) = (line.start, line.start);
    // Offsets count from 1 here, so that no unit is taken for a BOM.
    for unit in Decoder::at(encoding, 1).units(&mended) {
        let end = origins[unit.end() as usize - 2] + 1;
        if end - start > unit.bytes().len() {
            let cause =
                Cause::Translated(unit.chars().next().unwrap_or(char::REPLACEMENT_CHARACTER));
            shifts.push(Shift { bytes: start..end, cause, reach: reached..end });
            reached = end;
        }
        start = end;
    }
}

/// The length of the line of ASCII or UTF-8 that opens `bytes`, if one does.
fn narrow_line(bytes: &[u8], host: Encoding, follows_one: bool) -> Option<usize> {
    if bytes.iter().take(SHORTEST_NARROW).any(|byte| *byte == 0) && !follows_one {
        return None;
    }
    let len = memchr(b'\n', bytes).map_or(bytes.len(), |at| at + 1);
    let is_wide_end = order(host) == Endian::Little && bytes.get(len) == Some(&0);
    if is_wide_end || (len < SHORTEST_NARROW && !follows_one) || !is_plain_utf8(&bytes[..len]) {
        return None;
    }
    // In the scripts of India every other byte is a tab or a line feed, so only a word will do.
    let has_word =
        bytes[..len].windows(SHORTEST_NARROW).any(|run| run.iter().all(|byte| *byte > b' '));
    let priced = &bytes[..len.min(PRICED) & !1];
    let is_better =
        || cost(&String::from_utf8_lossy(priced)) + NARROW_LINE < cost(&host.decode_lossy(priced));
    (follows_one || (has_word && is_better())).then_some(len)
}

/// The length of the line in a legacy encoding that opens `bytes`, if one does. Sound UTF-16 hardly ever has
/// 0D 0A side by side. Without those, the line must read better as Western text.
fn legacy_line(bytes: &[u8], host: Encoding) -> Option<usize> {
    let plain = bytes.iter().position(|byte| is_control_or_nul(*byte) || *byte == b'\n');
    let line = &bytes[..plain.map_or(bytes.len(), |last| last + 1)];
    let is_whole = plain.is_none() || line.ends_with(b"\n") && bytes.get(line.len()) != Some(&0);
    if !is_whole || line.len() <= SHORTEST_NARROW || is_plain_utf8(line) {
        return None;
    }
    let priced = &line[..line.len().min(PRICED) & !1];
    let price = |encoding: Encoding| cost(&encoding.decode_lossy(priced));
    // Malayalam has 0D in every letter.
    let has_crlf = line.ends_with(b"\r\n") && bytecount::count(line, b'\r') == 1;
    let has_word = line.windows(SHORTEST_NARROW).any(|run| run.iter().all(u8::is_ascii_alphabetic));
    let is_western = || has_word && price(Encoding::WINDOWS_1252) + NARROW_LINE < price(host);
    (has_crlf || is_western()).then_some(line.len())
}

/// The length and the encoding of what a BOM of the other byte order opens, up to the next BOM.
fn swapped(bytes: &[u8], order: Endian) -> Option<(usize, Encoding)> {
    let (own, other) = match order {
        Endian::Little => ([0xFF, 0xFE], Encoding::UTF_16BE),
        Endian::Big => ([0xFE, 0xFF], Encoding::UTF_16LE),
    };
    let units = bytes.as_chunks::<2>().0;
    (units.first() == Some(&[own[1], own[0]]) && units.len() > 1)
        .then(|| (2 * units.iter().position(|unit| *unit == own).unwrap_or(units.len()), other))
}

/// The byte without which an odd line reads best.
///
/// Before that byte the units start at even places, and after it at odd ones. So it lies where the
/// even places have gained most over the odd ones in looking like the starts of units.
fn odd_byte(bytes: &[u8], line: Range<usize>, order: Endian, is_last: bool) -> Option<Shift> {
    let text = &bytes[line.clone()];
    let high = usize::from(order == Endian::Little);
    // Neighbours in a text mostly share their high byte, or have that of an ideograph.
    let fit = |at: usize| match text[at + high] {
        0 => 3,
        byte if at + high >= 2 && text[at + high - 2] == byte => 2,
        0x30 | 0x4E..=0x9F | 0xAC..=0xD7 | 0xFF => 1,
        _ => 0,
    };
    let (mut gain, mut best) = (0, (0, 0));
    for at in (0..text.len() - 1).step_by(2) {
        gain += fit(at) - fit(at + 1);
        // Of equal places, take one where the byte is part of a line end.
        let score = 2 * gain + i32::from(matches!(text[at + 2], 0 | b'\r' | b'\n'));
        if score >= best.0 {
            best = (score, at + 2);
        }
    }
    let at = if best.0 <= 1 && matches!(text[0], 0 | b'\n') { 0 } else { best.1 };
    let cause = match text[at] {
        b'\n' => Cause::LeftOver(Some('\n')),
        _ if is_last && at + 1 == text.len() && (text != [0] || order == Endian::Little) => {
            return None;
        }
        b'\r' => Cause::LeftOver(None),
        0 if at == 0 || text.len() - at <= 3 => Cause::LeftOver(None),
        _ => Cause::Halved,
    };
    let at = line.start + at;
    Some(Shift { bytes: at..at + 1, cause, reach: line })
}
