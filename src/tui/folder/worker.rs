//! The thread that lists a folder's files and then checks them. It takes the small ones first, so
//! that one large file does not hold up the rest.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use super::verdict::{ListedFile, Verdict};
use crate::codec::Encoding;
use crate::container::{self, Item, Member, SEPARATOR};
use crate::diagnose::{Checker, Severity, parallel};
use crate::source::{self, Access, Progress, Source};
use crate::tui::lazy_checker;
use crate::tui::options::FolderWalker;

/// The most files that are listed, which bounds the memory.
pub(crate) const MOST_FILES: usize = 100_000;
/// A larger file has the threads to itself.
const SMALL_FILE: u64 = 512 << 10;

pub(super) enum Report {
    Listed(ListedFile),
    Checked(usize, Verdict),
    CutShort,
    Done,
}

pub(super) struct Worker {
    pub(super) folder: PathBuf,
    pub(super) encoding: Option<Encoding>,
    pub(super) reports: Sender<Report>,
    pub(super) progress: Progress,
}

/// A file that is yet to be checked.
struct Pending {
    index: usize,
    path: Box<Path>,
    size: u64,
}

impl Worker {
    /// An error means that the folder was closed.
    pub(super) fn run(&self, walk: FolderWalker) -> io::Result<()> {
        let file = container::open(&self.folder, Access::Random);
        match file.and_then(|file| Ok((file.format()?, file))) {
            Ok((Some(format), file)) => self.unpack(&file.source, format),
            _ => self.check(self.list(walk))?,
        }
        self.report(Report::Done)
    }

    /// Lists and checks the members of a container, in its own order.
    fn unpack(&self, source: &Source, format: container::Format) {
        let prefix = format!("{}{SEPARATOR}", source.name());
        let listed = |name: &str, size, verdict| {
            let path = Path::new(name.strip_prefix(&prefix).unwrap_or_default()).into();
            self.report(Report::Listed(ListedFile { path, size, verdict })).is_ok()
        };
        container::walk(source, format, &mut |item| match item {
            Item::Member(Member { source, damage: Some(damage), .. }) => {
                let verdict = Verdict::unreadable(format!("cannot be read whole: {damage}"));
                listed(source.name(), source.len(), verdict)
            }
            Item::Member(Member { source, origin, .. }) => {
                let verdict = self.verdict(source.clone(), origin.declared());
                listed(source.name(), source.len(), verdict.unwrap_or_else(|it| unreadable(&it)))
            }
            Item::Unreadable { name, error } if name == source.name() => {
                listed(&name, 0, Verdict::unreadable(format!("{name}: {}", source::cause(&error))))
            }
            Item::Unreadable { name, error } => listed(&name, 0, unreadable(&error)),
            Item::Remark { .. } => true,
        });
    }

    fn list(&self, walk: FolderWalker) -> Vec<Pending> {
        let (mut pending, mut index) = (Vec::new(), 0);
        walk(&self.folder, &mut |entry| {
            if index == MOST_FILES {
                let _ = self.report(Report::CutShort);
                return false;
            }
            let file = match entry {
                Ok(path) => {
                    let size = path.metadata().map_or(0, |metadata| metadata.len());
                    let path: Box<Path> = path.strip_prefix(&self.folder).unwrap_or(&path).into();
                    pending.push(Pending { index, path: path.clone(), size });
                    ListedFile { path, size, verdict: Verdict::default() }
                }
                Err(cause) => ListedFile {
                    path: Path::new("").into(),
                    size: 0,
                    verdict: Verdict::unreadable(cause),
                },
            };
            index += 1;
            self.report(Report::Listed(file)).is_ok()
        });
        pending
    }

    fn check(&self, mut pending: Vec<Pending>) -> io::Result<()> {
        pending.sort_by_key(|file| file.size.max(SMALL_FILE));
        let (small, large) =
            pending.split_at(pending.partition_point(|file| file.size <= SMALL_FILE));
        let check =
            |number: u64, (): &mut ()| small.get(number as usize).map(|file| self.checked(file));
        parallel::in_order(parallel::MOST_THREADS, check, |report| self.report(report))?;
        large.iter().try_for_each(|file| self.report(self.checked(file)))
    }

    fn checked(&self, file: &Pending) -> Report {
        let source = Source::open(&self.folder.join(&file.path), Access::Forward);
        let verdict = source.and_then(|source| {
            let is_container = container::Format::of(&source)?.is_some();
            let verdict = self.verdict(source, None)?;
            Ok(if is_container { verdict.on_container() } else { verdict })
        });
        Report::Checked(file.index, verdict.unwrap_or_else(|error| unreadable(&error)))
    }

    /// `declared` is the encoding that a mail says the source is in.
    fn verdict(&self, source: Source, declared: Option<Encoding>) -> io::Result<Verdict> {
        let mut options = lazy_checker::options(Severity::Note);
        options.expected = declared.or(options.expected);
        let checker = Checker::open(source, self.encoding, options, &self.progress)?;
        Ok(Verdict::of(&checker.scan(&self.progress)?, checker.binary().is_some()))
    }

    fn report(&self, report: Report) -> io::Result<()> {
        self.reports.send(report).map_err(|_| io::Error::other("the folder was closed"))
    }
}

fn unreadable(error: &io::Error) -> Verdict {
    Verdict::unreadable(format!("cannot be read: {}", source::cause(error)))
}
