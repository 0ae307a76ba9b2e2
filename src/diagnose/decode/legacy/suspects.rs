//! The lines of a UTF-8 file that may be legacy text, and the parts of them that are worth pricing.

use std::ops::Range;

use crate::codec::Fault;
use crate::corruption::binary::has_faults_among_controls;
use crate::corruption::utf8::faults;
use crate::corruption::words::{is_separator, line_around, non_ascii_words};

/// Damage is sparse. A line with more faults than this is left for the model to judge.
pub(super) const FEW_FAULTS: usize = 3;
/// How many bytes of a line are priced.
pub(super) const PRICED: usize = 64;

/// Whether a fault is a character that was cut, going by its place alone.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Cut {
    /// It is where a limit on bytes would leave it.
    Likely,
    Possible,
    /// A Latin word goes on after it, and would have no such character, as in `Genevi\xE8ve`.
    Unlikely,
}

/// The bytes that start sound characters in a file, and so may start a character that was cut.
#[derive(Clone)]
pub(super) struct Leads([bool; 256]);

impl Leads {
    pub(super) fn of<'a>(sound_lines: impl Iterator<Item = &'a str>) -> Self {
        let mut leads = [false; 256];
        // Most accented letters start with C3, so that is expected in any file.
        leads[0xC3] = true;
        sound_lines.flat_map(str::bytes).for_each(|byte| leads[usize::from(byte)] = true);
        Self(leads)
    }

    fn has(&self, lead: u8) -> bool {
        self.0[usize::from(lead)]
    }

    /// Whether the file has characters of the script that `lead` belongs to. Every script uses the
    /// dashes and quotation marks that start with E2.
    fn has_script_of(&self, lead: u8) -> bool {
        let mut script = match lead {
            0xE2 => return true,
            0xC2..=0xC8 => 0xC2..=0xC8,
            0xCE..=0xCF => 0xCE..=0xCF,
            0xD0..=0xD3 => 0xD0..=0xD3,
            0xD8..=0xDB => 0xD8..=0xDB,
            0xE3..=0xE9 | 0xEF => 0xE3..=0xE9,
            0xEA..=0xED => 0xEA..=0xED,
            _ => lead..=lead,
        };
        script.any(|other| self.has(other))
    }

    /// Whether the Latin words of the file may have a character that starts with `lead`: an apostrophe, a
    /// dash, or an accented letter like those that it has already.
    fn has_in_latin_words(&self, lead: u8) -> bool {
        lead == 0xE2 || matches!(lead, 0xC2..=0xCD | 0xE1) && self.has(lead)
    }

    /// How well the place of a line's fault suits a cut. With several faults, their number says more.
    pub(super) fn cut_in(&self, line: &[u8]) -> Cut {
        let mut faults = faults(line);
        let (Some((place, unit)), None) = (faults.next(), faults.next()) else {
            return Cut::Possible;
        };
        let (lead, rest) = (unit.bytes()[0], &line[place.end..]);
        let ends_a_field = rest.first().is_none_or(|next| b"\r\n\t\0,;|\"".contains(next))
            || rest.starts_with(b"  ")
            || rest.starts_with(b"...");
        let runs_on = place.len() == 1 && rest.first().is_some_and(u8::is_ascii_lowercase);
        if unit.fault() != Some(Fault::Truncated) {
            Cut::Possible
        } else if ends_a_field && self.has_script_of(lead) {
            Cut::Likely
        } else if runs_on && !self.has_in_latin_words(lead) {
            Cut::Unlikely
        } else {
            Cut::Possible
        }
    }

    /// The lines in these `parts` of a block that have faults, other than plain damage or binary data.
    pub(super) fn suspects(&self, bytes: &[u8], parts: &[Range<usize>]) -> Vec<Range<usize>> {
        let mut found = Vec::new();
        for part in parts {
            let mut at = part.start;
            while let Err(error) = simdutf8::compat::from_utf8(&bytes[at..part.end]) {
                let line = line_around(bytes, at + error.valid_up_to(), &(at..part.end));
                at = line.end;
                let text = &bytes[line.clone()];
                let is_plain = self.is_plain_damage(text) || has_faults_among_controls(text);
                found.extend((!is_plain).then_some(line));
            }
        }
        found
    }

    /// Whether every fault has a shape that legacy text seldom takes by chance.
    fn is_plain_damage(&self, line: &[u8]) -> bool {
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
                        let is_in_script = *lead == 0xC3
                            || !line[..place.start].last().is_some_and(u8::is_ascii_alphabetic);
                        ends_a_word && is_in_script && self.has(*lead)
                    }
                    // The signs that an attacker hides from a filter.
                    (Some(Fault::Overlong), _) => {
                        matches!(unit.value(), Some(0..=0x2F | 0x3B..=0x3E | 0x5C))
                    }
                    _ => false,
                }
        })
    }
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
