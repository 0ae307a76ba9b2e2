#!/usr/bin/env python3
"""Time a binary beside its peers, in turn, on the Mars corpus and a tree of headers.

    speed.py MARS [JOB...] [--tree FOLDER]

jobs   validate check tree legacy-check legacy-fix convert fix dump

MARS holds Wikipedia's article on Mars as LANGUAGE.utf8.txt, from lemire/unicode_lipsum. The peers
are isutf8 (Debian's moreutils), iconv, uniname (uniutils) and ftfy (PyPI); GNU time reads memory.
The last line printed is {job: [times faster than the peer, peak MiB]} as JSON.
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from scoring.running import ENVIRONMENT, Bytelens, existing_folder, options

# Pairs of runs that count. One more comes first, to warm the caches.
PAIRS = 3


class Job(NamedTuple):
    make_input: Callable[[Path], bytes] | None  # from the Mars folder; None for the tree
    arguments: list[str]
    statuses: set[int]
    peer: list[str]


class Timing(NamedTuple):
    seconds: float
    peak_mib: int
    status: int


def all_languages(mars: Path) -> bytes:
    return b"".join(path.read_bytes() for path in sorted(mars.glob("*.txt")))


def large_utf8(mars: Path) -> bytes:
    """The bad last byte proves that the whole file was read."""
    return all_languages(mars) * 100 + b"\xff"


def large_cp1251(mars: Path) -> bytes:
    return next(mars.glob("russian*")).read_text("utf-8").encode("cp1251", "ignore") * 300


def large_utf16(mars: Path) -> bytes:
    return all_languages(mars).decode().encode("utf-16-le") * 60


def mojibake(mars: Path) -> bytes:
    return all_languages(mars).decode("latin-1").encode()


def small_utf8(mars: Path) -> bytes:
    return all_languages(mars)[:2_000_000].decode("utf-8", "ignore").encode()


def iconv(source: str) -> list[str]:
    return ["iconv", "-f", source, "-t", "utf-8"]


JOBS = {
    "validate": Job(large_utf8, ["check", "-e", "utf-8", "--level", "error"], {1}, ["isutf8"]),
    "check": Job(large_utf8, ["check"], {1}, ["isutf8"]),
    "tree": Job(None, ["check"], {0, 1}, ["sh", "-c", 'find "$0" -type f -exec isutf8 {} +']),
    "legacy-check": Job(large_cp1251, ["check"], {1}, iconv("cp1251")),
    "legacy-fix": Job(large_cp1251, ["fix"], {0, 1}, iconv("cp1251")),
    "convert": Job(large_utf16, ["convert", "--from", "utf-16le"], {0}, iconv("utf-16le")),
    "fix": Job(mojibake, ["fix"], {0, 1}, ["ftfy"]),
    "dump": Job(small_utf8, ["dump"], {0}, ["uniname"]),
}


def timed(command: list[str | Path], scratch: Path) -> Timing:
    memory = scratch / "memory"
    start = time.perf_counter()
    status = subprocess.call(
        ["/usr/bin/time", "-qf", "%M", "-o", memory, *command],
        env=ENVIRONMENT,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    seconds = time.perf_counter() - start
    if status in (126, 127):
        sys.exit(f"cannot run {command[0]}")
    return Timing(seconds, int(memory.read_text()) // 1024, status)


def measure(binary: Bytelens, job: Job, mars: Path, tree: Path) -> tuple[float, int]:
    """How many times as fast as the peer bytelens is, and its peak memory."""
    with tempfile.TemporaryDirectory() as folder:
        scratch, path = Path(folder), tree
        if job.make_input:
            path = scratch / "input.txt"
            path.write_bytes(job.make_input(mars))
        pairs = [
            (timed([binary.path, *job.arguments, path], scratch), timed([*job.peer, path], scratch))
            for _ in range(1 + PAIRS)
        ][1:]
    for ours, _ in pairs:
        if ours.status not in job.statuses:
            sys.exit(f"{' '.join(job.arguments)}: exit status {ours.status}, not in {job.statuses}")
    ratio = statistics.median(theirs.seconds / ours.seconds for ours, theirs in pairs)
    return round(ratio, 2), max(ours.peak_mib for ours, _ in pairs)


def main() -> None:
    parser = options(__doc__, parallel=False)
    parser.add_argument("mars", type=existing_folder)
    parser.add_argument("names", nargs="*", metavar="job")
    parser.add_argument("--tree", type=Path, default=Path("/usr/include"))
    args = parser.parse_args()
    if unknown := set(args.names) - set(JOBS):
        parser.error(f"no such job: {', '.join(sorted(unknown))}")
    figures = {}
    for name in args.names or JOBS:
        ratio, peak_mib = figures[name] = measure(args.binary, JOBS[name], args.mars, args.tree)
        peer = "isutf8" if name == "tree" else JOBS[name].peer[0]
        print(f"{name}: {ratio} times {peer}, {peak_mib} MiB")
    print(json.dumps(figures))


if __name__ == "__main__":
    main()
