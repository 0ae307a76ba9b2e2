"""What became of a damaged sample: right, doubted, missed or wrong. score_trust.py defines them."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from scoring.corpus import Sample, first_difference
from scoring.running import Bytelens, as_file, in_parallel

OUTCOMES = ("right", "doubted", "missed", "wrong")

# What a tool made of a file, and a way to ask whether it told the user of a doubt.
Answer = tuple[bytes, Callable[[], bool]]


def by_bytelens(binary: Bytelens) -> Callable[[Path], Answer]:
    def answer(path: Path) -> Answer:
        fixed = binary.run("fix", path)
        return fixed.stdout, lambda: fixed.returncode == 1 or binary.is_in_doubt(path)

    return answer


def judge(tool: Callable[[Path], Answer], sample: Sample) -> tuple[str, bytes]:
    """The outcome, and what the tool made."""
    with as_file(sample.data) as path:
        made, is_in_doubt = tool(path)
        # A fold may stay, on either side of the letter that it split.
        unfolded = made.replace(b"\r\n ", b"") if sample.group == "split" else made
        is_exact = unfolded == sample.text.encode()
        if is_exact and not sample.group.startswith("clean-"):
            return "right", made
        if is_in_doubt():
            return "doubted", made
    if is_exact:
        return "right", made
    return "missed" if made == sample.data else "wrong", made


def score(
    tool: Callable[[Path], Answer], samples: Iterable[Sample], jobs: int, show: Sequence[str] = ()
) -> dict[str, dict[str, float]]:
    """Prints the share of each outcome in each group, and returns them."""
    tally: dict[str, Counter[str]] = defaultdict(Counter)
    results = in_parallel(lambda sample: judge(tool, sample), samples, jobs)
    for sample, (outcome, made) in results:
        tally[sample.group][outcome] += 1
        if outcome in show:
            wanted, got = first_difference(sample.text, made.decode(errors="replace"))
            title = f"{outcome} {sample.group} [{sample.label}]"
            print(f"{title} wanted {wanted!r} got {got!r}")
    figures = {}
    for group, counts in tally.items():
        figures[group] = {name: round(100 * counts[name] / counts.total(), 1) for name in OUTCOMES}
        shares = "  ".join(f"{name} {share:5}" for name, share in figures[group].items())
        print(f"{group:12} {counts.total():5} samples  {shares}")
    return figures
