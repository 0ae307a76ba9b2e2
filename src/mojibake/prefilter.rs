//! The cheap test that keeps the search and the model off nearly all correct text.
//!
//! A *sign* is a run of one to five characters, each of some class, that mojibake often has and
//! correct text seldom. All the signs are matched at once by shift-and: each place in each sign is
//! one bit, and a table gives the places that a character can fill. That is one look-up and three
//! operations a character, and ASCII is skipped 64 bytes at a time.

use std::sync::LazyLock;

use super::reader::{Reader, Utf8Roles};
use super::text::{EVERYDAY_PUNCTUATION, is_symbol, next_beyond_ascii};
use crate::codec::Encoding;
use crate::corruption::utf8::is_continuation;
use crate::simd;

/// The steps that a sign makes worth trying.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Suspicion {
    /// UTF-8 read as a single-byte page.
    Page,
    /// UTF-8 read as a double-byte page.
    Cjk,
    /// UTF-8 read as UTF-16.
    Utf16,
    /// One legacy page read as another.
    Legacy,
    /// UTF-16 read in the wrong byte order.
    Swapped,
}

/// A set of characters, from which a sign is built.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    /// What some common page makes of a lead byte of UTF-8.
    Lead,
    /// Those of them that correct text seldom follows with more than ASCII: symbols, and Â to Å.
    SymbolLead,
    /// What some common page makes of a continuation byte.
    Continuation,
    SymbolContinuation,
    /// What Windows-1252 makes of the commonest leads, and of any continuation.
    WesternLead,
    WesternContinuation,
    /// What the usual pages make of the first byte of a dash, a quote or the euro sign, and of the second.
    DashLead,
    DashSecond,
    Digit,
    /// What Mac Roman and the pages of DOS make of the lead of `°` or `×`, and double-byte pages of
    /// the whole sign.
    DegreeLead,
    /// Punctuation that is a lead byte in Mac Roman.
    MacLead,
    Lower,
    AccentedUpper,
    AsciiLetter,
    /// A letter of another alphabet than Latin that is a lead byte in its page.
    Foreign,
    /// Â, Ã and â, whose continuations are often made a space or stripped.
    BareLead,
    /// A space, or a letter that follows an apostrophe in English and seldom follows â in French.
    AfterBareLead,
    /// The n of `n’t`.
    Negation,
    /// `?` and U+FFFD.
    Placeholder,
    /// A C1 control.
    Control,
    /// Any character from the upper half of Windows-1252, and one that is not everyday punctuation.
    Western,
    WesternLetter,
    /// What Windows-1252 makes of the two bytes of a comma or a quote in GBK or EUC-KR.
    PunctuationLead,
    PunctuationTrail,
    /// A symbol, or a Greek or Cyrillic letter, that correct text does not put between two letters.
    SymbolInWord,
    /// Six bytes of UTF-8 make three characters in a double-byte page. This is the first, second or
    /// third of those.
    Third(Page, u8),
    /// What GBK makes of a Greek, Cyrillic, Hebrew or Arabic letter in UTF-8.
    GbkPair,
    /// What a double-byte page makes of an accented Latin letter, or of the start of a quote or dash.
    LatinPair,
    /// The half-width kana that Shift_JIS makes of a lead byte, and of a continuation.
    KanaLead,
    Kana,
    /// A 16-bit unit that is a letter of an alphabet once its bytes are swapped.
    SwappedLetter,
    /// A 16-bit unit whose two bytes are English in ASCII.
    AsciiPair,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Page {
    Gbk,
    ShiftJis,
    Big5,
}

