//! UTF-16 within a file of single bytes, as PowerShell's `>>` leaves it.
//!
//! Every line of UTF-16 has a 00 in its line end, so the search goes from one 00 to the next. Latin
//! text is known by its many zeros. For other text the plausibility model decides. It also decides
//! where the UTF-16 starts, which may be in the middle of a line:
//!
//! ```text
//! 2A 2E 6C 6F 67 74 00 6D 00 70 00 0D 00 0A 00
//! *  .  l  o  g  t     m     p     CR    LF
//!                   ^ the first 00
//! ```
//!
//! Four characters in a row have a 00, so this is UTF-16LE. It starts either at the byte before the
//! first 00, which gives `*.log` and `tmp`, or at the start of the line, which gives ideographs.
//! The first is the cheaper text, so bytes 5 to 14 are the appended line.

use std::ops::Range;

use memchr::{memchr, memchr_iter, memmem, memrchr};

use crate::codec::Encoding;
use crate::corruption::binary::{is_control_or_nul, is_plain_utf8};
use crate::corruption::weights::{
    APPENDED_UTF16, DEAREST_TEXT, LATIN_RUN, NARROW_FIRST_LINE, STRAY_NUL,
};
use crate::plausibility::cost;

const LITTLE: Encoding = Encoding::UTF_16LE;
const BIG: Encoding = Encoding::UTF_16BE;
/// How far before its first 00 a line may start, and how far after that 00 is priced.
const LOOK_BACK: usize = 512;
const PRICED: usize = 32;
/// How many lines at the start of a file are tried as single bytes.
const FIRST_LINES: usize = 3;
/// Real lines are on average at least this long.
const SHORTEST_LINE: usize = 4;

/// Each line of UTF-16 from `start` on, with its byte order. The rest of the bytes are in `host`.
pub(crate) fn find(bytes: &[u8], start: usize, host: Encoding) -> Vec<(Range<usize>, Encoding)> {
    let mut lines = Vec::new();
    // No line may start before `floor`. If one has just ended there, `last_order` is its order.
    let (mut floor, mut at, mut last_order) = (start, start, None);
    while let Some(found) = memchr(0, &bytes[at..]) {
        let zero = at + found;
        let zeros = bytes[zero..].iter().take_while(|byte| **byte == 0).count();
        let next = last_order.and_then(|order| next_line(bytes, floor, zero, order));
        let Some((line, order)) = next.or_else(|| first_line(bytes, floor, zero, host)) else {
            (at, last_order) = (zero + zeros, None);
            // Nothing that starts before this NUL can be UTF-16 now, which keeps the time linear.
            floor = at - usize::from(zeros == 1 && zero > floor);
            continue;
        };
        (floor, at, last_order) = (line.end, line.end.max(zero + 1), Some(order));
        lines.push((line, order));
    }
    if has_more_nuls_elsewhere(&bytes[start..], &lines)
        || reads_better_with_nuls(bytes, &lines, host)
    {
        Vec::new()
    } else {
        lines
    }
}

/// Whether `bytes` have far more lone NULs than its `lines` of UTF-16 can hold. The text then has a use for
/// them, and a few have fallen into step by chance.
fn has_more_nuls_elsewhere(bytes: &[u8], lines: &[(Range<usize>, Encoding)]) -> bool {
    let is_lone = |at: &usize| bytes.get(at + 1) != Some(&0) && bytes[..*at].last() != Some(&0);
    let len: usize = lines.iter().map(|(line, _)| line.len()).sum();
    len > 0 && memchr_iter(0, bytes).filter(is_lone).nth(len).is_some()
}

/// Whether the first of some `lines` are better text in the `host` encoding, with a NUL here and there. A list
/// whose items may start with a NUL has the line feed of UTF-16 on many lines.
fn reads_better_with_nuls(
    bytes: &[u8],
    lines: &[(Range<usize>, Encoding)],
    host: Encoding,
) -> bool {
    const COMPARED: usize = 1 << 10;
    let (mut wide, mut narrow, mut room) = (String::new(), String::new(), COMPARED);
    for (line, order) in lines {
        let part = &bytes[line.start..line.end.min(line.start + (room & !1))];
        wide += &order.decode_lossy(part);
        narrow += &host.decode_lossy(part);
        room -= part.len();
        if room < 2 {
            break;
        }
    }
    let nuls = narrow.matches('\0').count() as f32;
    !wide.is_ascii() && cost(&narrow.replace('\0', "")) + STRAY_NUL * nuls < cost(&wide)
}

