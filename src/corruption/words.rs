//! Lines and words in bytes whose encoding is not known, except that it contains ASCII.

use std::ops::Range;

use memchr::{memchr2, memrchr2};

/// The line that holds `at`, with its line end, as far as it lies in `within`.
pub(crate) fn line_around(bytes: &[u8], at: usize, within: &Range<usize>) -> Range<usize> {
    let before = memrchr2(b'\n', b'\r', &bytes[within.start..at]);
    let end = memchr2(b'\n', b'\r', &bytes[at..within.end]).map_or(within.end, |found| {
        at + found + if bytes[at + found..within.end].starts_with(b"\r\n") { 2 } else { 1 }
    });
    before.map_or(within.start, |found| within.start + found + 1)..end
}

/// Whether `byte` stands for itself wherever it is. Digits, letters and the signs above `?` do not:
/// they may be the later bytes of a Chinese or Japanese character.
pub(crate) const fn is_separator(byte: u8) -> bool {
    matches!(byte, ..b'0' | b':'..=b'?')
}

/// The runs between separators in `line` that are not all ASCII.
pub(crate) fn non_ascii_words(
    bytes: &[u8],
    line: Range<usize>,
) -> impl Iterator<Item = Range<usize>> {
    let mut at = line.start;
    bytes[line].split(|byte| is_separator(*byte)).filter_map(move |word| {
        let start = at;
        at += word.len() + 1;
        (!word.is_ascii()).then_some(start..start + word.len())
    })
}

/// `range` without the ASCII at its start and its end. In an encoding that `has_trails`, the end is
/// kept, since it may be the second byte of a character.
pub(crate) fn trim_ascii(bytes: &[u8], range: Range<usize>, has_trails: bool) -> Range<usize> {
    let part = &bytes[range.clone()];
    let first = part.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let last = part.iter().rposition(|byte| !byte.is_ascii()).map_or(0, |last| last + 1);
    range.start + first..if has_trails { range.end } else { range.start + last }
}

/// The parts of `all` that are not `covered`. Those are in order and do not overlap.
pub(crate) fn uncovered(
    covered: impl Iterator<Item = Range<usize>>,
    all: Range<usize>,
) -> Vec<Range<usize>> {
    let (mut parts, mut start) = (Vec::new(), all.start);
    for next in covered.chain(std::iter::once(all.end..all.end)) {
        let end = next.start.min(all.end);
        parts.extend((start < end).then_some(start..end));
        start = start.max(next.end);
    }
    parts
}
