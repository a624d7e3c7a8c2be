"""Reading a school from a workbook, or from its Lessons table as CSV."""

from __future__ import annotations

import re
from typing import Any

from cttp.errors import InputError
from cttp.formats.sheets.columns import CLASSES, LESSONS, ROOMS, TEACHERS, WEEK, Column
from cttp.formats.sheets.group_column import with_group_understood
from cttp.formats.sheets.names import Roster
from cttp.formats.sheets.opening import Table, read_tables
from cttp.formats.sheets.records import Record, Sheet, find_sheets
from cttp.formats.sheets.stated_defaults import stated_defaults
from cttp.formats.sheets.values import NO, NOBODY, YES, is_empty, read_value
from cttp.formats.sheets.week_sheet import read_days
from cttp.formats.source import Source
from cttp.limits import MAX_LESSON_HOURS, MAX_RESOURCES
from cttp.model.checks import whole_number
from cttp.model.instance import Instance
from cttp.school.builder import SchoolBuilder
from cttp.school.choice_texts import OR
from cttp.school.defaults import Defaults
from cttp.school.drafts import KINDS, Findings, Locator, ResourceDraft
from cttp.school.slips import some_names
from cttp.school.spelling import bare, folded, name_key, tidy

_LIKELY_SEATS = 10
_SCHOOL_NAME = re.compile(r"(?:school|escola|escuela) ?:(.+)", re.IGNORECASE)


def read_school(source: Source, defaults: Defaults | None = None) -> Instance:
    """The school in a spreadsheet. An InputError lists all its mistakes, each with its cell."""
    name = source.stem
    try:
        return school_from_tables(read_tables(source), name, defaults)
    except InputError as error:
        raise error.in_file(source.name) from None


def school_from_tables(
    tables: list[Table], name: str = "", defaults: Defaults | None = None
) -> Instance:
    """The school in some sheets. A line "School: ..." above the lessons overrides `name`.

    Without `defaults`, the sheets decide which hold.
    """
    return _SheetBuilder(name).read(tables, defaults)


