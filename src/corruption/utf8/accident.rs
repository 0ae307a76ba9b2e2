//! Western text that is sound UTF-8 by accident.
//!
//! In Windows-1252 a capital with an accent is a lead byte, and most marks are continuations. So
//! `NESTLÉ®` is also `NESTLɮ`, and the pipe size `Ø½"` is also an Arabic letter that no keyboard has.
//! The model knows neither reading of such a pair, so they are told by their form.

/// Whether the two bytes of `pair` are far likelier two characters of Windows-1252 than one of UTF-8.
/// `before` and `after` are the bytes around them.
pub(crate) fn is_one(before: &[u8], pair: &[u8], after: &[u8]) -> bool {
    let is_alone = before.last().is_none_or(u8::is_ascii) && after.first().is_none_or(u8::is_ascii);
    is_alone
        && match pair {
            // × or Ø before ¼, ½ or ¾, and Ø before a no-break space.
            [0xD7 | 0xD8, 0xBC..=0xBE] | [0xD8, 0xA0] => true,
            // × between a number and € £ ¥ or µ.
            [0xD7, 0x80 | 0xA3 | 0xA5 | 0xB5] => {
                before.trim_ascii_end().last().is_some_and(u8::is_ascii_digit)
            }
            // ß at the end of a syllable or a word, before a soft hyphen or such a mark as below.
            [0xDF, 0x85 | 0x91..=0x94 | 0x96 | 0x99 | 0xA0 | 0xAB | 0xAD | 0xAE | 0xBB] => {
                before.last().is_some_and(u8::is_ascii_lowercase)
            }
            // É, or Ò to Ü, before one of … ’ ” – ™ ® » or a no-break space.
            [
                0xC9 | 0xD2..=0xD6 | 0xD9..=0xDC,
                0x85 | 0x92 | 0x94 | 0x96 | 0x99 | 0xA0 | 0xAE | 0xBB,
            ] => matches!(before, [.., b'A'..=b'Z', b'A'..=b'Z']),
            _ => false,
        }
}

/// How many such pairs `bytes` have.
pub(crate) fn count(bytes: &[u8]) -> usize {
    let pairs = bytes.windows(2).enumerate().filter(|(_, pair)| matches!(pair[0], 0xC9..=0xDF));
    pairs.filter(|(at, pair)| is_one(&bytes[..*at], pair, &bytes[at + 2..])).count()
}

/// Whether `text` has characters beyond ASCII, and each is such a pair.
pub(crate) fn explains(text: &str) -> bool {
    let high = text.bytes().filter(|byte| !byte.is_ascii()).count();
    high > 0 && high == 2 * count(text.as_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::Encoding;

    #[test]
    fn western_text_that_is_valid_utf8_is_known() {
        for text in [
            "NESTLÉ®",
            "JOSÉ\u{A0}LUIS",
            "CAFÉ’S",
            "2×¾",
            "Ø½\"",
            "PERÚ»",
            "2×£10",
            "Maß\u{AD}band",
        ] {
            let bytes = Encoding::WINDOWS_1252.encode(text).unwrap();
            assert!(str::from_utf8(&bytes).is_ok_and(explains), "{text}");
        }
    }

    #[test]
    fn the_same_characters_within_their_own_words_are_not() {
        for text in ["Məmmədov", "HAWAIʻI", "[ɮ]", "ؠؠ", "NESTLɮ é", "ב", "plain"] {
            assert!(!explains(text), "{text}");
        }
    }
}
