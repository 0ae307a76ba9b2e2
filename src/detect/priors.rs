//! What to expect of each encoding before any byte is read.
//!
//! An encoding costs a few bits, by how seldom it is met among files in the languages that it was
//! made for, and more with any other language. An encoding that is not listed is never guessed,
//! unless the file declares it.

use std::sync::LazyLock;

use super::weights::{STRANGE_ENGLISH, STRANGE_LANGUAGE, UNLISTED};
use crate::codec::{Encoding, Family};
use crate::plausibility::Language;

const ANY: &str = "*";
const WESTERN: &str = "en fr de es pt it nl sv da nb fi ca is et id sq eu gl ga gd br af fo";
/// DOS and the Mac had other pages for Estonian.
const WESTERN_BUT_ESTONIAN: &str =
    "en fr de es pt it nl sv da nb fi ca is id sq eu gl ga gd br af fo";
const CENTRAL: &str = "cs pl hu sk sl hr ro sq";
const BALTIC: &str = "lt lv et";
const CYRILLIC: &str = "ru uk bg sr mk be";

/// The label, its cost in bits, and its languages. Of two that read alike, the cheaper is named.
const PRIORS: &[(Encoding, f32, &str)] = &[
    prior("utf-8", 0.0, ANY),
    prior("utf-16le", 5.0, ANY),
    prior("utf-16be", 6.0, ANY),
    prior("utf-32le", 8.0, ANY),
    prior("utf-32be", 9.0, ANY),
    prior("windows-1252", 0.0, WESTERN),
    prior("iso-8859-1", 2.0, WESTERN),
    prior("iso-8859-15", 4.0, WESTERN),
    prior("macintosh", 3.0, WESTERN_BUT_ESTONIAN),
    prior("cp850", 3.0, WESTERN_BUT_ESTONIAN),
    prior("cp437", 4.0, "en de fr es it nl sv fi"),
    prior("cp858", 8.0, WESTERN_BUT_ESTONIAN),
    prior("cp860", 9.0, "pt"),
    prior("cp861", 7.0, "is"),
    prior("cp863", 11.0, "fr"),
    prior("cp865", 7.0, "da nb"),
    prior("x-mac-icelandic", 7.0, "is fo"),
    prior("iso-8859-10", 8.0, "is se fo lt lv"),
    prior("iso-8859-14", 5.0, "cy ga gd br"),
    prior("iso-8859-3", 4.0, "eo mt tr"),
    prior("windows-1250", 0.5, CENTRAL),
    prior("iso-8859-2", 1.5, CENTRAL),
    prior("cp852", 3.0, CENTRAL),
    prior("x-mac-ce", 7.0, "cs pl hu sk sl hr lt lv et"),
    prior("iso-8859-16", 7.0, "ro pl hr sl hu sq"),
    prior("windows-1257", 0.5, BALTIC),
    prior("iso-8859-13", 3.0, "lt lv et pl"),
    prior("iso-8859-4", 5.0, "lt lv et se"),
    prior("cp775", 6.0, BALTIC),
    prior("windows-1254", 0.5, "tr az"),
    prior("iso-8859-9", 2.0, "tr az"),
    prior("cp857", 5.0, "tr"),
    prior("x-mac-turkish", 8.0, "tr"),
    prior("windows-1258", 2.0, "vi"),
    prior("viscii", 7.0, "vi"),
    prior("windows-1251", 0.0, "ru uk bg sr mk be mn"),
    prior("kz-1048", 3.0, "kk"),
    prior("ptcp154", 4.0, "kk"),
    prior("koi8-r", 2.0, "ru bg"),
    prior("koi8-u", 2.5, "uk be ru"),
    prior("ibm866", 2.5, "ru uk bg be"),
    prior("cp1125", 6.0, "uk"),
    prior("iso-8859-5", 3.0, CYRILLIC),
    prior("x-mac-cyrillic", 6.0, CYRILLIC),
    prior("cp855", 7.0, CYRILLIC),
    prior("windows-1253", 0.5, "el"),
    prior("iso-8859-7", 1.0, "el"),
    prior("cp737", 5.0, "el"),
    prior("cp869", 8.0, "el"),
    prior("x-mac-greek", 8.0, "el"),
    prior("windows-1255", 0.5, "he"),
    prior("iso-8859-8", 3.0, "he"),
    prior("cp862", 6.0, "he"),
    prior("windows-1256", 0.5, "ar fa ur"),
    prior("iso-8859-6", 3.0, "ar"),
    prior("cp720", 7.0, "ar"),
    prior("windows-874", 0.5, "th"),
    prior("shift_jis", 0.5, "ja"),
    prior("euc-jp", 2.0, "ja"),
    prior("gbk", 0.5, "zh-Hans zh-Hant"),
    prior("gb18030", 2.0, "zh-Hans zh-Hant"),
    prior("big5", 0.5, "zh-Hant"),
    prior("euc-kr", 0.5, "ko"),
    prior("johab", 7.0, "ko"),
    prior("cp037", 10.0, WESTERN),
    prior("cp500", 11.0, WESTERN),
    prior("cp1047", 11.0, WESTERN),
    prior("cp1140", 12.0, WESTERN),
    prior("cp273", 12.0, "de"),
    prior("cp1026", 13.0, "tr"),
    prior("cp875", 13.0, "el"),
    prior("cp424", 13.0, "he"),
];

