//! Finds the one step that best explains a line: the outermost layer of its mojibake.
//!
//! The steps that the file is known to have suffered go first, and usually settle it. Otherwise the
//! model judges a [`shortlist`] of those that the prefilter's signs suggest.

use super::learned::{KnownStep, LearnedPass, VOTE};
use super::shortlist::Shortlist;
use crate::codec::Encoding;
use crate::mojibake::Step;
use crate::mojibake::reader::Reader;
use crate::mojibake::score::{Judge, Scored};
use crate::mojibake::text::{beyond_ascii, is_loud};
use crate::mojibake::undo::{Edit, Hypothesis, distinct, edited, legacy, utf8};
use crate::plausibility::doubt::{DOUBTFUL_GAIN, SURE_GAIN};

/// Steps as common as this may make any text, and not only real words.
const TRUSTED_RARITY: f32 = 4.0;
/// So many sound sequences, with no stray, need no judging when the step is known.
const BEYOND_DOUBT: usize = 4;
/// What a repair gains by being sound mojibake in its turn, which the model sees only as nonsense.
const ANOTHER_LAYER: f32 = 20.0;
/// What each of its first few strays counts against a hypothesis, beside one that explains more.
const STRAY: f32 = 6.0;
const MOST_STRAYS: usize = 4;

/// A hypothesis that is at least worth reporting.
pub(crate) struct Layer {
    pub(crate) hypothesis: Hypothesis,
    pub(crate) is_sure: bool,
    /// How it ranks: the bits by which its gain beats what its step needs, less its strays.
    margin: f32,
}

/// The search for one layer, under the `depth` layers that have been peeled off already.
pub(crate) struct LayerSearch<'a> {
    pub(crate) line: &'a str,
    pub(crate) pass: &'a LearnedPass,
    pub(crate) depth: usize,
}

