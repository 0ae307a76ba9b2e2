//! `bytelens fix`.

mod live;
mod selection;

use std::fs;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};

use super::Status;
use super::check::walk;
use super::console::{self, Console};
use super::input::Input;
use super::meter::Meter;
use super::output::Output;
use super::shell::Shell;
use crate::codec::Encoding;
use crate::container;
use crate::diagnose::{Checker, LivePipe, Options};
use crate::repair::{Outcome, Repair, Stop};
use crate::report;
use crate::report::fix::Mood;
use crate::source::{Progress, Source};
use crate::staging::Existing;
use crate::unicode;

/// Mend a text and write it as clean UTF-8
///
/// Converts from the detected encoding, converts regions and stray bytes in another, rejoins
/// encoded surrogates, realigns shifted UTF-16, drops BOMs and undoes mojibake. A declared
/// encoding and counts of bytes are kept true. Every other byte stays as it is, line ends too.
#[derive(clap::Args)]
#[allow(clippy::struct_excessive_bools, reason = "each is a flag")]
#[command(after_help = "\
Examples:
  bytelens fix orders.csv --dry-run           see the lines before and after
  bytelens fix orders.csv -o fixed.csv        write a mended copy
  bytelens fix orders.csv --column name       mend one column of a table
  bytelens fix upload.txt --strict -o ok.txt  in a script: a sure result, or none
  bytelens fix -z orders.csv.gz -o fixed.csv  mend what is inside
  bytelens fix 'upload.zip!orders.csv'        mend one member of an archive or a mail
  bytelens fix config.yml --clean --in-place  mend it, invisible characters too, and keep a backup

Exit status: 0 mended; 1 text is left lost or in doubt, no encoding fits well, the result spoils its \
format, or the input is not text that UTF-8 can hold; 2 wrong usage or an I/O error.")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Read the input in this encoding [default: detected]
    #[arg(short, long, value_name = "ENC")]
    encoding: Option<Encoding>,
    /// Write to this file, which appears whole or not at all
    #[arg(short, long, value_name = "OUT", group = "destination")]
    output: Option<PathBuf>,
    /// Replace the file, and keep the original as INPUT.bak
    #[arg(long, group = "destination")]
    in_place: bool,
    /// Write nothing, and show the lines before and after
    #[arg(long, group = "destination")]
    dry_run: bool,
    /// Also mend invisible characters, odd spaces, look-alikes, controls, ligatures and decomposed letters
    #[arg(long)]
    clean: bool,
    /// Also decode text outside ASCII that was left in escapes
    #[arg(long)]
    unescape: bool,
    /// Write a byte order mark, as Excel needs
    #[arg(long)]
    bom: bool,
    #[command(flatten)]
    selection: selection::Arguments,
    /// Write nothing and exit with 1 unless the result is sure, even after a close guess
    #[arg(long)]
    strict: bool,
    /// Mend what is inside a gzip file, or the only member of an archive
    #[arg(short = 'z', long, conflicts_with = "in_place")]
    unpack: bool,
}

impl Arguments {
    /// The repair that the flags ask for in this input.
    fn repair(&self, checker: &Checker) -> Result<Repair> {
        let Self { clean, unescape, bom, .. } = *self;
        Ok(Repair { clean, unescape, bom, selection: self.selection.resolve(checker)? })
    }
}

