//! How much one input may unpack to, counting all the containers inside it.

use std::cell::Cell;
use std::io;

use crate::words::{grouped, size};

/// How many containers may stand one inside another.
const DEEPEST: usize = 16;
const MOST_MEMBERS: u64 = 100_000;
/// Any input may unpack to this many bytes, and a large one to this many times its size.
const LEAST_ALLOWANCE: u64 = 1 << 30;
const MOST_EXPANSION: u64 = 200;

/// What one input has used of its limits.
pub(super) struct Budget {
    allowance: u64,
    bytes: Cell<u64>,
    members: Cell<u64>,
}

impl Budget {
    /// For an input of `len` bytes.
    pub(super) fn new(len: u64) -> Self {
        let allowance = len.saturating_mul(MOST_EXPANSION).max(LEAST_ALLOWANCE);
        Self { allowance, bytes: Cell::new(0), members: Cell::new(0) }
    }

    /// Fails if `count` more bytes would be too many.
    pub(super) fn admit_bytes(&self, count: u64) -> io::Result<()> {
        if self.bytes.get().saturating_add(count) <= self.allowance {
            return Ok(());
        }
        Err(exceeded(format!(
            "it unpacks to more than the limit of {} (the greater of {} and {MOST_EXPANSION} times \
             the size of the input)",
            size(self.allowance),
            size(LEAST_ALLOWANCE)
        )))
    }

    pub(super) fn spend_bytes(&self, count: u64) -> io::Result<()> {
        self.admit_bytes(count).inspect(|()| self.bytes.set(self.bytes.get() + count))
    }

    /// Fails if `count` more members would be too many.
    pub(super) fn admit_members(&self, count: u64) -> io::Result<()> {
        if self.members.get().saturating_add(count) <= MOST_MEMBERS {
            return Ok(());
        }
        Err(exceeded(format!("it has more than the limit of {} members", grouped(MOST_MEMBERS))))
    }

    pub(super) fn spend_member(&self) -> io::Result<()> {
        self.admit_members(1).inspect(|()| self.members.set(self.members.get() + 1))
    }
}

/// Fails for a container that stands inside `depth` others, if those are too many.
pub(super) fn admit_depth(depth: usize) -> io::Result<()> {
    if depth < DEEPEST {
        return Ok(());
    }
    Err(exceeded(format!("it is nested deeper than the limit of {DEEPEST} levels")))
}

pub(super) fn exceeded(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::FileTooLarge, message)
}

pub(super) fn is_exceeded(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::FileTooLarge
}
