//! The facts about a code point that a person asks for, in plain words.

use icu_properties::props::{BidiClass, GeneralCategory, Script};
use icu_properties::{CodePointMapData, PropertyNamesLong};
use unicode_width::UnicodeWidthChar;

/// The version of the Unicode Standard that the tables follow.
pub(crate) const VERSION: (u8, u8, u8) = unicode_width::UNICODE_VERSION;

/// U+FDD0 to U+FDEF and the last two of each plane.
pub(crate) const fn is_noncharacter(value: u32) -> bool {
    matches!(value, 0xFDD0..=0xFDEF) || (value & 0xFFFE == 0xFFFE && value <= char::MAX as u32)
}

pub(crate) fn script(character: char) -> Script {
    CodePointMapData::<Script>::new().get(character)
}

/// Whether Unicode has given it no meaning yet.
pub(crate) fn is_unassigned(character: char) -> bool {
    !character.is_ascii() && general_category(character.into()) == GeneralCategory::Unassigned
}

/// Whether it belongs to a script other than Latin. Signs and accents belong to every script.
pub(crate) fn is_of_another_script(character: char) -> bool {
    ![Script::Latin, Script::Common, Script::Inherited].contains(&script(character))
}

/// Whether it is a letter of a script that is read from right to left.
pub(crate) fn is_right_to_left(character: char) -> bool {
    let class = CodePointMapData::<BidiClass>::new().get(character);
    matches!(class, BidiClass::RightToLeft | BidiClass::ArabicLetter)
}

pub(crate) fn general_category(value: u32) -> GeneralCategory {
    CodePointMapData::<GeneralCategory>::new().get32(value)
}

/// What there is to say about any 32-bit value, character or not.
pub(crate) struct Facts {
    /// See [`super::name`].
    pub(crate) name: String,
    /// Such as "currency symbol".
    pub(crate) category: &'static str,
    /// Such as "Latin" or "Common"; `None` for what has no script.
    pub(crate) script: Option<String>,
    /// The block, or where there is none the plane.
    pub(crate) block: String,
    /// The columns it takes in a terminal; `None` for a control or what is no character.
    pub(crate) width: Option<usize>,
}

impl Facts {
    pub(crate) fn of(value: u32) -> Self {
        let character = char::from_u32(value);
        let script = CodePointMapData::<Script>::new().get32(value);
        let script =
            PropertyNamesLong::<Script>::new().get(script).filter(|_| script != Script::Unknown);
        let block = match (character.and_then(unicode_blocks::find_unicode_block), value) {
            (Some(block), _) => block.name().to_owned(),
            (None, 0xD800..=0xDB7F) => "High Surrogates".to_owned(),
            (None, 0xDB80..=0xDBFF) => "High Private Use Surrogates".to_owned(),
            (None, 0xDC00..=0xDFFF) => "Low Surrogates".to_owned(),
            (None, ..=0x10_FFFF) => format!("plane {}", value >> 16),
            (None, _) => "beyond the 17 planes".to_owned(),
        };
        Self {
            name: super::name(value),
            category: category(value),
            script: script.map(|name| name.replace('_', " ")),
            block,
            width: character.and_then(UnicodeWidthChar::width),
        }
    }

    /// Such as "2 columns wide".
    pub(crate) fn width_in_words(&self) -> &'static str {
        match self.width {
            None => "not drawn",
            Some(0) => "no width of its own",
            Some(1) => "1 column wide",
            Some(2) => "2 columns wide",
            Some(_) => "3 columns wide",
        }
    }
}

fn category(value: u32) -> &'static str {
    use GeneralCategory as Category;
    match general_category(value) {
        _ if value > char::MAX as u32 => "not a code point",
        _ if is_noncharacter(value) => "noncharacter",
        Category::Unassigned => "unassigned",
        Category::UppercaseLetter => "upper-case letter",
        Category::LowercaseLetter => "lower-case letter",
        Category::TitlecaseLetter => "title-case letter",
        Category::ModifierLetter => "modifier letter",
        Category::OtherLetter => "letter",
        Category::NonspacingMark => "combining mark",
        Category::SpacingMark => "spacing mark",
        Category::EnclosingMark => "enclosing mark",
        Category::DecimalNumber => "digit",
        Category::LetterNumber => "letter number",
        Category::OtherNumber => "number",
        Category::SpaceSeparator => "space",
        Category::LineSeparator => "line separator",
        Category::ParagraphSeparator => "paragraph separator",
        Category::Control => "control",
        Category::Format => "format character",
        Category::PrivateUse => "private use",
        Category::Surrogate => "surrogate",
        Category::DashPunctuation => "dash",
        Category::OpenPunctuation => "opening punctuation",
        Category::ClosePunctuation => "closing punctuation",
        Category::ConnectorPunctuation => "connector punctuation",
        Category::InitialPunctuation => "initial quote",
        Category::FinalPunctuation => "final quote",
        Category::OtherPunctuation => "punctuation",
        Category::MathSymbol => "maths symbol",
        Category::CurrencySymbol => "currency symbol",
        Category::ModifierSymbol => "modifier symbol",
        Category::OtherSymbol => "symbol",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn facts_agree_with_the_character_database() {
        let euro = Facts::of(0x20AC);
        assert_eq!((&*euro.name, euro.category), ("EURO SIGN", "currency symbol"));
        assert_eq!((euro.script.as_deref(), &*euro.block), (Some("Common"), "Currency Symbols"));
        assert_eq!((Facts::of(0x4E2D).width, Facts::of(0x301).width), (Some(2), Some(0)));
    }

    #[test]
    fn there_are_66_noncharacters() {
        assert_eq!((0..0x20_0000).filter(|value| is_noncharacter(*value)).count(), 66);
    }
}
