"""The suites of real schools: auto beside the best known cost."""

from __future__ import annotations

from collections.abc import Sequence

from cttp.bench.data import Case
from cttp.bench.printing import Block, Table, number, percent, score
from cttp.bench.runs import Report, Row, Settings, excess, figures, median_run, timed_run
from cttp.bounds.strong import lower_bound
from cttp.errors import UnsupportedError
from cttp.solving.result import Result


def measure(case: Case, settings: Settings, report: Report) -> Row:
    """The median run over the seeds, and a bound. A school that auto refuses gets a note."""
    row: Row = {"instance": case.name, "lessons": case.school.hours, "note": case.caveat}
    if case.published:
        known = {"infeasibility": 0, **case.published.figures}
        row["best_known"] = known | {"found_by": case.published.found_by}
    runs: list[Result] = []
    steps = settings.seeds + bool(settings.bound_time_limit)
    limits = {"time_limit": settings.time_limit, "threads": settings.threads}
    if settings.stop_at_best and case.published and not known["infeasibility"]:
        limits["target"] = known["cost"]
    for seed in range(1, settings.seeds + 1):
        report(len(runs) / steps, f"seed {seed}")
        try:
            runs.append(timed_run(case.school, "auto", seed=seed, **limits))
        except UnsupportedError as error:
            return row | {"auto": None, "note": f"not solved: {error.problems[0].cause}"}
    middle, costs = median_run(runs), [run.cost for run in runs if run.feasible]
    row["auto"] = figures(middle) | {
        "best_cost": min(costs, default=None),
        "feasible_runs": len(costs),
        "runs": [{"cost": run.cost, "infeasibility": run.infeasibility} for run in runs],
    }
    if case.published and middle.feasible and not known["infeasibility"]:
        row["above_best_known"] = excess(middle.cost, known["cost"])
    row["lower_bound"] = max(run.lower_bound for run in runs)
    if settings.bound_time_limit:
        report(len(runs) / steps, "bound")
        bound = lower_bound(
            case.school, time_limit=settings.bound_time_limit, upper_bound=min(costs, default=None)
        )
        if bound.interrupted:
            raise KeyboardInterrupt
        row |= {"lower_bound": max(row["lower_bound"], bound.value), "bound_seconds": bound.seconds}
    row["gap"] = excess(middle.cost, row["lower_bound"]) if middle.feasible else None
    return row


def blocks(rows: Sequence[Row], settings: Settings) -> list[Block]:
    """The table, and what it takes to read it."""
    header = ["instance", "lessons", "best known", "median", "above", "best", "feasible"]
    header += ["to best (s)", "bound", "gap"]
    until = " or until the best known" if settings.stop_at_best else ""
    found: list[Block] = [
        Table("The default method", header, [_cells(row) for row in rows]),
        f"Seeds 1 to {settings.seeds}, {settings.time_limit:g} s each{until}, threads: "
        f"{settings.threads}. Above is the median against the best known, and gap is the median "
        "against the bound. A cost in brackets is that of broken hard rules.",
    ]
    if compared := [row for row in rows if "above_best_known" in row]:
        ours, known = (sum(row[key]["cost"] for row in compared) for key in ("auto", "best_known"))
        found.append(
            f"Over the {len(compared)} of {len(rows)} that are feasible on both sides, the "
            f"medians total {ours} and the best known {known}."
        )
    return found + [f"{row['instance']}: {row['note']}." for row in rows if row["note"]]


def _cells(row: Row) -> list[str]:
    cells = [row["instance"], str(row["lessons"]), score(row.get("best_known"))]
    if not (auto := row["auto"]):
        return [*cells, "refused", *[number(None)] * 6]
    return [
        *cells,
        score(auto),
        percent(row.get("above_best_known")),
        number(auto["best_cost"]),
        f"{auto['feasible_runs']}/{len(auto['runs'])}",
        f"{auto['seconds_to_best']:.2f}",
        number(row["lower_bound"]),
        percent(row["gap"]),
    ]
