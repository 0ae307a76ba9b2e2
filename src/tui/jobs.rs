//! Work that may be slow runs on a thread of its own, and hands its result to the one loop.

use std::io;
use std::sync::mpsc::Sender;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::event::{Event, Outcome, Ticket};
use crate::source::Progress;

/// A job shorter than this is never shown, so that the screen does not flicker.
const UNNOTICED: Duration = Duration::from_millis(80);

/// What a job is for. At most one of each runs. The status line shows the first, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Task {
    Save,
    /// Writes to the system's clipboard, or reads from it.
    Clipboard,
    /// A search, a go-to or a step to a finding: whatever ends in a jump.
    Jump,
    /// Finds the decoder's state at the cursor.
    Seek,
    Measure,
    Detect,
    Scan,
    CountLines,
    /// Fetches the findings and the repairs on screen.
    Nearby,
    /// Gathers the rows of the list of findings.
    List,
    /// Looks for the place to open at.
    Opening,
    RankEncodings,
}

pub(super) struct Job {
    pub(super) task: Task,
    /// What it is doing, for the status line.
    pub(super) doing: &'static str,
    pub(super) progress: Progress,
    ticket: Ticket,
    started: Instant,
    thread: JoinHandle<()>,
}

impl Job {
    pub(super) fn age(&self) -> Duration {
        self.started.elapsed()
    }
}

pub(super) struct Jobs {
    sender: Sender<Event>,
    running: Vec<Job>,
    issued: u64,
}

impl Jobs {
    pub(super) const fn new(sender: Sender<Event>) -> Self {
        Self { sender, running: Vec::new(), issued: 0 }
    }

    pub(super) const fn sender(&self) -> &Sender<Event> {
        &self.sender
    }

    /// Starts `work`, in place of any job with the same task.
    pub(super) fn start(
        &mut self,
        task: Task,
        doing: &'static str,
        work: impl FnOnce(&Progress) -> io::Result<Outcome> + Send + 'static,
    ) {
        self.cancel(task);
        self.issued += 1;
        let (ticket, progress) = (Ticket(self.issued), Progress::default());
        let (sender, watched) = (self.sender.clone(), progress.clone());
        let thread = thread::spawn(move || {
            yield_to_keys();
            // The loop may have ended, and then nobody wants the result.
            let _ = sender.send(Event::Finished(ticket, work(&watched)));
        });
        self.running.push(Job { task, doing, progress, ticket, started: Instant::now(), thread });
    }

    /// Returns whether there was such a job.
    pub(super) fn cancel(&mut self, task: Task) -> bool {
        let Some(job) = self.remove(|job| job.task == task) else { return false };
        job.progress.cancel();
        if matches!(task, Task::Save | Task::Clipboard) {
            // It has a temporary file to remove or a copy to finish, and the process may be ending.
            let _ = job.thread.join();
        }
        true
    }

    pub(super) fn cancel_all_but(&mut self, kept: &[Task]) {
        while let Some(job) = self.running.iter().find(|job| !kept.contains(&job.task)) {
            self.cancel(job.task);
        }
    }

    /// The task of the job that has finished, unless it was cancelled meanwhile.
    pub(super) fn finish(&mut self, ticket: Ticket) -> Option<Task> {
        self.remove(|job| job.ticket == ticket).map(|job| job.task)
    }

    pub(super) fn get(&self, task: Task) -> Option<&Job> {
        self.running.iter().find(|job| job.task == task)
    }

    pub(super) fn is_running(&self, task: Task) -> bool {
        self.get(task).is_some()
    }

    pub(super) const fn is_idle(&self) -> bool {
        self.running.is_empty()
    }

    /// The job that the user is likeliest to be waiting for.
    pub(super) fn foremost(&self) -> Option<&Job> {
        let noticed = self.running.iter().filter(|job| job.age() > UNNOTICED);
        noticed.min_by_key(|job| job.task)
    }

    fn remove(&mut self, wanted: impl Fn(&Job) -> bool) -> Option<Job> {
        self.running.iter().position(wanted).map(|index| self.running.swap_remove(index))
    }
}

impl Drop for Jobs {
    fn drop(&mut self) {
        self.cancel_all_but(&[]);
    }
}

/// Lowers this thread's priority. Elsewhere than on Linux the call would lower the whole process's.
pub(super) fn yield_to_keys() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(5);
}
