//! Turns the scores of encodings into candidates, with reasons that a person can check.

use super::declaration::Declaration;
use super::detection::{Candidate, Detection, Difference};
use super::score::{self, Score};
use super::second_look;
use super::signs;
use super::snippets::{self, Snippet};
use super::variant;
use super::weights::{
    CJK_GIBBERISH, GIBBERISH, LANGUAGE_COST, LANGUAGE_LEAD, NATURAL, SPARSE_GIBBERISH, STRAINED,
};
use crate::codec::{Encoding, Family};
use crate::plausibility::{Costs, Language, doubt};
use crate::unicode::safe;
use crate::words::counted;

const MAC_ROMAN: Encoding = Encoding::known("macintosh");
const GIBBERISH_IN_WORDS: &str = "no encoding makes natural text of these bytes";
const MOST_CANDIDATES: usize = 6;
/// Bytes beyond ASCII are sparse if they are at most one in this many.
const SPARSE: usize = 6;
/// How much of the text is quoted.
const QUOTED_WORDS: usize = 3;
const QUOTED_CHARACTERS: usize = 24;
/// How much of it is looked at to name its language.
const JUDGED_WORDS: usize = 8;
const JUDGED_CHARACTERS: usize = 300;

/// What some encodings were compared on.
pub(super) struct Comparison<'a> {
    pub(super) snippets: &'a [Snippet<'a>],
    pub(super) declaration: Option<&'a Declaration>,
    /// What the bytes show apart from any text. It opens the evidence of the best candidate.
    pub(super) byte_evidence: Vec<String>,
}

/// How much like natural text the best reading is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    Natural,
    Strained,
    Gibberish,
}

/// The encodings that give one text. The first is the cheapest.
struct Group {
    score: Score,
    text: String,
    equivalents: Vec<Encoding>,
}

