//! From places in a sheet's CSV back to its cells.

use std::collections::BTreeMap;
use std::io::{self, Read};

use crate::container::reader;
use crate::source::Source;

/// The cells that some offsets are in.
pub(crate) struct Cells {
    /// The name of the sheet, not yet safe to print.
    pub(crate) sheet: String,
    /// The row and the column of each offset, from 1.
    places: BTreeMap<u64, (u64, u64)>,
}

impl Cells {
    /// Reads `csv` as far as the last of the offsets. Lines are not rows: a cell may hold several.
    pub(crate) fn locate(
        sheet: &str,
        csv: &Source,
        offsets: impl Iterator<Item = u64>,
    ) -> io::Result<Self> {
        let mut places: BTreeMap<_, _> = offsets.map(|offset| (offset, (1, 1))).collect();
        let mut bytes = reader::whole(csv).bytes();
        let (mut done, mut row, mut column, mut is_quoted) = (0, 1, 1, false);
        for (&offset, place) in &mut places {
            for byte in bytes.by_ref().take((offset - done) as usize) {
                match byte? {
                    b'"' => is_quoted = !is_quoted,
                    b',' if !is_quoted => column += 1,
                    b'\n' if !is_quoted => (row, column) = (row + 1, 1),
                    _ => {}
                }
            }
            (done, *place) = (offset, (row, column));
        }
        Ok(Self { sheet: sheet.to_owned(), places })
    }

    /// The name of the cell at an offset that was located, such as `B3`.
    pub(crate) fn name(&self, offset: u64) -> Option<String> {
        let (row, mut column) = *self.places.get(&offset)?;
        let mut name = row.to_string();
        while column > 0 {
            name.insert(0, char::from(b'A' + ((column - 1) % 26) as u8));
            column = (column - 1) / 26;
        }
        Some(name)
    }
}
