//! Ranks encodings by the cost of the text that each makes of an excerpt.
//!
//! The excerpt is read in rounds, and whoever falls far behind drops out. Most do so in the first
//! round, which is what lets sixty encodings compete in a millisecond or two.

use std::collections::HashMap;

use super::declaration::Declaration;
use super::excerpt::{self, Excerpt, Snippet};
use super::priors::Prior;
use crate::codec::{Encoding, Family};
use crate::plausibility::{self, Costs, Language};

/// The bytes in a round, and the lead in bits that no later round makes up.
const ROUND: usize = 192;
const HOPELESS: f32 = 150.0;
/// What a declared encoding gains, besides being spared its prior: enough to settle a close call,
/// and less than one garbled word.
const DECLARED: f32 = 10.0;
/// The most that it costs for foreign lines to be in another language than the rest of the file.
const OTHER_LANGUAGE: f32 = 8.0;
/// A fault in the very last character, where a size limit may have cut the file.
const CUT_OFF_END: f32 = 14.0;

const VISUAL_HEBREW: Encoding = Encoding::known("iso-8859-8");

/// How one encoding fared.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    pub(super) encoding: Encoding,
    pub(super) language: Language,
    pub(super) bits: f32,
}

/// How many bits a reading may cost, over what the ASCII in the excerpt costs by itself.
pub(super) struct Allowance {
    pub(super) each_high_byte: f32,
    pub(super) once: f32,
}

impl Allowance {
    pub(super) fn limit(&self, excerpt: &Excerpt<'_>) -> f32 {
        let mut high_bytes = 0;
        let ascii = excerpt::text(&excerpt.snippets, |bytes| {
            high_bytes += bytes.iter().filter(|byte| !byte.is_ascii()).count();
            bytes.iter().copied().filter(u8::is_ascii).map(char::from).collect()
        });
        plausibility::cost(&ascii) + self.once + self.each_high_byte * high_bytes as f32
    }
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
        Self { declared: declaration.and_then(Declaration::encoding), context: None }
    }

    pub(super) fn beside(context: &Costs) -> Self {
        Self { declared: None, context: Some((context.clone(), context.best().1)) }
    }

    /// The declared encoding, if any.
    pub(super) fn encoding(&self) -> Option<Encoding> {
        self.declared
    }

    /// The reading that `encoding` has if its text costs `costs`.
    pub(super) fn judge(&self, encoding: Encoding, costs: &Costs) -> Reading {
        let prior = Prior::of(encoding);
        let is_declared = self.declared == Some(encoding);
        let (language, bits) = costs.best_with(|language| {
            self.prior(language) + if is_declared { -DECLARED } else { prior.with(language) }
        });
        Reading { encoding, language, bits }
    }

    fn prior(&self, language: Language) -> f32 {
        let excess = self
            .context
            .as_ref()
            .map_or(0.0, |(costs, least)| (costs.given(language) - least).min(OTHER_LANGUAGE));
        language.prior() + excess
    }
}

/// The readings of `encodings`, cheapest first. One that dropped out keeps the distance that it
/// then had from the leader.
pub(super) fn rank(
    encodings: impl Iterator<Item = Encoding>,
    excerpt: &Excerpt<'_>,
    expectation: &Expectation,
) -> Vec<Reading> {
    let mut running: Vec<_> = encodings.map(|encoding| (encoding, Costs::NOTHING)).collect();
    let judge = |(encoding, costs): &(Encoding, Costs)| expectation.judge(*encoding, costs);
    let (mut dropped, mut lead) = (Vec::new(), 0.0);
    for round in rounds(&excerpt.snippets) {
        let mut priced = HashMap::new();
        for (encoding, costs) in &mut running {
            let text = text_to_price(*encoding, round);
            *costs += &*priced.entry(text).or_insert_with_key(|text| price(text));
        }
        let standings: Vec<Reading> = running.iter().map(judge).collect();
        lead = standings.iter().map(|reading| reading.bits).fold(f32::INFINITY, f32::min);
        for behind in standings.into_iter().filter(|reading| reading.bits > lead + HOPELESS) {
            running.retain(|(encoding, _)| *encoding != behind.encoding);
            dropped.push(Reading { bits: behind.bits - lead, ..behind });
        }
    }
    let dropped = dropped.into_iter().map(|behind| Reading { bits: lead + behind.bits, ..behind });
    sorted(running.iter().map(judge).chain(dropped))
}

pub(super) fn sorted(readings: impl IntoIterator<Item = Reading>) -> Vec<Reading> {
    let mut readings: Vec<_> = readings.into_iter().collect();
    readings.sort_by(|a, b| a.bits.total_cmp(&b.bits));
    readings
}

/// The costs of a decoded text, lenient about a last character that is cut off.
pub(super) fn price(text: &str) -> Costs {
    match text.strip_suffix(char::REPLACEMENT_CHARACTER) {
        Some(sound) if !sound.is_ascii() => Costs::of(sound).plus(CUT_OFF_END),
        _ => Costs::of(text),
    }
}

fn rounds<'a, 'b>(mut snippets: &'a [Snippet<'b>]) -> impl Iterator<Item = &'a [Snippet<'b>]> {
    std::iter::from_fn(move || {
        let mut spent = 0;
        let fills_it = |snippet: &Snippet<'_>| {
            spent += snippet.bytes.len();
            spent >= ROUND
        };
        let count = snippets.iter().position(fills_it).map_or(snippets.len(), |last| last + 1);
        snippets.split_off(..count).filter(|round| !round.is_empty())
    })
}

/// The text as a reader would see it, which for two kinds of encoding is not quite as it is stored.
fn text_to_price(encoding: Encoding, snippets: &[Snippet<'_>]) -> String {
    let text = excerpt::text(snippets, |bytes| encoding.decode_lossy(bytes));
    if encoding.family() == Family::Ebcdic {
        text.replace('\u{85}', "\n")
    } else if encoding == VISUAL_HEBREW {
        in_logical_order(&text)
    } else {
        text
    }
}

/// Turns each Hebrew word round. Old pages stored them from left to right.
fn in_logical_order(visual: &str) -> String {
    let is_hebrew = |letter: &char| ('א'..='ת').contains(letter);
    let mut letters: Vec<char> = visual.chars().collect();
    letters.chunk_by_mut(|a, b| is_hebrew(a) && is_hebrew(b)).for_each(<[char]>::reverse);
    letters.into_iter().collect()
}