impl Comparison<'_> {
    /// The detection that these scores, cheapest first, amount to.
    pub(super) fn detection(&self, scores: &[Score]) -> Detection {
        let candidates = self.candidates(scores);
        let fit = self.fit(scores[0], &candidates[0]);
        Self::concluded(candidates, fit)
    }

    /// What becomes of a `doubtful` detection if the `scores` of a second look put another text first.
    pub(super) fn revised(&self, doubtful: &Detection, scores: &[Score]) -> Detection {
        let fit = if doubtful.fits_well() { Fit::Strained } else { Fit::Gibberish };
        Detection { is_a_listing: true, ..Self::concluded(self.candidates(scores), fit) }
    }

    /// The same `detection`, unless its `best` page seems to have a letter in the wrong place.
    pub(super) fn unless_a_variant(&self, detection: Detection, best: Score) -> Detection {
        let text = || snippets::decode(self.snippets, best.encoding);
        let misplaced = (best.encoding.byte_table())
            .filter(|_| detection.fits_well())
            .and_then(|_| variant::misplaced_character(&text(), best.language));
        detection.doubted_for(misplaced.map(|it| it.to_string()))
    }

    fn concluded(mut candidates: Vec<Candidate>, fit: Fit) -> Detection {
        let (trust, remark) = match fit {
            Fit::Natural => (1.0, None),
            Fit::Strained => (0.8, Some("but that says little about its language")),
            Fit::Gibberish => (0.5, Some(GIBBERISH_IN_WORDS)),
        };
        for candidate in &mut candidates {
            candidate.confidence *= trust;
        }
        candidates[0].evidence.extend(remark.map(str::to_owned));
        let misfit = (fit == Fit::Gibberish).then(|| GIBBERISH_IN_WORDS.to_owned());
        let certainty = doubt::of_guess(candidates[0].confidence);
        Detection {
            candidates,
            certainty,
            bom: false,
            binary: None,
            misfit,
            unsupported: None,
            is_ascii: false,
            is_a_listing: false,
            is_valid_by_chance: false,
        }
    }

    fn fit(&self, best: Score, candidate: &Candidate) -> Fit {
        let (encoding, snippets) = (best.encoding, self.snippets);
        let is_declared = self.declaration.and_then(Declaration::read_as) == Some(encoding);
        if is_declared && score::is_possible(encoding, snippets) || !encoding.extends_ascii() {
            return Fit::Natural;
        }
        let bytes = || snippets.iter().flat_map(|snippet| snippet.bytes);
        let beyond_ascii = bytes().filter(|byte| !byte.is_ascii()).count();
        let is_sparse = beyond_ascii * SPARSE <= bytes().count();
        let gibberish = match encoding.family() {
            Family::Cjk => CJK_GIBBERISH,
            _ if is_sparse => SPARSE_GIBBERISH,
            _ => GIBBERISH,
        };
        let is_default =
            encoding == Encoding::UTF_8 || candidate.is_text_of(Encoding::WINDOWS_1252);
        // Every page has a sign for most bytes. If one sign is repeated, so is the model's opinion of
        // where it belongs, and its lead grows without any more being known. Mac Roman is let off,
        // since English with curly quotes is often found in it.
        let is_letter_or_drawing = |next: char| match next {
            // In the pages of two bytes, one's lines are another's Greek letters.
            '\u{2500}'..='\u{259F}' => encoding.family() != Family::Cjk,
            _ => !next.is_ascii() && next.is_alphabetic(),
        };
        let has_only_signs = || {
            !candidate.is_text_of(MAC_ROMAN)
                && !snippets::decode(snippets, encoding).contains(is_letter_or_drawing)
        };
        // One byte may be a sign in an odd place, which the model would rather take for a letter.
        let says_little = || {
            beyond_ascii == 1
                || signs::are_few(snippets)
                || has_only_signs()
                || second_look::is_mostly_an_alphabet(snippets)
                || second_look::may_be_a_list(snippets)
                    && best.bits > score::most_bits(&NATURAL, snippets)
        };
        let is_strained = || {
            if is_default {
                encoding != Encoding::UTF_8 && signs::may_be_a_drawing(snippets)
            } else {
                best.bits > score::most_bits(&STRAINED, snippets) || says_little()
            }
        };
        if best.bits > score::most_bits(&gibberish, snippets) {
            Fit::Gibberish
        } else if is_strained() {
            Fit::Strained
        } else {
            Fit::Natural
        }
    }

    fn candidates(&self, scores: &[Score]) -> Vec<Candidate> {
        let groups = self.groups(scores);
        let costs: Vec<f32> = groups.iter().map(|group| group.score.bits).collect();
        let chances = doubt::chances(&costs);
        let candidate = |(rank, group): (usize, &Group)| {
            let byte_evidence = self.byte_evidence.iter().filter(|_| rank == 0).cloned();
            Candidate {
                encoding: group.score.encoding,
                equivalents: group.equivalents.clone(),
                confidence: chances[rank],
                evidence: byte_evidence.chain(self.observations(group)).collect(),
                difference: difference(&groups[0].text, &group.text),
            }
        };
        groups.iter().enumerate().map(candidate).collect()
    }

    fn groups(&self, scores: &[Score]) -> Vec<Group> {
        let mut groups: Vec<Group> = Vec::new();
        for &score in scores {
            let text = snippets::decode(self.snippets, score.encoding);
            if let Some(same) = groups.iter_mut().find(|group| group.text == text) {
                same.equivalents.push(score.encoding);
            } else if groups.len() < MOST_CANDIDATES {
                groups.push(Group { score, text, equivalents: Vec::new() });
            }
        }
        groups
    }

    fn observations(&self, group: &Group) -> impl Iterator<Item = String> {
        let Group { score, text, equivalents } = group;
        let faults = text.matches(char::REPLACEMENT_CHARACTER).count();
        let faults = (faults > 0 && score.encoding != Encoding::UTF_8).then(|| {
            format!(
                "it cannot read {} among the words compared",
                counted(faults as u64, "sequence")
            )
        });
        let declared = self.declaration.map(|declaration| {
            let agrees = |declared| declared == score.encoding || equivalents.contains(&declared);
            let link = if declaration.read_as().is_some_and(agrees) { "" } else { "but " };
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
    let text = first_characters(text, JUDGED_CHARACTERS);
    let costs = Costs::of(text);
    let (best, bits) = costs.best();
    let (_, second) = costs.best_with(|other| if other == best { f32::MAX } else { other.prior() });
    let quoted = Costs::of(first_characters(&quoted.join(" "), JUDGED_CHARACTERS));
    let is_theirs = quoted.given(best) <= quoted.best().1;
    (is_theirs && second - bits >= LANGUAGE_LEAD && bits < LANGUAGE_COST * text.len() as f32)
        .then_some(best)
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
