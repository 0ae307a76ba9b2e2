//! Excel's workbooks. Each sheet is a member of the archive, and their text is kept in one list.

mod sheet;

use std::collections::HashMap;
use std::io::{self, Write};

use super::csv;
use super::xml::{Node, Xml};
use crate::container::entry::{Visitor, damaged};
use crate::container::limits::Budget;
use crate::container::spool::Spool;
use crate::container::zip::Archive;
use crate::source::Source;

const WORKBOOK: &str = "xl/workbook.xml";
const RELATIONSHIPS: &str = "xl/_rels/workbook.xml.rels";
const STRINGS: &str = "xl/sharedStrings.xml";

pub(in crate::container) struct Book {
    /// The name of each sheet, and the member that holds its cells.
    sheets: Vec<(String, String)>,
    strings: Strings,
}

impl Book {
    pub(super) fn open(archive: &mut Archive, budget: &Budget) -> io::Result<Option<Self>> {
        if archive.index_for_name(WORKBOOK).is_none() {
            return Ok(None);
        }
        let mut pairs = |member, element, keys: [&str; 2]| {
            let (mut xml, mut pairs) = (Xml::open(archive, member, budget)?, Vec::new());
            while let Some(node) = xml.next()? {
                if let Node::Start(tag) = node
                    && tag.is(element)
                {
                    pairs.extend(tag.attribute(keys[0]).zip(tag.attribute(keys[1])));
                    budget.admit_members(pairs.len() as u64)?;
                }
            }
            io::Result::Ok(pairs)
        };
        let targets: HashMap<_, _> =
            pairs(RELATIONSHIPS, "Relationship", ["Id", "Target"])?.into_iter().collect();
        let locate = |(name, id): (String, String)| {
            let target = targets.get(&id).ok_or_else(|| damaged("a sheet has no cells"))?;
            let member = target.strip_prefix('/').map_or(format!("xl/{target}"), str::to_owned);
            Ok((name, member))
        };
        let sheets = pairs(WORKBOOK, "sheet", ["name", "id"])?;
        let sheets = sheets.into_iter().map(locate).collect::<io::Result<_>>()?;
        Ok(Some(Self { sheets, strings: Strings::read(archive, budget)? }))
    }

    /// Returns whether the visitor wants more.
    pub(super) fn list(
        &self,
        archive: &mut Archive,
        budget: &Budget,
        visitor: &mut dyn Visitor,
    ) -> bool {
        self.sheets.iter().all(|(name, member)| {
            csv::offer(name, visitor, |csv| {
                sheet::write(Xml::open(archive, member, budget)?, &self.strings, csv)
            })
        })
    }

    /// Whether this member of the archive is left out: its text is in the sheets, or it is a theme,
    /// whose list of fonts in many scripts nobody wrote.
    pub(super) fn hides(&self, name: &str) -> bool {
        name == STRINGS
            || name.starts_with("xl/theme/")
            || self.sheets.iter().any(|(_, member)| member == name)
    }
}

/// The shared strings, which cells refer to by number. There may be too many to hold in memory.
struct Strings {
    text: Source,
    /// The offset in `text` at which each starts, and that of the end, in eight bytes each.
    offsets: Source,
}

impl Strings {
    fn read(archive: &mut Archive, budget: &Budget) -> io::Result<Self> {
        let (mut text, mut offsets, mut end) = (Spool::new(budget), Spool::new(budget), 0_u64);
        offsets.write_all(&end.to_le_bytes())?;
        if archive.index_for_name(STRINGS).is_some() {
            let mut xml = Xml::open(archive, STRINGS, budget)?;
            while let Some(node) = xml.next()? {
                if matches!(node, Node::Start(tag) if tag.is("si")) {
                    let string = sheet::value_until(&mut xml, "si")?;
                    end += string.len() as u64;
                    text.write_all(string.as_bytes())?;
                    offsets.write_all(&end.to_le_bytes())?;
                }
            }
        }
        Ok(Self { text: text.into_source(STRINGS)?, offsets: offsets.into_source(STRINGS)? })
    }

    fn get(&self, number: &str) -> io::Result<Vec<u8>> {
        let missing = || damaged("a cell refers to a text that the workbook does not have");
        let number: u32 = number.trim().parse().map_err(|_| missing())?;
        let offsets = self.offsets.read_vec(8 * u64::from(number), 16)?;
        let &[start, end] = offsets.as_chunks().0 else { return Err(missing()) };
        let (start, end) = (u64::from_le_bytes(start), u64::from_le_bytes(end));
        self.text.read_vec(start, (end - start) as usize)
    }
}
