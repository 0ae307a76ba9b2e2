//! The list of encodings: ranked, filtered as the user types, each with a preview.

use std::io;

use tui_input::Input;

use super::selection;
use crate::codec::{Document, Encoding};
use crate::detect::{Candidate, Detection};
use crate::plausibility;
use crate::source::{Progress, Source};

/// The bytes that each encoding is previewed and judged on.
const PASSAGE: u64 = 512;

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

impl Picker {
    /// The list as it can be had at once, in detection's order and without previews.
    pub(super) fn new(detection: Option<&Detection>) -> Self {
        Self { filter: Input::default(), selected: 0, choices: choices(detection) }
    }

    /// The choices that fit the filter. One that it names exactly comes first.
    pub(super) fn shown(&self) -> Vec<&Choice> {
        let (wanted, named) = (letters(self.filter.value()), self.filter.value().parse().ok());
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

/// Detection's candidates, then the rest by how plausible the passage at `offset` is in each.
pub(super) fn ranked(
    source: &Source,
    detection: Option<&Detection>,
    offset: u64,
    progress: &Progress,
) -> io::Result<Vec<Choice>> {
    let mut priced = Vec::new();
    for mut choice in choices(detection) {
        progress.report(0)?;
        choice.preview = preview(source, choice.encoding, offset)?;
        let cost =
            if choice.candidate.is_some() { 0.0 } else { plausibility::cost(&choice.preview) };
        priced.push((cost, choice));
    }
    priced.sort_by(|one, other| one.0.total_cmp(&other.0));
    Ok(priced.into_iter().map(|(_, choice)| choice).collect())
}

fn choices(detection: Option<&Detection>) -> Vec<Choice> {
    let candidates =
        detection.filter(|found| found.is_text()).map_or(&[][..], Detection::candidates);
    let reads_as = |candidate: &Candidate, encoding| {
        candidate.encoding() == encoding || candidate.equivalents().contains(&encoding)
    };
    let mut encodings: Vec<Encoding> = Encoding::all().collect();
    // Rival readings come before the many pages that agree with the best one.
    encodings.sort_by_key(|encoding| {
        let own = candidates.iter().position(|candidate| candidate.encoding() == *encoding);
        let shared = candidates.iter().position(|candidate| reads_as(candidate, *encoding));
        (own.unwrap_or(usize::MAX), shared.unwrap_or(usize::MAX))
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
