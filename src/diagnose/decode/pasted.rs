//! UTF-8 within a legacy file.
//!
//! Legacy text seldom forms UTF-8 by chance, and the less so the longer it runs. A long stretch is
//! taken at its word, and a short one only if it reads much better that way.

use std::ops::Range;

use super::region::{DecodeAs, Region, rival};
use crate::codec::Encoding;
use crate::corruption::utf8::{accident, misread};
use crate::corruption::weights::{
    BEYOND_CHANCE, DEAREST_IDEOGRAPH, PAIRS_BY_CHANCE, PASTED_LINE, PASTED_WORD, WITHIN_CHANCE,
};
use crate::corruption::words::{line_around, non_ascii_words, trim_ascii};
use crate::diagnose::finding::{Action, Certainty, Kind, Remedy, Rule, Severity};
use crate::plausibility::{cost, doubt};
use crate::words::counted;

/// How many bytes of a line are priced.
const PRICED: usize = 96;

static PASTED: Rule = Rule {
    kind: Kind::MIXED_ENCODING,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "passage[s] of UTF-8",
    message: |finding| match finding.parts {
        1 => format!("{} are UTF-8 for {}", finding.bytes_in_hex(), finding.quoted()),
        lines => format!("{} from here are UTF-8: {}", counted(lines, "line"), finding.quoted()),
    },
    advice: "the rest of the file is not UTF-8, so converting all of it would garble this.",
    remedy: Remedy::Always(Action::Convert),
};

static DOUBTFUL: Rule = Rule {
    certainty: Certainty::Ambiguous,
    noun: "passage[s] that may be UTF-8",
    message: |finding| format!("{} may be UTF-8 for {}", finding.bytes_in_hex(), finding.quoted()),
    advice: "the rest of the file is not UTF-8, and this may be so by chance; compare it with its source.",
    ..PASTED
};

static LEFT: Rule = Rule {
    kind: Kind::MOJIBAKE,
    severity: Severity::Warning,
    message: |finding| {
        format!("{} may be UTF-8 for {}", finding.quoted(), finding.quoted_suggestion())
    },
    advice: "it is sound in the encoding of the file too, so it is read as that unless you choose \
             the other reading. Compare it with its source.",
    remedy: Remedy::Beyond,
    ..DOUBTFUL
};

/// The bytes above 7F that a legacy file uses in its own words, which are those that are not UTF-8.
pub(super) struct OwnBytes([bool; 256]);

impl OwnBytes {
    pub(super) fn of<'a>(sample: impl Iterator<Item = &'a [u8]>) -> Self {
        let mut used = [false; 256];
        let words = sample
            .flat_map(|bytes| non_ascii_words(bytes, 0..bytes.len()).map(move |word| &bytes[word]));
        words
            .filter(|word| str::from_utf8(word).is_err())
            .flatten()
            .for_each(|byte| used[usize::from(*byte)] = true);
        Self(used)
    }
}

/// The encoding of a legacy file, and a way to learn its own bytes.
#[derive(Clone, Copy)]
pub(super) struct Host<'a> {
    pub(super) encoding: Encoding,
    pub(super) own_bytes: &'a dyn Fn() -> &'a OwnBytes,
}

/// The UTF-8 in these `parts` of a block.
pub(super) fn find(bytes: &[u8], parts: &[Range<usize>], host: Host<'_>) -> Vec<Region> {
    let region = |stretch, certainty| region(bytes, stretch, certainty, host.encoding);
    let mut regions = Vec::new();
    for part in parts {
        let mut at = part.start;
        while let Some(found) = first_opening(&bytes[at..part.end]) {
            let line = line_around(bytes, at + found, &(at..part.end));
            at = line.end;
            match as_utf8(&bytes[line.clone()], host, PASTED_LINE) {
                Some(doubt @ Certainty::Ambiguous) => regions.push(region(line, doubt)),
                Some(sure) => regions.push(region(line.clone(), sure).within(line)),
                None => regions.extend(
                    utf8_words(bytes, line, host)
                        .into_iter()
                        .map(|(run, certainty)| region(run, certainty)),
                ),
            }
        }
    }
    regions
}

/// The region for a `stretch` of UTF-8. One in doubt stays as it is if it is valid in `host`.
fn region(bytes: &[u8], stretch: Range<usize>, certainty: Certainty, host: Encoding) -> Region {
    let place = trim_ascii(bytes, stretch, false);
    let passage = &bytes[place.clone()];
    if certainty != Certainty::Ambiguous {
        return Region::new(&PASTED, place, DecodeAs::In(Encoding::UTF_8));
    }
    if !host.decode_lossy(passage).contains(char::REPLACEMENT_CHARACTER) {
        return Region::new(&LEFT, place, DecodeAs::UnchangedButMaybe(Encoding::UTF_8));
    }
    let rivals = vec![rival(passage, host)];
    Region { rivals, ..Region::new(&DOUBTFUL, place, DecodeAs::In(Encoding::UTF_8)) }
}

