//! Parts of a block that are not simply in the encoding of the file.

use std::ops::Range;

use crate::codec::Encoding;
use crate::corruption::binary::is_mostly_noise;
use crate::corruption::words::uncovered;
use crate::diagnose::finding::{Alternative, Rule};

/// Bytes that are to be decoded in a way of their own, and reported.
pub(super) struct Region {
    pub(super) rule: &'static Rule,
    pub(super) bytes: Range<usize>,
    pub(super) decode_as: DecodeAs,
    /// Its whole lines, if it is to be one finding with such regions on the next lines.
    pub(super) lines: Option<Range<usize>>,
    /// The other texts that it may have been, if it is in doubt.
    pub(super) rivals: Vec<Alternative>,
}

impl Region {
    pub(super) fn new(rule: &'static Rule, bytes: Range<usize>, decode_as: DecodeAs) -> Self {
        Self { rule, bytes, decode_as, lines: None, rivals: Vec::new() }
    }

    /// Sets its [`lines`](Self::lines).
    pub(super) fn within(self, lines: Range<usize>) -> Self {
        Self { lines: Some(lines), ..self }
    }
}

pub(super) enum DecodeAs {
    In(Encoding),
    /// In the encoding of the file, for want of anything better. What was meant is not known.
    Unchanged,
    /// In the encoding of the file, though they may have been meant in this one.
    UnchangedButMaybe(Encoding),
    /// As this one character, or as nothing.
    As(Option<char>),
    /// As this text, which no decoder would make of the bytes.
    Text(String),
    /// As this character, and then the ASCII of the gap that stood within it.
    Rejoined {
        character: char,
        gap: Range<usize>,
    },
}

/// `bytes` as another reading of a region that is in doubt.
pub(super) fn rival(bytes: &[u8], encoding: Encoding) -> Alternative {
    Alternative {
        text: encoding.decode_lossy(bytes),
        chain: format!("written as {}", encoding.name()),
    }
}

/// The parts of `all` that no region covers. The regions are in order.
pub(super) fn outside(regions: &[Region], all: Range<usize>) -> Vec<Range<usize>> {
    uncovered(regions.iter().map(|region| region.bytes.clone()), all)
}

/// The same, less the parts that are binary data. Nothing in those is worth restoring or converting.
pub(super) fn text_outside(
    regions: &[Region],
    bytes: &[u8],
    all: Range<usize>,
) -> Vec<Range<usize>> {
    let mut parts = outside(regions, all);
    parts.retain(|part| !is_mostly_noise(&[&bytes[part.clone()]]));
    parts
}

/// Adds those of `more` that overlap none of `regions`. Both are in order, and so is the result.
pub(super) fn add(regions: &mut Vec<Region>, mut more: Vec<Region>) {
    more.retain(|new| {
        let next = regions.partition_point(|old| old.bytes.end <= new.bytes.start);
        regions.get(next).is_none_or(|old| old.bytes.start >= new.bytes.end)
    });
    regions.append(&mut more);
    regions.sort_by_key(|region| region.bytes.start);
}