const fn prior(label: &str, bits: f32, languages: &'static str) -> (Encoding, f32, &'static str) {
    (Encoding::known(label), bits, languages)
}

/// What one encoding costs with each language.
#[derive(Clone, Copy)]
pub(crate) struct Prior {
    bits: f32,
    /// A bit for each language that it was made for, in the order of [`Language::all`].
    languages: u64,
}

impl Prior {
    pub(crate) fn of(encoding: Encoding) -> Self {
        static LISTED: LazyLock<Vec<Prior>> = LazyLock::new(|| {
            let mask = |tags: &str| match tags {
                ANY => u64::MAX,
                _ => tags.split(' ').filter_map(Language::tagged).map(bit).sum(),
            };
            PRIORS.iter().map(|&(_, bits, tags)| Prior { bits, languages: mask(tags) }).collect()
        });
        let row = PRIORS.iter().position(|row| row.0 == encoding);
        row.map_or(Self { bits: UNLISTED, languages: u64::MAX }, |row| LISTED[row])
    }

    /// The bits that it costs at the least.
    pub(super) const fn least(self) -> f32 {
        self.bits
    }

    /// The bits that it costs to suppose this encoding for a text in `language`.
    pub(crate) fn with(self, language: Language) -> f32 {
        match language {
            _ if self.languages & bit(language) != 0 => self.bits,
            Language::ENGLISH => self.bits + STRANGE_ENGLISH,
            _ => self.bits + STRANGE_LANGUAGE,
        }
    }
}

fn bit(language: Language) -> u64 {
    1 << language.column()
}

fn listed() -> impl Iterator<Item = Encoding> {
    PRIORS.iter().map(|row| row.0)
}

/// Whether this encoding is ever guessed.
pub(super) fn is_listed(encoding: Encoding) -> bool {
    listed().any(|listed| listed == encoding)
}

/// The encodings that contain ASCII, other than UTF-8.
pub(crate) fn legacy() -> impl Iterator<Item = Encoding> {
    listed().filter(|&encoding| encoding.extends_ascii() && encoding != Encoding::UTF_8)
}

pub(super) fn ebcdic() -> impl Iterator<Item = Encoding> {
    listed().filter(|encoding| encoding.family() == Family::Ebcdic)
}

pub(super) fn wide() -> impl Iterator<Item = Encoding> {
    listed().filter(|encoding| encoding.unit_width() > 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_tag_names_a_language_of_the_model() {
        for tag in PRIORS.iter().flat_map(|row| row.2.split(' ')).filter(|&tag| tag != ANY) {
            assert!(Language::tagged(tag).is_some(), "{tag}");
        }
    }
}
