"""Merging what a person changed in a workbook's grids and in its list.

Each hour is shown several times: in the list, and in the grids of its classes, teachers and
rooms. The hidden sheets say what all of them held at first. A lesson changed in one place takes
that change, and one changed differently in two places is an error.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cttp.errors import InputError, quoted
from cttp.formats.fields import Problems
from cttp.formats.sheets.opening import Table
from cttp.formats.timetable_sheets.list_reader import NAMING_COLUMNS, Record
from cttp.formats.timetable_sheets.workbook_writer import (
    BELLS_COLUMN,
    DIVIDER,
    GRID_CORNER,
    LIST_SHEET,
    text_key,
)
from cttp.views.display_names import cell_key

# A lesson, by the keys of its naming columns.
_Lesson = tuple[tuple[str, ...], ...]


class SheetGrid(NamedTuple):
    """A grid as found: its title, where that is, and each lesson's text with its day and period."""

    title: str
    place: str
    entries: list[tuple[str, Record]]


def find_grids(table: Table) -> Iterator[SheetGrid]:
    """The grids of a sheet. Each has a title, with a row of days below it."""
    rows = table.rows
    corners = [(n, row.index(GRID_CORNER)) for n, row in enumerate(rows) if GRID_CORNER in row]
    corners = [(row, left) for row, left in corners if row and rows[row - 1][left]]
    ends = [row - 1 for row, _ in corners[1:]] + [len(rows)]
    for (top, left), end in zip(corners, ends, strict=False):
        entries = [
            (text, Record(table.place(row, column), {"Day": day, "Period": rows[row][left]}))
            for column, day in enumerate(rows[top])
            if column > left and day not in ("", BELLS_COLUMN)
            for row in range(top + 1, end)
            for text in rows[row][column].split(DIVIDER)
            if text.strip()
        ]
        yield SheetGrid(rows[top - 1][left], table.place(top - 1), entries)


def merged_records(
    listed: Iterable[Record], grids: list[SheetGrid], original: dict[int, Record], legend: Table
) -> list[Record]:
    """The `listed` records, with the changes that were made in `grids`."""
    before, now = _by_lesson(original.values()), _by_lesson(listed)
    texts: dict[str, dict[str, _Lesson]] = defaultdict(dict)
    for title, text, row in (row[:3] for row in legend.rows[1:] if len(row) > 2):
        if row.isdecimal() and len(row) < 9 and int(row) in original:
            texts[text_key(title)][text_key(text)] = _lesson(original[int(row)])
    edited = {
        lesson: "the list" for lesson in before if _times(before[lesson]) != _times(now[lesson])
    }
    problems = Problems()
    for grid in grids:
        for lesson, hours in _read_grid(grid, texts.get(text_key(grid.title)), problems).items():
            if _times(hours) == _times(before[lesson]):
                continue
            if lesson not in edited:
                now[lesson] = _moved(now[lesson], hours)
                edited[lesson] = f"the grid {grid.title}"
            elif _times(hours) != _times(now[lesson]):
                names = (before[lesson][0].cells.get(column) for column in NAMING_COLUMNS)
                with problems.at(grid.place):
                    raise InputError(
                        f"the lesson {', '.join(filter(None, names))} was changed in two ways: "
                        f"the grid {grid.title} has it {_when(hours)}, but {edited[lesson]} has "
                        f"it {_when(now[lesson])}; make them agree, or undo one"
                    )
    problems.raise_any()
    return [record for records in now.values() for record in records]


def _read_grid(
    grid: SheetGrid, texts: dict[str, _Lesson] | None, problems: Problems
) -> dict[_Lesson, list[Record]]:
    """The hours of each lesson that belongs in a grid."""
    if texts is None:
        with problems.at(grid.place):
            raise InputError(f"no grid was written as {quoted(grid.title)}; restore its title")
        return {}
    hours: dict[_Lesson, list[Record]] = {lesson: [] for lesson in texts.values()}
    for text, record in grid.entries:
        with problems.at(record.place):
            hours[_meant(text, texts, grid.title)].append(record)
    return hours


def _meant(text: str, texts: dict[str, _Lesson], title: str) -> _Lesson:
    """The lesson with this text, or the only one whose text has all of its words."""
    if (key := text_key(text)) in texts:
        return texts[key]
    words = set(key.split())
    found = [lesson for known, lesson in texts.items() if words.issubset(known.split())]
    if len(found) != 1:
        cause = "could be several lessons" if found else "is not a lesson"
        raise InputError(
            f"{quoted(text)} {cause} of {title}; copy the cell of the one you mean. A teacher or "
            f"room that cttp chose is changed on the sheet {LIST_SHEET}"
        )
    return found[0]


def _moved(records: list[Record], hours: list[Record]) -> list[Record]:
    """A lesson's records at the times of `hours`. Those whose time is among them stay."""
    if not records:
        return []
    wanted = _times(hours)
    kept: list[Record] = []
    loose: list[Record] = []
    for record in sorted(records, key=lambda record: not any(_time(record))):
        stays = wanted[_time(record)] > 0
        wanted[_time(record)] -= stays
        (kept if stays else loose).append(record)
    for hour in hours:
        if wanted[_time(hour)] > 0:
            wanted[_time(hour)] -= 1
            moved = loose.pop(0) if loose else records[0]
            kept.append(Record(hour.place, moved.cells | hour.cells))
    return kept + [Record(place, cells | {"Day": "", "Period": ""}) for place, cells in loose]


def _by_lesson(records: Iterable[Record]) -> dict[_Lesson, list[Record]]:
    found = defaultdict(list)
    for record in records:
        found[_lesson(record)].append(record)
    return found


def _lesson(record: Record) -> _Lesson:
    return tuple(cell_key(record.cells.get(column, "")) for column in (*NAMING_COLUMNS, "Roles"))


def _time(record: Record) -> tuple[tuple[str, ...], ...]:
    return cell_key(record.cells["Day"]), cell_key(record.cells["Period"])


def _times(records: list[Record]) -> Counter[tuple[tuple[str, ...], ...]]:
    return Counter(time for time in map(_time, records) if any(time))


def _when(records: list[Record]) -> str:
    times = (f"{cells['Day']} {cells['Period']}".strip() for _, cells in records)
    return f"at {', '.join(filter(None, times)) or 'no time'}"
