//! Standard output and standard error: colour, what can be drawn, and how errors are told.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use anstream::{AutoStream, ColorChoice};
use clap::ValueEnum;

use super::Status;
use super::locale::Locale;
use crate::report::Page;
use crate::report::style::{ERROR, paint};
use crate::source;
use crate::unicode::{self, Repertoire};

const NOT_UTF_8: &str =
    "ASCII only, since the locale is not UTF-8. For glyphs, set LC_ALL=C.UTF-8.";
const NO_LOCALE: &str =
    "Code points stand in for glyphs, since no locale is set. Set LANG=C.UTF-8.";

/// Whether a code point has been printed on a terminal that has no locale.
static HAS_PRINTED_A_CODE_POINT: AtomicBool = AtomicBool::new(false);

#[derive(clap::Args)]
#[group(id = "console")]
pub(super) struct Arguments {
    /// When to use colour; auto honours NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 900)]
    #[allow(clippy::doc_markdown, reason = "this is help text")]
    color: When,
    /// Draw with ASCII only, and show code points in place of glyphs
    #[arg(long, global = true, display_order = 901)]
    ascii: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum When {
    Auto,
    Always,
    Never,
}

pub(super) struct Console {
    choice: ColorChoice,
    ascii: bool,
    /// The locale, if it decides what is drawn.
    locale: Option<Locale>,
}

impl Console {
    pub(super) fn new(arguments: &Arguments) -> Self {
        let choice = match arguments.color {
            When::Auto => ColorChoice::Auto,
            When::Always => ColorChoice::Always,
            When::Never => ColorChoice::Never,
        };
        let locale = (!arguments.ascii && io::stdout().is_terminal()).then(Locale::current);
        Self { choice, ascii: arguments.ascii, locale }
    }

    /// Whether standard output is in colour.
    pub(super) fn has_colour(&self) -> bool {
        AutoStream::new(io::stdout(), self.choice).current_choice() != ColorChoice::Never
    }

    /// What to draw with on standard output. The locale speaks only for a terminal: a file or a
    /// pipe gets UTF-8 unless `--ascii` is given.
    pub(super) fn repertoire(&self) -> Repertoire {
        if self.ascii || self.why_ascii().is_some() {
            Repertoire::Ascii
        } else {
            Repertoire::Unicode
        }
    }

    /// Why the terminal gets only ASCII, if the user did not ask for that.
    pub(super) fn why_ascii(&self) -> Option<&'static str> {
        match self.locale? {
            Locale::Utf8 => None,
            Locale::Other => Some(NOT_UTF_8),
            Locale::Unset => Some(NO_LOCALE),
        }
    }

    /// The last line of a run that printed code points for want of a locale. Whoever chose a
    /// locale knows of it, and is not told each time.
    pub(super) fn explain_code_points(&self) {
        if HAS_PRINTED_A_CODE_POINT.load(Relaxed) && io::stderr().is_terminal() {
            self.say(NO_LOCALE);
        }
    }

    /// Standard output for styled text; the styles are taken out where they are unwanted.
    pub(super) fn stdout(&self) -> impl Write + use<> {
        self.stdout_with(self.choice)
    }

    /// The same, and faster, for text that has styles only if [`Self::has_colour`].
    pub(super) fn unfiltered_stdout(&self) -> impl Write + use<> {
        self.stdout_with(ColorChoice::Always)
    }

    fn stdout_with(&self, choice: ColorChoice) -> impl Write + use<> {
        let is_watched = self.locale == Some(Locale::Unset);
        Stdout { stream: AutoStream::new(io::stdout().lock(), choice), is_watched }
    }

    /// Writes a finished text to standard output.
    pub(super) fn print(&self, text: impl AsRef<[u8]>) -> anyhow::Result<()> {
        self.stdout().write_all(text.as_ref()).map_err(unwritable)
    }

    /// How to lay out paragraphs on standard output.
    pub(super) fn page(&self) -> Page {
        Page { repertoire: self.repertoire(), columns: columns() }
    }

    /// Standard error for styled text, as [`Self::stdout`] is.
    pub(super) fn stderr(&self) -> impl Write + use<> {
        AutoStream::new(io::stderr().lock(), self.choice)
    }

    /// Says something beside the output. `message` is made safe here, a line at a time.
    pub(super) fn say(&self, message: impl Display) {
        // With standard error gone there is nobody left to tell.
        let _ = writeln!(self.stderr(), "bytelens: {}", safe_lines(&message.to_string()));
    }

    pub(super) fn error(&self, error: impl Display) {
        let message = safe_lines(&format!("{error:#}"));
        let _ = writeln!(self.stderr(), "{} {message}", paint(ERROR, "bytelens:"));
    }
}

struct Stdout<W> {
    stream: W,
    /// Whether to keep [`HAS_PRINTED_A_CODE_POINT`].
    is_watched: bool,
}

impl<W: Write> Write for Stdout<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.is_watched && memchr::memmem::find(bytes, b"U+").is_some() {
            HAS_PRINTED_A_CODE_POINT.store(true, Relaxed);
        }
        self.stream.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}

/// The width of the terminal, if standard output is one.
pub(super) fn columns() -> Option<usize> {
    let size = io::stdout().is_terminal().then(crossterm::terminal::size)?;
    size.ok().map(|(columns, _)| columns.into())
}

/// Prints what clap has to say, which may quote an argument.
pub(super) fn usage(error: &clap::Error) -> Status {
    if error.use_stderr() {
        let _ = write!(io::stderr(), "{}", safe_lines(&error.render().to_string()));
        Status::Failed
    } else {
        let _ = error.print();
        Status::Done
    }
}

/// An I/O error with the name of what it befell: "a.csv: permission denied".
pub(super) fn failed(name: &str, error: &io::Error) -> anyhow::Error {
    let message = format!("{}: {}", unicode::safe(name), source::cause(error));
    io::Error::new(error.kind(), message).into()
}

/// [`failed`] for standard output, in the shape that `map_err` takes.
#[allow(clippy::needless_pass_by_value)]
pub(super) fn unwritable(error: io::Error) -> anyhow::Error {
    failed("standard output", &error)
}

/// Whether the reader of our output has had enough, which is no failure.
pub(super) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

fn safe_lines(text: &str) -> String {
    text.split('\n').map(unicode::safe).collect::<Vec<_>>().join("\n")
}
