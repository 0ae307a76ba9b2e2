//! The cost of a text's shape: its capitals, digits and symbols, and where they stand.
//!
//! None of this depends on the language. A symbol pays its rarity, and more for touching a word on
//! a side where it does not belong. The weights are estimates in bits, tuned on held-out text.

use super::table::{Character, STEPS_PER_BIT};

/// How a character behaves beside letters. `tools/model/characters.py` assigns these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Lower,
    Upper,
    Caseless,
    /// Han, kana and Hangul, which touch other scripts and symbols freely.
    Ideograph,
    Mark,
    Space,
    /// A no-break space, whose byte is a letter in the DOS pages.
    HardSpace,
    Digit,
    /// ASCII punctuation.
    Plain,
    /// At home inside a word: ’ and the soft hyphen.
    Joiner,
    /// Between words, with or without spaces: – and ….
    Dash,
    /// At either end of a word: “ and ».
    Quote,
    /// Before a word: ¿ and „.
    Opener,
    /// After a word or a number: ™ and °.
    Closer,
    /// The full-width forms that go with ideographs.
    Wide,
    /// Alone or beside a number: € and ±.
    Sign,
    Symbol,
    Drawing,
    Emoji,
    /// Controls, and private or unassigned code points.
    Forbidden,
}

use Kind::{
    Caseless, Closer, Dash, Digit, Drawing, Emoji, Forbidden, HardSpace, Ideograph, Joiner, Lower,
    Mark, Opener, Plain, Quote, Sign, Space, Symbol, Upper, Wide,
};

/// The bits that a kind pays for standing after a letter, before one, and on top for both.
struct Touch {
    after: f32,
    before: f32,
    inside: f32,
}

impl Kind {
    pub(super) const ALL: [Self; 20] = [
        Lower, Upper, Caseless, Ideograph, Mark, Space, HardSpace, Digit, Plain, Joiner, Dash,
        Quote, Opener, Closer, Wide, Sign, Symbol, Drawing, Emoji, Forbidden,
    ];

    pub(super) fn is_letter(self) -> bool {
        matches!(self, Lower | Upper | Caseless | Ideograph | Mark)
    }

    /// A letter of a script that sets its words apart.
    fn is_spelt(self) -> bool {
        matches!(self, Lower | Upper | Caseless | Mark)
    }

    fn touch(self) -> Touch {
        let (after, before, inside) = match self {
            Lower | Upper | Caseless | Ideograph | Mark | Space | Plain | Joiner => (0.0, 0.0, 0.0),
            HardSpace => (0.5, 0.5, 0.5),
            Digit => (4.0, 4.0, 0.0),
            Dash => (1.5, 4.0, 1.0),
            Quote => (1.0, 1.0, 12.0),
            Opener => (11.0, 0.0, 3.0),
            Closer => (1.0, 9.0, 5.0),
            Wide => (2.0, 2.0, 2.0),
            Sign => (7.0, 6.0, 3.0),
            Symbol => (6.0, 6.0, 3.0),
            Drawing => (7.0, 7.0, 3.0),
            Emoji => (3.0, 5.0, 2.0),
            Forbidden => (2.0, 2.0, 0.0),
        };
        Touch { after, before, inside }
    }
}

