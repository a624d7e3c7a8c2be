"""Finding a school's sheets in a workbook, and the header and rows of each."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache
from itertools import compress

from cttp.errors import InputError, Problem, quoted
from cttp.formats.sheets.columns import (
    DIVISION,
    HELP_SHEET,
    LAYOUTS,
    LESSONS,
    PART,
    WEEK,
    Column,
    Layout,
)
from cttp.formats.sheets.grid import Table, column_letters
from cttp.school.drafts import Findings
from cttp.school.spelling import bare

_HEADER_ROWS = 50
_AVAILABLE = {"available", "availability", "disponivel", "disponibilidade", "disponible"}
_AVAILABLE |= {"disponibilidad"}


@dataclass(frozen=True)
class Sheet:
    """A table with its `header` row found, and the position of each column that it has."""

    table: Table
    header: int
    positions: dict[Column, int]

    def cells(self, argument: str) -> list[str]:
        """All that is below the header in the column that gives one of the builder's arguments."""
        found = [at for column, at in self.positions.items() if column.argument == argument]
        return [row[at] for at in found for row in self.table.rows[self.header + 1 :]]

    def records(self) -> Iterator[Record]:
        """The rows below the header, except repeats of it and those that name or limit nothing."""
        rows, positions = self.table.rows, self.positions.values()
        header = [rows[self.header][position] for position in positions]
        decisive = [not column.lenient or column.content == "limit" for column in self.positions]
        for index in range(self.header + 1, len(rows)):
            cells = [rows[index][position] for position in positions]
            if any(compress(cells, decisive)) and cells != header:
                yield Record(self, index, dict(zip(self.positions, cells, strict=True)))


@dataclass(frozen=True)
class Record:
    """One row of a sheet."""

    sheet: Sheet
    row: int
    cells: dict[Column, str]

    def text(self, argument: str) -> str:
        """The cell that gives one of the builder's arguments, or "" if there is no such column."""
        return next((text for c, text in self.cells.items() if c.argument == argument), "")

    def header(self, column: Column) -> str:
        """What the sheet calls a column."""
        sheet = self.sheet
        return " ".join(sheet.table.rows[sheet.header][sheet.positions[column]].split())

    def place(self, argument: str) -> str:
        """That cell in words."""
        table = self.sheet.table
        for column, position in self.sheet.positions.items():
            if column.argument == argument:
                return f"{table.place(self.row, position)} ({self.header(column)})"
        return table.place(self.row)


def find_sheets(tables: list[Table], found: Findings) -> dict[str, Sheet]:
    """The school's sheets by their usual titles. A sheet that is left out gets a note."""
    tables = [table for table in tables if any(map(any, table.rows))]
    chosen: dict[Layout, Table] = {}
    with_lessons = [table for table in tables if _has_lessons(table)]
    if candidates := (
        [table for table in with_lessons if _named(table) is LESSONS]
        or with_lessons
        or [table for table in tables if _named(table) is LESSONS]
        or [table for table in tables if _named(table) is None][:1]
    ):
        chosen[LESSONS] = candidates[0]
    else:
        raise InputError("has no lessons: it needs a table with the columns Teacher, Class, Hours")
    if len(candidates) > 1:
        names = ", ".join(quoted(table.name) for table in candidates)
        found.add(f"the sheets {names} all hold lessons; call the one that counts Lessons", "")
    for table in tables:
        if table is chosen[LESSONS] or table.name == HELP_SHEET:
            continue
        layout = _named(table)
        if layout is LESSONS and bare(table.name) == "aulas":
            layout = _LAYOUTS_BY_NAME["rooms"]  # It means lessons in Portuguese, rooms in Spanish.
        place = f"sheet {table.name}"
        if layout is None and (near := _near(bare(table.name), tuple(_LAYOUTS_BY_NAME))):
            meant = _LAYOUTS_BY_NAME[near]
            if meant not in map(_named, tables) and meant is not LESSONS:
                found.add(f"is not a sheet that cttp knows; did you mean {meant.title}?", place)
        if layout is None or layout is LESSONS:
            found.notes.append(f"The sheet {quoted(table.name)} was not read.")
        elif chosen.setdefault(layout, table) is not table:
            found.add(f"is a second {layout.title} sheet; keep one", place)
    sheets = {layout.title: _sheet(table, layout, found) for layout, table in chosen.items()}
    if sheets[LESSONS.title] is None:
        found.raise_any()
    return {title: sheet for title, sheet in sheets.items() if sheet}


_LAYOUTS_BY_NAME = {bare(name): layout for layout in LAYOUTS for name in layout.names.split(",")}


def _named(table: Table) -> Layout | None:
    return _LAYOUTS_BY_NAME.get(bare(table.name))


