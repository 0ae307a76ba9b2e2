#!/usr/bin/env python3
"""Score `fix` on many kinds of damage, in short files and in pages that the other scorers leave out.

    score_damage.py CORPUS [--samples N] [--show missed|wrong|doubted]...

A sample is 1 to 30 lines of one language, with damage and pages drawn at random. The outcomes are
those of score_trust.py. To see what a change has lost, diff the output of `--show` for two binaries.
"""

from collections.abc import Callable, Iterator
from random import Random

from scoring import outcomes
from scoring.corpus import LEGACY, Sample, fits, misread, misread_utf8, read_corpus, short_lines
from scoring.running import existing_folder, options

SEED = 2052
SIZES = [1, 1, 2, 3, 5, 10, 30]
USUAL_READERS = ["cp1252", "latin_1", "cp1250", "cp1251", "cp437", "cp850", "mac_roman"]
READERS = [
    *USUAL_READERS,
    *("cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874", "cp852", "cp866", "koi8_r"),
    *("iso8859_2", "iso8859_5", "iso8859_15", "mac_cyrillic"),
]
WIDE_READERS = ["gbk", "cp932", "big5", "cp949", "euc_jp"]

# The pages that were used, and the damaged text. None if these rows cannot be damaged so.
Damaged = tuple[str, str] | None
Damage = Callable[[list[str], str, Random], Damaged]


def once(rows: list[str], _language: str, rng: Random) -> Damaged:
    reader = rng.choice(READERS)
    return reader, misread_utf8("".join(rows), reader)


def twice(rows: list[str], _language: str, rng: Random) -> Damaged:
    first = rng.choice(USUAL_READERS)
    chain = f"{first} {rng.choice([first, 'cp1252'])}"
    return chain, misread_utf8("".join(rows), chain)


def every_third_row(rows: list[str], _language: str, rng: Random) -> Damaged:
    reader = rng.choice(USUAL_READERS)
    made = (misread_utf8(row, reader) if at % 3 == 1 else row for at, row in enumerate(rows))
    return reader, "".join(made)


def wide(rows: list[str], _language: str, rng: Random) -> Damaged:
    """Only text of which the page of two bytes loses nothing."""
    reader = rng.choice(WIDE_READERS)
    try:
        return reader, "".join(rows).encode().decode(reader)
    except UnicodeError:
        return None


def legacy(rows: list[str], language: str, rng: Random) -> Damaged:
    text = "".join(rows)
    pages = [page for page in LEGACY.get(language, []) if fits(text, page)]
    if not pages:
        return None
    page, reader = rng.choice(pages), rng.choice(USUAL_READERS)
    return f"{page} as {reader}", misread(text.encode(page), reader)


def spaced(rows: list[str], _language: str, _rng: Random) -> Damaged:
    text = "".join(rows)
    garbled = misread_utf8(text, "cp1252")
    has_one = "\xa0" in garbled and "\xa0" not in text
    return ("cp1252", garbled.replace("\xa0", " ")) if has_one else None


def dropped(rows: list[str], _language: str, _rng: Random) -> Damaged:
    text = "".join(rows)
    garbled = text.encode().decode("cp1252", "ignore")
    return ("cp1252", garbled) if garbled != misread_utf8(text, "cp1252") else None


DAMAGES: dict[str, Damage] = {
    "once": once,
    "twice": twice,
    "some-rows": every_third_row,
    "wide": wide,
    "legacy": legacy,
    "spaced": spaced,
    "dropped": dropped,
}


def samples(corpus: dict[str, list[str]], tries: int, rng: Random) -> Iterator[Sample]:
    languages = [language for language, lines in corpus.items() if len(lines) >= max(SIZES)]
    for group, damage in DAMAGES.items():
        for _ in range(tries if languages else 0):
            language = rng.choice(languages)
            rows = rng.sample(corpus[language], rng.choice(SIZES))
            text, damaged = "".join(rows), damage(rows, language, rng)
            if damaged and damaged[1] != text:
                label = f"{language}, {damaged[0]}, {len(rows)} lines"
                yield Sample(group, label, damaged[1].encode(), text)


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("corpus", type=existing_folder)
    parser.add_argument("--samples", type=int, default=1000, help="tries for each kind of damage")
    parser.add_argument("--show", action="append", default=[], choices=outcomes.OUTCOMES)
    args = parser.parse_args()
    corpus = {name: short_lines(passages) for name, passages in read_corpus(args.corpus).items()}
    drawn = samples(corpus, args.samples, Random(SEED))
    outcomes.score(outcomes.by_bytelens(args.binary), drawn, args.jobs, args.show)


if __name__ == "__main__":
    main()
