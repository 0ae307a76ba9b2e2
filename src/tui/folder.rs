//! The files of a folder, each with its verdict, worst first.
//!
//! A thread lists the files and then checks them, the small ones first, so that one large file does
//! not hold up the rest. It goes on while a file is open.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use super::event::Event;
use super::options::FolderWalker;
use super::{jobs, lazy_checker};
use crate::codec::Encoding;
use crate::diagnose::{Checker, Diagnosis, Severity, parallel};
use crate::source::{self, Access, Progress, Source};

/// The most files that are listed, which bounds the memory.
pub(super) const MOST_FILES: usize = 100_000;
/// A larger file has the threads to itself.
const SMALL_FILE: u64 = 512 << 10;

pub(super) struct Folder {
    pub(super) path: PathBuf,
    /// The encoding that was named for every file.
    pub(super) encoding: Option<Encoding>,
    /// In the order in which they were listed.
    files: Vec<ListedFile>,
    /// Indices into the files, worst first.
    order: Vec<usize>,
    /// An index into the order.
    selected: usize,
    /// Until the user moves, the selection stays on the worst file so far.
    has_moved: bool,
    pub(super) is_checking: bool,
    /// Whether there are more files than are listed.
    pub(super) is_cut_short: bool,
    reports: Receiver<Report>,
    progress: Progress,
}

pub(super) struct ListedFile {
    /// From the folder. It is empty for a part that could not even be listed.
    pub(super) path: Box<Path>,
    pub(super) size: u64,
    pub(super) verdict: Verdict,
}

#[derive(Default)]
pub(super) struct Verdict {
    pub(super) standing: Standing,
    /// The sentence without its subject: "is UTF-8, and nothing is wrong with it."
    pub(super) predicate: Box<str>,
    /// Each kind of finding with its severity and its count in words.
    pub(super) findings: Box<[(Severity, Box<str>)]>,
    /// How many findings have the worst severity.
    pub(super) count: u64,
}

/// How a file stands, the worst first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    Errors,
    Unreadable,
    Warnings,
    /// Sound, but a program that expects UTF-8 would misread it.
    OtherEncoding,
    Notes,
    #[default]
    Unchecked,
    Sound,
    NotText,
}

impl Standing {
    /// That of a file whose worst finding has this severity.
    pub(super) const fn of(severity: Severity) -> Self {
        match severity {
            Severity::Error => Self::Errors,
            Severity::Warning => Self::Warnings,
            Severity::Note => Self::Notes,
        }
    }
}

enum Report {
    Listed(ListedFile),
    Checked(usize, Verdict),
    CutShort,
    Done,
}

impl Folder {
    /// `wake` hears when the last file has been checked. Before that, ticks should call
    /// [`Self::keep_up`].
    pub(super) fn open(
        path: PathBuf,
        encoding: Option<Encoding>,
        walk: FolderWalker,
        wake: Sender<Event>,
    ) -> Self {
        let ((sender, reports), progress) = (mpsc::channel(), Progress::default());
        let worker =
            Worker { folder: path.clone(), encoding, reports: sender, progress: progress.clone() };
        thread::spawn(move || {
            jobs::yield_to_keys();
            // An error means that the folder was closed, and then nobody is listening.
            if worker.check(worker.list(walk)).and_then(|()| worker.report(Report::Done)).is_ok() {
                let _ = wake.send(Event::Arrived);
            }
        });
        Self {
            path,
            encoding,
            files: Vec::new(),
            order: Vec::new(),
            selected: 0,
            has_moved: false,
            is_checking: true,
            is_cut_short: false,
            reports,
            progress,
        }
    }

