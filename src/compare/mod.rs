//! Why two texts are not equal.
//!
//! Each is decoded in its own encoding and cut into lines. Then [`lines`] pairs the lines, a window
//! at a time, [`align`] pairs the characters of two lines that differ, and [`kind`] names each
//! difference. What concerns the whole of a text (encoding, BOM, line ends) is kept apart.

mod align;
mod kind;
mod lines;
mod reader;
mod wording;

use std::collections::BTreeMap;
use std::io::{self, Read};

pub(crate) use kind::Kind;
pub(crate) use reader::{LineEnd, bytes_of, undecoded};

use crate::codec::{Document, Encoding, Place};
use crate::detect::{self, Certainty, Detection};
use crate::source::{Progress, Source};
use align::Aligner;
use reader::{Line, LineReader};

/// How many distinct differences of each kind are kept. The counts are exact beyond that.
const MOST_KEPT: usize = 100;
/// How many characters of a difference are kept.
const LONGEST_KEPT: usize = 200;

/// One of the two texts.
#[derive(Clone, Debug)]
pub(crate) struct Side {
    /// Not yet safe to print.
    pub(crate) name: String,
    pub(crate) encoding: Encoding,
    /// Whether detection could not choose between `encoding` and another.
    pub(crate) is_in_doubt: bool,
    /// What it is, if it is not text.
    pub(crate) format: Option<String>,
    pub(crate) has_bom: bool,
    /// Whether it would be the same bytes in any encoding that extends ASCII.
    is_ascii: bool,
}

/// A stretch where the two texts differ, and every later one that differs in the same way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Difference {
    /// Never empty. The first is the one that it is counted under.
    pub(crate) kinds: Vec<Kind>,
    /// What each side has there, perhaps nothing. See [`undecoded`] for bytes that are no text.
    pub(crate) texts: [String; 2],
    /// Where each side first has it.
    pub(crate) places: [Place; 2],
    pub(crate) count: u64,
    /// For mojibake: which side is garbled, and how.
    pub(crate) garbling: Option<(usize, String)>,
}

/// The lines that are paired but end differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct EndTally {
    count: u64,
    first_line: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub(crate) sides: [Side; 2],
    /// The offset of the first byte that differs. `None` means that the two are equal.
    pub(crate) first_unequal_byte: Option<u64>,
    /// In the order of the texts.
    pub(crate) differences: Vec<Difference>,
    /// How many differences there are of each kind.
    pub(crate) counts: BTreeMap<Kind, u64>,
    /// Every kind that has a part in some difference.
    kinds: Vec<Kind>,
    /// The indices of the differences that are kept for each kind.
    kept: BTreeMap<Kind, Vec<usize>>,
    line_ends: BTreeMap<[LineEnd; 2], EndTally>,
    /// How many paired lines end alike.
    same_ends: u64,
}

impl Comparison {
    /// Compares two complete sources. They are read in `encoding`, or each in the one detected.
    pub(crate) fn of(
        sources: &[Source; 2],
        encoding: Option<Encoding>,
        progress: &Progress,
    ) -> io::Result<Self> {
        let mut comparison = Self {
            sides: sides(sources, encoding, progress)?,
            first_unequal_byte: first_unequal_byte(sources, progress)?,
            differences: Vec::new(),
            counts: BTreeMap::new(),
            kinds: Vec::new(),
            kept: BTreeMap::new(),
            line_ends: BTreeMap::new(),
            same_ends: 0,
        };
        if comparison.is_equal() || comparison.sides.iter().any(|side| side.format.is_some()) {
            return Ok(comparison);
        }
        let mut readers = [0, 1].map(|side| {
            LineReader::new(&Document::new(sources[side].clone(), comparison.sides[side].encoding))
        });
        let mut aligner = Aligner::default();
        lines::pair(&mut readers, progress, |pair| comparison.add_pair(&pair, &mut aligner))?;
        for (side, reader) in comparison.sides.iter_mut().zip(readers) {
            side.is_ascii = reader.is_ascii();
        }
        Ok(comparison)
    }

    pub(crate) const fn is_equal(&self) -> bool {
        self.first_unequal_byte.is_none()
    }

