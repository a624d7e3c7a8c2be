"""The paper's experiment, on one school."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from itertools import product
from statistics import fmean
from typing import Any

from cttp.bench.data import Case
from cttp.bench.runs import Report, Row, Settings, excess, figures, timed_run
from cttp.model.instance import Instance
from cttp.model.scoring import Score
from cttp.paper.greedy import GREEDY
from cttp.paper.tabucol import ModifiedTabucol

SEED = 1
ITERATIONS = 30_000
_PARAMETERS = ("greedy", "max_neighbors", "min_neighbors", "tabu_size")
GRID: list[dict[str, Any]] = [
    dict(zip(_PARAMETERS, values, strict=True))
    for values in product(GREEDY, (500, 800, 900, 1000), (2, 3, 13, 19, 20), (7, 10))
]
# MT's defaults.
_QUICK = dict(zip(_PARAMETERS, ("simple", 1000, 20, 10), strict=True))
_MEANS = ("cost", "infeasibility", "seconds_to_best", "seconds", "seconds_per_iteration")


def measure(case: Case, settings: Settings, report: Report) -> Row:
    """A row of Table 1. Timed runs go one at a time, so that none slows another."""
    school, published = case.school, case.published
    row: Row = {"instance": case.name, "lessons": school.hours}
    row |= {"comparable": bool(published) and not case.caveat, "note": case.caveat}
    if published:
        keys = ("gts", "ts", "mt", "ts_ms", "mt_ms", "delta_time_percent")
        row["paper"] = {key: published.figures.get(key) for key in keys}
        row["optimum"] = published.figures["optimum"]
    if case.original:
        row["original"] = case.original
    if "mt" in settings.methods:
        row["mt"] = _best_of_grid(school, settings, report)
    if "ts" in settings.methods:
        report(0.8, "TS")
        row["ts"] = figures(timed_run(school, "ts", iterations=ITERATIONS, seed=SEED))
    if "gts" in settings.methods:
        report(0.85, "GTS")
        row["gts"] = _mean_of_seeds(school, settings.seeds)
    if "auto" in settings.methods:
        report(0.9, "auto")
        target = row["optimum"] if row["comparable"] else None
        limits = {"time_limit": settings.time_limit, "target": target}
        row["auto"] = figures(
            timed_run(school, "auto", seed=SEED, threads=settings.threads, **limits)
        )
    if "mt" in row and "ts" in row:
        row["delta_time"] = {
            key: excess(row["ts"][key], row["mt"][key])
            for key in ("seconds_to_best", "seconds_per_iteration")
        }
    return row


def _best_of_grid(school: Instance, settings: Settings, report: Report) -> Row:
    def score(parameters: dict[str, Any]) -> Score:
        search = ModifiedTabucol(school, SEED, **parameters)
        search.advance(ITERATIONS, target=0)
        return search.best

    grid, scores = [_QUICK] if settings.quick else GRID, []
    pool = ThreadPoolExecutor(settings.threads)
    try:
        for found in pool.map(score, grid):
            scores.append(found)
            report(0.8 * len(scores) / len(grid), f"MT {len(scores)} of {len(grid)}")
    finally:
        pool.shutdown(cancel_futures=True)
    winner, middle = grid[scores.index(min(scores))], sorted(scores)[len(scores) // 2]
    # The same seed repeats the winning run, now alone and against the clock.
    return figures(timed_run(school, "mt", iterations=ITERATIONS, seed=SEED, **winner)) | {
        "parameters": winner,
        "median_cost": None if middle.infeasibility else middle.cost,
        "runs": len(scores),
        "feasible_runs": sum(not found.infeasibility for found in scores),
    }


def _mean_of_seeds(school: Instance, seeds: int) -> Row:
    runs = [
        figures(timed_run(school, "gts", iterations=ITERATIONS, seed=seed))
        for seed in range(SEED, SEED + seeds)
    ]
    return {key: fmean(run[key] for run in runs) for key in _MEANS} | {
        "feasible": all(run["feasible"] for run in runs),
        "costs": [run["cost"] for run in runs],
        "history": runs[0]["history"],
    }
