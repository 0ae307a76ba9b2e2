//! Groups of the fields of a table that may have been garbled together.
//!
//! A column often has a source of its own, and so do a few rows. Pooled with the correct fields they
//! would not show, since no step explains both.

use super::sample_line::SampleLine;
use crate::codec::Encoding;
use crate::mojibake::reader::Reader;

const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];
/// How many columns are searched by themselves, which bounds the time that a wide table takes.
const MOST_COLUMNS: usize = 8;

/// The groups to search, each with several fields beyond ASCII and not all of them.
pub(super) fn groups(lines: &[SampleLine]) -> Vec<Vec<SampleLine>> {
    let mut groups = columns(lines);
    groups.extend(by_page(lines));
    groups.retain(|group| group.len() > 1);
    groups
}

/// The fields that Windows-1252 can hold, if there are others. In a table of Turkish or Polish, they are
/// the ones that may have been read as Western text. In a table of French it is the few others that may
/// have been read in some other page, so those make a second group.
fn by_page(lines: &[SampleLine]) -> Vec<Vec<SampleLine>> {
    let reader = Reader::of(Encoding::WINDOWS_1252);
    let fields = lines.iter().flat_map(|line| {
        line.text
            .split(|next| next == '"' || DELIMITERS.contains(&next))
            .filter_map(|it| line.part(it))
    });
    let (western, others): (Vec<_>, Vec<_>) =
        fields.partition(|field| field.text.chars().all(|next| reader.holds(next)));
    match others.len() {
        0 => Vec::new(),
        few if few <= western.len() => vec![western, others],
        _ => vec![western],
    }
}

/// The columns that have text beyond ASCII, if the lines are rows and several columns do.
fn columns(lines: &[SampleLine]) -> Vec<Vec<SampleLine>> {
    let Some((delimiter, width)) = layout(lines) else { return Vec::new() };
    let mut columns = vec![Vec::new(); width];
    for line in lines.iter().filter(|line| line.text.split(delimiter).count() == width) {
        for (column, field) in columns.iter_mut().zip(line.text.split(delimiter)) {
            column.extend(line.part(field));
        }
    }
    columns.retain(|column| !column.is_empty());
    columns.truncate(if columns.len() > 1 { MOST_COLUMNS } else { 0 });
    columns
}

/// The delimiter and the number of fields that most lines have, if any is. A row with a delimiter inside
/// its quotes has another number, and is left out.
fn layout(lines: &[SampleLine]) -> Option<(char, usize)> {
    let with = |delimiter: char| {
        let mut widths: Vec<usize> =
            lines.iter().map(|line| line.text.split(delimiter).count()).collect();
        widths.sort_unstable();
        let commonest = widths.chunk_by(usize::eq).max_by_key(|same| same.len())?;
        (commonest[0] > 1 && 2 * commonest.len() > lines.len()).then_some((delimiter, commonest[0]))
    };
    DELIMITERS.into_iter().filter_map(with).max_by_key(|(_, width)| *width)
}
