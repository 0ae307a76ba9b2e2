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
    ANOTHER_LAYER, BEYOND_ANY_PURPOSE, KNOWN_BEYOND_CHANCE, RAREST_IN_A_LINE, READER_HANDICAP,
    STRAY_IN_RANKING, TRUSTED_RARITY, VOTE, VOTE_AGAINST,
};
use crate::plausibility::doubt::{self, Decision, SURE_GAIN, WIDEST_DOUBT};

/// No more strays than this count against a hypothesis.
const MOST_STRAYS: usize = 4;

/// What a hypothesis has to show in this file, before its words are priced.
struct Bar<'a> {
    known: Option<&'a KnownStep>,
    /// Whether it is sound UTF-8, and nearly every line went through some step.
    follows_the_rule: bool,
    /// The gain at which it is sure, and what that would be if the file had not shown its step.
    needed: f32,
    needed_alone: f32,
    terms: Terms<'a>,
}

impl LayerSearch<'_> {
    /// The layer that a hypothesis amounts to, unless it is too far behind to matter.
    pub(super) fn layer(&self, hypothesis: Hypothesis) -> Option<Layer> {
        let (step, bar) = (hypothesis.step, self.bar(&hypothesis)?);
        let least_gain = bar.needed - WIDEST_DOUBT;
        // Where nearly every line is garbled, an unknown word that the step would change is hardly right.
        let is_suspect = bar.known.is_some_and(|known| known.cohesion() > 0.0)
            && spelling::changes_an_unknown_word(self.line, &hypothesis);
        let of_interest = if is_suspect {
            f32::MIN
        } else {
            least_gain.min(self.misspelling_gain(&hypothesis, Spelling::BecomesKnown))
        };
        let judge =
            Judge { language: self.pass.language, terms: bar.terms, least_gain: of_interest };
        let mut handicap = STRAY_IN_RANKING * hypothesis.strays(self.line).min(MOST_STRAYS) as f32;
        if bar.known.is_none() && step.written == Encoding::UTF_8 {
            handicap += READER_HANDICAP * step.rarity();
        }
        let scored = judge.judge(self.line, hypothesis)?;
        let margin = scored.gain - bar.needed - handicap;
        // A line that was garbled once is no chance find among many.
        let lines = if self.depth == 0 { self.pass.lines } else { 1 };
        let floor = if is_suspect { Decision::Doubtful } else { self.floor(&scored, margin) };
        let decision = doubt::of_repair(scored.capped_gain - bar.needed, lines)
            .max(floor)
            .min(self.ceiling(&scored, &bar));
        // What is nonsense itself is no rival to anything.
        let matters = floor > Decision::Nothing || scored.capped_gain >= least_gain;
        matters.then(|| Layer {
            hypothesis: scored.hypothesis,
            decision,
            rivals: Vec::new(),
            margin,
        })
    }

    /// `None` if no gain would make the hypothesis worth a word.
    fn bar(&self, hypothesis: &Hypothesis) -> Option<Bar<'_>> {
        let (step, bonus) = (hypothesis.step, self.look_ahead(hypothesis));
        let known = self.known_step(step).filter(|known| {
            known.is_the_rule() || !coincidence::fits_any_letter(self.line, hypothesis)
        });
        if !known.is_some_and(KnownStep::is_the_rule)
            && (coincidence::trades_words_for_letters(self.line, hypothesis)
                || coincidence::drops_a_unit(self.line, hypothesis))
        {
            return None;
        }
        // Where nearly every line is misread UTF-8, a line that does not fit the usual reader is
        // likelier to have met another than to be correct.
        let rule = self.known().find(|known| known.is_the_rule());
        let rule = rule.filter(|_| !step.is_legacy() && hypothesis.is_sound(self.line));
        let caution = if self.depth == 0 { self.pass.caution(step) } else { 0.0 };
        let needed_alone = SURE_GAIN + step.rarity() + rule.map_or(caution, |rule| rule.needed);
        let needed =
            known.map_or(needed_alone, |known| known.gain_to_repair().min(needed_alone)) - bonus;
        let trust = if known.is_some_and(KnownStep::is_usual) || rule.is_some() || bonus > 0.0 {
            Trust::All
        } else if step.written == Encoding::UTF_8 && step.rarity() <= TRUSTED_RARITY {
            Trust::SoundWords
        } else {
            Trust::None
        };
        let cohesion = known.map_or(0.0, KnownStep::cohesion) + bonus;
        let terms = Terms { vocabulary: &self.pass.vocabulary, trust, cohesion };
        Some(Bar { known, follows_the_rule: rule.is_some(), needed, needed_alone, terms })
    }

    /// The least that a repair amounts to, though it may fall far short of its bar.
    fn floor(&self, scored: &Scored, margin: f32) -> Decision {
        let Scored { hypothesis, gain, capped_gain, spelling, .. } = scored;
        // Odd words may be deliberate, but not beyond doubt if a common step makes far better ones.
        let gives_names = || {
            margin > BEYOND_ANY_PURPOSE
                && hypothesis.step.written.byte_table().is_none()
                && hypothesis.strays(self.line) == 0
                && !coincidence::gives_random_ideographs(hypothesis)
        };
        let is_far_better = hypothesis.step.is_legacy()
            && hypothesis.step.rarity() <= TRUSTED_RARITY
            && (margin > SURE_GAIN && *capped_gain >= SURE_GAIN || gives_names());
        let is_misspelt = *gain >= self.misspelling_gain(hypothesis, *spelling);
        if is_far_better || is_misspelt { Decision::Doubtful } else { Decision::Nothing }
    }

    /// The most that a repair amounts to, though it may clear its bar.
    fn ceiling(&self, scored: &Scored, bar: &Bar<'_>) -> Decision {
        let (Scored { hypothesis, spelling, .. }, is_trusted) =
            (scored, bar.terms.trust == Trust::All);
        if coincidence::takes_an_apostrophe_for_alpha(self.line, hypothesis) {
            return if *spelling == Spelling::BecomesKnown {
                Decision::Doubtful
            } else {
                Decision::Nothing
            };
        }
        // What other lines went through is no proof against a foreign name.
        let may_be_a_name = *spelling
            <= if is_trusted { Spelling::MayBeForeign } else { Spelling::WellFormed }
            && bar.terms.cohesion == 0.0
            && scored.capped_gain < bar.needed_alone;
        let may_be_noise = !is_trusted && coincidence::gives_random_ideographs(hypothesis);
        let by_its_words =
            if may_be_a_name || may_be_noise { Decision::Doubtful } else { Decision::Sure };
        let is_borne_out = bar.follows_the_rule
            || bar.known.is_some() && (hypothesis.step.is_legacy() || self.depth > 0)
            || scored.made_known >= KNOWN_BEYOND_CHANCE;
        if is_borne_out {
            by_its_words
        } else {
            by_its_words.min(coincidence::ceiling(self.line, hypothesis))
        }
    }

    /// The gain from which the user should hear of a repair with this `spelling`, however long the file is.
    fn misspelling_gain(&self, hypothesis: &Hypothesis, spelling: Spelling) -> f32 {
        let step = hypothesis.step;
        let has_a_substitute = |known: &&KnownStep| {
            spelling::swapped(self.line, hypothesis).any(|it| known.substitutes.contains(&it))
        };
        let is_common = step.is_legacy() && step.rarity() <= RAREST_IN_A_LINE;
        match (self.known_step(step).filter(has_a_substitute), spelling) {
            // The other columns are left out by now, and may only have misled the model.
            (Some(known), _) if known.has_correct_columns => f32::MIN,
            (Some(known), _) if known.is_usual() => -VOTE_AGAINST,
            (Some(_), _) => VOTE,
            (None, Spelling::BecomesKnown) if is_common => SURE_GAIN,
            _ => f32::INFINITY,
        }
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
