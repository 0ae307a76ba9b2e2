#!/usr/bin/env python3
"""Score how far `fix` can be trusted where evidence is thin or the damage is not a misreading.

    score_trust.py CORPUS [--groups NAME,...] [--show OUTCOME,...] [--ftfy] [--repairs]

A corpus is a folder of UTF-8 files named LANGUAGE.txt. Each sample is damaged here in a known way.

groups    word-utf8    one word, written as UTF-8 and misread
          word-legacy  one word, written in a legacy page and misread as people often meet it
          any-pair     three lines, written in a legacy page and read in any other single-byte page
          one-row      a correct table of 400 rows, with one row misread
          few-rows     a correct table of 10 to 60 short rows, with 2 to 5 more that were misread
          guest-rows   the same, with 5 to 30 more correct rows in other languages
          one-column   a table of 3 to 20 rows with two columns of text, one of which was misread
          one-cell     an ASCII table with one word in a legacy page
          cut          UTF-8 fields cut at a byte limit: the lost letters must not be invented
          split        UTF-8 lines folded at a byte count, as calendars do: every byte is there
          clean-word   one correct word: right only if it is neither changed nor doubted

outcomes  right    `fix` gave the right text
          doubted  it did not, and the user was told: status 1, or "ambiguous" in `check`
          missed   it changed nothing, and nobody was told
          wrong    it changed the text to something else, and nobody was told

The last line printed is {group: {outcome: percent}} as JSON.

--repairs counts words instead: those that were changed in a sample with no doubt, and how many of
them came out wrong. Damage that was left alone is no repair, so it is not counted there.
"""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from random import Random

from scoring.corpus import (
    LEGACY,
    LEGACY_READ_AS,
    UTF8_READ_AS,
    Sample,
    fits,
    misread,
    misread_utf8,
    read_corpus,
    short_lines,
)
from scoring.outcomes import Answer, by_bytelens, score
from scoring.running import as_file, existing_folder, in_parallel, options

SINGLE_BYTE = """cp1250 cp1251 cp1252 cp1253 cp1254 cp1255 cp1256 cp1257 cp874 cp437 cp850 cp852
    cp866 iso8859_2 iso8859_5 iso8859_7 koi8_r mac_roman latin_1""".split()
OFTEN_MET = LEGACY_READ_AS + [
    ("de", "cp1252", "cp437"), ("de", "cp1252", "cp852"), ("de", "cp850", "latin_1"),
    ("es", "cp1252", "mac_roman"), ("fr", "cp1252", "cp1253"), ("fr", "cp1252", "cp1251"),
    ("pt", "cp1252", "cp850"), ("sv", "mac_roman", "cp1252"), ("hu", "cp1250", "cp1252"),
    ("lt", "cp1257", "cp1252"),
]  # fmt: skip

# A label, the damaged bytes and the right text.
Damaged = Iterator[tuple[str, bytes, str]]


@dataclass(frozen=True)
class Text:
    """One language of a corpus."""

    language: str
    lines: list[str]
    words: list[str]
    # Some words of each language of the corpus that has Latin letters.
    guests: Sequence[str] = ()

    def legacy_encodings(self) -> list[str]:
        return LEGACY.get(self.language, [])

    def usual_misreadings(self) -> list[tuple[str, str]]:
        return [(codec, wrong) for language, codec, wrong in OFTEN_MET if language == self.language]


def words_of(passages: list[str]) -> list[str]:
    """Words with a letter beyond ASCII. Where a script has no spaces, up to six characters."""
    patterns = (r"(?<!\S)[^\W\d_]{4,}(?=[\s.,])", r"[\u3041-\u30fa\u4e00-\u9fff]{4,6}")
    found = {
        word
        for passage in passages
        for pattern in patterns
        for word in re.findall(pattern, passage)
    }
    return sorted(word for word in found if not word.isascii() and len(word) <= 14)


def pick(rng: Random, items: list[str], codec: str, count: int) -> list[str]:
    drawn = rng.sample(items, min(len(items), 40 * count))
    return [item for item in drawn if fits(item, codec)][:count]


