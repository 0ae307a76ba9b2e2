//! The cells of one sheet.

use std::io;

use super::Strings;
use crate::container::workbook::csv::Csv;
use crate::container::workbook::xml::{self, Node, Xml};

pub(super) fn write(mut xml: Xml<'_>, strings: &Strings, csv: &mut Csv<'_>) -> io::Result<()> {
    // Those of the last cell read, from 1. A row or a cell that gives no place follows the last.
    let (mut row, mut column) = (0, 0);
    while let Some(node) = xml.next()? {
        match node {
            Node::Start(tag) if tag.is("row") => {
                row = tag.attribute("r").map_or(row + 1, |it| it.parse().unwrap_or(0));
                column = 0;
                csv.start_row(row)?;
            }
            Node::Start(tag) if tag.is("c") => {
                column = tag.attribute("r").map_or(column + 1, |it| column_number(&it));
                let value = value_until(&mut xml, "c")?;
                if !value.is_empty() {
                    let is_shared = tag.attribute("t").is_some_and(|kind| kind == "s");
                    let value = if is_shared { strings.get(&value)? } else { value.into_bytes() };
                    csv.cell(column, &value)?;
                }
            }
            Node::End(name) if name == "row" => csv.end_row()?,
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

/// The value of a cell or a shared string, up to the end of `element`. Formulas and the phonetic
/// guides to Japanese text are not part of it.
pub(super) fn value_until(xml: &mut Xml<'_>, element: &str) -> io::Result<String> {
    let (mut value, mut is_value, mut is_guide) = (String::new(), false, false);
    while let Some(node) = xml.next()? {
        match node {
            Node::Start(tag) => {
                is_guide |= tag.is("rPh");
                is_value = !is_guide && (tag.is("t") || tag.is("v"));
            }
            Node::End(name) if name == element => break,
            Node::End(name) => (is_value, is_guide) = (false, is_guide && name != "rPh"),
            Node::Text(text) if is_value => xml::append(&mut value, &text)?,
            Node::Text(_) => {}
        }
    }
    Ok(without_escapes(&value))
}

/// Undoes `_x000D_`, which is how a workbook holds the characters that XML cannot.
fn without_escapes(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, after)) = text.split_once("_x") {
        let escape = after.split_at_checked(4).and_then(|(digits, rest)| {
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest.strip_prefix('_')?))
        });
        plain += before;
        if let Some((character, rest)) = escape {
            plain.push(character);
            text = rest;
        } else {
            plain += "_x";
            text = after;
        }
    }
    plain + text
}
