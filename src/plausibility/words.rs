//! The cost of a text's words in every language at once.
//!
//! A word is a run of letters in one script. Its cost is the sum of the weights of its n-grams of
//! one to four letters, with a space at each end, and less in a language whose
//! [lexicon](super::lexicon) has it. Real files mix languages, so each language may also stray into
//! English for a stretch, or borrow a single word from any other.

use super::Language;
use super::languages::PRIORS;
use super::lexicon::Key;
use super::table::{Character, Sums};

/// The cost of a letter, over its rarity, in a language that never uses it. The trainer's weights
/// are relative to this.
const ESCAPE_STEPS: u16 = 40;
/// Leaving for English: cheap, or markup would decide the language of a web page.
const INTO_ENGLISH: f32 = 5.0;
const STAY_IN_ENGLISH: f32 = 0.3;
const OUT_OF_ENGLISH: f32 = 1.5;
/// A word from another language, over that language's prior. Any cheaper, and a wrong reading
/// would find some language to excuse each of its words.
const BORROWING: f32 = 7.0;
/// What a word saves by being in the lexicon. A common one saves little, since the n-grams were learnt
/// from it. The limit keeps a word that is found by chance from deciding much.
const LEAST_SAVING: f32 = 2.0;
const MOST_SAVING: f32 = 10.0;
/// Sums are settled after this many characters, long before they could overflow.
const LONGEST_RUN: u8 = 32;

const BOUNDARY: u64 = Character::SPACE.folded as u64;

pub(super) struct Words {
    /// The last four letters of the open word, or zero between words.
    recent: u64,
    previous: Character,
    /// The open word's weights, its cost in a language without weights, and its length.
    word: Sums,
    unweighted: u16,
    length: u8,
    key: Key,
    /// The cost so far in each language, if the last word was in it and if it was in English.
    at_home: [f32; Language::COUNT],
    in_english: [f32; Language::COUNT],
}

impl Default for Words {
    fn default() -> Self {
        Self {
            recent: 0,
            previous: Character::SPACE,
            word: Sums::ZERO,
            unweighted: 0,
            length: 0,
            key: Key::default(),
            at_home: [0.0; _],
            in_english: [INTO_ENGLISH; _],
        }
    }
}

impl Words {
    pub(super) fn push(&mut self, character: Character) {
        let is_letter = character.kind.is_letter();
        if !is_letter || character.changes_script(self.previous) {
            self.close_word();
        }
        if is_letter {
            self.push_letter(character);
        } else if !character.code.is_ascii() && character.code != self.previous.code {
            self.favour_punctuation(character);
        }
        self.previous = character;
    }

    pub(super) fn finish(mut self) -> [f32; Language::COUNT] {
        self.close_word();
        std::array::from_fn(|column| self.at_home[column].min(self.in_english[column]))
    }

    fn push_letter(&mut self, letter: Character) {
        if self.length == LONGEST_RUN {
            self.settle();
        }
        if self.recent == 0 {
            self.recent = BOUNDARY;
        }
        self.unweighted += ESCAPE_STEPS + u16::from(letter.rarity);
        self.length += 1;
        self.key.push(letter.folded);
        self.add_ngrams(letter.folded.into());
    }

    fn close_word(&mut self) {
        if self.recent != 0 {
            self.add_ngrams(BOUNDARY);
            self.settle();
            (self.recent, self.key) = (0, Key::default());
        }
    }

    fn add_ngrams(&mut self, newest: u64) {
        self.recent = self.recent << 16 | newest;
        for mask in [0xFFFF, 0xFFFF_FFFF, 0xFFFF_FFFF_FFFF, u64::MAX] {
            if !self.word.add(self.recent & mask) || self.recent <= mask {
                break;
            }
        }
    }

    /// Moves the open word's sums into the totals, by the cheapest way for each language.
    fn settle(&mut self) {
        let mut word = self.word.bits(self.unweighted);
        for (language, listed) in self.key.costs() {
            let spelt = &mut word[language.column()];
            *spelt -= (*spelt - listed).clamp(LEAST_SAVING, MOST_SAVING);
        }
        let english = word[Language::ENGLISH.column()];
        let borrowed = least_with_prior(&word) + BORROWING;
        for ((home, away), own) in self.at_home.iter_mut().zip(&mut self.in_english).zip(&word) {
            (*home, *away) = (
                lesser(*home, *away + OUT_OF_ENGLISH) + lesser(*own, borrowed),
                lesser(*home + INTO_ENGLISH, *away + STAY_IN_ENGLISH) + english,
            );
        }
        (self.word, self.unweighted, self.length) = (Sums::ZERO, 0, 0);
    }

    /// Gives back part of a mark's cost to the languages that favour it, as Spanish does ¿.
    fn favour_punctuation(&mut self, mark: Character) {
        let mut discounts = Sums::ZERO;
        if discounts.add(mark.folded.into()) {
            let discounts = discounts.bits(0);
            for totals in [&mut self.at_home, &mut self.in_english] {
                for (total, discount) in totals.iter_mut().zip(discounts) {
                    *total += discount;
                }
            }
        }
    }
}

/// One vector instruction, which `f32::min` is not because of its care for NaN.
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// The least of a cost plus its language's prior, taken eight abreast so that it is vectorised.
fn least_with_prior(costs: &[f32; Language::COUNT]) -> f32 {
    let mut least = [f32::INFINITY; 8];
    for (costs, priors) in costs.as_chunks::<8>().0.iter().zip(PRIORS.as_chunks::<8>().0) {
        for at in 0..8 {
            least[at] = lesser(least[at], costs[at] + priors[at]);
        }
    }
    least.into_iter().fold(f32::INFINITY, lesser)
}
