"""What the scripts in this folder share."""

from __future__ import annotations

import argparse
import math
from collections.abc import Iterator

import cttp
from cttp.bench.data import Case, data_folder, published_cases
from cttp.bench.manifest import load_suite

# As a target, this ends a search at its first feasible timetable.
ANY_COST = 2**62


def argument_parser(description: str | None, seeds: int = 10) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--data", metavar="DIR", help="the folder of public data")
    parser.add_argument("--seeds", type=int, default=seeds, metavar="N", help="seeds 1 to N")
    return parser


def arguments(description: str | None, seeds: int = 10) -> argparse.Namespace:
    return argument_parser(description, seeds).parse_args()


def comparable_cases(data: str | None) -> Iterator[tuple[Case, int]]:
    """The paper's instances whose optimum is known, each with it."""
    cases = published_cases(load_suite("table1"), data_folder(data))
    if not cases:
        raise SystemExit("no data: name its folder with --data")
    for case in cases:
        if case.published and not case.caveat:
            yield case, case.published.figures["optimum"]


def seconds_to(result: cttp.Result, cost: int) -> float:
    """How long a solve took, set-up included, to a feasible timetable of that cost or less."""
    times = (best.seconds for best in result.history if best.feasible and best.cost <= cost)
    return result.setup_seconds + next(times, math.inf)


def print_header(*cells: str) -> None:
    print_row(*cells)
    print_row(*["---"] * len(cells))


def print_row(*cells: object) -> None:
    texts = (f"{cell:.4g}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("|", " | ".join(texts), "|", flush=True)