#[rustfmt::skip]
#[allow(clippy::enum_glob_use, reason = "the table names every class")]
const SIGNS: &[(Suspicion, &[Class])] = {
    use {Class::*, Page::*, Suspicion as S};
    &[
        (S::Page, &[WesternLead, WesternContinuation]),                   // Ã©; see `Signs::ALWAYS_HEEDED`
        (S::Page, &[DashLead, DashSecond]),                               // ‚Äì, ΓÇô
        (S::Page, &[Digit, DegreeLead]),                                  // 20¬∞C
        (S::Page, &[SymbolLead, Continuation]),                             // ├й, √©
        (S::Page, &[Lead, SymbolContinuation]),                             // â€, Р°
        (S::Page, &[MacLead, Continuation, MacLead, Continuation]),       // –ü—Ä
        (S::Page, &[AsciiLetter, Foreign, Continuation]),                 // fГј
        (S::Page, &[BareLead, AfterBareLead]),                            // itâs
        (S::Page, &[Negation, BareLead]),                                 // donât
        (S::Legacy, &[Lower, AccentedUpper]),                             // dÚjÓ, рТЙ
        (S::Legacy, &[Western, WesternLetter, Western, Western]),         // Ïðèâ
        (S::Legacy, &[AsciiLetter, SymbolInWord, AsciiLetter]),               // by³o
        (S::Legacy, &[PunctuationLead, PunctuationTrail]),                // ¡¯, £¬
        (S::Legacy, &[Control]),
        (S::Cjk, &[Third(Gbk, 0), Third(Gbk, 1), Third(Gbk, 2)]),
        (S::Cjk, &[Third(Big5, 0), Third(Big5, 1), Third(Big5, 2)]),
        (S::Cjk, &[Third(ShiftJis, 0), Third(ShiftJis, 1)]),
        (S::Cjk, &[Third(Gbk, 0), Placeholder]),
        (S::Cjk, &[GbkPair, GbkPair, GbkPair, GbkPair]),                  // 锌褉懈胁
        (S::Cjk, &[Lower, LatinPair]),                                    // caf茅
        (S::Cjk, &[LatinPair, Lower]),                                    // 盲lity
        (S::Cjk, &[AsciiLetter, KanaLead]),
        (S::Cjk, &[KanaLead, Kana]),                                      // ﾃｩ
        (S::Swapped, &[SwappedLetter, SwappedLetter, SwappedLetter, SwappedLetter]),
        (S::Utf16, &[AsciiPair, AsciiPair, AsciiPair, AsciiPair, AsciiPair]),
    ]
};

/// The symbols that correct text does put between two letters.
const INSIDE_WORDS: &str = "\u{AD}´×°−";

/// A set of signs. Each is the bit of its last place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Signs(u64);

impl Signs {
    pub(super) const ALL: Self = Self(u64::MAX);
    /// The first three signs, which are heeded even in a file that is full of them.
    const ALWAYS_HEEDED: u64 = 0b10_1010;

    /// All the signs but those that `is_common` says a file's correct lines keep showing. It is
    /// asked about one sign at a time.
    pub(super) fn heeded(is_common: impl Fn(Self) -> bool) -> Self {
        let each = (0..u64::BITS).map(|bit| PREFILTER.ends & 1 << bit).filter(|sign| *sign != 0);
        Self(
            each.filter(|sign| !is_common(Self(*sign)))
                .fold(Self::ALWAYS_HEEDED, |all, sign| all | sign),
        )
    }

    /// Those of these signs that `text` shows.
    pub(super) fn within(self, text: &str) -> Self {
        Self(self.places(text).into_iter().fold(0, |seen, (_, signs)| seen | signs.0))
    }

    /// The offset of the last character of the first of these signs in `text`.
    pub(super) fn first(self, text: &str) -> Option<usize> {
        // ASCII must not pay for building the table.
        next_beyond_ascii(text.as_bytes(), 0)?;
        PREFILTER.scan(text, self.0, |_, _| true)
    }

    /// Every offset in `text` at which some of these signs end, with those signs.
    pub(super) fn places(self, text: &str) -> Vec<(usize, Self)> {
        let mut places = Vec::new();
        PREFILTER.scan(text, self.0, |at, ends| {
            places.push((at, Self(ends)));
            false
        });
        places
    }

    pub(super) fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) fn meet(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub(super) fn suggest(self, suspicion: Suspicion) -> bool {
        self.0 & PREFILTER.ends_of[suspicion as usize] != 0
    }
}

impl Default for Signs {
    fn default() -> Self {
        Self::ALL
    }
}

