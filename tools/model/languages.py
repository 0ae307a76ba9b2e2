"""The languages of the model, and the names that each source gives them."""
from typing import NamedTuple


class Language(NamedTuple):
    tag: str
    name: str
    prior: float  # bits to name the language: roughly how rare its files are
    locales: tuple[str, ...]  # in MediaWiki, gettext, GNOME help and CLDR
    word_list: str  # in wordfreq, which may not have it


def _language(tag: str, name: str, prior: float, *aliases: str, word_list: str = "") -> Language:
    return Language(tag, name, prior, (tag, *aliases), word_list or tag)


# The order is that of the table's columns. English is first and the catch-all is last.
LANGUAGES = [
    _language("en", "English", 2, "C", "en_GB"),
    _language("fr", "French", 4),
    _language("de", "German", 4),
    _language("es", "Spanish", 4),
    _language("pt", "Portuguese", 4.5, "pt-br", "pt_BR"),
    _language("it", "Italian", 5),
    _language("nl", "Dutch", 5.5),
    _language("sv", "Swedish", 5.5),
    _language("da", "Danish", 6),
    _language("nb", "Norwegian", 6, "no", "nn"),
    _language("fi", "Finnish", 6),
    _language("ca", "Catalan", 6.5),
    _language("is", "Icelandic", 7.5),
    _language("cs", "Czech", 5.5),
    _language("pl", "Polish", 5),
    _language("hu", "Hungarian", 6),
    _language("sk", "Slovak", 6.5),
    _language("sl", "Slovene", 6.5),
    _language("hr", "Croatian", 6.5, "bs", "sr-el", "sr@latin", word_list="sh"),
    _language("ro", "Romanian", 6),
    _language("lt", "Lithuanian", 7),
    _language("lv", "Latvian", 7),
    _language("et", "Estonian", 7),
    _language("tr", "Turkish", 5.5),
    _language("vi", "Vietnamese", 6.5),
    _language("id", "Indonesian", 7),
    _language("sq", "Albanian", 9),
    _language("eu", "Basque", 10),
    _language("gl", "Galician", 9),
    _language("ga", "Irish", 10),
    _language("gd", "Scottish Gaelic", 11),
    _language("cy", "Welsh", 10),
    _language("br", "Breton", 11),
    _language("eo", "Esperanto", 10),
    _language("mt", "Maltese", 10),
    _language("af", "Afrikaans", 10),
    _language("az", "Azerbaijani", 10),
    _language("fo", "Faroese", 11),
    _language("se", "Northern Sami", 12),
    _language("ru", "Russian", 4),
    _language("uk", "Ukrainian", 6),
    _language("bg", "Bulgarian", 6),
    _language("sr", "Serbian", 6.5, "sr-ec"),
    _language("mk", "Macedonian", 8),
    _language("be", "Belarusian", 8, "be-tarask"),
    _language("kk", "Kazakh", 10, "kk-cyrl"),
    _language("mn", "Mongolian", 11),
    _language("el", "Greek", 6),
    _language("he", "Hebrew", 6),
    _language("ar", "Arabic", 5.5),
    _language("fa", "Persian", 7),
    _language("ur", "Urdu", 9),
    _language("th", "Thai", 6),
    _language("ja", "Japanese", 4),
    _language("zh-Hans", "Simplified Chinese", 4, "zh-hans", "zh_CN", "zh", word_list="zh"),
    _language("zh-Hant", "Traditional Chinese", 5, "zh-hant", "zh_TW", "zh_HK", "zh_Hant", word_list="zh"),
    _language("ko", "Korean", 5),
    _language("hi", "Hindi", 7, "mr", "ne"),
    _language("bn", "Bengali", 8, "as"),
    _language("ta", "Tamil", 8),
    _language("hy", "Armenian", 8),
    _language("ka", "Georgian", 8),
    _language("km", "Khmer", 8),
    # One column holds the rest. Most have a script to themselves, so they do not blur each other.
    _language(
        "und", "another language", 10,
        *"yi te ml kn gu pa or si my lo am ti bo dz dv chr iu nqo sat mni zgh shn syr".split(),
        *"ps ug ug-arab ckb sd tg tg-cyrl tt tt-cyrl ba ky cv sah os yo ig ha ee ln wo tk".split(),
        *"ku ku-latn lb oc haw mi gn hsb csb".split(),
    ),
]
