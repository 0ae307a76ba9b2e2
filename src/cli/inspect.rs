//! `bytelens` with no command: the inspector on a terminal, and `dump` anywhere else.

use std::env;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};

use super::check::walk::{self, Entry, IgnoreFiles};
use super::console::{self, Console};
use super::input::{self, Input, Opened};
use super::{Status, dump};
use crate::codec::{Document, Encoding};
use crate::container::Member;
use crate::navigate::{Lines, Position};
use crate::source::{self, Access, Progress};
use crate::why::{Located, Target};
use crate::{detect, quiz, tui};

#[derive(clap::Args)]
#[group(id = "inspect")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The input's encoding [default: detected]
    #[arg(short, long, value_name = "ENC")]
    encoding: Option<Encoding>,
    /// Start at an offset (33, 0x21, -16, 50%), a line:column, a character index (c120), or the
    /// place that an error message names
    #[arg(long, value_name = "POSITION", allow_hyphen_values = true)]
    at: Option<Target>,
    /// Keep to the end of a file or a pipe that is growing, as `less +F` does
    #[arg(long, conflicts_with_all = ["at", "text", "bytes"])]
    follow: bool,
    /// Leave the mouse to the terminal, so that it can select text
    #[arg(long)]
    no_mouse: bool,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Result<Status> {
    let has_input =
        arguments.input.is_named() || !(io::stdin().is_terminal() || source::is_stdin_null());
    let has_screen = has_screen();
    let open = |access| {
        arguments.input.open(arguments.encoding, access, console).map(Opened::doubt_as_utf_8)
    };
    let folder = arguments
        .input
        .path
        .as_ref()
        .filter(|path| has_screen && path.as_os_str() != "-" && path.is_dir());
    if arguments.follow && !has_screen {
        bail!(
            "--follow needs a terminal; for a stream of text, run `tail -f FILE | bytelens dump`"
        );
    } else if arguments.follow && (!has_input || folder.is_some()) {
        bail!("--follow needs a file or a pipe");
    } else if let Some(folder) = folder {
        if arguments.at.is_some() {
            bail!("--at needs a file or a pipe, and not a folder");
        }
        return inspect(tui::Start::Folder(folder.clone(), arguments.encoding), arguments, console);
    }
    match (has_screen, has_input, arguments.at) {
        (true, true, _) => {
            let Opened { source, encoding, note } = open(Access::Random)?;
            // A position, or a wish to follow, is about the container's own bytes.
            let wants_bytes = arguments.at.is_some() || arguments.follow;
            if let Some(path) = arguments.input.path.clone()
                && !wants_bytes
                && Member::plain(source.clone()).can_be_browsed()
            {
                return inspect(tui::Start::Folder(path, arguments.encoding), arguments, console);
            }
            inspect(tui::Start::Input(tui::Input { source, encoding, note }), arguments, console)
        }
        (true, false, _) => inspect(tui::Start::Tour, arguments, console),
        (false, true, None) => dump_from(open(Access::Forward)?, None, console),
        (false, true, Some(Target::Position(Position::Offset(offset)))) => {
            dump_from(open(Access::Forward)?, Some(offset), console)
        }
        (false, true, Some(target)) => {
            let opened = open(Access::Random)?;
            let offset = resolve(target, &opened, console)
                .map_err(|error| console::failed(opened.source.name(), &error))?;
            dump_from(opened, Some(offset), console)
        }
        (false, false, _) => dump_tour(console),
    }
}

/// Whether standard output is a terminal that can be drawn on.
pub(super) fn has_screen() -> bool {
    io::stdout().is_terminal() && env::var_os("TERM").is_none_or(|name| name != "dumb")
}

fn inspect(start: tui::Start, arguments: &Arguments, console: &Console) -> Result<Status> {
    let usual = options(arguments.no_mouse, console);
    show(start, &tui::Options { at: arguments.at, follow: arguments.follow, ..usual })
}

pub(super) fn options(no_mouse: bool, console: &Console) -> tui::Options {
    tui::Options {
        theme: tui::Theme { colour: console.has_colour(), repertoire: console.repertoire() },
        mouse: !no_mouse,
        at: None,
        follow: false,
        choose_seed: quiz::any_seed,
        walk_folder,
        find_clipboard: tui::SystemClipboard::find,
        hint: console.why_ascii(),
    }
}

pub(super) fn show(start: tui::Start, options: &tui::Options) -> Result<Status> {
    tui::run(start, options).map_err(|error| console::failed("the terminal", &error))?;
    Ok(Status::Done)
}

/// The files that `bytelens check` would check in `folder`.
fn walk_folder(folder: &Path, visit: &mut dyn FnMut(Result<PathBuf, String>) -> bool) {
    let folders = [folder.to_owned()];
    let mut files = walk::entries(&folders, IgnoreFiles::Honour).filter_map(|entry| match entry {
        Entry::Named(path) | Entry::Met(path) => Some(Ok(path)),
        Entry::Unreadable(cause) => Some(Err(cause)),
        Entry::Special(_) | Entry::AllIgnored(_) => None,
    });
    files.all(visit);
}

fn dump_from(opened: Opened, skip: Option<u64>, console: &Console) -> Result<Status> {
    dump::print(opened, &dump::Arguments { skip, ..dump::Arguments::default() }, console)
}

fn dump_tour(console: &Console) -> Result<Status> {
    for lesson in tui::LESSONS.iter() {
        let opened =
            Opened { source: lesson.source(), encoding: Some(lesson.encoding), note: None };
        dump_from(opened, None, console)?;
    }
    console.say("with no input, these are the bytes of the tour; for a file, run `bytelens FILE`");
    Ok(Status::Done)
}

/// Waits for the end of a pipe, since the position may be counted from there.
fn resolve(target: Target, opened: &Opened, console: &Console) -> io::Result<u64> {
    let (source, progress) = (&opened.source, &Progress::default());
    input::wait_for_end(source)?;
    let encoding =
        opened.encoding.map_or_else(|| detect::detect(source).map(|found| found.encoding()), Ok)?;
    let lines = Lines::new(Document::new(source.clone(), encoding));
    match target {
        Target::Position(position) => position.resolve(&lines, 0, progress),
        Target::Message(message) => {
            let Located { offset, how, .. } = message.starting_place(&lines, progress)?;
            console.say(format_args!("starting at offset {offset}. {how}"));
            Ok(offset)
        }
    }
}
