//! Keeps a file valid in its own format while its text changes.
//!
//! A format may name its encoding, as XML does, or count its bytes, as PHP's `serialize` does. Both
//! go stale when `fix` writes UTF-8. So the last two rounds of a block's repair correct its
//! [`labels`] and then its [`counts`]. What cannot be corrected from within one block, and
//! fixed-width [`records`], are noted as [`Spoilage`] for the user. So are [`readers`] that take the
//! encoding from elsewhere.

mod counts;
mod headers;
mod labels;
mod readers;
mod records;

use std::fmt;
use std::io;
use std::ops::Range;

pub(super) use counts::correct as correct_counts;
pub(super) use labels::correct as correct_labels;

use self::records::Shift;
use crate::codec::Encoding;
use crate::diagnose::{CheckedBlock, Checker};
use crate::words::grouped;

/// A part of a block's mended text, and what is to stand there.
pub(super) type Correction = (Range<usize>, String);

/// A way in which the output is no longer valid in its format. It displays as a sentence for the
/// user, with no capital or full stop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Spoilage {
    /// `place`, such as "XML declaration", still names another encoding than UTF-8.
    StaleLabel { place: String, label: String },
    /// `place` names another encoding for one part of the file than all of it was converted from.
    ForeignPart { place: String, label: String },
    /// The `count`, such as "Content-Length", that stands at this offset of the input is wrong.
    WrongCount { count: &'static str, offset: u64 },
    /// Records of a fixed width have lost this layout.
    UnevenRecords(records::Layout),
    /// The program that the file is for will go on reading it in the old encoding.
    Misread(readers::Reader),
}

impl fmt::Display for Spoilage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::StaleLabel { place, label } => {
                write!(formatter, "the {place} still says {label}; change that to UTF-8")
            }
            Self::ForeignPart { place, label } => write!(
                formatter,
                "the {place} says that one part is {label}, so that part is probably garbled now; \
                 convert it by itself"
            ),
            Self::WrongCount { count, offset } => write!(
                formatter,
                "the {count} at byte {} of the input does not match the new length of its text",
                grouped(*offset)
            ),
            Self::UnevenRecords(layout) => layout.fmt(formatter),
            Self::Misread(reader) => reader.fmt(formatter),
        }
    }
}

/// What happened to the format in some neighbouring blocks.
#[derive(Clone, Debug, Default)]
pub(super) struct Notes {
    pub(super) corrected_labels: u64,
    pub(super) corrected_counts: u64,
    /// The first label of another encoding that was left. It is stale if any block has new text.
    kept_label: Option<Spoilage>,
    has_new_text: bool,
    /// The first count that is known to be wrong.
    wrong_count: Option<Spoilage>,
    /// The count that reaches furthest beyond its block, with the offset at which its bytes end.
    open_count: Option<(Spoilage, u64)>,
    /// The offset of the first byte that changed, in the blocks whose length did.
    first_resized: Option<u64>,
    shift: Shift,
}

impl Notes {
    /// The notes on one block in `encoding`, which has become `text`.
    pub(super) fn of(
        block: &CheckedBlock<'_>,
        text: &str,
        is_changed: bool,
        encoding: Encoding,
    ) -> Self {
        let bytes = block.bytes_after_bom();
        let same = || bytes.iter().zip(text.bytes()).take_while(|(old, new)| *old == new).count();
        Self {
            has_new_text: is_changed && !text.is_ascii(),
            first_resized: (bytes.len() != text.len()).then(|| block.offset() + same() as u64),
            shift: if is_changed { Shift::of(block, text, encoding) } else { Shift::default() },
            ..Self::default()
        }
    }

    /// Adds the notes on the blocks that follow these.
    pub(super) fn add(&mut self, next: Self) {
        self.corrected_labels += next.corrected_labels;
        self.corrected_counts += next.corrected_counts;
        self.has_new_text |= next.has_new_text;
        self.shift.add(next.shift);
        self.first_resized = self.first_resized.or(next.first_resized);
        let is_resized =
            |(_, end): &mut (Spoilage, u64)| next.first_resized.is_some_and(|at| at < *end);
        let broken = self.open_count.take_if(is_resized).map(|(count, _)| count);
        self.wrong_count = self.wrong_count.take().or(broken).or(next.wrong_count);
        self.kept_label = self.kept_label.take().or(next.kept_label);
        let open = self.open_count.take().into_iter().chain(next.open_count);
        self.open_count = open.max_by_key(|(_, end)| *end);
    }

    /// What is spoilt, once these are the notes on the whole input. `is_mislabelled` says that the
    /// input had a wrong declaration which was to be corrected, and `has_bom` that the output has a BOM.
    pub(super) fn spoilage(
        &self,
        checker: &Checker,
        is_mislabelled: bool,
        has_bom: bool,
    ) -> io::Result<Vec<Spoilage>> {
        // One at the end of a file is missed if the edge of the last block runs through it.
        let missed = checker
            .declared()
            .filter(|named| *named != Encoding::UTF_8 && self.corrected_labels == 0);
        let missed = missed.map(|named| Spoilage::StaleLabel {
            place: "declaration".to_owned(),
            label: named.name().to_owned(),
        });
        let label =
            self.kept_label.clone().or(missed).filter(|_| self.has_new_text || is_mislabelled);
        let records = self.shift.spoilt_layout(checker).map(Spoilage::UnevenRecords);
        let is_new = self.has_new_text || checker.encoding().unit_width() > 1;
        let reader =
            if is_new { readers::left_behind(checker, self.corrected_labels)? } else { None };
        let reader =
            if reader.is_some() || has_bom { reader } else { readers::without_a_bom(checker)? };
        let all = [label, self.wrong_count.clone(), records, reader.map(Spoilage::Misread)];
        Ok(all.into_iter().flatten().collect())
    }
}

#[cfg(test)]
mod tests;
