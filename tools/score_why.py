#!/usr/bin/env python3
"""Score the readings that `why` lists for one garbled word.

    score_why.py CORPUS

The samples are those of the group word-legacy in score_trust.py. It prints how often the right
reading comes first, and how often it is among the first three.
"""

import json
from pathlib import Path

from score_trust import samples
from scoring.corpus import Sample
from scoring.running import Bytelens, existing_folder, in_parallel, options


def score(binary: Bytelens, corpus: Path, jobs: int) -> None:
    def is_right_at_each_rank(sample: Sample) -> list[bool]:
        answer = json.loads(binary.run("why", "--format", "json", stdin=sample.data).stdout)
        return [reading["text"] == sample.text.rstrip("\n") for reading in answer["readings"]]

    words = samples(corpus, ["word-legacy"])
    ranks = [ranks for _, ranks in in_parallel(is_right_at_each_rank, words, jobs)]
    for title, count in [("first", 1), ("among the first three", 3)]:
        print(f"{title}: {sum(any(each[:count]) for each in ranks)} of {len(ranks)}")


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("corpus", type=existing_folder)
    args = parser.parse_args()
    score(args.binary, args.corpus, args.jobs)


if __name__ == "__main__":
    main()
