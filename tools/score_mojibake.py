#!/usr/bin/env python3
"""Score `bytelens fix` on ftfy's test cases: mojibake from the wild, and text that only looks like it.

    score_mojibake.py FOLDER [BINARY]

FOLDER holds the JSON files of tests/test-cases in rspeer/python-ftfy. Each case is repaired as a
file of its own, and counts if the result is its `fixed-encoding`, or `fixed` where it has none.
`fix` drops a leading BOM, so one is ignored. Each miss is printed, and then the counts.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path


def repaired(binary: str, text: str, scratch: Path) -> str:
    scratch.write_bytes(text.encode())
    return subprocess.run([binary, "fix", scratch], capture_output=True, timeout=20).stdout.decode()


def score(binary: str, cases: Path, scratch: Path) -> list[bool]:
    """Whether each case of one file comes out right."""
    hits = []
    for case in json.loads(cases.read_text("utf-8")):
        wanted = case.get("fixed-encoding", case["fixed"]).removeprefix("\ufeff")
        made = repaired(binary, case["original"], scratch)
        hits.append(made == wanted)
        if made != wanted:
            print(f"{cases.stem}: wanted {wanted!r:.90} got {made!r:.90}")
    return hits


def main() -> None:
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    binary = sys.argv[2] if len(sys.argv) == 3 else "target/release/bytelens"
    files = sorted(Path(sys.argv[1]).glob("*.json"))
    if not files:
        sys.exit(f"no JSON files in {sys.argv[1]}")
    with tempfile.TemporaryDirectory() as folder:
        results = {file.stem: score(binary, file, Path(folder, "case.txt")) for file in files}
    results["all"] = [hit for hits in results.values() for hit in hits]
    for name, hits in results.items():
        print(f"{name}: {sum(hits)} of {len(hits)}")


if __name__ == "__main__":
    main()
