//! Names a difference by the smallest change that removes it.

use icu_properties::CodePointSetData;
use icu_properties::props::DefaultIgnorableCodePoint;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::undecoded;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Mojibake,
    /// One side has `?` or U+FFFD where the other has a character beyond ASCII.
    LostText,
    /// One side has bytes that are no text in its encoding.
    InvalidBytes,
    NormalForm,
    Invisible,
    Space,
    Case,
    CompatibilityForm,
    LookAlike,
    Accent,
    /// The texts say something else.
    Text,
    /// Only one side has the line.
    Line,
}

/// The kinds that are a folding of both texts, in the order in which they are tried and applied.
const FOLDS: [Kind; 7] = [
    Kind::NormalForm,
    Kind::Invisible,
    Kind::Space,
    Kind::CompatibilityForm,
    Kind::Case,
    Kind::Accent,
    Kind::LookAlike,
];

impl Kind {
    /// Its name in JSON.
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Mojibake => "mojibake",
            Self::LostText => "lost-text",
            Self::InvalidBytes => "invalid-bytes",
            Self::NormalForm => "normal-form",
            Self::Invisible => "invisible",
            Self::Space => "space",
            Self::Case => "case",
            Self::CompatibilityForm => "compatibility-form",
            Self::LookAlike => "look-alike",
            Self::Accent => "accent",
            Self::Text => "text",
            Self::Line => "line",
        }
    }

    /// The kinds of difference between two texts that are not equal, mojibake apart.
    pub(super) fn between(texts: [&str; 2]) -> Vec<Self> {
        if texts.iter().any(|text| text.chars().any(|character| undecoded(character).is_some())) {
            return vec![Self::InvalidBytes];
        }
        let is_enough = |kinds: &[Self]| fold(texts[0], kinds) == fold(texts[1], kinds);
        if let Some(kind) = FOLDS.into_iter().find(|kind| is_enough(&[*kind])) {
            return vec![kind];
        }
        // Folding case can hide a likeness, as that of Cyrillic В to B, so that is also tried without.
        let without_case = FOLDS.into_iter().filter(|kind| *kind != Self::Case).collect();
        if let Some(mut kinds) = [without_case, FOLDS.to_vec()].into_iter().find(|it| is_enough(it))
        {
            for spared in FOLDS.into_iter().rev() {
                let fewer: Vec<_> = kinds.iter().copied().filter(|kind| *kind != spared).collect();
                if is_enough(&fewer) {
                    kinds = fewer;
                }
            }
            // Between ASCII texts, a chain of likenesses (i, I, l, 1) is a plain difference.
            if !(kinds.contains(&Self::LookAlike) && texts.iter().all(|text| text.is_ascii())) {
                return kinds;
            }
        }
        let is_lost = |marks: &str, original: &str| {
            !marks.is_empty()
                && marks.chars().all(|it| matches!(it, '?' | '\u{FFFD}'))
                && !original.is_ascii()
        };
        let is_lost = is_lost(texts[0], texts[1]) || is_lost(texts[1], texts[0]);
        vec![if is_lost { Self::LostText } else { Self::Text }]
    }

    fn fold(self, text: &str) -> String {
        match self {
            Self::NormalForm => text.nfc().collect(),
            Self::Invisible => text.chars().filter(|it| !is_invisible(*it)).collect(),
            Self::Space => text.chars().filter(|it| !it.is_whitespace()).collect(),
            Self::Case => text.to_uppercase().to_lowercase(),
            Self::CompatibilityForm => text.nfkc().collect(),
            Self::Accent => text.nfd().filter(|it| !is_accent(*it)).nfc().collect(),
            Self::LookAlike => {
                let plain: String = text.chars().map(plain_punctuation).collect();
                unicode_security::skeleton(&plain).collect()
            }
            _ => text.to_owned(),
        }
    }
}

fn fold(text: &str, kinds: &[Kind]) -> String {
    kinds.iter().fold(text.to_owned(), |text, kind| kind.fold(&text))
}

/// What a character is aligned by, so that it meets its variant on the other side.
pub(super) fn likeness(cluster: &str) -> String {
    if cluster.chars().all(char::is_whitespace) {
        return " ".to_owned();
    } else if cluster.is_ascii() || cluster.chars().all(is_invisible) {
        return cluster.to_ascii_lowercase();
    }
    fold(cluster, &[Kind::Invisible, Kind::CompatibilityForm, Kind::LookAlike, Kind::Case])
}

fn is_invisible(character: char) -> bool {
    (character.is_control() && !character.is_whitespace())
        || CodePointSetData::new::<DefaultIgnorableCodePoint>().contains(character)
}

/// The vowel signs of Indic scripts are combining marks too, but they are letters to their readers.
fn is_accent(character: char) -> bool {
    is_combining_mark(character) && !('\u{900}'..'\u{1AB0}').contains(&character)
}

/// Unicode's list of confusables keeps some of what word processors put for ASCII apart from it.
const fn plain_punctuation(character: char) -> char {
    match character {
        '‐'..='―' | '−' => '-',
        '‘'..='‛' => '\'',
        '“'..='‟' => '"',
        _ => character,
    }
}
