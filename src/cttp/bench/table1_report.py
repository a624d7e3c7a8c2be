"""What --details adds to Table 1: five further tables, and each of the paper's claims."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from cttp.bench.claims import PRINTED, TIMES
from cttp.bench.printing import Block, Table, milliseconds, number, percent, score
from cttp.bench.runs import Row, Settings
from cttp.bench.table1 import ITERATIONS, SEED

# A column's title, the keys that lead to its value in a row, and how the value is written.
Column = tuple[str, tuple[str, ...], Callable[[Any], str]]

_COSTS: list[Column] = [
    ("GTS", ("gts",), score),
    ("GTS paper", ("paper", "gts"), number),
    ("TS", ("ts",), score),
    ("TS paper", ("paper", "ts"), number),
    ("MT", ("mt",), score),
    ("MT median", ("mt", "median_cost"), number),
    ("MT paper", ("paper", "mt"), number),
    ("auto", ("auto",), score),
    ("optimum", ("optimum",), number),
]
_TO_BEST: list[Column] = [
    ("GTS", ("gts", "seconds_to_best"), milliseconds),
    ("TS", ("ts", "seconds_to_best"), milliseconds),
    ("MT", ("mt", "seconds_to_best"), milliseconds),
    ("Δtime", ("delta_time", "seconds_to_best"), percent),
    ("auto", ("auto", "seconds_to_best"), milliseconds),
    ("TS paper", ("paper", "ts_ms"), str),
    ("MT paper", ("paper", "mt_ms"), str),
    ("Δtime paper", ("paper", "delta_time_percent"), "{}%".format),
]
_PER_ITERATION: list[Column] = [
    ("GTS", ("gts", "seconds_per_iteration"), milliseconds),
    ("TS", ("ts", "seconds_per_iteration"), milliseconds),
    ("MT", ("mt", "seconds_per_iteration"), milliseconds),
    ("Δtime", ("delta_time", "seconds_per_iteration"), percent),
    ("TS whole run", ("ts", "seconds"), milliseconds),
    ("MT whole run", ("mt", "seconds"), milliseconds),
]
_WINNERS: list[Column] = [
    ("greedy", ("mt", "parameters", "greedy"), str),
    ("max neighbours", ("mt", "parameters", "max_neighbors"), str),
    ("min neighbours", ("mt", "parameters", "min_neighbors"), str),
    ("tabu size", ("mt", "parameters", "tabu_size"), str),
    ("feasible runs", ("mt",), lambda mt: f"{mt['feasible_runs']}/{mt['runs']}"),
]


def blocks(rows: Sequence[Row], summary: Row, claims: list[Row], settings: Settings) -> list[Block]:
    """The tables, and what it takes to read them."""
    found: list[Block] = [table_of("Cost", _COSTS, rows)]
    found += [f"Instance {r['instance']} is from {r['original']}." for r in rows if "original" in r]
    found.append(_protocol(settings))
    found.append(table_of("Time to the best timetable (ms)", _TO_BEST, rows))
    found.append("Δtime is (TS - MT) / MT. MT's time is that of its winning run alone.")
    if any("paper" in row for row in rows):
        found.append(
            "The paper's times are from a 450 MHz Pentium II. It calls them times to the best, "
            "but they look like times for one iteration."
        )
    found.append(table_of("Time per iteration (ms)", _PER_ITERATION, rows))
    found.append(table_of("MT's winning parameters", _WINNERS, rows))
    if summary:
        found += _summary(summary)
    for claim in claims:
        verdict = "Holds" if claim["holds"] else "Does not hold"
        found.append(f"{verdict} here: {claim['claim']} ({claim['evidence']}).")
    return [block for block in found if isinstance(block, str) or len(block.header) > 1]


def _protocol(settings: Settings) -> str:
    grid = "one parameter set" if settings.quick else "the best of the paper's grid of parameters"
    return (
        f"MT, TS and GTS do {ITERATIONS:,} iterations. MT is {grid} and TS is one run, with seed "
        f"{SEED}. GTS is the mean of {settings.seeds} seeds. TS and GTS are reconstructions. auto "
        f"is one run of up to {settings.time_limit:g} s, threads: {settings.threads}. A cost in "
        "brackets is that of broken hard rules."
    )


def label(row: Row) -> str:
    """The instance's name, with a dagger if it has a note."""
    return f"{row['instance']}{'†' if row['note'] else ''}"


def table_of(title: str, columns: list[Column], rows: Sequence[Row]) -> Table:
    """The table of those columns that have any value."""
    shown = [column for column in columns if any(_cell(row, column) for row in rows)]
    cells = [[label(row), *(_cell(row, c) or number(None) for c in shown)] for row in rows]
    return Table(title, ["instance", *(heading for heading, _, _ in shown)], cells)


def _cell(row: Row, column: Column) -> str:
    _, keys, write = column
    value: Any = row
    for key in keys:
        if (value := value.get(key)) is None:
            return ""
    return write(value)


def _summary(summary: Row) -> list[Block]:
    paper = summary.get("paper", {})
    lines = [
        (name, write(summary[key]), write(paper.get(key)))
        for name, key, write in (
            ("MT's total cost", "mt_total", number),
            ("TS's total cost", "ts_total", number),
            ("MT's cost above TS's", "cost_gap", percent),
            ("the same for MT's median run", "median_cost_gap", percent),
        )
    ]
    lines += [
        (f"{name}, {words}", write(summary[time][key]), write(paper.get(key)))
        for time, words in TIMES.items()
        for name, key, write in (
            ("Δtime", "time_ratio", percent),
            ("TS's standard deviation (ms)", "ts_deviation", milliseconds),
            ("MT's standard deviation (ms)", "mt_deviation", milliseconds),
        )
    ]
    width = 3 if paper else 2
    table = Table("Summary", ["figure", "here", "paper"][:width], [[*x[:width]] for x in lines])
    words = (
        f"Costs are summed over instances: {', '.join(map(str, summary['cost_rows'])) or 'none'}."
    )
    if paper:
        words += " The paper's figures are for the same rows; over all seven its cost gap is "
        words += f"{percent(PRINTED['cost_gap'])}."
    return [table, words]
