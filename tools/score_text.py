#!/usr/bin/env python3
"""Score detection, repair and false alarms on real text in many languages.

    score_text.py detect|repair|clean CORPUS [--peer NAME] [--misses]

A corpus is a folder of UTF-8 files named LANGUAGE.txt, one passage a line. Each sample is
damaged here in a known way, and counts only if the tool gives back the exact original.
The last line printed is the scores as JSON, in percent (clean: counts).
"""

import json
import subprocess
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random

from scoring.corpus import (
    LEGACY,
    LEGACY_READ_AS,
    UTF8_READ_AS,
    Sample,
    first_difference,
    fits,
    misread,
    misread_utf8,
    read_corpus,
    short_lines,
)
from scoring.running import Bytelens, as_file, existing_folder, in_parallel, options

SEED = 2044

# The short lines of each language.
Lines = dict[str, list[str]]
# The text that a tool makes of a file.
Tool = Callable[[Path], str]


def draw(rng: Random, lines: list[str], codec: str, size: int, count: int) -> list[list[str]]:
    """`count` samples of `size` lines that the codec can hold, or none if there are too few."""
    usable = [line for line in lines if fits(line, codec)]
    if len(usable) < 2 * size:
        return []
    return [rng.sample(usable, size) for _ in range(count)]


def detect_samples(corpus: Lines, rng: Random) -> Iterator[Sample]:
    for language, lines in corpus.items():
        for codec in LEGACY.get(language, []):
            for group, size, count in (("line", 1, 10), ("page", 15, 3)):
                for text in map("".join, draw(rng, lines, codec, size, count)):
                    yield Sample(group, f"{language} {codec}", text.encode(codec), text)
        for codec in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le"):
            for [text] in draw(rng, lines, codec, 1, 2):
                yield Sample("unicode-no-bom", f"{language} {codec}", text.encode(codec), text)


def repair_samples(corpus: Lines, rng: Random) -> Iterator[Sample]:
    for language, lines in corpus.items():
        for chain in UTF8_READ_AS:
            for [text] in draw(rng, lines, "utf-8", 1, 4):
                broken = misread_utf8(text, chain).encode()
                yield Sample("utf8-misread", f"{language} as {chain}", broken, text)
        for codec in LEGACY.get(language, [])[:1]:
            for rows in draw(rng, lines, codec, 9, 5):
                mixed = b"".join(
                    row.encode(codec if index % 3 == 1 else "utf-8")
                    for index, row in enumerate(rows)
                )
                yield Sample("mixed-file", f"{language} utf-8+{codec}", mixed, "".join(rows))
    for language, codec, wrong in LEGACY_READ_AS:
        for text in map("".join, draw(rng, corpus.get(language, []), codec, 5, 10)):
            broken = misread(text.encode(codec), wrong).encode()
            yield Sample("legacy-misread", f"{language} {codec} as {wrong}", broken, text)


def clean_samples(corpus: Lines, rng: Random) -> Iterator[Sample]:
    for language, lines in corpus.items():
        for line in rng.sample(lines, min(100, len(lines))):
            yield Sample("line", language, line.encode(), line)
        whole = "".join(lines)
        yield Sample("file", language, whole.encode(), whole)


TASKS = {"detect": detect_samples, "repair": repair_samples, "clean": clean_samples}


def by_bytelens(binary: Bytelens, task: str) -> Tool:
    command = "convert" if task == "detect" else "fix"
    return lambda path: binary.run(command, path).stdout.decode()


def by_ftfy(path: Path) -> str:
    import ftfy

    data = path.read_bytes()
    try:
        text = data.decode()
    except UnicodeError:
        text, _ = ftfy.guess_bytes(data)
    return "\n".join(map(ftfy.fix_encoding, text.split("\n")))


def by_chardet(path: Path) -> str:
    import chardet

    data = path.read_bytes()
    return data.decode(chardet.detect(data)["encoding"] or "ascii")


def by_charset_normalizer(path: Path) -> str:
    import charset_normalizer

    return str(charset_normalizer.from_bytes(path.read_bytes()).best())


def by_uchardet(path: Path) -> str:
    return path.read_bytes().decode(subprocess.check_output(["uchardet", path], text=True).strip())


PEERS = {
    "chardet": by_chardet,
    "charset-normalizer": by_charset_normalizer,
    "uchardet": by_uchardet,
    "ftfy": by_ftfy,
}


def score(
    tool: Tool, task: str, corpus: Path, jobs: int, *, misses: bool = False
) -> dict[str, float]:
    """Prints the counts of each group, and returns its figure."""

    def attempt(sample: Sample) -> str | None:
        with as_file(sample.data) as path:
            try:
                return tool(path)
            except (UnicodeError, LookupError):  # It named an encoding that does not fit or exist.
                return None

    lines = {language: short_lines(passages) for language, passages in read_corpus(corpus).items()}
    results = defaultdict(list)
    for sample, made in in_parallel(attempt, TASKS[task](lines, Random(SEED)), jobs):
        results[sample.group].append(made == sample.text)
        if misses and made != sample.text:
            wanted, got = first_difference(sample.text, made or "")
            print(f"{sample.group} [{sample.label}] wanted {wanted!r:.90} got {got!r:.90}")
    for group, hits in results.items():
        print(f"{group}: {sum(hits)} of {len(hits)} exact")
    if task == "clean":
        return {f"{group}s-changed": hits.count(False) for group, hits in results.items()}
    return {group: round(100 * sum(hits) / len(hits), 1) for group, hits in results.items()}


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("task", choices=TASKS)
    parser.add_argument("corpus", type=existing_folder)
    parser.add_argument("--peer", choices=PEERS, help="score this tool instead of bytelens")
    parser.add_argument("--misses", action="store_true", help="print each sample that was missed")
    args = parser.parse_args()
    tool = PEERS[args.peer] if args.peer else by_bytelens(args.binary, args.task)
    print(json.dumps(score(tool, args.task, args.corpus, args.jobs, misses=args.misses)))


if __name__ == "__main__":
    main()