impl LayerSearch<'_> {
    /// The best layer of a line, among the known steps and those that its signs suggest.
    pub(crate) fn best(&self) -> Option<Layer> {
        let mut known = self.known_hypotheses();
        if matches!(&known[..], [only] if self.is_beyond_doubt(only)) {
            return known.pop().map(|hypothesis| Layer {
                hypothesis,
                is_sure: true,
                margin: f32::MAX,
            });
        }
        let best = self.best_of(known);
        let is_settled = |layer: &Layer| {
            layer.is_sure && layer.margin > SURE_GAIN && layer.hypothesis.strays(self.line) == 0
        };
        if best.as_ref().is_some_and(is_settled) {
            return best;
        }
        self.best_beyond(best, &Shortlist::of_line(self.line, self.pass.heeded))
            .or_else(|| self.doubted())
    }

    /// The layer to report for a step that the sample only suggests.
    fn doubted(&self) -> Option<Layer> {
        let hypothesis = self.read(self.pass.doubted.filter(|_| self.depth == 0)?);
        let scored = hypothesis.is_sound(self.line).then(|| self.weigh(hypothesis))??;
        let Scored { hypothesis, gain, .. } = scored;
        (gain >= VOTE).then_some(Layer { hypothesis, is_sure: false, margin: 0.0 })
    }

    /// The best layer among all steps, whatever the signs.
    pub(crate) fn best_of_all(&self) -> Option<Layer> {
        self.best_beyond(None, &Shortlist::of_pool(self.line))
    }

    /// What a hypothesis gains, if the file is taken to have suffered its step.
    pub(crate) fn weigh(&self, hypothesis: Hypothesis) -> Option<Scored> {
        let language = self.pass.language;
        let judge = Judge { language, trusts: true, cohesion: 0.0, least_gain: f32::MIN };
        let bonus = self.look_ahead(&hypothesis);
        let scored = judge.judge(self.line, hypothesis)?;
        Some(Scored { gain: scored.gain + bonus, ..scored })
    }

    pub(crate) fn read(&self, step: Step) -> Hypothesis {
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
            let Layer { hypothesis, .. } = layer;
            let is_utf8 = hypothesis.step.written == Encoding::UTF_8 && hypothesis.intact() > 0;
            layer.is_sure && is_utf8 && 4 * hypothesis.strays(self.line) < beyond_ascii(self.line)
        };
        if !best.as_ref().is_some_and(explains_most) {
            best = better(best, self.best_of(shortlist.legacy()));
        }
        if let Some(layer) =
            best.as_mut().filter(|layer| self.is_lone_beside_a_mark(&layer.hypothesis))
        {
            layer.is_sure = false;
        }
        best
    }

    fn known(&self) -> impl Iterator<Item = &KnownStep> {
        self.pass.known.iter().filter(|known| known.depth == self.depth)
    }

    /// Whether a hypothesis by a known step needs no judging. It must explain the whole line, and the
    /// line must be too long, or too strange for its file, to fit by accident.
    fn is_beyond_doubt(&self, hypothesis: &Hypothesis) -> bool {
        let is_the_rule =
            || self.known().any(|known| known.step == hypothesis.step && known.is_the_rule());
        // These follow the last letter of a correct word, as in NESTLÉ®.
        let is_strange = |c: char| !c.is_ascii() && is_loud(c) && !"®™°²³".contains(c);
        let is_whole_word = |edit: &Edit| {
            !self.line[..edit.range.start].ends_with(|c: char| c.is_ascii_alphabetic())
                && !self.line[edit.range.end..].starts_with(|c: char| c.is_ascii_alphabetic())
        };
        let is_blatant = if hypothesis.step.written == Encoding::UTF_8 {
            hypothesis.intact() >= BEYOND_DOUBT || is_the_rule() && self.line.contains(is_strange)
        } else {
            hypothesis.intact() >= 2 * BEYOND_DOUBT
                && is_the_rule()
                && hypothesis.edits.iter().all(is_whole_word)
                && matches!(hypothesis.step.read, Encoding::WINDOWS_1252 | Encoding::ISO_8859_1)
        };
        is_blatant && hypothesis.is_sound(self.line)
    }

    fn known_hypotheses(&self) -> Vec<Hypothesis> {
        let hypotheses = self.known().map(|known| self.read(known.step));
        let mut hypotheses: Vec<_> =
            hypotheses.filter(|hypothesis| !hypothesis.edits.is_empty()).collect();
        if hypotheses.len() > 1
            && hypotheses.iter().any(|hypothesis| hypothesis.strays(self.line) == 0)
        {
            hypotheses.retain(|hypothesis| hypothesis.strays(self.line) == 0);
        }
        distinct(hypotheses)
    }

    fn best_of(&self, hypotheses: Vec<Hypothesis>) -> Option<Layer> {
        hypotheses.into_iter().map(|hypothesis| self.layer(hypothesis)).fold(None, better)
    }

    fn layer(&self, hypothesis: Hypothesis) -> Option<Layer> {
        let known = self.known().find(|known| known.step == hypothesis.step);
        let (rarity, bonus) = (hypothesis.step.rarity(), self.look_ahead(&hypothesis));
        // Where nearly every line is mojibake, a line that its step does not fit is likelier to need
        // a kindred one than to be correct.
        let rule = self.known().find(|known| known.is_the_rule());
        let rule = rule.filter(|_| hypothesis.is_sound(self.line));
        let unknown = SURE_GAIN + rarity + rule.map_or(self.pass.caution, |rule| rule.needed);
        let needed = known.map_or(unknown, |known| known.needed.min(unknown)) - bonus;
        let judge = Judge {
            language: self.pass.language,
            trusts: known.is_some_and(KnownStep::is_usual)
                || rule.is_some() && !hypothesis.step.is_legacy()
                || rarity <= TRUSTED_RARITY
                || bonus > 0.0,
            cohesion: known.map_or(0.0, KnownStep::cohesion) + bonus,
            least_gain: needed - (SURE_GAIN - DOUBTFUL_GAIN),
        };
        let unexplained = STRAY * hypothesis.strays(self.line).min(MOST_STRAYS) as f32;
        let Scored { hypothesis, gain, capped_gain } = judge.judge(self.line, hypothesis)?;
        let layer = Layer {
            hypothesis,
            is_sure: capped_gain >= needed,
            margin: gain - needed - unexplained,
        };
        (capped_gain >= judge.least_gain).then_some(layer)
    }

    /// The bonus of a hypothesis that leaves UTF-8 misread again, in the same way or the commonest.
    fn look_ahead(&self, hypothesis: &Hypothesis) -> f32 {
        let is_whole = |hypothesis: &Hypothesis, line| {
            !hypothesis.edits.is_empty() && hypothesis.is_sound(line)
        };
        if hypothesis.step.written != Encoding::UTF_8
            || hypothesis.intact() < 2
            || !is_whole(hypothesis, self.line)
        {
            return 0.0;
        }
        let next = edited(self.line, 0..self.line.len(), &hypothesis.edits);
        let goes_on = [hypothesis.step.read, Encoding::WINDOWS_1252].into_iter().any(|read| {
            let reader = Reader::of(read);
            next.chars().all(|c| reader.holds(c)) && str::from_utf8(&reader.bytes(&next)).is_ok()
        });
        if goes_on && !next.is_ascii() && !next.contains('\u{FFFD}') { ANOTHER_LAYER } else { 0.0 }
    }

    /// Whether a single short sequence, by a step that the file has not shown, comes after a
    /// free-standing mark that is a continuation byte to the same reader. The line then reverses
    /// neither as a whole nor by another example, and no correct letter shows that it was joined.
    fn is_lone_beside_a_mark(&self, hypothesis: &Hypothesis) -> bool {
        let [edit] = &hypothesis.edits[..] else { return false };
        let reader = Reader::of(hypothesis.step.read);
        let is_mark =
            |c: char| reader.code(c).is_some_and(|code| code < 0xA0) && !c.is_alphabetic();
        hypothesis.step.written == Encoding::UTF_8
            && self.known().all(|known| known.step != hypothesis.step)
            && beyond_ascii(&self.line[edit.range.clone()]) == 2
            && hypothesis.strays(self.line) == 1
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
