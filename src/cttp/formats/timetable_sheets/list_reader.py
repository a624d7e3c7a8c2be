"""Finding a timetable's list in a table, and reading its rows as text."""

from __future__ import annotations

from typing import NamedTuple

from cttp.errors import InputError, Problem
from cttp.formats.sheets.opening import Table
from cttp.formats.timetable_sheets.list_writer import COLUMNS, EXTRA_COLUMNS
from cttp.views.display_names import cell_key

# The columns that say which lesson a row is an hour of.
NAMING_COLUMNS = ("Class", "Subject", "Teacher", "Room", "Lesson", "Part", "Week")
_OTHER_NAMES = {
    "Day": "dia día",
    "Period": "período periodo horário horario hora",
    "Class": "classes turma clase grupo",
    "Subject": "disciplina matéria materia asignatura",
    "Teacher": "teachers professor profesor",
    "Room": "rooms sala",
}
_HEADERS = {
    cell_key(name): column
    for column in (*COLUMNS, *EXTRA_COLUMNS)
    for name in (column, *_OTHER_NAMES.get(column, "").split())
}
_MOST_TITLE_ROWS = 50


class Record(NamedTuple):
    """A row's `cells` by column, and its `place` in the file."""

    place: str
    cells: dict[str, str]


def read_list(table: Table) -> dict[int, Record] | None:
    """The list's records by row number, or None if the table holds no list."""
    for top, header in enumerate(table.rows[:_MOST_TITLE_ROWS]):
        names = [_HEADERS.get(cell_key(cell), "") for cell in header]
        if "Day" in names and "Period" in names and ("Class" in names or "Teacher" in names):
            return _records(table, top, names)
    return None


def _records(table: Table, top: int, names: list[str]) -> dict[int, Record]:
    columns = {name: column for column, name in enumerate(names) if name not in ("", "Status")}
    for name in columns:
        if names.count(name) > 1:
            raise InputError(Problem(f"more than one column gives the {name}", table.place(top)))
    records = {}
    for row in range(top + 1, len(table.rows)):
        cells = {name: table.rows[row][column] for name, column in columns.items()}
        if any(cells.values()) and table.rows[row] != table.rows[top]:
            records[row + 1] = Record(table.place(row), cells)
    return records