def _near(key: str, keys: tuple[str, ...]) -> str | None:
    matches = get_close_matches(key[:60], keys, 1, 0.8)
    # "Notes" is not a misspelling of "Nomes", and "Teacher ID" is not one of "Teacher".
    if matches and len(key) > 3 and not re.fullmatch(f"{matches[0]}.{{2,}}|notes?|notas?", key):
        return matches[0]
    return None


@lru_cache(maxsize=4096)
def _keys(header: str) -> tuple[str, str]:
    """A header's bare form, with and without a remark in brackets."""
    return bare(header[:100]), bare(re.sub(r"[(\[].*", "", header[:100], flags=re.DOTALL))


def _column(header: str, layout: Layout) -> Column | None:
    whole, short = _keys(header)
    return layout.headers.get(whole) or layout.headers.get(short)


def _header_row(table: Table, layout: Layout) -> tuple[int, set[Column]]:
    """The first of the top rows that names the most columns, and those columns."""
    filled = [index for index, row in enumerate(table.rows) if any(row)][:_HEADER_ROWS]
    named = {i: {c for text in table.rows[i] if (c := _column(text, layout))} for i in filled}
    best = max(filled, key=lambda index: len(named[index]))
    return best, named[best]


def _has_lessons(table: Table) -> bool:
    arguments = {column.argument for column in _header_row(table, LESSONS)[1]}
    return {"teachers", "hours"} <= arguments and bool(arguments & {"classes", "group"})


def _sheet(table: Table, layout: Layout, found: Findings) -> Sheet | None:
    row, named = _header_row(table, layout)
    headers, positions, ignored = table.rows[row], dict[Column, int](), []
    # If two headers name the same column, as "Turma" and "Curso" do, the more usual one wins.
    rank = {key: index for index, key in enumerate(layout.headers)}
    order = sorted(range(len(headers)), key=lambda at: rank.get(_keys(headers[at])[1], len(rank)))
    for position in order if named else ():
        header, place = headers[position], table.place(row, position)
        column = _column(header, layout)
        if column and column.argument == "group" and bare(header) in ("group", "grupo"):
            # With no other column for it, "Grupo" is the class.
            column = column if layout.columns[1] in named else layout.columns[1]
        if column is DIVISION and PART not in named:
            # With no parts to divide, "División" is more likely the section of a class.
            column = None
        if column and positions.setdefault(column, position) == position:
            continue
        if any(cells[position] for cells in table.rows[row + 1 :]):
            ignored.append(quoted(header) if header else column_letters(position))
            if column:
                cause = _repeat(header, headers[positions[column]], column)
            else:
                cause = _mistake(header, layout, named)
            if cause:
                found.add(cause, place)
    where = f" of the sheet {table.name}" if table.name else ""
    if ignored:
        found.notes.append(f"These columns{where} were not read: {', '.join(ignored)}.")
    needed = (
        layout.columns[: layout.needed] if positions or layout is not WEEK else WEEK.columns[:2]
    )
    if missing := [column.title for column in needed if column not in positions]:
        titles = ", ".join(column.title for column in needed)
        cause = f"has no column {' and no column '.join(missing)}; the header needs {titles}"
        if layout is LESSONS and not named and not table.name:
            raise InputError(Problem(f"is not a school in a format that cttp reads: it {cause}"))
        found.add(cause, table.place(row))
        return None
    return Sheet(table, row, dict(sorted(positions.items(), key=lambda item: item[1])))


def _mistake(header: str, layout: Layout, named: set[Column]) -> str:
    """Why an unknown header looks like a rule that would be lost, or "" if it doesn't."""
    key = _keys(header)[1]
    if key in _AVAILABLE:
        return f"{quoted(header)} is not read: list the times that are NOT free, under Unavailable"
    for other in LAYOUTS[:-1]:
        column = other.headers.get(key)
        if column and column.content in ("limit", "times", "switch") and not column.lenient:
            return f"{quoted(header)} is a rule of the sheet {other.title}, not of this one"
    strict = {name: column for name, column in layout.headers.items() if not column.lenient}
    if (column := strict.get(key.rstrip("0123456789"))) and column.content != "text":
        return (
            f"{quoted(header)} is not read: put all under {column.title}, with semicolons between"
        )
    cut_short = (full for full in strict if len(key) > 6 and full.startswith(key))
    near = _near(key, tuple(strict)) or next(cut_short, None)
    if near and (layout.headers[near] not in named or layout.headers[near].content == "times"):
        return (
            f"{quoted(header)} is not a column that cttp knows; did you mean "
            f"{layout.headers[near].title}? If not, give it a name less like that"
        )
    return ""


def _repeat(header: str, first: str, column: Column) -> str:
    """Why a second header for a column can't just be left out, or "" if it can."""
    differ = _keys(header)[1] != _keys(first)[1]
    if column.lenient or (differ and column.content in ("names", "text")):
        return ""
    return f"{quoted(header)} and {quoted(first)} both give {column.title}; keep one, or rename one"
