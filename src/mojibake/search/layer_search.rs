//! Finds the one step that best explains a line: the outermost layer of its mojibake.
//!
//! The steps that the file is known to have gone through are tried first, and usually settle it.
//! Otherwise the model judges a [`Shortlist`]. Take `la cafÃ©tÃ©ria`, with nothing known:
//!
//! 1. The prefilter sees `Ã©`, which is a lead byte and a continuation in Windows-1252.
//! 2. Each reader that has both characters turns them back into bytes. Windows-1252 gives `C3 A9`,
//!    which is UTF-8 for `é`, and Mac Roman gives `CC A9`, a combining mark.
//! 3. The judge prices `cafÃ©tÃ©ria` against each result. `cafétéria` saves the most bits by far.
//! 4. That is more than its step needs, and no rival is close, so the layer is sure.

use std::collections::{HashMap, HashSet};

use super::coincidence;
use super::layer::Layer;
use super::learned::{KnownStep, LearnedPass};
use super::shortlist::Shortlist;
use super::telltale;
use crate::codec::Encoding;
use crate::mojibake::Step;
use crate::mojibake::column::Column;
use crate::mojibake::score::spelling::{Spelling, first_misspelt, steps_to_idioms};
use crate::mojibake::score::{Judge, OWN_LINES, Scored, Terms, Trust, deliberate};
use crate::mojibake::text::{beyond_ascii, is_symbol};
use crate::mojibake::undo::{Edit, Hypothesis, distinct, undo};
use crate::mojibake::weights::VOTE;
use crate::plausibility::doubt::{self, Decision, SURE_GAIN, WIDEST_DOUBT};

/// So many sound sequences, with no stray, need no judging when the step is known.
const BEYOND_DOUBT: usize = 4;

/// The search for one layer, under the `depth` layers that have been peeled off already.
pub(crate) struct LayerSearch<'a> {
    pub(crate) line: &'a str,
    pub(crate) pass: &'a LearnedPass,
    pub(crate) depth: usize,
}

