#!/usr/bin/env python3
"""Lists the known words that have a letter beyond ASCII. Run it through train.sh.

    lexicon.py SHARE REPOSITORY

It writes assets/lexicon.bin, whose layout is described in src/plausibility/lexicon.rs.
"""
import math
import string
import struct
import sys
import unicodedata
from collections import Counter, defaultdict
from itertools import accumulate
from pathlib import Path

import names
import sources
from characters import SCRIPTS, Characters, classify
from languages import LANGUAGES, Language
from spelling import DAMPING, respellings, split

BUCKET_BITS = 17
FINGERPRINT_BITS = 15
MULTIPLIER = 0x9E37_79B9_7F4A_7C15
# The eight costs that an entry can have, in bits.
CHEAPEST, COST_STEP = 11, 2

# How many words a language keeps, by its script. A wrong page changes every letter of a word that is not
# Latin, so there the n-grams need help only with the common ones. The scripts that are left out have no
# spaces between words, or no pages of one byte to confuse.
MOST_WORDS = {"Latin": 50_000, "Cyrillic": 25_000, "Greek": 25_000, "Hebrew": 25_000, "Arabic": 25_000}
# The n-grams already know all that there is to know of shorter words.
SHORTEST = 3
# What a name counts for each time that it is listed.
NAME_COUNT = 2.0


def counts(share: Path, language: Language, table: Characters) -> dict[str, float]:
    """How often each word of a language is met, in all the sources together."""
    counted: dict[str, float] = defaultdict(float)
    prose = "\n".join(sources.text_of(share, locale) for locale in language.locales)
    for text, weight in (prose, 1.0), (unicodedata.normalize("NFC", names.text_of(language)), NAME_COUNT):
        for word, times in Counter(split(text, table)).items():
            counted[word] += weight * times
    for entry, expected in sources.word_list(language, "best").items():
        for word in [entry] if entry.isascii() else split(entry, table):
            counted[word] += expected
    return counted


def room_for(alphabet: set[str], table: Characters) -> int:
    """How many words a language with this alphabet keeps."""
    scripts = {table.script[ord(letter)] for letter in alphabet if not letter.isascii()}
    return max((most for name, most in MOST_WORDS.items() if SCRIPTS.index(name) + 1 in scripts), default=0)


def costs(share: Path, language: Language, table: Characters) -> dict[str, float]:
    """The bits of each word that is worth an entry."""
    alphabet = sources.alphabet(share, language) | set(string.ascii_lowercase)
    room = room_for(alphabet, table)
    if not room or language.tag == "und":
        return {}
    counted = counts(share, language, table)
    total = sum(times**DAMPING for times in counted.values())
    weights: dict[str, float] = defaultdict(float)
    for word, times in counted.items():
        # The sources have some mojibake themselves, such as Turkish with ý for ı.
        if len(word) >= SHORTEST and alphabet.issuperset(word):
            for spelling, part in [(word, 1.0), *respellings(language.tag, word)]:
                if not spelling.isascii():
                    weights[spelling] = max(weights[spelling], part * times**DAMPING)
    commonest = sorted(weights, key=lambda word: (-weights[word], word))[:room]
    return {word: math.log2(total / weights[word]) for word in commonest}


def hash_of(word: str) -> int:
    hashed = 0
    for letter in word:
        hashed = ((hashed << 5 | hashed >> 59) ^ ord(letter)) * MULTIPLIER % 2**64
    return hashed


def pack(columns: dict[int, dict[str, float]]) -> bytes:
    buckets: list[list[int]] = [[] for _ in range(1 << BUCKET_BITS)]
    for column, words in columns.items():
        for word, bits in words.items():
            key = hash_of(word) >> (64 - BUCKET_BITS - FINGERPRINT_BITS)
            bucket, fingerprint = divmod(key, 1 << FINGERPRINT_BITS)
            cost = max(0, min(7, round((bits - CHEAPEST) / COST_STEP)))
            buckets[bucket].append(fingerprint << 9 | column << 3 | cost)
    starts = [0, *accumulate(map(len, buckets))]
    entries = (entry.to_bytes(3, "little") for bucket in buckets for entry in sorted(bucket))
    return struct.pack(f"<{len(starts)}I", *starts) + b"".join(entries)


def main() -> None:
    share, repository = map(Path, sys.argv[1:])
    table, columns = classify(), {}
    for column, language in enumerate(LANGUAGES):
        columns[column] = costs(share, language, table)
        print(f"{language.tag}: {len(columns[column])} words", file=sys.stderr)
    (repository / "assets/lexicon.bin").write_bytes(pack(columns))


if __name__ == "__main__":
    main()
