"""OR-Tools CP-SAT on the paper's instances, beside auto and mt. Running CP-SAT needs `ortools`."""

from __future__ import annotations

import argparse
import json
import sys
from importlib.metadata import version
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

from common import argument_parser, comparable_cases, print_header, print_row, seconds_to

import cttp
from cttp.bench.data import Case
from cttp.cli import options
from cttp.solving.solve import available_cores

AUTO_SECONDS = 60


def run_cpsat(cases: list[tuple[Case, int]], seconds: float) -> dict[str, Any]:
    """One run of CP-SAT on each instance, in the form that --save writes."""
    from cpsat_model import Model  # imported here so that --load works without ortools

    cores, runs = available_cores(), {}
    for case, optimum in cases:
        runs[str(case.name)] = run = Model(case.school).solve(seconds, cores)
        print(f"CP-SAT on instance {case.name}: {run}", file=sys.stderr)
        assert run["bound"] <= optimum, "the model rules out the proven optimum"
    return {"ortools": version("ortools"), "seconds": seconds, "cores": cores, "runs": runs}


def print_comparison(cases: list[tuple[Case, int]], cpsat: dict[str, Any], seeds: range) -> None:
    """Run cttp, and print its figures beside those of CP-SAT as Markdown."""
    print(
        f"OR-Tools {cpsat['ortools']} had {cpsat['seconds']:g} s on {cpsat['cores']} cores for "
        f"each instance. The last two columns are medians over seeds 1 to {seeds[-1]}.\n"
    )
    peer = ("CP-SAT's cost", "its bound", "found at (s)")
    print_header("instance", "optimum", *peer, "auto to that cost (s)", "MT's cost")
    ratios = []
    for case, optimum in cases:
        school, run = case.school, cpsat["runs"][str(case.name)]
        mt = median(cttp.solve(school, "mt", seed=seed).cost for seed in seeds)
        if (cost := run["cost"]) is None:
            print_row(case.name, optimum, "none", run["bound"], "-", "-", f"{mt:g}")
            continue
        ours = median(
            seconds_to(cttp.solve(school, time_limit=AUTO_SECONDS, target=cost, seed=seed), cost)
            for seed in seeds
        )
        times = f"{run['found_at']:.1f}", f"{ours:.3f}"
        print_row(case.name, optimum, cost, run["bound"], *times, f"{mt:g}")
        ratios.append(run["found_at"] / ours)
    if ratios and all(ratios):
        print(
            f"\nOn the {len(ratios)} instances for which CP-SAT found a timetable, the default "
            f"method reaches the same cost {geometric_mean(ratios):.0f} times sooner than CP-SAT "
            "did. That is the geometric mean of the ratios."
        )


def load_cpsat(parser: argparse.ArgumentParser, path: Path, names: set[str]) -> dict[str, Any]:
    """The results that --save wrote, which must cover the named instances."""
    try:
        cpsat: dict[str, Any] = json.loads(path.read_text("utf-8"))
        missing = names - set(cpsat["runs"])
    except OSError as error:
        parser.error(f"{path}: {error.strerror}")
    except (ValueError, KeyError, TypeError):
        parser.error(f"{path} is not a file that --save wrote")
    if missing:
        parser.error(f"{path} has no result for instance {', '.join(sorted(missing))}")
    return cpsat


def main() -> None:
    parser = argument_parser(__doc__)
    add = parser.add_argument
    add("--time-limit", type=options.seconds, default=60, metavar="S", help="for a run of CP-SAT")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--save", type=Path, metavar="FILE", help="also write CP-SAT's results, as JSON")
    add("--load", type=Path, metavar="FILE", help="read CP-SAT's results, and run only cttp")
    args = parser.parse_args()
    if args.save and not args.save.parent.is_dir():
        parser.error(f"there is no folder {args.save.parent} to save in")
    cases = list(comparable_cases(args.data))
    if args.load:
        cpsat = load_cpsat(parser, args.load, {str(case.name) for case, _ in cases})
    else:
        cpsat = run_cpsat(cases, args.time_limit)
    if args.save:
        args.save.write_text(json.dumps(cpsat, indent=2) + "\n", "utf-8")
    print_comparison(cases, cpsat, range(1, args.seeds + 1))


if __name__ == "__main__":
    main()
