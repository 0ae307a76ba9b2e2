//! Every encoding in order of how likely it is to be of use, for a person to choose from.
//!
//! Detection names only the best few. Someone who disagrees with it needs the rest in a useful
//! order too, judged on the passage that they are looking at.

use std::io;

use super::detection::{Candidate, Detection};
use super::weights::BLEMISH;
use crate::codec::{Document, Encoding, Family, Meaning, Unit};
use crate::plausibility;
use crate::source::{Progress, Source};

/// How many bytes each encoding is previewed and judged on.
const PASSAGE: u64 = 512;
/// A preview is garbage if more than one character in so many is a fault or a control.
const GARBAGE_SHARE: usize = 8;
/// The encodings that files are most often in, the commonest first.
const COMMON: [Encoding; 16] = [
    Encoding::UTF_8,
    Encoding::WINDOWS_1252,
    Encoding::ISO_8859_1,
    Encoding::UTF_16LE,
    Encoding::known("windows-1251"),
    Encoding::known("windows-1250"),
    Encoding::known("shift_jis"),
    Encoding::known("gbk"),
    Encoding::known("euc-kr"),
    Encoding::known("big5"),
    Encoding::known("iso-8859-15"),
    Encoding::known("iso-8859-2"),
    Encoding::known("macintosh"),
    Encoding::known("cp850"),
    Encoding::known("cp437"),
    Encoding::UTF_16BE,
];

/// One encoding in the list.
pub(crate) struct Choice {
    pub(crate) encoding: Encoding,
    /// The candidate of detection that reads the input as this encoding does.
    pub(crate) candidate: Option<Candidate>,
    /// The text that it makes of the passage. It is not safe to print.
    pub(crate) preview: String,
}

/// How much use a reading is likely to be, the most first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tier {
    Detected,
    /// A finding names it.
    Suspected,
    Common,
    Rare,
    /// It gives the same text as one of detection's candidates.
    Duplicate,
    Garbage,
}

impl Choice {
    /// Whether detection put this very encoding forward, and not another that reads alike.
    pub(crate) fn is_leader(&self) -> bool {
        self.candidate.as_ref().is_some_and(|candidate| candidate.encoding() == self.encoding)
    }

    /// Its tier, and the cost that orders it within that. `first` is the head of the list.
    fn standing(&self, (first, first_cost): (&Self, f32), suspects: &[Encoding]) -> (Tier, f32) {
        // Any text turns into letters with no fault when it is read in units of another width or as
        // EBCDIC, and so does ASCII as Punycode or UTF-7. Only their cost shows them to be garbage.
        let units_of = |of: Encoding| (of.unit_width(), of.family() == Family::Ebcdic);
        let hides_faults =
            units_of(self.encoding) != units_of(first.encoding) || first.preview.is_ascii();
        let cost = self.cost();
        if self.is_leader() {
            (Tier::Detected, 0.0)
        } else if let Some(index) = suspects.iter().position(|named| *named == self.encoding) {
            (Tier::Suspected, index as f32)
        } else if self.blemishes() * GARBAGE_SHARE > self.preview.chars().count()
            || (hides_faults && cost > first_cost)
        {
            (Tier::Garbage, cost)
        } else if self.candidate.is_some()
            || (self.preview == first.preview && self.encoding != first.encoding)
        {
            (Tier::Duplicate, 0.0)
        } else {
            (if COMMON.contains(&self.encoding) { Tier::Common } else { Tier::Rare }, cost)
        }
    }

    fn cost(&self) -> f32 {
        plausibility::cost(&self.preview) + BLEMISH * self.blemishes() as f32
    }

    fn blemishes(&self) -> usize {
        let is_blemish = |next: &char| {
            *next == char::REPLACEMENT_CHARACTER
                || (next.is_control() && !next.is_ascii_whitespace())
        };
        self.preview.chars().filter(is_blemish).count()
    }
}

/// Every encoding by its [`Tier`], then by how plausible the passage at `offset` is in it, then by
/// how common it is. `suspects` are those that findings name.
pub(crate) fn ranked(
    source: &Source,
    detection: Option<&Detection>,
    suspects: &[Encoding],
    offset: u64,
    progress: &Progress,
) -> io::Result<Vec<Choice>> {
    let mut choices = unranked(detection);
    for choice in &mut choices {
        progress.report(0)?;
        choice.preview = preview(source, choice.encoding, offset)?;
    }
    let first = (&choices[0], choices[0].cost());
    let standings: Vec<_> = choices.iter().map(|choice| choice.standing(first, suspects)).collect();
    let mut ranked: Vec<_> = standings.into_iter().zip(choices).collect();
    ranked.sort_by(|(one, _), (other, _)| one.0.cmp(&other.0).then(one.1.total_cmp(&other.1)));
    Ok(ranked.into_iter().map(|(_, choice)| choice).collect())
}

/// The list as it can be had at once: detection's candidates, then the common encodings, then the
/// rest. It has no previews.
pub(crate) fn unranked(detection: Option<&Detection>) -> Vec<Choice> {
    let candidates =
        detection.filter(|found| found.is_text()).map_or(&[][..], Detection::candidates);
    let mut encodings: Vec<Encoding> = Encoding::all().collect();
    encodings.sort_by_key(|encoding| {
        let own = candidates.iter().position(|candidate| candidate.encoding() == *encoding);
        let common = COMMON.iter().position(|common| common == encoding);
        (own.unwrap_or(usize::MAX), common.unwrap_or(usize::MAX))
    });
    let choice = |encoding| Choice {
        encoding,
        candidate: candidates.iter().find(|candidate| candidate.is_text_of(encoding)).cloned(),
        preview: String::new(),
    };
    encodings.into_iter().map(choice).collect()
}

fn preview(source: &Source, encoding: Encoding, offset: u64) -> io::Result<String> {
    let units = Document::new(source.clone(), encoding).units_in(offset..offset + PASSAGE)?;
    // A preview is not worth a scan, so where the state is unknown it is taken to be the first.
    let Some(units) = units.filter(|_| encoding != Encoding::PUNYCODE) else {
        return Ok(encoding.decode_lossy(&source.read_vec(offset, PASSAGE as usize)?));
    };
    Ok(units.iter().flat_map(characters).collect())
}

/// The text of a unit, with U+FFFD for a fault.
fn characters(unit: &Unit) -> impl Iterator<Item = char> + use<> {
    let is_lost =
        !matches!(unit.meaning(), Meaning::Bom | Meaning::Shift) && unit.chars().next().is_none();
    unit.chars().chain(is_lost.then_some(char::REPLACEMENT_CHARACTER))
}
