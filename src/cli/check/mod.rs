//! `bytelens check`.

mod live;
mod unpack;
pub(super) mod walk;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Result, bail};
use clap::ValueEnum;

use super::Status;
use super::console::{self, Console};
use super::input::{self, Literal, Opened};
use super::meter::Meter;
use super::shell::Shell;
use super::wildcards;
use crate::codec::{Encoding, UnknownLabel};
use crate::container::{self, Member, Origin};
use crate::detect::binary;
use crate::diagnose::{Checker, Diagnosis, Kind, LivePipe, Options, Severity, Target, parallel};
use crate::report::check::{self, Text, Totals, short};
use crate::source::Access;
use crate::unicode::{self, Repertoire};
use crate::{detect, paste};
use walk::{Entry, IgnoreFiles};

/// How many files are listed before they are shared out among the threads: at first, and at most.
const FIRST_LISTING: usize = 128;
const LONGEST_LISTING: usize = 4096;
/// How many files a thread takes at a time. Waking another thread costs as much as a small file.
const FILES_IN_A_TASK: usize = 8;
/// A larger file has the threads to itself.
const SMALL_FILE: u64 = 512 << 10;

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

/// How one entry ended.
enum Outcome {
    Checked {
        report: String,
        worst: Option<Severity>,
    },
    Binary {
        name: String,
        format: binary::Format,
    },
    /// Its members are checked as they are printed, one at a time.
    Container {
        container: Member,
        format: container::Format,
        is_met: bool,
    },
    Special {
        name: String,
    },
    AllIgnored {
        name: String,
    },
    Unreadable(String),
    /// How the readable part of a damaged member ended.
    Damaged {
        outcome: Box<Self>,
        message: String,
    },
}

impl Outcome {
    fn failed(name: &str, error: &io::Error) -> Self {
        Self::Unreadable(console::failed(name, error).to_string())
    }
}

