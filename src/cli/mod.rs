//! The command line: arguments to calls. Each command's arguments stand beside the code that runs it.

mod chars;
mod check;
mod console;
mod convert;
mod diff;
mod dump;
mod explain;
mod fix;
mod input;
mod inspect;
mod locale;
mod man;
mod meter;
mod output;
mod quiz;
mod shell;
mod why;
mod wildcards;

use std::env;
use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;
use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};

use crate::{report, unicode};
use console::Console;
use shell::Shell;

/// See what each byte of a text file is, why the text is broken, and how to mend it.
///
/// With a file, a pipe, --text or --bytes, opens the inspector; with no input, a short tour. When
/// the output is not a terminal, prints what `bytelens dump` does.
#[derive(Parser)]
#[command(name = "bytelens", version = version(), max_term_width = 100, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    inspect: inspect::Arguments,
    #[command(flatten)]
    console: console::Arguments,
}

const EXAMPLES: &str = "\
Examples:
  bytelens orders.csv                   inspect a file
  bytelens orders.csv --at 5731         start at the byte an error message names
  bytelens --bytes 'C3 A9 E9'           inspect bytes from a ticket
  bytelens check orders.csv             say what the file is and what is wrong with it
  bytelens fix orders.csv -o fixed.csv  write a mended copy
  bytelens why MESSAGE                  explain an error message, or text that looks wrong
  bytelens diff a.csv b.csv             say why two files are not equal
  bytelens explain U+20AC               work a character into bytes and back
  bytelens quiz                         test yourself on UTF-8 and UTF-16

Exit status: 0 done; 1 trouble found or left in the text; 2 wrong usage or an I/O error.";

#[derive(Subcommand)]
enum Command {
    Dump(dump::Arguments),
    Explain(explain::Arguments),
    Check(check::Arguments),
    Fix(fix::Arguments),
    Convert(convert::Arguments),
    Why(why::Arguments),
    Diff(diff::Arguments),
    Chars(chars::Arguments),
    Quiz(quiz::Arguments),
    /// List the encodings with their labels and aliases
    #[command(after_help = "Example:\n  bytelens encodings | grep -i cyrillic")]
    Encodings,
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  bytelens completions fish > ~/.config/fish/completions/bytelens.fish"
    )]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    #[command(after_help = "Example:\n  bytelens man | man -l -")]
    Man,
}

/// The commands that the first release did not have, when their names could only mean files.
const LATER_COMMANDS: [&str; 4] = ["why", "diff", "chars", "quiz"];

/// The output of a command that gives one answer.
#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
}

/// How a command ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done = 0,
    /// Trouble was found in the text, or left in it.
    Trouble = 1,
    /// Wrong usage or an I/O error.
    Failed = 2,
}

/// Runs the `bytelens` command on this process's arguments. It is public only for the binary.
#[must_use]
pub fn run() -> ExitCode {
    let arguments = match parse() {
        Ok(arguments) => arguments,
        Err(error) => return ExitCode::from(console::usage(&error) as u8),
    };
    let console = Console::new(&arguments.console);
    let status = dispatch(arguments, &console).unwrap_or_else(|error| {
        if console::is_closed_pipe(&error) {
            return Status::Done;
        }
        console.error(&error);
        Status::Failed
    });
    console.explain_code_points();
    ExitCode::from(status as u8)
}

/// Refuses the inspector's flags before a command, which would otherwise be ignored.
fn parse() -> clap::error::Result<Arguments> {
    if let Some(arguments) = file_named_as_a_command() {
        return Ok(arguments);
    }
    let mut command = Shell::current().requote_examples(Arguments::command());
    let matches = command.try_get_matches_from_mut(env::args_os()).map_err(|error| {
        let meant = mistyped(&command).filter(|_| error.kind() == ErrorKind::UnknownArgument);
        meant.map_or(error, |message| command.error(ErrorKind::InvalidSubcommand, message))
    })?;
    let is_given = |id: &str| matches.value_source(id) == Some(ValueSource::CommandLine);
    let stray = command
        .get_arguments()
        .find(|flag| !flag.is_global_set() && is_given(flag.get_id().as_str()));
    if let (Some(name), Some(flag)) = (matches.subcommand_name(), stray) {
        let message = format!("'{flag}' must come after '{name}'");
        return Err(command.error(ErrorKind::ArgumentConflict, message));
    }
    Arguments::from_arg_matches(&matches)
}

/// `bytelens chars` opens the file `chars`, if there is one and no other input follows.
fn file_named_as_a_command() -> Option<Arguments> {
    let mut words: Vec<OsString> = env::args_os().collect();
    let name = words.get(1)?;
    if !LATER_COMMANDS.iter().any(|command| name == command) || !Path::new(name).is_file() {
        return None;
    }
    let name = words.remove(1);
    words.extend(["--".into(), name]);
    Arguments::try_parse_from(words).ok().filter(|arguments| arguments.command.is_none())
}

/// A mistyped command is taken for the input, and the input then for an argument too many.
fn mistyped(command: &clap::Command) -> Option<String> {
    let typed = env::args_os().nth(1)?.into_string().ok()?;
    let names = command.get_subcommands().map(clap::Command::get_name);
    let distance = |name: &str| strsim::damerau_levenshtein(name, &typed);
    let nearest = names.min_by_key(|name| distance(name))?;
    matches!(distance(nearest), 1 | 2)
        .then(|| format!("no command '{typed}'; did you mean '{nearest}'?"))
}

fn dispatch(arguments: Arguments, console: &Console) -> Result<Status> {
    let Some(command) = arguments.command else { return inspect::run(&arguments.inspect, console) };
    match command {
        Command::Dump(arguments) => dump::run(&arguments, console),
        Command::Explain(arguments) => explain::run(&arguments, console),
        Command::Check(arguments) => check::run(&arguments, console),
        Command::Fix(arguments) => fix::run(&arguments, console),
        Command::Convert(arguments) => convert::run(&arguments, console),
        Command::Why(arguments) => why::run(&arguments, console),
        Command::Diff(arguments) => diff::run(&arguments, console),
        Command::Chars(arguments) => chars::run(&arguments, console),
        Command::Quiz(arguments) => quiz::run(&arguments, console),
        Command::Encodings => print(console, report::encodings::write),
        Command::Completions { shell } => print(console, |out| {
            clap_complete::generate(shell, &mut Arguments::command(), "bytelens", out);
            Ok(())
        }),
        Command::Man => print(console, |out| man::write(Arguments::command(), out)),
    }
}

/// Prints a short text that `write` makes.
fn print(console: &Console, write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> Result<Status> {
    let mut text = Vec::new();
    write(&mut text)?;
    console.print(text)?;
    Ok(Status::Done)
}

fn version() -> &'static str {
    let (major, minor, _) = unicode::VERSION;
    format!("{} (Unicode {major}.{minor})", env!("CARGO_PKG_VERSION")).leak()
}
