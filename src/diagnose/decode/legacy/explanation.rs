//! Whether a line with faults is legacy text or damaged UTF-8, and how sure that is.

use super::suspects::{PRICED, faulty_words};
use crate::codec::Encoding;
use crate::corruption::utf8;
use crate::corruption::utf8::cut::{Cut, Leads};
use crate::corruption::weights::{MIXED_LINE, PROVEN_PAGE, UNUSUAL_PAGE};
use crate::corruption::words::non_ascii_words;
use crate::plausibility::cost;
use crate::plausibility::doubt::{self, Certainty};

/// Most stray bytes are in this page.
pub(super) const USUAL: Encoding = Encoding::WINDOWS_1252;

/// All that the explanation of a line depends on. Lines that have the same are explained once.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct FaultyLine {
    pub(super) words: Vec<u8>,
    cut: Cut,
    /// Whether it also has a word of sound UTF-8 beyond ASCII.
    has_utf8: bool,
}

/// How a line is legacy text.
#[derive(Clone, Copy)]
pub(super) struct Explanation {
    /// An index into the pages that were offered.
    pub(super) page: usize,
    pub(super) extent: Extent,
    /// Whether damage explains the line nearly as well.
    pub(super) may_be_damage: bool,
}

/// Which bytes of a line are in the legacy page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    /// The whole of each word that has a fault.
    Words,
    /// Only the faults, as in `fa\xC3\xA7ade\x92s`.
    Faults,
}

impl FaultyLine {
    pub(super) fn of(line: &[u8], leads: &Leads) -> Self {
        let has_utf8 =
            non_ascii_words(line, 0..line.len()).any(|word| str::from_utf8(&line[word]).is_ok());
        Self { words: faulty_words(line), cut: leads.cut_in(line), has_utf8 }
    }

    /// How it is text in one of `pages`, unless damage is likelier. They are `proven` if other lines
    /// of the file have read well in them.
    pub(super) fn explain(&self, pages: &[Encoding], is_proven: bool) -> Option<Explanation> {
        let words = &self.words[..];
        let (index, as_words) = cheapest(words, pages)?;
        let page = pages[index];
        let is_usual = page.decode_lossy(words) == USUAL.decode_lossy(words);
        let prior = if is_filler(words) {
            return None;
        } else if is_proven {
            -PROVEN_PAGE
        } else if is_usual && words != [0xFF] {
            0.0
        } else if words.len() == 1 || opens_with_half_a_character(words) {
            // Some page or other makes a space or a dash of any one byte, and a letter of any two.
            return None;
        } else {
            UNUSUAL_PAGE
        };
        let prior = prior + if self.has_utf8 { MIXED_LINE } else { 0.0 };

        let has_sound = words.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
        let as_faults = (has_sound && page.byte_table().is_some()).then(|| {
            let mixed = words
                .utf8_chunks()
                .map(|chunk| chunk.valid().to_owned() + &page.decode_lossy(chunk.invalid()));
            cost(&mixed.collect::<String>())
        });
        let (extent, bits) = match as_faults {
            Some(bits) if bits < as_words => (Extent::Faults, bits),
            _ => (Extent::Words, as_words),
        };

        let (mended, damage) = utf8::mended(words);
        let as_damage = cost(&mended)
            + damage.iter().map(|found| found.damage.bits()).sum::<f32>()
            + self.cut.bits();
        let chance = doubt::chances(&[bits + prior, as_damage])[0];
        // Any byte might be a stray one, so damage is a rival only where it has a known cause.
        let has_cause = self.cut == Cut::Likely
            || damage.iter().any(|found| found.damage.character().is_some());
        let may_be_damage = has_cause && doubt::of_guess(chance) == Certainty::Ambiguous;
        (bits + prior < as_damage).then_some(Explanation { page: index, extent, may_be_damage })
    }
}

/// Whether the only fault is the last two or three bytes of a character, at the very start. That is
/// what `tail -c` or a cut at the front of a field leaves.
fn opens_with_half_a_character(words: &[u8]) -> bool {
    let len = words.iter().take_while(|byte| utf8::is_continuation(**byte)).count();
    matches!(len, 2 | 3) && str::from_utf8(&words[len..]).is_ok()
}

/// Whether these are one byte over and over, which the model would take for a cheap letter. Erased
/// storage reads FF, and no rule drawn across a page is this long.
fn is_filler(words: &[u8]) -> bool {
    let is_uniform = words.windows(2).all(|pair| pair[0] == pair[1]);
    is_uniform && (words.len() >= 2 * PRICED || words.starts_with(&[0xFF, 0xFF]))
}

/// The index of the page in which `bytes` cost least, and that cost. The first page is preferred.
pub(super) fn cheapest(bytes: &[u8], pages: &[Encoding]) -> Option<(usize, f32)> {
    let price = |(index, page): (usize, &Encoding)| {
        (index, cost(&page.decode_lossy(bytes)) + if index == 0 { 0.0 } else { UNUSUAL_PAGE })
    };
    pages.iter().enumerate().map(price).min_by(|a, b| a.1.total_cmp(&b.1))
}
