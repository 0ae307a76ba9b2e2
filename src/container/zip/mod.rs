//! Zip archives, and so the documents that are zip archives.

mod names;
mod salvage;

use std::io::{self, BufReader, Write};

use ::zip::ZipArchive;
use ::zip::result::ZipError;
use memchr::memmem;

use super::entry::{Entry, Origin, Remark, Visitor, damaged, in_plain_words};
use super::limits::Budget;
use super::reader::{self, Stretch};
use super::workbook::Workbook;
use crate::source::Source;

pub(super) type Archive = ZipArchive<BufReader<Stretch>>;

/// The end records lie within this many bytes of the end: a comment may follow them.
const TAIL: u64 = 66 << 10;

pub(super) fn list(source: &Source, budget: &Budget, visitor: &mut dyn Visitor) -> io::Result<()> {
    budget.admit_members(zip64_count(source)?.unwrap_or(0))?;
    // A directory that does not start from offset 0 belongs to an archive stored inside a cut one.
    let archive = Archive::new(reader::whole(source)).ok().filter(|found| found.offset() == 0);
    let Some(mut archive) = archive else { return salvage::list(source, None, budget, visitor) };
    budget.admit_members(archive.len() as u64)?;
    let (mut files, mut raw_names, mut total) = (Vec::new(), Vec::new(), 0_u64);
    for index in 0..archive.len() {
        let file = archive.by_index_data(index).map_err(explain)?;
        if !(file.is_symlink() || (file.is_dir() && file.size() == 0)) {
            files.push(index);
            raw_names.push(file.name_raw().to_vec());
            total = total.saturating_add(file.size());
        }
    }
    budget.admit_bytes(total)?;
    if archive.has_duplicate_names() {
        // The crate keeps only the last member of each name, and none may go unchecked.
        return salvage::list(source, Some(files.len()), budget, visitor);
    }

    let workbook = match Workbook::open(&mut archive, budget) {
        Ok(workbook) => workbook,
        Err(error) => {
            let cause = crate::source::cause(&error);
            let sentence = format!("its sheets cannot be read, so only their XML is: {cause}");
            visitor.remark(Remark::Other(sentence));
            None
        }
    };
    if let Some(workbook) = &workbook
        && !workbook.list(&mut archive, budget, visitor)?
    {
        return Ok(());
    }
    for (index, name) in files.into_iter().zip(names::decode(&raw_names, visitor)) {
        if workbook.as_ref().is_some_and(|workbook| workbook.hides(&name)) {
            continue;
        }
        let unpack = &mut |out: &mut dyn Write| {
            if archive.by_index_data(index).map_err(explain)?.encrypted() {
                return Err(encrypted());
            }
            let mut file = archive.by_index(index).map_err(explain)?;
            io::copy(&mut file, out).map(drop).map_err(|error| explain(error.into()))
        };
        if !visitor.entry(Entry { name, origin: Origin::File, unpack }) {
            break;
        }
    }
    Ok(())
}

/// How many members an archive claims, if it has the record that allows more than 65,535. It is
/// read first so that a huge directory is refused without being loaded.
fn zip64_count(source: &Source) -> io::Result<Option<u64>> {
    /// Where the count stands in the record, and the record's length.
    const COUNT: usize = 32;
    const LEN: usize = 56;
    let tail = source.read_vec(source.len().saturating_sub(TAIL), TAIL as usize)?;
    let record = memmem::rfind(&tail, b"PK\x06\x06").map(|at| &tail[at..]);
    let record = record.filter(|it| it.get(LEN..).is_some_and(|it| it.starts_with(b"PK\x06\x07")));
    Ok(record.and_then(|record| record[COUNT..].first_chunk().copied()).map(u64::from_le_bytes))
}

pub(super) fn explain(error: ZipError) -> io::Error {
    match error {
        // The crate wraps some of its own errors in I/O errors.
        ZipError::Io(error) => error.downcast().map_or_else(in_plain_words, explain),
        ZipError::CompressionMethodNotSupported(method) => unsupported(method),
        error => damaged(error.to_string()),
    }
}

fn encrypted() -> io::Error {
    io::Error::other("it is encrypted; unpack it with its password first")
}

fn unsupported(method: u16) -> io::Error {
    let method = match method {
        9 => "Deflate64".to_owned(),
        12 => "bzip2".to_owned(),
        14 => "LZMA".to_owned(),
        93 => "Zstandard".to_owned(),
        number => format!("method {number}"),
    };
    io::Error::other(format!(
        "it is compressed with {method}, which is not supported; unzip it first"
    ))
}
