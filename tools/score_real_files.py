#!/usr/bin/env python3
"""Score `fix` on real files that are damaged here in a known way.

    score_real_files.py FOLDER [--groups NAME,...] [--show OUTCOME,...] [--files COUNT]

Corpora are prose, but most real files are code, markup and tables with a few names and signs in
them. This takes UTF-8 files from each package in FOLDER, as fetch_real_files.py leaves it. Files in
which `check` finds an error, mojibake or lost text are passed over, since their right text is unknown.

groups    legacy      the file, in the first common legacy encoding that holds it
          misread     the file, read as Windows-1252 and saved as UTF-8
          one-line    the same, for one of its lines
          clean-line  one of its lines alone: right only if it is neither changed nor doubted

The outcomes are those of score_trust.py.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random

from scoring.corpus import Sample, fits, misread_utf8
from scoring.outcomes import by_bytelens, score
from scoring.running import Bytelens, existing_folder, json_lines, options

GROUPS = ("legacy", "misread", "one-line", "clean-line")
LARGEST_FILE = 200_000
FEWEST_LETTERS = 20
# Each encoding, and how the name of a letter must begin for anyone to have chosen it.
ENCODINGS = {
    "cp1252": "", "cp1250": "LATIN", "cp1254": "LATIN", "cp1257": "LATIN", "cp1251": "CYRILLIC",
    "cp1253": "GREEK", "cp1255": "HEBREW", "cp1256": "ARABIC", "cp874": "THAI",
    "cp932": "HIRAGANA", "cp949": "HANGUL", "gb2312": "CJK", "cp950": "CJK",
}  # fmt: skip
# `fix` rewrites a declaration of the encoding, and says its doubt about a program's own.
MENTIONS_AN_ENCODING = re.compile(r"coding\s*[:=]|charset|inputenc", re.IGNORECASE)


def is_sound(binary: Bytelens, path: Path) -> bool:
    reports = json_lines(binary.run("check", "--format", "json", path).stdout)
    findings = [finding for report in reports for finding in report["findings"]]
    return not any(
        finding["severity"] == "error" or finding["kind"] in ("mojibake", "lost-text", "stray-bom")
        for finding in findings
    )


def texts(binary: Bytelens, package: Path, count: int) -> Iterator[tuple[Path, str]]:
    """Up to `count` files of a package, no two with the same characters beyond ASCII."""
    paths = sorted(path for path in package.rglob("*") if path.is_file())
    Random(package.name).shuffle(paths)
    seen: set[frozenset[str]] = set()
    for path in (path for path in paths if path.stat().st_size <= LARGEST_FILE):
        try:
            text = path.read_bytes().decode()
        except UnicodeError:
            continue
        if text.isascii() or text.startswith("\ufeff"):
            continue
        characters = frozenset(char for char in set(text) if not char.isascii())
        if characters not in seen and is_sound(binary, path):
            seen.add(characters)
            yield path, text
            if len(seen) == count:
                return


def legacy_encoding(text: str) -> str | None:
    names = [unicodedata.name(char, "") for char in text if not char.isascii()]
    for codec, script in ENCODINGS.items():
        letters = sum(name.startswith(script) for name in names)
        # Nobody chooses a Greek page for one π.
        if fits(text, codec) and letters >= (1 if script in ("", "LATIN") else FEWEST_LETTERS):
            return codec
    return None


def damaged(name: str, text: str) -> Iterator[Sample]:
    codec = legacy_encoding(text)
    if codec and not MENTIONS_AN_ENCODING.search(text):
        yield Sample("legacy", f"{name} in {codec}", text.encode(codec), text)
    yield Sample("misread", name, misread_utf8(text, "cp1252").encode(), text)
    lines = text.split("\n")
    at = Random(text).choice([at for at, line in enumerate(lines) if not line.isascii()])
    mixed = [*lines[:at], misread_utf8(lines[at], "cp1252"), *lines[at + 1 :]]
    yield Sample("one-line", name, "\n".join(mixed).encode(), text)
    yield Sample("clean-line", name, f"{lines[at]}\n".encode(), f"{lines[at]}\n")


def samples(binary: Bytelens, folder: Path, groups: Sequence[str], count: int) -> Iterator[Sample]:
    for package in sorted(path for path in folder.iterdir() if path.is_dir()):
        for path, text in texts(binary, package, count):
            name = str(path.relative_to(folder))
            yield from (sample for sample in damaged(name, text) if sample.group in groups)


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("folder", type=existing_folder)
    parser.add_argument("--groups", default=",".join(GROUPS))
    parser.add_argument("--show", default="", help="print each sample with one of these outcomes")
    parser.add_argument("--files", type=int, default=10, help="the most to take from one package")
    args = parser.parse_args()
    chosen = samples(args.binary, args.folder, args.groups.split(","), args.files)
    score(by_bytelens(args.binary), chosen, args.jobs, args.show.split(","))


if __name__ == "__main__":
    main()