def table(cells: list[str]) -> str:
    return "id,text\n" + "".join(f"{number},{cell}\n" for number, cell in enumerate(cells, 1))


def continuation_bytes(data: bytes, start: int = 0) -> list[int]:
    """The offsets at which a cut would fall inside a character."""
    return [offset for offset in range(start, len(data)) if data[offset] & 0xC0 == 0x80]


def word_utf8(text: Text, rng: Random) -> Damaged:
    for chain in UTF8_READ_AS:
        for word in pick(rng, text.words, "utf-8", 2):
            yield chain, f"{misread_utf8(word, chain)}\n".encode(), f"{word}\n"


def word_legacy(text: Text, rng: Random) -> Damaged:
    for codec, wrong in text.usual_misreadings():
        for word in pick(rng, text.words, codec, 20):
            if (broken := misread(word.encode(codec), wrong)) != word:
                yield f"{codec} as {wrong}", f"{broken}\n".encode(), f"{word}\n"


def any_pair(text: Text, rng: Random) -> Damaged:
    for codec in text.legacy_encodings()[:1]:
        for wrong in SINGLE_BYTE:
            meant = "".join(pick(rng, text.lines, codec, 3))
            if (broken := misread(meant.encode(codec), wrong)) != meant:
                yield f"{codec} as {wrong}", broken.encode(), meant


def one_row(text: Text, rng: Random) -> Damaged:
    for codec, wrong in [("utf-8", "cp1252"), *text.usual_misreadings()]:
        for row in map(str.strip, pick(rng, text.lines, codec, 4)):
            rows = [line.strip() for line in rng.sample(text.lines, min(len(text.lines), 400))]
            at = rng.randrange(len(rows))
            if (broken := misread(row.encode(codec), wrong)) != row:
                damaged, meant = (table([*rows[:at], cell, *rows[at:]]) for cell in (broken, row))
                yield f"{codec} as {wrong}", damaged.encode(), meant


def few_rows(text: Text, rng: Random) -> Damaged:
    for codec, wrong in text.usual_misreadings():
        for correct, garbled in (10, 2), (10, 4), (30, 3), (60, 2), (60, 5):
            words = pick(rng, text.words, codec, correct + garbled)
            broken = [misread(word.encode(codec), wrong) for word in words[correct:]]
            if broken != words[correct:]:
                yield f"{codec} as {wrong}", table(words[:correct] + broken).encode(), table(words)


def guest_rows(text: Text, rng: Random) -> Damaged:
    for codec, wrong in text.usual_misreadings():
        for correct, guests, garbled in (10, 5, 3), (30, 10, 4), (100, 30, 5), (150, 10, 20):
            words = pick(rng, text.words, codec, correct + garbled)
            rows = [(misread(word.encode(codec), wrong), word) for word in words[:garbled]]
            sound = words[garbled:] + pick(rng, list(text.guests), "utf-8", guests)
            rows += [(word, word) for word in sound]
            rng.shuffle(rows)
            broken, meant = table([found for found, _ in rows]), table([word for _, word in rows])
            if broken != meant:
                yield f"{codec} as {wrong}", broken.encode(), meant


def one_column(text: Text, rng: Random) -> Damaged:
    for codec, wrong in text.usual_misreadings():
        for rows in 3, 5, 8, 12, 20:
            words = pick(rng, text.words, codec, 2 * rows)
            pairs = list(zip(words[::2], words[1::2], strict=False))
            meant = table([f"{left},{right}" for left, right in pairs])
            broken = table([f"{misread(left.encode(codec), wrong)},{right}" for left, right in pairs])
            if broken != meant:
                yield f"{codec} as {wrong}", broken.encode(), meant


def one_cell(text: Text, rng: Random) -> Damaged:
    for codec in text.legacy_encodings():
        for word in pick(rng, text.words, codec, 5):
            meant = table(["first order", "late delivery", word, "refund sent"])
            yield codec, meant.encode(codec), meant


