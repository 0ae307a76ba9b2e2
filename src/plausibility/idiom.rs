//! Places where hardly any character but one can stand, such as the apostrophe of `don’t`.
//!
//! The model prices letters within words. It has seen few contractions and few quantities, so it finds
//! `donít` as good as `don’t`, and has no opinion on `25░C`. A reader has no such trouble.

use super::is_known;

/// What follows an apostrophe in English and in French, and the everyday words that it follows. None of them
/// makes a word with a letter in its place, as `l’on` makes the Irish `líon`.
const CONTRACTIONS: [(&str, &str); 15] = [
    ("s", "he here it let she that there what where who"),
    ("t", "aren can couldn didn doesn don hadn hasn haven isn shouldn wasn weren won wouldn"),
    ("d", "he i she they we you"),
    ("m", "i"),
    ("ll", "he i it she they we you"),
    ("re", "they we you"),
    ("ve", "could i should they we would you"),
    ("ai", "j n"),
    ("elle", "qu"),
    ("est", "c n s"),
    ("hui", "aujourd"),
    ("il", "qu"),
    ("on", "qu"),
    ("un", "d qu"),
    ("une", "d l qu"),
];
/// How many bytes on each side of a place can matter.
const REACH: usize = 32;

/// Text that calls for a certain character at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Idiom {
    /// `don’t` or `c’est`
    Contraction,
    /// `25°C`
    Temperature,
    /// `£4.79` or `2,50 €`
    Price,
    /// A Greek word that opens with `Ά`, the one letter that the two Greek pages have in different places.
    CapitalAlpha,
}

impl Idiom {
    /// The one that the place between `before` and `after` belongs to, whatever stands there.
    pub(crate) fn between(before: &str, after: &str) -> Option<Self> {
        if before.ends_with(|last: char| !last.is_ascii()) {
            return None;
        }
        let before = &before[before.ceil_char_boundary(before.len().saturating_sub(REACH))..];
        let after = &after[..after.floor_char_boundary(REACH)];
        let stem = &before[before.trim_end_matches(char::is_alphabetic).len()..];
        let ending = &after[..after.len() - after.trim_start_matches(char::is_alphabetic).len()];
        let before_a_blank = before.strip_suffix(' ').unwrap_or(before);
        if !stem.is_empty() {
            is_a_contraction(stem, ending).then_some(Self::Contraction)
        } else if matches!(ending, "C" | "F")
            && before_a_blank.ends_with(|last: char| last.is_ascii_digit())
        {
            (!after[1..].starts_with(|next: char| next.is_ascii_digit() || is_a_border(next)))
                .then_some(Self::Temperature)
        } else if ending.is_empty() {
            is_beside_an_amount(before, after).then_some(Self::Price)
        } else {
            let is_greek = ending.starts_with(|first| matches!(first, 'α'..='ω'));
            // After a vowel, the `α` of such a word may be left out, and an apostrophe stands for it.
            let may_be_elided = before_a_blank.ends_with(|last| "αεηιουωάέήίόύώ".contains(last));
            (is_greek && !may_be_elided && is_known(&format!("Ά{ending}")))
                .then_some(Self::CapitalAlpha)
        }
    }

    /// Whether `character` is one that it calls for.
    pub(crate) const fn takes(self, character: char) -> bool {
        matches!(
            (self, character),
            (Self::Contraction, '’')
                | (Self::Temperature, '°')
                | (Self::Price, '£' | '€')
                | (Self::CapitalAlpha, 'Ά')
        )
    }

    /// Each character of `text` beyond ASCII that stands at such a place, with its offset.
    pub(crate) fn all_in(text: &str) -> impl Iterator<Item = (usize, char, Self)> {
        text.char_indices().filter(|(_, found)| !found.is_ascii()).filter_map(|(at, found)| {
            Some((at, found, Self::between(&text[..at], &text[at + found.len_utf8()..])?))
        })
    }

    /// Those of `text` that have the character which they call for.
    pub(crate) fn whole_in(text: &str) -> impl Iterator<Item = Self> {
        Self::all_in(text).filter(|(_, found, idiom)| idiom.takes(*found)).map(|(.., idiom)| idiom)
    }
}

/// Whether an apostrophe between these letters makes an everyday word.
pub(crate) fn is_a_contraction(stem: &str, ending: &str) -> bool {
    let is_listed = |stems: &str| stems.split(' ').any(|it| it.eq_ignore_ascii_case(stem));
    CONTRACTIONS.iter().any(|(known, stems)| *known == ending && is_listed(stems))
}

/// Whether these letters could be a short word that has dropped its vowel, and the next word: l’eau, qu’il,
/// jusqu’au, dell’arte. With hardly more after it, that is also `Díaz` or `Lía`, which the model must tell
/// from `d’un`.
pub(crate) const fn may_be_an_elision(stem: &[u8], ending: &[u8]) -> bool {
    matches!(stem, [.., b'q', b'u'] | [.., b'l', b'l']) || stem.len() <= 2 && ending.len() > 2
}

const fn is_a_border(character: char) -> bool {
    matches!(character, '─'..='╿')
}

/// Whether an amount with two decimals follows at once, or comes before with a blank at most.
fn is_beside_an_amount(before: &str, after: &str) -> bool {
    let is_in_a_number = |next: char| next.is_ascii_digit() || matches!(next, '.' | ',');
    let is_an_amount = |number: &str| {
        // `0.00 ¤` is a pattern for amounts.
        matches!(number.as_bytes(), [.., b'0'..=b'9', b'.' | b',', b'0'..=b'9', b'0'..=b'9'])
            && number.contains(|next| matches!(next, '1'..='9'))
    };
    let last = before.strip_suffix(' ').unwrap_or(before);
    let last = &last[last.trim_end_matches(is_in_a_number).len()..];
    // A comma may end a field, so the amount stops after its decimals.
    let next = &after[..after.len() - after.trim_start_matches(is_in_a_number).len()];
    let opens_with_one = || {
        let mut ends = next.match_indices(['.', ',']).map(|(at, _)| at).chain([next.len()]);
        ends.any(|end| is_an_amount(&next[..end]))
    };
    if after.starts_with(|first: char| first.is_ascii_digit()) {
        !before.ends_with(|last: char| last.is_ascii_digit()) && opens_with_one()
    } else {
        is_an_amount(last) && !after.starts_with(|first: char| !first.is_ascii())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at_the_blank(text: &str) -> Option<Idiom> {
        text.split_once('_').and_then(|(before, after)| Idiom::between(before, after))
    }

    #[test]
    fn each_idiom_is_known_by_what_stands_around_its_place() {
        for (text, idiom) in [
            ("I don_t know", Idiom::Contraction),
            ("We_ll see", Idiom::Contraction),
            ("21.5_C", Idiom::Temperature),
            ("70 _F, dry", Idiom::Temperature),
            ("Tea,_4.79,2", Idiom::Price),
            ("2,50 _;", Idiom::Price),
            ("Όνομα: _ννα", Idiom::CapitalAlpha),
        ] {
            assert_eq!(at_the_blank(text), Some(idiom), "{text}");
        }
    }

    #[test]
    fn other_words_and_numbers_call_for_nothing() {
        for text in [
            "pa_s",
            "5_Cat",
            "0_F3",
            "_4.795",
            "3_4.50",
            "0.00 _",
            "2,50 _rzte",
            "_ναι",
            "μου _φησε",
            "12_C║",
        ] {
            assert_eq!(at_the_blank(text), None, "{text}");
        }
    }
}
