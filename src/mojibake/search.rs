//! Finds the one step that best explains a line: the outermost layer of its mojibake.
//!
//! The steps that the file is known to have suffered go first, and usually settle it. Otherwise
//! every step that the gate's signs suggest is tried, cheaply, and the model judges the best few.

use super::evidence::Known;
use super::gate::{self, Signs, Suspicion};
use super::judge::{Leaning, Verdict, judge};
use super::reader::{Parts, Reader, Width};
use super::reading::{Reading, beyond_ascii, edited, widened};
use super::{Evidence, Step, legacy, utf8};
use crate::codec::Encoding;
use crate::plausibility::cost;

/// The bits that a repair must gain, over the rarity of its step, to be made.
pub(super) const SURE: f32 = 13.0;
/// How far short of that it may fall and still be reported.
const DOUBT: f32 = 3.0;
/// So many sound sequences, with no stray, need no judging when the step is known.
const BEYOND_DOUBT: usize = 4;
/// How many readings of each kind the model judges.
const UTF_8_FINALISTS: usize = 5;
const LEGACY_FINALISTS: usize = 3;
/// Steps rarer than this are tried on the sample of a file, but not on each line.
const RAREST_IN_A_LINE: f32 = 14.0;
/// How many characters of a line, and of a sample, the legacy steps are ranked on.
const LINE_PROBE: usize = 32;
const SAMPLE_PROBE: usize = 160;

/// A reading that is at least worth reporting.
pub(super) struct Layer {
    pub(super) reading: Reading,
    /// The bits by which it beats what it needed to be sure.
    margin: f32,
}

impl Layer {
    pub(super) fn is_sure(&self) -> bool {
        self.margin >= 0.0
    }
}

/// The search for one layer, under the `depth` layers that have been peeled off already.
pub(super) struct Search<'a> {
    pub(super) line: &'a str,
    pub(super) evidence: &'a Evidence,
    pub(super) depth: usize,
}

