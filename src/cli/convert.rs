//! `bytelens convert`.

use std::path::PathBuf;
use std::str::FromStr;

use anyhow::{Result, bail};
use clap::ValueEnum;

use super::Status;
use super::console::{self, Console};
use super::input::Input;
use super::output::Output;
use crate::codec::{Encoding, OnError, Stop, Tally, Transcoding, UnknownLabel};
use crate::detect::{self, Certainty};
use crate::source::{Access, Source};
use crate::unicode;
use crate::words::counted;

/// Convert text from one encoding to another
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  bytelens convert export.csv -o utf8.csv           detect the encoding and write UTF-8
  bytelens convert -f shift_jis -t utf-16le a.txt   name both encodings
  bytelens convert -t ascii --errors replace a.txt  write ? for what ASCII lacks")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The input's encoding [default: detected]
    #[arg(short, long, value_name = "ENC", short_alias = 'e')]
    from: Option<Encoding>,
    /// The encoding to write
    #[arg(short, long, value_name = "ENC", default_value = "utf-8")]
    to: Target,
    /// What to do with bytes that are no text, and with characters that the target lacks
    #[arg(long, value_name = "WHAT", default_value = "strict")]
    errors: Errors,
    /// Write a byte order mark
    #[arg(long)]
    bom: bool,
    /// Write to this file, which appears whole or not at all; it may be the input
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

/// An encoding to write, and whether its label asks for a BOM, as Python's `utf-8-sig` does.
#[derive(Clone, Copy)]
struct Target {
    encoding: Encoding,
    bom: bool,
}

impl FromStr for Target {
    type Err = UnknownLabel;

    fn from_str(label: &str) -> Result<Self, UnknownLabel> {
        let bom = ["sig", "bom"].iter().any(|ending| label.to_lowercase().ends_with(ending));
        Ok(Self { encoding: label.parse()?, bom })
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Errors {
    /// Stop at the first
    Strict,
    /// Write U+FFFD, or ? where the target lacks that too
    Replace,
    /// Leave them out
    Skip,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Result<Status> {
    let (to, bom) = (arguments.to.encoding, arguments.to.bom || arguments.bom);
    if bom && (to == Encoding::PUNYCODE || to.encode_value(0xFEFF).is_none()) {
        bail!("{} has no byte order mark; leave out --bom", to.name());
    }
    let opened = arguments.input.open(arguments.from, Access::Forward, console)?;
    let source = opened.source;
    let from = match opened.encoding {
        Some(named) => named,
        None => detected(&source, console)?,
    };
    let on_error = match arguments.errors {
        Errors::Strict => OnError::Stop,
        Errors::Replace => OnError::Replace,
        Errors::Skip => OnError::Skip,
    };
    let name = unicode::safe(source.name());
    let mut output = Output::create(arguments.output.as_deref())?;
    match (Transcoding { from, to, on_error, bom }).run(source.reader(0), &mut output) {
        Ok(tally) => {
            output.commit()?;
            if let Some(summary) = summary(tally, on_error, from, to) {
                console.say(format_args!("{name}: {summary}"));
            }
            Ok(Status::Done)
        }
        Err(Stop::Refused { unit, place, cause }) => {
            let offset = unit.offset();
            let mending =
                if unit.fault().is_some() { "; `bytelens fix` may recover it" } else { "" };
            console.error(format_args!(
                "{name}:{place}: at byte {offset} (0x{offset:X}), {cause}\n  \
                 help: --errors replace or --errors skip would go on{mending}"
            ));
            Ok(Status::Trouble)
        }
        Err(Stop::Read(error)) => Err(console::failed(source.name(), &error)),
        Err(Stop::Write(error)) => Err(output.failed(&error)),
    }
}

/// The encoding to read the input in. A guess is owned up to, with its rivals.
fn detected(source: &Source, console: &Console) -> Result<Encoding> {
    let detection =
        detect::detect(source).map_err(|error| console::failed(source.name(), &error))?;
    let (name, encoding) = (unicode::safe(source.name()), detection.encoding());
    if let Some(format) = detection.binary() {
        let advice = format.advice();
        console.say(format_args!("{name}: this is {format}, not text; read as UTF-8. {advice}"));
    } else if detection.certainty() == Certainty::Ambiguous {
        let rivals = detection.rivals().filter_map(|rival| {
            let (label, difference) = (rival.encoding().label(), rival.difference()?);
            let (theirs, ours) = (difference.rival(), difference.best());
            Some(format!("\n  --from {label} reads \"{theirs}\" for \"{ours}\""))
        });
        let (guess, rivals) = (encoding.name(), rivals.collect::<String>());
        console.say(format_args!("{name}: the encoding is ambiguous; read as {guess}{rivals}"));
    } else if detection.certainty() == Certainty::Likely && encoding != Encoding::UTF_8 {
        let guess = encoding.name();
        console.say(format_args!("{name}: read as {guess}, a likely guess; --from overrides it"));
    }
    Ok(encoding)
}

fn summary(tally: Tally, on_error: OnError, from: Encoding, to: Encoding) -> Option<String> {
    let (offset, place) = tally.first?;
    let faults = format!("{} of {}", counted(tally.faults, "faulty sequence"), from.name());
    let lacking = format!("{} that {} lacks", counted(tally.unencodable, "character"), to.name());
    let what = match (tally.faults, tally.unencodable) {
        (_, 0) => faults,
        (0, _) => lacking,
        _ => format!("{faults} and {lacking}"),
    };
    let verb = if on_error == OnError::Skip { "skipped" } else { "replaced" };
    Some(format!("{verb} {what}; the first is at {place}, byte {offset}"))
}
