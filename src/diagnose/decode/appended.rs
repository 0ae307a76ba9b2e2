//! UTF-16 within a file of single bytes, as PowerShell's `>>` leaves it.
//!
//! Every line of UTF-16 has a 00 in its line end, so only those bytes are looked at. Latin text is
//! known by its many zeros. For other text the plausibility model decides, and it also decides
//! where the UTF-16 starts, which may be in the middle of a line.

use std::ops::Range;

use memchr::{memchr, memrchr};

use super::region::{DecodeAs, Region};
use crate::codec::Encoding;
use crate::corruption::binary::{is_control_or_nul, is_plain_utf8};
use crate::diagnose::finding::{Action, Certainty, Finding, Kind, Remedy, Rule, Severity};
use crate::plausibility::cost;
use crate::words::counted;

const LITTLE: Encoding = Encoding::UTF_16LE;
const BIG: Encoding = Encoding::UTF_16BE;
/// This many characters in a row, each with a 00, are not fields with NUL between them.
const TELLING: usize = 4;
/// How far before its first 00 a line may start, and how far after that 00 is priced.
const LOOK_BACK: usize = 512;
const PRICED: usize = 32;
/// The bits that UTF-16 must save where zeros do not speak for it.
const MARGIN: f32 = 24.0;

pub(super) static APPENDED: Rule = Rule {
    kind: Kind::MIXED_ENCODING,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "passage[s] of UTF-16",
    message: passage_message,
    advice: "Windows PowerShell appends UTF-16 with >> and Out-File; give it -Encoding utf8.",
    remedy: Remedy::Always(Action::Convert),
};

/// The message for lines whose encoding has another width than that of the file.
pub(super) fn passage_message(finding: &Finding) -> String {
    let name = finding.foreign_encoding().map_or("", Encoding::name);
    match finding.parts {
        1 => format!("the bytes from here are {name} for {}", finding.quoted()),
        lines => format!("{} from here are {name}: {}", counted(lines, "line"), finding.quoted()),
    }
}

pub(super) fn find(bytes: &[u8], start: usize, host: Encoding) -> Vec<Region> {
    let mut regions: Vec<Region> = Vec::new();
    let (mut floor, mut at, mut open) = (start, start, None);
    while let Some(found) = memchr(0, &bytes[at..]) {
        let zero = at + found;
        let zeros = bytes[zero..].iter().take_while(|byte| **byte == 0).count();
        let carried_on = open.and_then(|order| carrying_on(bytes, floor, zero, order));
        let Some((line, order)) = carried_on.or_else(|| starting(bytes, floor, zero, host)) else {
            (at, open) = (zero + zeros, None);
            // Nothing that starts before this NUL can be UTF-16 now, which keeps the time linear.
            floor = at - usize::from(zeros == 1 && zero > floor);
            continue;
        };
        (floor, at, open) = (line.end, line.end.max(zero + 1), Some(order));
        let (decode_as, lines) = (DecodeAs::In(order), Some(line.clone()));
        regions.push(Region { rule: &APPENDED, bytes: line, decode_as, lines });
    }
    regions
}

/// The line at `start`, if that is UTF-16 like the one before it.
fn carrying_on(
    bytes: &[u8],
    start: usize,
    zero: usize,
    order: Encoding,
) -> Option<(Range<usize>, Encoding)> {
    let line = line_from(bytes, start, order);
    let first_end = memchr(b'\n', &bytes[start..zero]).filter(|end| start + end + 1 < zero);
    let is_narrow = first_end.is_some_and(|end| is_plain_utf8(&bytes[start..start + end]));
    // Single bytes without a line end, and then more UTF-16: where that starts must be judged.
    let before = &bytes[start..zero.saturating_sub(1).max(start)];
    if before.len() >= TELLING
        && is_plain_utf8(before)
        && has_latin(&bytes[zero - 1..], LITTLE, TELLING)
    {
        return None;
    }
    let is_whole =
        ends_a_line(&bytes[line.clone()], order) || has_latin(&bytes[line.clone()], order, 1);
    (line.end > zero && is_whole && !is_narrow).then_some((line, order))
}

