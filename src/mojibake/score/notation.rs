//! The drawings and formulas that a file is seen to have.
//!
//! The DOS and Mac pages have pieces of lines and operators where others have letters. So `│end│` is
//! `łendł` and `s≤s` is `sós` by some pair of pages, and the model prefers the letters. But a file that
//! has a ruled line, or an operator that is in no page, has those signs by its own choice.

use memchr::memchr_iter;

/// The operators that a misreading can make.
const OPERATORS_OF_PAGES: &str = "∂∆∏∑∙√∞∩∫≈≠≡≤≥";
/// The first byte of every operator and every piece of a line in UTF-8.
const LEAD: u8 = 0xE2;

#[derive(Clone, Copy, Default)]
pub(super) struct Notation {
    has_drawings: bool,
    has_formulas: bool,
}

impl Notation {
    pub(super) fn of(sample: &str) -> Self {
        let mut notation = Self::default();
        for rest in memchr_iter(LEAD, sample.as_bytes()).map(|at| &sample[at..]) {
            // No misread word has one letter so many times over.
            notation.has_drawings |= rest.starts_with("──────") || rest.starts_with("══════");
            notation.has_formulas |=
                rest.starts_with(|next| is_an_operator(next) && !OPERATORS_OF_PAGES.contains(next));
        }
        notation
    }

    /// Whether it accounts for every character of `word` beyond ASCII.
    pub(super) fn explains(self, word: &str) -> bool {
        is_a_numero(word)
            || is_a_diameter(word)
            || word.chars().all(|next| match next {
                '─'..='╿' => self.has_drawings,
                _ => next.is_ascii() || self.has_formulas && is_an_operator(next),
            })
    }
}

/// Whether it is `n°`, as French, Italian and Spanish write "number", with or without that number.
fn is_a_numero(word: &str) -> bool {
    matches!(word.trim_end_matches(|last: char| last.is_ascii_digit()), "n°" | "N°")
}

/// Whether it is `Ø` and a size, as in a catalogue of pipes.
fn is_a_diameter(word: &str) -> bool {
    let size = word.strip_prefix(['Ø', 'ø']).map(|rest| rest.trim_start_matches('\u{A0}'));
    let is_in_a_size = |next: char| next.is_ascii() || !next.is_alphabetic();
    size.is_some_and(|size| size.starts_with(char::is_numeric) && size.chars().all(is_in_a_size))
}

/// Whether it is a relation or an operator of mathematics.
pub(crate) const fn is_an_operator(character: char) -> bool {
    matches!(character, '\u{2200}'..='\u{22FF}')
}
