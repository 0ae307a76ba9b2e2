//! Learns from some lines which steps a file went through, and how commonly.
//!
//! The words of many lines are pooled and searched as one, so a step that no single line proves
//! still shows. Each line then votes for or against the step, and the count sets what a line must
//! gain from it. The step is undone, and the search repeats for the next.

use std::sync::Arc;

use super::fields;
use super::sample_line::{Look, Picker, SampleLine, Skimmed, pool, weight};
use crate::mojibake::Step;
use crate::mojibake::prefilter::Signs;
use crate::mojibake::score::Vocabulary;
use crate::mojibake::search::{KnownStep, Layer, LayerSearch, LearnedPass, Shortlist};
use crate::mojibake::undo::undo;
use crate::mojibake::weights::{
    AT_EVEN_ODDS, BENEFIT_OF_DOUBT, COMMON_SIGN, COMMON_SIGN_SHARE, LEAST_NEEDED, PER_DOUBLING,
    VOTE, VOTE_AGAINST,
};
use crate::plausibility;
use crate::plausibility::doubt::{self, Decision};

/// How many bytes of text show the language.
const LANGUAGE_LEN: usize = 1024;
const MOST_STEPS: usize = 8;

impl LearnedPass {
    /// Learns from a sample that is all there is to go on.
    pub(super) fn learn(sample: &str) -> Self {
        let (vocabulary, mut picker) = (Vocabulary::of(sample), Picker::default());
        picker.add(&Skimmed::of(sample.to_owned(), &vocabulary));
        Self::learn_from(picker, vocabulary)
    }

    pub(super) fn learn_from(picker: Picker, vocabulary: Vocabulary) -> Self {
        let (all, lines_beyond_ascii) = (picker.lines, picker.lines_beyond_ascii());
        let mut lines = picker.finish();
        if lines.is_empty() {
            return Self::default();
        }
        let vocabulary = Arc::new(vocabulary);
        let blank = Self { lines: all, lines_beyond_ascii, vocabulary, ..Self::default() };
        let mut pass = blank.clone();
        for _ in 0..MOST_STEPS {
            let layers = blank.next_layers(&lines);
            let Some(sure) = layers.last().filter(|last| last.decision == Decision::Sure) else {
                for layer in &layers {
                    let is_new = pass.doubted.iter().all(|step| step.step != layer.hypothesis.step);
                    if is_new {
                        pass.doubted.extend(blank.poll(layer, &mut lines.clone()));
                    }
                }
                break;
            };
            // What a close rival would change, and this step would not, is in doubt.
            let close = sure.rivals.iter().filter(|(_, chance)| doubt::is_close_rival(*chance));
            let doubted = |(step, _): &(Step, f32)| KnownStep {
                step: *step,
                depth: 0,
                needed: VOTE,
                lines: 0.0,
                rivals: Vec::new(),
            };
            pass.doubted.extend(close.map(doubted));
            let mut steps = blank.poll(sure, &mut lines);
            if steps.is_empty() {
                break;
            }
            pass.doubted.extend(steps.extract_if(.., |step| step.is_far_fetched()));
            steps.retain(|new| {
                pass.known.iter().all(|old| (old.step, old.depth) != (new.step, new.depth))
            });
            pass.known.extend(steps);
        }
        let share = LANGUAGE_LEN / lines.len();
        let openings = lines.iter().map(|line| &line.text[..line.text.floor_char_boundary(share)]);
        let language = Some(plausibility::best(&openings.collect::<Vec<_>>().join(" ")).0);
        Self { language, heeded: heeded(&lines), ..pass }
    }

