//! Ranks encodings by the cost of the text that each makes of the same snippets.
//!
//! The snippets are read in batches, and an encoding that falls far behind is dropped. Most are
//! dropped after the first batch, so sixty encodings are ranked in a millisecond or two.

use std::collections::HashMap;

use super::declaration::Declaration;
use super::delimiter;
use super::priors::Prior;
use super::snippets::{self, Snippet};
use super::weights::{
    BARELY_BELIEVED, BELIEVED, CUT_OFF_END, CostLimit, DECLARED, FAR_AHEAD, HOPELESS, NATURAL,
    OTHER_LANGUAGE, OVERRULING,
};
use crate::codec::{Encoding, Family};
use crate::plausibility::{self, Costs, Language};

/// How many bytes are in a batch.
const BATCH: usize = 192;

const VISUAL_HEBREW: Encoding = Encoding::known("iso-8859-8");

/// What the text of one encoding costs, with its priors, in the language that suits it best.
#[derive(Clone, Copy, Debug)]
pub(super) struct Score {
    pub(super) encoding: Encoding,
    pub(super) language: Language,
    pub(super) bits: f32,
}

/// The most bits that a text of these snippets may cost under `limit`.
pub(super) fn most_bits(limit: &CostLimit, snippets: &[Snippet<'_>]) -> f32 {
    let mut high_bytes = 0;
    let ascii = snippets::decode_with(snippets, |bytes| {
        high_bytes += bytes.iter().filter(|byte| !byte.is_ascii()).count();
        bytes.iter().copied().filter(u8::is_ascii).map(char::from).collect()
    });
    plausibility::cost(&ascii) + limit.once + limit.each_high_byte * high_bytes as f32
}

/// What is known apart from the bytes.
#[derive(Default)]
pub(super) struct Expectation {
    declared: Option<Encoding>,
    /// The costs of other text in the same file.
    context: Option<(Costs, f32)>,
}

impl Expectation {
    pub(super) fn declared(declaration: Option<&Declaration>) -> Self {
        Self { declared: declaration.and_then(Declaration::read_as), context: None }
    }

    pub(super) fn beside(context: &Costs) -> Self {
        Self { declared: None, context: Some((context.clone(), context.best().1)) }
    }

    /// The declared encoding, if any.
    pub(super) fn encoding(&self) -> Option<Encoding> {
        self.declared
    }

    /// The score that `encoding` has if its text costs `costs`.
    pub(super) fn score(&self, encoding: Encoding, costs: &Costs) -> Score {
        let prior = Prior::of(encoding);
        let is_declared = self.declared == Some(encoding);
        let (language, bits) = costs.best_with(|language| {
            self.prior(language) + if is_declared { -DECLARED } else { prior.with(language) }
        });
        Score { encoding, language, bits }
    }

    fn prior(&self, language: Language) -> f32 {
        let excess = self
            .context
            .as_ref()
            .map_or(0.0, |(costs, least)| (costs.given(language) - least).min(OTHER_LANGUAGE));
        language.prior() + excess
    }
}

/// The scores of `encodings`, cheapest first. One that was dropped keeps the distance that it then
/// had from the leader.
pub(super) fn rank(
    encodings: impl Iterator<Item = Encoding>,
    snippets: &[Snippet<'_>],
    expectation: &Expectation,
) -> Vec<Score> {
    let mut running: Vec<_> = encodings.map(|encoding| (encoding, Costs::NOTHING)).collect();
    let score_of = |(encoding, costs): &(Encoding, Costs)| expectation.score(*encoding, costs);
    let (mut dropped, mut lead) = (Vec::new(), 0.0);
    for batch in batches(snippets) {
        let mut priced = HashMap::new();
        for (encoding, costs) in &mut running {
            let text = text_to_price(*encoding, batch);
            *costs += &*priced.entry(text).or_insert_with_key(|text| price(text));
        }
        let scores: Vec<Score> = running.iter().map(score_of).collect();
        lead = scores.iter().map(|score| score.bits).fold(f32::INFINITY, f32::min);
        for behind in scores.into_iter().filter(|score| score.bits > lead + HOPELESS) {
            running.retain(|(encoding, _)| *encoding != behind.encoding);
            dropped.push(Score { bits: behind.bits - lead, ..behind });
        }
    }
    let dropped = dropped.into_iter().map(|behind| Score { bits: lead + behind.bits, ..behind });
    sorted(running.iter().map(score_of).chain(dropped))
}

/// Puts the `declared` encoding first, unless some bytes are impossible in it or another encoding
/// clearly makes natural text. The scores are in order, and stay so.
pub(super) fn believe(declared: Encoding, scores: &mut [Score], snippets: &[Snippet<'_>]) {
    let Some(place) = scores.iter().position(|score| score.encoding == declared) else { return };
    let Some(rival) = scores.iter().find(|score| score.encoding != declared).copied() else {
        return;
    };
    let lead = scores[place].bits - rival.bits;
    let is_overruled = lead > OVERRULING && rival.bits <= most_bits(&NATURAL, snippets);
    if !is_overruled && is_possible(declared, snippets) {
        let given = if lead > FAR_AHEAD { BARELY_BELIEVED } else { BELIEVED };
        scores[place].bits = scores[place].bits.min(rival.bits - given);
        scores[..=place].rotate_right(1);
    }
}

/// Whether `encoding` reads the snippets without a fault, and without the C1 controls that the ISO
/// pages have where Windows has letters.
pub(super) fn is_possible(encoding: Encoding, snippets: &[Snippet<'_>]) -> bool {
    let is_impossible = |next| matches!(next, '\u{80}'..='\u{9F}' | char::REPLACEMENT_CHARACTER);
    !snippets::decode(snippets, encoding).contains(is_impossible)
}

pub(super) fn sorted(scores: impl IntoIterator<Item = Score>) -> Vec<Score> {
    let mut scores: Vec<_> = scores.into_iter().collect();
    scores.sort_by(|a, b| a.bits.total_cmp(&b.bits));
    scores
}

/// The costs of a decoded text, lenient about an odd delimiter and a last character that is cut off.
pub(super) fn price(text: &str) -> Costs {
    let costs = match text.strip_suffix(char::REPLACEMENT_CHARACTER) {
        Some(sound) if !sound.is_ascii() => Costs::of(sound).plus(CUT_OFF_END),
        _ => Costs::of(text),
    };
    delimiter::costs(text).map(|delimited| delimited.min(&costs)).unwrap_or(costs)
}

fn batches<'a, 'b>(mut snippets: &'a [Snippet<'b>]) -> impl Iterator<Item = &'a [Snippet<'b>]> {
    std::iter::from_fn(move || {
        let mut spent = 0;
        let fills_it = |snippet: &Snippet<'_>| {
            spent += snippet.bytes.len();
            spent >= BATCH
        };
        let count = snippets.iter().position(fills_it).map_or(snippets.len(), |last| last + 1);
        snippets.split_off(..count).filter(|batch| !batch.is_empty())
    })
}

/// The text as a person would see it: with EBCDIC's NEL as a line end, and visual Hebrew in the
/// order in which it is read.
fn text_to_price(encoding: Encoding, snippets: &[Snippet<'_>]) -> String {
    let text = snippets::decode_with(snippets, |bytes| encoding.decode_lossy(bytes));
    if encoding.family() == Family::Ebcdic {
        text.replace('\u{85}', "\n")
    } else if encoding == VISUAL_HEBREW {
        in_logical_order(&text)
    } else {
        text
    }
}

/// Reverses each Hebrew word. Old pages stored them from left to right.
fn in_logical_order(visual: &str) -> String {
    let is_hebrew = |letter: &char| ('א'..='ת').contains(letter);
    let mut letters: Vec<char> = visual.chars().collect();
    letters.chunk_by_mut(|a, b| is_hebrew(a) && is_hebrew(b)).for_each(<[char]>::reverse);
    letters.into_iter().collect()
}