impl Search<'_> {
    /// The best layer of a line, among the known steps and those that its signs suggest.
    pub(super) fn best(&self) -> Option<Layer> {
        let known = self.known_readings();
        if let [only] = &known[..]
            && only.step.written == Encoding::UTF_8
            && only.intact() >= BEYOND_DOUBT
            && only.edits.iter().all(|edit| edit.damage.is_none())
            && only.strays(self.line) == 0
        {
            return known.into_iter().next().map(|reading| Layer { reading, margin: f32::MAX });
        }
        let best = self.best_of(known);
        let is_settled = |layer: &Layer| {
            let is_utf8 = layer.reading.step.written == Encoding::UTF_8;
            layer.is_sure() && is_utf8 && layer.reading.strays(self.line) == 0
        };
        if best.as_ref().is_some_and(is_settled) {
            return best;
        }
        let signs = Signs::of(self.line);
        if signs.is_empty() {
            return best;
        }
        let mut readings = self.utf8_readings(signs);
        let is_covered = best.as_ref().is_some_and(|layer| layer.margin > 2.0 * SURE);
        if signs.suggest(Suspicion::Legacy) && !is_covered {
            readings.extend(self.legacy_readings(&self.signed_words(), RAREST_IN_A_LINE));
        }
        if signs.suggest(Suspicion::Swapped) {
            readings.push(legacy::read(self.line, Step::SWAP));
        }
        better(best, self.best_of(readings))
    }

    /// The best layer among all steps, whatever the signs.
    pub(super) fn best_of_all(&self) -> Option<Layer> {
        let words = self.line.split(' ').filter(|word| !word.is_ascii());
        let probe: String = words.flat_map(|w| w.chars().chain([' '])).take(SAMPLE_PROBE).collect();
        let mut readings = self.utf8_readings(Signs::ALL);
        readings.extend(self.legacy_readings(&probe, f32::INFINITY));
        self.best_of(readings)
    }

    /// What undoing `step` gains, before its rarity is counted.
    pub(super) fn weigh(&self, step: Step) -> Option<Verdict> {
        let leaning = Leaning { language: self.evidence.language, cohesion: 0.0 };
        judge(self.line, self.read(step), leaning, 0.0)
    }

    pub(super) fn read(&self, step: Step) -> Reading {
        if step.written == Encoding::UTF_8 {
            utf8::read(self.line, Reader::of(step.read), true).settle(self.line)
        } else {
            legacy::read(self.line, step)
        }
    }

    fn known(&self) -> impl Iterator<Item = &Known> {
        self.evidence.known.iter().filter(|known| known.depth == self.depth)
    }

    fn known_readings(&self) -> Vec<Reading> {
        let readings = self.known().map(|known| self.read(known.step));
        let mut readings: Vec<_> = readings.filter(|reading| !reading.edits.is_empty()).collect();
        if readings.len() > 1 && readings.iter().any(|reading| reading.strays(self.line) == 0) {
            readings.retain(|reading| reading.strays(self.line) == 0);
        }
        distinct(readings)
    }

    fn best_of(&self, readings: Vec<Reading>) -> Option<Layer> {
        readings.into_iter().map(|reading| self.layer(reading)).fold(None, better)
    }

    fn layer(&self, reading: Reading) -> Option<Layer> {
        let known = self.known().find(|known| known.step == reading.step);
        let unknown = SURE + rarity(reading.step) + self.evidence.caution;
        let needed = known.map_or(unknown, |known| known.needed.min(unknown));
        let cohesion = known.map_or(0.0, |known| known.cohesion);
        let leaning = Leaning { language: self.evidence.language, cohesion };
        let Verdict { reading, gain } = judge(self.line, reading, leaning, needed - DOUBT)?;
        let is_doubtful = known.is_none() && self.is_lone_beside_a_mark(&reading);
        let margin = if is_doubtful { (gain - needed).min(-f32::EPSILON) } else { gain - needed };
        (margin >= -DOUBT).then_some(Layer { reading, margin })
    }

    /// Whether a single short sequence shares its line only with a free-standing mark that the
    /// reader has too. Nothing then shows where the misread text ends or which page read it.
    fn is_lone_beside_a_mark(&self, reading: &Reading) -> bool {
        let [edit] = &reading.edits[..] else { return false };
        let is_mark = |word: &str| {
            let reader = Reader::of(reading.step.read);
            let is_continuation = |c| reader.code(c).is_some_and(|code| code < 0xA0);
            word.chars().count() == 1
                && word.chars().all(|c| is_continuation(c) && !c.is_alphabetic())
        };
        reading.step.written == Encoding::UTF_8
            && beyond_ascii(&self.line[edit.range.clone()]) == 2
            && reading.strays(self.line) == 1
            && self.line[..edit.range.start].split(' ').any(is_mark)
    }

    fn utf8_readings(&self, signs: Signs) -> Vec<Reading> {
        let pages = if signs.suggest(Suspicion::Page) || signs.suggest(Suspicion::Legacy) {
            pages_with_a_sequence(self.line)
        } else {
            0
        };
        let is_wide = self.line.contains(|c| c >= '\u{2E80}');
        let readers =
            Reader::all().iter().enumerate().filter(|(index, reader)| match reader.width() {
                Width::Single => pages >> index & 1 == 1,
                Width::Double => is_wide && signs.suggest(Suspicion::Cjk),
                Width::Utf16 => signs.suggest(Suspicion::Utf16),
            });
        let drafts = readers.map(|(_, reader)| utf8::read(self.line, reader, false));
        let mut drafts: Vec<_> = drafts.filter_map(|d| Some((d.promise(self.line)?, d))).collect();
        drafts.sort_by(|a, b| b.0.total_cmp(&a.0));
        let finalists = drafts.into_iter().take(2 * UTF_8_FINALISTS);
        let mut readings = distinct(finalists.map(|(_, draft)| draft.settle(self.line)));
        readings.truncate(UTF_8_FINALISTS);
        readings
    }

    /// The first words of the line that show a sign of a legacy step.
    fn signed_words(&self) -> String {
        let (mut probe, mut done) = (String::new(), 0);
        for at in gate::places(self.line, Suspicion::Legacy) {
            if at >= done && probe.chars().count() < LINE_PROBE {
                let word = widened(self.line, at..at, LINE_PROBE / 2);
                done = word.end;
                probe.extend([&self.line[word], " "]);
            }
        }
        probe
    }

    /// The readings by the legacy steps that make the most of `probe`.
    fn legacy_readings(&self, probe: &str, rarest: f32) -> Vec<Reading> {
        let as_found = cost(probe);
        let mut ranked: Vec<(f32, Step, String)> = Vec::new();
        let half_held = |step: Step| {
            let reader = Reader::of(step.read);
            2 * probe.chars().filter(|c| !reader.holds(*c)).count() < beyond_ascii(probe)
        };
        let is_wide = probe.contains(|c| c >= '\u{2E80}');
        for &(step, rarity) in legacy::STEPS.iter().filter(|(_, rarity)| *rarity <= rarest) {
            if Reader::of(step.read).width() == Width::Double && !is_wide || !half_held(step) {
                continue;
            }
            let reading = legacy::read(probe, step);
            let meant = edited(probe, 0..probe.len(), &reading.edits);
            if meant == probe {
                continue;
            }
            let fixed = rarity + reading.toll() + SURE * reading.strays(probe).min(3) as f32;
            match ranked.iter().find(|(.., other)| *other == meant) {
                Some(&(bits, twin, _)) => {
                    let twin = legacy::read(probe, twin);
                    let bits = bits - rarity_and_toll(&twin, probe) + fixed;
                    ranked.push((bits, step, meant));
                }
                None => ranked.push((cost(&meant) + fixed, step, meant)),
            }
        }
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        let hopeful = ranked.iter().take_while(|(bits, ..)| *bits < as_found + SURE);
        let readings = hopeful.take(2 * LEGACY_FINALISTS).map(|r| legacy::read(self.line, r.1));
        let mut readings = distinct(readings);
        readings.truncate(LEGACY_FINALISTS);
        readings
    }
}

