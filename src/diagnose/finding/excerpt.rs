//! The line around a finding, as it is in the file.

use std::ops::Range;

use super::hit::{Hit, Meant};
use super::rule::About;
use crate::codec::Encoding;
use crate::diagnose::block::Block;

/// The most bytes kept on each side of a finding, and of the finding itself.
const SIDE: usize = 96;

/// Part of one line. Each piece is UTF-8 except for the bytes at fault, and none is safe to print.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Excerpt {
    pub(crate) before: Vec<u8>,
    pub(crate) found: Vec<u8>,
    pub(crate) after: Vec<u8>,
    /// Whether the line goes on before the first piece, and after the last.
    pub(crate) is_cut: [bool; 2],
    /// In a table, the column counted from 1, and its name if there is a header.
    pub(crate) field: Option<(usize, Option<String>)>,
}

impl Excerpt {
    pub(crate) fn of(block: Block<'_>, text: &str, hit: &Hit) -> Self {
        if block.encoding() == Encoding::UTF_8 {
            return Self::around(block.bytes, hit.bytes.clone());
        }
        // In another encoding, text is shown as text, and faulty bytes are written out in hex.
        let is_in_hex = hit.text.is_empty()
            || (matches!(hit.meant, Meant::AsRead) && !matches!(hit.about, About::Encoding(_)));
        if !is_in_hex {
            return Self::around(text.as_bytes(), hit.text.clone());
        }
        // A run of shifted lines is shown by the first byte that shifts them.
        let is_run = hit.run.is_some();
        let start = hit.text.start - usize::from(is_run && text[..hit.text.start].ends_with('\r'));
        let mut excerpt =
            Self::around(text.as_bytes(), start..if is_run { start } else { hit.text.end });
        let bytes = block.bytes[hit.bytes.clone()].iter().take(if is_run { 1 } else { SIDE / 8 });
        excerpt.found = bytes.flat_map(|byte| format!("<{byte:02X}>").into_bytes()).collect();
        excerpt
    }

    /// The part of its line that is around `found`.
    fn around(bytes: &[u8], found: Range<usize>) -> Self {
        let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let boundary = |at: usize| {
            let is_start = |at: &usize| bytes.get(*at).is_none_or(|byte| byte & 0xC0 != 0x80);
            (at..at + 4).find(is_start).unwrap_or(at).min(bytes.len())
        };
        let first = boundary(found.start.saturating_sub(SIDE)).min(found.start);
        let start =
            bytes[first..found.start].iter().rposition(is_line_end).map(|at| first + at + 1);
        // A finding that runs over several lines is shown by its first, and a line end as itself.
        let within = &bytes[found.start..boundary(found.start + SIDE).min(found.end)];
        let ends = within.iter().take_while(|byte| is_line_end(byte)).count();
        let shown = match ends {
            0 => within.iter().position(is_line_end).unwrap_or(within.len()),
            _ => within[..ends].iter().position(|byte| *byte == b'\n').map_or(ends, |at| at + 1),
        };
        let is_whole = ends == 0 && shown == found.len();
        let rest = if is_whole { &bytes[found.end..boundary(found.end + SIDE)] } else { &[] };
        let end = rest.iter().position(is_line_end);
        let goes_on = if is_whole {
            found.end + rest.len() < bytes.len()
        } else {
            ends == 0 && shown == within.len()
        };
        Self {
            before: bytes[start.unwrap_or(first)..found.start].to_vec(),
            found: within[..shown].to_vec(),
            after: rest[..end.unwrap_or(rest.len())].to_vec(),
            is_cut: [start.is_none() && first > 0, end.is_none() && goes_on],
            field: None,
        }
    }
}
