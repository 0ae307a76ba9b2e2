//! What wakes the loop: the user, the system, or a job with its result.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use super::finding_list::FindingList;
use super::findings::Epoch;
use super::lazy_checker::Nearby;
use super::query::Query;
use super::selection::Tally;
use crate::detect::Detection;
use crate::detect::choices::Choice;
use crate::diagnose::Diagnosis;
use crate::navigate::{Direction, Found};
use crate::repair::{self, Repair};
use crate::staging::Caveat;
use crate::why::Located;

/// All that can wake the loop.
pub(super) enum Event {
    Input(crossterm::event::Event),
    Finished(Ticket, io::Result<Outcome>),
    /// A pipe delivered bytes or ended, or the last file of a folder was checked.
    Arrived,
    /// Time has passed while something was under way.
    Tick,
    /// A signal asked the process to stop for now.
    #[cfg_attr(windows, allow(dead_code, reason = "Windows has no job control"))]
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
    Nearby(Nearby, Epoch),
    Listed(FindingList, Epoch),
    /// The place to open at, and the size of the scan that it was found with.
    Opening(Option<u64>, Option<u64>),
    Measured(Tally),
    Ranked(Vec<Choice>),
    Located(u64),
    /// Where a pasted error message points, and the message.
    Traced(Option<Located>, String),
    Searched {
        query: Query,
        is_new: bool,
        direction: Direction,
        found: Option<Found>,
    },
    Saved {
        path: PathBuf,
        repair: Arc<Repair>,
        outcome: Box<repair::Outcome>,
        caveats: Vec<Caveat>,
    },
    /// A reply to the sender of the file, to be copied.
    Reply(String),
    /// A sentence that says what was copied.
    Copied(String),
    Pasted(Vec<u8>),
}
