//! Numbers that count the bytes of some text: PHP's `s:5:"café"`, `Content-Length`, bencode's and
//! netstrings' `5:café`, and the others of [`PREFIXED`].
//!
//! They are read in the input's bytes, where they were right. Then the two ends of what each one
//! counts are followed through the repair, and the difference in length is added to the number.

use std::ops::Range;

use memchr::memmem;

use super::headers::Headers;
use super::{Correction, Notes, Spoilage};
use crate::diagnose::{CheckedBlock, Checker, FileType};
use crate::repair::span::{self, Span};

const PHP: &str = "length of the PHP string";
/// How a serialized string is quoted, and the byte that escapes another within it: as PHP writes
/// it, in three kinds of SQL dump, in CSV and in XML.
const PHP_QUOTING: [(&[u8], Option<u8>); 6] = [
    (b"\"", None),
    (b"\\\"", Some(b'\\')),
    (b"\"", Some(b'\\')),
    (b"\"", Some(b'\'')),
    (b"\"\"", Some(b'"')),
    (b"&quot;", None),
];

/// Formats in which a count comes straight before its bytes: the name of the count, a mark near the
/// start of a file, and what stands before and after the digits.
const PREFIXED: [(&str, &str, &str, &str); 3] = [
    ("length of the ADIF field", "<EOR>", ":", ">"),
    ("length of the Redis string", "\r\n$3\r\nSET\r\n", "\n$", "\r\n"),
    ("length of the data for git", "\ncommit refs/", "\ndata ", "\n"),
];

/// A number and the bytes that it counts, as indices of a block's bytes.
struct Count {
    name: &'static str,
    digits: Range<usize>,
    /// `None` if it cannot be corrected by adding to it.
    value: Option<usize>,
    /// It may end beyond the block.
    counted: Range<usize>,
}

/// The corrections to the counts in `text`, which `block` has become by the edits in `rounds`.
pub(in crate::repair) fn correct(
    block: &CheckedBlock<'_>,
    text: &str,
    rounds: &[Vec<Span>],
    checker: &Checker,
    notes: &mut Notes,
) -> Vec<Correction> {
    let bytes = block.bytes();
    let is_changed = block.bytes_after_bom() != text.as_bytes();
    // Where nothing changed, only a count that reaches into the next block can matter.
    let mut counts = all_in(block, checker);
    counts.retain(|count| is_changed || count.counted.end > bytes.len());
    if counts.is_empty() {
        return Vec::new();
    }
    let offsets = block.byte_offsets();
    let moved = |byte: usize| {
        let index = offsets.binary_search_by_key(&byte, |(_, byte)| *byte).ok()?;
        rounds.iter().try_fold(offsets[index].0, |at, spans| span::moved_exactly(spans, at))
    };
    let moved = |range: &Range<usize>| Some(moved(range.start)?..moved(range.end)?);
    let mut corrections: Vec<Correction> = Vec::new();
    // From the last to the first, since an inner count that gains a digit lengthens the outer one.
    for Count { name, digits, value, counted } in counts.into_iter().rev() {
        let spoilage =
            Spoilage::WrongCount { count: name, offset: block.offset() + digits.start as u64 };
        let here = counted.start..counted.end.min(bytes.len());
        let is_open = counted.end > bytes.len() && !block.is_last();
        let Some((new_digits, new)) = moved(&digits).zip(moved(&here)) else {
            notes.wrong_count = Some(spoilage);
            continue;
        };
        let inner = corrections.iter().rev().take_while(|(range, _)| range.start < new.end);
        let new_len = inner.fold(new.len(), |len, (old, digits)| len + digits.len() - old.len());
        match value.filter(|_| counted.end <= bytes.len()) {
            _ if new_len == here.len() && is_open => {
                let end = block.offset().saturating_add(counted.end as u64);
                let open = notes.open_count.take().into_iter().chain([(spoilage, end)]);
                notes.open_count = open.max_by_key(|(_, end)| *end);
            }
            _ if new_len == here.len() => {}
            Some(value) => {
                corrections.push((new_digits, (value + new_len - here.len()).to_string()));
            }
            // It was counted before the text was garbled, so the repair has made it right again.
            None if name == PHP
                && php_string(text.as_bytes(), new_digits.start)
                    .is_some_and(|count| count.value.is_some()) => {}
            None => notes.wrong_count = Some(spoilage),
        }
    }
    notes.corrected_counts += corrections.len() as u64;
    corrections.reverse();
    corrections
}

/// The counts of a block, in order.
fn all_in(block: &CheckedBlock<'_>, checker: &Checker) -> Vec<Count> {
    let bytes = block.bytes();
    let starts = memmem::find_iter(bytes, b"s:").map(|at| at + 2);
    let mut counts: Vec<Count> = starts.filter_map(|at| php_string(bytes, at)).collect();
    if checker.file_type() == FileType::Message {
        counts.extend(
            Headers::all_in(bytes).iter().filter_map(|headers| body_length(bytes, headers)),
        );
    } else if block.offset() == 0 {
        counts.extend(length_prefixed(bytes, block.is_last()).unwrap_or_default());
    }
    for (name, mark, before, after) in PREFIXED {
        if memmem::find(checker.head(), mark.as_bytes()).is_some() {
            counts.extend(prefixed(bytes, name, [before, after]));
        }
    }
    counts.sort_by_key(|count| count.digits.start);
    counts
}