/// The runs of words on a line that are UTF-8. A run is as sure as its surest word.
fn utf8_words(bytes: &[u8], line: Range<usize>, host: Host<'_>) -> Vec<(Range<usize>, Certainty)> {
    let (mut runs, mut is_open) = (Vec::<(Range<usize>, Certainty)>::new(), false);
    for word in non_ascii_words(bytes, line) {
        let found = as_utf8(&bytes[word.clone()], host, PASTED_WORD);
        match (runs.last_mut(), found) {
            (Some(open), Some(certainty)) if is_open => {
                *open = (
                    open.0.start..word.end,
                    if certainty == Certainty::Ambiguous { open.1 } else { certainty },
                );
            }
            (_, Some(certainty)) => runs.push((word, certainty)),
            (_, None) => {}
        }
        is_open = found.is_some();
    }
    runs
}

/// The first place where a run of bytes above 7F opens as UTF-8 does. No line or word before that
/// can be UTF-8.
fn first_opening(bytes: &[u8]) -> Option<usize> {
    const STEP: usize = 64;
    let opens = |before: u8, lead: u8, next: u8| {
        before.is_ascii() & matches!(lead, 0xC2..=0xF4) & matches!(next, 0x80..=0xBF)
    };
    let (leads, nexts) = (bytes.get(1..)?, bytes.get(2..)?);
    if opens(0, bytes[0], bytes[1]) {
        return Some(0);
    }
    let mut steps = bytes.chunks(STEP).zip(leads.chunks(STEP)).zip(nexts.chunks(STEP)).enumerate();
    steps.find_map(|(step, ((befores, leads), nexts))| {
        let each = || befores.iter().zip(leads).zip(nexts).map(|((a, b), c)| opens(*a, *b, *c));
        // With no early way out, this compiles to SIMD.
        let has_one = each().fold(false, |any, opens| any | opens);
        Some(step * STEP + 1 + has_one.then(|| each().position(|opens| opens))??)
    })
}

/// How sure it is that `bytes` are UTF-8, if that is likelier than `host`. It costs `prior` bits.
fn as_utf8(bytes: &[u8], host: Host<'_>, prior: f32) -> Option<Certainty> {
    let text = str::from_utf8(bytes).ok().filter(|text| !accident::explains(text))?;
    let high = || bytes.iter().filter(|byte| !byte.is_ascii());
    let is_cjk = host.encoding.byte_table().is_none();
    let is_pairs = text.chars().all(|next| next.len_utf8() <= 2);
    // A run of rare ideographs can be sound UTF-8 at any length, but only in pairs.
    if high().count() >= BEYOND_CHANCE && !(is_cjk && is_pairs) {
        return Some(Certainty::Likely);
    }
    let words: Vec<&str> = non_ascii_words(bytes, 0..bytes.len()).map(|word| &text[word]).collect();
    // An accent or an apostrophe in a Latin word is no ideograph, however short it is.
    let is_latin =
        words.iter().all(|word| {
            word.chars().all(|next| matches!(next, '\0'..='\u{24F}' | '\u{2010}'..='\u{2026}'))
        }) && words.iter().any(|word| word.bytes().filter(u8::is_ascii_alphabetic).count() > 1);
    let is_chance = if is_cjk {
        high().count() < WITHIN_CHANCE && !is_latin
    } else {
        // In a page of single bytes, UTF-8 shows as signs and capitals that the file has nowhere else.
        high().all(|byte| (host.own_bytes)().0[usize::from(*byte)])
    };
    if is_chance {
        return None;
    }
    let words = words.join(" ");
    let words = &words[..words.floor_char_boundary(PRICED)];
    let in_host = host.encoding.decode_lossy(words.as_bytes());
    let undone = misread::costs_undone(&in_host, host.encoding);
    let mut as_host = cost(&in_host).min(undone.map_or(f32::INFINITY, |costs| costs.best().1));
    let mut as_utf8 = cost(words) + prior;
    if is_cjk && !is_latin && !in_host.contains(char::REPLACEMENT_CHARACTER) {
        as_host = as_host.min(DEAREST_IDEOGRAPH * in_host.chars().count() as f32);
        as_utf8 += if is_pairs { PAIRS_BY_CHANCE } else { 0.0 };
    }
    let certainty = doubt::of_guess(doubt::chances(&[as_utf8, as_host])[0]);
    // In a single-byte page, the mojibake check will see the same characters and say its doubt.
    let is_left = certainty == Certainty::Ambiguous
        && !is_cjk
        && !in_host.contains(char::REPLACEMENT_CHARACTER);
    (as_utf8 < as_host && !is_left).then_some(certainty)
}
