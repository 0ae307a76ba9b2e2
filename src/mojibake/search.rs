//! Finds the one step that best explains a line: the outermost layer of its mojibake.
//!
//! The steps that the file is known to have suffered go first, and usually settle it. Otherwise the
//! model judges a [`shortlist`] of those that the gate's signs suggest.

use super::gate::is_loud;
use super::judge::{Judge, Verdict};
use super::reader::Reader;
use super::reading::{Edit, Reading, beyond_ascii, distinct, edited};
use super::round::{Known, Round, VOTE};
use super::shortlist::Shortlist;
use super::{Step, legacy, utf8};
use crate::codec::Encoding;

/// The bits that a repair must gain, over the rarity of its step, to be made.
const SURE: f32 = 13.5;
/// How far short of that it may fall and still be reported.
const DOUBT: f32 = 2.5;
/// Steps as common as this may make any text, and not only real words.
const TRUSTED_RARITY: f32 = 4.0;
/// So many sound sequences, with no stray, need no judging when the step is known.
const BEYOND_DOUBT: usize = 4;
/// What a repair gains by being sound mojibake in its turn, which the model sees only as nonsense.
const ANOTHER_LAYER: f32 = 20.0;
/// What each of its first few strays counts against a reading, beside one that explains more.
const STRAY: f32 = 6.0;
const MOST_STRAYS: usize = 4;

/// A reading that is at least worth reporting.
pub(super) struct Layer {
    pub(super) reading: Reading,
    pub(super) is_sure: bool,
    /// How it ranks: the bits by which its gain beats what its step needs, less its strays.
    margin: f32,
}

/// The search for one layer, under the `depth` layers that have been peeled off already.
pub(super) struct Search<'a> {
    pub(super) line: &'a str,
    pub(super) round: &'a Round,
    pub(super) depth: usize,
}

