//! Learns from some lines which steps a file went through, and how commonly.
//!
//! The words of many lines are pooled and searched as one, so a step that no single line proves
//! still shows. Each line then votes for or against the step, and the count sets what a line must
//! gain from it. The step is undone, and the search repeats for the next.

use std::collections::BTreeSet;
use std::iter;
use std::sync::Arc;

use super::fields;
use super::sample_line::{Care, Look, Picker, SampleLine, Skimmed, pool, weight};
use crate::mojibake::Step;
use crate::mojibake::column::Layout;
use crate::mojibake::prefilter::Signs;
use crate::mojibake::score::{Vocabulary, spelling};
use crate::mojibake::search::{KnownStep, Layer, LayerSearch, LearnedPass, Shortlist, is_telltale};
use crate::mojibake::weights::{COMMON_SIGN, COMMON_SIGN_SHARE, VOTE};
use crate::plausibility::doubt::{self, Decision};
use crate::plausibility::{self, Language};

/// How many bytes of text show the language.
const LANGUAGE_LEN: usize = 1024;
pub(super) const MOST_STEPS: usize = 8;

impl LearnedPass {
    /// Learns from a sample that is all there is to go on.
    pub(super) fn learn(sample: &str) -> Self {
        let (vocabulary, mut picker) = (Vocabulary::of(sample), Picker::default());
        picker.add(&Skimmed::of(sample.to_owned(), &vocabulary, Care::EveryWord));
        Self::learn_from(picker, vocabulary)
    }

    pub(super) fn learn_from(picker: Picker, vocabulary: Vocabulary) -> Self {
        let (all, lines_beyond_ascii) = (picker.lines, picker.lines_beyond_ascii());
        let mut lines = picker.finish();
        if lines.is_empty() {
            return Self::default();
        }
        let vocabulary = Arc::new(vocabulary);
        let layout = Layout::of(&lines.iter().map(|line| &*line.text).collect::<Vec<_>>());
        let blank = Self { lines: all, lines_beyond_ascii, vocabulary, layout, ..Self::default() };
        let mut pass = blank.clone();
        for _ in 0..MOST_STEPS {
            let layers = blank.next_layers(&lines);
            let Some(sure) = layers.last().filter(|last| last.decision == Decision::Sure) else {
                for layer in &layers {
                    let is_new = pass.doubted.iter().all(|step| step.step != layer.hypothesis.step);
                    if is_new {
                        // One misspelt word says nothing of thousands that only fit the step.
                        let steps = blank.poll(layer, &mut lines.clone()).into_iter();
                        pass.doubted.extend(
                            steps.map(|it| if layer.is_far_behind() { it.into_rare() } else { it }),
                        );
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
                columns: Vec::new(),
                has_correct_columns: false,
                substitutes: BTreeSet::new(),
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
        let language = Some(language_of(&lines));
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
            let misspelt = || spelling::first_misspelt(text).and_then(|_| foreign());
            match line.look {
                Look::Signed => signed().filter(is_sure).or_else(odd).or_else(misspelt),
                Look::Misspelt | Look::Odd => odd().or_else(foreign),
                // A short file has no letters of its own, so none is odd there.
                Look::Plain => self.vocabulary.is_empty().then(foreign).flatten(),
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
        // The groups are made only if those pools do not settle it.
        let groups = iter::once_with(|| fields::groups(lines, self.layout)).flatten();
        let pools = pools.into_iter().chain(groups.map(|group| pool(group.iter())));
        let pools = pools.filter_map(|pool| self.layer_of_pool(&pool));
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
}

fn language_of(lines: &[SampleLine]) -> Language {
    let share = LANGUAGE_LEN / lines.len();
    let openings = lines.iter().map(|line| &line.text[..line.text.floor_char_boundary(share)]);
    plausibility::best(&openings.collect::<Vec<_>>().join(" ")).0
}

/// The signs that mean something in this file: all but those that many `lines` still show once their
/// mojibake has been undone.
fn heeded(lines: &[SampleLine]) -> Signs {
    let most = COMMON_SIGN.max(weight(lines) / COMMON_SIGN_SHARE);
    let correct = lines.iter().filter(|line| line.look == Look::Signed && !is_telltale(&line.text));
    let shown: Vec<_> = correct.map(|line| (Signs::ALL.within(&line.text), line)).collect();
    Signs::heeded(|sign| {
        weight(shown.iter().filter(|(signs, _)| signs.meet(sign)).map(|(_, w)| *w)) > most
    })
}
