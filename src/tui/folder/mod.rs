//! The files of a folder or the members of a container, each with its verdict, worst first.
//!
//! A thread fills the list in, and goes on with that while one of the files is open.

mod verdict;
mod worker;

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use super::event::Event;
use super::jobs;
use super::options::FolderWalker;
use crate::codec::Encoding;
use crate::container::SEPARATOR;
use crate::source::Progress;
pub(super) use verdict::{ListedFile, Standing};
pub(super) use worker::MOST_FILES;
use worker::{Report, Worker};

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
            if worker.run(walk).is_ok() {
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

    /// The path that opens a listed file.
    pub(super) fn path_of(&self, file: &ListedFile) -> PathBuf {
        if self.path.is_dir() {
            return self.path.join(&file.path);
        }
        format!("{}{SEPARATOR}{}", self.path.display(), file.path.display()).into()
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
