"""Which defaults a spreadsheet says that it was written for."""

from __future__ import annotations

import re

from cttp.errors import quoted
from cttp.formats.sheets.columns import LAYOUTS, LESSONS
from cttp.formats.sheets.grid import Table
from cttp.school.defaults import DEFAULTS, Defaults
from cttp.school.drafts import Findings
from cttp.school.spelling import folded

_TOP_ROWS = 50
_STATEMENT = re.compile(r"(?:defaults|padroes|predeterminados) ?: ?(.*)")


def statement(defaults: Defaults) -> str:
    """The cell that states them. It goes at the end of the lessons' header, or above it."""
    return f"Defaults: {defaults}"


def stated_defaults(tables: list[Table], found: Findings) -> Defaults:
    """The defaults that a cell states, or else those that the file needs to keep its costs."""
    top_rows = ((x, *row) for x in tables for row in enumerate(x.rows[:_TOP_ROWS]))
    for table, row, cells in top_rows:
        for column, cell in enumerate(cells):
            if ":" in cell and (match := _STATEMENT.fullmatch(folded(cell[:100]))):
                if stated := next((x for x in DEFAULTS if x == match[1]), None):
                    return stated
                cause = f"the defaults are school or paper, not {quoted(match[1])}"
                found.add(cause, table.place(row, column))
    if not is_converted_by_version_1(tables):
        return "school"
    found.notes.append(
        "An earlier cttp wrote this file with the paper's defaults, and it keeps them. For the "
        "pupils' wishes, add --defaults school."
    )
    return "paper"


def is_converted_by_version_1(tables: list[Table]) -> bool:
    """Those files state nothing, but have exactly the common columns, and no help text."""
    if [table.name for table in tables] not in ([""], [layout.title for layout in LAYOUTS]):
        return False
    for table, layout in zip(tables, LAYOUTS, strict=False):
        rows = table.rows
        if layout is LESSONS and rows and rows[0][0].startswith("School:"):
            rows = rows[1:]
        if not rows or list(filter(None, rows[0])) != [
            x.title for x in layout.columns if not x.rare
        ]:
            return False
    # A CSV file is told from a template by its daily limits, which were all written out.
    long = [
        row for row in tables[0].rows if row[5:] and row[2].isdecimal() and row[2] not in ("1", "2")
    ]
    return len(tables) > 1 or (bool(long) and all(row[5] for row in long))
