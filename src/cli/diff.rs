//! `bytelens diff`.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, bail};

use super::console::{self, Console};
use super::meter::Meter;
use super::{Format, Status, input};
use crate::codec::Encoding;
use crate::compare::Comparison;
use crate::report;
use crate::source::Source;

/// Say why two files, or two strings, are not equal
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  bytelens diff export.csv import.csv    encoding, line ends, and each character that differs
  bytelens diff --text \"$a\" \"$b\"         two strings that look the same

Exit status: 0 equal, byte for byte; 1 different; 2 wrong usage or an I/O error.")]
pub(super) struct Arguments {
    /// A file, or - for standard input; with --text, a string
    #[arg(value_name = "A", allow_negative_numbers = true)]
    first: OsString,
    /// The one to compare it with
    #[arg(value_name = "B", allow_negative_numbers = true)]
    second: OsString,
    /// Compare A and B themselves, and not the files of those names
    #[arg(long)]
    text: bool,
    /// Sentences for people, or one line of JSON
    #[arg(long, default_value = "text")]
    format: Format,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Result<Status> {
    let Arguments { first, second, text, format } = arguments;
    let sources = if *text {
        [first, second].map(|text| Source::from_bytes("(text)", text.as_encoded_bytes()))
    } else if first == "-" && second == "-" {
        bail!("A and B cannot both be standard input");
    } else if [first, second].iter().all(|name| *name != "-" && !input::exists(Path::new(name))) {
        bail!(
            "{} and {}: no such files; to compare the strings themselves, add --text",
            first.display(),
            second.display()
        );
    } else {
        [input::open_whole(Path::new(first))?, input::open_whole(Path::new(second))?]
    };
    let meter = Meter::start(true);
    let both = format!("{} or {}", sources[0].name(), sources[1].name());
    let comparison =
        Comparison::of(&sources, text.then_some(Encoding::UTF_8), meter.follow(&sources[0]))
            .map_err(|error| console::failed(&both, &error))?;
    drop(meter);
    let printed = match format {
        Format::Text => report::diff::text(&comparison, !text, console.page()),
        Format::Json => report::diff::json(&comparison),
    };
    // A reader that leaves early must not turn "different" into "equal".
    match console.print(&printed) {
        Err(error) if !console::is_closed_pipe(&error) => Err(error),
        _ => Ok(if comparison.is_equal() { Status::Done } else { Status::Trouble }),
    }
}
