//! Finds the few places in a text that some check should look at.
//!
//! Each check lists its triggers. All of them are entered in one filter of three bytes, so there is
//! one pass however many checks there are, and it decodes nothing. The last two bytes then say which
//! checks to call. They may also occur in other characters, so each check tests what it is given.

use std::ops::{Range, RangeInclusive};

use super::check::{Check, Trigger};
use super::context::CheckContext;
use crate::simd::{Pattern, TripleFilter};

/// Each check is one bit of a `u16`.
const MOST_CHECKS: usize = u16::BITS as usize;
/// What is taken to follow the last byte of a text.
const AFTER_TEXT: u8 = b'\n';

pub(super) struct Prefilter {
    all: &'static [Check],
    /// Finds the byte before each pair that is a trigger.
    triggers: TripleFilter,
    /// For each pair of bytes, one bit for each check that it is a trigger for.
    checks: Vec<u16>,
}

fn entry(pair: [u8; 2]) -> usize {
    u16::from_be_bytes(pair).into()
}

impl Prefilter {
    pub(super) fn new(all: &'static [Check]) -> Self {
        assert!(all.len() <= MOST_CHECKS, "the table needs wider entries");
        let (mut checks, mut triggers) = (vec![0; 1 << 16], Vec::new());
        for (index, check) in all.iter().enumerate() {
            for pattern in check.triggers.iter().flat_map(patterns_of) {
                for first in &pattern[1] {
                    for second in &pattern[2] {
                        checks[entry([*first, *second])] |= 1 << index;
                    }
                }
                triggers.push(pattern);
            }
        }
        Self { all, triggers: TripleFilter::new(&triggers), checks }
    }

    /// Calls each check for its triggers. It skips the ranges in `explained`, which is sorted by
    /// start, and whatever a check has just reported.
    pub(super) fn run(&self, context: &mut CheckContext<'_>, explained: &[Range<usize>]) {
        let (text, bytes) = (context.text, context.text.as_bytes());
        let triggers = self.triggers.find(bytes, AFTER_TEXT);
        let (mut resume, mut explained) = ([0; MOST_CHECKS], explained.iter().peekable());
        // The first pair has no byte before it, so it is always tried.
        let first_from = |at: usize| match at.checked_sub(1) {
            Some(before) => triggers.first_from(before).map(|before| before + 1),
            None => Some(0),
        };
        let mut at = 0;
        while let Some(trigger) = first_from(at).filter(|trigger| *trigger < bytes.len()) {
            at = trigger;
            while let Some(skipped) = explained.next_if(|skipped| skipped.start <= at) {
                at = at.max(skipped.end);
            }
            if at > trigger {
                continue;
            }
            let next = bytes.get(trigger + 1).unwrap_or(&AFTER_TEXT);
            let mut marks = self.checks[entry([bytes[trigger], *next])];
            let (start, reported) = (text.floor_char_boundary(trigger), context.hits.len());
            while marks != 0 && context.hits.len() == reported {
                let index = marks.trailing_zeros() as usize;
                marks &= marks - 1;
                if start >= resume[index] {
                    resume[index] = (self.all[index].check_at)(context, start).unwrap_or(start + 1);
                }
            }
            let covering = context.hits.get(reported).filter(|hit| hit.text.contains(&start));
            at = covering.map_or(0, |hit| hit.text.end).max(trigger + 1);
        }
    }
}

/// The pairs of bytes by which a trigger is known, each with the bytes that can stand before it.
fn patterns_of(trigger: &Trigger) -> Vec<Pattern> {
    const ANY: RangeInclusive<u8> = 0..=u8::MAX;
    let bytes = |ranges: &[RangeInclusive<u8>]| ranges.iter().cloned().flatten().collect();
    let characters = match trigger {
        Trigger::Pair(firsts, seconds) => {
            return vec![[ANY.collect(), bytes(firsts), bytes(seconds)]];
        }
        Trigger::TwoBytesThen(leads, nexts) => {
            return vec![[leads.clone().collect(), (0x80..=0xBF).collect(), bytes(nexts)]];
        }
        Trigger::Character(only) => *only..=*only,
        Trigger::Characters(range) => range.clone(),
    };
    let mut all: Vec<(RangeInclusive<u8>, u8, Vec<u8>)> = Vec::new();
    for character in characters {
        let (befores, first, seconds) = match *character.encode_utf8(&mut [0; 4]).as_bytes() {
            // These start everyday letters and punctuation, so the later bytes tell more.
            [lead @ (0xE0 | 0xE2 | 0xE3), first, second] => (lead..=lead, first, second..=second),
            [first @ 0xC0..=0xFF, second, ..] => (ANY, first, second..=second),
            _ => (ANY, character as u8, ANY),
        };
        match all.last_mut() {
            Some(last) if (&last.0, last.1) == (&befores, first) => last.2.extend(seconds),
            _ => all.push((befores, first, seconds.collect())),
        }
    }
    all.into_iter()
        .map(|(befores, first, seconds)| [befores.collect(), vec![first], seconds])
        .collect()
}
