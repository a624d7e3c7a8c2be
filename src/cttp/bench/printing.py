"""Tables and paragraphs for the terminal or Markdown, and rows as CSV."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from rich.console import Console

_NO_VALUE = "-"


class Table(NamedTuple):
    """Cells as text. The first column is aligned left, and the others right."""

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
    from rich import box, table

    for block in blocks:
        if isinstance(block, str):
            console.print(block, soft_wrap=True)
            continue
        columns = zip(block.header, *block.rows, strict=True)
        widths = [max(map(len, [*title.split(), *cells])) for title, *cells in columns]
        grid = table.Table(box=box.SIMPLE_HEAD, padding=0, width=sum(widths) + 2 * len(widths) + 1)
        for index, (title, width) in enumerate(zip(block.header, widths, strict=True)):
            grid.add_column(title, justify="right" if index else "left", width=width + 1)
        for row in block.rows:
            grid.add_row(*row)
        console.print(f"\n{block.title}", style="bold", soft_wrap=True)
        console.print(grid, crop=False)


def markdown(blocks: Sequence[Block]) -> str:
    """The same as Markdown."""
    parts = []
    for block in blocks:
        if isinstance(block, str):
            parts.append(block)
            continue
        rule = ["---", *["---:"] * (len(block.header) - 1)]
        lines = [f"| {' | '.join(cells)} |" for cells in (block.header, rule, *block.rows)]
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