/// One input, ready to mend.
struct Job<'a> {
    repair: Repair,
    /// Whether only a sure result may be written.
    is_strict: bool,
    source: &'a Source,
    checker: &'a Checker,
    progress: &'a Progress,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Result<Status> {
    refuse_folder(arguments)?;
    protect_container(arguments)?;
    let in_place = arguments.in_place.then(|| replaceable(&arguments.input)).transpose()?;
    let in_place = in_place.or_else(|| overwritten(arguments));
    let (opened, damage) =
        arguments.input.salvage(arguments.encoding, arguments.unpack, console)?;
    let (source, name) = (&opened.source, unicode::safe(opened.source.name()).into_owned());
    if let Some(damage) = &damage {
        let result = if arguments.strict {
            "with --strict nothing is written"
        } else {
            "going on with what could be read"
        };
        console.error(format_args!("{name}: {damage}; {result}"));
        if arguments.strict {
            return Ok(Status::Trouble);
        }
    }
    let is_printing = arguments.output.is_none() && in_place.is_none() && !arguments.dry_run;
    let options = Options { expected: None, ..Options::default() };
    if is_printing && !arguments.strict {
        let pipe = LivePipe::if_quiet(source, opened.encoding, &options);
        if let Some(pipe) = pipe.map_err(|error| console::failed(source.name(), &error))? {
            return live::run(pipe, source.name(), arguments, console);
        }
    }
    let meter = Meter::start(!(is_printing && io::stdout().is_terminal()));
    let progress = meter.follow(source);
    let checker = Checker::open(source.clone(), opened.encoding, options, progress);
    let checker = checker.map_err(|error| console::failed(source.name(), &error))?;
    if let Err(refusal) = Repair::admit(&checker) {
        if matches!(refusal, Stop::Read(_)) {
            return Err(failed(refusal, source.name(), None));
        }
        let advice = checker.binary().map(|format| format!(". {}", format.advice()));
        meter.aside(|| {
            console.error(format_args!("{name}: {refusal}{}", advice.unwrap_or_default()));
        });
        return Ok(Status::Trouble);
    }
    let repair = arguments.repair(&checker).map_err(|error| anyhow!("{name}: {error}"))?;
    let job = Job { repair, is_strict: arguments.strict, source, checker: &checker, progress };
    let (outcome, output) = match in_place {
        Some(path) => job.rewrite(path)?,
        None if arguments.dry_run => (job.preview(&meter, console)?, None),
        None => job.write(arguments.output.as_deref())?,
    };
    let (is_refused, cautions) = (job.refuses(&outcome), cautions(arguments, &checker));
    // Windows may not replace a file that is open.
    drop((meter, checker, opened));
    let existing = if in_place.is_some() { Existing::BackUp } else { Existing::Replace };
    let backup = output.map_or(Ok(None), |output| output.commit(existing, console))?;
    let closing = if is_refused {
        Some("the result is not sure, so with --strict nothing is written".to_owned())
    } else if arguments.dry_run {
        Some("this was a dry run; nothing was written".to_owned())
    } else {
        backup.map(|it| format!("the original is kept as {}", unicode::safe(&it.to_string_lossy())))
    };
    let mood = if is_refused || arguments.dry_run { Mood::Conditional } else { Mood::Done };
    let lines: Vec<_> =
        [report::fix::account(mood, &outcome)].into_iter().chain(cautions).chain(closing).collect();
    console.say(format_args!("{name}: {}", lines.join("\n  ")));
    let is_whole = outcome.is_whole() && !is_refused && damage.is_none();
    Ok(if is_whole { Status::Done } else { Status::Trouble })
}

fn refuse_folder(arguments: &Arguments) -> Result<()> {
    match &arguments.input.path {
        Some(path) if walk::is_folder(path) => bail!(
            "{}: is a folder, and fix mends one file at a time. `bytelens {}` lists its files, worst \
             first, and mends each that you open",
            unicode::safe(&path.to_string_lossy()),
            Shell::current().quote(path)
        ),
        _ => Ok(()),
    }
}

/// What someone who deals with a container might wrongly take to have been done.
fn cautions(arguments: &Arguments, checker: &Checker) -> Vec<String> {
    const PACKED: [&str; 6] = ["gz", "zip", "xlsx", "ods", "docx", "odt"];
    let mut cautions = Vec::new();
    if container::Format::opening_with(checker.head()) == Some(container::Format::Mail) {
        cautions.push(
            "this is a mail, whose encoded parts were not opened; `bytelens check -z` names them"
                .to_owned(),
        );
    }
    let extension = arguments.output.as_deref().and_then(Path::extension).unwrap_or_default();
    if let Some(packed) = PACKED.iter().find(|packed| extension.eq_ignore_ascii_case(packed)) {
        cautions.push(format!("the output is plain text, though its name ends in .{packed}"));
    }
    cautions
}

