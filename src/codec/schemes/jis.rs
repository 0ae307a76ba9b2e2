//! The six codes of JIS X 0208 that Windows maps differently from the standard.
//!
//! The web's table follows Windows, which is right for Shift JIS. EUC-JP and ISO-2022-JP come from
//! Unix and mail, where iconv and Python follow the standard, so there we do too.

use super::web;
use crate::codec::{Arithmetic, Meaning};

/// Unicode has the half-width katakana in the order of JIS X 0201.
pub(super) const KATAKANA: Arithmetic = Arithmetic::Consecutive { first: 0xFF61 };

/// The code in EUC-JP, the standard's character, and the one that Windows has.
const DISPUTED: [([u8; 2], char, char); 6] = [
    ([0xA1, 0xC1], '\u{301C}', '\u{FF5E}'), // wave dash
    ([0xA1, 0xC2], '\u{2016}', '\u{2225}'), // double vertical line
    ([0xA1, 0xDD], '\u{2212}', '\u{FF0D}'), // minus
    ([0xA1, 0xF1], '¢', '\u{FFE0}'),
    ([0xA1, 0xF2], '£', '\u{FFE1}'),
    ([0xA2, 0xCC], '¬', '\u{FFE2}'),
];

/// The standard's character, if `bytes` open with a disputed code of EUC-JP.
pub(super) fn disputed(bytes: &[u8]) -> Option<char> {
    DISPUTED.iter().find(|(code, ..)| bytes.starts_with(code)).map(|(_, standard, _)| *standard)
}

/// What a two-byte code of EUC-JP stands for.
pub(super) fn look_up(code: [u8; 2]) -> Option<Meaning> {
    let standard = disputed(&code).map(|character| Meaning::Value(character.into()));
    standard.or_else(|| web::look_up(encoding_rs::EUC_JP, &code))
}

/// `character` as the web's encoders know it, so that either side of a dispute can be written.
pub(super) fn as_on_windows(character: char) -> char {
    let found = DISPUTED.iter().find(|(_, standard, _)| *standard == character);
    found.map_or(character, |(.., windows)| *windows)
}
