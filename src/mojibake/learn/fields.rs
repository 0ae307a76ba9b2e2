//! Groups of fields that may have been garbled together.
//!
//! A column often has a source of its own, and so do a few rows. Pooled with the correct fields they
//! would not show, since no step explains both.

use super::sample_line::SampleLine;
use crate::codec::Encoding;
use crate::mojibake::column::{Column, DELIMITERS, Layout};
use crate::mojibake::reader::Reader;

/// How many columns are searched by themselves, which bounds the time that a wide table takes.
const MOST_COLUMNS: usize = 8;

/// The groups to search, each with several fields beyond ASCII and not all of them.
pub(super) fn groups(lines: &[SampleLine], layout: Layout) -> Vec<Vec<SampleLine>> {
    let columns = columns(lines, layout);
    // A lone column is all of the file, which has been searched already.
    let most = if columns.len() > 1 { MOST_COLUMNS } else { 0 };
    let columns = columns.into_iter().take(most).map(|(_, fields)| fields);
    columns.chain(by_page(lines)).filter(|group| group.len() > 1).collect()
}

/// The fields beyond ASCII of each column, the fullest first.
pub(super) fn columns(lines: &[SampleLine], layout: Layout) -> Vec<(Column, Vec<SampleLine>)> {
    let mut columns: Vec<(Column, Vec<SampleLine>)> = Vec::new();
    for line in lines {
        for (text, column) in layout.fields(&line.text) {
            match columns.iter_mut().find(|(known, _)| *known == column) {
                Some((_, fields)) => fields.extend(line.part(text)),
                None => columns.push((column, line.part(text).into_iter().collect())),
            }
        }
    }
    columns.sort_by_key(|(_, fields)| std::cmp::Reverse(fields.len()));
    columns
}

/// The fields that Windows-1252 can hold, if there are others. In a table of Turkish or Polish, they are
/// the ones that may have been read as Western text. In a table of French it is the few others that may
/// have been read in some other page, so those make a second group.
fn by_page(lines: &[SampleLine]) -> Vec<Vec<SampleLine>> {
    let reader = Reader::of(Encoding::WINDOWS_1252);
    let is_edge = |next: char| next == '"' || DELIMITERS.contains(&next);
    let fields =
        lines.iter().flat_map(|line| line.text.split(is_edge).filter_map(|it| line.part(it)));
    let (western, others): (Vec<_>, Vec<_>) =
        fields.partition(|field| field.text.chars().all(|next| reader.holds(next)));
    match others.len() {
        0 => Vec::new(),
        few if few <= western.len() => vec![western, others],
        _ => vec![western],
    }
}
