"""Reading back a timetable's CSV or workbook, which a person may have edited."""

from __future__ import annotations

from contextlib import suppress

from cttp.errors import InputError, quoted
from cttp.formats.fields import Problems
from cttp.formats.sheets.opening import Table, read_tables
from cttp.formats.source import Source
from cttp.formats.timetable_rows import Row, timetable_from_rows
from cttp.formats.timetable_sheets.grid_edits import SheetGrid, find_grids, merged_records
from cttp.formats.timetable_sheets.list_reader import NAMING_COLUMNS, Record, read_list
from cttp.formats.timetable_sheets.list_writer import ROLE_SEPARATOR, ROLE_SIGN
from cttp.formats.timetable_sheets.workbook_writer import LEGEND_SHEET, LIST_SHEET, ORIGINAL_SHEET
from cttp.model.instance import Instance
from cttp.model.timetable import Timetable
from cttp.model.week import Week
from cttp.school.typed_times import weekday
from cttp.views.display_names import cell_key, printable
from cttp.views.grids import day_labels, period_labels


def read_timetable_sheet(source: Source, school: Instance, *, revised: bool = False) -> Timetable:
    """The timetable in a CSV file or a workbook. `revised` is as in `timetable_from_rows`."""
    times, roles, problems = _Times(school.week), _Roles(school), Problems()
    rows = []
    for place, cells in _records(read_tables(source)):
        with suppress(InputError) if revised else problems.at(place):
            time = times.find(cells["Day"], cells["Period"])
            classes, subject, teachers, rooms, mark = map(cells.get, NAMING_COLUMNS)
            piece, assigned = cells.get("Piece"), roles.find(cells.get("Roles", ""), revised)
            rows.append(Row(place, time, classes, subject, teachers, rooms, mark, piece, assigned))
    if not rows and school.lessons:
        problems.raise_any()
        raise InputError("has no lesson at a day and period of this school")
    return timetable_from_rows(rows, school, revised=revised, problems=problems)


def _records(tables: list[Table]) -> list[Record]:
    hidden = {table.name: table for table in tables if table.name in (ORIGINAL_SHEET, LEGEND_SHEET)}
    lists = {}
    grids: list[SheetGrid] = []
    for table in tables:
        if table.name in hidden:
            continue
        if (records := read_list(table)) is not None:
            lists[table.name] = records
        else:
            grids += find_grids(table)
    if len(lists) > 1:
        raise InputError(f"the sheets {' and '.join(lists)} each list lessons; keep only one")
    listed = next(iter(lists.values()), None)
    if grids:
        original = read_list(hidden[ORIGINAL_SHEET]) if len(hidden) == 2 else None
        if original is None:
            raise InputError(
                "its grids can be read only in the whole workbook that cttp wrote, with the "
                f"hidden sheets; save all of that as .xlsx, or the sheet {LIST_SHEET} alone as CSV"
            )
        listed = original if listed is None else listed
        return merged_records(listed.values(), grids, original, hidden[LEGEND_SHEET])
    if listed is None:
        raise InputError("is not a timetable: no row has the headers Day, Period, and Class")
    return list(listed.values())


class _Times:
    """Finds a time from a day and a period, each given by its name or counted from 1."""

    def __init__(self, week: Week) -> None:
        self.week, self.day_names = week, day_labels(week)
        self.days, self.periods = _positions(self.day_names), _positions(period_labels(week))
        self.weekdays = [weekday(name) for name in self.day_names]

    def find(self, day_text: str, period_text: str) -> int | None:
        if not day_text and not period_text:
            return None
        if not day_text or not period_text:
            raise InputError("needs both a day and a period, or neither for an hour with no time")
        day = self.days.get(cell_key(day_text))
        if day is None:
            meant = weekday(day_text)
            if meant is None or self.weekdays.count(meant) != 1:
                days = ", ".join(self.day_names)
                raise InputError(f"there is no day {quoted(day_text)}; the days are {days}")
            day = self.weekdays.index(meant)
        times, period = self.week.day_times[day], self.periods.get(cell_key(period_text))
        if period is None or period >= len(times):
            name = self.day_names[day]
            raise InputError(f"{name} has no period {quoted(period_text)}; it has {len(times)}")
        return times[period]


def _positions(labels: list[str]) -> dict[tuple[str, ...], int]:
    named = {cell_key(label): position for position, label in enumerate(labels)}
    # Where the names are numbers themselves, counting would give a second meaning to them.
    if any(label.isdecimal() for label in labels):
        return named
    return {cell_key(str(position + 1)): position for position in range(len(labels))} | named


class _Roles:
    """Finds the resources that a cell such as "Room = R12; Tutor = Ana" puts in open roles."""

    def __init__(self, school: Instance) -> None:
        self.kinds: dict[str, set[str]] = {}
        for role in (role for lesson in school.lessons for role in lesson.roles):
            self.kinds.setdefault(role.name, set()).add(role.kind)
        self.resources = {
            (resource.kind, printable(resource.name).strip()): index
            for index, resource in enumerate(school.resources)
        }

    def find(self, text: str, revised: bool) -> tuple[tuple[str, int], ...]:
        """In a `revised` school, a role or a resource that is gone is passed over."""
        assigned = {}
        for part in text.split(ROLE_SEPARATOR) if text else ():
            role, _, name = map(str.strip, part.partition(ROLE_SIGN))
            keys = sorted(
                {(kind, name) for kind in self.kinds.get(role, ())} & self.resources.keys()
            )
            if keys and role not in assigned:
                assigned[role] = self.resources[keys[0]]
            elif not revised:
                raise InputError(f"{quoted(part)} must be a role, '=', and a resource for it")
        return tuple(sorted(assigned.items()))
