//! How long a stretch of the input is, in each of the units that programs count in.

use std::io;
use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::codec::{Document, Meaning, Unit};
use crate::source::Progress;
use crate::unicode;

/// Text is counted in batches of about this many bytes. No real cluster is as long.
const BATCH: usize = 32 << 10;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Tally {
    pub(super) bytes: Range<u64>,
    pub(super) utf16_units: u64,
    pub(super) code_points: u64,
    pub(super) graphemes: u64,
    pub(super) columns: u64,
}

impl Tally {
    /// Counts the units that overlap `bytes`.
    pub(super) fn of(
        document: &Document,
        bytes: Range<u64>,
        progress: &Progress,
    ) -> io::Result<Self> {
        let mut tally = Self { bytes, ..Self::default() };
        let mut text = String::new();
        for unit in document.units(document.seek(tally.bytes.start, progress)?) {
            let unit = unit?;
            if unit.offset() >= tally.bytes.end {
                break;
            }
            text.extend(characters(&unit));
            if text.len() > BATCH {
                // The last cluster may go on in the next batch.
                let last = text.graphemes(true).next_back().filter(|last| last.len() < BATCH);
                let settled = text.len() - last.map_or(0, str::len);
                tally.add(text.drain(..settled).as_str());
                progress.report(unit.offset())?;
            }
        }
        tally.add(&text);
        Ok(tally)
    }

    fn add(&mut self, text: &str) {
        self.utf16_units += text.encode_utf16().count() as u64;
        self.code_points += text.chars().count() as u64;
        for grapheme in text.graphemes(true) {
            self.graphemes += 1;
            if !grapheme.starts_with(char::is_control) {
                self.columns += unicode::width(grapheme) as u64;
            }
        }
    }
}

/// The text of `unit`, with U+FFFD for a fault or a value that is no character.
pub(super) fn characters(unit: &Unit) -> impl Iterator<Item = char> + use<> {
    let is_silent = matches!(unit.meaning(), Meaning::Bom | Meaning::Shift);
    let is_lost = !is_silent && unit.chars().next().is_none();
    unit.chars().chain(is_lost.then_some(char::REPLACEMENT_CHARACTER))
}
