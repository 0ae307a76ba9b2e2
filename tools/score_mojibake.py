#!/usr/bin/env python3
"""Score `fix` on ftfy's test cases: mojibake from the wild, and text that only looks like it.

    score_mojibake.py FOLDER

FOLDER holds the JSON files of tests/test-cases in rspeer/python-ftfy. Each case is repaired as a
file of its own, and counts if the result is its `fixed-encoding`, or `fixed` where it has none.
`fix` drops a leading BOM, so one is ignored. Each miss is printed, and then the counts.
"""

import json
import sys
from pathlib import Path

from scoring.running import Bytelens, Json, as_file, existing_folder, in_parallel, options


def score(binary: Bytelens, folder: Path, jobs: int, *, misses: bool = False) -> None:
    def repair(case: Json) -> str:
        with as_file(case["original"].encode()) as path:
            return binary.run("fix", path).stdout.decode()

    files = sorted(folder.glob("*.json"))
    if not files:
        sys.exit(f"no JSON files in {folder}")
    results: dict[str, list[bool]] = {file.stem: [] for file in files}
    for file in files:
        for case, made in in_parallel(repair, json.loads(file.read_bytes()), jobs):
            wanted = case.get("fixed-encoding", case["fixed"]).removeprefix("\ufeff")
            results[file.stem].append(made == wanted)
            if misses and made != wanted:
                print(f"{file.stem}: wanted {wanted!r:.90} got {made!r:.90}")
    results["all"] = [hit for hits in results.values() for hit in hits]
    for name, hits in results.items():
        print(f"{name}: {sum(hits)} of {len(hits)}")


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("folder", type=existing_folder)
    args = parser.parse_args()
    score(args.binary, args.folder, args.jobs, misses=True)


if __name__ == "__main__":
    main()
