//! Names and abbreviations, controls included.

use icu_properties::props::GeneralCategory;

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

/// The character's name, or in brackets what kind of nameless value it is.
pub(crate) fn name(value: u32) -> String {
    if let Some((_, name)) = control(value) {
        return name.to_owned();
    }
    if let Some(name) = char::from_u32(value).and_then(unicode_names2::name) {
        return name.collect();
    }
    let kind = match general_category(value) {
        _ if value > char::MAX as u32 => "(beyond Unicode)",
        _ if is_noncharacter(value) => "(noncharacter)",
        GeneralCategory::Surrogate if value < 0xDC00 => "(high surrogate)",
        GeneralCategory::Surrogate => "(low surrogate)",
        GeneralCategory::PrivateUse => "(private use)",
        GeneralCategory::Unassigned => "(unassigned)",
        // The table of names is one version behind the others, and leaves out Tangut.
        _ => "(name not in our table)",
    };
    kind.to_owned()
}

/// Every character whose name or abbreviation holds `part`, in any case, in rising order.
pub(crate) fn named_like(part: &str) -> Vec<char> {
    let part = part.to_uppercase();
    let mut spelt = String::new();
    let fits = |character: &char| {
        spelt.clear();
        spelt.extend(control(u32::from(*character)).map(|(_, name)| name));
        spelt.extend(unicode_names2::name(*character).into_iter().flatten());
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
    fn part_of_a_name_or_an_abbreviation_finds_the_character() {
        assert!(named_like("euro sig").contains(&'€'));
        assert_eq!(named_like("zwsp"), ['\u{200B}']);
    }
}
