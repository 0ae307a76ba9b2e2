#!/usr/bin/env python3
"""Score `fix` on real files that are damaged here in a known way.

    score_real_files.py FOLDER [--groups NAME,...] [--show OUTCOME,...] [--files COUNT]

Corpora are prose, but most real files are code, markup and tables with a few names and signs in
them. This takes UTF-8 files from each package in FOLDER, as fetch_real_files.py leaves it. Files in
which `check` finds an error, mojibake or lost text are passed over, since their right text is unknown.

groups    legacy       the file, in the first common legacy encoding that holds it
          excerpt      the same, for three of its lines alone
          wide         those lines in UTF-16 or UTF-32, with no BOM
          legacy-line  the file, with one of its lines in a legacy encoding
          cut          the file, cut off inside a character
          misread      the file, read as Windows-1252 and saved as UTF-8
          one-line     the same, for one of its lines
          clean-line   one of its lines alone: right only if it is neither changed nor doubted
          binary       a piece from within an image, a sound, a font or a program: right if it is refused

The outcomes are those of score_trust.py.
"""

import re
import unicodedata
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from random import Random

from scoring.corpus import Sample, fits, misread_utf8
from scoring.outcomes import by_bytelens, score
from scoring.running import Bytelens, existing_folder, json_lines, options

GROUPS = "legacy,excerpt,wide,legacy-line,cut,misread,one-line,clean-line,binary"
WIDE_FORMS = ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
BINARY_SUFFIXES = ".au .bin .bmp .class .gif .ico .jpg .o .ogg .pcx .png .so .tga .tif .ttf .wav"
PIECE_LENGTHS = (8, 16, 32, 64, 128, 512, 4096)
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


def shuffled_files(package: Path) -> list[Path]:
    paths = sorted(path for path in package.rglob("*") if path.is_file())
    Random(package.name).shuffle(paths)
    return [path for path in paths if path.stat().st_size <= LARGEST_FILE]


def texts(binary: Bytelens, paths: list[Path], count: int) -> Iterator[tuple[Path, str]]:
    """Up to `count` of these files, no two with the same characters beyond ASCII."""
    seen: set[frozenset[str]] = set()
    for path in paths:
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


def in_legacy(text: str) -> tuple[str, bytes] | None:
    """The encoding and the bytes, if some encoding holds the text and the text names none."""
    codec = None if MENTIONS_AN_ENCODING.search(text) else legacy_encoding(text)
    return (codec, text.encode(codec)) if codec else None


def damaged(name: str, text: str) -> Iterator[Sample]:
    rng, lines = Random(text), text.split("\n")
    at = rng.choice([at for at, line in enumerate(lines) if not line.isascii()])
    line, excerpt = lines[at], "\n".join(lines[max(0, at - 1) : at + 2]) + "\n"
    before = "".join(f"{other}\n" for other in lines[:at])
    after = text[len(before) + len(line) :]

    for group, whole in (("legacy", text), ("excerpt", excerpt)):
        if legacy := in_legacy(whole):
            yield Sample(group, f"{name} in {legacy[0]}", legacy[1], whole)
    form = rng.choice(WIDE_FORMS)
    if not MENTIONS_AN_ENCODING.search(excerpt):
        yield Sample("wide", f"{name} in {form}", excerpt.encode(form), excerpt)
    if not (before + after).isascii() and (legacy := in_legacy(line)):
        mixed = before.encode() + legacy[1] + after.encode()
        yield Sample("legacy-line", f"{name} in {legacy[0]}", mixed, text)
    end = len(before) + rng.choice([at for at, char in enumerate(line) if not char.isascii()])
    yield Sample("cut", name, text[: end + 1].encode()[:-1], f"{text[:end]}\ufffd")
    yield Sample("misread", name, misread_utf8(text, "cp1252").encode(), text)
    yield Sample("one-line", name, (before + misread_utf8(line, "cp1252") + after).encode(), text)
    yield Sample("clean-line", name, f"{line}\n".encode(), f"{line}\n")


def pieces(paths: list[Path]) -> Iterator[tuple[Path, bytes]]:
    """A piece of each binary file, which no header announces and which is not UTF-8."""
    for path in (path for path in paths if path.suffix in BINARY_SUFFIXES.split()):
        data = path.read_bytes()
        rng = Random(data)
        start = rng.randrange(len(data) + 1)
        piece = data[start : start + rng.choice(PIECE_LENGTHS)]
        if b"\0" in data and piece.decode(errors="ignore").encode() != piece:
            yield path, piece


def samples(binary: Bytelens, folder: Path, count: int) -> Iterator[Sample]:
    for package in sorted(path for path in folder.iterdir() if path.is_dir()):
        paths = shuffled_files(package)
        for path, text in texts(binary, paths, count):
            yield from damaged(str(path.relative_to(folder)), text)
        for path, piece in islice(pieces(paths), count):
            yield Sample("binary", f"{len(piece)} bytes of {path.relative_to(folder)}", piece, "")


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("folder", type=existing_folder)
    parser.add_argument("--groups", default=GROUPS)
    parser.add_argument("--show", default="", help="print each sample with one of these outcomes")
    parser.add_argument("--files", type=int, default=10, help="the most to take from one package")
    args = parser.parse_args()
    made, groups = samples(args.binary, args.folder, args.files), args.groups.split(",")
    chosen = (sample for sample in made if sample.group in groups)
    score(by_bytelens(args.binary), chosen, args.jobs, args.show.split(","))


if __name__ == "__main__":
    main()
