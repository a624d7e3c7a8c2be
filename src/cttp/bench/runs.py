"""What the suites share: their settings, and timed runs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from cttp.model.instance import Instance
from cttp.solving.options import Method
from cttp.solving.result import Result
from cttp.solving.solve import solve

# A row of the JSON output.
Row = dict[str, Any]
# Takes the share of one school's work that is done, and a few words.
Report = Callable[[float, str], None]


@dataclass(frozen=True, kw_only=True)
class Settings:
    """How much to run. `time_limit` is for each run of auto."""

    quick: bool
    methods: tuple[str, ...]
    time_limit: float
    bound_time_limit: float
    stop_at_best: bool
    seeds: int
    threads: int


def timed_run(school: Instance, method: Method, **options: Any) -> Result:
    """One whole run of `solve`. A run that is cut short would mislead, so Ctrl-C passes on."""
    result = solve(school, method, **options)
    if result.interrupted:
        raise KeyboardInterrupt
    return result


def median_run(results: Sequence[Result]) -> Result:
    """The middle run by score, or the worse of the two in the middle."""
    return sorted(results, key=lambda run: (run.infeasibility, run.cost))[len(results) // 2]


def figures(result: Result) -> Row:
    """A run's figures. `history` has the seconds and cost of each feasible new best.

    The paper's methods are timed from their first iteration, so that `solve`'s own preparations
    don't blur the comparison between them. The time of auto includes everything.
    """
    start = result.setup_seconds if result.method == "auto" else 0.0
    seconds = start + result.seconds
    return {
        "cost": result.cost,
        "feasible": result.feasible,
        "infeasibility": result.infeasibility,
        "seconds_to_best": start + result.seconds_to_best,
        "seconds": seconds,
        "iterations": result.iterations,
        "seconds_per_iteration": seconds / max(result.iterations, 1),
        "seed": result.seed,
        "history": [[start + best.seconds, best.cost] for best in result.history if best.feasible],
    }


def excess(value: float, base: float) -> float | None:
    """How far `value` is above `base`, as a share of it."""
    if not base:
        return None if value else 0.0
    return (value - base) / base
