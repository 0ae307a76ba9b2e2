//! The chance in a quiz, and the characters and words that it draws from.
//!
//! A sheet that was printed last year must still match its seed. So the generator is ours, where a
//! crate's might change between versions, and a test pins the draws.

/// Characters that common fonts have, by their length in UTF-8. None is written right to left,
/// combines with another, or has two equal bytes in UTF-16.
const CHARACTERS: [&str; 4] = [
    "AGKQRZbgkmwz@#&?",
    "£§©±µ¿ÅÆÇÑÖ×ØÜßåæçéêñö÷øüčęğłőœřšžΔΘΣΩβδλπφψБДЖФЩЯджфшюя",
    "‡‰€™→↔∑√∞≈≠≤★♠♥♪✓あきすねのゆカネホ中人天山日月木水火猫星花雨글꽃달물별한",
    "🌈🌍🌙🌵🍀🍋🍎🍕🎈🎉🎲🎸🏠🐍🐙🐝🐢🐧👍💡📚🔑🔥😃😎🚀🚲🤖🥑🦀🦉🦊🧩𠮷𩸽",
];

/// Each has one letter beyond ASCII, which stays visible however it is misread.
const WORDS: [&str; 16] = [
    "café", "crème", "fête", "garçon", "hôtel", "château", "über", "schön", "Käse", "señor",
    "piñata", "adiós", "menú", "smør", "Malmö", "Zürich",
];

/// Deals no character and no word twice, so that no exercise gives away the answer to another.
pub(super) struct Deck {
    state: u64,
    characters: [Vec<char>; 4],
    words: Vec<&'static str>,
}

impl Deck {
    pub(super) fn new(seed: u64) -> Self {
        let characters = CHARACTERS.map(|characters| characters.chars().collect());
        Self { state: seed, characters, words: WORDS.into() }
    }

    /// The next number of the generator known as `SplitMix64`.
    fn next(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    pub(super) fn below(&mut self, limit: usize) -> usize {
        (self.next() % limit as u64) as usize
    }

    pub(super) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub(super) fn shuffled<T, Items: AsMut<[T]>>(&mut self, mut items: Items) -> Items {
        for last in (1..items.as_mut().len()).rev() {
            items.as_mut().swap(last, self.below(last + 1));
        }
        items
    }

    /// A character that takes `len` bytes in UTF-8.
    pub(super) fn character(&mut self, len: usize) -> char {
        let index = self.below(self.characters[len - 1].len());
        self.characters[len - 1].remove(index)
    }

    pub(super) fn word(&mut self) -> &'static str {
        let index = self.below(self.words.len());
        self.words.remove(index)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::unicode::{self, Repertoire};

    #[test]
    fn every_character_is_visible_and_has_the_length_of_its_list() {
        for (len, characters) in (1..).zip(CHARACTERS) {
            for glyph in unicode::glyphs(characters, Repertoire::Unicode) {
                let character: char = glyph.shown.parse().unwrap();
                assert_eq!(character.len_utf8(), len, "{character}");
                assert_eq!(characters.matches(character).count(), 1, "{character}");
                assert!(!unicode::is_right_to_left(character), "{character}");
                let units: Vec<u16> = glyph.original.encode_utf16().collect();
                assert!(units.iter().any(|unit| unit.swap_bytes() != *unit), "{character}");
            }
        }
    }
}
