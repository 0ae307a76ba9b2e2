//! One layer of a line's mojibake: a step, how sure it is, and its rivals.

use super::learned::LearnedPass;
use super::{letter_case, residue};
use crate::mojibake::text::widened;
use crate::mojibake::undo::{Hypothesis, undo};
use crate::mojibake::{Garble, Step};
use crate::plausibility::doubt::{self, Decision};

/// How many characters on each side of a garble are compared with a rival's.
pub(super) const REACH: usize = 16;

/// The best hypothesis about a line, if it is at least worth reporting.
pub(crate) struct Layer {
    pub(crate) hypothesis: Hypothesis,
    /// Against leaving the line as it is.
    pub(crate) decision: Decision,
    /// Other steps that fit nearly as well, each with its chance.
    pub(crate) rivals: Vec<(Step, f32)>,
    /// How it ranks: the bits by which its gain beats what its step needs, less its strays.
    pub(super) margin: f32,
}

impl Layer {
    /// A layer that repairs nothing, for a file whose lines are mostly misread UTF-8. A line there may have
    /// nothing but the [`residue`] of a sequence.
    pub(super) fn of_leftovers(pass: &LearnedPass) -> Option<Self> {
        let mut steps = pass.known.iter().map(|known| known.step);
        let step = steps.find(|step| step.is_western_utf8() && pass.has_whole_lines_in(*step))?;
        let hypothesis = Hypothesis { step, edits: Vec::new() };
        Some(Self { hypothesis, decision: Decision::Sure, rivals: Vec::new(), margin: 0.0 })
    }

    /// The same, only to be reported.
    pub(crate) fn in_doubt(self) -> Self {
        Self { decision: Decision::Doubtful, ..self }
    }

    /// Whether it would not be worth reporting by its gain alone.
    pub(crate) fn is_far_behind(&self) -> bool {
        self.margin < -doubt::WIDEST_DOUBT
    }

    /// Whether the [`telltale`](super::telltale) form of `line` can add nothing to it.
    pub(super) fn is_final(&self, line: &str) -> bool {
        self.decision == Decision::Sure
            && self.rivals.is_empty()
            && self.hypothesis.strays(line) == 0
            && (self.hypothesis.step.is_western_utf8() || self.hypothesis.gives_a_letter())
    }

    /// Weighs it against `told`, the layer that the form of `line` gives.
    ///
    /// The model knows letters, and hardly one symbol from another. So another reader counts only
    /// if it gives a letter: ISO-8859-15 makes ä of `Ã€`, but an arrow of a misread hyphen.
    pub(super) fn or_told(mut self, told: Self, line: &str) -> Self {
        let is_western = self.hypothesis.step.is_western_utf8();
        if self.decision < told.decision || !is_western && !self.hypothesis.gives_a_letter() {
            return told;
        }
        if is_western {
            self.rivals.retain(|(rival, _)| undo(line, *rival).gives_a_letter());
            if self.decision == told.decision {
                self.hypothesis = self.hypothesis.with_edits_of(told.hypothesis);
            }
        }
        self
    }

    /// Its garbles in `line`. One is sure only if the rivals that read its word differently are
    /// unlikely, taken together.
    pub(crate) fn into_garbles(self, line: &str, pass: &LearnedPass) -> Vec<Garble> {
        let step = self.hypothesis.step;
        let mut garbles = match self.decision {
            Decision::Sure => residue::marked(self.hypothesis, line, pass.has_whole_lines_in(step))
                .into_garbles(line, true),
            _ => self.hypothesis.into_garbles(line, false),
        };
        let undone = |text: &str, step: Step| undo(text, step).applied_to(text);
        for garble in garbles.iter_mut().filter(|_| !self.rivals.is_empty()) {
            let (found, word) =
                (&line[garble.range.clone()], &line[widened(line, garble.range.clone(), REACH)]);
            let meant = undone(word, step);
            let differing = self.rivals.iter().filter(|(rival, _)| undone(word, *rival) != meant);
            let against: f32 = differing.clone().map(|(_, chance)| chance).sum();
            garble.sure &= !doubt::is_close_rival(against);
            for (rival, _) in differing.filter(|_| !garble.sure) {
                let text = undone(found, *rival);
                let is_listed = garble.rivals.iter().any(|(_, listed)| *listed == text);
                if !is_listed && text != garble.meant && text != found {
                    garble.rivals.push((*rival, text));
                }
            }
        }
        for garble in &mut garbles {
            letter_case::doubt_if_changed(garble, line);
        }
        garbles
    }
}
