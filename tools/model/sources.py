"""Reads the training text out of unpacked Debian packages and wordfreq."""
import gettext
import html
import json
import random
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import opencc
import wordfreq

from languages import Language

# Placeholders, markup and addresses: English in every translation.
NOT_PROSE = re.compile(
    r"<[^>]*>|\{\{[^|}]*\|?|\[\[[^|\]]*\||https?://\S+|&\w+;|%[\d$.(\w)-]*[a-zA-Z]|--?[a-z-]+=|\$\w+"
)
MNEMONIC = re.compile(r"\([_&]\w\)|[_&]")
CLDR_NOISE = re.compile(r"<(exemplarCharacters|parseLenient|dateFormatItem|greatestDifference|pattern)\b.*")
# A word list stands for a text of this many words, to weigh it against the counted text.
WORD_LIST_SIZE = 3_000_000


def mediawiki(share: Path, locale: str) -> Iterator[str]:
    for english in sorted(share.glob("mediawiki/languages/i18n/**/en.json")) + sorted(
        share.glob("mediawiki/extensions/*/i18n/en.json")
    ):
        path = english.with_name(f"{locale}.json")
        if path.exists():
            original = {} if locale == "en" else json.loads(english.read_bytes())
            for key, message in json.loads(path.read_bytes()).items():
                if isinstance(message, str) and message != original.get(key):
                    yield message


def catalogues(share: Path, locale: str) -> Iterator[str]:
    for path in sorted(share.glob(f"locale/{locale}/LC_MESSAGES/*.mo")):
        if path.is_symlink() or path.stem.startswith("iso_639-3"):  # 7,000 names in no language
            continue
        with path.open("rb") as file:
            for original, message in vars(gettext.GNUTranslations(file))["_catalog"].items():
                if original and message != original:
                    yield MNEMONIC.sub("", message)


def paragraphs(folder: Path) -> set[str]:
    pages = (path.read_text("utf-8") for path in folder.glob("*/*.page"))
    return {" ".join(text.split()) for page in pages for text in re.findall(r"(?s)<p>(.*?)</p>", page)}


def manual(share: Path, locale: str) -> Iterator[str]:
    translated = paragraphs(share / "help" / locale)
    if translated and locale != "C":
        translated -= paragraphs(share / "help/C")
    yield from sorted(translated)


def cldr(share: Path, locale: str) -> Iterator[str]:
    for part in ("main", "annotations", "subdivisions"):
        path = share / f"unicode/cldr/common/{part}/{locale}.xml"
        if path.exists():
            xml = CLDR_NOISE.sub("", path.read_text("utf-8"))
            yield from map(html.unescape, re.findall(r">([^<>\n]+)</", xml))


def text_of(share: Path, locale: str) -> str:
    """Every distinct passage in one locale, one a line."""
    passages = {text for read in (mediawiki, catalogues, manual, cldr) for text in read(share, locale)}
    return unicodedata.normalize("NFC", "\n".join(NOT_PROSE.sub(" ", text) for text in sorted(passages)))


def alphabet(share: Path, language: Language) -> set[str]:
    """The small letters that the language's own words have, by CLDR. English has those of its loans too."""
    paths = (share / f"unicode/cldr/common/main/{locale}.xml" for locale in language.locales)
    xml = "".join(path.read_text("utf-8") for path in paths if path.exists())
    kind = '(?: type="auxiliary")?' if language.tag == "en" else ""
    return set("".join(re.findall(f"<exemplarCharacters{kind}>(.*)</", xml)))


def word_list(language: Language, size: str = "small") -> Counter[str]:
    """Words and names, with their expected counts. The `best` size has rare ones too, in some languages."""
    if language.word_list not in wordfreq.available_languages(size):
        return Counter()
    frequencies = wordfreq.get_frequency_dict(language.word_list, size)
    if language.tag == "zh-Hant":
        traditional = opencc.OpenCC("s2tw")
        frequencies = {traditional.convert(word): share for word, share in frequencies.items()}
    if language.tag in ("ja", "zh-Hans", "zh-Hant"):
        return phrases(frequencies)
    # The lists are case-folded, which takes the final sigma away.
    return Counter({re.sub(r"σ$", "ς", word): share * WORD_LIST_SIZE for word, share in frequencies.items()})


def phrases(frequencies: dict[str, float]) -> Counter[str]:
    """Runs of words drawn at random, for languages that write no spaces."""
    rng = random.Random(0)
    words = [word for word in frequencies if not word.isascii()]
    drawn = iter(rng.choices(words, [frequencies[word] ** 0.85 for word in words], k=1_500_000))
    return Counter("".join(next(drawn) for _ in range(rng.randint(1, 7))) for _ in range(200_000))
