"""Reading a school from a workbook, a folder of CSV files, or its Lessons table as CSV."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from cttp.errors import InputError
from cttp.formats.sheets.columns import CLASSES, LESSONS, ROOMS, TEACHERS, WEEK, Column, Layout
from cttp.formats.sheets.names import Roster
from cttp.formats.sheets.opening import Table, read_tables
from cttp.formats.sheets.records import OPPOSITES, Record, records
from cttp.formats.sheets.stated_defaults import is_converted_by_version_1, stated_defaults
from cttp.formats.sheets.understanding.frames import Frame
from cttp.formats.sheets.understanding.steps import understand
from cttp.formats.sheets.values import NOBODY, is_empty, is_no, is_yes, read_value
from cttp.formats.sheets.week_sheet import read_days
from cttp.formats.source import Source
from cttp.limits import MAX_LESSON_HOURS, MAX_RESOURCES
from cttp.model.checks import whole_number
from cttp.model.instance import Instance
from cttp.school.builder import SchoolBuilder, Wish
from cttp.school.choice_texts import OR
from cttp.school.defaults import Defaults
from cttp.school.drafts import KINDS, Findings, Locator, ResourceDraft
from cttp.school.slips import some_names
from cttp.school.spelling import bare, name_key, tidy

_SCHOOL_NAME = re.compile(r"(?:school|escola|escuela|école|schule|scuola) ?:(.+)", re.IGNORECASE)


def read_school(
    source: Source, defaults: Defaults | None = None, columns: Mapping[str, str] | None = None
) -> Instance:
    """The school in a spreadsheet. An InputError lists all its mistakes, each with its cell."""
    try:
        return school_from_tables(read_tables(source), source.stem, defaults, columns)
    except InputError as error:
        raise error.in_file(source.name) from None


def school_from_tables(
    tables: list[Table],
    name: str = "",
    defaults: Defaults | None = None,
    columns: Mapping[str, str] | None = None,
) -> Instance:
    """The school in some sheets. A line "School: ..." above the lessons overrides `name`.

    Without `defaults`, the sheets decide which hold. See `cttp.read` for `columns`.
    """
    return _SheetBuilder(name).read(tables, defaults, columns or {})


class _SheetBuilder(SchoolBuilder):
    """A builder that takes rows, and whose errors name cells in place of arguments."""

    _record: Record
    _rosters: dict[str, Roster]
    # The cells that name several rooms.
    _room_lists: dict[str, None]

    def read(
        self, tables: list[Table], defaults: Defaults | None, columns: Mapping[str, str]
    ) -> Instance:
        found = self._found
        self._defaults = defaults or stated_defaults(tables, found)
        if is_converted_by_version_1(tables):
            tables = [replace(table, is_literal=True) for table in tables]
        understanding = understand(tables, columns, self._defaults == "school", found)
        frames, lessons = understanding.frames, understanding.frames[LESSONS.title]
        for row in lessons[0].table.rows[: lessons[0].header_row]:
            if match := _SCHOOL_NAME.match(tidy(next(filter(None, row), ""))):
                self._name = match[1].strip()
        for self._record, arguments in list(read_days(records(frames[WEEK.title], WEEK), found)):
            self.add_days(**arguments)
        _refuse_huge(lessons)
        self._rosters, self._room_lists = {}, {}
        for argument, layout in ("teachers", TEACHERS), ("classes", CLASSES), ("room", ROOMS):
            listed = self._read_resources(frames[layout.title], layout)
            cells = (text for frame in lessons for text in frame.texts(argument))
            self._rosters[argument] = Roster(layout.title, listed, cells)
        for self._record in records(lessons, LESSONS):
            self._read_lesson(self._rosters)
        for kind, roster in zip(KINDS, self._rosters.values(), strict=True):
            for key in roster.in_quotes:
                if resource := self._resources.get((kind, key)):
                    resource.is_verbatim = True
        if self._room_lists:
            found.notes.append(
                f"These cells book every room that they name: {some_names(self._room_lists)}. "
                f"To let cttp choose one, put 'or' between the rooms."
            )
        encodings = dict.fromkeys(table.guessed_encoding for table in tables)
        lines = [
            f"The text is not UTF-8, and seems to be {name}. If names look wrong, save it as UTF-8."
            for name in filter(None, encodings)
        ]
        school = self.build()
        return replace(school, understood=tuple(understanding.lines), notes=(*lines, *school.notes))

    def _review_names(
        self, used: dict[ResourceDraft, str], general: list[ResourceDraft], found: Findings
    ) -> None:
        """The rosters do this in the words of the sheets."""
        for kind, roster in zip(KINDS, self._rosters.values(), strict=True):
            own = {x.name: place for x, place in used.items() if x.kind == kind}
            roster.review(own, [x.name for x in general if x.kind == kind], found)

    def _locator(self, label: str) -> Locator:
        return self._record.place if hasattr(self, "_record") else super()._locator(label)

    def _read_resources(self, frames: list[Frame], layout: Layout) -> dict[str, str]:
        """Add the sheets' rules, and return the place of each name. A name may have many rows."""
        adders: Any = {TEACHERS.title: self.add_teacher, CLASSES.title: self.add_class}
        add, listed = adders.get(layout.title, self.add_room), dict[str, str]()
        # All the times that a name's rows keep must be known before the others are barred.
        kept: defaultdict[tuple[str, str], list[Any]] = defaultdict(list)
        first_rows: dict[tuple[str, str], Record] = {}
        for self._record in records(frames, layout):
            arguments = self._arguments()
            if "name" in arguments:
                listed.setdefault(arguments["name"], self._record.place("name"))
                for argument in OPPOSITES.keys() & arguments.keys():
                    key = name_key(arguments["name"]), argument
                    kept[key] += arguments.pop(argument)
                    first_rows.setdefault(key, self._record)
                add(**arguments)
            elif arguments and is_empty(self._record.text("name")):
                self._found.add("is empty, but the row has rules", self._record.place("name"))
        for key, self._record in first_rows.items():
            add(self._record.text("name"), **{OPPOSITES[key[1]]: _all_but(kept[key])})
        return listed

    def _read_lesson(self, rosters: dict[str, Roster]) -> None:
        record, found = self._record, self._found
        arguments = self._arguments()
        if arguments.get("hours") == 0:
            return
        for argument in OPPOSITES.keys() & arguments.keys():
            others = _all_but(arguments.pop(argument))
            arguments[OPPOSITES[argument]] = [*arguments.get(OPPOSITES[argument], ()), *others]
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
    if column.argument == "doubles" and (is_yes(text) or is_no(text)):
        return int(earlier.get("hours", 0) // 2) * is_yes(text)
    return read_value(text, "text" if column.content == "names" else column.content)


def _all_but(times: list[str | Wish[str]]) -> list[str | Wish[str]]:
    """The other times of the week. The plain ones make one rule, and each wish its own."""
    plain = [text for text in times if isinstance(text, str)]
    wishes = [replace(x, value=f"except {x.value}") for x in times if isinstance(x, Wish)]
    return [*([f"except {'; '.join(plain)}"] if plain else []), *wishes]


def _refuse_huge(lessons: list[Frame]) -> None:
    """The builder checks these limits too, but only after seconds of work."""
    keys = ("teachers", "classes", "room")
    names = {(key, text) for frame in lessons for key in keys for text in frame.texts(key) if text}
    whole_number(len(names), "teachers, classes and rooms", 0, MAX_RESOURCES)
    hours = (text for frame in lessons for text in frame.texts("hours"))
    total = sum(int(text) for text in hours if text.isdecimal() and len(text) < 4)
    whole_number(total, "lesson hours in the week", 0, MAX_LESSON_HOURS)