impl Search<'_> {
    /// The best layer of a line, among the known steps and those that its signs suggest.
    pub(super) fn best(&self) -> Option<Layer> {
        let mut known = self.known_readings();
        if matches!(&known[..], [only] if self.is_beyond_doubt(only)) {
            return known.pop().map(|reading| Layer { reading, is_sure: true, margin: f32::MAX });
        }
        let best = self.best_of(known);
        let is_settled = |layer: &Layer| {
            layer.is_sure && layer.margin > SURE && layer.reading.strays(self.line) == 0
        };
        if best.as_ref().is_some_and(is_settled) {
            return best;
        }
        self.best_beyond(best, &Shortlist::of_line(self.line, self.round.heeded))
            .or_else(|| self.doubted())
    }

    /// The layer to report for a step that the sample only suggests.
    fn doubted(&self) -> Option<Layer> {
        let reading = self.read(self.round.doubted.filter(|_| self.depth == 0)?);
        let verdict = reading.is_sound(self.line).then(|| self.weigh(reading))??;
        let Verdict { reading, gain, .. } = verdict;
        (gain >= VOTE).then_some(Layer { reading, is_sure: false, margin: 0.0 })
    }

    /// The best layer among all steps, whatever the signs.
    pub(super) fn best_of_all(&self) -> Option<Layer> {
        self.best_beyond(None, &Shortlist::of_pool(self.line))
    }

    /// What a reading gains, if the file is taken to have suffered its step.
    pub(super) fn weigh(&self, reading: Reading) -> Option<Verdict> {
        let language = self.round.language;
        let judge = Judge { language, trusts: true, cohesion: 0.0, least_gain: f32::MIN };
        let bonus = self.look_ahead(&reading);
        let verdict = judge.judge(self.line, reading)?;
        Some(Verdict { gain: verdict.gain + bonus, ..verdict })
    }

    pub(super) fn read(&self, step: Step) -> Reading {
        if step.written == Encoding::UTF_8 {
            utf8::read(self.line, Reader::of(step.read), true).settle(self.line)
        } else {
            legacy::read(self.line, step)
        }
    }

    /// The best of `best` and the unknown steps. Legacy text is almost never sound UTF-8, so those
    /// steps are tried only if UTF-8 leaves most of the line unexplained.
    fn best_beyond(&self, best: Option<Layer>, shortlist: &Shortlist<'_>) -> Option<Layer> {
        if shortlist.is_empty() {
            return best;
        }
        let mut best = better(best, self.best_of(shortlist.utf8()));
        let explains_most = |layer: &Layer| {
            let Layer { reading, .. } = layer;
            let is_utf8 = reading.step.written == Encoding::UTF_8 && reading.intact() > 0;
            layer.is_sure && is_utf8 && 4 * reading.strays(self.line) < beyond_ascii(self.line)
        };
        if !best.as_ref().is_some_and(explains_most) {
            best = better(best, self.best_of(shortlist.legacy()));
        }
        if let Some(layer) =
            best.as_mut().filter(|layer| self.is_lone_beside_a_mark(&layer.reading))
        {
            layer.is_sure = false;
        }
        best
    }

    fn known(&self) -> impl Iterator<Item = &Known> {
        self.round.known.iter().filter(|known| known.depth == self.depth)
    }

    /// Whether a reading by a known step needs no judging. It must explain the whole line, and the
    /// line must be too long, or too strange for its file, to fit by accident.
    fn is_beyond_doubt(&self, reading: &Reading) -> bool {
        let is_the_rule =
            || self.known().any(|known| known.step == reading.step && known.is_the_rule());
        // These follow the last letter of a correct word, as in NESTLÉ®.
        let is_strange = |c: char| !c.is_ascii() && is_loud(c) && !"®™°²³".contains(c);
        let is_whole_word = |edit: &Edit| {
            !self.line[..edit.range.start].ends_with(|c: char| c.is_ascii_alphabetic())
                && !self.line[edit.range.end..].starts_with(|c: char| c.is_ascii_alphabetic())
        };
        let is_blatant = if reading.step.written == Encoding::UTF_8 {
            reading.intact() >= BEYOND_DOUBT || is_the_rule() && self.line.contains(is_strange)
        } else {
            reading.intact() >= 2 * BEYOND_DOUBT
                && is_the_rule()
                && reading.edits.iter().all(is_whole_word)
                && matches!(reading.step.read, Encoding::WINDOWS_1252 | Encoding::ISO_8859_1)
        };
        is_blatant && reading.is_sound(self.line)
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
        let (rarity, bonus) = (reading.step.rarity(), self.look_ahead(&reading));
        // Where nearly every line is mojibake, a line that its step does not fit is likelier to need
        // a kindred one than to be correct.
        let rule = self.known().find(|known| known.is_the_rule());
        let rule = rule.filter(|_| reading.is_sound(self.line));
        let unknown = SURE + rarity + rule.map_or(self.round.caution, |rule| rule.needed);
        let needed = known.map_or(unknown, |known| known.needed.min(unknown)) - bonus;
        let judge = Judge {
            language: self.round.language,
            trusts: known.is_some_and(Known::is_usual)
                || rule.is_some() && !reading.step.is_legacy()
                || rarity <= TRUSTED_RARITY
                || bonus > 0.0,
            cohesion: known.map_or(0.0, Known::cohesion) + bonus,
            least_gain: needed - DOUBT,
        };
        let unexplained = STRAY * reading.strays(self.line).min(MOST_STRAYS) as f32;
        let Verdict { reading, gain, proof } = judge.judge(self.line, reading)?;
        let layer =
            Layer { reading, is_sure: proof >= needed, margin: gain - needed - unexplained };
        (proof >= judge.least_gain).then_some(layer)
    }

    /// The bonus of a reading that leaves UTF-8 misread again, in the same way or the commonest.
    fn look_ahead(&self, reading: &Reading) -> f32 {
        let is_whole =
            |reading: &Reading, line| !reading.edits.is_empty() && reading.is_sound(line);
        if reading.step.written != Encoding::UTF_8
            || reading.intact() < 2
            || !is_whole(reading, self.line)
        {
            return 0.0;
        }
        let next = edited(self.line, 0..self.line.len(), &reading.edits);
        let goes_on = [reading.step.read, Encoding::WINDOWS_1252].into_iter().any(|read| {
            let reader = Reader::of(read);
            next.chars().all(|c| reader.holds(c)) && str::from_utf8(&reader.bytes(&next)).is_ok()
        });
        if goes_on && !next.is_ascii() && !next.contains('\u{FFFD}') { ANOTHER_LAYER } else { 0.0 }
    }

    /// Whether a single short sequence, by a step that the file has not shown, comes after a
    /// free-standing mark that is a continuation byte to the same reader. The line then reverses
    /// neither as a whole nor by another example, and no correct letter shows that it was joined.
    fn is_lone_beside_a_mark(&self, reading: &Reading) -> bool {
        let [edit] = &reading.edits[..] else { return false };
        let reader = Reader::of(reading.step.read);
        let is_mark =
            |c: char| reader.code(c).is_some_and(|code| code < 0xA0) && !c.is_alphabetic();
        reading.step.written == Encoding::UTF_8
            && self.known().all(|known| known.step != reading.step)
            && beyond_ascii(&self.line[edit.range.clone()]) == 2
            && reading.strays(self.line) == 1
            && self.line[..edit.range.start].split(' ').any(|word| word.parse().is_ok_and(is_mark))
    }
}

fn better(a: Option<Layer>, b: Option<Layer>) -> Option<Layer> {
    match (a, b) {
        (Some(a), Some(b)) => {
            Some(if (b.is_sure, b.margin) > (a.is_sure, a.margin) { b } else { a })
        }
        (a, b) => a.or(b),
    }
}
