//! The list of encodings: ranked, filtered as the user types, each with a preview.

use std::io;

use tui_input::Input;

use super::selection;
use crate::codec::{Document, Encoding, Family};
use crate::detect::{Candidate, Detection};
use crate::plausibility;
use crate::source::{Progress, Source};

/// The bytes that each encoding is previewed and judged on.
const PASSAGE: u64 = 512;
/// A reading is garbage if more than one character in so many is a fault or a control.
const GARBAGE_SHARE: usize = 8;
/// The bits that each of those adds to a reading's cost. The model alone lets them off lightly.
const BLEMISH: f32 = 16.0;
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

pub(super) struct Picker {
    pub(super) filter: Input,
    /// An index into [`Picker::shown`].
    pub(super) selected: usize,
    /// Every encoding, best first.
    pub(super) choices: Vec<Choice>,
}

pub(super) struct Choice {
    pub(super) encoding: Encoding,
    /// The candidate of detection that reads the input as this encoding does.
    pub(super) candidate: Option<Candidate>,
    pub(super) preview: String,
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
    pub(super) fn is_leader(&self) -> bool {
        self.candidate.as_ref().is_some_and(|candidate| candidate.encoding() == self.encoding)
    }

    /// Its tier, and the cost that orders it there, beside the `first` reading and its cost.
    fn standing(&self, (first, first_cost): (&Self, f32), suspects: &[Encoding]) -> (Tier, f32) {
        // Read in units of another width, or as EBCDIC, any text turns into letters with no fault.
        let build = |of: Encoding| (of.unit_width(), of.family() == Family::Ebcdic);
        // So does plain ASCII, read as Punycode or UTF-7.
        let is_recast = build(self.encoding) != build(first.encoding) || first.preview.is_ascii();
        let cost = self.cost();
        if self.is_leader() {
            (Tier::Detected, 0.0)
        } else if let Some(index) = suspects.iter().position(|named| *named == self.encoding) {
            (Tier::Suspected, index as f32)
        } else if self.blemishes() * GARBAGE_SHARE > self.preview.chars().count()
            || (is_recast && cost > first_cost)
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

impl Picker {
    /// The list as it can be had at once, in detection's order and without previews.
    pub(super) fn new(detection: Option<&Detection>) -> Self {
        Self { filter: Input::default(), selected: 0, choices: choices(detection) }
    }

    /// The choices that fit the filter. One that it names exactly comes first.
    pub(super) fn shown(&self) -> Vec<&Choice> {
        let wanted = letters(self.filter.value());
        // Ten pages are called Latin, and with no number it means the first.
        let is_latin = matches!(&*wanted, "lat" | "lati" | "latin");
        let named = self.filter.value().parse().ok().or(is_latin.then_some(Encoding::ISO_8859_1));
        let fits = |choice: &&Choice| {
            let encoding = choice.encoding;
            let words = [encoding.label(), encoding.name(), encoding.about()];
            Some(encoding) == named
                || words
                    .into_iter()
                    .chain(encoding.aliases())
                    .any(|word| letters(word).contains(&wanted))
        };
        let mut shown: Vec<_> = self.choices.iter().filter(fits).collect();
        shown.sort_by_key(|choice| Some(choice.encoding) != named);
        shown
    }

    pub(super) fn choice(&self) -> Option<&Choice> {
        self.shown().get(self.selected).copied()
    }

    /// Takes the finished ranking. A choice that the user has moved to stays selected.
    pub(super) fn rank(&mut self, choices: Vec<Choice>) {
        let chosen = self.choice().map(|choice| choice.encoding).filter(|_| self.selected > 0);
        self.choices = choices;
        let index = self.shown().iter().position(|choice| Some(choice.encoding) == chosen);
        self.selected = index.unwrap_or(0);
    }
}

/// Every encoding by its [`Tier`], then by how plausible the passage at `offset` is in it, then by
/// how common it is. `suspects` are those that findings name.
pub(super) fn ranked(
    source: &Source,
    detection: Option<&Detection>,
    suspects: &[Encoding],
    offset: u64,
    progress: &Progress,
) -> io::Result<Vec<Choice>> {
    let mut choices = choices(detection);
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

fn choices(detection: Option<&Detection>) -> Vec<Choice> {
    let candidates =
        detection.filter(|found| found.is_text()).map_or(&[][..], Detection::candidates);
    let reads_as = |candidate: &Candidate, encoding| {
        candidate.encoding() == encoding || candidate.equivalents().contains(&encoding)
    };
    let mut encodings: Vec<Encoding> = Encoding::all().collect();
    encodings.sort_by_key(|encoding| {
        let own = candidates.iter().position(|candidate| candidate.encoding() == *encoding);
        let common = COMMON.iter().position(|common| common == encoding);
        (own.unwrap_or(usize::MAX), common.unwrap_or(usize::MAX))
    });
    let choice = |encoding| Choice {
        encoding,
        candidate: candidates.iter().find(|candidate| reads_as(candidate, encoding)).cloned(),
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
    Ok(units.iter().flat_map(selection::characters).collect())
}

fn letters(text: &str) -> String {
    text.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
