#!/usr/bin/env python3
"""Trains the plausibility model. Run it through train.sh, which fetches what it reads.

    train.py SHARE REPOSITORY

SHARE is usr/share of the unpacked packages. It writes assets/model.bin, whose layout is described
in src/plausibility/table.rs, and src/plausibility/languages.rs.
"""
import math
import re
import struct
import sys
import unicodedata
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np

import names
import ngrams
import sources
from characters import ANY_SCRIPT, CODE_POINTS, HAN, HANGUL, LATIN, Characters, Kind, classify
from languages import LANGUAGES, Language
from spelling import DAMPING, codes, respellings, split

STEPS_PER_BIT = 4
BLOCK = 64
BUCKET_BITS = 16
SHELF = 64
MULTIPLIER = 0x9E37_79B9_7F4A_7C15
# With this many languages, a row of all the columns is quicker to add, and hardly larger.
DENSE_FROM = 20
# The most that names add to a language, as a share of its other words, and the most that one counts for.
NAME_SHARE = 0.1
NAME_COUNT = 20
# A name is foreign if it has a letter that is rarer than this in the language. Every ideograph is rare.
NATIVE_LETTER = 2e-5
# Sets the size of the table: the bits a letter that an n-gram must save in a common language.
LEAST_GAIN = 1.5e-5
# How far a language's own use of a punctuation mark can lower its cost, in bits.
HABIT_LIMIT = 6


def native_names(language: Language, words: dict[str, float], table: Characters) -> dict[str, float]:
    """The words of its names, with the weights that they should have beside its other `words`."""
    letters: dict[str, float] = defaultdict(float)
    for word, weight in words.items():
        for letter in word:
            letters[letter] += weight
    least = NATIVE_LETTER * sum(letters.values())
    native = {letter for letter, weight in letters.items() if weight > (0 if letter >= "\u3400" else least)}
    counted = Counter(split(unicodedata.normalize("NFC", names.text_of(language)), table))
    found = {word: times**DAMPING for word, times in counted.items() if native.issuperset(word)}
    scale = min(NAME_COUNT, NAME_SHARE * sum(words.values()) / max(1, sum(found.values())))
    return {word: scale * weight for word, weight in found.items()}


def vocabulary(language: Language, text: str, table: Characters) -> dict[str, float]:
    counted = Counter(split(text, table))
    for entry, times in sources.word_list(language).items():
        for word in [entry] if entry.isascii() and entry.isalpha() else split(entry, table):
            counted[word] += times
    scripts: Counter[int] = Counter()
    for word, times in counted.items():
        scripts[table.script[ord(word[0])]] += times * len(word)
    is_latin = scripts.most_common(1)[0][0] == LATIN or language.tag == "und"
    # The library prices English words in any language, so they need no room here.
    prose = {
        word: times**DAMPING for word, times in counted.items() if is_latin or table.script[ord(word[0])] != LATIN
    }
    words: dict[str, float] = defaultdict(float)
    for word, weight in [*prose.items(), *native_names(language, prose, table).items()]:
        words[word] += weight
        for other, share in respellings(language.tag, word):
            if other != word:
                words[other] += share * weight
    return words


def habits(text: str, table: Characters) -> dict[int, float]:
    """Discounts for the punctuation that a language favours, such as « or ¿ or 。."""
    points = codes(re.sub(r"(?<=\w)'(?=\w)", "’", text))
    kind = table.kind[points]
    gaps = np.count_nonzero(kind > Kind.MARK)
    marks = points[(kind > Kind.MARK) & (kind <= Kind.SIGN) & (points > 0x7F) & (points < 0x10000)]
    discounts = {}
    for code, times in Counter(marks.tolist()).items():
        saved = table.rarity[code] - math.log2(gaps / times)
        if times >= 20 and saved > 0.5:
            discounts[code] = -min(saved, HABIT_LIMIT)
    return discounts


def set_letter_rarity(counts: list[list[ngrams.Counts]], table: Characters) -> None:
    """Prices each letter by its share of its script, over all languages."""
    share = np.zeros(CODE_POINTS)
    for language, (letters, *_) in zip(LANGUAGES, counts):
        share[letters.keys] += letters.counts / letters.counts.sum() * 2 ** (-language.prior / 2)
    for script in set(table.script[share > 0].tolist()) - {HAN, HANGUL, ANY_SCRIPT}:
        seen = (table.script == script) & (share > 0)
        table.rarity[seen] = np.minimum(table.rarity[seen], -np.log2(share[seen] / share[seen].sum()))
    table.rarity[0x300:0x330] = 6  # Decomposed accents, which the training text lacks.
    table.rarity = np.round(table.rarity[table.folded] * STEPS_PER_BIT) / STEPS_PER_BIT


