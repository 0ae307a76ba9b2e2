#!/usr/bin/env python3
"""Builds corpora for score_text.py from packages that the model was not trained on.

    held_out.py PACKAGES OUT

PACKAGES holds `pip install --target PACKAGES django faker sphinx` and, unpacked there with dpkg -x,
Debian's wesnoth-1.16-data. It writes OUT/messages (Django's and Sphinx's translations), OUT/names
(Faker's people, firms and streets) and OUT/game (Wesnoth's dialogue, labels and invented names).
"""
import gettext
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path

# Each language of the scorer that has legacy pages, by its locale in Faker.
LOCALES = """fr_FR de_DE es_ES pt_BR it_IT nl_NL sv_SE da_DK no_NO fi_FI es_CA is_IS cs_CZ pl_PL hu_HU
    sk_SK sl_SI hr_HR ro_RO lt_LT lv_LV et_EE ru_RU uk_UA bg_BG el_GR tr_TR he_IL ar_AA th_TH ja_JP
    zh_CN zh_TW ko_KR""".split()
RENAMED = {"no_NO": "nb", "nb_NO": "nb", "es_CA": "ca", "zh_CN": "zh_Hans", "zh_TW": "zh_Hant"}


def translations(catalogues: Iterable[Path]) -> Iterator[str]:
    for path in sorted(catalogues):
        with path.open("rb") as file:
            yield from (text for key, text in gettext.GNUTranslations(file)._catalog.items() if key)


def names(locale: str) -> Iterator[str]:
    from faker import Faker

    fake = Faker(locale)
    fake.seed_instance(0)
    for row in range(400):
        yield from (fake.name(), fake.company(), fake.street_address(), f"{row},{fake.name()},{fake.city()}")


def write(path: Path, lines: Iterable[str]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(unicodedata.normalize("NFC", "\n".join(lines)), "utf-8")


def main() -> None:
    packages, out = map(Path, sys.argv[1:])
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


if __name__ == "__main__":
    main()
