//! The unit of work: some whole lines of the input, which can be checked without the rest.

use crate::codec::{Decoder, Encoding};

/// Some whole lines of the input.
#[derive(Clone, Copy)]
pub(crate) struct Block<'a> {
    /// A decoder in the state that it has before the first byte.
    pub(crate) decoder: Decoder,
    pub(crate) bytes: &'a [u8],
    /// The same bytes and those after them, which a decoder may need to see.
    pub(crate) ahead: &'a [u8],
    /// False if it starts in the middle of a line.
    pub(crate) opens_line: bool,
    /// Whether it is text that `fix` has made, which no longer has the faults of the sample.
    pub(crate) is_mended: bool,
}

impl Block<'_> {
    pub(crate) const fn offset(&self) -> u64 {
        self.decoder.offset()
    }

    pub(crate) const fn encoding(&self) -> Encoding {
        self.decoder.encoding()
    }

    pub(crate) const fn is_last(&self) -> bool {
        self.ahead.len() == self.bytes.len()
    }
}

/// Copies of a few blocks, from which facts about the whole file are learnt.
#[derive(Default)]
pub(crate) struct Sample(Vec<(Decoder, Vec<u8>)>);

impl Sample {
    pub(crate) fn push(&mut self, block: Block<'_>) {
        self.0.push((block.decoder, block.bytes.to_vec()));
    }

    pub(crate) fn blocks(&self) -> impl Iterator<Item = Block<'_>> + Clone {
        self.0.iter().map(|(decoder, bytes)| Block {
            decoder: *decoder,
            bytes,
            ahead: bytes,
            opens_line: true,
            is_mended: false,
        })
    }
}
