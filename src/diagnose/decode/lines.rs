//! Lines and words in bytes whose encoding is in doubt.

use std::ops::Range;

use memchr::{memchr2, memrchr2};

use crate::codec::{Encoding, Family};

/// The line that holds `at`, with its line end, as far as it lies in `within`.
pub(super) fn line_around(bytes: &[u8], at: usize, within: &Range<usize>) -> Range<usize> {
    let before = memrchr2(b'\n', b'\r', &bytes[within.start..at]);
    let end = memchr2(b'\n', b'\r', &bytes[at..within.end]).map_or(within.end, |found| {
        at + found + if bytes[at + found..within.end].starts_with(b"\r\n") { 2 } else { 1 }
    });
    before.map_or(within.start, |found| within.start + found + 1)..end
}

/// A byte that is no part of a longer character in any encoding that extends ASCII.
pub(super) const fn is_separator(byte: u8) -> bool {
    matches!(byte, ..b'0' | b':'..b'@')
}

/// The runs between separators in `line` that are not all ASCII.
pub(super) fn words(bytes: &[u8], line: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let mut at = line.start;
    bytes[line].split(|byte| is_separator(*byte)).filter_map(move |word| {
        let start = at;
        at += word.len() + 1;
        (!word.is_ascii()).then_some(start..start + word.len())
    })
}

/// `range` without the ASCII at its start, nor that at its end unless it may be a trail byte.
pub(super) fn core(bytes: &[u8], range: Range<usize>, has_trails: bool) -> Range<usize> {
    let part = &bytes[range.clone()];
    let first = part.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let last = part.iter().rposition(|byte| !byte.is_ascii()).map_or(0, |last| last + 1);
    range.start + first..if has_trails { range.end } else { range.start + last }
}

/// A control that text has no use for.
pub(super) const fn is_binary(byte: u8) -> bool {
    matches!(byte, 0x00..=0x08 | 0x0E..=0x1A | 0x1C..=0x1F)
}

/// Whether these bytes are UTF-8 without such controls.
pub(super) fn is_plain_utf8(bytes: &[u8]) -> bool {
    !bytes.iter().copied().any(is_binary) && str::from_utf8(bytes).is_ok()
}

/// Whether a line of ASCII is the same bytes in this encoding, wherever it stands.
pub(crate) fn extends_ascii(encoding: Encoding) -> bool {
    const GB18030: Encoding = Encoding::known("gb18030");
    const ISO_2022_JP: Encoding = Encoding::known("iso-2022-jp");
    match encoding.family() {
        Family::Unicode => encoding.layout().is_some() || encoding == GB18030,
        Family::Ebcdic => false,
        _ => encoding != ISO_2022_JP,
    }
}
