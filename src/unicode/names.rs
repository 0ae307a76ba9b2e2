//! Names and abbreviations, controls included.

use std::fmt::Write;

use icu_properties::props::GeneralCategory;

use super::added_names::{LISTED, NUMBERED};
use super::properties::{general_category, is_noncharacter};

/// The standard's aliases for 00 to 1F and 7F to 9F, which have no names of their own.
#[rustfmt::skip]
const CONTROLS: [(&str, &str); 65] = [
    ("NUL", "NULL"), ("SOH", "START OF HEADING"), ("STX", "START OF TEXT"), ("ETX", "END OF TEXT"),
    ("EOT", "END OF TRANSMISSION"), ("ENQ", "ENQUIRY"), ("ACK", "ACKNOWLEDGE"), ("BEL", "ALERT"),
    ("BS", "BACKSPACE"), ("TAB", "CHARACTER TABULATION"), ("LF", "LINE FEED"),
    ("VT", "LINE TABULATION"), ("FF", "FORM FEED"), ("CR", "CARRIAGE RETURN"), ("SO", "SHIFT OUT"),
    ("SI", "SHIFT IN"), ("DLE", "DATA LINK ESCAPE"), ("DC1", "DEVICE CONTROL ONE"),
    ("DC2", "DEVICE CONTROL TWO"), ("DC3", "DEVICE CONTROL THREE"), ("DC4", "DEVICE CONTROL FOUR"),
    ("NAK", "NEGATIVE ACKNOWLEDGE"), ("SYN", "SYNCHRONOUS IDLE"),
    ("ETB", "END OF TRANSMISSION BLOCK"), ("CAN", "CANCEL"), ("EM", "END OF MEDIUM"),
    ("SUB", "SUBSTITUTE"), ("ESC", "ESCAPE"), ("FS", "FILE SEPARATOR"), ("GS", "GROUP SEPARATOR"),
    ("RS", "RECORD SEPARATOR"), ("US", "UNIT SEPARATOR"),
    ("DEL", "DELETE"), ("PAD", "PADDING CHARACTER"), ("HOP", "HIGH OCTET PRESET"),
    ("BPH", "BREAK PERMITTED HERE"), ("NBH", "NO BREAK HERE"), ("IND", "INDEX"),
    ("NEL", "NEXT LINE"), ("SSA", "START OF SELECTED AREA"), ("ESA", "END OF SELECTED AREA"),
    ("HTS", "CHARACTER TABULATION SET"), ("HTJ", "CHARACTER TABULATION WITH JUSTIFICATION"),
    ("VTS", "LINE TABULATION SET"), ("PLD", "PARTIAL LINE FORWARD"),
    ("PLU", "PARTIAL LINE BACKWARD"), ("RI", "REVERSE LINE FEED"), ("SS2", "SINGLE SHIFT TWO"),
    ("SS3", "SINGLE SHIFT THREE"), ("DCS", "DEVICE CONTROL STRING"), ("PU1", "PRIVATE USE ONE"),
    ("PU2", "PRIVATE USE TWO"), ("STS", "SET TRANSMIT STATE"), ("CCH", "CANCEL CHARACTER"),
    ("MW", "MESSAGE WAITING"), ("SPA", "START OF GUARDED AREA"), ("EPA", "END OF GUARDED AREA"),
    ("SOS", "START OF STRING"), ("SGC", "SINGLE GRAPHIC CHARACTER INTRODUCER"),
    ("SCI", "SINGLE CHARACTER INTRODUCER"), ("CSI", "CONTROL SEQUENCE INTRODUCER"),
    ("ST", "STRING TERMINATOR"), ("OSC", "OPERATING SYSTEM COMMAND"), ("PM", "PRIVACY MESSAGE"),
    ("APC", "APPLICATION PROGRAM COMMAND"),
];

fn control(value: u32) -> Option<(&'static str, &'static str)> {
    match value {
        ..0x20 => Some(CONTROLS[value as usize]),
        0x7F..=0x9F => Some(CONTROLS[value as usize - 0x7F + 0x20]),
        _ => None,
    }
}

/// Appends the name of `character`, if it has one.
fn spell(character: char, name: &mut String) {
    let value = u32::from(character);
    if let Some((_, alias)) = control(value) {
        name.push_str(alias);
    } else if let Some(words) = unicode_names2::name(character) {
        name.extend(words);
    } else if let Some((.., prefix)) = NUMBERED.iter().find(|run| (run.0..=run.1).contains(&value))
    {
        _ = write!(name, "{prefix}-{value:04X}");
    } else if let Ok(at) = LISTED.binary_search_by_key(&value, |(listed, _)| *listed) {
        name.push_str(LISTED[at].1);
    }
}