    fn add_pair(&mut self, pair: &lines::Pair<'_>, aligner: &mut Aligner) {
        let [Some(first), Some(second)] = pair.lines else {
            let texts = pair.lines.map(|line| line.map_or(String::new(), Line::with_its_end));
            let kinds = vec![Kind::Line];
            return self.add(Difference {
                kinds,
                texts,
                places: pair.places,
                count: 1,
                garbling: None,
            });
        };
        match [first.end, second.end] {
            [LineEnd::Unfinished, _]
            | [_, LineEnd::Unfinished]
            | [LineEnd::None, LineEnd::None] => {}
            [one, other] if one == other => self.same_ends += 1,
            ends => {
                let tally = EndTally { count: 0, first_line: first.start.line };
                self.line_ends.entry(ends).or_insert(tally).count += 1;
            }
        }
        if first.text != second.text {
            for difference in aligner.differences([first, second]) {
                self.add(difference);
            }
        }
    }

    fn add(&mut self, mut difference: Difference) {
        let kind = difference.kinds[0];
        *self.counts.entry(kind).or_default() += 1;
        for kind in &difference.kinds {
            if !self.kinds.contains(kind) {
                self.kinds.push(*kind);
            }
        }
        for text in &mut difference.texts {
            if let Some((end, _)) = text.char_indices().nth(LONGEST_KEPT) {
                text.truncate(end);
            }
        }
        let kept = self.kept.entry(kind).or_default();
        if let Some(&same) = kept.iter().find(|it| self.differences[**it].texts == difference.texts)
        {
            self.differences[same].count += 1;
        } else if kept.len() < MOST_KEPT {
            kept.push(self.differences.len());
            self.differences.push(difference);
        }
    }
}

fn sides(
    sources: &[Source; 2],
    named: Option<Encoding>,
    progress: &Progress,
) -> io::Result<[Side; 2]> {
    let detect =
        |source| named.is_none().then(|| detect::detect_with(source, progress)).transpose();
    let found = [detect(&sources[0])?, detect(&sources[1])?];
    let shared = match &found {
        [Some(first), Some(second)] => shared_encoding([first, second]),
        _ => named,
    };
    let side = |index: usize| {
        let (source, found) = (&sources[index], found[index].as_ref());
        let encoding = shared.or(found.map(Detection::encoding)).unwrap_or(Encoding::UTF_8);
        Ok::<_, io::Error>(Side {
            name: source.name().to_owned(),
            encoding,
            is_in_doubt: found.is_some_and(|found| found.certainty() == Certainty::Ambiguous),
            format: found.and_then(Detection::binary).map(|format| format.to_string()),
            has_bom: encoding.bom_len(&source.read_vec(0, 8)?) > 0,
            is_ascii: false,
        })
    };
    Ok([side(0)?, side(1)?])
}

/// Two versions of a file may be guessed as two code pages, and equal bytes would then seem to
/// differ. So where one's page fits the other too, both are read in it.
fn shared_encoding([first, second]: [&Detection; 2]) -> Option<Encoding> {
    let is_page = |found: &Detection| found.encoding().byte_table().is_some();
    let fits = |(one, other): &(&Detection, &Detection)| other.best().is_text_of(one.encoding());
    let is_guess =
        |(_, other): &(&Detection, &Detection)| other.certainty() == Certainty::Ambiguous;
    let is_rival = |pair: &(&Detection, &Detection)| {
        is_guess(pair) && pair.1.rivals().any(|rival| rival.is_text_of(pair.0.encoding()))
    };
    let both_ways = [(first, second), (second, first)];
    let agreed = both_ways.into_iter().find(fits).or_else(|| both_ways.into_iter().find(is_rival));
    agreed.filter(|_| is_page(first) && is_page(second)).map(|(one, _)| one.encoding())
}

fn first_unequal_byte(sources: &[Source; 2], progress: &Progress) -> io::Result<Option<u64>> {
    const BLOCK: u64 = 256 << 10;
    let (mut readers, mut offset) = (sources.each_ref().map(|source| source.reader(0)), 0);
    let mut blocks = [Vec::new(), Vec::new()];
    loop {
        for (reader, block) in readers.iter_mut().zip(&mut blocks) {
            block.clear();
            reader.take(BLOCK).read_to_end(block)?;
        }
        let [first, second] = &blocks;
        if first != second {
            let same = first.iter().zip(second).take_while(|(one, other)| one == other).count();
            return Ok(Some(offset + same as u64));
        } else if first.is_empty() {
            return Ok(None);
        }
        offset += BLOCK;
        progress.report(offset)?;
    }
}

#[cfg(test)]
mod tests;
