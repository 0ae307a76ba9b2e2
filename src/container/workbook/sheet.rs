//! One sheet as CSV, with every cell in its own record and field.

use std::io::{self, Write};

use super::Strings;
use super::xml::{Node, Xml};
use crate::container::entry::damaged;

/// The size of the largest sheet.
const ROWS: usize = 1 << 20;
const COLUMNS: usize = 1 << 14;

pub(super) fn write(mut xml: Xml<'_>, strings: &Strings, out: &mut dyn Write) -> io::Result<()> {
    let misplaced = || damaged("its cells are out of order, or outside the sheet");
    // `row` and `column` are those of the last cell read, from 1. `fields` counts those that the
    // current record has, and `width` those of the widest record so far.
    let (mut row, mut column, mut fields, mut width) = (0, 0, 1, 1);
    while let Some(node) = xml.next()? {
        match node {
            Node::Start(tag) if tag.is("row") => {
                let next = tag.attribute("r").map_or(Some(row + 1), |it| it.parse().ok());
                let next = next.filter(|it| (row + 1..=ROWS).contains(it)).ok_or_else(misplaced)?;
                out.write_all(&b"\n".repeat(next - row - 1))?;
                (row, column, fields) = (next, 0, 1);
            }
            Node::Start(tag) if tag.is("c") => {
                let next = tag.attribute("r").map_or(column + 1, |it| column_number(&it));
                if !(column + 1..=COLUMNS).contains(&next) {
                    return Err(misplaced());
                }
                column = next;
                let value = xml.value_until("c")?;
                if !value.is_empty() {
                    let is_shared = tag.attribute("t").is_some_and(|kind| kind == "s");
                    let value = if is_shared { strings.get(&value)? } else { value.into_bytes() };
                    out.write_all(&b",".repeat(column - fields))?;
                    write_field(&value, out)?;
                    fields = column;
                }
            }
            Node::End(name) if name == "row" => {
                width = width.max(fields);
                out.write_all(&b",".repeat(width - fields))?;
                out.write_all(b"\n")?;
            }
            _ => {}
        }
    }
    Ok(())
}

/// 2 for `B3`.
fn column_number(cell: &str) -> usize {
    let letters = cell.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0, |number, letter| number * 26 + usize::from(letter - b'A') + 1)
}

fn write_field(value: &[u8], out: &mut dyn Write) -> io::Result<()> {
    if !value.iter().any(|byte| b",\"\r\n".contains(byte)) {
        return out.write_all(value);
    }
    let pieces: Vec<&[u8]> = value.split(|byte| *byte == b'"').collect();
    out.write_all(&[b"\"", &pieces.join(&b"\"\""[..])[..], b"\""].concat())
}
