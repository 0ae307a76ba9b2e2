//! Checks one entry and words its report. This runs on any thread.

use std::io;
use std::path::{Path, PathBuf};

use super::walk::Entry;
use super::{Arguments, Format, Level, live, unpack};
use crate::cli::console::{self, Console};
use crate::cli::input;
use crate::cli::meter::Meter;
use crate::cli::shell::Shell;
use crate::codec::Encoding;
use crate::container::{self, Member, Origin};
use crate::detect::{self, binary};
use crate::diagnose::{Checker, Diagnosis, LivePipe, Options, Severity};
use crate::report::check::{self, Reply, Text, short};
use crate::source::Access;
use crate::unicode::{self, Repertoire};

/// How one entry ended.
pub(super) enum Outcome {
    Checked {
        report: String,
        /// The part of a reply that says what to do.
        steps: String,
        worst: Option<Severity>,
    },
    /// How a container ended that was taken for one file, since -z was not given.
    Unopened(Box<Self>),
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
    pub(super) fn failed(name: &str, error: &io::Error) -> Self {
        Self::Unreadable(console::failed(name, error).to_string())
    }
}

/// What the threads share.
pub(super) struct Job<'a> {
    pub(super) arguments: &'a Arguments,
    pub(super) console: &'a Console,
    pub(super) repertoire: Repertoire,
    pub(super) width: Option<usize>,
    pub(super) meter: Meter,
}

impl Job<'_> {
    pub(super) fn entry(&self, entry: &Entry) -> Outcome {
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
    pub(super) fn input(
        &self,
        input: Member,
        named: Option<Encoding>,
        entry: Option<&Entry>,
    ) -> Outcome {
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

    pub(super) fn check(
        &self,
        input: &Member,
        named: Option<Encoding>,
        entry: Option<&Entry>,
    ) -> Outcome {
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
        let (source, options) = (input.source.clone(), self.options(&input.origin, entry));
        let (name, progress) = (source.name().to_owned(), self.meter.follow(&source));
        if self.arguments.format == Format::Text
            && let Some(pipe) = LivePipe::if_quiet(&source, named, &options)?
        {
            let (report, worst) =
                self.meter.aside(|| live::run(pipe, &self.text(&name, ""), self.console))?;
            return Ok(Outcome::Checked { report, steps: String::new(), worst });
        }
        let is_met = matches!(entry, Some(Entry::Met(_)));
        if is_met
            && named.is_some()
            && let Some(format) = detect::glance(&source)?.binary()
        {
            return Ok(Outcome::Binary { name, format });
        }
        let checker = Checker::open(source, named, options, progress)?;
        let unopened = (!self.arguments.unpack && input.origin == Origin::File)
            .then(|| container::Format::opening_with(checker.head()))
            .flatten();
        let outcome = match checker.binary() {
            Some(format) if is_met => Outcome::Binary { name, format },
            _ => {
                let is_mail = unopened == Some(container::Format::Mail);
                self.report(input, &checker, &checker.scan(progress)?, named, entry, is_mail)?
            }
        };
        Ok(if unopened.is_some() { Outcome::Unopened(Box::new(outcome)) } else { outcome })
    }

    fn report(
        &self,
        input: &Member,
        checker: &Checker,
        diagnosis: &Diagnosis,
        named: Option<Encoding>,
        entry: Option<&Entry>,
        is_unopened_mail: bool,
    ) -> io::Result<Outcome> {
        let (name, is_met) = (input.source.name(), matches!(entry, Some(Entry::Met(_))));
        let worst = diagnosis.severity();
        let cells = unpack::cells(input, diagnosis)?;
        let (cells, mut steps) = (cells.as_ref(), String::new());
        let report = match self.arguments.format {
            Format::Json => check::json(name, diagnosis, cells),
            Format::Short => short::checked(name, diagnosis, self.repertoire),
            // No reply may call a mail sound whose attachments were not looked at.
            Format::Markdown if (is_met || is_unopened_mail) && worst <= Some(Severity::Note) => {
                String::new()
            }
            Format::Markdown => {
                let findings;
                Reply { findings, steps } = check::reply(name, diagnosis, checker, cells);
                findings
            }
            Format::Text if is_met && worst.is_none() => String::new(),
            Format::Text => {
                let fix_arguments = &entry
                    .and_then(Entry::file)
                    .map(|path| fix_arguments(path, named))
                    .unwrap_or_default();
                let report = Text { cells, ..self.text(name, fix_arguments) }.render(diagnosis);
                report + &unpack::remark_on_mail(input, is_unopened_mail)
            }
        };
        Ok(Outcome::Checked { report, steps, worst })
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

    /// The path of a file below the nearest folder that was named.
    fn path_in_folder(&self, path: &Path) -> Option<PathBuf> {
        let below = self.arguments.paths.iter().filter_map(|named| path.strip_prefix(named).ok());
        below.min_by_key(|below| below.as_os_str().len()).map(Path::to_owned)
    }

    fn options(&self, origin: &Origin, entry: Option<&Entry>) -> Options {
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
            path_in_folder: match (origin, entry) {
                (Origin::File, Some(Entry::Met(path))) => self.path_in_folder(path),
                _ => None,
            },
        }
    }
}

/// What to type after `bytelens fix` to get a mended copy of a file.
fn fix_arguments(path: &Path, named: Option<Encoding>) -> String {
    let stem =
        if path.file_stem().is_some_and(|stem| stem == "fixed") { "mended" } else { "fixed" };
    // The members of one container must not be written over each other.
    let copy = match container::split(path) {
        Some((_, member)) => format!("{stem}-{}", container::own_name(member)).into(),
        None => Path::new(stem).with_extension(path.extension().unwrap_or_default()),
    };
    let named = named.map(|encoding| format!(" -e {encoding}")).unwrap_or_default();
    let shell = Shell::current();
    format!("{}{named} -o {}", shell.quote(path), shell.quote(&copy))
}
