//! Writes a sheet as CSV, with every cell in its own record and field.

use std::io::{self, Write};

use crate::container::entry::{Entry, Origin, Visitor, damaged};

/// The size of the largest sheet.
const ROWS: usize = 1 << 20;
const COLUMNS: usize = 1 << 14;

/// Takes the cells of a sheet in order. Rows and columns count from 1.
pub(super) struct Csv<'a> {
    out: &'a mut dyn Write,
    row: usize,
    /// The column of the last cell written in this row, and of the last in the widest row so far.
    column: usize,
    width: usize,
}

/// Offers the sheet called `name` to a visitor, and returns whether that wants more.
pub(super) fn offer(
    name: &str,
    visitor: &mut dyn Visitor,
    mut fill: impl FnMut(&mut Csv<'_>) -> io::Result<()>,
) -> bool {
    let unpack = &mut |out: &mut dyn Write| fill(&mut Csv { out, row: 0, column: 0, width: 1 });
    visitor.entry(Entry { name: format!("{name}.csv"), origin: Origin::Sheet(name.into()), unpack })
}

impl Csv<'_> {
    pub(super) fn start_row(&mut self, row: usize) -> io::Result<()> {
        let skipped = steps(self.row, row, ROWS)? - 1;
        (self.row, self.column) = (row, 0);
        self.out.write_all(&b"\n".repeat(skipped))
    }

    pub(super) fn cell(&mut self, column: usize, value: &[u8]) -> io::Result<()> {
        let commas = steps(self.column, column, COLUMNS)? - usize::from(self.column == 0);
        self.column = column;
        self.out.write_all(&b",".repeat(commas))?;
        if !value.iter().any(|byte| b",\"\r\n".contains(byte)) {
            return self.out.write_all(value);
        }
        let pieces: Vec<&[u8]> = value.split(|byte| *byte == b'"').collect();
        self.out.write_all(&[b"\"", &pieces.join(&b"\"\""[..])[..], b"\""].concat())
    }

    pub(super) fn end_row(&mut self) -> io::Result<()> {
        self.width = self.width.max(self.column);
        self.out.write_all(&b",".repeat(self.width - self.column.max(1)))?;
        self.out.write_all(b"\n")
    }
}

/// How far it is from the `last` row or column to the `next`, which must be later.
fn steps(last: usize, next: usize, most: usize) -> io::Result<usize> {
    let steps = (last + 1..=most).contains(&next).then(|| next - last);
    steps.ok_or_else(|| damaged("its cells are out of order, or outside the sheet"))
}
