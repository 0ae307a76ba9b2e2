//! The line between whole-file work and whoever waits for it.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// How far a job has read, and whether it should stop. Clones share both.
#[derive(Clone, Debug, Default)]
pub(crate) struct Progress(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    done: AtomicU64,
    cancelled: AtomicBool,
}

impl Progress {
    /// Records that `done` bytes are behind the job. Fails once cancelled, so `?` ends the job.
    pub(crate) fn report(&self, done: u64) -> io::Result<()> {
        self.0.done.store(done, Relaxed);
        if self.is_cancelled() { Err(io::Error::other("cancelled")) } else { Ok(()) }
    }

    /// The last figure reported.
    pub(crate) fn done(&self) -> u64 {
        self.0.done.load(Relaxed)
    }

    /// Makes the job's next report fail.
    pub(crate) fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }
}
