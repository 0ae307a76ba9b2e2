//! UTF-16 that was handled as if it were single bytes.
//!
//! One byte too many or too few turns everything after it into ideographs. But the two bytes of a
//! line feed hardly occur by chance, even across two characters, so they mark the lines whatever
//! the alignment. A line with an odd number of bytes is where a shift happened.

use std::ops::Range;

use memchr::{memchr, memchr_iter};

use super::appended::passage_message;
use super::byte_facts::ByteFacts;
use super::region::{DecodeAs, Region};
use crate::codec::{Decoder, Encoding, Endian};
use crate::corruption::binary::is_plain_utf8;
use crate::diagnose::block::Block;
use crate::diagnose::finding::{Action, Certainty, Finding, Kind, Remedy, Rule, Severity};
use crate::plausibility::cost;
use crate::words::counted;

/// A line of single bytes must be this long, and save this many bits, to be told from ideographs.
const SHORTEST_NARROW: usize = 3;
const MARGIN: f32 = 10.0;
const PRICED: usize = 64;

pub(super) static TRANSLATED: Rule = Rule {
    kind: Kind::MISALIGNED,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "run[s] of shifted lines",
    message: |finding| {
        let places = counted(finding.parts, "place");
        format!("a single byte 0D was put before 0A in {places}, which shifts the UTF-16 after it")
    },
    advice: "LF was turned into CR LF byte by byte, as git's autocrlf, FTP in ASCII mode and a \
             file opened in text mode do; treat UTF-16 as binary there.",
    remedy: Remedy::Always(Action::Realign),
};

static LEFT_OVER: Rule = Rule {
    kind: Kind::MISALIGNED,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "run[s] of shifted lines",
    message: odd_byte_message,
    advice: "a tool such as tr, sed or echo edited the line ends byte by byte; convert to UTF-8 \
             before using one.",
    remedy: Remedy::Always(Action::Realign),
};

static HALVED: Rule = Rule {
    kind: Kind::MISALIGNED,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "half character",
    message: odd_byte_message,
    advice: "a byte was lost or added here.",
    remedy: Remedy::Always(Action::GiveUp),
};

static NARROW: Rule = Rule {
    kind: Kind::MIXED_ENCODING,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "passage[s] in another encoding",
    message: passage_message,
    advice: "another program appended to this UTF-16 file without looking at its encoding.",
    remedy: Remedy::Always(Action::Convert),
};

fn odd_byte_message(finding: &Finding) -> String {
    let more = match finding.parts {
        1 => String::new(),
        lines => format!("; {} in a row have such a byte", counted(lines, "line")),
    };
    let byte = finding.bytes[0];
    format!("byte {byte:02X} is half of a 16-bit unit, and shifts the UTF-16 after it{more}")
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
        line.len() % 2 == 1 && inserted(line).is_some()
    })
}

/// Where each 0D was put in, if every 0A of the line has one and the line is whole without them.
fn inserted(line: &[u8]) -> Option<Vec<usize>> {
    let before = |at: usize| at.checked_sub(1).filter(|before| line[*before] == b'\r');
    let places: Vec<usize> = memchr_iter(b'\n', line).map(before).collect::<Option<_>>()?;
    (!places.is_empty() && places.len() % 2 == line.len() % 2).then_some(places)
}

pub(super) fn find(block: Block<'_>, mut start: usize, facts: &ByteFacts) -> Vec<Region> {
    let (bytes, encoding) = (block.bytes, block.encoding());
    let (order, mut regions) = (order(encoding), Vec::new());
    let mut ends = line_ends(bytes, order).peekable();
    let mut was_narrow = false;
    while start < bytes.len() {
        let narrow = narrow_line(&bytes[start..], encoding, was_narrow);
        was_narrow = narrow.is_some();
        let foreign =
            narrow.map(|len| (len, Encoding::UTF_8)).or_else(|| swapped(&bytes[start..], order));
        if let Some((len, other)) = foreign {
            let (line, decode_as) = (start..start + len, DecodeAs::In(other));
            regions.push(Region {
                rule: &NARROW,
                bytes: line.clone(),
                decode_as,
                lines: Some(line),
            });
            start += len;
            continue;
        }
        while ends.next_if(|end| *end <= start + 1).is_some() {}
        let end = ends.next();
        let line = start..end.unwrap_or(bytes.len());
        start = line.end;
        let is_odd = line.len() % 2 == 1;
        let is_suspect = is_odd
            || bytes[line.clone()].ends_with(if order == Endian::Big {
                b"\0\r\n"
            } else {
                b"\r\n\0"
            });
        let places = is_suspect.then(|| inserted(&bytes[line.clone()])).flatten();
        match places {
            Some(places) if is_odd || facts.is_translated() => {
                add_region(block, &line, &places, &mut regions);
            }
            _ if is_odd => {
                regions.extend(odd_byte(bytes, line, order, end.is_none() && block.is_last()));
            }
            _ => {}
        }
    }
    regions
}

/// Sets region each character that has a 0D put before it or within it.
fn add_region(block: Block<'_>, line: &Range<usize>, places: &[usize], regions: &mut Vec<Region>) {
    let kept = |at: &usize| places.binary_search(&(at - line.start)).is_err();
    let (origins, mended): (Vec<_>, Vec<_>) =
        line.clone().filter(kept).map(|at| (at, block.bytes[at])).unzip();
    let (mut start, mut reach) = (line.start, line.start);
    for unit in Decoder::at(block.encoding(), 1).units(&mended) {
        let end = origins[unit.end() as usize - 2] + 1;
        if end - start > unit.bytes().len() {
            let character = unit.chars().next().unwrap_or(char::REPLACEMENT_CHARACTER);
            let (decode_as, lines) = (DecodeAs::As(Some(character)), Some(reach..end));
            regions.push(Region { rule: &TRANSLATED, bytes: start..end, decode_as, lines });
            reach = end;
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
        || cost(&String::from_utf8_lossy(priced)) + MARGIN < cost(&host.decode_lossy(priced));
    (follows_one || (has_word && is_better())).then_some(len)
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

/// The byte without which an odd line reads best. A last byte of the file is only cut off.
fn odd_byte(bytes: &[u8], line: Range<usize>, order: Endian, is_last: bool) -> Option<Region> {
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
    let (rule, meant) = match text[at] {
        b'\n' => (&LEFT_OVER, Some('\n')),
        _ if is_last && at + 1 == text.len() && (text != [0] || order == Endian::Little) => {
            return None;
        }
        b'\r' => (&LEFT_OVER, None),
        0 if at == 0 || text.len() - at <= 3 => (&LEFT_OVER, None),
        _ => (&HALVED, Some(char::REPLACEMENT_CHARACTER)),
    };
    let (at, lines) = (line.start + at, (rule == &LEFT_OVER).then_some(line));
    Some(Region { rule, bytes: at..at + 1, decode_as: DecodeAs::As(meant), lines })
}