/// The character's name, or in brackets what kind of nameless value it is.
pub(crate) fn name(value: u32) -> String {
    let mut name = String::new();
    if let Some(character) = char::from_u32(value) {
        spell(character, &mut name);
    }
    if !name.is_empty() {
        return name;
    }
    let kind = match general_category(value) {
        _ if value > char::MAX as u32 => "(beyond Unicode)",
        _ if is_noncharacter(value) => "(noncharacter)",
        GeneralCategory::Surrogate if value < 0xDC00 => "(high surrogate)",
        GeneralCategory::Surrogate => "(low surrogate)",
        GeneralCategory::PrivateUse => "(private use)",
        GeneralCategory::Unassigned => "(unassigned)",
        // Only a build with newer tables than `Cargo.lock` names can come here.
        _ => "(too new for our table of names)",
    };
    kind.to_owned()
}

/// Every character whose name or abbreviation holds `part`, in any case, in rising order.
pub(crate) fn named_like(part: &str) -> Vec<char> {
    let part = part.to_uppercase();
    let mut spelt = String::new();
    let fits = |character: &char| {
        spelt.clear();
        spell(*character, &mut spelt);
        spelt.contains(&part) || abbreviation(*character) == Some(&part)
    };
    ('\0'..=char::MAX).filter(fits).collect()
}

/// The short name of a control, or of another character that cannot be seen.
pub(crate) fn abbreviation(character: char) -> Option<&'static str> {
    Some(match character {
        '\u{A0}' => "NBSP",
        '\u{AD}' => "SHY",
        '\u{34F}' => "CGJ",
        '\u{61C}' => "ALM",
        '\u{180E}' => "MVS",
        '\u{200B}' => "ZWSP",
        '\u{200C}' => "ZWNJ",
        '\u{200D}' => "ZWJ",
        '\u{200E}' => "LRM",
        '\u{200F}' => "RLM",
        '\u{2028}' => "LS",
        '\u{2029}' => "PS",
        '\u{202A}' => "LRE",
        '\u{202B}' => "RLE",
        '\u{202C}' => "PDF",
        '\u{202D}' => "LRO",
        '\u{202E}' => "RLO",
        '\u{202F}' => "NNBSP",
        '\u{205F}' => "MMSP",
        '\u{2060}' => "WJ",
        '\u{2066}' => "LRI",
        '\u{2067}' => "RLI",
        '\u{2068}' => "FSI",
        '\u{2069}' => "PDI",
        '\u{FE0E}' => "VS15",
        '\u{FE0F}' => "VS16",
        '\u{FEFF}' => "BOM",
        _ => control(character.into())?.0,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_and_nameless_values_are_named() {
        let names = [0x0A, 0x7F, 0x9B, 0xD83D, 0xE000, 0xFFFE, 0x11_0000].map(name);
        let expected = [
            "LINE FEED",
            "DELETE",
            "CONTROL SEQUENCE INTRODUCER",
            "(high surrogate)",
            "(private use)",
            "(noncharacter)",
            "(beyond Unicode)",
        ];
        assert_eq!(names, expected);
    }

    #[test]
    fn every_character_of_the_version_that_we_claim_has_a_name() {
        let is_nameless = |value: &u32| name(*value).starts_with("(too new");
        assert_eq!((0..=char::MAX as u32).find(is_nameless), None);
    }

    /// As `unicodedata2` 18.0.0 has them.
    #[test]
    fn names_that_follow_a_rule_and_those_of_unicode_18_are_known() {
        let expected = [
            "TANGUT IDEOGRAPH-17000",
            "CJK UNIFIED IDEOGRAPH-2B81E",
            "SMALL SEAL CHARACTER-3FC3F",
            "CRACKING FACE",
        ];
        assert_eq!([0x1_7000, 0x2_B81E, 0x3_FC3F, 0x1_FAEB].map(name), expected);
        assert_eq!(named_like("cracking face"), ['\u{1FAEB}']);
    }

    #[test]
    fn part_of_a_name_or_an_abbreviation_finds_the_character() {
        assert!(named_like("euro sig").contains(&'€'));
        assert_eq!(named_like("zwsp"), ['\u{200B}']);
    }
}