def cut(text: Text, rng: Random) -> Damaged:
    for line in pick(rng, text.lines, "utf-8", 8):
        field = line.strip().encode()
        if inside := continuation_bytes(field, len(field) // 2):
            before = "".join(rng.sample(text.lines, min(3, len(text.lines)))).encode()
            data = before + field[: rng.choice(inside)] + b"\n" + rng.choice(text.lines).encode()
            yield "at a byte limit", data, data.decode(errors="replace")


def split(text: Text, rng: Random) -> Damaged:
    for line in pick(rng, text.lines, "utf-8", 8):
        summary = b"SUMMARY:" + line.strip().encode()
        if inside := continuation_bytes(summary):
            at = rng.choice(inside)
            event = b"BEGIN:VEVENT\r\n%s\r\nEND:VEVENT\r\n"
            folded = summary[:at] + b"\r\n " + summary[at:]
            yield "by CR LF and a space", event % folded, (event % summary).decode()


def clean_word(text: Text, rng: Random) -> Damaged:
    for word in pick(rng, text.words, "utf-8", 25):
        yield "", f"{word}\n".encode(), f"{word}\n"


MAKERS = (
    word_utf8, word_legacy, any_pair, one_row, few_rows, guest_rows, one_column, one_cell, cut, split,
    clean_word,
)  # fmt: skip
GROUPS = {make.__name__.replace("_", "-"): make for make in MAKERS}


def samples(corpus: Path, groups: Sequence[str] = tuple(GROUPS)) -> Iterator[Sample]:
    passages = read_corpus(corpus)
    words = {language: words_of(some) for language, some in passages.items()}
    drawn = (pick(Random(language), some, "utf-8", 100) for language, some in words.items())
    guests = [word for some in drawn for word in some if max(word) < "\u0370"]
    for language, some in passages.items():
        text = Text(language, short_lines(some), words[language], guests)
        for group in groups:
            for label, data, meant in GROUPS[group](text, Random(f"{group} {language}")):
                yield Sample(group, f"{language} {label}", data, meant)


def by_ftfy(path: Path) -> Answer:
    """chardet where the bytes are not UTF-8, and then ftfy. A confidence under a half is doubt."""
    import chardet
    import ftfy

    data, confidence = path.read_bytes(), 1.0
    try:
        text = data.decode()
    except UnicodeError:
        guess = chardet.detect(data)
        text, confidence = data.decode(guess["encoding"] or "utf-8", "replace"), guess["confidence"]
    return "\n".join(map(ftfy.fix_encoding, text.split("\n"))).encode(), lambda: confidence < 0.5


def sure_repairs(tool: Callable[[Path], Answer], sample: Sample) -> tuple[int, int]:
    """How many words the tool changed without a doubt, and how many of those are wrong."""
    with as_file(sample.data) as path:
        made, is_in_doubt = tool(path)
        if made == sample.data or is_in_doubt():
            return 0, 0
    texts = sample.data, made.replace(b"\r\n ", b""), sample.text.encode()
    before, after, meant = (Counter(re.split(rb"[ ,\n]", text)) for text in texts)
    return (after - before).total(), (after - (before | meant)).total()


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("corpus", type=existing_folder)
    parser.add_argument("--groups", default=",".join(GROUPS))
    parser.add_argument("--show", default="", help="print each sample with one of these outcomes")
    parser.add_argument("--ftfy", action="store_true", help="score chardet and ftfy instead")
    parser.add_argument("--repairs", action="store_true", help="count the words that changed")
    args = parser.parse_args()
    groups = args.groups.split(",")
    if unknown := set(groups) - set(GROUPS):
        parser.error(f"no such group: {', '.join(sorted(unknown))}")
    tool = by_ftfy if args.ftfy else by_bytelens(args.binary)
    if args.repairs:
        results = in_parallel(partial(sure_repairs, tool), samples(args.corpus, groups), args.jobs)
        changed, wrong = map(sum, zip(*(counts for _, counts in results), strict=True))
        print(f"{changed:,} words changed without a doubt, {wrong:,} of them wrongly")
        return
    print(json.dumps(score(tool, samples(args.corpus, groups), args.jobs, args.show.split(","))))


if __name__ == "__main__":
    main()
