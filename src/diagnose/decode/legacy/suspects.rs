//! The lines of a UTF-8 file that may be legacy text, and the parts of them that are worth pricing.

use std::ops::Range;

use crate::codec::Fault;
use crate::corruption::binary::has_faults_among_controls;
use crate::corruption::utf8::cut::Leads;
use crate::corruption::utf8::faults;
use crate::corruption::words::{is_separator, line_around, non_ascii_words};

/// Damage is sparse. A line with more faults than this is left for the model to judge.
pub(super) const FEW_FAULTS: usize = 3;
/// How many bytes of a line are priced.
pub(super) const PRICED: usize = 64;

/// The lines in these `parts` of a block that have faults, other than plain damage or binary data.
pub(super) fn lines(leads: &Leads, bytes: &[u8], parts: &[Range<usize>]) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    for part in parts {
        let mut at = part.start;
        while let Err(error) = simdutf8::compat::from_utf8(&bytes[at..part.end]) {
            let line = line_around(bytes, at + error.valid_up_to(), &(at..part.end));
            at = line.end;
            let text = &bytes[line.clone()];
            let is_plain = is_plain_damage(leads, text) || has_faults_among_controls(text);
            found.extend((!is_plain).then_some(line));
        }
    }
    found
}

/// Whether every fault has a shape that legacy text seldom takes by chance.
fn is_plain_damage(leads: &Leads, line: &[u8]) -> bool {
    // Java and Oracle write these for every such character, so any number of them is plain.
    let others = faults(line).filter(|(_, unit)| {
        unit.fault() != Some(Fault::EncodedSurrogates) && unit.bytes() != [0xC0, 0x80]
    });
    others.enumerate().all(|(count, (place, unit))| {
        let ends_a_word = line.get(place.end).is_none_or(|next| is_separator(*next));
        count < FEW_FAULTS
            && match (unit.fault(), unit.bytes()) {
                // The start of a dash, a quotation mark or an emoji.
                (Some(Fault::Truncated), [0xE2, 0x80] | [0xF0, 0x9F, ..])
                | (Some(Fault::LoneSurrogate), _) => true,
                (Some(Fault::Truncated), [lead, ..]) => {
                    // After an ASCII letter, E9 is more often é than the start of an ideograph.
                    // But Vietnamese letters start with E1.
                    let is_in_script = matches!(lead, 0xC3 | 0xE1)
                        || !line[..place.start].last().is_some_and(u8::is_ascii_alphabetic);
                    ends_a_word && is_in_script && leads.has(*lead)
                }
                // The signs that an attacker hides from a filter.
                (Some(Fault::Overlong), _) => {
                    matches!(unit.value(), Some(0..=0x2F | 0x3B..=0x3E | 0x5C))
                }
                _ => false,
            }
    })
}

/// A line from a little before its first fault, without the words that are sound UTF-8 beyond
/// ASCII. This says most about the language and so about the page.
pub(super) fn without_utf8(line: &[u8]) -> Vec<u8> {
    let line = line.trim_ascii_end();
    let is_kept = |word: &&[u8]| word.is_ascii() || str::from_utf8(word).is_err();
    let first = str::from_utf8(line).err().map_or(0, |error| error.valid_up_to());
    let from = line[..first.saturating_sub(PRICED)].iter().rposition(|byte| is_separator(*byte));
    let words = line[from.unwrap_or(0)..].split_inclusive(|byte| is_separator(*byte));
    words.filter(is_kept).flatten().copied().take(8 * PRICED).collect()
}

/// The first few words of a line that have faults, with spaces between.
pub(super) fn faulty_words(line: &[u8]) -> Vec<u8> {
    let mut faulty = Vec::new();
    for word in non_ascii_words(line, 0..line.len()).map(|word| &line[word]) {
        let Err(error) = str::from_utf8(word) else { continue };
        let sound = str::from_utf8(&word[..error.valid_up_to()]).unwrap_or_default();
        let word = &word[sound.floor_char_boundary(sound.len().saturating_sub(PRICED / 2))..];
        if faulty.len() + word.len() > PRICED && !faulty.is_empty() {
            break;
        }
        faulty.extend(word.iter().take(2 * PRICED).chain(b" "));
    }
    faulty.pop();
    faulty
}
