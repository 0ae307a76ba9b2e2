//! Where unpacked bytes are kept: in memory while they are few, and then in a temporary file.

use std::fs::File;
use std::io::{self, Seek, Write};

use super::limits::Budget;
use crate::source::{self, Access, Source};

/// The most that one spool holds in memory. Each level of nesting has one.
const IN_MEMORY: usize = 1 << 20;

pub(super) struct Spool<'a> {
    budget: &'a Budget,
    /// The bytes that are not in the file yet.
    pending: Vec<u8>,
    file: Option<File>,
}

impl<'a> Spool<'a> {
    pub(super) const fn new(budget: &'a Budget) -> Self {
        Self { budget, pending: Vec::new(), file: None }
    }

    pub(super) fn into_source(self, name: &str) -> io::Result<Source> {
        let Some(mut file) = self.file else { return Ok(Source::from_bytes(name, self.pending)) };
        file.write_all(&self.pending).and_then(|()| file.rewind()).map_err(|it| unkept(&it))?;
        Source::from_file(name, file, Access::Random)
    }

    fn spill(&mut self) -> io::Result<()> {
        let file = match &mut self.file {
            Some(file) => file,
            none => none.insert(tempfile::tempfile()?),
        };
        file.write_all(&self.pending)?;
        self.pending.clear();
        Ok(())
    }
}

impl Write for Spool<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.budget.spend_bytes(bytes.len() as u64)?;
        if self.pending.len() + bytes.len() > IN_MEMORY {
            self.spill().map_err(|error| unkept(&error))?;
        }
        self.pending.extend_from_slice(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn unkept(error: &io::Error) -> io::Error {
    io::Error::other(format!("cannot keep it in a temporary file: {}", source::cause(error)))
}
