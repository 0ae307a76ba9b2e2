//! Parts of a block that are not in the encoding of the file.

use std::ops::Range;

use crate::codec::Encoding;
use crate::corruption::words::uncovered;
use crate::diagnose::finding::Rule;

/// Bytes that are not to be read in the encoding of the file.
pub(super) struct Region {
    pub(super) rule: &'static Rule,
    pub(super) bytes: Range<usize>,
    pub(super) decode_as: DecodeAs,
    /// Its whole lines, if it is to be one finding with such regions on the next lines.
    pub(super) lines: Option<Range<usize>>,
}

impl Region {
    pub(super) fn new(rule: &'static Rule, bytes: Range<usize>, decode_as: DecodeAs) -> Self {
        Self { rule, bytes, decode_as, lines: None }
    }

    /// Sets its [`lines`](Self::lines).
    pub(super) fn within(self, lines: Range<usize>) -> Self {
        Self { lines: Some(lines), ..self }
    }
}

pub(super) enum DecodeAs {
    In(Encoding),
    /// As this one character, or as nothing.
    As(Option<char>),
    /// As this text, which no decoder would make of the bytes.
    Text(String),
}

/// The parts of `all` that no region covers.
pub(super) fn gaps(regions: &[Region], all: Range<usize>) -> Vec<Range<usize>> {
    uncovered(regions.iter().map(|region| region.bytes.clone()), all)
}
