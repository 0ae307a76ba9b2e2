//! Fixed-width records, whose fields are found by counting.
//!
//! Some readers count bytes and some count characters, and the file does not say which. Taking
//! spaces out of the padding would suit the first and break the second, so `fix` only reports it.

use std::collections::BTreeMap;
use std::fmt;

use crate::codec::Encoding;
use crate::diagnose::{CheckedBlock, Checker, FileType};
use crate::words::counted;

/// Shorter lines are often equally long by chance.
const SHORTEST_RECORD: usize = 12;
/// From this many lines on, the first and the last may be a header and a trailer of another length.
const LINES_WITH_A_HEADER: usize = 5;
/// Fewer lines than this often have a field in one column by chance.
const FEWEST_ALIGNED: usize = 3;

/// What a reader of the records counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Bytes,
    Characters,
}

/// What the records of an input had in common, and the output has lost. It displays as a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// Every line had this length.
    Length(usize, Measure),
    /// The lines had different lengths, but their fields stood in columns.
    Columns(Measure),
}

impl fmt::Display for Layout {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Length(_, measure) | Self::Columns(measure)) = self;
        let unit = match measure {
            Measure::Bytes => "byte",
            Measure::Characters => "character",
        };
        match self {
            Self::Length(len, _) => {
                let len = counted(*len as u64, unit);
                write!(formatter, "every line had {len}, and some no longer have")?;
            }
            Self::Columns(_) => {
                write!(formatter, "the fields stood in fixed columns, and some have moved")?;
            }
        }
        write!(formatter, "; a program that finds fields by counting {unit}s will misread them")
    }
}

/// How the repair of some blocks has moved the text within their lines.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shift {
    /// The leftmost column that changed in any line, counted from 0.
    column: Option<usize>,
    in_bytes: bool,
    in_characters: bool,
}

impl Shift {
    /// The shift in a `block` that has changed and become `text`.
    pub(super) fn of(block: &CheckedBlock<'_>, text: &str, encoding: Encoding) -> Self {
        let is_kept = |old: char, new: char| {
            old == new && (old.is_ascii() || encoding == Encoding::UTF_8 && old != '\u{FFFD}')
        };
        let mut column = None;
        for (old, new) in block.text().lines().zip(text.lines()) {
            let mut pairs = old.chars().zip(new.chars()).take(column.unwrap_or(usize::MAX));
            column = pairs.position(|(old, new)| !is_kept(old, new)).or(column);
        }
        let characters = |text: &str| bytecount::num_chars(text.as_bytes());
        Self {
            column,
            in_bytes: block.bytes_after_bom().len() != text.len(),
            in_characters: characters(block.text()) != characters(text),
        }
    }

    pub(super) fn add(&mut self, next: Self) {
        self.column = self.column.into_iter().chain(next.column).min();
        self.in_bytes |= next.in_bytes;
        self.in_characters |= next.in_characters;
    }

    /// The layout that it spoils, if the input opens with records of a fixed width.
    pub(super) fn spoilt_layout(self, checker: &Checker) -> Option<Layout> {
        let encoding = checker.encoding();
        if checker.table().is_some_and(|table| table.name(0).is_some()) {
            return None;
        }
        let spoilt = |text: String, measure: Measure| {
            let records = records(&text);
            // Programs, settings and prose line things up for the eye alone.
            let is_data = checker.file_type() == FileType::Other && !has_comments_or_tags(&text);
            let moves_a_field = self
                .column
                .zip(last_column(&records))
                .is_some_and(|(changed, last)| changed < last);
            let columns = (is_data && moves_a_field).then_some(Layout::Columns(measure));
            fixed_len(&records).map(|len| Layout::Length(len, measure)).or(columns)
        };
        let head = &checker.head()[encoding.bom_len(checker.head())..];
        let by_bytes = (self.in_bytes && encoding.unit_width() == 1)
            .then(|| spoilt(byte_for_byte(head, encoding), Measure::Bytes));
        let by_characters = || spoilt(encoding.decode_lossy(head), Measure::Characters);
        by_bytes.flatten().or_else(|| self.in_characters.then(by_characters)?)
    }
}

/// One character for each byte, so that EBCDIC has its spaces and line ends too.
fn byte_for_byte(bytes: &[u8], encoding: Encoding) -> String {
    let character = |byte: &u8| match encoding.byte_table() {
        Some(table) => table[usize::from(*byte)].unwrap_or_default(),
        None if byte.is_ascii() => char::from(*byte),
        None => char::REPLACEMENT_CHARACTER,
    };
    bytes.iter().map(character).collect()
}

/// The lines of `text` that may be records. A drawing of boxes and blocks has none.
fn records(text: &str) -> Vec<&str> {
    if text.contains(|next| matches!(next, '\u{2500}'..='\u{259F}')) {
        return Vec::new();
    }
    let lines: Vec<&str> =
        text.split(['\n', '\r', '\u{85}']).filter(|line| !line.is_empty()).collect();
    if lines.len() < LINES_WITH_A_HEADER { lines } else { lines[1..lines.len() - 1].to_vec() }
}

fn has_comments_or_tags(text: &str) -> bool {
    text.lines().any(|line| ["# ", "//", "<"].iter().any(|start| line.starts_with(start)))
}

/// The length that all the records have, if most of them are padded to it.
fn fixed_len(records: &[&str]) -> Option<usize> {
    let len = records.first()?.chars().count();
    let padded = records.iter().filter(|record| record.trim_start().contains("  ")).count();
    let is_fixed = records.len() > 1 && records.iter().all(|record| record.chars().count() == len);
    (is_fixed && len >= SHORTEST_RECORD && 2 * padded >= records.len()).then_some(len)
}

/// The rightmost column at which most of the records have a padded field start, or end.
///
/// Some records lack it, where the field is empty or the one before it is full. A file with several
/// types of record has other columns for each.
fn last_column(records: &[&str]) -> Option<usize> {
    let mut counts = BTreeMap::<usize, usize>::new();
    for column in records.iter().flat_map(|record| padded_edges(record)) {
        *counts.entry(column).or_default() += 1;
    }
    let is_shared = |count: usize| count >= FEWEST_ALIGNED && 2 * count > records.len();
    counts.into_iter().rev().find(|(_, count)| is_shared(*count)).map(|(column, _)| column)
}

/// The columns at which the words that follow padding start and end. The end is the fixed edge of a
/// number. After a tab, nothing has a column that can be counted.
fn padded_edges(record: &str) -> Vec<usize> {
    let (mut edges, mut start, mut follows_padding) = (Vec::new(), 0, false);
    for word in record.split('\t').next().unwrap_or_default().split(' ') {
        let end = start + word.chars().count();
        let is_indented = || record.bytes().take(start).all(|byte| byte == b' ');
        if follows_padding && !word.is_empty() && !is_indented() {
            edges.extend([start, end]);
        }
        (start, follows_padding) = (end + 1, word.is_empty());
    }
    edges
}
