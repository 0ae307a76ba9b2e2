//! Weighs one hypothesis: what it must gain in this file, and whether it does.

use super::coincidence;
use super::layer::Layer;
use super::layer_search::LayerSearch;
use super::learned::KnownStep;
use crate::codec::Encoding;
use crate::mojibake::reader::Reader;
use crate::mojibake::score::spelling::{self, Spelling};
use crate::mojibake::score::{Judge, Scored, Terms, Trust};
use crate::mojibake::undo::Hypothesis;
use crate::mojibake::weights::{
    ANOTHER_LAYER, RAREST_IN_A_LINE, READER_HANDICAP, STRAY_IN_RANKING, TRUSTED_RARITY, VOTE,
};
use crate::plausibility::doubt::{self, Decision, SURE_GAIN, WIDEST_DOUBT};

/// No more strays than this count against a hypothesis.
const MOST_STRAYS: usize = 4;

impl LayerSearch<'_> {
    /// The layer that a hypothesis amounts to, unless it is too far behind to matter.
    pub(super) fn layer(&self, hypothesis: Hypothesis) -> Option<Layer> {
        let (step, bonus) = (hypothesis.step, self.look_ahead(&hypothesis));
        let rarity = step.rarity();
        let known = self.known_step(step).filter(|known| {
            known.is_the_rule() || !coincidence::fits_any_letter(self.line, &hypothesis)
        });
        if !known.is_some_and(KnownStep::is_the_rule)
            && (coincidence::trades_words_for_letters(self.line, &hypothesis)
                || coincidence::drops_a_unit(self.line, &hypothesis))
        {
            return None;
        }
        // Where nearly every line is misread UTF-8, a line that does not fit the usual reader is
        // likelier to have met another than to be correct.
        let rule = self.known().find(|known| known.is_the_rule());
        let rule = rule.filter(|_| !step.is_legacy() && hypothesis.is_sound(self.line));
        // A line that was garbled once is no chance find among many.
        let (caution, lines) =
            if self.depth == 0 { (self.pass.caution(step), self.pass.lines) } else { (0.0, 1) };
        let unknown = SURE_GAIN + rarity + rule.map_or(caution, |rule| rule.needed);
        let needed = known.map_or(unknown, |known| known.gain_to_repair().min(unknown)) - bonus;
        let trust = if known.is_some_and(KnownStep::is_usual) || rule.is_some() || bonus > 0.0 {
            Trust::All
        } else if step.written == Encoding::UTF_8 && rarity <= TRUSTED_RARITY {
            Trust::SoundWords
        } else {
            Trust::None
        };
        let cohesion = known.map_or(0.0, KnownStep::cohesion) + bonus;
        let terms = Terms { vocabulary: &self.pass.vocabulary, trust, cohesion };
        let least_gain = needed - WIDEST_DOUBT;
        let of_interest = if step.is_legacy() { least_gain.min(SURE_GAIN) } else { least_gain };
        let judge = Judge { language: self.pass.language, terms, least_gain: of_interest };
        let unexplained = STRAY_IN_RANKING * hypothesis.strays(self.line).min(MOST_STRAYS) as f32;
        let scored = judge.judge(self.line, hypothesis)?;
        let is_misspelt = self.is_misspelt(&scored);
        let Scored { hypothesis, gain, capped_gain, spelling, .. } = scored;
        let is_rare_reader = known.is_none() && step.written == Encoding::UTF_8;
        let handicap = unexplained + if is_rare_reader { READER_HANDICAP * rarity } else { 0.0 };
        let (mut decision, margin) =
            (doubt::of_repair(capped_gain - needed, lines), gain - needed - handicap);
        // Odd words may be deliberate, but not beyond doubt if a common step makes far better ones.
        let is_far_better = step.is_legacy()
            && rarity <= TRUSTED_RARITY
            && margin > SURE_GAIN
            && capped_gain >= SURE_GAIN;
        let is_suspicious = is_far_better || is_misspelt;
        if is_suspicious {
            decision = decision.max(Decision::Doubtful);
        }
        // What other lines went through is no proof against a foreign name.
        let may_be_right =
            if trust == Trust::All { Spelling::MayBeForeign } else { Spelling::WellFormed };
        if spelling <= may_be_right && cohesion == 0.0 && capped_gain < unknown {
            decision = decision.min(Decision::Doubtful);
        }
        if known.is_none() && rule.is_none() {
            decision = decision.min(coincidence::ceiling(self.line, &hypothesis));
        }
        if trust != Trust::All && coincidence::gives_random_ideographs(&hypothesis) {
            decision = decision.min(Decision::Doubtful);
        }
        // What is nonsense itself is no rival to anything.
        (is_suspicious || capped_gain >= least_gain).then(|| Layer {
            hypothesis,
            decision,
            rivals: Vec::new(),
            margin,
        })
    }

    /// Whether the user should hear of a repair, however long the file is. Either a common step makes a known
    /// word of an unknown one, or the line has a letter that was a substitute on other lines.
    fn is_misspelt(&self, scored: &Scored) -> bool {
        let Scored { hypothesis, gain, spelling, .. } = scored;
        let was_swapped = |known: &KnownStep| {
            spelling::swapped(self.line, hypothesis).any(|it| known.substitutes.contains(&it))
        };
        let is_common = hypothesis.step.rarity() <= RAREST_IN_A_LINE;
        *gain >= SURE_GAIN && is_common && *spelling == Spelling::BecomesKnown
            || *gain >= VOTE && self.known_step(hypothesis.step).is_some_and(was_swapped)
    }

    /// The bonus of a hypothesis that leaves UTF-8 misread again, in the same way or the commonest.
    pub(super) fn look_ahead(&self, hypothesis: &Hypothesis) -> f32 {
        let is_whole = |hypothesis: &Hypothesis, line| {
            !hypothesis.edits.is_empty() && hypothesis.is_sound(line)
        };
        if hypothesis.step.written != Encoding::UTF_8
            || hypothesis.intact() < 2
            || !is_whole(hypothesis, self.line)
        {
            return 0.0;
        }
        let next = hypothesis.applied_to(self.line);
        let goes_on = [hypothesis.step.read, Encoding::WINDOWS_1252].into_iter().any(|read| {
            let reader = Reader::of(read);
            next.chars().all(|c| reader.holds(c)) && str::from_utf8(&reader.bytes(&next)).is_ok()
        });
        if goes_on && !next.is_ascii() && !next.contains('\u{FFFD}') { ANOTHER_LAYER } else { 0.0 }
    }
}
