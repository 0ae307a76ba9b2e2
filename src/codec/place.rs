//! Lines and columns. LF, CR LF and a lone CR each end a line.

use std::fmt;

use super::{Meaning, Unit};

/// A line and a column, both counted from 1. Columns count characters, and a fault as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub(crate) line: u64,
    pub(crate) column: u64,
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.line, self.column)
    }
}

/// Follows the place through units or text, fed in order from the start of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LineCounter {
    next: Place,
    /// The last character was a CR, so the line has ended unless an LF comes next.
    after_cr: bool,
}

impl Default for LineCounter {
    fn default() -> Self {
        Self { next: Place { line: 1, column: 1 }, after_cr: false }
    }
}

impl LineCounter {
    /// Passes over `unit` and returns its place. A BOM or a shift has that of what follows it.
    pub(crate) fn unit(&mut self, unit: &Unit) -> Place {
        match unit.meaning() {
            Meaning::Value(value) => self.value(value),
            Meaning::Pair(first, second) => {
                let place = self.value(first.into());
                self.value(second.into());
                place
            }
            Meaning::Fault(..) => self.value(char::REPLACEMENT_CHARACTER.into()),
            Meaning::Bom | Meaning::Shift => self.place(),
        }
    }

    /// Passes over `text`, at the speed of a byte search.
    pub(crate) fn text(&mut self, text: &str) {
        let bytes = text.as_bytes();
        let Some(&last) = bytes.last() else { return };
        if bytes[0] != b'\n' {
            self.next = self.place();
        }
        self.after_cr = last == b'\r';
        let settled = &bytes[..bytes.len() - usize::from(self.after_cr)];
        let lone_crs = memchr::memchr_iter(b'\r', settled).filter(|at| bytes[at + 1] != b'\n');
        self.next.line += (bytecount::count(settled, b'\n') + lone_crs.count()) as u64;
        let last_end = memchr::memrchr2(b'\n', b'\r', settled);
        let (column, tail) = last_end.map_or((self.next.column, bytes), |at| (1, &bytes[at + 1..]));
        self.next.column = column + bytecount::num_chars(tail) as u64;
    }

    /// The place of the next character, unless that is the LF of a CR LF.
    pub(crate) const fn place(&self) -> Place {
        if self.after_cr { Place { line: self.next.line + 1, column: 1 } } else { self.next }
    }

    fn value(&mut self, value: u32) -> Place {
        let is_lf = value == u32::from(b'\n');
        let place = if is_lf { self.next } else { self.place() };
        self.after_cr = value == u32::from(b'\r');
        self.next = if is_lf {
            Place { line: place.line + 1, column: 1 }
        } else {
            Place { column: place.column + 1, ..place }
        };
        place
    }
}
