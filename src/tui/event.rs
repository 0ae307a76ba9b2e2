//! What wakes the loop: the user, the system, or a job with its result.

use std::io;

use super::lazy_checker::Nearby;
use super::picker::Choice;
use super::query::Query;
use super::selection::Tally;
use crate::detect::Detection;
use crate::diagnose::Diagnosis;
use crate::navigate::{Direction, Found};

/// All that can wake the loop.
pub(super) enum Event {
    Input(crossterm::event::Event),
    Finished(Ticket, io::Result<Outcome>),
    /// A pipe delivered bytes, or ended.
    Arrived,
    /// Time has passed while something was under way.
    Tick,
    /// A signal asked the process to stop for now.
    Stopped,
    /// This signal asked the process to end.
    Terminated(i32),
    TerminalLost(io::Error),
}

/// Tells a job's result from that of a cancelled job with the same task.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Ticket(pub(super) u64);

/// What a job comes back with.
pub(super) enum Outcome {
    /// It left checkpoints behind, and settling will find them.
    Prepared,
    /// Each with the size of the input when the job began.
    Detected(Detection, u64),
    Scanned(Diagnosis, u64),
    Surveyed(Nearby),
    Measured(Tally),
    Ranked(Vec<Choice>),
    Located(u64),
    Searched {
        query: Query,
        is_new: bool,
        direction: Direction,
        found: Option<Found>,
    },
    Saved(String),
}
