//! `bytelens dump`.

use std::io::{self, Write};
use std::time::Duration;

use anyhow::{Result, bail};
use clap::ValueEnum;

use super::Status;
use super::console::{self, Console};
use super::input::{Input, Opened};
use crate::codec::{Decoder, Document, Encoding};
use crate::detect::{self, Certainty, Detection};
use crate::navigate::parse_size;
use crate::report::dump::{Dump, Format, Look};
use crate::source::{Access, Arrival, Progress, Source};
use crate::{unicode, words};

const FLUSH_AT: usize = 64 << 10;
/// Detection sees this much of a pipe, or what comes in this time, so that a live one is shown live.
const PIPE_OPENING: usize = 4 << 20;
const PIPE_PATIENCE: Duration = Duration::from_millis(300);
/// A few lines of a file larger than this are not worth reading all of it for.
const LONGEST_SKIM: u64 = 256 << 20;

/// Print every character with its bytes, their roles and their bits
#[derive(Default, clap::Args)]
#[command(after_help = "\
Examples:
  bytelens dump --text 'né'                the bytes of some text
  bytelens dump orders.csv -s 0x200 -n 64  64 bytes from offset 0x200
  bytelens dump orders.csv --format jsonl  a JSON object for each unit

Roles: S single, L lead, C continuation, U code unit, H high surrogate, W low surrogate,
B byte order mark, ~ shift, ! invalid.")]
pub(super) struct Arguments {
    #[command(flatten)]
    pub(super) input: Input,
    /// The input's encoding [default: detected]
    #[arg(short, long, value_name = "ENC")]
    pub(super) encoding: Option<Encoding>,
    /// Start with the unit that holds this offset: 4096, 0x1000, 4KiB, 4kB
    #[arg(short, long, value_name = "SKIP", allow_hyphen_values = true, value_parser = parse_size)]
    pub(super) skip: Option<u64>,
    /// Stop after the unit that holds the last of this many bytes
    #[arg(short = 'n', long, value_name = "LENGTH", value_parser = parse_size)]
    pub(super) length: Option<u64>,
    /// Columns for people, or JSON Lines for programs
    #[arg(long, default_value = "text")]
    pub(super) format: Style,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(super) enum Style {
    #[default]
    Text,
    Jsonl,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Result<Status> {
    let opened = arguments.input.open(arguments.encoding, Access::Forward, console)?;
    print(opened.doubt_as_utf_8(), arguments, console)
}

/// Dumps an input that is already open, in the range and the format that `arguments` name.
pub(super) fn print(opened: Opened, arguments: &Arguments, console: &Console) -> Result<Status> {
    let source = opened.source;
    let unreadable = |error: io::Error| console::failed(source.name(), &error);
    let (encoding, how) = match opened.encoding {
        Some(named) => (named, String::new()),
        None => detected(&source, arguments.length.is_some()).map_err(unreadable)?,
    };
    let format = match arguments.format {
        Style::Text => Format::Text(Look {
            colour: console.has_colour(),
            repertoire: console.repertoire(),
            columns: console::columns(),
        }),
        Style::Jsonl => Format::JsonLines,
    };
    let skip = arguments.skip.unwrap_or(0);
    let end = arguments.length.map_or(u64::MAX, |length| skip.saturating_add(length));
    let document = Document::new(source.clone(), encoding);
    let mut units = document.units(start(&document, skip).map_err(unreadable)?);

    let (mut dump, mut lines, mut stdout) =
        (Dump::new(format, encoding), Vec::new(), console.unfiltered_stdout());
    let title = format!("{}: {}{how}", unicode::safe(source.name()), encoding.name());
    let is_empty = source.read_vec(0, 1).map_err(unreadable)?.is_empty();
    dump.heading(&if is_empty { title + ", empty" } else { title }, &mut lines)?;
    while units.decoder().offset().max(skip) < end
        && let Some(unit) = units.next().transpose().map_err(unreadable)?
    {
        if unit.end() > skip {
            dump.unit(&unit, &mut lines);
        }
        if lines.len() >= FLUSH_AT || units.is_drained() {
            stdout.write_all(&lines).map_err(console::unwritable)?;
            lines.clear();
        }
    }
    if skip > source.len() && skip < end {
        let (name, size) = (unicode::safe(source.name()), words::counted(source.len(), "byte"));
        bail!("{name}: cannot skip to offset {skip}: it has only {size}");
    }
    stdout.write_all(&lines).and_then(|()| stdout.flush()).map_err(console::unwritable)?;
    Ok(Status::Done)
}

/// A decoder at or before `skip`. A pipe can only be read from its start.
fn start(document: &Document, skip: u64) -> io::Result<Decoder> {
    let source = document.source();
    if skip == 0 || source.arrival() != Arrival::Complete {
        return Ok(Decoder::new(document.encoding()));
    }
    document.seek(skip, &Progress::default())
}

/// The encoding to read the input in, and what the heading says of it.
fn detected(source: &Source, is_partial: bool) -> io::Result<(Encoding, String)> {
    let detection = if source.arrival() == Arrival::Arriving {
        Detection::of(&source.opening(PIPE_OPENING, PIPE_PATIENCE)?)
    } else if is_partial && source.len() > LONGEST_SKIM {
        detect::glance(source)?
    } else {
        detect::detect(source)?
    };
    let rivals: Vec<_> = detection.rivals().map(|rival| rival.encoding().name()).collect();
    let how = match (detection.binary(), detection.certainty()) {
        (Some(format), _) => format!(" (assumed; this is {format})"),
        (_, Certainty::Certain) => " (detected)".to_owned(),
        (_, Certainty::Ambiguous) if !rivals.is_empty() => {
            format!(" (ambiguous; or {})", rivals.join(", "))
        }
        (_, certainty) => format!(" (detected, {certainty})"),
    };
    Ok((detection.encoding(), how))
}
