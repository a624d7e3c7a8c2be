"""The paper's summary figures beside ours, and whether its claims hold here."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import stdev

from cttp.bench.printing import percent
from cttp.bench.runs import Row, excess

TIMES = {"seconds_to_best": "time to best", "seconds_per_iteration": "time per iteration"}
# As the paper prints them, for all seven rows. Its rounded times would give slightly other figures.
PRINTED = {
    "cost_gap": 0.0357,
    "time_ratio": 8.5311,
    "ts_deviation": 0.0598,
    "mt_deviation": 0.00231,
}
_ALL_ROWS = 7


def summary(rows: Sequence[Row], *, published: bool) -> Row:
    """MT against TS, as ratios of column sums. It is empty unless both were run.

    Costs are summed over the rows in `cost_rows`, which are those that can be compared, and times
    over all. The paper's figures are the printed ones, or for fewer rows are worked out from those.
    """
    if not rows or not {"mt", "ts"} <= rows[0].keys():
        return {}
    costed = [
        row
        for row in rows
        if (row["comparable"] or not published) and row["mt"]["feasible"] and row["ts"]["feasible"]
    ]
    found: Row = {"cost_rows": [row["instance"] for row in costed]}
    mt, ts = (sum(row[method]["cost"] for row in costed) for method in ("mt", "ts"))
    medians = [row["mt"]["median_cost"] for row in costed]
    found |= {"mt_total": mt, "ts_total": ts, "cost_gap": excess(mt, ts) if costed else None}
    found["median_cost_gap"] = excess(sum(medians), ts) if costed and None not in medians else None
    for key in TIMES:
        found[key] = _times(*([row[method][key] for row in rows] for method in ("ts", "mt")))
    if costed and all("paper" in row for row in rows):
        mt, ts = (sum(row["paper"][method] for row in costed) for method in ("mt", "ts"))
        times = ([row["paper"][key] / 1000 for row in rows] for key in ("ts_ms", "mt_ms"))
        found["paper"] = {"mt_total": mt, "ts_total": ts, "cost_gap": excess(mt, ts)}
        found["paper"] |= _times(*times)
        if len(rows) == 1:
            found["paper"]["time_ratio"] = rows[0]["paper"]["delta_time_percent"] / 100
        for key, printed in PRINTED.items():
            if len(costed if key == "cost_gap" else rows) == _ALL_ROWS:
                found["paper"][key] = printed
    return found


def has_whole_grid(rows: Sequence[Row]) -> bool:
    """The claims on cost are about the best of the grid, so a single run can't refute them."""
    return all("mt" in row and row["mt"]["runs"] > 1 for row in rows)


def is_within(gap: float, papers_gap: float) -> bool:
    """Whether a gap in cost is at most the paper's, to the digits that the paper prints."""
    return round(gap, 4) <= round(papers_gap, 4)


def claims(rows: Sequence[Row], found: Row) -> list[Row]:
    """Each claim of the paper that these rows can test, whether it holds, and the evidence."""
    verdicts = []

    def judge(claim: str, holds: bool, evidence: str) -> None:
        verdicts.append({"claim": claim, "holds": holds, "evidence": evidence})

    whole_grid = has_whole_grid(rows)
    for row in rows:
        if whole_grid and row["instance"] == 1 and row["comparable"]:
            mt = row["mt"]
            reached = mt["feasible"] and mt["cost"] == row["optimum"]
            evidence = f"{mt['cost']} against {row['optimum']}"
            judge("MT reaches the optimum of instance 1", reached, evidence)
    if not (paper := found.get("paper")):
        return verdicts
    for key, run in (("cost_gap", "best"), ("median_cost_gap", "median")):
        if whole_grid and found[key] is not None:
            claim = f"MT's {run} run costs at most {percent(paper['cost_gap'])} more than TS"
            judge(claim, is_within(found[key], paper["cost_gap"]), percent(found[key]))
    for key, words in TIMES.items():
        times = found[key]
        if (ratio := times["time_ratio"]) is not None:
            judge(f"MT's {words} is less than TS's", ratio > 0, f"Δtime {percent(ratio)}")
            claim = f"TS's {words} is {percent(paper['time_ratio'])} more than MT's"
            judge(claim, ratio >= paper["time_ratio"], f"Δtime {percent(ratio)}")
        if len(rows) > 1:
            mt, ts = times["mt_deviation"], times["ts_deviation"]
            evidence = f"deviations {1000 * mt:.3g} and {1000 * ts:.3g} ms"
            judge(f"MT's {words} varies less than TS's", mt < ts, evidence)
    return verdicts


def _times(ts: list[float], mt: list[float]) -> Row:
    return {
        "time_ratio": excess(sum(ts), sum(mt)),
        "ts_deviation": stdev(ts) if len(ts) > 1 else None,
        "mt_deviation": stdev(mt) if len(mt) > 1 else None,
    }
