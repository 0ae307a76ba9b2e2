#!/usr/bin/env python3
"""Scores detection on the test files of chardet's and uchardet's source releases.

    score_pages.py BYTELENS FOLDER...

Each FOLDER is chardet's tests/ (ENCODING/NAME) or uchardet's test/ (LANGUAGE/ENCODING.txt). A file
counts if `convert` gives the same text with and without its label, so one in an encoding that
bytelens lacks is a miss.
"""
import re
import subprocess
import sys
from pathlib import Path


def label_of(path: Path) -> str:
    if len(path.parent.name) == 2:
        return path.stem + (path.suffix[1:] if path.suffix in (".le", ".be") else "")
    return re.sub(r"(?<=\d)-[a-z]{4,}$", "", path.parent.name)


def convert(binary: str, path: Path, *flags: str) -> bytes:
    return subprocess.run([binary, "convert", "--errors", "replace", *flags, path], capture_output=True).stdout


def main() -> None:
    binary, *folders = sys.argv[1:]
    for folder in map(Path, folders):
        paths = [path for path in sorted(folder.glob("*/*")) if path.parent.name != "__pycache__"]
        misses = [path for path in paths if convert(binary, path) != convert(binary, path, "--from", label_of(path))]
        print(*(f"missed {path}\n" for path in misses), sep="", end="")
        print(f"{folder}: {len(paths) - len(misses)} of {len(paths)}")


if __name__ == "__main__":
    main()
