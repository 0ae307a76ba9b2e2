#!/usr/bin/env python3
"""Score detection on the test files of chardet's and uchardet's source releases.

    score_pages.py FOLDER...

Each FOLDER is chardet's tests/ (ENCODING/NAME) or uchardet's test/ (LANGUAGE/ENCODING.txt). A file
counts if `convert` gives the same text with and without its label, so one in an encoding that
bytelens lacks is a miss.
"""

import re
from pathlib import Path

from scoring.running import Bytelens, existing_folder, in_parallel, options


def label_of(path: Path) -> str:
    if len(path.parent.name) == 2:
        return path.stem + (path.suffix[1:] if path.suffix in (".le", ".be") else "")
    return re.sub(r"(?<=\d)-[a-z]{4,}$", "", path.parent.name)


def score(binary: Bytelens, folder: Path, jobs: int) -> None:
    def is_detected(path: Path) -> bool:
        convert = ("convert", "--errors", "replace", path)
        return binary.run(*convert).stdout == binary.run(*convert, "--from", label_of(path)).stdout

    paths = [path for path in sorted(folder.glob("*/*")) if path.parent.name != "__pycache__"]
    misses = [path for path, is_hit in in_parallel(is_detected, paths, jobs) if not is_hit]
    for path in misses:
        print(f"missed {path}")
    print(f"{folder}: {len(paths) - len(misses)} of {len(paths)}")


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("folders", nargs="+", type=existing_folder)
    args = parser.parse_args()
    for folder in args.folders:
        score(args.binary, folder, args.jobs)


if __name__ == "__main__":
    main()