/// Just after the first line feed of UTF-16LE, if there is a 00 among the first `near` bytes. A cut
/// after a mere 0A would fall inside that line feed, or inside some other character.
pub(crate) fn line_end(bytes: &[u8], near: usize) -> Option<usize> {
    memchr(0, &bytes[..bytes.len().min(near)])?;
    memmem::find(bytes, b"\n\0").map(|at| at + 2)
}

/// Whether a file opens with text that is clearly single bytes. Then any UTF-16 after that was
/// appended, even if it is most of the file.
pub(crate) fn opens_with_single_bytes(opening: &[u8]) -> bool {
    let is_odd = |byte: &u8| byte.is_ascii_control() && !matches!(byte, b'\t' | b'\n' | b'\r');
    let plain = opening.split(is_odd).next().unwrap_or_default();
    let ascii = encoding_rs::Encoding::ascii_valid_up_to(plain);
    let has_late_bom = ascii > 0 && matches!(plain[ascii..], [0xFF, 0xFE, ..]);
    // Gurmukhi in UTF-16 and UTF-32 has 0A in every character, and those end no lines.
    let has_lines = bytecount::count(opening, b'\n') * SHORTEST_LINE <= opening.len();
    let line_ends = memchr_iter(b'\n', plain).take(FIRST_LINES).map(|at| at + 1);
    let line_ends = line_ends.filter(|&end| has_lines && !opening[end..].starts_with(b"\0\0"));
    // Latin UTF-16 may also follow with no line end between. It starts one byte before its 00.
    let runs_into_utf16 = plain.len() > SHORTEST_LINE
        && plain.iter().all(|byte| matches!(byte, b' '..=b'~'))
        && matches!(opening[plain.len()..], [0, 1..=0x7F, 0, ..]);
    let is_narrow = |end: usize| {
        let price = |end: usize, encoding: Encoding| cost(&encoding.decode_lossy(&plain[..end]));
        let narrow = price(end, Encoding::UTF_8).min(price(end, Encoding::WINDOWS_1252));
        narrow + NARROW_FIRST_LINE < price(end & !1, LITTLE).min(price(end & !1, BIG))
    };
    has_late_bom || line_ends.chain(runs_into_utf16.then(|| plain.len() - 1)).any(is_narrow)
}

/// The line at `start`, if it is UTF-16 like the one that ends there. `zero` is its first 00.
fn next_line(
    bytes: &[u8],
    start: usize,
    zero: usize,
    order: Encoding,
) -> Option<(Range<usize>, Encoding)> {
    let line = line_from(bytes, start, order);
    let first_end = memchr(b'\n', &bytes[start..zero]).filter(|end| start + end + 1 < zero);
    let is_narrow = first_end.is_some_and(|end| is_plain_utf8(&bytes[start..start + end]));
    // Single bytes with no line end may come first. Then `first_line` must find the real start.
    let before = &bytes[start..zero.saturating_sub(1).max(start)];
    if before.len() >= LATIN_RUN
        && is_plain_utf8(before)
        && has_latin(&bytes[zero - 1..], LITTLE, LATIN_RUN)
    {
        return None;
    }
    let is_whole =
        ends_a_line(&bytes[line.clone()], order) || has_latin(&bytes[line.clone()], order, 1);
    (line.end > zero && is_whole && !is_narrow).then_some((line, order))
}

/// The line of UTF-16 that holds the 00 at `zero`, where none came just before. It is known by a
/// BOM, by a run of Latin characters in either order, or by the model.
fn first_line(
    bytes: &[u8],
    floor: usize,
    zero: usize,
    host: Encoding,
) -> Option<(Range<usize>, Encoding)> {
    let floor = floor.max(zero.saturating_sub(LOOK_BACK));
    let line_start =
        |before: usize| memrchr(b'\n', &bytes[floor..before]).map_or(floor, |at| floor + at + 1);
    for (bom, order) in [(b"\xFF\xFE", LITTLE), (b"\xFE\xFF", BIG)] {
        if let Some(at) = bytes[floor..zero].windows(2).rposition(|pair| pair == bom) {
            let line = line_from(bytes, floor + at, order);
            let text = &bytes[line.clone()];
            if line.end > zero && (ends_a_line(text, order) || has_latin(&text[2..], order, 1)) {
                return Some((line, order));
            }
        }
    }
    if line_start(zero) == zero && has_latin(&bytes[zero..], BIG, LATIN_RUN) {
        let line = line_from(bytes, zero, BIG);
        // Read from one byte on, little-endian text looks the same, but its last 00 is left over.
        let run = bytes[zero..].chunks(2).take_while(|unit| matches!(unit, [0, 1..=0xFF]));
        if bytes.get(zero + 2 * run.count()) != Some(&0) {
            return Some((line, BIG));
        }
    }
    let last = zero.checked_sub(1).filter(|last| *last >= floor)?;
    let is_latin = has_latin(&bytes[last..], LITTLE, LATIN_RUN) || ends_in_crlf(&bytes[last..]);
    let mut starts = vec![line_start(last), last];
    // 0A is half of many characters, so what looks like the line before may be part of this one.
    while starts[0] > floor && starts.len() < LATIN_RUN + 2 {
        let earlier = line_start(starts[0] - 1);
        let is_too_short = starts[0] != last && starts[0] - earlier < LATIN_RUN;
        if !is_too_short && is_plain_utf8(&bytes[earlier..starts[0]]) {
            break;
        }
        starts.insert(0, earlier);
    }
    starts.dedup();
    let start = match *starts {
        [only] if is_latin => only,
        _ if is_latin || may_be_other_script(bytes, starts[0], zero) => {
            cheapest_start(bytes, &starts, zero, host, is_latin)?
        }
        _ => return None,
    };
    let line = line_from(bytes, start, LITTLE);
    (line.end > zero && (is_latin || ends_a_line(&bytes[line.clone()], LITTLE)))
        .then_some((line, LITTLE))
}