/// What the threads share.
struct Job<'a> {
    arguments: &'a Arguments,
    console: &'a Console,
    repertoire: Repertoire,
    width: Option<usize>,
    meter: Meter,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Result<Status> {
    let literal = arguments.literal.open(arguments.encoding, console)?;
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
    let mut printer = Printer {
        job: &job,
        totals: Totals::default(),
        files: 0,
        needs_a_gap: false,
        needs_totals: false,
    };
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

impl Job<'_> {
    fn entry(&self, entry: &Entry) -> Outcome {
        match entry {
            Entry::Named(path) | Entry::Met(path) => {
                match input::open_member(path, Access::Forward) {
                    Ok(input) => self.input(input, self.arguments.encoding, Some(entry)),
                    Err(error) => Outcome::Unreadable(error.to_string()),
                }
            }
            Entry::Special(path) => Outcome::Special { name: path.to_string_lossy().into() },
            Entry::AllIgnored(path) => Outcome::AllIgnored { name: path.to_string_lossy().into() },
            Entry::Unreadable(message) => Outcome::Unreadable(message.clone()),
        }
    }

    /// Checks a file, a pipe or a literal, unless it is a container that is to be unpacked.
    fn input(&self, input: Member, named: Option<Encoding>, entry: Option<&Entry>) -> Outcome {
        let format = if self.arguments.unpack { input.format() } else { Ok(None) };
        match format {
            Ok(Some(format)) => {
                let is_met = matches!(entry, Some(Entry::Met(_)));
                Outcome::Container { container: input, format, is_met }
            }
            Ok(None) => self.check(&input, named, entry),
            Err(error) => Outcome::failed(input.source.name(), &error),
        }
    }

    fn check(&self, input: &Member, named: Option<Encoding>, entry: Option<&Entry>) -> Outcome {
        let name = input.source.name();
        let outcome = self
            .try_to_check(input, named, entry)
            .unwrap_or_else(|error| Outcome::failed(name, &error));
        let Some(damage) = &input.damage else { return outcome };
        let name = unicode::safe(name);
        let message = format!("{name}: {damage}; only what could be read was checked");
        if matches!(outcome, Outcome::Checked { worst: None, .. } | Outcome::Binary { .. }) {
            // No report may call a damaged member sound.
            return Outcome::Unreadable(message);
        }
        Outcome::Damaged { outcome: Box::new(outcome), message }
    }

    fn try_to_check(
        &self,
        input: &Member,
        named: Option<Encoding>,
        entry: Option<&Entry>,
    ) -> io::Result<Outcome> {
        let (source, options) = (input.source.clone(), self.options(&input.origin));
        let (name, progress) = (source.name().to_owned(), self.meter.follow(&source));
        if self.arguments.format == Format::Text
            && let Some(pipe) = LivePipe::if_quiet(&source, named, &options)?
        {
            let (report, worst) =
                self.meter.aside(|| live::run(pipe, &self.text(&name, ""), self.console))?;
            return Ok(Outcome::Checked { report, worst });
        }
        let is_met = matches!(entry, Some(Entry::Met(_)));
        if is_met
            && named.is_some()
            && let Some(format) = detect::glance(&source)?.binary()
        {
            return Ok(Outcome::Binary { name, format });
        }
        let checker = Checker::open(source, named, options, progress)?;
        if is_met && let Some(format) = checker.binary() {
            return Ok(Outcome::Binary { name, format });
        }
        let diagnosis = checker.scan(progress)?;
        let worst = diagnosis.severity();
        let cells = unpack::cells(input, &diagnosis)?;
        let cells = cells.as_ref();
        let report = match self.arguments.format {
            Format::Json => check::json(&name, &diagnosis, cells),
            Format::Short => short::checked(&name, &diagnosis, self.repertoire),
            Format::Markdown if is_met && worst <= Some(Severity::Note) => String::new(),
            Format::Markdown => check::reply(&name, &diagnosis, &checker, cells),
            Format::Text if is_met && worst.is_none() => String::new(),
            Format::Text => {
                let fix_arguments = &entry
                    .and_then(Entry::file)
                    .map(|path| fix_arguments(path, named))
                    .unwrap_or_default();
                let report = Text { cells, ..self.text(&name, fix_arguments) }.render(&diagnosis);
                report + &unpack::remark_on_mail(input)?
            }
        };
        Ok(Outcome::Checked { report, worst })
    }

    fn text<'a>(&self, name: &'a str, fix_arguments: &'a str) -> Text<'a> {
        let shown = self.arguments.show.map(usize::from);
        Text {
            name,
            fix_arguments,
            shown,
            repertoire: self.repertoire,
            width: self.width,
            cells: None,
        }
    }

    fn options(&self, origin: &Origin) -> Options {
        let level = match self.arguments.level {
            Level::Error => Severity::Error,
            Level::Warning => Severity::Warning,
            Level::Note => Severity::Note,
        };
        Options {
            // A part of a mail should be in the encoding that it declares.
            expected: self.arguments.expect.0.map(|usual| origin.declared().unwrap_or(usual)),
            level,
            allowed: self.arguments.allow.clone(),
            fits: self.arguments.fits,
        }
    }
}

/// Takes the outcomes in order.
struct Printer<'a> {
    job: &'a Job<'a>,
    totals: Totals,
    files: u64,
    /// Whether the last report was long enough to need a blank line after it.
    needs_a_gap: bool,
    /// Whether members were checked as the files of a folder are, with no word on the sound ones.
    needs_totals: bool,
}