impl LayerSearch<'_> {
    /// The best layer of a line, by the model or else by its [`telltale`] form.
    pub(crate) fn best(&self) -> Option<Layer> {
        let mut judged = self.best_by_the_model();
        if let Some(layer) = &mut judged {
            layer.rivals.retain(|(rival, _)| !self.is_overruled_by_form(*rival));
        }
        if judged.as_ref().is_some_and(|layer| self.is_overruled_by_form(layer.hypothesis.step)) {
            return self.told().or(judged);
        } else if judged.as_ref().is_some_and(|layer| layer.is_final(self.line)) {
            return judged;
        }
        match (judged, self.told()) {
            (Some(judged), Some(told)) => Some(judged.or_told(told, self.line)),
            (judged, told) => judged.or(told),
        }
    }

    /// Whether a step takes for legacy text a line that is plainly misread Western UTF-8. Legacy text is almost
    /// never that, so only a step that the whole file went through is believed there.
    fn is_overruled_by_form(&self, step: Step) -> bool {
        step.is_legacy()
            && !self.known_step(step).is_some_and(KnownStep::is_the_rule)
            && self.line.contains(['Â', 'Ã'])
            && telltale::is_misread_utf8(self.line)
    }

    /// The layer that the form of the line gives.
    fn told(&self) -> Option<Layer> {
        let (hypothesis, by_form) = telltale::find(self.line)?;
        let is_usual = self.known().any(|known| known.is_usual() && known.step.is_western_utf8());
        let decision = if is_usual { Decision::Sure } else { by_form };
        let decision = decision.min(coincidence::ceiling(self.line, &hypothesis));
        // What the other pages make of a dash is nobody's spelling, however often the file has it.
        let is_chance = hypothesis.step.is_western_utf8() && self.is_coincidence(&hypothesis);
        (!is_chance).then(|| Layer { hypothesis, decision, rivals: Vec::new(), margin: 0.0 })
    }

    /// The best layer among the known steps and those that the signs of the line suggest.
    fn best_by_the_model(&self) -> Option<Layer> {
        let mut known = self.known_hypotheses();
        if matches!(&known[..], [only] if self.is_beyond_doubt(only)) {
            let hypothesis = known.pop()?;
            let rivals = self.known_step(hypothesis.step)?.rivals.clone();
            return Some(Layer { hypothesis, decision: Decision::Sure, rivals, margin: f32::MAX });
        }
        let layers = self.judged(known);
        let is_settled = |layer: &Layer| {
            layer.decision == Decision::Sure
                && layer.margin > SURE_GAIN
                && layer.hypothesis.strays(self.line) == 0
        };
        if layers.iter().any(is_settled) {
            return self.choose(layers);
        }
        let shortlist = if self.pass.is_searched_in_full(self.depth) {
            Shortlist::of_all(self.line).with_common_steps()
        } else {
            Shortlist::of_line(self.line, self.pass.heeded)
        };
        self.best_beyond(layers, &shortlist)
            .map(|layer| self.unless_outdone(layer))
            .or_else(|| self.doubted())
            .filter(|layer| !self.is_coincidence(&layer.hypothesis))
            .filter(|layer| !self.is_chance_in_a_repair(&layer.hypothesis))
    }

    /// The same `layer`, unless the file has not shown its step and suggests another that reads better. That one
    /// may be too rare for the shortlist of a line, and is only reported.
    fn unless_outdone(&self, layer: Layer) -> Layer {
        if layer.decision < Decision::Sure || self.known_step(layer.hypothesis.step).is_some() {
            return layer;
        }
        let text = layer.hypothesis.applied_to(self.line);
        let suggested = self.pass.doubted.iter().map(|doubted| undo(self.line, doubted.step));
        let better = self.judged(suggested.collect()).into_iter().find(|rival| {
            rival.decision > Decision::Nothing
                && rival.margin > layer.margin
                && rival.hypothesis.applied_to(self.line) != text
        });
        better.map_or(layer, Layer::in_doubt)
    }

    /// Whether it finds UTF-8 in a small part of what was just repaired, and no sign speaks for that.
    /// Some page makes a sound sequence of a few letters in any long line: CP866 does of `рен`.
    fn is_chance_in_a_repair(&self, hypothesis: &Hypothesis) -> bool {
        self.depth > 0
            && !hypothesis.step.is_legacy()
            && self.known_step(hypothesis.step).is_none()
            && !self.explains_most(hypothesis)
            && self.pass.heeded.first(self.line).is_none()
    }

    /// Whether the line, or the file around it, shows that the text is right as it is.
    fn is_coincidence(&self, hypothesis: &Hypothesis) -> bool {
        // A step that several lines went through has made some of the file's own letters.
        let is_suggested =
            |doubted: &KnownStep| doubted.step == hypothesis.step && doubted.is_usual();
        let known = self.known_step(hypothesis.step);
        let shaped_the_file = known
            .is_some_and(|known| known.lines >= OWN_LINES as f32 || !known.substitutes.is_empty())
            || hypothesis.intact() > 0 && self.pass.doubted.iter().any(is_suggested);
        let vocabulary = &self.pass.vocabulary;
        (!shaped_the_file && coincidence::is_own_spelling(self.line, hypothesis, vocabulary))
            || (!known.is_some_and(KnownStep::is_usual)
                && coincidence::is_among_noise(self.line, hypothesis))
    }

    /// The best layer on a shortlist.
    pub(crate) fn best_on(&self, shortlist: &Shortlist<'_>) -> Option<Layer> {
        self.best_beyond(Vec::new(), shortlist)
    }

    /// What a hypothesis gains, if the file is taken to have gone through its step.
    pub(crate) fn weigh(&self, hypothesis: Hypothesis) -> Option<Scored> {
        let bonus = self.look_ahead(&hypothesis);
        let scored = self.judge(Trust::All).judge(self.line, hypothesis)?;
        Some(Scored { gain: scored.gain + bonus, ..scored })
    }

    /// Whether an edit is in one of these `columns`, or none are given.
    pub(crate) fn is_in(&self, columns: &[Column], edit: &Edit) -> bool {
        let column = || self.pass.layout.field_at(self.line, edit.range.start).1;
        columns.is_empty() || column().is_some_and(|column| columns.contains(&column))
    }

    /// The same `hypothesis`, as far as its step is known to hold. A field in another column must bear it out
    /// by itself, or else is left if that column was seen to escape, and in doubt if it was not.
    fn confined(&self, mut hypothesis: Hypothesis) -> Hypothesis {
        let step = hypothesis.step;
        let Some(known) = self.known_step(step) else { return hypothesis };
        let needed = if known.has_correct_columns { SURE_GAIN } else { SURE_GAIN - WIDEST_DOUBT };
        // A field may have many edits, and is judged once.
        let mut judged = HashMap::new();
        let mut proves_it = |edit: &Edit| {
            let field = &self.line[self.pass.layout.field_at(self.line, edit.range.start).0];
            *judged.entry(field).or_insert_with(|| {
                let scored = self.judge(Trust::None).judge(field, undo(field, step));
                scored.is_some_and(|scored| {
                    scored.capped_gain >= needed
                        || !known.has_correct_columns && scored.spelling == Spelling::BecomesKnown
                })
            })
        };
        hypothesis.edits.retain_mut(|edit| {
            let holds = self.is_in(&known.columns, edit) || proves_it(edit);
            edit.is_guess |= !holds;
            holds || !known.has_correct_columns
        });
        hypothesis
    }

    /// The layer to report for a step that the sample only suggests.
    fn doubted(&self) -> Option<Layer> {
        let layers = self.pass.doubted.iter().filter_map(|doubted| {
            let hypothesis = undo(self.line, doubted.step);
            let restores_an_idiom = steps_to_idioms(self.line).any(|(_, it)| it == doubted.step);
            if !restores_an_idiom && coincidence::changes_only_notation(self.line, &hypothesis) {
                return None;
            }
            // Unless many lines suggest the step, each must show more than that it fits.
            let (trust, needed) =
                if doubted.is_usual() { (Trust::All, VOTE) } else { (Trust::None, SURE_GAIN) };
            let Scored { hypothesis, gain, capped_gain, spelling, .. } =
                self.judge(trust).judge(self.line, hypothesis)?;
            let (decision, rivals) = (Decision::Doubtful, doubted.rivals.clone());
            let proof = if spelling == Spelling::BecomesKnown { gain } else { capped_gain };
            let margin = gain - doubted.step.rarity();
            (proof >= needed).then_some(Layer { hypothesis, decision, rivals, margin })
        });
        layers.reduce(|best, next| if next.margin > best.margin { next } else { best })
    }

    /// The best of `layers` and those on the shortlist. Legacy text is almost never sound UTF-8, so
    /// legacy steps are tried only if UTF-8 leaves much of the line unexplained.
    fn best_beyond(&self, mut layers: Vec<Layer>, shortlist: &Shortlist<'_>) -> Option<Layer> {
        let is_sure_utf8 = |layer: &Layer| {
            let Layer { hypothesis, decision, .. } = layer;
            *decision == Decision::Sure
                && hypothesis.step.written == Encoding::UTF_8
                && hypothesis.intact() > 0
        };
        let explains_most =
            |layer: &Layer| is_sure_utf8(layer) && self.explains_most(&layer.hypothesis);
        if !shortlist.is_empty() {
            layers.extend(self.judged(shortlist.utf8()));
            if !layers.iter().any(explains_most) {
                let least_gain = if self.depth == 0 && first_misspelt(self.line).is_none() {
                    self.pass.least_legacy_gain()
                } else {
                    SURE_GAIN - WIDEST_DOUBT
                };
                let legacy = shortlist.legacy(least_gain).into_iter();
                layers.extend(self.judged(legacy.map(|it| self.confined(it)).collect()));
            }
        }
        // Nor does one of them compete for characters that are so much sound UTF-8, whatever else the line has.
        let is_plainly_utf8 =
            |layer: &&Layer| is_sure_utf8(layer) && layer.hypothesis.intact() >= BEYOND_DOUBT;
        if let Some(utf8) = layers.iter().find(is_plainly_utf8).map(|it| it.hypothesis.clone()) {
            layers.retain(|it| !it.hypothesis.step.is_legacy() || !utf8.covers(&it.hypothesis));
        }
        // C1 controls that are not part of UTF-8 are still there for the next layer.
        if layers.iter().any(is_sure_utf8) {
            layers.retain(|layer| layer.hypothesis.step != Step::C1);
        }
        self.choose(layers)
    }

    fn explains_most(&self, hypothesis: &Hypothesis) -> bool {
        4 * hypothesis.strays(self.line) < beyond_ascii(self.line)
    }

    /// The layer with the widest margin, with the others as its rivals.
    fn choose(&self, mut layers: Vec<Layer>) -> Option<Layer> {
        layers.sort_by(|a, b| b.margin.total_cmp(&a.margin));
        let best = layers.iter().position(|layer| layer.decision > Decision::Nothing)?;
        layers[..=best].rotate_right(1);
        if layers.len() > 1 {
            // Many pages share the signs of Windows-1252. If only those change, that is the one to name.
            let text = layers[0].hypothesis.applied_to(self.line);
            let mut hypotheses = layers.iter().map(|layer| &layer.hypothesis);
            let plainest =
                hypotheses.find(|it| it.step == Step::C1 && it.applied_to(self.line) == text);
            if let Some(plainest) = plainest.cloned() {
                layers[0].hypothesis = plainest;
            }
            let mut texts = HashSet::new();
            layers.retain(|layer| texts.insert(layer.hypothesis.applied_to(self.line)));
        }
        let chances = doubt::chances(&layers.iter().map(|layer| -layer.margin).collect::<Vec<_>>());
        let others = layers.iter().map(|layer| layer.hypothesis.step).zip(chances).skip(1);
        let mut rivals: Vec<_> =
            others.filter(|(_, chance)| doubt::is_worth_showing(*chance)).collect();
        let best = layers.swap_remove(0);
        let of_file = self.known_step(best.hypothesis.step).map(|known| &known.rivals);
        rivals.extend(of_file.into_iter().flatten());
        Some(Layer { rivals, ..best })
    }

    fn judge(&self, trust: Trust) -> Judge<'_> {
        let terms = Terms { vocabulary: &self.pass.vocabulary, trust, cohesion: 0.0 };
        Judge { language: self.pass.language, terms, least_gain: f32::MIN }
    }

    pub(super) fn known(&self) -> impl Iterator<Item = &KnownStep> {
        self.pass.known.iter().filter(|known| known.depth == self.depth)
    }

    pub(super) fn known_step(&self, step: Step) -> Option<&KnownStep> {
        self.known().find(|known| known.step == step)
    }

    /// Whether a hypothesis by a known step needs no judging. It must explain the whole line, and the
    /// line must be too long, or too strange for its file, to fit by accident.
    fn is_beyond_doubt(&self, hypothesis: &Hypothesis) -> bool {
        let is_the_rule =
            || self.known().any(|known| known.step == hypothesis.step && known.is_the_rule());
        // These follow the last letter of a correct word, as in NESTLÉ®.
        let is_strange = |c: char| !c.is_ascii() && is_symbol(c) && !"®™°²³".contains(c);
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
                && !deliberate::is_an_alphabet(self.line)
                && matches!(hypothesis.step.read, Encoding::WINDOWS_1252 | Encoding::ISO_8859_1)
        };
        is_blatant && hypothesis.is_sound(self.line)
    }

    fn known_hypotheses(&self) -> Vec<Hypothesis> {
        let hypotheses = self.known().map(|known| self.confined(undo(self.line, known.step)));
        let mut hypotheses: Vec<_> =
            hypotheses.filter(|it| !it.edits.is_empty() && self.is_credible(it)).collect();
        if hypotheses.len() > 1
            && hypotheses.iter().any(|hypothesis| hypothesis.strays(self.line) == 0)
        {
            hypotheses.retain(|hypothesis| hypothesis.strays(self.line) == 0);
        }
        distinct(hypotheses)
    }

    fn judged(&self, hypotheses: Vec<Hypothesis>) -> Vec<Layer> {
        let credible = hypotheses.into_iter().filter(|hypothesis| self.is_credible(hypothesis));
        credible.filter_map(|hypothesis| self.layer(hypothesis)).collect()
    }

    fn is_credible(&self, hypothesis: &Hypothesis) -> bool {
        !coincidence::misses_western_punctuation(self.line, hypothesis)
    }
}
