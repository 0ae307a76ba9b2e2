//! Turns the readings of a contest into candidates, with reasons that a person can check.

use super::contest::{Allowance, Reading};
use super::declaration::Declaration;
use super::detection::{Candidate, Detection, Difference};
use super::excerpt::Excerpt;
use super::priors;
use crate::codec::{Encoding, Family};
use crate::plausibility::{Costs, Language, doubt};
use crate::unicode::safe;

const MOST_CANDIDATES: usize = 6;
/// Past this, the best reading is no language at all. An ideograph spreads its cost over two bytes.
const GIBBERISH: Allowance = Allowance { each_high_byte: 11.5, once: 40.0 };
const CJK_GIBBERISH: Allowance = Allowance { each_high_byte: 8.0, once: 40.0 };
/// How much of the text is quoted.
const QUOTED_WORDS: usize = 3;
const QUOTED_CHARACTERS: usize = 24;
/// How much of it is looked at to name its language.
const JUDGED_WORDS: usize = 8;
const JUDGED_CHARACTERS: usize = 300;

/// A contest that is over, and what holds whichever encoding won it.
pub(super) struct Case<'a> {
    pub(super) excerpt: &'a Excerpt<'a>,
    pub(super) declaration: Option<&'a Declaration>,
    pub(super) grounds: Vec<String>,
}

/// The encodings that give one text. The first is the cheapest.
struct Group {
    reading: Reading,
    text: String,
    equivalents: Vec<Encoding>,
}

impl Case<'_> {
    pub(super) fn guess(&self, readings: &[Reading]) -> Detection {
        let mut candidates = self.candidates(readings);
        let best = readings[0];
        let allowed = if best.encoding.family() == Family::Cjk { CJK_GIBBERISH } else { GIBBERISH };
        if priors::contains_ascii(best.encoding) && best.bits > allowed.limit(self.excerpt) {
            for candidate in &mut candidates {
                candidate.confidence /= 2.0;
            }
            candidates[0].evidence.push("no encoding makes natural text of these bytes".into());
        }
        let certainty = doubt::of_guess(candidates[0].confidence);
        Detection { candidates, certainty, bom: false, binary: None }
    }

    pub(super) fn candidates(&self, readings: &[Reading]) -> Vec<Candidate> {
        let groups = self.groups(readings);
        let costs: Vec<f32> = groups.iter().map(|group| group.reading.bits).collect();
        let chances = doubt::chances(&costs);
        let candidate = |(rank, group): (usize, &Group)| {
            let grounds = self.grounds.iter().filter(|_| rank == 0).cloned();
            Candidate {
                encoding: group.reading.encoding,
                equivalents: group.equivalents.clone(),
                confidence: chances[rank],
                evidence: grounds.chain(self.observations(group)).collect(),
                difference: difference(&groups[0].text, &group.text),
            }
        };
        groups.iter().enumerate().map(candidate).collect()
    }

    fn groups(&self, readings: &[Reading]) -> Vec<Group> {
        let mut groups: Vec<Group> = Vec::new();
        for &reading in readings {
            let text = self.excerpt.text(reading.encoding);
            if let Some(same) = groups.iter_mut().find(|group| group.text == text) {
                same.equivalents.push(reading.encoding);
            } else if groups.len() < MOST_CANDIDATES {
                groups.push(Group { reading, text, equivalents: Vec::new() });
            }
        }
        groups
    }

    fn observations(&self, group: &Group) -> impl Iterator<Item = String> {
        let Group { reading, text, equivalents } = group;
        let faults = text.matches(char::REPLACEMENT_CHARACTER).count();
        let faults = (faults > 0 && reading.encoding != Encoding::UTF_8).then(|| {
            format!("it cannot read {} among the words compared", counted_as(faults, "sequence"))
        });
        let declared = self.declaration.map(|declaration| {
            let agrees = |declared| declared == reading.encoding || equivalents.contains(&declared);
            let link = if declaration.encoding().is_some_and(agrees) { "" } else { "but " };
            format!("{link}the {} says {}", declaration.syntax, safe(&declaration.label))
        });
        let alike = (!equivalents.is_empty()).then(|| {
            let names: Vec<_> = equivalents.iter().take(3).map(|same| same.name()).collect();
            let more = equivalents.len() - names.len();
            let more = if more > 0 { format!(" and {more} more") } else { String::new() };
            format!("the words compared are the same in {}{more}", names.join(", "))
        });
        [Some(quotation(text)), faults, declared, alike].into_iter().flatten()
    }
}

/// Shows a few of the words that depend on the encoding.
fn quotation(text: &str) -> String {
    let words = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric());
    let is_ascii = text.is_ascii();
    let telling = words.filter(|word| !word.is_empty() && (is_ascii || !word.is_ascii()));
    let language = evident_language(text, &telling.clone().take(JUDGED_WORDS).collect::<Vec<_>>());
    let mut shown = Vec::new();
    for word in telling {
        let word = format!("\"{}\"", safe(first_characters(word, QUOTED_CHARACTERS)));
        if !shown.contains(&word) {
            shown.push(word);
        }
        if shown.len() == QUOTED_WORDS {
            break;
        }
    }
    match (language, shown.join(", ")) {
        (_, words) if words.is_empty() => "it gives no words, only spaces and signs".into(),
        (Some(language), words) => format!("it reads like {}: {words}", language.name()),
        (None, words) => format!("it reads {words}"),
    }
}

/// The language of a text, if one is well ahead of the rest, the text is natural in it, and the
/// words to be quoted are not foreign to it.
fn evident_language(text: &str, quoted: &[&str]) -> Option<Language> {
    const LEAD: f32 = 10.0;
    /// For each byte of UTF-8, which roughly evens out alphabets and ideographs.
    const NATURAL: f32 = 5.5;
    let text = first_characters(text, JUDGED_CHARACTERS);
    let costs = Costs::of(text);
    let (best, bits) = costs.best();
    let (_, second) = costs.best_with(|other| if other == best { f32::MAX } else { other.prior() });
    let quoted = Costs::of(first_characters(&quoted.join(" "), JUDGED_CHARACTERS));
    let is_theirs = quoted.given(best) <= quoted.best().1;
    (is_theirs && second - bits >= LEAD && bits < NATURAL * text.len() as f32).then_some(best)
}

/// Both texts from the start of the word in which they first differ.
fn difference(best: &str, rival: &str) -> Option<Difference> {
    let common = best.chars().zip(rival.chars()).take_while(|(a, b)| a == b);
    let common = &best[..common.map(|(same, _)| same.len_utf8()).sum()];
    let stem = common.chars().rev().take(QUOTED_CHARACTERS / 2).take_while(|c| c.is_alphanumeric());
    let start = common.len() - stem.map(char::len_utf8).sum::<usize>();
    let passage = |text: &str| {
        let passage = first_characters(&text[start..], QUOTED_CHARACTERS);
        let line_end =
            passage.match_indices(['\r', '\n']).find(|(at, _)| start + at > common.len());
        safe(&passage[..line_end.map_or(passage.len(), |(at, _)| at)]).into_owned()
    };
    (best != rival).then(|| Difference { best: passage(best), rival: passage(rival) })
}

fn first_characters(text: &str, count: usize) -> &str {
    &text[..text.char_indices().nth(count).map_or(text.len(), |(at, _)| at)]
}

pub(super) fn counted_as(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