/// A word that opens with a capital, and one whose second letter is a capital too.
const CAPITAL: f32 = 2.0;
const ALL_CAPITALS: f32 = 4.0;
/// Either of those straight after a word in capitals.
const STILL_IN_CAPITALS: f32 = 0.5;
/// A change of case inside a word. Identifiers do it, but seldom with an accent, whereas a wrong
/// code page does it all the time.
const CAMEL_CASE: f32 = 6.0;
const ACCENTED_CASE_CHANGE: f32 = 12.0;
/// Two alphabets in one word, as when é is read as й.
const SCRIPT_CHANGE: f32 = 14.0;
/// An ideograph against a letter. Usual with "PDF" or "Linux"; but a lower-case letter after one
/// is more often the rest of a word whose accent was taken for a lead byte.
const BESIDE_IDEOGRAPH: f32 = 4.0;
const LOWER_AFTER_IDEOGRAPH: f32 = 7.0;
/// Each letter beyond ASCII that is the third or later of a run. No language spells so, but a ruled
/// line in the wrong page does.
const LETTER_RUN: f32 = 5.0;
/// An apostrophe with at least so many letters on each side. Elisions and endings are mostly shorter,
/// and the byte of ’ is í in Mac Roman.
const DEEP_APOSTROPHE: f32 = 4.0;
const DEEP: u8 = 3;
/// A combining mark with no letter to sit on.
const STRANDED_MARK: f32 = 10.0;
/// A joiner with no word before it, as in ’tis.
const LOOSE_JOINER: f32 = 5.0;
/// A space on the wrong side: before ™ or …, between a dash and only one word, or beside a no-break
/// space.
const ODD_SPACING: f32 = 3.0;
/// A quotation that is opened and not closed, or the reverse.
const UNPAIRED_QUOTE: f32 = 3.0;
/// The first digit of a number.
const NUMBER: f32 = 2.5;
/// What a sign gets back for standing by a number, as in £5 and 20°.
const BESIDE_NUMBER: f32 = -4.0;
/// The most that a symbol costs when it repeats, and when it continues a drawing or an emoji.
const REPEAT: f32 = 3.0;
const SAME_PICTURE: f32 = 8.0;
/// Unlike symbols side by side, which is what the bytes of one character become in a wrong page.
const SYMBOL_CLUSTER: f32 = 4.0;

pub(super) struct Shape {
    bits: f32,
    last: Character,
    before_last: Kind,
    /// Whether the last two cased letters were capitals, whatever came between.
    capitals: [bool; 2],
    /// How many times the last character has come in a row.
    run: u8,
    /// How many letters have come in a row, and whether a deep enough apostrophe came before them.
    letters: u8,
    follows_apostrophe: bool,
    /// The quotation mark, ¿ or ¡ that awaits its partner.
    unpaired: Option<char>,
}

impl Default for Shape {
    fn default() -> Self {
        Self {
            bits: 0.0,
            last: Character::SPACE,
            before_last: Space,
            capitals: [false; 2],
            run: 0,
            letters: 0,
            follows_apostrophe: false,
            unpaired: None,
        }
    }
}

impl Shape {
    pub(super) fn push(&mut self, next: Character) {
        self.run = if next.code == self.last.code { self.run.saturating_add(1) } else { 1 };
        self.bits += if next.kind.is_letter() {
            self.letters = self.letters.saturating_add(1);
            self.letter_place(next) + self.case(next) + self.spelling(next)
        } else {
            self.follows_apostrophe = next.code == '’' && self.letters >= DEEP;
            self.letters = 0;
            self.symbol_rarity(next) + self.symbol_place(next)
        };
        if matches!(next.kind, Lower | Upper) {
            self.capitals = [self.capitals[1], next.kind == Upper];
        } else {
            self.unpaired = match (self.unpaired, next.kind, next.code) {
                (Some('¿' | '¡'), _, '?' | '!') | (Some('‘'), _, '’') | (Some(_), Quote, _) => {
                    None
                }
                (_, Quote, _) | (_, _, '„' | '‚' | '¿' | '¡') => Some(next.code),
                (unpaired, ..) => unpaired,
            };
        }
        (self.before_last, self.last) = (self.last.kind, next);
    }

    pub(super) fn bits(&self) -> f32 {
        self.bits + if self.unpaired.is_some() { UNPAIRED_QUOTE } else { 0.0 }
    }