/// The line of UTF-16 that holds the 00 at `zero`, if there is one.
fn starting(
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
    if line_start(zero) == zero && has_latin(&bytes[zero..], BIG, TELLING) {
        let line = line_from(bytes, zero, BIG);
        // Read from one byte on, little-endian text looks the same, but its last 00 is left over.
        let run = bytes[zero..].chunks(2).take_while(|unit| matches!(unit, [0, 1..=0xFF]));
        if bytes.get(zero + 2 * run.count()) != Some(&0) {
            return Some((line, BIG));
        }
    }
    let last = zero.checked_sub(1).filter(|last| *last >= floor)?;
    let is_telling = has_latin(&bytes[last..], LITTLE, TELLING) || ends_in_crlf(&bytes[last..]);
    let mut starts = vec![line_start(last), last];
    // 0A is half of many characters, so what looks like the line before may be part of this one.
    while starts[0] > floor && starts.len() < TELLING + 2 {
        let earlier = line_start(starts[0] - 1);
        let is_scrap = starts[0] != last && starts[0] - earlier < TELLING;
        if !is_scrap && is_plain_utf8(&bytes[earlier..starts[0]]) {
            break;
        }
        starts.insert(0, earlier);
    }
    starts.dedup();
    let start = match *starts {
        [only] if is_telling => only,
        _ if is_telling || may_be_wide(bytes, starts[0], zero) => {
            likeliest(bytes, &starts, zero, host, is_telling)?
        }
        _ => return None,
    };
    let line = line_from(bytes, start, LITTLE);
    (line.end > zero && (is_telling || ends_a_line(&bytes[line.clone()], LITTLE)))
        .then_some((line, LITTLE))
}

/// Whether there is any sign of UTF-16 in a script other than Latin: a line end, or a space after
/// bytes that are not text as they stand.
fn may_be_wide(bytes: &[u8], start: usize, zero: usize) -> bool {
    let near = &bytes[zero - 1..bytes.len().min(zero + LOOK_BACK)];
    let end = memchr(b'\n', near).and_then(|_| memchr::memmem::find(near, b"\n\0"));
    end.is_some_and(|end| end % 2 == 0 || bytes.get(zero + 1).is_some_and(|next| *next != 0))
        && !near.starts_with(b"\n\0\0")
        && (bytes[zero - 1] == b'\n'
            || !is_plain_utf8(&bytes[start..zero])
            || near.get(3).is_some_and(|byte| is_control_or_nul(*byte)))
}

/// The start that makes the best text of everything from the first of `starts`.
fn likeliest(
    bytes: &[u8],
    starts: &[usize],
    zero: usize,
    host: Encoding,
    is_telling: bool,
) -> Option<usize> {
    let (first, end) = (starts[0], bytes.len().min(zero + PRICED));
    let price = |start: usize| {
        let wide = line_from(&bytes[..end], start, LITTLE);
        let parts = [(host, first..start), (LITTLE, wide.clone()), (host, wide.end..end)];
        cost(&parts.map(|(encoding, part)| encoding.decode_lossy(&bytes[part])).concat())
    };
    let priced = starts.iter().map(|&start| (start, price(start)));
    let (start, bits) = priced.min_by(|a, b| a.1.total_cmp(&b.1))?;
    (is_telling || bits + MARGIN < cost(&host.decode_lossy(&bytes[first..end]))).then_some(start)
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
    (0..TELLING)
        .any(|count| has_latin(bytes, LITTLE, count) && bytes[2 * count..].starts_with(b"\r\0\n\0"))
}

/// Whether the bytes open with `count` characters that each have a 00 and are fit for text.
fn has_latin(bytes: &[u8], order: Encoding, count: usize) -> bool {
    let is_latin = |unit: &u16| u8::try_from(*unit).is_ok_and(|byte| !is_control_or_nul(byte));
    units(bytes, order).take(count).filter(is_latin).count() == count
}
