//! The flags that choose which findings to mend.

use anyhow::{Result, anyhow, bail};

use crate::diagnose::{Checker, Kind, Table, quote};
use crate::repair::{Choice, Scope, Selection};
use crate::words::counted;

/// The most names of columns that an error lists.
const LISTED: usize = 20;

#[derive(clap::Args)]
#[group(id = "selection")]
pub(super) struct Arguments {
    /// Mend just this kind of finding, even if it needs --clean or --unescape; repeat it, or use commas
    #[arg(long, value_name = "KIND", value_delimiter = ',')]
    only: Vec<Kind>,
    /// Leave this kind of finding as it is; repeat it, or use commas
    #[arg(long, value_name = "KIND", value_delimiter = ',')]
    allow: Vec<Kind>,
    /// Mend just this column of a table, by its name or its number from 1; repeat it for more
    #[arg(long, value_name = "NAME|NUMBER")]
    column: Vec<String>,
}

impl Arguments {
    /// The selection that the flags make in this input.
    pub(super) fn resolve(&self, checker: &Checker) -> Result<Selection> {
        let mut selection = Selection::default();
        if !self.only.is_empty() {
            selection.choose(Scope::default(), Choice::Keep);
        }
        for (kinds, choice) in [(&self.only, Choice::Mend), (&self.allow, Choice::Keep)] {
            for kind in kinds {
                selection.choose(Scope { kind: Some(*kind), ..Scope::default() }, choice);
            }
        }
        let column = |typed: &String| {
            let not_a_table = || anyhow!("--column needs a table such as CSV, and this is none");
            column_of(checker.table().ok_or_else(not_a_table)?, typed)
        };
        selection.confine_to(self.column.iter().map(column).collect::<Result<_>>()?);
        Ok(selection)
    }
}

/// The column that the user means, counted from 0. A name wins over a number.
fn column_of(table: &Table, typed: &str) -> Result<usize> {
    let names = || (0..table.width()).filter_map(|column| Some((column, table.name(column)?)));
    let by_name = names()
        .find(|(_, name)| *name == typed)
        .or_else(|| names().find(|(_, name)| name.to_lowercase() == typed.to_lowercase()));
    let number = typed.parse::<usize>().ok().filter(|number| (1..=table.width()).contains(number));
    if let Some(column) = by_name.map(|(column, _)| column).or(number.map(|number| number - 1)) {
        return Ok(column);
    }
    let listed: Vec<String> = names().take(LISTED).map(|(_, name)| quote(name)).collect();
    let ellipsis = if names().count() > LISTED { ", ..." } else { "" };
    let listed = if listed.is_empty() {
        " and no header".to_owned()
    } else {
        format!(": {}{ellipsis}", listed.join(", "))
    };
    bail!(
        "there is no column {}; it has {}{listed}",
        quote(typed),
        counted(table.width() as u64, "column")
    )
}
