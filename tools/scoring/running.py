"""The options that every scorer takes, and running bytelens on many samples at once."""

import argparse
import json
import os
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

PROJECT = Path(__file__).resolve().parents[2]
ENVIRONMENT = {**os.environ, "LC_ALL": "C.UTF-8"}

Json = dict[str, Any]
Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Bytelens:
    """A binary to score."""

    path: Path

    def run(
        self, *arguments: str | Path, stdin: bytes = b"", folder: Path | None = None
    ) -> subprocess.CompletedProcess[bytes]:
        return subprocess.run(
            [self.path, *arguments],
            input=stdin,
            cwd=folder,
            env=ENVIRONMENT,
            capture_output=True,
            timeout=300,
            check=False,
        )

    def is_in_doubt(self, file: str | Path, folder: Path | None = None) -> bool:
        """Whether `check` calls the file, or one of its findings, ambiguous."""
        reports = json_lines(self.run("check", "--format", "json", file, folder=folder).stdout)
        parts = [part for report in reports for part in [report, *report["findings"]]]
        return any(part.get("certainty") == "ambiguous" for part in parts)


def json_lines(data: bytes) -> list[Json]:
    return [json.loads(line) for line in data.splitlines() if line]


def _binary(name: str) -> Bytelens:
    if not Path(name).is_file():
        raise argparse.ArgumentTypeError(f"{name} is missing; `cargo build --release` makes one")
    return Bytelens(Path(name).resolve())


def existing_folder(name: str) -> Path:
    if not Path(name).is_dir():
        raise argparse.ArgumentTypeError(f"{name} is not a folder")
    return Path(name)


def options(usage: str | None, *, parallel: bool = True) -> argparse.ArgumentParser:
    """A parser with --binary, and with --jobs unless the script must run alone."""
    parser = argparse.ArgumentParser(
        description=usage, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "--binary",
        type=_binary,
        default=str(PROJECT / "target/release/bytelens"),
        help="the bytelens to run (default: the release build)",
    )
    if parallel:
        parser.add_argument(
            "--jobs",
            type=int,
            default=os.cpu_count() or 1,
            help="how many to run at once (default: one for each core)",
        )
    return parser


def in_parallel(
    work: Callable[[Item], Result], items: Iterable[Item], jobs: int
) -> Iterator[tuple[Item, Result]]:
    """Each item with its result, in the order of the items."""
    with ThreadPoolExecutor(jobs) as pool:
        yield from pool.map(lambda item: (item, work(item)), items)


@contextmanager
def as_file(data: bytes) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sample.txt")
        path.write_bytes(data)
        yield path


def report_failures(results: Iterable[tuple[str, list[str]]]) -> bool:
    """Prints the faults of each named test and then the totals. True if all passed."""
    passed = failed = 0
    for name, faults in results:
        if faults:
            print(f"FAIL {name}: {'; '.join(faults)}")
            failed += 1
        else:
            passed += 1
    print(f"{passed} passed, {failed} failed")
    return passed > 0 and failed == 0
