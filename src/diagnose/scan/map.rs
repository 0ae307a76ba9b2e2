//! Where in a file the trouble lies, in a fixed amount of memory.

use std::ops::Range;

use crate::diagnose::finding::Severity;

/// The most cells. When the input outgrows them, each two become one.
const CELLS: usize = 2048;

/// What a stretch of the file holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Mark {
    /// The severity of its worst finding.
    pub(crate) severity: Option<Severity>,
    /// Whether some of it is in another encoding than the rest.
    pub(crate) is_foreign: bool,
}

impl Mark {
    fn with(self, other: Self) -> Self {
        Self {
            severity: self.severity.max(other.severity),
            is_foreign: self.is_foreign || other.is_foreign,
        }
    }
}

/// A file as a row of cells of one width. Every finding marks it, even those that are only counted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Map {
    cells: Vec<Mark>,
    /// A cell is two to this power bytes wide.
    scale: u32,
}

impl Map {
    /// Two findings that are at most this far apart look like one on the map of `len` bytes.
    pub(super) const fn grain(len: u64) -> u64 {
        len / CELLS as u64
    }

    /// What the cells that overlap `range` hold.
    pub(crate) fn at(&self, range: Range<u64>) -> Mark {
        let cells = self.cells_of(&range);
        let cells = self.cells.iter().take(cells.end).skip(cells.start);
        cells.fold(Mark::default(), |all, cell| all.with(*cell))
    }

    pub(super) fn mark(&mut self, range: &Range<u64>, mark: Mark) {
        while range.end >> self.scale >= CELLS as u64 {
            let joined = self.cells.chunks(2).map(|pair| pair[0].with(pair[pair.len() - 1]));
            (self.cells, self.scale) = (joined.collect(), self.scale + 1);
        }
        let cells = self.cells_of(range);
        self.cells.resize(self.cells.len().max(cells.end), Mark::default());
        self.cells[cells].iter_mut().for_each(|cell| *cell = cell.with(mark));
    }

    fn cells_of(&self, range: &Range<u64>) -> Range<usize> {
        let last = range.end.saturating_sub(1).max(range.start);
        (range.start >> self.scale) as usize..(last >> self.scale) as usize + 1
    }
}
