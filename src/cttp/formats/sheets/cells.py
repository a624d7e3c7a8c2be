"""Writing cells that stay text, so that a name like =SUM(A1) is never run as a formula."""

from __future__ import annotations

import csv
import datetime
import io
import re
from collections.abc import Callable, Iterable
from typing import Any

from cttp.errors import UnsupportedError

Cell = str | int | None

_LONGEST_TEXT = 32_767
# Apostrophes in front count too, so that adding one can always be undone.
_FORMULA = re.compile(r"'*(?:[=+@\t\r]|-.)", re.DOTALL)


def csv_bytes(rows: Iterable[Iterable[Cell]]) -> bytes:
    """Rows as CSV. Text that looks like a formula gets an apostrophe, which reading removes."""
    out = io.StringIO()
    csv.writer(out).writerows(map(_guarded, row) for row in rows)
    text = out.getvalue()
    # Excel takes a file with no byte-order mark for a legacy code page.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "replace")


def unguarded(text: str) -> str:
    """A CSV cell without the apostrophe that `csv_bytes` put before it."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def workbook_bytes(fill: Callable[[Any], None]) -> bytes:
    """An .xlsx file, whose sheets `fill` adds to the XlsxWriter workbook that it is given."""
    import xlsxwriter  # type: ignore[import-untyped]

    out = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(out, options) as workbook:
        # With a fixed date, the same content gives the same bytes.
        workbook.set_properties({"created": datetime.datetime(2000, 1, 1)})
        fill(workbook)
    return out.getvalue()


def write_cell(sheet: Any, row: int, column: int, value: Cell, style: Any = None) -> None:
    """Put a number or text in a cell of an XlsxWriter sheet. Rows and columns count from 0."""
    if isinstance(value, int):
        sheet.write_number(row, column, value, style)
    elif not value:
        sheet.write_blank(row, column, None, style)
    else:
        _write_text(sheet, row, column, value, style)


def check_fits_cell(text: str) -> None:
    """Refuse a text that is longer than a workbook's cell can be."""
    if len(text) > _LONGEST_TEXT:
        raise UnsupportedError(f"the text that starts {text[:30]!r} is too long for a cell")


def _write_text(sheet: Any, row: int, column: int, value: str, style: Any) -> None:
    check_fits_cell(value)
    if value.startswith("<r>"):
        # XlsxWriter may take this for its own rich-text markup, and not escape it.
        sheet.write_rich_string(row, column, *value[:2], value[2:], *filter(None, [style]))
    else:
        sheet.write_string(row, column, value, style)


def _guarded(cell: Cell) -> Cell:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell
