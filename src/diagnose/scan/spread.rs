//! Reads blocks spread over a large input, for a check that needs to see more than the sample.

use std::sync::Arc;

use super::blocks::{self, Batch, Blocks};
use crate::diagnose::block::Block;
use crate::diagnose::checks::BlockReader;
use crate::source::Arrival;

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
    fn visit(&self, most_bytes: u64, visit: &mut dyn FnMut(Block<'_>)) {
        let taken = self.count.min(most_bytes / blocks::SIZE);
        // To jump ahead in an encoding with shifts would be to read all that lies between.
        let span = if blocks::has_shifts(self.blocks.encoding()) { taken } else { self.count };
        let mut batch = Batch::default();
        for number in (0..taken).map(|index| index * span / taken) {
            // The scan itself meets the same error, and reports it.
            if self.blocks.read(number..number + 1, &mut batch).is_err() {
                return;
            }
            batch.blocks().for_each(&mut *visit);
        }
    }
}