class _SheetBuilder(SchoolBuilder):
    """A builder that takes rows, and whose errors name cells in place of arguments."""

    _record: Record
    _rosters: dict[str, Roster]
    # The cells that name several rooms.
    _room_lists: dict[str, None]

    def read(self, tables: list[Table], defaults: Defaults | None) -> Instance:
        sheets = find_sheets(tables, self._found)
        self._defaults = defaults or stated_defaults(tables, sheets, self._found)
        lessons = with_group_understood(sheets[LESSONS.title], self._found)
        for row in lessons.table.rows[: lessons.header]:
            if match := _SCHOOL_NAME.match(tidy(next(filter(None, row), ""))):
                self._name = match[1].strip()
        if WEEK.title in sheets:
            days = list(read_days(sheets[WEEK.title], self._found))
            for self._record, arguments in days:
                self.add_days(**arguments)
        _refuse_huge(lessons)
        self._rosters, self._room_lists = {}, {}
        for argument, title in (
            ("teachers", TEACHERS.title), ("classes", CLASSES.title), ("room", ROOMS.title)
        ):  # fmt: skip
            listed = self._read_resources(sheets[title], title) if title in sheets else {}
            self._rosters[argument] = Roster(title, listed, lessons.cells(argument))
        for self._record in lessons.records():
            self._read_lesson(self._rosters)
        for kind, roster in zip(KINDS, self._rosters.values(), strict=True):
            for key in roster.in_quotes:
                if resource := self._resources.get((kind, key)):
                    resource.is_verbatim = True
        if self._room_lists:
            self._found.notes.append(
                f"These cells book every room that they name: {some_names(self._room_lists)}. "
                f"To let cttp choose one, put 'or' between the rooms."
            )
        return self.build()

    def _review_names(
        self, used: dict[ResourceDraft, str], general: list[ResourceDraft], found: Findings
    ) -> None:
        """The rosters do this in the words of the sheets."""
        for kind, roster in zip(KINDS, self._rosters.values(), strict=True):
            own = {x.name: place for x, place in used.items() if x.kind == kind}
            roster.review(own, [x.name for x in general if x.kind == kind], found)

    def _locator(self, label: str) -> Locator:
        return self._record.place if hasattr(self, "_record") else super()._locator(label)

    def _read_resources(self, sheet: Sheet, title: str) -> dict[str, str]:
        """Add the sheet's rules, and return the place of each name. A name may have many rows."""
        add: Any = {TEACHERS.title: self.add_teacher, CLASSES.title: self.add_class}
        listed: dict[str, str] = {}
        for self._record in sheet.records():
            arguments = self._arguments()
            if (capacity := arguments.get("capacity", 1)) >= _LIKELY_SEATS:
                place = self._record.place("capacity")
                self._found.notes.append(
                    f"{capacity} ({place}) counts lessons at once, not seats. Seats go under Seats."
                )
            if "name" in arguments:
                listed.setdefault(arguments["name"], self._record.place("name"))
                add.get(title, self.add_room)(**arguments)
            elif arguments and is_empty(self._record.text("name")):
                self._found.add("is empty, but the row has rules", self._record.place("name"))
        return listed

    def _read_lesson(self, rosters: dict[str, Roster]) -> None:
        record, found = self._record, self._found
        who = [record.text(argument) for argument in ("teachers", "classes", "subject")]
        if [bare(text) for text in who if text] in (["total"], ["totals"], ["soma"], ["suma"]):
            found.notes.append(f"The total in {record.place('')} was not read.")
            return
        arguments = self._arguments()
        if arguments.get("hours") == 0:
            return
        for argument, roster in rosters.items():
            cell, arguments[argument] = arguments.get(argument), []
            if cell:
                with found.at(record.place(argument)):
                    arguments[argument] = roster.split(cell)
                if argument == "room" and len(set(arguments[argument])) > 1 and not OR.search(cell):
                    self._room_lists[cell] = None
            elif argument != "room" and not record.text(argument):
                cause = f"is empty; type a name, or {NOBODY} if the lesson has none"
                found.add(cause, record.place(argument))
        if is_empty(record.text("hours")):
            found.add("is empty; type the hours a week, or 0 for none", record.place("hours"))
        if any(arguments[argument] for argument in rosters) or not found.problems:
            arguments.setdefault("hours", 0)
            self.add_lesson(**arguments)

    def _arguments(self) -> dict[str, Any]:
        """The builder's arguments from the cells of the row that can be read."""
        arguments: dict[str, Any] = {}
        cells = sorted(self._record.cells.items(), key=lambda cell: cell[0].content != "hours")
        for column, text in cells:
            if not is_empty(text) and name_key(text):
                try:
                    arguments[column.argument] = _cell_value(text, column, arguments)
                except InputError as error:
                    place = self._record.place(column.argument)
                    has_title = bare(self._record.header(column)) == bare(column.title)
                    if column.lenient and not (
                        has_title and column.content in ("limit", "yes or no")
                    ):
                        # Students may hold names, and Max load a word such as "full time".
                        self._found.notes.append(f"{place} was not read: {error}.")
                    else:
                        self._found.add(str(error), place)
        return arguments


def _cell_value(text: str, column: Column, earlier: dict[str, Any]) -> Any:
    """Doubles may be a yes, which means as many as the row's hours allow."""
    if column.argument == "doubles" and folded(text) in YES | NO:
        return int(earlier.get("hours", 0) // 2) * (folded(text) in YES)
    return read_value(text, "text" if column.content == "names" else column.content)


def _refuse_huge(lessons: Sheet) -> None:
    """The builder checks these limits too, but only after seconds of work."""
    names = sum(len({*lessons.cells(key)} - {""}) for key in ("teachers", "classes", "room"))
    whole_number(names, "teachers, classes and rooms", 0, MAX_RESOURCES)
    total = sum(int(text) for text in lessons.cells("hours") if text.isdecimal() and len(text) < 4)
    whole_number(total, "lesson hours in the week", 0, MAX_LESSON_HOURS)