def pack_characters(table: Characters) -> tuple[bytes, bytes]:
    shift = (table.folded - np.arange(CODE_POINTS)) & 0xFFFF
    columns = [table.kind, table.script, table.rarity * STEPS_PER_BIT, shift & 0xFF, shift >> 8]
    blocks: dict[bytes, int] = {}
    records = np.stack(columns, axis=1).astype(np.uint8).reshape(-1, BLOCK * len(columns))
    index = [blocks.setdefault(block.tobytes(), len(blocks)) for block in records]
    return struct.pack(f"<{len(index)}H", *index), b"".join(blocks)


def pack_ngrams(columns: list[dict[int, float]]) -> tuple[bytes, bytes]:
    rows: dict[int, dict[int, int]] = defaultdict(dict)
    for column, weights in enumerate(columns):
        for key, bits in weights.items():
            rows[key][column] = max(-128, min(127, round(bits * STEPS_PER_BIT))) & 0xFF
    buckets: list[dict[int, bytes]] = [{} for _ in range(1 << BUCKET_BITS)]
    # Widely used n-grams go first: they are found soonest, and win a clash of fingerprints.
    for key, row in sorted(rows.items(), key=lambda item: (item[0] > 0xFFFF, -len(item[1]), item[0])):
        if len(row) >= DENSE_FROM:
            body = bytes(row.get(column, 0) for column in range(len(columns)))
        else:
            body = bytes(byte for pair in row.items() if pair[1] for byte in pair)
        hashed = key * MULTIPLIER % 2**64
        fingerprint = hashed >> (48 - BUCKET_BITS) & 0xFFFF
        entry = struct.pack("<HB", fingerprint, len(body)) + body
        buckets[hashed >> (64 - BUCKET_BITS)].setdefault(fingerprint, entry)
    packed = [b"".join(bucket.values()) for bucket in buckets]
    starts = np.cumsum([0, *map(len, packed)])
    shelves = b"".join(
        struct.pack(f"<I{SHELF + 1}H", starts[first], *(starts[first:first + SHELF + 1] - starts[first]))
        for first in range(0, len(packed), SHELF)
    )
    return shelves, b"".join(packed)


def language_list() -> str:
    names = "".join(f'    ("{each.tag}", "{each.name}"),\n' for each in LANGUAGES)
    priors = "".join(f"    {each.prior:.1f}, // {each.tag}\n" for each in LANGUAGES)
    return (
        "//! The columns of the table. Generated by `tools/model/train.py`: do not edit.\n\n"
        "/// Each language's tag and name.\n"
        f"pub(super) const LANGUAGES: [(&str, &str); {len(LANGUAGES)}] = [\n{names}];\n\n"
        "/// The bits that it costs to choose each language.\n#[rustfmt::skip]\n"
        f"pub(super) static PRIORS: [f32; {len(LANGUAGES)}] = [\n{priors}];\n"
    )


def study(share: Path, language: Language, table: Characters) -> tuple[list[ngrams.Counts], dict[int, float]]:
    # Each of the catch-all's many languages gets the same small voice.
    limit = 200_000 if language.tag == "und" else None
    texts = [sources.text_of(share, locale).split("\n") for locale in language.locales]
    strides = [1 + sum(map(len, lines)) // limit if limit else 1 for lines in texts]
    text = "\n".join(line for lines, stride in zip(texts, strides) for line in lines[::stride])
    return ngrams.count(vocabulary(language, text, table)), habits(text, table)


def write(studies: list[tuple[list[ngrams.Counts], dict[int, float]]], table: Characters, repository: Path) -> None:
    set_letter_rarity([counts for counts, _ in studies], table)
    columns = []
    for language, (counts, punctuation) in zip(LANGUAGES, studies):
        # Rare languages get less room.
        least_gain = LEAST_GAIN * 2 ** max(0, (language.prior - 7) / 2)
        columns.append(ngrams.weigh(counts, table.rarity, least_gain) | punctuation)
        print(f"{language.tag}: {len(columns[-1])} n-grams", file=sys.stderr)
    index, records = pack_characters(table)
    shelves, entries = pack_ngrams(columns)
    (repository / "assets/model.bin").write_bytes(struct.pack("<I", len(records)) + index + shelves + records + entries)
    (repository / "src/plausibility/languages.rs").write_text(language_list(), "utf-8")


def main() -> None:
    share, repository = map(Path, sys.argv[1:])
    table = classify()
    write([study(share, language, table) for language in LANGUAGES], table, repository)


if __name__ == "__main__":
    main()
