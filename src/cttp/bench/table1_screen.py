"""Table 1 in the paper's shape, ours beside theirs, and a verdict. It fits 100 columns."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from cttp.bench.claims import PRINTED, has_whole_grid, is_within
from cttp.bench.printing import Block, milliseconds, number, percent, score
from cttp.bench.runs import Row, Settings
from cttp.bench.table1 import GRID
from cttp.bench.table1_report import Column, label, table_of

_HOLDS, _IN_PART, _FAILS, _OPEN = "holds", "holds in part", "does not hold", "not judged"
_TO_BEST = "seconds_to_best"
# A column without its title.
_Value = tuple[tuple[str, ...], Callable[[Any], str]]
# For each column of the paper: the methods that it needs, its title, our value and theirs.
_GROUPS: list[tuple[set[str], str, _Value, _Value]] = [
    ({"gts"}, "GTS", (("gts",), score), (("paper", "gts"), number)),
    ({"ts"}, "TS", (("ts",), score), (("paper", "ts"), number)),
    ({"mt"}, "MT", (("mt",), score), (("paper", "mt"), number)),
    ({"ts"}, "TS (ms)", (("ts", _TO_BEST), milliseconds), (("paper", "ts_ms"), str)),
    ({"mt"}, "MT (ms)", (("mt", _TO_BEST), milliseconds), (("paper", "mt_ms"), str)),
    (
        {"ts", "mt"},
        "Δtime (%)",
        (("delta_time", _TO_BEST), lambda share: f"{100 * share:.1f}"),
        (("paper", "delta_time_percent"), str),
    ),
]
_AUTO: list[Column] = [("auto", ("auto",), score), ("optimum", ("optimum",), number)]


def blocks(
    rows: Sequence[Row], summary: Row, settings: Settings, *, published: bool
) -> list[Block]:
    """The table, the lines that it takes to read it, and the verdict."""
    columns: list[Column] = []
    for methods, title, ours, theirs in _GROUPS:
        if methods <= set(settings.methods):
            paired = [(f"{title}\nours", *ours), (f"{title}\npaper", *theirs)]
            columns += paired if published else [(title, *ours)]
    title = (
        "Table 1 of Bello, Rangel and Boeres, on the schools of Souza's thesis"
        if published
        else "GENERATED schools of the same sizes as the paper's. This is not its Table 1."
    )
    # Beside all the paper's columns there is no room for auto's, so it gets a sentence.
    has_room = not published or not {"ts", "mt"} <= set(settings.methods)
    if "auto" in settings.methods and has_room:
        columns += _AUTO
    notes = _protocol(settings, published)
    notes += [f"{label(row)} is not comparable: {row['note']}." for row in rows if row["note"]]
    if originals := [str(row["instance"]) for row in rows if "original" in row]:
        notes.append(f"From the authors' files, recognised by their sizes: {', '.join(originals)}.")
    if "auto" in settings.methods and not has_room:
        notes.append(_auto(rows, settings))
    if any(row[method]["infeasibility"] for row in rows for method in settings.methods):
        notes.append("A cost in brackets is that of broken hard rules.")
    verdict = (
        [_optimum(rows), _cost(rows, summary), _time(summary)]
        if published
        else ["A verdict on the paper needs its own schools, which --download fetches."]
    )
    return [table_of(title, columns, rows), "\n".join(filter(None, notes)), "\n".join(verdict)]


def _protocol(settings: Settings, published: bool) -> list[str]:
    mt = f"MT is the best of {len(GRID)} runs. "
    if settings.quick:
        mt = "MT is one run, too few to judge its cost. " if published else "MT is one run. "
    lines = ["TS and GTS are reconstructions. --details tells more."]
    if "mt" in settings.methods:
        lines[0] = mt + lines[0]
    if {"mt", "ts"} & set(settings.methods):
        theirs = " The paper's, on a Pentium II, look like times per iteration."
        lines.append("Our times are to the best timetable." + (theirs if published else ""))
    return lines


def _auto(rows: Sequence[Row], settings: Settings) -> str:
    known = [row for row in rows if row["comparable"]]
    if not known:
        return ""
    reached = sum(_is_optimal(row, "auto") for row in known)
    return (
        f"cttp's default method reaches the proven optimum on {reached} of the {len(known)} "
        f"comparable, in up to {settings.time_limit:g} s each."
    )


def _is_optimal(row: Row, method: str) -> bool:
    return bool(row[method]["feasible"] and row[method]["cost"] <= row["optimum"])


def _optimum(rows: Sequence[Row]) -> str:
    first = rows[0]
    if first["instance"] != 1 or not first["comparable"] or "mt" not in first:
        return _line("Optimum", _OPEN, "It takes MT on instance 1.")
    reached = _is_optimal(first, "mt")
    evidence = f"MT has {score(first['mt'])} on instance 1; the paper reaches the optimum, "
    evidence += f"{first['optimum']}."
    # One run can confirm this claim, but only the whole grid can refute it.
    return _line(
        "Optimum", _HOLDS if reached else _FAILS if has_whole_grid(rows) else _OPEN, evidence
    )


def _cost(rows: Sequence[Row], summary: Row) -> str:
    if not (paper := summary.get("paper")):
        return _line("Cost", _OPEN, "It takes feasible runs of MT and TS on a comparable school.")
    ours, printed = summary["cost_gap"], percent(PRINTED["cost_gap"])
    theirs = percent(paper["cost_gap"])
    evidence = f"MT is {_beside(ours, 'above', 'below')} TS; the paper has {printed}"
    evidence += "." if theirs == printed else f", or {theirs} on the same rows."
    verdict = _HOLDS if is_within(ours, paper["cost_gap"]) else _FAILS
    return _line("Cost", verdict if has_whole_grid(rows) else _OPEN, evidence)


def _time(summary: Row) -> str:
    if not (paper := summary.get("paper")) or summary[_TO_BEST]["time_ratio"] is None:
        return _line("Time", _OPEN, "It takes feasible runs of MT and TS on a comparable school.")
    ours, theirs = summary[_TO_BEST]["time_ratio"], percent(paper["time_ratio"])
    rows = "" if paper["time_ratio"] == PRINTED["time_ratio"] else " on these rows"
    evidence = f"TS takes {_beside(ours, 'more', 'less')} time than MT; the paper has {theirs}"
    # The paper says both that MT is the quicker, and by how much.
    verdict = _HOLDS if ours >= paper["time_ratio"] else _IN_PART if ours > 0 else _FAILS
    return _line("Time", verdict, f"{evidence}{rows}.")


def _beside(share: float, more: str, less: str) -> str:
    return f"{percent(abs(share))} {more if share >= 0 else less}"


def _line(subject: str, verdict: str, evidence: str) -> str:
    return f"{subject + ':':<8} {verdict + '.':<14} {evidence}"
