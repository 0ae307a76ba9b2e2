//! Turns counts and rankings into candidates, with reasons that a person can check.

use super::binary::Format;
use super::contest::Reading;
use super::declaration::Declaration;
use super::detection::{Candidate, Certainty, Detection, Difference};
use super::excerpt::Excerpt;
use super::opening;
use super::sample::Sample;
use super::utf8::Census;
use crate::codec::{Encoding, Hex};
use crate::plausibility;
use crate::unicode::safe;

const MOST_CANDIDATES: usize = 6;
/// The model is surer of itself than it should be. This many of its bits count as one, which makes
/// confidences match how often they are right on held-out lines.
const TEMPERATURE: f32 = 1.5;
/// The confidence below which a guess is ambiguous, and the most that a guess is given.
const LIKELY: f32 = 0.9;
const SUREST_GUESS: f32 = 0.99;
/// Above this many bits for each byte, the best reading is no language at all.
const GIBBERISH: f32 = 11.0;
const GIBBERISH_SLACK: f32 = 40.0;
/// How much of the text is quoted.
const QUOTED_WORDS: usize = 3;
const QUOTED_CHARACTERS: usize = 24;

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
        let size: usize = self.excerpt.snippets.iter().map(|snippet| snippet.bytes.len()).sum();
        if readings[0].bits > GIBBERISH_SLACK + GIBBERISH * size as f32 {
            candidates.iter_mut().for_each(|candidate| candidate.confidence /= 2.0);
            candidates[0].evidence.push("no encoding makes natural text of these bytes".into());
        }
        let is_clear = candidates[0].confidence >= LIKELY;
        let certainty = if is_clear { Certainty::Likely } else { Certainty::Ambiguous };
        Detection { candidates, certainty, bom: false, binary: None }
    }

    pub(super) fn candidates(&self, readings: &[Reading]) -> Vec<Candidate> {
        let groups = self.groups(readings);
        let odds = |group: &Group| ((readings[0].bits - group.reading.bits) / TEMPERATURE).exp2();
        let total: f32 = groups.iter().map(odds).sum();
        let candidate = |(rank, group): (usize, &Group)| {
            let grounds = self.grounds.iter().filter(|_| rank == 0).cloned();
            Candidate {
                encoding: group.reading.encoding,
                equivalents: group.equivalents.clone(),
                confidence: SUREST_GUESS * odds(group) / total,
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
        [Some(quotation(reading, text)), faults, declared, alike].into_iter().flatten()
    }
}

/// Shows a few of the words that depend on the encoding.
fn quotation(reading: &Reading, text: &str) -> String {
    /// A language is named only for this many letters, and if it costs no more than this for each.
    const ENOUGH_LETTERS: usize = 12;
    const NATURAL: f32 = 3.5;
    let words = || text.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric());
    let mut shown: Vec<&str> = Vec::new();
    for word in words().filter(|word| !word.is_empty() && (text.is_ascii() || !word.is_ascii())) {
        let word = first_characters(word, QUOTED_CHARACTERS);
        if shown.len() < QUOTED_WORDS && !shown.contains(&word) {
            shown.push(word);
        }
    }
    let shown: Vec<_> = shown.into_iter().map(|word| format!("\"{}\"", safe(word))).collect();
    let start = first_characters(text, 8 * QUOTED_CHARACTERS);
    let is_language = start.chars().filter(|c| c.is_alphabetic()).count() >= ENOUGH_LETTERS
        && plausibility::cost_in(reading.language, start)
            < NATURAL * (start.len() + start.chars().count()) as f32;
    match (is_language, shown.join(", ")) {
        (_, words) if words.is_empty() => "it gives no words, only spaces and signs".into(),
        (true, words) => format!("it reads like {}: {words}", reading.language.name()),
        (false, words) => format!("it reads {words}"),
    }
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

fn counted_as(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// What the bytes of the opening show for UTF-16, UTF-32 or EBCDIC.
pub(super) fn of_opening(winner: Encoding, opening: &[u8]) -> Vec<String> {
    let width = winner.unit_width();
    let realigned = opening::realigned(winner, opening);
    let bytes = realigned.as_deref().unwrap_or(opening);
    let is_little = matches!(winner, Encoding::UTF_16LE | Encoding::UTF_32LE);
    let top_bytes =
        bytes.chunks_exact(width).map(|unit| unit[if is_little { width - 1 } else { 0 }]);
    let (units, zeros) = (bytes.len() / width, top_bytes.filter(|&byte| byte == 0).count());
    let place = if is_little { "second" } else { "first" };
    let pattern = match width {
        1 => "it has EBCDIC's bytes: 40 for a space, 81 to E9 for letters, F0 to F9 for digits"
            .into(),
        4 => "no BOM; the opening falls into groups of four bytes, each with a 00".into(),
        _ if zeros == units => "no BOM; every second byte of the opening is 00".into(),
        _ if zeros > 0 => {
            format!("no BOM; in {zeros} of the first {units} pairs the {place} byte is 00")
        }
        _ => "no BOM; the bytes make sense only in pairs".into(),
    };
    let shift = realigned.map(|_| "a line end has shifted the pairs by one byte".into());
    [pattern].into_iter().chain(shift).collect()
}

/// How the sample fares as UTF-8, for a reader who wonders why it is or is not that.
pub(super) fn of_census(census: &Census, sample: &Sample) -> Vec<String> {
    let scope = if sample.is_complete() { "" } else { " in the parts read" };
    let sound = counted_as(census.sound, "UTF-8 sequence");
    vec![match census.first_fault {
        None if census.sound == 0 => format!("every byte{scope} is ASCII, which is also UTF-8"),
        None => format!("every byte{scope} is valid UTF-8, with {sound} beyond ASCII"),
        Some((offset, byte)) if census.sound == 0 => {
            format!("no BOM; byte {byte:02X} at offset {offset} is not UTF-8")
        }
        Some((offset, byte)) => format!(
            "no BOM; {sound}{scope} against {}, the first being byte {byte:02X} at offset {offset}",
            counted_as(census.faults, "fault"),
        ),
    }]
}

/// A form of UTF-8 that its counts establish.
pub(super) fn counted(form: Encoding, census: &Census, sample: &Sample) -> Detection {
    if form == Encoding::UTF_8 {
        // Unread bytes can overturn a sample that has nothing but ASCII to show.
        let is_certain = sample.is_complete() || census.is_ample();
        return sole(form, is_certain, of_census(census, sample));
    }
    let pairs = (census.surrogate_pairs > 0).then(|| {
        let pairs = counted_as(census.surrogate_pairs, "character");
        format!("{pairs} above U+FFFF in six bytes, as two surrogates, and none in four")
    });
    let nuls = (census.long_nuls > 0).then(|| "NUL is written C0 80, as Java writes it".into());
    let rest = Some("everything else is valid UTF-8".into());
    sole(form, false, [pairs, nuls, rest].into_iter().flatten().collect())
}

/// An encoding that a signature announces. It is in doubt unless the bytes after it fit.
pub(super) fn signed(encoding: Encoding, head: &[u8], fits: bool) -> Detection {
    let signature = Hex(&head[..encoding.bom_len(head)]);
    let mut evidence = vec![format!("it opens with {signature}, the BOM of {}", encoding.name())];
    evidence.extend((!fits).then(|| "but many of the bytes after it do not fit".into()));
    Detection { bom: true, ..sole(encoding, fits, evidence) }
}

pub(super) fn escaped(offset: u64) -> Detection {
    const ISO_2022_JP: Encoding = Encoding::known("iso-2022-jp");
    let evidence =
        format!("the escape sequence at offset {offset} switches to Japanese characters");
    sole(ISO_2022_JP, false, vec![evidence])
}

pub(super) fn not_text(format: Format) -> Detection {
    let mut detection = sole(Encoding::UTF_8, false, vec![format!("it is {format}, not text")]);
    detection.candidates[0].confidence = 0.0;
    Detection { certainty: Certainty::Ambiguous, binary: Some(format), ..detection }
}

fn sole(encoding: Encoding, is_certain: bool, evidence: Vec<String>) -> Detection {
    let (certainty, confidence) =
        if is_certain { (Certainty::Certain, 1.0) } else { (Certainty::Likely, SUREST_GUESS) };
    let best =
        Candidate { encoding, equivalents: Vec::new(), confidence, evidence, difference: None };
    Detection { candidates: vec![best], certainty, bom: false, binary: None }
}
