//! What the families need to know of the whole file, taken from a fixed sample.
//!
//! The sample is all of a small file, and blocks spread over a large one. Nothing is worked out
//! until it is asked for, since most files never raise the question.

use std::io;
use std::sync::OnceLock;

use super::blocks::{self, Batch, Block, Blocks};
use super::families::Habits;
use super::reading::{self, Strangers};
use super::table::Table;
use crate::codec::Decoder;

/// How many blocks are sampled.
const SAMPLED: u64 = 16;

#[derive(Default)]
pub(super) struct Survey {
    name: String,
    sample: Vec<(Decoder, Vec<u8>)>,
    strangers: OnceLock<Strangers>,
    is_ascii: OnceLock<bool>,
    is_translated: OnceLock<bool>,
    read: OnceLock<Read>,
    table: OnceLock<Option<Table>>,
    /// What each family has learnt from [`Self::text`].
    pub(super) habits: Habits,
}

#[derive(Default)]
struct Read {
    text: String,
    has_appended_lines: bool,
}

impl Survey {
    pub(super) fn take(blocks: &Blocks) -> io::Result<Self> {
        let source = blocks.document().source();
        let count = source.sample_len().div_ceil(blocks::SIZE);
        let (mut batch, mut sample) = (Batch::default(), Vec::new());
        let mut take = |numbers| {
            blocks.read(numbers, &mut batch)?;
            sample.extend(batch.blocks().map(|block| (block.decoder, block.bytes.to_vec())));
            io::Result::Ok(())
        };
        // To jump ahead in an encoding with shifts would be to read all that lies between.
        if count <= SAMPLED || blocks::has_shifts(blocks.encoding()) {
            take(0..SAMPLED)?;
        } else {
            let numbers = (0..SAMPLED).map(|index| index * (count - 1) / (SAMPLED - 1));
            numbers.into_iter().try_for_each(|number| take(number..number + 1))?;
        }
        Ok(Self::of(source.name(), sample))
    }

    /// The survey of a file of the same name that holds only `block`.
    pub(super) fn of_only(&self, block: Block<'_>) -> Self {
        Self::of(&self.name, vec![(block.decoder, block.bytes.to_vec())])
    }

    fn of(name: &str, sample: Vec<(Decoder, Vec<u8>)>) -> Self {
        Self { name: name.to_owned(), sample, ..Self::default() }
    }

    /// The first block.
    pub(super) fn head(&self) -> &[u8] {
        self.sample.first().map_or(&[], |(_, bytes)| bytes)
    }

    pub(super) fn is_ascii(&self) -> bool {
        *self.is_ascii.get_or_init(|| self.blocks().all(|block| block.bytes.is_ascii()))
    }

    pub(super) fn strangers(&self) -> &Strangers {
        self.strangers.get_or_init(|| Strangers::of(self.blocks().map(|block| block.bytes)))
    }

    /// Whether the file is UTF-16 in which LF was turned into CR LF byte by byte.
    pub(super) fn is_translated(&self) -> bool {
        let shows_it = |block: Block<'_>| reading::is_translated(block.bytes, block.encoding());
        *self.is_translated.get_or_init(|| self.blocks().any(shows_it))
    }

    /// The sample as it was meant to be read, without what could not be.
    pub(super) fn text(&self) -> &str {
        &self.read().text
    }

    /// Whether some lines of it are UTF-16 that was appended.
    pub(super) fn has_appended_lines(&self) -> bool {
        self.read().has_appended_lines
    }

    fn read(&self) -> &Read {
        self.read.get_or_init(|| {
            let mut read = Read::default();
            for passage in self.blocks().map(|block| reading::read(block, self)) {
                let mut kept = 0;
                for lost in passage.lost() {
                    read.text += &passage.text[kept..lost.start];
                    kept = lost.end;
                }
                read.text += &passage.text[kept..];
                read.has_appended_lines |= passage.has_appended_lines();
            }
            read
        })
    }

    pub(super) fn table(&self) -> Option<&Table> {
        self.table.get_or_init(|| Table::of(&self.name, self.text())).as_ref()
    }

    fn blocks(&self) -> impl Iterator<Item = Block<'_>> + Clone {
        let blocks = self.sample.iter();
        blocks.map(|(decoder, bytes)| Block {
            decoder: *decoder,
            bytes,
            ahead: bytes,
            opens_line: true,
            is_mended: false,
        })
    }
}
