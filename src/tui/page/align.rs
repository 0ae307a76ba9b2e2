//! Lines up the columns of a table by padding each delimiter.
//!
//! The padding follows the delimiter, so that a space at the end of a field can still be seen.

use super::clusters::Cluster;
use crate::diagnose::Table;
use crate::unicode;

/// A field wider than this pushes the rest of its line along, and does not widen its column.
const WIDEST: u16 = 40;
/// A delimiter and the space after it.
const GAP: u16 = 2;

/// The width of each column. Widths only grow, so that columns stay put as the text scrolls.
#[derive(Clone, Debug, Default)]
pub(crate) struct Alignment {
    widths: Vec<u16>,
}

impl Alignment {
    /// The screen column at which each column of the table starts, and its width.
    pub(crate) fn columns(&self) -> impl Iterator<Item = (u16, u16)> {
        self.widths.iter().scan(0_u16, |next, width| {
            let start = *next;
            *next = start.saturating_add(width + GAP);
            Some((start, *width))
        })
    }

    /// `clusters` start at the start of a line.
    pub(super) fn apply(&mut self, table: &Table, clusters: &mut [Cluster]) {
        let fields = fields(table, clusters);
        for field in &fields {
            if self.widths.len() <= field.column {
                let name =
                    table.name(field.column).map_or(0, |name| unicode::width(&unicode::safe(name)));
                self.widths.resize(field.column + 1, 0);
                self.widths[field.column] = name.min(WIDEST.into()) as u16;
            }
            self.widths[field.column] = self.widths[field.column].max(field.width.min(WIDEST));
        }
        let ends: Vec<u16> =
            self.columns().map(|(start, width)| start.saturating_add(width + GAP)).collect();
        let mut x = 0_u16;
        for field in fields {
            let Some(delimiter) = field.delimiter.map(|index| &mut clusters[index]) else {
                x = 0;
                continue;
            };
            // A tab has blanks of its own.
            delimiter.shown.truncate(delimiter.shown.chars().next().map_or(0, char::len_utf8));
            x = x.saturating_add(field.width).saturating_add(1);
            let padding = ends[field.column].saturating_sub(x).max(1);
            (delimiter.width, delimiter.padding) = (1, Some(padding));
            x = x.saturating_add(padding);
        }
    }
}

/// A field, or the part of a quoted one that is on one line.
struct Field {
    column: usize,
    width: u16,
    /// The index of the cluster that ends it, unless its line does.
    delimiter: Option<usize>,
}

fn fields(table: &Table, clusters: &[Cluster]) -> Vec<Field> {
    let (mut fields, mut cursor, mut width) = (Vec::new(), table.cursor(true), 0_u16);
    for (index, cluster) in clusters.iter().enumerate() {
        let column = cursor.column().unwrap_or(0);
        cursor.pass(&[cluster.ascii.unwrap_or(b'?')]);
        if cluster.ends_line() {
            // A line that breaks within quotes is prose, and says nothing of its column's width.
            let width = if cursor.is_quoted() { 0 } else { width };
            fields.push(Field { column, width, delimiter: None });
        } else if cursor.column() > Some(column) {
            fields.push(Field { column, width, delimiter: Some(index) });
        } else {
            width = width.saturating_add(cluster.width);
            continue;
        }
        width = 0;
    }
    fields.push(Field { column: cursor.column().unwrap_or(0), width, delimiter: None });
    fields
}
