//! The sheets of a workbook, each written out as CSV.
//!
//! A workbook is a zip archive of XML, and a place in that XML would tell its owner nothing. In the
//! CSV, record 3 and field 2 is cell B3.

mod cells;
mod csv;
mod ods;
mod xlsx;
mod xml;

use std::io;

use super::entry::Visitor;
use super::limits::Budget;
use super::zip::Archive;
pub(crate) use cells::Cells;

pub(super) enum Workbook {
    Xlsx(xlsx::Book),
    Ods(ods::Book),
}

impl Workbook {
    /// Returns `None` for an archive that is not a workbook.
    pub(super) fn open(archive: &mut Archive, budget: &Budget) -> io::Result<Option<Self>> {
        Ok(match xlsx::Book::open(archive, budget)? {
            Some(book) => Some(Self::Xlsx(book)),
            None => ods::Book::open(archive, budget)?.map(Self::Ods),
        })
    }

    /// Returns whether the visitor wants more.
    pub(super) fn list(
        &self,
        archive: &mut Archive,
        budget: &Budget,
        visitor: &mut dyn Visitor,
    ) -> io::Result<bool> {
        match self {
            Self::Xlsx(book) => Ok(book.list(archive, budget, visitor)),
            Self::Ods(book) => book.list(archive, budget, visitor),
        }
    }

    /// Whether this member of the archive is left out, as one is whose text is in the sheets.
    pub(super) fn hides(&self, name: &str) -> bool {
        match self {
            Self::Xlsx(book) => book.hides(name),
            Self::Ods(_) => name == ods::CONTENT,
        }
    }
}