/// Refuses to put the text of a member in the place of the container that it came from.
fn protect_container(arguments: &Arguments) -> Result<()> {
    let Some(path) = arguments.input.path.as_deref() else { return Ok(()) };
    let container = container::split(path).map(|(file, _)| file);
    let Some(container) = container.or(arguments.unpack.then_some(path)) else { return Ok(()) };
    let output = arguments.output.as_ref().and_then(|output| fs::canonicalize(output).ok());
    if arguments.in_place || (output.is_some() && output == fs::canonicalize(container).ok()) {
        let name = container.to_string_lossy();
        bail!("{}: a container is never rewritten; name a new file with -o", unicode::safe(&name));
    }
    Ok(())
}

/// The input, if `-o` names it too. A repair can be wrong, so that keeps a backup as well.
fn overwritten(arguments: &Arguments) -> Option<&Path> {
    let (input, output) = (replaceable(&arguments.input).ok()?, arguments.output.as_ref()?);
    (fs::canonicalize(input).ok()? == fs::canonicalize(output).ok()?).then_some(input)
}

/// The file that `--in-place` is to replace.
fn replaceable(input: &Input) -> Result<&Path> {
    let Some(path) = input.path.as_deref().filter(|path| *path != Path::new("-")) else {
        bail!("--in-place needs a file; for other input use -o");
    };
    let name = path.to_string_lossy();
    let metadata = fs::metadata(path).map_err(|error| console::failed(&name, &error))?;
    if !metadata.is_file() && !metadata.is_dir() {
        bail!("{}: --in-place needs a regular file; use -o", unicode::safe(&name));
    }
    Ok(path)
}

impl Job<'_> {
    fn refuses(&self, outcome: &Outcome) -> bool {
        self.is_strict && !outcome.is_sure()
    }

    /// Prints the lines before and after.
    fn preview(&self, meter: &Meter, console: &Console) -> Result<Outcome> {
        let previewed = self.repair.preview(self.checker, self.progress);
        let (outcome, preview) =
            previewed.map_err(|stop| failed(stop, self.source.name(), None))?;
        let lines = report::fix::preview(&preview, console.repertoire());
        meter.aside(|| console.print(lines))?;
        Ok(outcome)
    }

    /// Writes the mended text. Returns the output to commit, unless the result is refused.
    fn write(&self, path: Option<&Path>) -> Result<(Outcome, Option<Output>)> {
        let mut output = Output::create(path)?;
        if self.is_strict {
            output.hold_back();
        }
        match self.repair.run(self.checker, &mut output, self.progress) {
            Ok(outcome) if self.refuses(&outcome) => Ok((outcome, None)),
            Ok(outcome) => Ok((outcome, Some(output))),
            Err(stop) => Err(failed(stop, self.source.name(), Some(&output))),
        }
    }

    /// As [`Self::write`], for the input itself. One that needs no change is not touched.
    fn rewrite(&self, path: &Path) -> Result<(Outcome, Option<Output>)> {
        let (outcome, output) = self.write(Some(path))?;
        let (output, name) = (output.filter(|_| outcome.is_changed), self.source.name());
        if output.is_some() && self.source.refresh().map_err(|it| console::failed(name, &it))? {
            bail!(
                "{}: it changed while it was being read, so it is left as it is",
                unicode::safe(name)
            );
        }
        Ok((outcome, output))
    }
}

/// The error for a repair of the input called `name` that did not finish.
fn failed(stop: Stop, name: &str, output: Option<&Output>) -> anyhow::Error {
    match (stop, output) {
        (Stop::Read(error), _) => console::failed(name, &error),
        (Stop::Write(error), Some(output)) => output.failed(&error),
        (stop, _) => anyhow!(stop),
    }
}
