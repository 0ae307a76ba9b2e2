#!/usr/bin/env python3
"""Run `check` and `fix` over a folder of real files, and print what a reviewer must read.

    review_real_files.py FOLDER [--sample N] [--seed N] [--clean]

It prints every file that `fix` changes. For a conversion it shows each character of the result in
some word, and for a repair each word before and after. Then come the counts of findings by kind and
severity, and a seeded sample of each kind of warning, with its line, spread over the packages.
No file is written. fetch_real_files.py gathers a folder to run it on.
"""

import difflib
import json
import re
import subprocess
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from random import Random

from scoring.running import ENVIRONMENT, Bytelens, Json, existing_folder, in_parallel, options

# `fix` needs a flag to mend these, or never does. Any other kind may mean a change.
MENDED_BY_CLEAN = {
    "ascii-look-alike",
    "bidi-control",
    "compatibility-form",
    "control",
    "invisible",
    "look-alike",
    "not-normalized",
    "private-use",
    "unusual-space",
}
NEVER_MENDED = {"escaped", "line-ending", "noncharacter"}
WORD = re.compile(rb'[^\s,;"<>]+')
# The characters shown on each side of a difference or a finding.
CONTEXT = 30
# Aligning is quadratic, so a line with more words is compared as a whole.
MOST_WORDS_TO_ALIGN = 500
# Ideographs and Korean syllables are too many to show, and a wrong encoding garbles them all.
IDEOGRAPH = re.compile("[\u3040-\ud7ff\uf900-\ufaff\U00020000-\U0003ffff]")
RUN = re.compile(r"[^\x00-\x40\x5b-\x60\x7b-\x7f]{1,16}")

# The report on a file, with its warnings of one kind.
Warned = tuple[Json, list[Json]]


def visible(text: str | bytes) -> str:
    """Text with its invalid bytes and invisible characters escaped, so that it is safe to print."""
    if isinstance(text, bytes):
        text = text.decode(errors="backslashreplace")
    return "".join(char if char.isprintable() else f"<U+{ord(char):04X}>" for char in text)


def check(binary: Bytelens, folder: Path) -> Iterator[Json]:
    """The report on each file. The totals of `check` go to standard error."""
    command: list[str | Path] = [binary.path, "check", "--format", "json", folder]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=ENVIRONMENT) as process:
        yield from map(json.loads, process.stdout or [])
    if process.returncode not in (0, 1, 2):
        sys.exit(f"check ended with status {process.returncode}")


def convert(report: Json) -> list[str]:
    """The arguments that convert a file from the encoding that was detected, and mend nothing."""
    return ["convert", "--errors", "replace", "--from", report["encoding"], report["path"]]


def may_change(report: Json, *, clean: bool) -> bool:
    left_alone = NEVER_MENDED if clean else NEVER_MENDED | MENDED_BY_CLEAN
    return (
        report["encoding"] != "utf-8" or report["bom"] or bool(set(report["counts"]) - left_alone)
    )


def changed_words(before: bytes, after: bytes) -> Iterator[tuple[bytes, bytes]]:
    """The words that differ, line by line. If a line was joined or split, the lines that differ."""
    old_lines, new_lines = before.split(b"\n"), after.split(b"\n")
    if len(old_lines) != len(new_lines):
        old_set, new_set = set(old_lines), set(new_lines)
        old_lines = [b"\n".join(line for line in old_lines if line not in new_set)]
        new_lines = [b"\n".join(line for line in new_lines if line not in old_set)]
    for old_line, new_line in zip(old_lines, new_lines, strict=True):
        if old_line == new_line:
            continue
        old, new = WORD.findall(old_line), WORD.findall(new_line)
        if old != new and len(old) == len(new):
            yield from (pair for pair in zip(old, new, strict=True) if pair[0] != pair[1])
        elif old != new and len(old) <= MOST_WORDS_TO_ALIGN:
            for tag, start, end, new_start, new_end in difflib.SequenceMatcher(
                None, old, new
            ).get_opcodes():
                if tag != "equal":
                    yield b" ".join(old[start:end]), b" ".join(new[new_start:new_end])
        else:
            yield old_line, new_line


def show_change(old: bytes, new: bytes) -> str:
    """Both sides, from a little before their first difference."""
    before, after = visible(old), visible(new)
    pairs = enumerate(zip(before, after, strict=False))
    first = next(
        (index for index, pair in pairs if pair[0] != pair[1]), min(len(before), len(after))
    )
    window = slice(max(0, first - CONTEXT), first + CONTEXT)
    return f"{before[window]} → {after[window]}"


def words_for_each_character(text: str) -> Iterator[str]:
    """Words that between them have every character beyond ASCII, all ideographs counting as one."""
    seen: set[str] = set()
    words = dict.fromkeys(word for word in RUN.findall(text) if not word.isascii())
    for word in sorted(words, key=lambda word: -min(len(set(word)), 10)):
        characters = {char for char in IDEOGRAPH.sub("字", word).lower() if not char.isascii()}
        if characters - seen:
            seen |= characters
            yield visible(word)