struct Prefilter {
    /// For each character of the BMP, the places that it can fill.
    places: Vec<u64>,
    /// The bits of the first place of each sign, of the last, and of the last for each suspicion.
    starts: u64,
    ends: u64,
    ends_of: [u64; 5],
}

static PREFILTER: LazyLock<Prefilter> = LazyLock::new(Prefilter::new);

impl Prefilter {
    /// Calls `stop` with the offset and the ends of the signs at each match, until it returns true.
    #[inline]
    fn scan(
        &self,
        text: &str,
        heeded: u64,
        mut stop: impl FnMut(usize, u64) -> bool,
    ) -> Option<usize> {
        let places: &[u64; 0x1_0000] = self.places.first_chunk()?;
        let (starts, ends, mut state) = (self.starts, self.ends & heeded, 0);
        // No sign has two ASCII characters in a row, so those in between can be left out.
        simd::find_around_non_ascii(text, &mut |characters| {
            let mut latest = state;
            for (index, code) in characters.codes().enumerate() {
                latest = (latest << 1 | starts) & places[usize::from(code)];
                if latest & ends != 0 {
                    let at = characters.offset(index);
                    if stop(at, latest & ends) {
                        return Some(at);
                    }
                }
            }
            state = latest;
            None
        })
    }

    fn new() -> Self {
        let mut prefilter = Self { places: vec![0; 0x1_0000], starts: 0, ends: 0, ends_of: [0; 5] };
        let mut bit = 0;
        for (suspicion, classes) in SIGNS {
            prefilter.starts |= 1 << bit;
            bit += classes.len();
            prefilter.ends |= 1 << (bit - 1);
            prefilter.ends_of[*suspicion as usize] |= 1 << (bit - 1);
        }
        prefilter.add_single_bytes();
        prefilter.add_double_bytes();
        prefilter.add_utf16();
        prefilter
    }

    fn add(&mut self, class: Class, members: impl Iterator<Item = char>) {
        let classes = SIGNS.iter().flat_map(|(_, classes)| *classes).enumerate();
        let places = classes.fold(0, |set, (bit, each)| set | u64::from(*each == class) << bit);
        for member in members {
            if let Some(slot) = self.places.get_mut(member as usize) {
                *slot |= places;
            }
        }
    }

    fn add_single_bytes(&mut self) {
        let such = |test: fn(char, Utf8Roles) -> bool| {
            Utf8Roles::all()
                .iter()
                .filter(move |(c, roles)| test(*c, roles.usual()))
                .map(|(c, _)| *c)
        };
        self.add(Class::Lead, such(|_, roles| roles.lead != 0));
        self.add(Class::Continuation, such(|_, roles| roles.continuation != 0));
        self.add(Class::SymbolLead, such(|c, roles| roles.lead != 0 && is_symbol(c)));
        self.add(Class::SymbolLead, "ÂÃÄÅĂĹ".chars());
        self.add(Class::WesternLead, "ÂÃÄÅÆÎÏÐÑ×ØÙâ".chars());
        self.add(
            Class::SymbolContinuation,
            such(|c, roles| roles.continuation != 0 && is_symbol(c)),
        );
        self.add(Class::DashLead, "‚ΓÔāβвт".chars());
        self.add(Class::DashSecond, "ÄÇÑéä€‚„ЂАВД".chars());
        self.add(Class::Digit, '0'..='9');
        self.add(Class::DegreeLead, "¬√┬├".chars());
        self.add(Class::MacLead, "–—’‘“”".chars());
        self.add(Class::Lower, such(|c, _| c.is_lowercase() && c != 'ß').chain('a'..='z'));
        self.add(Class::AccentedUpper, such(|c, _| c.is_uppercase()));
        self.add(Class::AsciiLetter, ('a'..='z').chain('A'..='Z'));
        self.add(
            Class::Foreign,
            such(|c, roles| c > '\u{370}' && c.is_alphabetic() && roles.lead != 0),
        );
        self.add(Class::BareLead, "ÂÃâ".chars());
        self.add(Class::AfterBareLead, " sdlrv".chars());
        self.add(Class::Negation, "n".chars());
        self.add(Class::Placeholder, "?\u{FFFD}".chars());
        self.add(Class::Control, '\u{80}'..='\u{9F}');
        let western = || Reader::of(Encoding::WINDOWS_1252).upper_half().map(|(_, c)| c);
        let continuations = western().take(0x40).chain('\u{80}'..='\u{9F}');
        self.add(Class::WesternContinuation, continuations);
        self.add(Class::Western, western().filter(|c| !"\u{A0}«»“”…".contains(*c)));
        self.add(Class::WesternLetter, western().filter(|c| !EVERYDAY_PUNCTUATION.contains(*c)));
        self.add(Class::SymbolInWord, such(|c, _| is_symbol(c) && !INSIDE_WORDS.contains(c)));
        self.add(Class::SymbolInWord, "‚„".chars());
        self.add(Class::SymbolInWord, ('Α'..='ω').chain('А'..='я'));
        self.add(Class::PunctuationLead, "¡£".chars());
        self.add(Class::PunctuationTrail, ('¢'..='º').filter(|c| *c != '£' && is_symbol(*c)));
    }

