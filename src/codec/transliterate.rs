//! The nearest spelling of a character that an encoding lacks, for iconv's `//TRANSLIT`.

use icu_properties::props::{
    DefaultIgnorableCodePoint, Diacritic, GeneralCategory, GeneralCategoryGroup, Ideographic,
};
use icu_properties::{CodePointMapData, CodePointSetData};
use unicode_normalization::UnicodeNormalization;

use super::Encoding;

const FRACTION_SLASH: char = '\u{2044}';
/// The mark that makes ≠ of =.
const NEGATION: char = '\u{338}';

/// The signs that have an accepted spelling. Currencies go by their ISO 4217 codes.
#[rustfmt::skip]
const SIGNS: &[(char, &str)] = &[
    ('€', "EUR"), ('£', "GBP"), ('¥', "JPY"), ('₩', "KRW"), ('₪', "ILS"), ('₹', "INR"), ('₽', "RUB"),
    ('₴', "UAH"), ('₸', "KZT"), ('₺', "TRY"), ('₫', "VND"), ('₱', "PHP"), ('₾', "GEL"), ('¢', "c"),
    ('©', "(C)"), ('®', "(R)"), ('™', "(TM)"), ('µ', "u"), ('·', "."), ('´', "'"), ('¦', "|"),
    ('−', "-"), ('×', "x"), ('÷', "/"), ('±', "+/-"), ('≤', "<="), ('≥', ">="), ('∕', "/"), ('⁄', "/"),
    ('←', "<-"), ('→', "->"), ('↔', "<->"), ('⇐', "<="), ('⇒', "=>"), ('⇔', "<=>"),
];

/// Text that `to` can hold. It is empty for an accent on its own, and for what is invisible.
pub(crate) fn transliterate(character: char, to: Encoding) -> Option<String> {
    let fits = |text: &String| text.chars().all(|next| to.encode_value(next.into()).is_some());
    let mut parts: Vec<char> = character.nfkd().collect();
    if let Some((_, spelling)) = SIGNS.iter().find(|(sign, _)| *sign == character) {
        return Some((*spelling).to_owned()).filter(fits);
    } else if let [relation @ ('=' | '<' | '>'), NEGATION] = parts[..] {
        return Some(format!("!{relation}")).filter(fits);
    } else if parts.contains(&FRACTION_SLASH) {
        // Without the spaces, 1½ would become eleven halves.
        let fraction = String::from_iter(parts).replace(FRACTION_SLASH, "/");
        return Some(format!(" {fraction} ")).filter(fits);
    }
    // Unicode's own equivalent, and then a letter less one accent at a time: ệ, ẹ, e.
    loop {
        let nearer = parts.iter().copied().nfc().collect();
        // An accent that stands alone, such as ´, decomposes to a space and a mark.
        if fits(&nearer) && (character.is_whitespace() || !nearer.starts_with(' ')) {
            return Some(nearer);
        } else if parts.pop_if(|last| is_accent(*last)).is_none() {
            return in_ascii(character).map(str::to_owned).filter(fits);
        }
    }
}

/// A stroke through a sign is none, and neither are the vowel signs of Indic scripts.
fn is_accent(mark: char) -> bool {
    matches!(mark, '\u{300}'..='\u{333}' | '\u{339}'..='\u{36F}')
        && CodePointSetData::new::<Diacritic>().contains(mark)
}

/// The table has something for nearly every character. But it reads all ideographs as Mandarin, and
/// its symbols mislead: £ is `PS` and ∉ is `E`. So only letters, digits and punctuation come from it.
fn in_ascii(character: char) -> Option<&'static str> {
    use GeneralCategoryGroup as Group;
    if CodePointSetData::new::<DefaultIgnorableCodePoint>().contains(character) {
        return Some("");
    }
    let text = deunicode::deunicode_char(character).filter(|text| !text.contains("[?]"))?;
    let category = CodePointMapData::<GeneralCategory>::new().get(character);
    let is_box_drawing = matches!(character, '\u{2500}'..='\u{257F}');
    let is_sound = if Group::Punctuation.contains(category) || is_box_drawing {
        !text.is_empty() && !text.contains(char::is_alphanumeric)
    } else if Group::Letter.union(Group::DecimalNumber).contains(category) {
        !text.is_empty() && !CodePointSetData::new::<Ideographic>().contains(character)
    } else {
        Group::Mark.contains(category) && character != NEGATION
    };
    is_sound.then_some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spelt(text: &str, label: &str) -> Vec<Option<String>> {
        text.chars().map(|next| transliterate(next, label.parse().unwrap())).collect()
    }

    /// The expected values are those of glibc 2.36 in the locale C.UTF-8.
    #[test]
    fn latin_letters_and_punctuation_are_spelt_as_iconv_spells_them() {
        let expected = [
            "e", "ss", "L", "AE", "\"", "'", "--", "...", "EUR", "fi", " 1/2 ", "!=", "GBP", "",
            " ", "",
        ];
        assert_eq!(
            spelt("éßŁÆ“’—…€ﬁ½≠£\u{200B}\u{A0}\u{301}", "ascii"),
            expected.map(|it| Some(it.to_owned()))
        );
        assert_eq!(spelt("日😃\u{FFFD}\u{81}∉‰\u{2028}", "ascii"), [const { None }; 7]);
    }

    #[test]
    fn as_much_of_a_letter_is_kept_as_the_encoding_has() {
        assert_eq!(spelt("ǖế", "latin1"), [Some("ü".to_owned()), Some("ê".to_owned())]);
        assert_eq!(spelt("ѐ", "windows-1251"), [Some("е".to_owned())]);
    }
}
