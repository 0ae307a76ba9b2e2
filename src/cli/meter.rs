//! Progress on a terminal, for work that turns out to be long.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::source::{Arrival, Progress, Source};
use crate::words::{counted, size};

/// Nothing is drawn for work that ends sooner than this.
const PATIENCE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

/// One line on standard error, if that is a terminal. It is wiped when the meter is dropped.
pub(super) struct Meter {
    bar: ProgressBar,
    progress: Progress,
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Meter {
    /// `is_wanted` is false where the output itself is scrolling by.
    pub(super) fn start(is_wanted: bool) -> Self {
        let (bar, progress) = (ProgressBar::hidden(), Progress::default());
        let (stop, stopped) = mpsc::channel();
        let (drawn, watched) = (bar.clone(), progress.clone());
        let tick = move || {
            let goes_on = |wait| stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if goes_on(PATIENCE) {
                drawn.set_style(
                    ProgressStyle::with_template("{prefix}{msg}").unwrap_or(drawn.style()),
                );
                drawn.set_draw_target(ProgressDrawTarget::stderr());
                while goes_on(TICK) {
                    drawn.set_message(how_far(watched.done(), drawn.length()));
                }
            }
        };
        let is_seen = is_wanted && io::stderr().is_terminal();
        let ticker = is_seen.then(|| thread::Builder::new().spawn(tick).ok()).flatten();
        Self { bar, progress, ticker: ticker.map(|ticker| (stop, ticker)) }
    }

    /// Follows the work on `source` from now on.
    pub(super) fn follow(&self, source: &Source) -> &Progress {
        match source.arrival() {
            Arrival::Complete => self.bar.set_length(source.len()),
            _ => self.bar.unset_length(),
        }
        &self.progress
    }

    pub(super) fn count_files(&self, files: u64) {
        if self.ticker.is_some() {
            self.bar.set_prefix(format!("{} done; ", counted(files, "file")));
        }
    }

    /// Lifts the line while something else is printed.
    pub(super) fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        self.bar.suspend(print)
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        if let Some((stop, ticker)) = self.ticker.take() {
            drop(stop);
            let _ = ticker.join();
            self.bar.finish_and_clear();
        }
    }
}

fn how_far(done: u64, total: Option<u64>) -> String {
    match total.filter(|total| (done.max(1)..).contains(total)) {
        Some(total) => format!("read {} of {} ({}%)", size(done), size(total), done * 100 / total),
        None => format!("read {}", size(done)),
    }
}
