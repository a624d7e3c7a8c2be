"""A timetable and its score in the terminal. Names go in as `Text`, so they are never markup."""

from __future__ import annotations

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from cttp.model.timetable import Timetable
from cttp.solving.result import Result
from cttp.views.grids import Grid, Layout, Slot
from cttp.views.overview import Overview, Section

_NARROWEST_DAY = 12
_MOST_WISHES = 10
_STOPS = {
    "time": "at the time limit",
    "iterations": "at the iteration limit",
    "target": "at the target",
    "optimal": "at the lower bound",
    "impossible": "early, as no timetable exists",
    "unchanged": "as no lesson has to move",
    "interrupted": "by an interruption",
}


def print_timetable(what: Timetable | Result, console: Console) -> None:
    """Print a grid for each class."""
    overview = Overview(what)
    layout = Layout(overview.timetable)
    # A week that is too wide for the terminal is cut into several tables.
    days = range(len(layout.days))
    step = max(1, (console.width - 8) // _NARROWEST_DAY)
    for grid in layout.grids(layout.kinds[0]):
        title = Text(grid.title, "bold")
        if not overview.feasible:
            title.append("  (infeasible timetable)", "bold red")
        console.print(title)
        for first in days[::step]:
            console.print(_table(layout, grid, days[first : first + step]))
        for slot in grid.unplaced:
            caption = ", ".join(layout.caption(slot.piece, grid.resource))
            console.print(Text(f"With no time: {caption}", "red"))
        console.print()


def print_summary(what: Timetable | Result, console: Console) -> None:
    """Print what is broken, unmet or moved, the cost by term, and the verdict."""
    overview = Overview(what)
    # What matters most comes last, where it stays on the screen.
    for section in reversed(overview.sections):
        _print_section(section, console, shorten=overview.result is not None)
    costs = Table.grid(padding=(0, 3))
    costs.add_column()
    costs.add_column(justify="right")
    for name, cost in overview.terms:
        costs.add_row(Text(name), Text(str(cost)))
    costs.add_row(Text("Total"), Text(str(overview.evaluation.cost)), style="bold")
    console.print(Text("Cost by term", "bold"))
    console.print(Padding.indent(costs, 2))
    console.print()
    if result := overview.result:
        search = (
            f"Method {result.method}, seed {result.seed}: {result.iterations:,} iterations in "
            f"{result.seconds:.2f} s, stopped {_STOPS[result.stopped_by]}"
        )
        console.print(Text(search, "dim"), soft_wrap=True)
    verdict = Text(overview.verdict, "bold green" if overview.feasible else "bold red")
    console.print(verdict, soft_wrap=True)
    if overview.outlook:
        console.print(Text(overview.outlook), soft_wrap=True)


def _print_section(section: Section, console: Console, shorten: bool) -> None:
    lines = section.lines
    if shorten and section.title == "Unmet wishes" and len(lines) > _MOST_WISHES + 1:
        rest = f"and {len(lines) - _MOST_WISHES} more, which the page and the workbook list"
        lines = [*lines[:_MOST_WISHES], rest]
    console.print(Text(section.title, "bold red" if section.urgent else "bold"))
    # Lines are left for the terminal to wrap, so that a sentence can be found with grep.
    console.print(Text("\n".join(f"  - {line}" for line in lines)), soft_wrap=True)
    console.print()


def _table(layout: Layout, grid: Grid, days: range) -> Table:
    slots = [slot for cell in grid.cells.values() for slot in cell]
    tall = len(slots) > len(grid.cells) or any(_lines(layout, grid, slot)[1:] for slot in slots)
    table = Table(box=box.SQUARE, border_style="dim", show_lines=tall)
    table.add_column(overflow="fold", max_width=10)
    for day in days:
        table.add_column(Text(layout.days[day]), overflow="fold", min_width=_NARROWEST_DAY - 3)
    shift = ""
    for line in layout.lines_in(grid):
        if line.shift != shift:
            table.add_row(Text(shift := line.shift, "bold"))
        cells = []
        for day in days:
            time = line.times[day]
            slots = [] if time is None else grid.cells.get(time, [])
            parts = [part for slot in slots for part in _lines(layout, grid, slot)]
            if time is not None and not slots:
                parts.append(Text("-", "dim"))
            if layout.own_break(day, line):
                parts.append(Text("(break)", "dim"))
            cells.append(Text("\n").join(parts))
        table.add_row(Text(line.name, "bold"), *cells)
        if line.break_after:
            table.add_row("", *[Text("(break)", "dim")] * len(days))
    return table


def _lines(layout: Layout, grid: Grid, slot: Slot) -> list[Text]:
    first, *others = layout.caption(slot.piece, grid.resource)
    lines = [Text(first, "bold" if others else ""), *(Text(other, "dim") for other in others)]
    if slot.trouble:
        lines.append(Text(f"! {slot.trouble}", "bold red"))
    return lines
