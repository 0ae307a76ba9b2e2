#!/usr/bin/env python3
"""Run trials: small files, one command, and what a user needs from it.

    score_trials.py [TRIALS.jsonl...]

With no file it runs those in tests/trials. docs/accuracy.md describes the format.
"""

import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from scoring.running import (
    PROJECT,
    Bytelens,
    Json,
    in_parallel,
    json_lines,
    options,
    report_failures,
)

FOLDER = PROJECT / "tests/trials"


def faults(binary: Bytelens, trial: Json, folder: Path) -> Iterator[str]:
    for name, content in trial.get("files", {}).items():
        data = content["text"].encode() if "text" in content else bytes.fromhex(content["hex"])
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    done = binary.run(*trial["run"], folder=folder)
    said = (done.stdout + done.stderr).decode(errors="backslashreplace")
    if done.returncode not in trial.get("status", [0, 1]):
        yield f"status {done.returncode}: {said[:100]!r}"
        return
    if "prints" in trial and done.stdout != trial["prints"].encode():
        is_excused = trial.get("or_doubt") and (
            done.returncode == 1 or binary.is_in_doubt(trial["run"][-1], folder)
        )
        if not is_excused:
            printed = done.stdout.decode(errors="backslashreplace")
            yield f"printed {printed[-90:]!r}, wanted {trial['prints'][-90:]!r}"
    for pattern in trial.get("says", []):
        if not re.search(pattern, said, re.IGNORECASE):
            yield f"does not say /{pattern}/"
    for pattern in trial.get("never", []):
        if re.search(pattern, said, re.IGNORECASE):
            yield f"says /{pattern}/"
    if "kinds" in trial:
        found = [finding for report in json_lines(done.stdout) for finding in report["findings"]]
        lines = sorted({finding["line"] for finding in found if finding["kind"] in trial["kinds"]})
        if not lines or lines != trial.get("lines", lines):
            yield f"{trial['kinds']} found on lines {lines}"


def score(binary: Bytelens, files: list[Path], jobs: int) -> bool:
    def attempt(trial: Json) -> list[str]:
        with tempfile.TemporaryDirectory() as folder:
            return list(faults(binary, trial, Path(folder)))

    files = files or sorted(FOLDER.glob("*.jsonl"))
    trials = [trial for file in files for trial in json_lines(file.read_bytes())]
    results = in_parallel(attempt, trials, jobs)
    return report_failures((trial["name"], found) for trial, found in results)


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("trials", nargs="*", type=Path)
    args = parser.parse_args()
    sys.exit(0 if score(args.binary, args.trials, args.jobs) else 1)


if __name__ == "__main__":
    main()
