#!/usr/bin/env python3
"""Build corpora for the scorers from packages that the model was not trained on.

    make_corpora.py PACKAGES OUT

It unpacks the packages of tools/data/corpora.txt in PACKAGES, unless that exists, and writes:

OUT/messages  the translations of Django and Sphinx
OUT/names     people, firms and streets from Faker
OUT/game      the dialogue, labels and invented names of Battle for Wesnoth
OUT/fresh     prose from the Debian Administrator's Handbook and LibreOffice. Never tune on it.

It needs Debian 12 (after `apt-get update`) and pip.
"""

import argparse
import gettext
import html
import re
import sys
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from random import Random

from packages import listed_in

# Each language of the scorer that has legacy pages, by its locale in Faker.
LOCALES = """fr_FR de_DE es_ES pt_BR it_IT nl_NL sv_SE da_DK no_NO fi_FI es_CA is_IS cs_CZ pl_PL
    hu_HU sk_SK sl_SI hr_HR ro_RO lt_LT lv_LV et_EE ru_RU uk_UA bg_BG el_GR tr_TR he_IL ar_AA th_TH
    ja_JP zh_CN zh_TW ko_KR""".split()
RENAMED = {"no_NO": "nb", "nb_NO": "nb", "es_CA": "ca", "zh_CN": "zh_Hans", "zh_TW": "zh_Hant"}

# A passage of prose has at least this many bytes, and none of the signs of code or a template.
SHORTEST_PROSE = 80
NOT_PROSE = re.compile(r"[%$]\(?\w|[<>{}\\_=~]|://")
# An untranslated paragraph differs from the English one if it has a translated cross-reference.
ENGLISH_WORD = re.compile(r"\b(?:the|and|that|this|which|with|see)\b", re.IGNORECASE)
PASSAGES_PER_LANGUAGE = 1500


def translations(catalogues: Iterable[Path]) -> Iterator[str]:
    for path in sorted(catalogues):
        with path.open("rb") as file:
            # gettext has no public way to list a catalogue.
            catalogue = vars(gettext.GNUTranslations(file))["_catalog"]
        yield from (text for key, text in catalogue.items() if key)


def names(locale: str) -> Iterator[str]:
    from faker import Faker

    fake = Faker(locale)
    fake.seed_instance(0)
    for row in range(400):
        yield from (fake.name(), fake.company(), fake.street_address())
        yield f"{row},{fake.name()},{fake.city()}"


def paragraphs(pages: Iterable[Path], pattern: str) -> Iterator[str]:
    for page in pages:
        for markup in re.findall(pattern, page.read_text("utf-8"), re.DOTALL):
            yield html.unescape(re.sub(r"<[^>]*>", "", markup))


def prose(packages: Path) -> dict[str, set[str]]:
    """The passages of each language, less those that were left in English."""
    found: dict[str, set[str]] = defaultdict(set)

    def add(folder: Path, passages: Iterable[str]) -> None:
        language = RENAMED.get(folder.name.replace("-", "_"), folder.name[:2])
        for passage in passages:
            passage = re.sub(r"[ \t\r\n]+", " ", passage).strip()
            if len(passage.encode()) >= SHORTEST_PROSE and not NOT_PROSE.search(passage):
                found[language].add(passage)

    for folder in packages.glob("usr/share/doc/debian-handbook/html/*"):
        add(folder, paragraphs(folder.glob("*.html"), r'<div class="para">(.*?)</div>'))
    for folder in packages.glob("usr/share/libreoffice/help/*"):
        if guides := list(folder.glob("text/*/guide/*.html")):
            add(folder, paragraphs(guides, r'<p id="par_[^>]*>(.*?)</p>'))
    for folder in packages.glob("usr/lib/libreoffice/program/resource/??"):
        add(folder, translations(folder.glob("*/*.mo")))
    english = found.pop("en")

    def is_translated(passage: str) -> bool:
        return not passage.isascii() and len(ENGLISH_WORD.findall(passage)) < 2

    return {
        language: set(filter(is_translated, passages - english))
        for language, passages in found.items()
    }


def write(path: Path, lines: Iterable[str]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(unicodedata.normalize("NFC", "\n".join(lines)), "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("packages", type=Path)
    parser.add_argument("out", type=Path)
    args = parser.parse_args()
    packages, out = args.packages, args.out
    if not packages.exists():
        unfinished = packages.with_name(f"{packages.name}.unfinished")
        for package in listed_in("corpora.txt"):
            package.unpack(unfinished)
        unfinished.rename(packages)
    sys.path.insert(0, str(packages))
    for locale in LOCALES:
        language = RENAMED.get(locale, locale[:2])
        messages = packages.glob(f"[ds][jp]*/**/locale/{language}/LC_MESSAGES/*.mo")
        write(out / f"messages/{language}.txt", translations(messages))
        write(out / f"names/{language}.txt", names(locale))
    for folder in packages.glob("usr/share/games/wesnoth/*/locale/*"):
        language = RENAMED.get(folder.name, folder.name)
        if len(language) == 2 or language.startswith("zh"):
            write(out / f"game/{language}.txt", translations(folder.glob("*/*.mo")))
    for language, passages in prose(packages).items():
        count = min(len(passages), PASSAGES_PER_LANGUAGE)
        write(out / f"fresh/{language}.txt", Random(language).sample(sorted(passages), count))


if __name__ == "__main__":
    main()