    fn letter_place(&self, letter: Character) -> f32 {
        let last = self.last.kind;
        if last.is_letter() {
            return match (last, letter.kind) {
                _ if !letter.changes_script(self.last) => 0.0,
                (Ideograph, Lower) => LOWER_AFTER_IDEOGRAPH,
                (Ideograph, _) | (_, Ideograph) => BESIDE_IDEOGRAPH,
                _ => SCRIPT_CHANGE,
            };
        }
        let touch = last.touch();
        match letter.kind {
            Mark => STRANDED_MARK,
            Ideograph => 0.0,
            // A unit, as in °C.
            Upper if self.last.code == '°' && !self.before_last.is_letter() => 0.0,
            _ if self.before_last.is_spelt() => touch.before + touch.inside,
            _ => touch.before,
        }
    }

    fn spelling(&self, letter: Character) -> f32 {
        if self.run > 2 && !letter.code.is_ascii() && letter.kind != Ideograph {
            LETTER_RUN
        } else if self.follows_apostrophe && self.letters == DEEP {
            DEEP_APOSTROPHE
        } else {
            0.0
        }
    }

    fn case(&self, letter: Character) -> f32 {
        let in_capitals = self.capitals == [true; 2];
        let change = if letter.code.is_ascii() && self.last.code.is_ascii() {
            CAMEL_CASE
        } else {
            ACCENTED_CASE_CHANGE
        };
        match (self.before_last, self.last.kind, letter.kind) {
            (_, Lower, Upper) => change,
            // ß has no usual capital, so it stays as it is among them.
            (Upper, Upper, Lower) if letter.code != 'ß' => change,
            (_, Upper, Upper) if in_capitals => 0.0,
            (_, Upper, Upper) => ALL_CAPITALS,
            (_, _, Upper) if in_capitals => STILL_IN_CAPITALS,
            (_, _, Upper) => CAPITAL,
            _ => 0.0,
        }
    }

    fn symbol_rarity(&self, symbol: Character) -> f32 {
        let rarity = f32::from(symbol.rarity) / STEPS_PER_BIT;
        match (self.last.kind, symbol.kind) {
            (_, Forbidden) => rarity,
            _ if symbol.code == self.last.code => rarity.min(REPEAT),
            (Drawing, Drawing) | (Emoji | Joiner, Emoji) | (Emoji, Joiner) => {
                rarity.min(SAME_PICTURE)
            }
            _ => rarity,
        }
    }

    fn symbol_place(&self, symbol: Character) -> f32 {
        let unlike =
            !symbol.code.is_ascii() && !self.last.code.is_ascii() && symbol.code != self.last.code;
        match (self.last.kind, symbol.kind) {
            (last, kind) if last.is_spelt() => kind.touch().after,
            (Digit, Sign | Closer | Opener) | (Sign, Digit) => BESIDE_NUMBER,
            // A range, as in 1993–2022.
            (Dash, Digit) if self.before_last == Digit && self.last.code == '–' => BESIDE_NUMBER,
            (Space | HardSpace, Sign | Opener) if self.before_last == Digit => BESIDE_NUMBER,
            (Space, Closer | HardSpace) | (HardSpace, Space) => ODD_SPACING,
            (Space, _) if symbol.code == '…' => ODD_SPACING,
            (Dash, Space) if self.before_last.is_spelt() && self.last.code != '…' => ODD_SPACING,
            // Names that end in an apostrophe are rarer than names that end in an accent.
            (Joiner, Space | Plain) if self.before_last.is_spelt() => ODD_SPACING,
            (Digit, Digit) | (Drawing, Drawing) | (Emoji, Emoji | Joiner) | (Joiner, Emoji) => 0.0,
            (_, Digit) => NUMBER,
            (Ideograph | Digit, _) | (Wide, Wide | Quote | Dash) | (Quote | Dash, Wide) => 0.0,
            (_, Joiner) if symbol.code != '·' => LOOSE_JOINER,
            (Space | HardSpace, _) | (_, Space | HardSpace) => 0.0,
            _ if unlike => SYMBOL_CLUSTER,
            _ => 0.0,
        }
    }
}
