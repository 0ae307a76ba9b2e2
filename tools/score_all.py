#!/usr/bin/env python3
"""Print the main accuracy figures.

    score_all.py [CORPUS...] [--ftfy-cases FOLDER] [--pages FOLDER]...

It scores the vectors, cases and trials under tests/, and then detection, repair, false alarms,
trust and `why` on each corpus. With no corpus it takes the small one in tests/corpus. The samples
are seeded, so `diff` shows what a change did to the figures. It exits with 1 if a vector, case or
trial fails.
"""

import json
import sys

import score_cases
import score_mojibake
import score_pages
import score_text
import score_trials
import score_trust
import score_vectors
import score_why
from scoring import outcomes
from scoring.running import PROJECT, existing_folder, options


def heading(title: str) -> None:
    print(f"\n== {title}", flush=True)


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("corpora", nargs="*", type=existing_folder)
    parser.add_argument("--ftfy-cases", type=existing_folder, help="as for score_mojibake.py")
    parser.add_argument(
        "--pages", type=existing_folder, action="append", default=[], help="as for score_pages.py"
    )
    args = parser.parse_args()
    binary, jobs = args.binary, args.jobs

    heading("vectors")
    has_passed = score_vectors.score(binary, score_vectors.FOLDER, jobs)
    heading("cases")
    has_passed &= score_cases.score(binary, score_cases.FOLDER, jobs)
    heading("trials")
    has_passed &= score_trials.score(binary, [], jobs)
    if args.ftfy_cases:
        heading("ftfy's cases")
        score_mojibake.score(binary, args.ftfy_cases, jobs)
    for folder in args.pages:
        heading("labelled pages")
        score_pages.score(binary, folder, jobs)
    for corpus in args.corpora or [PROJECT / "tests/corpus"]:
        for task in score_text.TASKS:
            heading(f"{corpus.name}: {task}")
            tool = score_text.by_bytelens(binary, task)
            print(json.dumps(score_text.score(tool, task, corpus, jobs)))
        heading(f"{corpus.name}: trust")
        outcomes.score(outcomes.by_bytelens(binary), score_trust.samples(corpus), jobs)
        heading(f"{corpus.name}: why")
        score_why.score(binary, corpus, jobs)
    sys.exit(0 if has_passed else 1)


if __name__ == "__main__":
    main()
