//! The list of `bytelens chars`, for a person and as JSON.

use std::fmt::Write;

use serde_json::{Value, json};

use super::excerpt::drawable;
use super::json;
use super::style::{ERROR, FAINT, HEADING, paint};
use crate::codec::{CodePoint, Encoding};
use crate::inventory::{Entry, Inventory};
use crate::unicode::{self, Facts, Repertoire};
use crate::words::{counted, grouped};

/// An inventory, and what it is of.
pub(crate) struct Listing<'a> {
    /// Not yet safe to print.
    pub(crate) name: &'a str,
    pub(crate) encoding: Encoding,
    /// Whether detection could not choose between `encoding` and another.
    pub(crate) is_in_doubt: bool,
    pub(crate) inventory: &'a Inventory,
}

impl Listing<'_> {
    pub(crate) fn text(&self, repertoire: Repertoire) -> String {
        let Inventory { entries, faults } = self.inventory;
        let doubt = if self.is_in_doubt { " (a guess; name it with -e)" } else { "" };
        let title = format!("{}, read as {}{doubt},", self.name, self.encoding.name());
        let title = match entries.iter().map(|entry| entry.count).sum() {
            0 if faults.is_none() => format!("{title} is all plain ASCII."),
            total => format!(
                "{title} has {} beyond plain ASCII, {} different.",
                counted(total, "character"),
                grouped(entries.len() as u64)
            ),
        };
        let mut out = paint(HEADING, drawable(&title, repertoire)) + "\n";
        let widest = |cell: fn(&Entry) -> String| {
            entries.iter().map(|it| cell(it).len()).max().unwrap_or(0).max(5)
        };
        let (counts, places) = (widest(|it| grouped(it.count)), widest(|it| it.place.to_string()));
        let names = widest(|it| unicode::name(it.character.into()));
        if !entries.is_empty() {
            let heading = format!(
                "{:>counts$}  {:places$}  {:8} {:names$}  glyph",
                "count", "first", "code", "name"
            );
            let _ = writeln!(out, "{}", paint(FAINT, heading));
        }
        for entry in entries {
            let value = u32::from(entry.character);
            let _ = writeln!(
                out,
                "{:>counts$}  {:places$}  {:8} {:names$}  {}",
                grouped(entry.count),
                entry.place.to_string(),
                CodePoint(value),
                unicode::name(value),
                super::Shown::new(entry.character.to_string().as_bytes(), repertoire)
                    .start(usize::MAX, false),
            );
        }
        if let Some(Entry { count, place, .. }) = faults {
            let what = format!(
                "{} not {}",
                counted(*count, "run[s] of bytes [is|are]"),
                self.encoding.name()
            );
            let _ = writeln!(
                out,
                "{}, first at {place}. `bytelens check` says why.",
                paint(ERROR, what)
            );
        }
        out
    }

    pub(crate) fn json(&self) -> String {
        let characters = self.inventory.entries.iter().map(|entry| {
            let facts = Facts::of(entry.character.into());
            json!({
                "text": entry.character,
                "code_point": u32::from(entry.character),
                "name": facts.name,
                "category": facts.category,
                "script": facts.script,
                "count": entry.count,
                "offset": entry.offset,
                "line": entry.place.line,
                "column": entry.place.column,
            })
        });
        let faults = self.inventory.faults.map(|Entry { count, offset, place, .. }| {
            json!({"count": count, "offset": offset, "line": place.line, "column": place.column})
        });
        json::line(&json!({
            "path": self.name,
            "encoding": self.encoding.label(),
            "ambiguous": self.is_in_doubt,
            "characters": characters.collect::<Value>(),
            "faults": faults,
        }))
    }
}
