"""Tables and paragraphs for the terminal or Markdown, and rows as CSV."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from rich import table
    from rich.console import Console

_NO_VALUE = "-"


class Table(NamedTuple):
    """Cells as text. The first column is aligned left, and the others right.

    A header of two lines has a group's title in the first. Neighbours in a group share that title.
    """

    title: str
    header: list[str]
    rows: list[list[str]]


Block = Table | str


def number(value: float | None) -> str:
    """A cost or a count, with a decimal only if it needs one."""
    return _NO_VALUE if value is None else f"{value:.1f}".removesuffix(".0")


def percent(share: float | None) -> str:
    """A share as a percentage."""
    return _NO_VALUE if share is None else f"{share:.2%}"


def milliseconds(seconds: float | None) -> str:
    """Seconds as milliseconds, to three digits or more."""
    if seconds is None:
        return _NO_VALUE
    return f"{1000 * seconds:.3g}" if seconds < 0.1 else f"{1000 * seconds:.0f}"


def score(run: Mapping[str, Any] | None) -> str:
    """A run's cost, after its infeasibility in brackets if it has any."""
    if not run:
        return _NO_VALUE
    broken = f"({number(run['infeasibility'])}) " if run["infeasibility"] else ""
    return broken + number(run["cost"])


def print_blocks(blocks: Sequence[Block], console: Console) -> None:
    """Print for a terminal. A table that is too wide runs over, so that no figure is cut."""
    for index, block in enumerate(blocks):
        if index:
            console.print()
        if isinstance(block, str):
            console.print(block, soft_wrap=True)
        else:
            console.print(block.title, style="bold", soft_wrap=True)
            console.print(_grid(block), crop=False)


def _grid(block: Table) -> table.Table:
    from rich import box, table

    columns = _joined_groups(block)
    widths = [
        max(map(len, [*title.split("\n" if "\n" in title else " "), *cells]))
        for title, *cells in columns
    ]
    width = sum(widths) + 3 * (len(widths) - 1)
    grid = table.Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, width=width)
    for index, ((title, *_), width) in enumerate(zip(columns, widths, strict=True)):
        grid.add_column(title, justify="right" if index else "left", width=width)
    for row in zip(*(cells for _, *cells in columns), strict=True):
        grid.add_row(*row)
    return grid


def _joined_groups(block: Table) -> list[list[str]]:
    """Each column's title and cells, with the columns of a group joined into one."""
    joined = []
    columns = zip(block.header, *block.rows, strict=True)
    for group, together in groupby(columns, lambda column: column[0].rpartition("\n")[0]):
        parts = [[title.rpartition("\n")[2], *cells] for title, *cells in together]
        if not group:
            joined += parts
            continue
        aligned = [[cell.rjust(max(map(len, part))) for cell in part] for part in parts]
        titles, *cells = map(" ".join, zip(*aligned, strict=True))
        joined.append([f"{group}\n{titles}", *cells])
    return joined


def markdown(blocks: Sequence[Block]) -> str:
    """The same as Markdown."""
    parts = []
    for block in blocks:
        if isinstance(block, str):
            parts.append(block.replace("\n", "\n\n"))
            continue
        rule = ["---", *["---:"] * (len(block.header) - 1)]
        header = [title.replace("\n", " ") for title in block.header]
        lines = [f"| {' | '.join(cells)} |" for cells in (header, rule, *block.rows)]
        parts += [f"### {block.title}", "\n".join(lines)]
    return "\n\n".join(parts)


def csv_text(rows: Sequence[Mapping[str, Any]]) -> str:
    """A line for each row, with a column such as `mt_cost` for each value that is not a list."""
    flat = [dict(_flatten(row)) for row in rows]
    text = io.StringIO()
    writer = csv.DictWriter(
        text, list(dict.fromkeys(key for row in flat for key in row)), lineterminator="\n"
    )
    writer.writeheader()
    writer.writerows(flat)
    return text.getvalue()


def _flatten(record: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in record.items():
        if isinstance(value, Mapping):
            yield from _flatten(value, f"{prefix}{key}_")
        elif value is not None and not isinstance(value, list):
            yield prefix + key, value