def describe_fix(binary: Bytelens, report: Json, flags: list[str]) -> str | None:
    """What `fix` does to one file, or None if it changes nothing."""
    path = Path(report["path"])
    if not path.exists():
        return "its name is not UTF-8, so it was not tried"
    before, fixed = path.read_bytes(), binary.run("fix", *flags, path)
    if fixed.returncode not in (0, 1):
        return f"status {fixed.returncode}: {visible(fixed.stderr)}"
    if fixed.stdout == before or (fixed.returncode == 1 and not fixed.stdout):
        return None
    causes = Counter(
        " ".join(
            filter(
                None,
                [
                    finding.get("chain") or finding.get("encoding") or finding["kind"],
                    finding.get("certainty"),
                ],
            )
        )
        for finding in report["findings"]
        if finding["kind"] not in NEVER_MENDED | {"unexpected-encoding"}
        and (flags or finding["kind"] not in MENDED_BY_CLEAN)
    )
    facts = [f"{report['encoding']} {report['certainty']}", f"status {fixed.returncode}"]
    facts += [f"{count} × {cause}" for cause, count in causes.most_common()]
    lines = ["; ".join(facts)]
    if report["encoding"] != "utf-8":
        before = binary.run(*convert(report)).stdout
        lines.append("reads: " + " ".join(words_for_each_character(before.decode())))
    lines += dict.fromkeys(show_change(*pair) for pair in changed_words(before, fixed.stdout))
    return "\n    ".join(lines)


def print_counts(reports: list[Json]) -> None:
    """A report lists at most 100 findings of a kind, and only those have a known severity."""
    totals: Counter[str] = Counter()
    listed: Counter[tuple[str, str]] = Counter()
    files: Counter[tuple[str, str]] = Counter()
    for report in reports:
        totals.update(report["counts"])
        keys = [(finding["kind"], finding["severity"]) for finding in report["findings"]]
        listed.update(keys)
        files.update(set(keys))
    print(f"{'kind':22}{'severity':10}{'files':>8}{'listed':>10}{'all of the kind':>18}")
    for kind, severity in sorted(listed):
        key = kind, severity
        print(f"{kind:22}{severity:10}{files[key]:8,}{listed[key]:10,}{totals[kind]:18,}")


def line_of(binary: Bytelens, report: Json, finding: Json) -> str:
    """The finding's line, around its column."""
    if not Path(report["path"]).exists():
        return ""
    lines = binary.run(*convert(report)).stdout.splitlines()
    line = b"".join(lines[finding["line"] - 1 : finding["line"]]).decode()
    return visible(line[max(0, finding["column"] - 1 - CONTEXT) : finding["column"] + 2 * CONTEXT])


def spread_over_packages(files: list[Warned], folder: Path, rng: Random) -> list[Warned]:
    """The files in a random order, in which no package has a second until each has had one."""
    taken: Counter[str] = Counter()

    def turn(file: Warned) -> int:
        package = Path(file[0]["path"]).relative_to(folder).parts[0]
        taken[package] += 1
        return taken[package]

    return sorted(rng.sample(files, len(files)), key=turn)


def print_warnings(
    binary: Bytelens, reports: list[Json], folder: Path, count: int, seed: int
) -> None:
    """One warning from each of `count` files, so that no large file fills the sample."""
    by_kind: dict[str, list[Warned]] = defaultdict(list)
    for report in reports:
        warnings = [finding for finding in report["findings"] if finding["severity"] == "warning"]
        for kind in {finding["kind"] for finding in warnings}:
            by_kind[kind].append((report, [found for found in warnings if found["kind"] == kind]))
    for kind, files in sorted(by_kind.items()):
        rng, size = Random(f"{seed} {kind}"), min(count, len(files))
        print(f"\n== warnings of {kind}: {size} of {len(files):,} files")
        for report, warnings in spread_over_packages(files, folder, rng)[:size]:
            finding = rng.choice(warnings)
            print(f"{visible(report['path'])}:{finding['line']}:{finding['column']}")
            print(f"    {visible(finding['message'])}\n    │ {line_of(binary, report, finding)}")


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("folder", type=existing_folder)
    parser.add_argument("--sample", type=int, default=25, help="warnings to show of each kind")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--clean", action="store_true", help="review `fix --clean` instead")
    args = parser.parse_args()
    binary, flags = args.binary, ["--clean"] if args.clean else []

    reports = [report for report in check(binary, args.folder) if report["counts"]]
    suspects = [report for report in reports if may_change(report, clean=args.clean)]
    print(f"== changes, of {len(suspects):,} files that might change")
    changed = 0
    for report, change in in_parallel(
        lambda report: describe_fix(binary, report, flags), suspects, args.jobs
    ):
        if change:
            changed += 1
            print(f"{visible(report['path'])}: {change}")
    print(f"\n== {changed:,} files changed; findings in {len(reports):,}")
    print_counts(reports)
    print_warnings(binary, reports, args.folder, args.sample, args.seed)


if __name__ == "__main__":
    main()
