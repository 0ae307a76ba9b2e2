//! Finds the few places in a text that some check should look at.
//!
//! Each check lists its triggers. All of them are entered in one table of byte pairs, so the pass
//! costs one look-up a byte however many checks there are, and decodes nothing. A pair of bytes may
//! also occur in other characters than the trigger, so each check tests what it is given.

use std::ops::Range;

use super::check::{Check, Trigger};
use super::context::CheckContext;

/// This many pairs are looked up between two branches.
const STEP: usize = 16;
const PAIRS: usize = 1 << 16;
/// Each check is one bit of a `u16`.
const MOST_CHECKS: usize = u16::BITS as usize;

/// Both tables have an entry for each pair of bytes.
pub(super) struct Prefilter {
    all: &'static [Check],
    /// One bit for each check that the pair is a trigger for.
    checks: Box<[u16; PAIRS]>,
    /// Whether it has any. The pass reads only this, which takes half the cache.
    is_trigger: Box<[bool; PAIRS]>,
}

fn entry(pair: [u8; 2]) -> usize {
    u16::from_le_bytes(pair).into()
}

impl Prefilter {
    #[allow(clippy::large_stack_arrays, reason = "128 KiB, once")]
    pub(super) fn new(all: &'static [Check]) -> Self {
        assert!(all.len() <= MOST_CHECKS, "the table needs wider entries");
        let mut table = Self { all, checks: Box::new([0; _]), is_trigger: Box::new([false; _]) };
        for (index, check) in all.iter().enumerate() {
            check.triggers.iter().for_each(|trigger| table.add(trigger, 1 << index));
        }
        table
    }

    /// Calls each check for its triggers. It skips the ranges in `explained`, which is sorted by
    /// start, and whatever a check has just reported.
    pub(super) fn run(&self, context: &mut CheckContext<'_>, explained: &[Range<usize>]) {
        let text = context.text;
        let mut resume = [0; MOST_CHECKS];
        let mut at = 0;
        for skipped in explained.iter().chain([&(text.len()..text.len())]) {
            while let Some((trigger, mut marks)) = self.next(text.as_bytes(), at..skipped.start) {
                let (start, reported) = (text.floor_char_boundary(trigger), context.hits.len());
                while marks != 0 && context.hits.len() == reported {
                    let index = marks.trailing_zeros() as usize;
                    marks &= marks - 1;
                    if start >= resume[index] {
                        resume[index] =
                            (self.all[index].check_at)(context, start).unwrap_or(start + 1);
                    }
                }
                let covering = context.hits.get(reported).filter(|hit| hit.text.contains(&start));
                at = covering.map_or(0, |hit| hit.text.end).max(trigger + 1);
            }
            at = at.max(skipped.end);
        }
    }

    fn add(&mut self, trigger: &Trigger, bit: u16) {
        let mut mark = |pair: [u8; 2]| {
            self.checks[entry(pair)] |= bit;
            self.is_trigger[entry(pair)] = true;
        };
        let mut mark_character =
            |character: char| match *character.encode_utf8(&mut [0; 4]).as_bytes() {
                // These start everyday letters and punctuation, so the later bytes tell more.
                [0xE0 | 0xE2 | 0xE3, first, second] | [first @ 0xC0..=0xFF, second, ..] => {
                    mark([first, second]);
                }
                _ => (0..=u8::MAX).for_each(|any| mark([character as u8, any])),
            };
        match trigger {
            Trigger::Character(character) => mark_character(*character),
            Trigger::Characters(characters) => characters.clone().for_each(mark_character),
            Trigger::Pair(firsts, seconds) => {
                for first in firsts.iter().cloned().flatten() {
                    seconds.iter().cloned().flatten().for_each(|second| mark([first, second]));
                }
            }
        }
    }

    /// The index of the first trigger in one step, and its checks.
    #[inline]
    fn first(&self, step: &[u8; STEP + 1]) -> Option<(usize, u16)> {
        // Pairs at even and at odd indices are taken apart, so that each is a single load.
        let triggers = |bytes: &[u8]| {
            let pairs = bytes.as_chunks().0.iter();
            pairs.fold(0_u32, |found, pair| found * 4 + u32::from(self.is_trigger[entry(*pair)]))
        };
        let found = triggers(&step[..STEP]) * 2 + triggers(&step[1..]);
        let index = STEP - 1 - found.checked_ilog2()? as usize;
        Some((index, self.checks[entry([step[index], step[index + 1]])]))
    }

    /// The first trigger in `bytes[range]`, and its checks. Line feeds stand in after the last byte.
    fn next(&self, bytes: &[u8], range: Range<usize>) -> Option<(usize, u16)> {
        let mut at = range.start;
        while at < range.end {
            let found = bytes[at..].first_chunk().map_or_else(
                || {
                    self.first(&std::array::from_fn(|index| {
                        *bytes.get(at + index).unwrap_or(&b'\n')
                    }))
                },
                |step| self.first(step),
            );
            if let Some((index, marks)) = found {
                return (at + index < range.end).then_some((at + index, marks));
            }
            at += STEP;
        }
        None
    }
}