impl Printer<'_> {
    fn print_all(&mut self, paths: &[PathBuf]) -> io::Result<()> {
        let job = self.job;
        let ignore_files =
            if job.arguments.no_ignore { IgnoreFiles::Disregard } else { IgnoreFiles::Honour };
        let mut entries = walk::entries(paths, ignore_files).peekable();
        let is_small = |entry: &Entry| {
            entry
                .file()
                .and_then(|path| path.metadata().ok())
                .is_some_and(|found| found.is_file() && found.len() <= SMALL_FILE)
        };
        let mut listed = Vec::new();
        loop {
            let mut small = std::mem::take(&mut listed);
            if small.is_empty() {
                small.extend(std::iter::from_fn(|| entries.next_if(is_small)).take(FIRST_LISTING));
            }
            if small.is_empty() {
                let Some(entry) = entries.next() else { break };
                self.print(job.entry(&entry))?;
                continue;
            }
            let tasks: Vec<&[Entry]> = small.chunks(FILES_IN_A_TASK).collect();
            let check = |index: u64, (): &mut ()| {
                Some(tasks.get(index as usize)?.iter().map(|entry| job.entry(entry)).collect())
            };
            // This thread would only wait for the others, so it lists the next files meanwhile.
            let print = |outcomes: Vec<Outcome>| {
                let more = std::iter::from_fn(|| entries.next_if(is_small));
                let room = LONGEST_LISTING - listed.len();
                listed.extend(more.take(room.min(4 * FILES_IN_A_TASK)));
                outcomes.into_iter().try_for_each(|outcome| self.print(outcome))
            };
            match tasks.len() {
                1 => parallel::in_turn(check, print)?,
                _ => parallel::in_order(parallel::MOST_THREADS, check, print)?,
            }
        }
        self.needs_totals |= paths.len() > 1 || paths.iter().any(|path| walk::is_folder(path));
        Ok(())
    }

    fn print_totals(&mut self) -> io::Result<()> {
        let job = self.job;
        if self.needs_totals {
            match job.arguments.format {
                Format::Json | Format::Short | Format::Markdown => {
                    job.meter.aside(|| self.job.console.say(&self.totals));
                }
                Format::Text => self.write(&format!("{}\n", self.totals))?,
            }
        }
        Ok(())
    }

    fn print(&mut self, outcome: Outcome) -> io::Result<()> {
        self.files += 1;
        self.job.meter.count_files(self.files);
        match outcome {
            Outcome::Checked { report, worst } => {
                self.totals.add(worst);
                return if report.is_empty() { Ok(()) } else { self.write(&report) };
            }
            Outcome::Binary { name, format } => {
                self.totals.binary += 1;
                self.write_skipped(&name, &format!("{format}, not text"))?;
            }
            Outcome::Container { container, format, is_met } => {
                self.print_members(&container, format, is_met)?;
            }
            Outcome::Damaged { outcome, message } => {
                self.print(*outcome)?;
                self.print(Outcome::Unreadable(message))?;
            }
            Outcome::Special { name } => {
                self.totals.special += 1;
                self.write_skipped(&name, "a link, a pipe or a device")?;
            }
            Outcome::AllIgnored { name } => self.job.meter.aside(|| {
                let name = unicode::safe(&name);
                self.job.console.say(format_args!(
                    "{name}: ignore files such as .gitignore left nothing to check; use --no-ignore"
                ));
            }),
            Outcome::Unreadable(message) => {
                self.totals.unreadable += 1;
                self.job.meter.aside(|| self.job.console.error(message));
            }
        }
        Ok(())
    }

    /// Only the short format has a line for a file that was skipped.
    fn write_skipped(&mut self, name: &str, what: &str) -> io::Result<()> {
        if self.job.arguments.format == Format::Short {
            self.write(&short::skipped(name, what, self.job.repertoire))?;
        }
        Ok(())
    }

    fn write(&mut self, report: &str) -> io::Result<()> {
        let is_long =
            report.trim_end().contains('\n') || self.job.arguments.format == Format::Markdown;
        let gap = if std::mem::replace(&mut self.needs_a_gap, is_long) { "\n" } else { "" };
        self.job.meter.aside(|| write!(self.job.console.stdout(), "{gap}{report}"))
    }
}

/// What to type after `bytelens fix` to get a mended copy of a file.
fn fix_arguments(path: &Path, named: Option<Encoding>) -> String {
    let stem =
        if path.file_stem().is_some_and(|stem| stem == "fixed") { "mended" } else { "fixed" };
    let copy = Path::new(stem).with_extension(path.extension().unwrap_or_default());
    let named = named.map(|encoding| format!(" -e {encoding}")).unwrap_or_default();
    let shell = Shell::current();
    format!("{}{named} -o {}", shell.quote(path), shell.quote(&copy))
}
