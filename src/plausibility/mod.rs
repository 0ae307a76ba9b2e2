//! How plausible a text is, as the bits that it takes to spell it out.
//!
//! A cost is close to a code length: one bit more is half as likely, so two readings of the same
//! bytes compare directly, whatever their lengths and scripts. Prose costs 3 to 4 bits a letter
//! and about 10 an ideograph; a wrong reading costs 10 to 40 more for each character it garbles.
//!
//! The cost has two parts. [`shape`] prices what no language changes: capitals, digits and where
//! each symbol stands. [`words`] prices the letters with the n-grams of [`table`] and the whole words of
//! [`lexicon`], in all the languages at once. One model over whole lines was the alternative, but no training text has
//! enough of © or ½ in each language to learn where they belong.

pub(crate) mod doubt;
pub(crate) mod idiom;
mod languages;
mod lexicon;
mod shape;
pub(crate) mod sign_in_words;
mod table;
mod words;

use std::ops::AddAssign;

use languages::{LANGUAGES, PRIORS};
pub(crate) use lexicon::is_known;
use shape::Shape;
use table::Character;
use words::Words;

/// A letter of a language costs less than this as a word by itself.
const NATIVE_LETTER: f32 = 19.0;

/// A language that the model knows. The last one stands for all those without a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Language(u8);

impl Language {
    pub(crate) const ENGLISH: Self = Self(0);
    const COUNT: usize = LANGUAGES.len();

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT as u8).map(Self)
    }

    pub(crate) fn tagged(tag: &str) -> Option<Self> {
        Self::all().find(|language| language.tag() == tag)
    }

    /// The BCP 47 tag, such as `fr` or `zh-Hant`.
    pub(crate) fn tag(self) -> &'static str {
        LANGUAGES[self.column()].0
    }

    /// The name in English, fit to follow "reads as".
    pub(crate) fn name(self) -> &'static str {
        LANGUAGES[self.column()].1
    }

    /// The bits that it costs to suppose this language before any text is seen.
    pub(crate) fn prior(self) -> f32 {
        PRIORS[self.column()]
    }

    /// Whether a small letter is in its alphabet, going by what it costs as a word by itself.
    pub(crate) fn has_letter(self, letter: char) -> bool {
        Costs::of(letter.encode_utf8(&mut [0; 4])).given(self) < NATIVE_LETTER
    }

    /// Whether a small letter is in the alphabet of no language.
    pub(crate) fn none_has(letter: char) -> bool {
        Costs::of(letter.encode_utf8(&mut [0; 4])).best_with(|_| 0.0).1 >= NATIVE_LETTER
    }

    /// Its place in [`all`](Self::all), which is below 64.
    pub(crate) fn column(self) -> usize {
        usize::from(self.0)
    }
}

/// The cost of one text in each language.
#[derive(Clone, Debug)]
pub(crate) struct Costs([f32; Language::COUNT]);

impl Costs {
    /// The costs of no text.
    pub(crate) const NOTHING: Self = Self([0.0; _]);

    /// Prices a text in one pass. Its start and its end count as the edges of words.
    pub(crate) fn of(text: &str) -> Self {
        let mut shape = Shape::default();
        let mut words = Words::default();
        for c in text.chars() {
            let character = Character::of(c);
            shape.push(character);
            words.push(character);
        }
        let shape = shape.bits();
        Self(words.finish().map(|bits| bits + shape))
    }

    /// These costs with `bits` more in every language.
    pub(crate) fn plus(&self, bits: f32) -> Self {
        Self(self.0.map(|cost| cost + bits))
    }

    /// These costs, with none above `bits`.
    pub(crate) fn at_most(&self, bits: f32) -> Self {
        Self(self.0.map(|cost| cost.min(bits)))
    }

    /// The lower of two costs in each language, for a text that can be explained in two ways.
    pub(crate) fn min(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|column| self.0[column].min(other.0[column])))
    }

    /// The cost in a document known to be in `language`, so without its prior. Foreign words are
    /// allowed, at a price.
    pub(crate) fn given(&self, language: Language) -> f32 {
        self.0[language.column()]
    }

    /// The language that fits best, and the cost in it with its prior.
    pub(crate) fn best(&self) -> (Language, f32) {
        self.best_with(Language::prior)
    }

    /// As [`best`](Self::best), for a caller who knows better what to expect of each language.
    pub(crate) fn best_with(&self, prior: impl Fn(Language) -> f32) -> (Language, f32) {
        Language::all()
            .map(|language| (language, self.given(language) + prior(language)))
            .fold((Language::ENGLISH, f32::INFINITY), |a, b| if b.1 < a.1 { b } else { a })
    }
}

/// Adds the costs of a further passage of the same document.
impl AddAssign<&Self> for Costs {
    fn add_assign(&mut self, passage: &Self) {
        self.0.iter_mut().zip(passage.0).for_each(|(total, cost)| *total += cost);
    }
}

/// The bits of `text` in the language that fits it best. Lower is more plausible.
pub(crate) fn cost(text: &str) -> f32 {
    best(text).1
}

/// The language that fits `text` best, and its [`cost`].
pub(crate) fn best(text: &str) -> (Language, f32) {
    Costs::of(text).best()
}

#[cfg(test)]
mod tests;
