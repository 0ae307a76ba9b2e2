//! The last line of a check of many files.

use std::fmt;

use crate::diagnose::Severity;
use crate::words::{counted, grouped};

/// How many files ended in each way.
#[derive(Default)]
pub(crate) struct Totals {
    /// By their worst finding: none, a note, a warning, an error.
    checked: [u64; 4],
    pub(crate) binary: u64,
    /// Symbolic links, pipes and devices met in a folder.
    pub(crate) special: u64,
    pub(crate) unreadable: u64,
}

impl Totals {
    pub(crate) fn add(&mut self, worst: Option<Severity>) {
        self.checked[worst.map_or(0, |severity| severity as usize + 1)] += 1;
    }

    /// Whether some file has a warning or an error.
    pub(crate) const fn has_trouble(&self) -> bool {
        self.checked[2] + self.checked[3] > 0
    }
}

impl fmt::Display for Totals {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const ENDINGS: [&str; 4] =
            ["with nothing wrong", "with only notes", "with warnings", "with errors"];
        write!(formatter, "Checked {}", counted(self.checked.iter().sum(), "file"))?;
        let endings = self.checked.iter().zip(ENDINGS).rev().filter(|(count, _)| **count > 0);
        for (index, (count, ending)) in endings.enumerate() {
            write!(
                formatter,
                "{} {} {ending}",
                if index == 0 { ':' } else { ',' },
                grouped(*count)
            )?;
        }
        if self.binary > 0 {
            write!(formatter, "; skipped {}", counted(self.binary, "binary file"))?;
        }
        if self.special > 0 {
            write!(formatter, "; skipped {}", counted(self.special, "link[s] or special file[s]"))?;
        }
        if self.unreadable > 0 {
            write!(formatter, "; could not read {}", grouped(self.unreadable))?;
        }
        formatter.write_str(".")
    }
}
