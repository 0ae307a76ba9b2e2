#!/usr/bin/env python3
"""Run `check` and `fix` on a folder of broken files and compare with its expected.json.

    score_cases.py [FOLDER]

A case names the exit status of `check`, the finding kinds of which one must be reported,
and, where the text can be recovered, the flags and exact output of `fix`. FOLDER is tests/cases by
default, on which `cargo test` also checks the place of every finding.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

from scoring.running import (
    PROJECT,
    Bytelens,
    Json,
    existing_folder,
    in_parallel,
    options,
    report_failures,
)

FOLDER = PROJECT / "tests/cases"


def faults(binary: Bytelens, path: Path, case: Json) -> Iterator[str]:
    check = binary.run("check", "--format", "json", path)
    try:
        kinds = {finding["kind"] for finding in json.loads(check.stdout)["findings"]}
    except (ValueError, KeyError):
        yield f"check printed no report (exit {check.returncode})"
        return
    if check.returncode != case.get("exit", check.returncode):
        yield f"check exited {check.returncode}, wanted {case['exit']}"
    if case["kinds"] and kinds.isdisjoint(case["kinds"]):
        yield f"found {sorted(kinds)}, wanted one of {case['kinds']}"
    if "fixed" in case:
        fixed = binary.run("fix", *case["fix_flags"], path).stdout
        if fixed != case["fixed"].encode():
            yield f"fix wrote {fixed.decode(errors='backslashreplace')!r}, wanted {case['fixed']!r}"


def score(binary: Bytelens, folder: Path, jobs: int) -> bool:
    cases: dict[str, Json] = json.loads((folder / "expected.json").read_bytes())

    def attempt(name: str) -> list[str]:
        return list(faults(binary, folder / f"{name}.in", cases[name]))

    return report_failures(in_parallel(attempt, cases, jobs))


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("folder", nargs="?", type=existing_folder, default=FOLDER)
    args = parser.parse_args()
    sys.exit(0 if score(args.binary, args.folder, args.jobs) else 1)


if __name__ == "__main__":
    main()
