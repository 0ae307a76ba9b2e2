#!/usr/bin/env python3
"""Run every vector through the `dump` and `convert` of a binary.

    score_vectors.py [ENCODING...] [--vectors FOLDER]

FOLDER holds roles.jsonl and well-formed.jsonl, and is tests/vectors by default.
"""

import sys
from collections.abc import Sequence
from pathlib import Path

from scoring.running import (
    PROJECT,
    Bytelens,
    Json,
    existing_folder,
    in_parallel,
    json_lines,
    options,
    report_failures,
)

FOLDER = PROJECT / "tests/vectors"
# These can spell one text in many ways, so only the round trip is fixed.
MANY_SPELLINGS = {"utf-7", "scsu", "iso-2022-jp"}


def dump(binary: Bytelens, data: bytes, encoding: str) -> list[Json]:
    return json_lines(
        binary.run("dump", "-e", encoding, "--format", "jsonl", "-", stdin=data).stdout
    )


def convert(binary: Bytelens, data: bytes, source: str, target: str = "utf-8") -> bytes:
    return binary.run("convert", "--from", source, "--to", target, "-", stdin=data).stdout


def bytes_of(row: Json) -> bytes:
    return bytes.fromhex(" ".join(part["hex"] for part in row.get("units", [row])))


def check_roles(binary: Bytelens, row: Json) -> dict[str, bool]:
    units = dump(binary, bytes_of(row), row["encoding"])
    found = [{key: unit.get(key) for key in ("hex", "roles", "fault")} for unit in units]
    return {"roles": found == row["units"]}


def check_well_formed(binary: Bytelens, row: Json) -> dict[str, bool]:
    data, encoding, utf8 = bytes_of(row), row["encoding"], row["text"].encode()
    units = dump(binary, data, encoding)
    is_tiled = " ".join(unit["hex"] for unit in units).split() == row["hex"].split()
    is_sound = all(unit["fault"] is None for unit in units)
    text = "".join(unit["text"] for unit in units)
    # Punycode's bytes are not in the order of its text.
    is_same = sorted(text) == sorted(row["text"]) if encoding == "punycode" else text == row["text"]
    made = convert(binary, utf8, "utf-8", encoding)
    return {
        "dump": is_tiled and is_sound and is_same,
        "decode": convert(binary, data, encoding) == utf8,
        "encode": convert(binary, made, encoding) == utf8
        if encoding in MANY_SPELLINGS
        else made == data,
    }


def score(binary: Bytelens, folder: Path, jobs: int, encodings: Sequence[str] = ()) -> bool:
    def attempt(row: Json) -> dict[str, bool]:
        return check_roles(binary, row) if "units" in row else check_well_formed(binary, row)

    rows = [
        row
        for name in ("roles.jsonl", "well-formed.jsonl")
        for row in json_lines((folder / name).read_bytes())
        if not encodings or row["encoding"] in encodings
    ]
    return report_failures(
        (f"{check} {row['encoding']}", [] if has_passed else [bytes_of(row).hex(" ").upper()])
        for row, checks in in_parallel(attempt, rows, jobs)
        for check, has_passed in checks.items()
    )


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("encodings", nargs="*")
    parser.add_argument("--vectors", type=existing_folder, default=FOLDER)
    args = parser.parse_args()
    sys.exit(0 if score(args.binary, args.vectors, args.jobs, args.encodings) else 1)


if __name__ == "__main__":
    main()
