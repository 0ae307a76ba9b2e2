//! How far a repaired word counts as proof of a step that nothing else vouches for.
//!
//! The model overprices what it has not met: drawings, formulas, tables of accents, small
//! languages. Any change that makes those cheaper would pass for a repair. So such a step must make
//! real words, out of something that nobody would type on purpose.

use std::ops::Range;

use crate::mojibake::Step;
use crate::mojibake::reader::{Reader, Width};
use crate::mojibake::text::is_break;
use crate::plausibility::Language;

/// What a real word costs at most: to open, and for each of its characters.
const WORD: f32 = 7.0;
const LETTER: f32 = 5.0;
const KANA: f32 = 6.5;
const SYMBOL: f32 = 9.0;
const IDEOGRAPH: f32 = 11.0;
/// What characters cost when typed at random: to open, for each of a single-byte page, and for each
/// of a double-byte page.
const JUNK: f32 = 14.0;
const JUNK_NARROW: f32 = 7.5;
const JUNK_WIDE: f32 = 14.0;
/// What they cost on top in the middle of a sentence.
const AMONG_WORDS: f32 = 2.5;
/// What a legacy step pays for each word, so that slight gains cannot add up.
const LEGACY_WORD: f32 = 1.5;
/// The most that it gains from each letter of a word after the second. Any two letters are a word
/// somewhere, so m² and °C prove nothing.
const PER_LETTER: f32 = 7.0;
/// What it pays to turn a letter of a well-formed word into a symbol, as Manx Çh into «h.
const UNSPELLING: f32 = 14.0;

/// The limits on what one word can prove, in bits.
#[derive(Clone, Copy)]
pub(crate) struct GainCap {
    /// The cost above which the repair is nonsense too.
    pub(crate) ceiling: f32,
    /// The most that the word as found can cost.
    junk: f32,
    pub(crate) most_gain: f32,
    pub(crate) penalty: f32,
    /// Whether the repair is one letter: a word such as è or å, but never one in English.
    is_lone_letter: bool,
}

impl GainCap {
    pub(crate) const NONE: Self = Self {
        ceiling: f32::INFINITY,
        junk: f32::INFINITY,
        most_gain: f32::INFINITY,
        penalty: 0.0,
        is_lone_letter: false,
    };

    /// How much of its gain a word proves, given its costs and the language of the words around it.
    pub(crate) fn capped_gain(self, kept: f32, repaired: f32, language: Language) -> f32 {
        let is_foreign = self.is_lone_letter && language == Language::ENGLISH;
        (kept.min(self.junk) - repaired).min(if is_foreign { 0.0 } else { self.most_gain })
    }

    /// The limits for the `window` of `line`, which `step` turns into `meant`.
    pub(crate) fn of(line: &str, window: Range<usize>, meant: &str, step: Step) -> Self {
        let found = &line[window.clone()];
        let words = meant.split(is_break).count();
        let ceiling = WORD * words as f32 + meant.chars().map(fair_price).sum::<f32>();
        let cap = Self { ceiling, ..Self::NONE };
        if step.is_legacy() {
            let letters =
                meant.chars().filter(|c| spells(*c)).map(fair_price).sum::<f32>() / LETTER;
            let telling = match step {
                Step::SWAP => letters,
                _ if is_listing(found) => 0.0,
                _ => (letters - 2.0).max(0.0),
            };
            let unspells = is_well_formed(found) && !is_well_formed(meant);
            let penalty = LEGACY_WORD + if unspells { UNSPELLING } else { 0.0 };
            return Self {
                junk: junk(found, step),
                most_gain: PER_LETTER * telling,
                penalty,
                ..cap
            };
        }
        // Two symbols by themselves, such as √π, are a sound sequence too easily.
        if found.chars().count() > 2 {
            cap
        } else if !is_beside_a_word(line, window) {
            Self { most_gain: 0.0, ..cap }
        } else if meant.contains(char::is_alphabetic) {
            Self { junk: junk(found, step) + AMONG_WORDS, is_lone_letter: true, ..cap }
        } else {
            cap
        }
    }
}

fn spells(c: char) -> bool {
    c.is_alphabetic() || matches!(c, '\'' | '’')
}

/// The most that a character costs in a real word.
fn fair_price(c: char) -> f32 {
    match c {
        'ぁ'..='ヿ' => KANA,
        '\u{2E80}'.. => IDEOGRAPH,
        _ if c.is_ascii() || spells(c) => LETTER,
        _ => SYMBOL,
    }
}

fn junk(word: &str, step: Step) -> f32 {
    let is_narrow = Reader::of(step.read).width() == Width::Single;
    let beyond_ascii = if is_narrow { JUNK_NARROW } else { JUNK_WIDE };
    JUNK + word.chars().map(|c| if c.is_ascii() { LETTER } else { beyond_ascii }).sum::<f32>()
}

/// Whether a word is all letters, with no capital after a small one.
fn is_well_formed(word: &str) -> bool {
    word.chars().all(spells)
        && !word.chars().skip_while(|c| !c.is_lowercase()).any(char::is_uppercase)
}

/// Whether a word or a number stands one space from the `window`.
fn is_beside_a_word(line: &str, window: Range<usize>) -> bool {
    let (before, after) =
        (line[..window.start].strip_suffix(' '), line[window.end..].strip_prefix(' '));
    before.is_some_and(|text| text.ends_with(char::is_alphanumeric))
        || after.is_some_and(|text| text.starts_with(char::is_alphanumeric))
}

/// Whether a word lists letters rather than spells with them, as àáâãäå does in a table of accents.
/// Its characters then mostly rise, or lie close together.
fn is_listing(word: &str) -> bool {
    let codes: Vec<u32> = word.chars().filter(|c| !c.is_ascii()).map(u32::from).collect();
    let share = |test: fn(u32, u32) -> bool| {
        let passing = codes.windows(2).filter(|pair| test(pair[0], pair[1]));
        passing.count() as f32 / (codes.len() - 1) as f32
    };
    codes.len() > 4 && (share(|a, b| a < b) > 0.8 || share(|a, b| a.abs_diff(b) % 32 <= 3) > 0.6)
}
