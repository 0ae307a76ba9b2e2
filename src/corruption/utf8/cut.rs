//! Where a character that was cut short is to be expected.

use super::faults;
use crate::codec::Fault;
use crate::corruption::weights::{LIKELY_CUT, UNLIKELY_CUT};

/// Whether a fault is a character that was cut, going by its place alone.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Cut {
    /// It is where a limit on bytes would leave it.
    Likely,
    Possible,
    /// It is in a Latin word, which would have no such character, and the text goes on after it, as in
    /// `Genevi\xE8ve` and `Zo\xEB Smith`.
    Unlikely,
}

impl Cut {
    /// What its place adds to the cost of taking the fault for damage.
    pub(crate) const fn bits(self) -> f32 {
        match self {
            Self::Likely => -LIKELY_CUT,
            Self::Possible => 0.0,
            Self::Unlikely => UNLIKELY_CUT,
        }
    }
}

/// The bytes that start sound characters in a file, and so may start a character that was cut.
#[derive(Clone)]
pub(crate) struct Leads([bool; 256]);

impl Leads {
    pub(crate) fn of<'a>(sound_lines: impl Iterator<Item = &'a str>) -> Self {
        let mut leads = [false; 256];
        // Most accented letters start with C3, so that is expected in any file.
        leads[0xC3] = true;
        sound_lines.flat_map(str::bytes).for_each(|byte| leads[usize::from(byte)] = true);
        Self(leads)
    }

    pub(crate) fn has(&self, lead: u8) -> bool {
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
    pub(crate) fn cut_in(&self, line: &[u8]) -> Cut {
        let mut faults = faults(line);
        let (Some((place, unit)), None) = (faults.next(), faults.next()) else {
            return Cut::Possible;
        };
        let (lead, rest) = (unit.bytes()[0], &line[place.end..]);
        let ends_a_field = rest.first().is_none_or(|next| b"\r\n\t\0,;|\"".contains(next))
            || rest.starts_with(b"  ")
            || rest.starts_with(b"...");
        let runs_on = place.len() == 1 && rest.first().is_some_and(u8::is_ascii_lowercase);
        let ends_a_latin_word = place.len() == 1
            && line[..place.start].last().is_some_and(u8::is_ascii_lowercase)
            && matches!(rest, [b' ', next, ..] if next.is_ascii_alphabetic());
        if unit.fault() != Some(Fault::Truncated) {
            Cut::Possible
        } else if ends_a_field && self.has_script_of(lead) {
            Cut::Likely
        } else if runs_on && !self.has_in_latin_words(lead)
            || ends_a_latin_word && !self.has_script_of(lead)
        {
            Cut::Unlikely
        } else {
            Cut::Possible
        }
    }
}