    /// Takes in what the thread has found since the last call.
    pub(super) fn keep_up(&mut self) {
        let (chosen, mut has_changed) = (self.order.get(self.selected).copied(), false);
        for report in self.reports.try_iter() {
            has_changed = true;
            match report {
                Report::Listed(file) => {
                    self.order.push(self.files.len());
                    self.files.push(file);
                }
                Report::Checked(index, verdict) => self.files[index].verdict = verdict,
                Report::CutShort => self.is_cut_short = true,
                Report::Done => self.is_checking = false,
            }
        }
        if has_changed {
            self.order.sort_by_key(|index| {
                let verdict = &self.files[*index].verdict;
                (verdict.standing, std::cmp::Reverse(verdict.count), *index)
            });
            let chosen = chosen.filter(|_| self.has_moved);
            self.selected = self.order.iter().position(|index| Some(*index) == chosen).unwrap_or(0);
        }
    }

    /// Its path, or for one such as `.` that has no name in it, its own name.
    pub(super) fn name(&self) -> String {
        let own = || Some(PathBuf::from(self.path.canonicalize().ok()?.file_name()?));
        let path = if self.path.file_name().is_some() { None } else { own() };
        path.as_ref().unwrap_or(&self.path).components().as_path().display().to_string()
    }

    /// The files, worst first.
    pub(super) fn files(&self) -> impl ExactSizeIterator<Item = &ListedFile> {
        self.order.iter().map(|index| &self.files[*index])
    }

    pub(super) fn count(&self, standing: Standing) -> u64 {
        let up_to = |is_before: &dyn Fn(Standing) -> bool| {
            self.order.partition_point(|index| is_before(self.files[*index].verdict.standing))
        };
        (up_to(&|other| other <= standing) - up_to(&|other| other < standing)) as u64
    }

    pub(super) const fn selected(&self) -> usize {
        self.selected
    }

    pub(super) fn selected_file(&self) -> Option<&ListedFile> {
        self.order.get(self.selected).map(|index| &self.files[*index])
    }

    pub(super) fn select(&mut self, index: usize) {
        (self.selected, self.has_moved) = (index.min(self.order.len().saturating_sub(1)), true);
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

impl ListedFile {
    /// The verdict as a sentence. The name in it is not yet safe to show.
    pub(super) fn sentence(&self) -> String {
        format!("{} {}", self.path.display(), self.verdict.predicate).trim_start().to_owned()
    }
}

struct Worker {
    folder: PathBuf,
    encoding: Option<Encoding>,
    reports: Sender<Report>,
    progress: Progress,
}

/// A file that is yet to be checked.
struct Pending {
    index: usize,
    path: Box<Path>,
    size: u64,
}

impl Worker {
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
        let verdict = || {
            let source = Source::open(&self.folder.join(&file.path), Access::Forward)?;
            let options = lazy_checker::options(Severity::Note);
            let checker = Checker::open(source, self.encoding, options, &self.progress)?;
            Ok(Verdict::of(&checker.scan(&self.progress)?, checker.binary().is_some()))
        };
        let unreadable = |error: io::Error| {
            Verdict::unreadable(format!("cannot be read: {}", source::cause(&error)))
        };
        Report::Checked(file.index, verdict().unwrap_or_else(unreadable))
    }

    fn report(&self, report: Report) -> io::Result<()> {
        self.reports.send(report).map_err(|_| io::Error::other("the folder was closed"))
    }
}

impl Verdict {
    fn of(diagnosis: &Diagnosis, is_binary: bool) -> Self {
        let worst = diagnosis.severity().filter(|_| !is_binary);
        let standing = match worst {
            _ if is_binary => Standing::NotText,
            Some(Severity::Error) => Standing::Errors,
            Some(Severity::Warning) => Standing::Warnings,
            _ if diagnosis.encoding() != Encoding::UTF_8 => Standing::OtherEncoding,
            Some(Severity::Note) => Standing::Notes,
            None => Standing::Sound,
        };
        let groups = diagnosis.groups().iter().filter(|_| !is_binary);
        Self {
            standing,
            predicate: diagnosis.verdict_on("").trim_start().into(),
            findings: groups.map(|group| (group.severity(), group.counted().into())).collect(),
            count: worst.map_or(0, |worst| diagnosis.count(worst)),
        }
    }

    fn unreadable(cause: String) -> Self {
        Self { standing: Standing::Unreadable, predicate: (cause + ".").into(), ..Self::default() }
    }
}
