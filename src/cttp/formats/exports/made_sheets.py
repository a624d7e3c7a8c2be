"""Sheets that are made from an export, with rows that know their place in it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from cttp.formats.sheets.grid import Table, make_table
from cttp.formats.sheets.values import NOBODY

# A row's place in the export, and its cells by their headers.
Row = tuple[str, dict[str, str]]


def sheet(name: str, rows: list[Row], guessed_encoding: str = "") -> Table:
    """A table with the columns that any row fills."""
    headers = list(dict.fromkeys(x for _, cells in rows for x, text in cells.items() if text))
    lines = [[cells.get(header, "").strip() for header in headers] for _, cells in rows]
    origins = [name.lower(), *(place for place, _ in rows)]
    table = make_table(name, [headers, *lines])
    return replace(table, origins=origins, guessed_encoding=guessed_encoding)


def name_cell(names: Iterable[str], joint: str = "; ", otherwise: str = NOBODY) -> str:
    """Names in quotation marks, so that none is taken for a list or a choice."""
    return joint.join(f'"{plain_name(x)}"' for x in dict.fromkeys(names) if x.strip()) or otherwise


def plain_name(name: str) -> str:
    """A name that can stand in quotation marks."""
    return name.replace('"', "'").strip()
