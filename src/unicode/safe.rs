//! Makes text from a file safe to show. Nothing reaches a terminal by another way.
//!
//! Controls, direction controls, zero-width and unassigned characters get stand-ins such as `<ESC>`
//! and `<U+0378>`, and a combining mark with nothing to sit on gets a dotted circle.

use std::borrow::Cow;
use std::fmt::Write;

use icu_properties::CodePointSetData;
use icu_properties::props::{DefaultIgnorableCodePoint, Emoji, GeneralCategory, GraphemeExtend};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::properties::general_category;

const DOTTED_CIRCLE: char = '◌';
/// Marks past this many on one base would spill over the neighbouring lines.
const MOST_IN_A_CLUSTER: usize = 10;

/// Which characters the terminal can draw.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Repertoire {
    #[default]
    Unicode,
    /// Everything else is shown as its code point.
    Ascii,
}

/// One thing to draw: a grapheme cluster, or the stand-in for one character.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Glyph<'a> {
    /// The part of the text that this shows.
    pub(crate) original: &'a str,
    /// Never empty, and at least one column wide.
    pub(crate) shown: Cow<'a, str>,
    pub(crate) is_stand_in: bool,
}

/// `text` as it may be printed. Line ends and tabs get stand-ins too.
pub(crate) fn safe(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return Cow::Borrowed(text);
    }
    glyphs(text, Repertoire::Unicode).map(|glyph| glyph.shown).collect::<String>().into()
}

/// One value by itself as it may be printed, whether or not it is a character.
pub(crate) fn glyph(value: u32, repertoire: Repertoire) -> String {
    let Some(character) = char::from_u32(value) else { return format!("<U+{value:04X}>") };
    glyphs(character.encode_utf8(&mut [0; 4]), repertoire).map(|glyph| glyph.shown).collect()
}

/// The columns that safe text takes.
pub(crate) fn width(shown: &str) -> usize {
    shown.width()
}

/// `text` cut into glyphs, whose originals add up to it.
pub(crate) fn glyphs(text: &str, repertoire: Repertoire) -> impl Iterator<Item = Glyph<'_>> {
    text.graphemes(true).flat_map(move |mut rest| {
        std::iter::from_fn(move || {
            let glyph = first_glyph(rest, repertoire)?;
            rest = &rest[glyph.original.len()..];
            Some(glyph)
        })
    })
}

fn first_glyph(cluster: &str, repertoire: Repertoire) -> Option<Glyph<'_>> {
    let first = cluster.chars().next()?;
    let ascii = repertoire == Repertoire::Ascii;
    if is_hidden(first) || (ascii && !first.is_ascii()) {
        let mut shown = String::new();
        let _ = match super::abbreviation(first) {
            Some(short) => write!(shown, "<{short}>"),
            None => write!(shown, "<U+{:04X}>", u32::from(first)),
        };
        let original = &cluster[..first.len_utf8()];
        return Some(Glyph { original, shown: shown.into(), is_stand_in: true });
    }
    let original = &cluster[..if ascii { 1 } else { drawable_len(cluster) }];
    let shown = if needs_a_base(first) || width(original) == 0 {
        format!("{DOTTED_CIRCLE}{original}").into()
    } else {
        original.into()
    };
    Some(Glyph { original, shown, is_stand_in: false })
}

/// How much of a cluster that opens with a visible character can be drawn as one.
fn drawable_len(cluster: &str) -> usize {
    let is_emoji = |character| CodePointSetData::new::<Emoji>().contains(character);
    let mut previous = '\0';
    for (count, (index, character)) in cluster.char_indices().enumerate() {
        let next = || cluster[index + character.len_utf8()..].chars().next();
        // An emoji is not itself without its joiners and selectors, and they do nothing else.
        let belongs = match character {
            '\u{200D}' => {
                cluster.starts_with(is_emoji)
                    && next().is_some_and(|next| !next.is_ascii() && is_emoji(next))
            }
            '\u{FE0E}' | '\u{FE0F}' => {
                is_emoji(previous) && (!previous.is_ascii() || next() == Some('\u{20E3}'))
            }
            _ => !is_hidden(character),
        };
        if !belongs || count == MOST_IN_A_CLUSTER {
            return index;
        }
        previous = character;
    }
    cluster.len()
}

fn is_hidden(character: char) -> bool {
    use GeneralCategory as Category;
    if character.is_ascii() {
        return character.is_ascii_control();
    }
    matches!(
        general_category(character.into()),
        Category::Control
            | Category::Format
            | Category::Unassigned
            | Category::PrivateUse
            | Category::LineSeparator
            | Category::ParagraphSeparator
    ) || CodePointSetData::new::<DefaultIgnorableCodePoint>().contains(character)
}

fn needs_a_base(character: char) -> bool {
    !character.is_ascii()
        && !matches!(character, '\u{FF9E}' | '\u{FF9F}')
        && (CodePointSetData::new::<GraphemeExtend>().contains(character)
            || general_category(character.into()) == GeneralCategory::SpacingMark)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_could_drive_a_terminal_gets_a_stand_in() {
        assert_eq!(safe("a\x1B[2J\u{9B}\u{202E}b\r\n"), "a<ESC>[2J<CSI><RLO>b<CR><LF>");
        assert_eq!(safe("a\u{200B}\u{378}\u{E0041}"), "a<ZWSP><U+0378><U+E0041>");
    }

    #[test]
    fn emoji_keep_their_joiners_and_letters_show_theirs() {
        assert_eq!(safe("👩‍👩‍👧 ❤️ 1️⃣"), "👩‍👩‍👧 ❤️ 1️⃣");
        assert_eq!(safe("a\u{200D}b1\u{FE0F}"), "a<ZWJ>b1<VS16>");
    }

    #[test]
    fn a_mark_sits_on_its_base_or_on_a_dotted_circle() {
        assert_eq!(safe("e\u{301}"), "e\u{301}");
        assert_eq!(safe("\u{301}\n\u{93E}"), "◌\u{301}<LF>◌\u{93E}");
    }

    #[test]
    fn a_half_width_sound_mark_takes_one_column() {
        assert_eq!(["ｶﾞ", "ﾟ"].map(width), [2, 1]);
    }

    #[test]
    fn an_ascii_terminal_gets_code_points() {
        let shown: String =
            glyphs("e\u{301}€", Repertoire::Ascii).map(|glyph| glyph.shown).collect();
        assert_eq!(shown, "e<U+0301><U+20AC>");
    }

    #[test]
    fn every_character_alone_is_visible_and_harmless() {
        for character in '\0'..=char::MAX {
            let shown = glyph(character.into(), Repertoire::Unicode);
            assert!(width(&shown) > 0 && !shown.chars().any(is_hidden), "{character:?}");
        }
    }
}
