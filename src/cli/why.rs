//! `bytelens why`.

use std::ffi::OsString;
use std::fmt::Write;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};

use super::console::{self, Console};
use super::meter::Meter;
use super::shell::Shell;
use super::{Format, Status, input};
use crate::{report, why, words};

/// More than this on standard input is a file, and not a symptom.
const LONGEST: u64 = 256 << 10;

/// Explain an error message, or text that looks wrong, and say what to change
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  bytelens why \"'charmap' codec can't decode byte 0x9d\"   what happened, and the line to change
  python load.py 2>&1 | bytelens why --in orders.csv      the same, and the place in the file
  bytelens why 'JÈrÙme'                                   what it may have meant
  bytelens why 'M?ller' --meant Müller                    how the one became the other")]
pub(super) struct Arguments {
    /// The message, with or without its traceback, or the text; - or nothing for standard input
    #[arg(value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<OsString>,
    /// What the text should have said
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    meant: Option<String>,
    /// The file that it comes from: find the place, and check the message against it
    #[arg(long = "in", value_name = "FILE")]
    file: Option<PathBuf>,
    /// Sentences for people, or one line of JSON
    #[arg(long, default_value = "text")]
    format: Format,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Result<Status> {
    let symptom = symptom(arguments)?;
    let mut answer = match &arguments.file {
        None => why::answer(&symptom),
        Some(path) => {
            let (source, meter) = (input::open_whole(path)?, Meter::start(true));
            why::answer_in(&symptom, source.clone(), meter.follow(&source))
                .map_err(|error| console::failed(source.name(), &error))?
        }
    };
    if let Some(path) = arguments.file.as_deref().filter(|path| *path != Path::new("-")) {
        let name = format!(" {}", Shell::current().quote(path));
        answer.changes.iter_mut().for_each(|change| *change = change.replace(" FILE", &name));
    }
    if let Some(meant) = &arguments.meant {
        answer = why::Answer { file: answer.file, ..why::answer_meant(&symptom, meant) };
    }
    let printed = match arguments.format {
        Format::Text => report::why::text(&answer, console.page()),
        Format::Json => report::why::json(&answer),
    };
    console.print(&printed)?;
    if Path::new(&symptom).is_file() {
        console.say("this was taken as text; for the file of that name, run `bytelens check FILE`");
    }
    Ok(Status::Done)
}

/// The text to explain, with `\xE9` for each byte that is not UTF-8.
fn symptom(arguments: &Arguments) -> Result<String> {
    let bytes = match &arguments.text {
        Some(text) if text != "-" => text.as_encoded_bytes().to_vec(),
        None if io::stdin().is_terminal() => Vec::new(),
        _ if arguments.file.as_deref() == Some(Path::new("-")) => {
            bail!("the text and --in cannot both come from standard input")
        }
        _ => read_standard_input()?,
    };
    if bytes.is_empty() {
        bail!("nothing to explain: give an error message, or text that looks wrong");
    }
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        for byte in chunk.invalid() {
            write!(text, "\\x{byte:02X}")?;
        }
    }
    Ok(text)
}

/// Without the line end that `echo` adds.
fn read_standard_input() -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = io::stdin().take(LONGEST + 1).read_to_end(&mut bytes);
    if read.map_err(|error| console::failed("standard input", &error))? as u64 > LONGEST {
        bail!(
            "standard input has more than {}: give only the message, or for a file run `bytelens check`",
            words::size(LONGEST)
        );
    }
    if bytes.pop_if(|last| *last == b'\n').is_some() {
        bytes.pop_if(|last| *last == b'\r');
    }
    Ok(bytes)
}
