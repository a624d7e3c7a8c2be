"""What the readers of each kind of spreadsheet share: the table, its cells' text and its limits."""

from __future__ import annotations

import datetime
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass

from cttp.errors import InputError, Problem
from cttp.limits import MAX_SHEET_COLUMNS, MAX_SHEET_ROWS, MAX_WORKBOOK_CELLS

# What a cell reads as if its formula failed, or was never calculated.
NO_VALUE = "#VALUE!"


@dataclass(frozen=True)
class Table:
    """A sheet as stripped text. `rows[0][0]` is cell A1, and all rows are equally long.

    A CSV file's one table has no name. `merged_across` has the row, the first column and the
    last of each merge that spans columns. A table that was made from a file of another kind has
    each row's place in that file under `origins`. In one that `is_literal`, no name stands for
    anything else.
    """

    name: str
    rows: list[list[str]]
    is_hidden: bool = False
    hidden_rows: Container[int] = ()
    struck_rows: Container[int] = ()
    merged_across: Sequence[tuple[int, int, int]] = ()
    guessed_encoding: str = ""
    origins: Sequence[str] = ()
    is_literal: bool = False

    def place(self, row: int, column: int | None = None) -> str:
        """A row or a cell in words, from indices into `rows`."""
        if self.origins:
            return self.origins[row]
        parts = [f"sheet {self.name}"] if self.name else []
        parts.append(f"row {row + 1}")
        if column is not None:
            parts.append(f"column {column_letters(column)}")
        return ", ".join(parts)


class DateText(str):
    """The text of a cell that the workbook holds as a date or a time of day."""

    __slots__ = ()


def column_letters(column: int) -> str:
    """A column's letters, from its index."""
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def cell_text(value: object) -> str:
    """A cell's value as text: "3" for 3.0, "2026-01-03" for a date, and "08:00" for a time."""
    match value:
        case str():
            return value.strip()
        case float():
            return f"{value:.15g}"
        case datetime.datetime() if value.time() == datetime.time():
            return cell_text(value.date())
        case datetime.date():
            return DateText(value)
        case datetime.time():
            seconds = value.hour * 3600 + value.minute * 60 + value.second
            return cell_text(datetime.timedelta(seconds=seconds))
        case datetime.timedelta():
            hours, minutes = divmod(round(value.total_seconds() / 60), 60)
            return DateText(f"{hours:02}:{minutes:02}")
    return str(value)


def make_table(
    name: str, rows: list[list[str]], merges: Iterable[tuple[int, int, int]] = ()
) -> Table:
    """A table of `rows`, padded. Each merge, as first row, last row and column, is filled down."""
    width = max(map(len, rows), default=0)
    check_size(name, len(rows), width)
    for row in rows:
        row.extend([""] * (width - len(row)))
    filled_to: dict[int, int] = {}
    for first, last, column in sorted(merges):
        # Overlapping merges are damage, and filling them all could take very long.
        if filled_to.get(column, -1) < first < len(rows) and 0 <= column < width:
            filled_to[column] = last
            for row in rows[first + 1 : last + 1]:
                row[column] = row[column] or rows[first][column]
    return Table(name, rows)


def check_size(sheet: str, rows: int = 0, columns: int = 0, cells: int = 0) -> None:
    """Refuse a sheet that reaches past the limits."""
    for size, limit, what in (
        (rows, MAX_SHEET_ROWS, "rows"),
        (columns, MAX_SHEET_COLUMNS, "columns"),
        (max(cells, rows * columns), MAX_WORKBOOK_CELLS, "cells"),
    ):
        if size > limit:
            cause = f"has more {what} than the limit of {limit:,}; delete those you don't use"
            raise InputError(Problem(cause, sheet and f"sheet {sheet}"))
