"""CSV as people save it: with commas, semicolons or tabs."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from cttp.errors import InputError, Problem
from cttp.formats.sheets.cells import unguarded
from cttp.formats.sheets.grid import Table, check_size, make_table
from cttp.formats.source import Source

# If two separators split equally many rows, the one that is rarer inside cells is chosen.
_DELIMITERS = "\t;|,"
_DECLARED = re.compile(r'"?sep=([^\w"\r\n])"?[ \t;,]*(?=[\r\n])', re.IGNORECASE)


def read_delimited(source: Source) -> Table:
    """The table in a text file."""
    # Excel may save a million empty rows, and DOS ends a file with Ctrl-Z.
    text = source.text().rstrip(_DELIMITERS + " \r\n\x1a") + "\n"
    if "\0" in text:
        raise InputError("is neither text nor a workbook")
    check_size("", rows=max(text.count("\n"), text.count("\r")))
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _rows_split(text, candidate))
    check_size("", cells=text.count(delimiter))
    rows = [[unguarded(cell.strip()) for cell in row] for row in _parse(text, delimiter)]
    return replace(make_table("", rows), guessed_encoding=source.guessed_encoding)


def _rows_split(text: str, delimiter: str) -> tuple[int, int]:
    """How many of the first rows have three cells or more, and how many have two."""
    widths: list[int] = []
    with suppress(csv.Error):
        widths.extend(map(len, islice(_reader(text[:100_000], delimiter, strict=False), 200)))
    return sum(width > 2 for width in widths), sum(width > 1 for width in widths)


def _parse(text: str, delimiter: str) -> list[list[str]]:
    with suppress(csv.Error):
        return list(_reader(text, delimiter, strict=True))
    # Text after a closing quote is harmless, but a quote left open swallows the rows below it.
    rows: list[list[str]] = []
    with suppress(csv.Error):
        for row in _reader(text, delimiter, strict=False):
            if any("\n" in cell for cell in row):
                break
            rows.append(row)
        else:
            return rows
    cause = 'a quotation mark (") is not closed, or a cell is far too long'
    raise InputError(Problem(cause, f"row {len(rows) + 1}"))


def _reader(text: str, delimiter: str, *, strict: bool) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline=None)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ", strict=strict)
