//! `bytelens chars`.

use anyhow::{Result, bail};

use super::console::{self, Console};
use super::input::Input;
use super::meter::Meter;
use super::{Format, Status};
use crate::codec::{Document, Encoding};
use crate::detect::{self, Certainty};
use crate::inventory::Inventory;
use crate::report::chars::Listing;
use crate::source::Access;

/// List each character beyond plain ASCII, with its name, its count and its first place
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  bytelens chars orders.csv                 what is in it besides plain ASCII
  bytelens chars --text \"$token\"            the same for a string
  bytelens chars notes.txt --format json    for a script")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The input's encoding [default: detected]
    #[arg(short, long, value_name = "ENC")]
    encoding: Option<Encoding>,
    /// A table for people, or one line of JSON
    #[arg(long, default_value = "text")]
    format: Format,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Result<Status> {
    let opened =
        arguments.input.open(arguments.encoding, Access::Forward, console)?.doubt_as_utf_8();
    let (source, meter) = (opened.source, Meter::start(true));
    let (name, progress) = (source.name(), meter.follow(&source));
    let unreadable = |error| console::failed(name, &error);
    let (encoding, is_in_doubt) = if let Some(named) = opened.encoding {
        (named, false)
    } else {
        let found = detect::detect_with(&source, progress).map_err(unreadable)?;
        if let Some(format) = found.binary() {
            bail!("{name} is {format}, not text. {} To read it anyway, add -e.", format.advice());
        }
        (found.encoding(), found.certainty() == Certainty::Ambiguous)
    };
    let document = Document::new(source.clone(), encoding);
    let inventory = &Inventory::of(&document, progress).map_err(unreadable)?;
    drop(meter);
    let listing = Listing { name, encoding, is_in_doubt, inventory };
    console.print(&match arguments.format {
        Format::Text => listing.text(console.repertoire()),
        Format::Json => listing.json(),
    })?;
    Ok(Status::Done)
}
