//! The workbooks of OpenDocument, as LibreOffice saves them. All the sheets are in one member.

use std::io::{self, Read, Write};
use std::ops::Range;

use super::csv::{self, Csv};
use super::xml::{self, Node, Tag, Xml};
use crate::container::entry::{Entry, Origin, Visitor};
use crate::container::limits::Budget;
use crate::container::spool::Spool;
use crate::container::zip::Archive;
use crate::source::Source;

pub(super) const CONTENT: &str = "content.xml";
const MEDIA_TYPE: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";
/// The member for the text that is in no cell.
const COMMENTS: &str = "comments.txt";

pub(in crate::container) struct Book {
    /// The paragraphs of comments and drawings, one on each line.
    comments: Source,
}

impl Book {
    /// Reads all the content once, so that XML which cannot be read is known before any sheet is.
    pub(super) fn open(archive: &mut Archive, budget: &Budget) -> io::Result<Option<Self>> {
        let mut media_type = [0; MEDIA_TYPE.len()];
        let read = archive.by_name("mimetype").map(|mut file| file.read_exact(&mut media_type));
        if !matches!(read, Ok(Ok(()))) || media_type != MEDIA_TYPE {
            return Ok(None);
        }
        let (mut xml, mut comments) = (Xml::open(archive, CONTENT, budget)?, Spool::new(budget));
        while let Some(node) = xml.next()? {
            match node {
                Node::Start(tag) if is_cell(&tag) => drop(text(&mut xml, &mut comments)?),
                Node::Start(tag) if tag.is("p") => comment(&mut xml, &mut comments)?,
                _ => {}
            }
        }
        Ok(Some(Self { comments: comments.into_source(COMMENTS)? }))
    }

    /// Returns whether the visitor wants more.
    pub(super) fn list(
        &self,
        archive: &mut Archive,
        budget: &Budget,
        visitor: &mut dyn Visitor,
    ) -> io::Result<bool> {
        let mut xml = Xml::open(archive, CONTENT, budget)?;
        while let Some(node) = xml.next()? {
            if let Node::Start(tag) = node
                && let Some(name) = tag.attribute("name").filter(|_| tag.is("table"))
                && !csv::offer(&name, visitor, |csv| sheet(&mut xml, csv))
            {
                return Ok(false);
            }
        }
        let unpack =
            &mut |out: &mut dyn Write| io::copy(&mut self.comments.reader(0), out).map(drop);
        Ok(self.comments.len() == 0
            || visitor.entry(Entry { name: COMMENTS.to_owned(), origin: Origin::File, unpack }))
    }
}

fn is_cell(tag: &Tag) -> bool {
    tag.is("table-cell") || tag.is("covered-table-cell")
}

/// The rows or columns that a tag stands for, if the `last` one was just before it.
fn repeated(tag: &Tag, attribute: &str, last: &Range<usize>) -> Range<usize> {
    let count = tag.attribute(attribute).and_then(|count| count.parse().ok());
    last.end..last.end.saturating_add(count.unwrap_or(1))
}

/// Writes the sheet that has just started. Its empty rows and cells, which may be repeated to the
/// edge of the sheet, are only counted.
fn sheet(xml: &mut Xml<'_>, csv: &mut Csv<'_>) -> io::Result<()> {
    let (mut rows, mut columns) = (1..1, 1..1);
    // The cells of a row are kept until it ends, since it may be repeated.
    let (mut cells, mut len) = (Vec::new(), 0);
    while let Some(node) = xml.next()? {
        match node {
            Node::Start(tag) if tag.is("table-row") => {
                (rows, columns) = (repeated(&tag, "number-rows-repeated", &rows), 1..1);
                (cells, len) = (Vec::new(), 0);
            }
            Node::Start(tag) if is_cell(&tag) => {
                columns = repeated(&tag, "number-columns-repeated", &columns);
                let value = text(xml, &mut io::sink())?;
                if !value.is_empty() {
                    len += value.len() + size_of::<(Range<usize>, String)>();
                    xml::admit_len(len)?;
                    cells.push((columns.clone(), value));
                }
            }
            Node::End(name) if name == "table-row" && !cells.is_empty() => {
                for row in rows.clone() {
                    csv.start_row(row)?;
                    for (columns, value) in &cells {
                        columns
                            .clone()
                            .try_for_each(|column| csv.cell(column, value.as_bytes()))?;
                    }
                    csv.end_row()?;
                }
            }
            Node::End(name) if name == "table" => break,
            _ => {}
        }
    }
    Ok(())
}

/// The text of the cell that has just started. Paragraphs that lie deeper are `comments`.
fn text(xml: &mut Xml<'_>, comments: &mut dyn Write) -> io::Result<String> {
    let (mut value, mut depth, mut separator) = (String::new(), 0, "");
    while let Some(node) = xml.next()? {
        match node {
            Node::Start(tag) if tag.is("p") && depth == 0 => {
                xml::append(&mut value, std::mem::replace(&mut separator, "\n"))?;
                paragraph(xml, &mut value)?;
            }
            Node::Start(tag) if tag.is("p") => comment(xml, comments)?,
            Node::Start(_) => depth += 1,
            Node::End(_) if depth == 0 => break,
            Node::End(_) => depth -= 1,
            Node::Text(_) => {}
        }
    }
    Ok(value)
}

fn comment(xml: &mut Xml<'_>, comments: &mut dyn Write) -> io::Result<()> {
    let mut line = String::new();
    paragraph(xml, &mut line)?;
    if line.is_empty() { Ok(()) } else { writeln!(comments, "{line}") }
}

/// Appends the text of the paragraph that has just started.
fn paragraph(xml: &mut Xml<'_>, value: &mut String) -> io::Result<()> {
    let mut depth = 0;
    while let Some(node) = xml.next()? {
        match node {
            Node::Start(tag) => {
                depth += 1;
                if tag.is("s") {
                    repeated(&tag, "c", &(0..0)).try_for_each(|_| xml::append(value, " "))?;
                } else if tag.is("tab") {
                    xml::append(value, "\t")?;
                } else if tag.is("line-break") {
                    xml::append(value, "\n")?;
                }
            }
            Node::End(_) if depth == 0 => break,
            Node::End(_) => depth -= 1,
            Node::Text(text) => xml::append(value, &text)?,
        }
    }
    Ok(())
}
