//! The general search for legacy mojibake: any page may have been read as any other.
//!
//! A probe of a few words is turned back into bytes through each reader that can hold it, and every
//! page that detection knows decodes those bytes. Take `Ďđčâĺň`:
//!
//! | reader | bytes | page | text | bits |
//! |---|---|---|---|---|
//! | Windows-1250 | `CF F0 E8 E2 E5 F2` | Windows-1251 | `Привет` | few |
//! | Windows-1250 | the same | Windows-1253 | `Οπθβες` | more |
//! | CP852 | `D2 D0 9F 83 92 E5` | Windows-1251 | `ТРџѓ’е` | far more |
//!
//! Each text is priced as detection would price it, with the rarity of its step on top.

use std::cell::LazyCell;
use std::collections::HashMap;

use crate::mojibake::Step;
use crate::mojibake::prior::legacy_steps;
use crate::mojibake::reader::{Reader, Width};
use crate::mojibake::text::{beyond_ascii, is_wide};
use crate::mojibake::weights::{HOPELESS, STRAY_WORD};
use crate::plausibility::Costs;

/// How many characters of a probe every step is priced on.
const FIRST_ROUND: usize = 12;
/// A text in which more than one character in so many is a fault or a control is not priced.
const FAULT_SHARE: usize = 4;

/// Some words to rank steps on.
pub(super) struct Probe<'a> {
    pub(super) words: Vec<&'a str>,
    /// The rarest step to try.
    pub(super) rarest: f32,
    /// `None` if every step is worth pricing.
    pub(super) is_wanted: Option<&'a Filter<'a>>,
}

/// Whether a step is worth pricing, given the words as found and what it makes of them.
pub(super) type Filter<'a> = dyn Fn(Step, &str, &str) -> bool + 'a;

/// One step, and the bits of what it makes of the words.
struct Row {
    step: Step,
    rarity: f32,
    bits: f32,
    is_change: bool,
}

impl Probe<'_> {
    /// The steps that change the words, each with the bits of the result, cheapest first.
    pub(super) fn ranked(&self) -> Vec<(Step, f32)> {
        let mut spent = 0;
        let is_enough = |word: &&str| {
            spent += word.chars().count();
            spent >= FIRST_ROUND
        };
        let first = self.words.iter().position(is_enough).map_or(self.words.len(), |last| last + 1);
        let mut ranked = priced(&self.words[..first], &self.steps());
        if first < self.words.len() {
            let best = ranked.iter().map(|row| row.bits).fold(f32::INFINITY, f32::min);
            ranked.retain(|row| row.bits <= best + HOPELESS);
            let steps: Vec<_> = ranked.iter().map(|row| (row.step, row.rarity)).collect();
            ranked = priced(&self.words, &steps);
        }
        ranked.retain(|row| row.is_change);
        ranked.sort_by(|a, b| a.bits.total_cmp(&b.bits));
        ranked.into_iter().map(|row| (row.step, row.bits)).collect()
    }

    /// The wanted steps whose reader can hold most of the words, those of one reader together. All the words
    /// have a say in this, since the first may happen to have only the letters that a step changes.
    fn steps(&self) -> Vec<(Step, f32)> {
        let found = self.words.concat();
        let (is_wide, all) = (is_wide(&found), beyond_ascii(&found));
        let readers = Reader::all().iter().filter(|reader| {
            let is_possible = match reader.width() {
                Width::Single => true,
                Width::Double => is_wide,
                Width::Utf16 => false,
            };
            is_possible && 2 * found.chars().filter(|c| !reader.holds(*c)).count() < all
        });
        let wanted_steps = |reader: &'static Reader| {
            let (source, found) = (LazyCell::new(|| Source::of(&self.words, reader)), &found);
            legacy_steps(reader).iter().copied().filter(move |&(step, rarity)| {
                rarity <= self.rarest
                    && self.is_wanted.is_none_or(|wants| wants(step, found, &source.text(step)))
            })
        };
        readers.flat_map(wanted_steps).collect()
    }
}

/// Some words as the bytes that one reader would have been given.
struct Source {
    bytes: Vec<u8>,
    /// The words that the reader cannot have made, and how many they are.
    kept: String,
    strays: usize,
}

impl Source {
    fn of(words: &[&str], reader: &Reader) -> Self {
        let (held, strays): (Vec<&str>, Vec<&str>) =
            words.iter().partition(|word| word.chars().all(|c| reader.holds(c)));
        Self { bytes: reader.bytes(&held.concat()), kept: strays.concat(), strays: strays.len() }
    }

    fn text(&self, step: Step) -> String {
        step.written.decode_lossy(&self.bytes) + &self.kept
    }
}

fn priced(words: &[&str], steps: &[(Step, f32)]) -> Vec<Row> {
    let (found, mut rows, mut costs) = (words.concat(), Vec::new(), HashMap::new());
    let is_fault = |c: &char| matches!(*c, '\u{80}'..='\u{9F}' | char::REPLACEMENT_CHARACTER);
    for steps in steps.chunk_by(|a, b| a.0.read == b.0.read) {
        let source = Source::of(words, Reader::of(steps[0].0.read));
        for &(step, rarity) in steps {
            let text = source.text(step);
            if text.chars().filter(is_fault).count() * FAULT_SHARE > beyond_ascii(&text) {
                continue;
            }
            let is_change = text != found;
            let costs = costs.entry(text).or_insert_with_key(|text| Costs::of(text));
            let bits = step.price(costs) + rarity + STRAY_WORD * source.strays as f32;
            rows.push(Row { step, rarity, bits, is_change });
        }
    }
    rows
}