/// The decimal number that starts at `at` and is followed by `after`, and its digits.
fn number_before(bytes: &[u8], at: usize, after: &str) -> Option<(usize, Range<usize>)> {
    let digits = at..at + bytes[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let value: u32 = str::from_utf8(&bytes[digits.clone()]).ok()?.parse().ok()?;
    bytes[digits.end..].starts_with(after.as_bytes()).then_some((value as usize, digits))
}

/// The counts that stand between `before` and `after`, other than within what another counts.
fn prefixed(bytes: &[u8], name: &'static str, [before, after]: [&str; 2]) -> Vec<Count> {
    let mut counts: Vec<Count> = Vec::new();
    for at in memmem::find_iter(bytes, before).map(|at| at + before.len()) {
        if counts.last().is_none_or(|last| last.counted.end < at)
            && let Some((value, digits)) = number_before(bytes, at, after)
        {
            let start = digits.end + after.len();
            counts.push(Count { name, digits, value: Some(value), counted: start..start + value });
        }
    }
    counts
}

/// The serialized string whose length starts at `at`.
fn php_string(bytes: &[u8], at: usize) -> Option<Count> {
    let (value, digits) = number_before(bytes, at, ":")?;
    let rest = &bytes[digits.end + 1..];
    let mut quotings = PHP_QUOTING.iter().filter(|(quote, _)| rest.starts_with(quote)).peekable();
    let start = digits.end + 1 + quotings.peek()?.0.len();
    let exact = quotings.find_map(|(quote, escape)| {
        let start = digits.end + 1 + quote.len();
        let step = |at: usize, _| Some(at + 1 + usize::from(Some(*bytes.get(at)?) == *escape));
        let end = if escape.is_some() { (0..value).try_fold(start, step)? } else { start + value };
        bytes.get(end..)?.strip_prefix(*quote)?.starts_with(b";").then_some(start..end)
    });
    if let Some(counted) = exact {
        return Some(Count { name: PHP, digits, value: Some(value), counted });
    }
    // It is wrong already or goes on in the next block, where escapes may double its length.
    let closing = memmem::find(&bytes[start..], b"\";").filter(|_| start + 2 * value < bytes.len());
    let end = closing.map_or(start + 2 * value, |len| start + len);
    Some(Count { name: PHP, digits, value: None, counted: start..end })
}

fn body_length(bytes: &[u8], headers: &Headers<'_>) -> Option<Count> {
    let start = headers.body.unwrap_or(bytes.len());
    if headers.has("Transfer-Encoding", "chunked") {
        let counted = start..usize::MAX;
        return Some(Count {
            name: "size of the chunks",
            digits: start..start,
            value: None,
            counted,
        });
    }
    let digits = headers.value("Content-Length")?;
    let value: usize = str::from_utf8(&bytes[digits.clone()]).ok()?.parse().ok()?;
    let counted = start..headers.body.map_or(usize::MAX, |start| start.saturating_add(value));
    Some(Count { name: "Content-Length", digits, value: Some(value), counted })
}

/// The counts of an input that is all bencode or all netstrings, from its first block.
fn length_prefixed(bytes: &[u8], is_last: bool) -> Option<Vec<Count>> {
    let is_bencode = matches!(bytes.first()?, b'd' | b'l');
    let name = if is_bencode { "length of the bencoded string" } else { "length of the netstring" };
    let (mut counts, mut at, mut depth) = (Vec::new(), 0, 0_usize);
    while let Some(next) = bytes.get(at) {
        at += match next {
            b'd' | b'l' if is_bencode => {
                depth += 1;
                1
            }
            b'e' if is_bencode => {
                depth = depth.checked_sub(1)?;
                1
            }
            b'i' if is_bencode => {
                let digits =
                    bytes[at + 1..].iter().take_while(|byte| matches!(byte, b'-' | b'0'..=b'9'));
                let len = digits.count();
                bytes.get(at + 1 + len).filter(|end| **end == b'e').map(|_| len + 2)?
            }
            b'\n' | b'\r' if depth == 0 => 1,
            _ => {
                let (value, digits) = number_before(bytes, at, ":")?;
                let counted = digits.end + 1..digits.end + 1 + value;
                let has_comma = bytes.get(counted.end).is_none_or(|end| *end == b',');
                let len = counted.end - at + usize::from(!is_bencode);
                counts.push(Count { name, digits, value: Some(value), counted });
                (is_bencode || has_comma).then_some(len)?
            }
        };
    }
    if is_last {
        return (at == bytes.len() && depth == 0).then_some(counts);
    }
    // The later blocks cannot know where their strings start, so any change there spoils one.
    let (digits, counted) = (bytes.len()..bytes.len(), bytes.len()..usize::MAX);
    let is_proved = counts.len() > 1;
    counts.push(Count { name, digits, value: None, counted });
    is_proved.then_some(counts)
}
