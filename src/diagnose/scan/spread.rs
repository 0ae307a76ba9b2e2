//! Reads blocks spread over a large input, for a check that needs to see more than the sample.

use std::convert::Infallible;
use std::sync::Arc;

use super::blocks::{self, Batch, Blocks};
use super::parallel;
use crate::diagnose::block::Block;
use crate::diagnose::checks::BlockReader;
use crate::mojibake::Skimmed;
use crate::source::Arrival;

/// How many blocks a thread takes at a time.
const TASK: u64 = 8;
/// The threads of the scan are waiting meanwhile, each with its own memory.
const THREADS: usize = 2;

/// The blocks of an input that can be read at any time and in any order.
pub(super) struct Spread {
    blocks: Arc<Blocks>,
    /// Fixed at the start, so that an input which grows always gives the same blocks.
    count: u64,
}

impl Spread {
    pub(super) fn new(blocks: Arc<Blocks>) -> Self {
        let source = blocks.document().source();
        let readable = source.sample_len();
        // A pipe keeps only its start, and the last block of that reaches a little beyond it.
        let goes_on = source.arrival() != Arrival::Complete || readable < source.len();
        let count = readable.div_ceil(blocks::SIZE).saturating_sub(goes_on.into());
        Self { blocks, count }
    }
}

impl BlockReader for Spread {
    fn skim(
        &self,
        most_bytes: u64,
        skim: &(dyn Fn(Block<'_>) -> Skimmed + Sync),
        take: &mut dyn FnMut(Skimmed),
    ) {
        let taken = self.count.min(most_bytes / blocks::SIZE);
        // To jump ahead in an encoding with shifts would be to read all that lies between.
        let has_shifts = blocks::has_shifts(self.blocks.encoding());
        let (span, threads) = if has_shifts { (taken, 1) } else { (self.count, THREADS) };
        let task = |task: u64, batch: &mut Batch| {
            let mut skimmed = Vec::new();
            for number in
                (task * TASK..taken.min((task + 1) * TASK)).map(|index| index * span / taken)
            {
                // The scan itself meets the same error, and reports it.
                self.blocks.read(number..number + 1, batch).ok()?;
                skimmed.extend(batch.blocks().map(skim));
            }
            (task * TASK < taken).then_some(skimmed)
        };
        let Ok(()) = parallel::in_order(threads, task, |skimmed| {
            skimmed.into_iter().for_each(&mut *take);
            Ok::<_, Infallible>(())
        });
    }
}