fn rarity_and_toll(reading: &Reading, probe: &str) -> f32 {
    rarity(reading.step) + reading.toll() + SURE * reading.strays(probe).min(3) as f32
}

/// The bits by which a step is rarer than UTF-8 read as Windows-1252.
pub(super) fn rarity(step: Step) -> f32 {
    let legacy = || legacy::STEPS.iter().find(|(listed, _)| *listed == step);
    match step.written {
        Encoding::UTF_8 => Reader::of(step.read).rarity,
        _ => legacy().map_or(f32::INFINITY, |(_, rarity)| *rarity),
    }
}

/// The set of single-byte readers in which a lead is followed by a continuation. Windows-1252 is
/// always among them, for its damaged sequences.
fn pages_with_a_sequence(line: &str) -> u64 {
    let (mut pages, mut leads) = (1, 0);
    for c in line.chars() {
        let parts = if c.is_ascii() { Parts::default() } else { Parts::of(c) };
        pages |= leads & parts.continuation;
        leads = parts.lead;
    }
    pages
}

/// Drops each reading that makes the same text as an earlier one.
fn distinct(readings: impl IntoIterator<Item = Reading>) -> Vec<Reading> {
    let mut kept: Vec<Reading> = Vec::new();
    for reading in readings {
        if !kept.iter().any(|earlier| earlier.agrees_with(&reading)) {
            kept.push(reading);
        }
    }
    kept
}

fn better(a: Option<Layer>, b: Option<Layer>) -> Option<Layer> {
    match (a, b) {
        (Some(a), Some(b)) => Some(if b.margin > a.margin { b } else { a }),
        (a, b) => a.or(b),
    }
}
