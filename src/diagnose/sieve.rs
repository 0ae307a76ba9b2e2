//! Finds the few places in a text that some family should look at.
//!
//! Each family lists its cues. They all become marks in one table of byte pairs, so the pass costs
//! one look-up a byte however many families there are, and decodes nothing. A cue only has to be
//! rare in sound text: its family looks again.

use std::ops::{Range, RangeInclusive};
use std::sync::LazyLock;

use super::families::{ALL, Scene};

/// This many pairs are looked up between two branches.
const STEP: usize = 16;
const PAIRS: usize = 1 << 16;

/// Something that a family wants to be shown.
pub(super) enum Cue {
    Character(char),
    Characters(RangeInclusive<char>),
    /// A byte from the first list and then one from the second. The family is shown the character
    /// that holds the first.
    Pair(&'static [RangeInclusive<u8>], &'static [RangeInclusive<u8>]),
}

impl Cue {
    /// Whether it names this very character.
    pub(super) fn has(&self, character: char) -> bool {
        match self {
            Self::Character(only) => *only == character,
            Self::Characters(range) => range.contains(&character),
            Self::Pair(..) => false,
        }
    }
}

/// Both lists have an entry for each pair of bytes.
struct Table {
    /// One bit for each family that the pair is a cue for.
    families: Box<[u16; PAIRS]>,
    /// Whether it has any. The pass reads only this, which takes half the cache.
    is_cue: Box<[bool; PAIRS]>,
}

const _: () = assert!(ALL.len() <= u16::BITS as usize, "the table needs wider entries");

#[allow(clippy::large_stack_arrays, reason = "128 KiB, once")]
static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let mut table = Table { families: Box::new([0; _]), is_cue: Box::new([false; _]) };
    for (index, family) in ALL.iter().enumerate() {
        family.cues.iter().for_each(|cue| table.add(cue, 1 << index));
    }
    table
});

fn entry(pair: [u8; 2]) -> usize {
    u16::from_le_bytes(pair).into()
}

impl Table {
    fn add(&mut self, cue: &Cue, bit: u16) {
        let mut mark = |pair: [u8; 2]| {
            self.families[entry(pair)] |= bit;
            self.is_cue[entry(pair)] = true;
        };
        let mut mark_character =
            |character: char| match *character.encode_utf8(&mut [0; 4]).as_bytes() {
                // These start everyday letters and punctuation, so the later bytes tell more.
                [0xE0 | 0xE2 | 0xE3, first, second] | [first @ 0xC0..=0xFF, second, ..] => {
                    mark([first, second]);
                }
                _ => (0..=u8::MAX).for_each(|any| mark([character as u8, any])),
            };
        match cue {
            Cue::Character(character) => mark_character(*character),
            Cue::Characters(characters) => characters.clone().for_each(mark_character),
            Cue::Pair(firsts, seconds) => {
                for first in firsts.iter().cloned().flatten() {
                    seconds.iter().cloned().flatten().for_each(|second| mark([first, second]));
                }
            }
        }
    }

    /// The index of the first cue in one step, and its families.
    #[inline]
    fn first(&self, step: &[u8; STEP + 1]) -> Option<(usize, u16)> {
        // Pairs at even and at odd indices are taken apart, so that each is a single load.
        let cues = |bytes: &[u8]| {
            let pairs = bytes.as_chunks().0.iter();
            pairs.fold(0_u32, |found, pair| found * 4 + u32::from(self.is_cue[entry(*pair)]))
        };
        let found = cues(&step[..STEP]) * 2 + cues(&step[1..]);
        let index = STEP - 1 - found.checked_ilog2()? as usize;
        Some((index, self.families[entry([step[index], step[index + 1]])]))
    }

    /// The first cue in `bytes[range]`, and its families. Line feeds stand in after the last byte.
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

/// Shows each family its cues, except those within `explained`, which is sorted by start, and those
/// within what a family has just reported.
pub(super) fn sift(scene: &mut Scene<'_>, explained: &[Range<usize>]) {
    let (table, text) = (&*TABLE, scene.text);
    let mut resume = [0; ALL.len()];
    let mut at = 0;
    for skipped in explained.iter().chain([&(text.len()..text.len())]) {
        while let Some((cue, mut marks)) = table.next(text.as_bytes(), at..skipped.start) {
            let (start, reported) = (text.floor_char_boundary(cue), scene.spots.len());
            while marks != 0 && scene.spots.len() == reported {
                let index = marks.trailing_zeros() as usize;
                marks &= marks - 1;
                if start >= resume[index] {
                    resume[index] = (ALL[index].look)(scene, start).unwrap_or(start + 1);
                }
            }
            let covering = scene.spots.get(reported).filter(|spot| spot.text.start <= start);
            at = covering.map_or(0, |spot| spot.text.end).max(cue + 1);
        }
        at = at.max(skipped.end);
    }
}
