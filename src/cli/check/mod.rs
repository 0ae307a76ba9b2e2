//! `bytelens check`.

mod job;
mod live;
mod printer;
mod unpack;
pub(super) mod walk;

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::str::FromStr;

use anyhow::{Result, bail};
use clap::ValueEnum;

use super::Status;
use super::console::{self, Console};
use super::input::{Literal, Opened};
use super::meter::Meter;
use super::wildcards;
use crate::codec::{Encoding, UnknownLabel};
use crate::container::Member;
use crate::diagnose::{Diagnosis, Kind, Target};
use crate::paste;
use job::Job;
use printer::Printer;

/// Say what each file is, and list everything wrong with it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  bytelens check upload.csv                        a verdict to paste into a ticket
  bytelens check . --level warning                 a whole tree, honouring its ignore files
  bytelens check uploads --format short            a line for each file
  bytelens check upload.csv --format markdown      a reply for whoever sent it
  bytelens check -z upload.zip                     each member of an archive, a workbook or a mail
  bytelens check rows.csv --fits utf8mb3           the rows that the database will refuse
  bytelens check --expect any --allow bom,escaped  from a pipe, in whatever encoding it has
  bytelens check -e utf-8 --level error big.log    only validate, as fast as the disk allows

Exit status: 0 no errors or warnings; 1 some; 2 wrong usage or a file that cannot be read.")]
pub(super) struct Arguments {
    /// Files and folders, or - for standard input
    #[arg(value_name = "PATH", conflicts_with_all = ["text", "bytes"])]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    literal: Literal,
    /// Read the input in this encoding [default: detected]
    #[arg(short, long, value_name = "ENC")]
    encoding: Option<Encoding>,
    /// The encoding that the input should be in, or any
    #[arg(long, value_name = "ENC", default_value = "utf-8")]
    expect: Expected,
    /// Mark each character that this cannot hold: an encoding, utf8mb3 or xml
    #[arg(long, value_name = "TARGET")]
    fits: Option<Target>,
    /// The least severity to report
    #[arg(long, default_value = "note")]
    level: Level,
    /// Do not report this kind of finding; repeat it, or separate kinds by commas
    #[arg(long, value_name = "KIND", value_delimiter = ',')]
    allow: Vec<Kind>,
    /// Show this many findings of each cause, up to 100 [default: what fits a screen]
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u8).range(..=100))]
    show: Option<u8>,
    /// How to print the report
    #[arg(long, default_value = "text")]
    format: Format,
    /// In a folder, also check what .gitignore and .ignore exclude
    #[arg(long)]
    no_ignore: bool,
    /// Check the members of gzip files, zip archives, workbooks and mails
    #[arg(short = 'z', long)]
    unpack: bool,
}

#[derive(Clone, Copy)]
struct Expected(Option<Encoding>);

impl FromStr for Expected {
    type Err = UnknownLabel;

    fn from_str(label: &str) -> Result<Self, UnknownLabel> {
        if label.eq_ignore_ascii_case("any") {
            Ok(Self(None))
        } else {
            Ok(Self(Some(label.parse()?)))
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Level {
    /// Only what breaks the encoding, which is also the fastest
    Error,
    /// Also sound text that is probably not what was meant
    Warning,
    /// Everything
    Note,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// For people
    Text,
    /// One line of JSON for each file
    Json,
    /// One line for each file, also for the sound and the skipped ones
    Short,
    /// A reply for whoever sent the file, in everyday words
    Markdown,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Result<Status> {
    let literal = arguments.literal.open(arguments.encoding, console)?;
    if arguments.fits == Some(Target::Encoding(Encoding::UTF_8)) {
        console.say("every character fits in UTF-8; for what MySQL calls utf8, use --fits utf8mb3");
    }
    let stdin = [PathBuf::from("-")];
    let named = wildcards::expand_all(&arguments.paths);
    let paths = match &named[..] {
        [] if literal.is_some() => &[],
        [] if io::stdin().is_terminal() => {
            bail!("no input: name a file or a folder, pipe something in, or use --text or --bytes")
        }
        [] => &stdin[..],
        paths => paths,
    };
    let job = Job {
        arguments,
        console,
        repertoire: console.repertoire(),
        width: console::columns().filter(|columns| *columns > 0),
        meter: Meter::start(true),
    };
    let mut printer = Printer::new(&job);
    let written = match literal {
        Some(Opened { source, encoding, .. }) => {
            let encoding = encoding.or_else(|| damaged_utf_8(source.literal()?));
            printer.print(job.input(Member::plain(source), encoding, None))
        }
        None => printer.print_all(paths),
    };
    let written = written.and_then(|()| printer.print_totals());
    let totals = printer.totals;
    match written {
        // Whoever closed the pipe has seen enough, and the status still says what was found.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(console::unwritable(error)),
        _ if totals.unreadable > 0 => Ok(Status::Failed),
        _ if totals.has_trouble() => Ok(Status::Trouble),
        _ => Ok(Status::Done),
    }
}

/// Chooses UTF-8 for pasted bytes that are too few to detect, unless they read as legacy text.
/// Someone who pastes `C0 AF` wants to know what is wrong with it as UTF-8.
fn damaged_utf_8(bytes: &[u8]) -> Option<Encoding> {
    let is_legacy = |utf_8| {
        Diagnosis::in_encoding(bytes, utf_8)
            .findings()
            .iter()
            .any(|finding| finding.foreign_encoding().is_some())
    };
    paste::utf_8_if_in_doubt(bytes).filter(|utf_8| !is_legacy(*utf_8))
}