    /// The layers of all the lines together, of the suspicious ones, of groups of their fields, and of
    /// each suspicious line, as far as the first that is sure.
    fn next_layers(&self, lines: &[SampleLine]) -> Vec<Layer> {
        let search = |line: &str, shortlist: &Shortlist<'_>| {
            LayerSearch { line, pass: self, depth: 0 }.best_on(shortlist)
        };
        let alone = |line: &SampleLine| {
            let text = &line.text;
            let odd = || search(text, &Shortlist::of_odd_words(text, &self.vocabulary));
            // A line with a sign is searched again when its turn comes, so a doubt about it can wait.
            let is_sure = |layer: &Layer| layer.decision == Decision::Sure;
            let signed = || search(text, &Shortlist::of_line(text, Signs::ALL).with_every_step());
            // A row in another language than its file has nothing else to bear it out.
            let foreign =
                || search(text, &Shortlist::of_all(text).with_common_steps()).map(Layer::in_doubt);
            match line.look {
                Look::Signed => signed().filter(is_sure).or_else(odd),
                Look::Odd => odd().or_else(foreign),
                Look::Plain => None,
            }
        };
        let signed = || lines.iter().filter(|line| line.look == Look::Signed);
        let is_part = (2..lines.len()).contains(&signed().count());
        let mut pools = vec![pool(lines.iter())];
        if is_part {
            // Whichever speaks for more of the file goes first.
            let is_most = 2.0 * weight(signed()) > weight(lines);
            pools.insert(usize::from(is_most), pool(signed()));
        }
        pools.extend(fields::groups(lines).iter().map(|group| pool(group.iter())));
        let pools = pools.into_iter().filter_map(|pool| self.layer_of_pool(&pool));
        let singles = lines.iter().filter(|_| lines.len() > 1).filter_map(alone);
        let mut layers = Vec::new();
        for layer in pools.chain(singles) {
            if layers.push_mut(layer).decision == Decision::Sure {
                break;
            }
        }
        layers
    }

    /// The best layer of some pooled words. The correct ones among them favour any reader that holds
    /// them, so the garbled ones choose again by themselves.
    fn layer_of_pool(&self, pool: &str) -> Option<Layer> {
        let search = |line: &str| {
            LayerSearch { line, pass: self, depth: 0 }.best_on(&Shortlist::of_all(line))
        };
        let layer = search(pool)?;
        let Layer { hypothesis, decision, .. } = &layer;
        if *decision != Decision::Sure
            || !hypothesis.step.is_legacy()
            || hypothesis.strays(pool) == 0
        {
            return Some(layer);
        }
        let overrules = |second: &Layer| {
            second.decision == Decision::Sure && second.hypothesis.step != hypothesis.step
        };
        search(&hypothesis.changed_words(pool)).filter(overrules).or(Some(layer))
    }

    /// Counts the lines for and against the step of a layer, and undoes it in those that are for it.
    /// Returns what that shows, for each depth at which some line was for it.
    fn poll(&self, layer: &Layer, lines: &mut [SampleLine]) -> Vec<KnownStep> {
        let (step, mut ayes, mut voters) = (layer.hypothesis.step, [0.0_f32; MOST_STEPS + 1], 0.0);
        for line in lines {
            let search = LayerSearch { line: &line.text, pass: self, depth: line.depth };
            let hypothesis = undo(&line.text, step);
            let is_whole = hypothesis.strays(&line.text) == 0;
            match search.weigh(hypothesis) {
                Some(scored) if scored.gain >= VOTE => {
                    ayes[line.depth] += line.weight;
                    // A row with a correct column speaks against the step too.
                    if scored.spared >= VOTE_AGAINST {
                        voters += line.weight;
                    }
                    line.undo(&scored.hypothesis);
                }
                // A line that reads about as well either way, or the same, has no vote.
                scored if is_whole && scored.as_ref().is_none_or(|s| s.gain > -VOTE_AGAINST) => {
                    continue;
                }
                _ => {}
            }
            voters += line.weight;
        }
        let known = |(depth, ayes): (usize, f32)| {
            let odds_against = ((voters - ayes).max(0.0) + BENEFIT_OF_DOUBT) / ayes;
            let needed = (AT_EVEN_ODDS + PER_DOUBLING * odds_against.log2()).max(LEAST_NEEDED);
            KnownStep { step, depth, needed, lines: ayes, rivals: layer.rivals.clone() }
        };
        ayes.into_iter().enumerate().filter(|(_, ayes)| *ayes > 0.0).map(known).collect()
    }
}

/// The signs that mean something in this file: all but those that many `lines` still show once their
/// mojibake has been undone.
fn heeded(lines: &[SampleLine]) -> Signs {
    let most = COMMON_SIGN.max(weight(lines) / COMMON_SIGN_SHARE);
    let shown: Vec<_> = lines.iter().map(|w| (Signs::ALL.within(&w.text), w)).collect();
    Signs::heeded(|sign| {
        weight(shown.iter().filter(|(signs, _)| signs.meet(sign)).map(|(_, w)| *w)) > most
    })
}
