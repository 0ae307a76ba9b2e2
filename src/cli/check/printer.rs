//! Shares the entries among the threads, and prints their outcomes in order.

use std::io::{self, Write};
use std::path::PathBuf;

use super::Format;
use super::job::{Job, Outcome};
use super::walk::{self, Entry, IgnoreFiles};
use crate::diagnose::parallel;
use crate::report::check::{Totals, short};
use crate::unicode;
use crate::words::counted;

/// How many files are listed before they are shared out among the threads: at first, and at most.
const FIRST_LISTING: usize = 128;
const LONGEST_LISTING: usize = 4096;
/// How many files a thread takes at a time. Waking another thread costs as much as a small file.
const FILES_IN_A_TASK: usize = 8;
/// A larger file has the threads to itself.
const SMALL_FILE: u64 = 512 << 10;

/// Takes the outcomes in order.
pub(super) struct Printer<'a> {
    pub(super) job: &'a Job<'a>,
    pub(super) totals: Totals,
    files: u64,
    /// How many archives, workbooks and mails were checked or skipped without a look inside.
    unopened: u64,
    /// What the last reply asks of the sender. It is held back in case the next asks the same.
    steps: String,
    /// Whether the last report was long enough to need a blank line after it.
    needs_a_gap: bool,
    /// Whether members were checked as the files of a folder are, with no word on the sound ones.
    pub(super) needs_totals: bool,
}

impl<'a> Printer<'a> {
    pub(super) fn new(job: &'a Job<'a>) -> Self {
        let (totals, steps) = (Totals::default(), String::new());
        Self { job, totals, files: 0, unopened: 0, steps, needs_a_gap: false, needs_totals: false }
    }

    pub(super) fn print_all(&mut self, paths: &[PathBuf]) -> io::Result<()> {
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

    pub(super) fn print_totals(&mut self) -> io::Result<()> {
        let job = self.job;
        self.print_steps()?;
        // The report on a single container says so itself, but a reply must not.
        if self.unopened > 0 && (self.needs_totals || job.arguments.format == Format::Markdown) {
            let containers = counted(self.unopened, "archive[s], workbook[s] or mail[s]");
            job.meter.aside(|| job.console.say(format_args!("add -z to look inside {containers}")));
        }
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

    pub(super) fn print(&mut self, outcome: Outcome) -> io::Result<()> {
        self.files += 1;
        self.job.meter.count_files(self.files);
        match outcome {
            Outcome::Checked { report, steps, worst } => {
                self.totals.add(worst);
                if !report.is_empty() {
                    if steps != self.steps {
                        self.print_steps()?;
                    }
                    self.steps = steps;
                    self.write(&report)?;
                }
            }
            Outcome::Unopened(outcome) => {
                self.unopened += 1;
                self.print(*outcome)?;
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

    pub(super) fn print_steps(&mut self) -> io::Result<()> {
        let steps = std::mem::take(&mut self.steps);
        if steps.is_empty() { Ok(()) } else { self.write(&steps) }
    }

    /// Only the short format has a line for a file that was skipped.
    fn write_skipped(&mut self, name: &str, what: &str) -> io::Result<()> {
        if self.job.arguments.format == Format::Short {
            self.write(&short::skipped(name, what, self.job.repertoire))?;
        }
        Ok(())
    }

    pub(super) fn write(&mut self, report: &str) -> io::Result<()> {
        let is_long =
            report.trim_end().contains('\n') || self.job.arguments.format == Format::Markdown;
        let gap = if std::mem::replace(&mut self.needs_a_gap, is_long) { "\n" } else { "" };
        self.job.meter.aside(|| write!(self.job.console.stdout(), "{gap}{report}"))
    }
}