    fn add_double_bytes(&mut self) {
        let (continuations, long_leads) = (0x80..=0xBF, 0xE2..=0xEF);
        for (page, label) in
            [(Page::Gbk, "gbk"), (Page::ShiftJis, "shift_jis"), (Page::Big5, "big5")]
        {
            let read = |leads, trails| members(label, leads, trails);
            self.add(Class::Third(page, 0), read(0xE0..=0xEF, continuations.clone()));
            self.add(Class::Third(page, 1), read(continuations.clone(), long_leads.clone()));
            if page != Page::ShiftJis {
                self.add(Class::Third(page, 2), read(continuations.clone(), continuations.clone()));
            }
        }
        self.add(Class::Third(Page::ShiftJis, 1), ('｡'..='ｿ').chain(['\u{80}', '\u{FFFD}', '・']));
        self.add(Class::GbkPair, members("gbk", 0xCE..=0xD9, continuations.clone()));
        for label in ["gbk", "big5", "euc-kr", "euc-jp"] {
            self.add(Class::LatinPair, members(label, 0xC3..=0xC5, continuations.clone()));
            self.add(Class::LatinPair, members(label, 0xE2..=0xE2, 0x80..=0x80));
        }
        self.add(Class::LatinPair, members("shift_jis", 0xE2..=0xE2, 0x80..=0x80));
        for label in ["gbk", "big5", "euc-kr"] {
            self.add(Class::DegreeLead, members(label, 0xC2..=0xC2, 0xB0..=0xB5));
        }
        self.add(Class::DegreeLead, "ﾂ".chars());
        self.add(Class::KanaLead, "ﾂﾃﾄﾅﾎﾏﾐﾑ".chars());
        self.add(Class::Kana, ('｡'..='ｿ').filter(|c| is_continuation((*c as u32 - 0xFEC0) as u8)));
    }

    fn add_utf16(&mut self) {
        let unit = |high: u8, low: u8| char::from_u32(u16::from_be_bytes([high, low]).into());
        // Latin, Greek, Cyrillic, Hebrew and Arabic have a high byte of at most 06.
        let swapped = (0x20..=0xFF).flat_map(|high| (0..=6).map(move |low| (high, low)));
        self.add(Class::SwappedLetter, swapped.filter_map(|(high, low)| unit(high, low)));
        let english = || (b'a'..=b'z').chain(*b" ,");
        let pairs = english().flat_map(|high| english().map(move |low| (high, low)));
        self.add(Class::AsciiPair, pairs.filter_map(|(high, low)| unit(high, low)));
    }
}

type Bytes = std::ops::RangeInclusive<u8>;

/// The characters of a double-byte page whose bytes lie in these ranges.
fn members(label: &str, leads: Bytes, trails: Bytes) -> impl Iterator<Item = char> + use<> {
    Reader::of(Encoding::known(label)).pairs(leads, &trails).into_iter().map(|(_, found)| found)
}