/// Whether there is any sign of UTF-16 in a script other than Latin: a line end, or a space after
/// bytes that are not text as they stand.
fn may_be_other_script(bytes: &[u8], start: usize, zero: usize) -> bool {
    let near = &bytes[zero - 1..bytes.len().min(zero + LOOK_BACK)];
    let end = memchr(b'\n', near).and_then(|_| memmem::find(near, b"\n\0"));
    end.is_some_and(|end| end % 2 == 0 || bytes.get(zero + 1).is_some_and(|next| *next != 0))
        && !near.starts_with(b"\n\0\0")
        && (bytes[zero - 1] == b'\n'
            || !is_plain_utf8(&bytes[start..zero])
            || near.get(3).is_some_and(|byte| is_control_or_nul(*byte)))
}

/// The one of `starts` that makes the cheapest text of everything from the first of them. Unless
/// the UTF-16 `is_latin`, that text must also make sense, and be well ahead of having no UTF-16 at all.
fn cheapest_start(
    bytes: &[u8],
    starts: &[usize],
    zero: usize,
    host: Encoding,
    is_latin: bool,
) -> Option<usize> {
    let (first, end) = (starts[0], bytes.len().min(zero + PRICED));
    let price = |start: usize| {
        let wide = line_from(&bytes[..end], start, LITTLE);
        let parts = [(host, first..start), (LITTLE, wide.clone()), (host, wide.end..end)];
        cost(&parts.map(|(encoding, part)| encoding.decode_lossy(&bytes[part])).concat())
    };
    let priced = starts.iter().map(|&start| (start, price(start)));
    let (start, bits) = priced.min_by(|a, b| a.1.total_cmp(&b.1))?;
    let is_ahead = || bits + APPENDED_UTF16 < cost(&host.decode_lossy(&bytes[first..end]));
    let makes_sense = || {
        let text = LITTLE.decode_lossy(&bytes[line_from(&bytes[..end], start, LITTLE)]);
        cost(&text) <= APPENDED_UTF16 + DEAREST_TEXT * text.chars().count() as f32
    };
    (is_latin || is_ahead() && makes_sense()).then_some(start)
}

/// From `start` through the next line feed, or up to a control that text has no use for.
fn line_from(bytes: &[u8], start: usize, order: Encoding) -> Range<usize> {
    let mut end = start;
    for unit in units(&bytes[start..], order)
        .take_while(|unit| !u8::try_from(*unit).is_ok_and(is_control_or_nul))
    {
        end += 2;
        if unit == u16::from(b'\n') {
            break;
        }
    }
    start..end
}

fn units(bytes: &[u8], order: Encoding) -> impl DoubleEndedIterator<Item = u16> {
    let read = if order == BIG { u16::from_be_bytes } else { u16::from_le_bytes };
    bytes.as_chunks().0.iter().copied().map(read)
}

fn ends_a_line(line: &[u8], order: Encoding) -> bool {
    units(line, order).next_back() == Some(u16::from(b'\n'))
}

/// Whether Latin characters lead up to CR LF within a few units.
fn ends_in_crlf(bytes: &[u8]) -> bool {
    (0..LATIN_RUN)
        .any(|count| has_latin(bytes, LITTLE, count) && bytes[2 * count..].starts_with(b"\r\0\n\0"))
}

/// Whether the bytes open with `count` characters that each have a 00 and are fit for text.
fn has_latin(bytes: &[u8], order: Encoding, count: usize) -> bool {
    let is_latin = |unit: &u16| u8::try_from(*unit).is_ok_and(|byte| !is_control_or_nul(byte));
    units(bytes, order).take(count).filter(is_latin).count() == count
}
