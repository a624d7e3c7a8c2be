"""A timetable as a list, with a row for each taught period. `formats.timetable_sheet` reads it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from cttp.formats.sheets.cells import csv_bytes
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import CLASS, ROOM, TEACHER
from cttp.model.timetable import Timetable
from cttp.solving.result import Result
from cttp.views.display_names import cell_key, printable
from cttp.views.grids import Layout, Slot
from cttp.views.overview import NOT_FEASIBLE, Overview

COLUMNS = ("Day", "Period", "Class", "Subject", "Teacher", "Room")
# Written only where the timetable needs them.
EXTRA_COLUMNS = ("Lesson", "Piece", "Roles", "Status")
ROLE_SEPARATOR, ROLE_SIGN = "; ", " = "


class Listing(NamedTuple):
    """The list's `header`, and its `rows` with the `slots` that they stand for."""

    header: list[str]
    rows: list[list[str]]
    slots: list[Slot]


def timetable_csv(what: Timetable | Result) -> bytes:
    """The list as CSV."""
    overview = Overview(what)
    header, rows, _ = list_lessons(Layout(overview.timetable), overview.feasible)
    return csv_bytes([header, *rows])


def list_lessons(layout: Layout, feasible: bool) -> Listing:
    """The rows in order of class and time. An hour with no time has no day and no period."""
    instance, timetable = layout.instance, layout.timetable
    marks, classes = lesson_marks(instance), set(instance.classes)
    numbered = pieces_matter(instance)
    hours_seen: Counter[int] = Counter()
    piece_numbers = [
        [str(number) for number, piece in enumerate(own, 1) for _ in range(piece.length)]
        for own in timetable.pieces_of
    ]
    listed = []
    for slot in layout.slots:
        lesson, resources = slot.piece.lesson, timetable.resources_of(slot.piece)
        when = ["", ""]
        if slot.time is not None:
            day, period = layout.week.locate(slot.time)
            when = [layout.days[day], layout.lines[period].label]
        roles = (name + ROLE_SIGN + instance.resources[i].name for name, i in slot.piece.assigned)
        row = [
            *when,
            *lesson_names(instance, lesson, resources),
            marks[lesson],
            piece_numbers[lesson][hours_seen[lesson]] if numbered else "",
            printable(ROLE_SEPARATOR.join(roles)),
            ": ".join(filter(None, ["" if feasible else NOT_FEASIBLE, slot.trouble])),
        ]
        hours_seen[lesson] += 1
        first_class = min(classes.intersection(resources), default=len(instance.resources))
        listed.append(((first_class, slot.time is None, slot.time), row, slot))
    listed.sort(key=lambda entry: entry[0])
    names = [*COLUMNS, *EXTRA_COLUMNS]
    kept = [n for n, name in enumerate(names) if name in COLUMNS or any(e[1][n] for e in listed)]
    rows = [[row[column] for column in kept] for _, row, _ in listed]
    return Listing([names[column] for column in kept], rows, [slot for *_, slot in listed])


def lesson_names(instance: Instance, lesson: int, resources: Iterable[int]) -> list[str]:
    """The cells Class, Subject, Teacher and Room of a lesson that takes `resources`."""
    taken = tuple(resources)
    classes, teachers, rooms = (
        " + ".join(instance.names(kind, taken)) for kind in (CLASS, TEACHER, ROOM)
    )
    return list(map(printable, (classes, instance.lessons[lesson].subject, teachers, rooms)))


def lesson_marks(instance: Instance) -> list[str]:
    """For each lesson, what tells it from those with the same names: an id, a number or nothing."""
    twins = defaultdict(list)
    for index, lesson in enumerate(instance.lessons):
        twins[tuple(map(cell_key, lesson_names(instance, index, lesson.resources)))].append(index)
    marks = [""] * len(instance.lessons)
    for alike in (alike for alike in twins.values() if len(alike) > 1):
        ids = [printable(instance.lessons[index].id) for index in alike]
        if len(set(filter(None, map(cell_key, ids)))) < len(alike):
            ids = [str(number + 1) for number in range(len(alike))]
        for index, mark in zip(alike, ids, strict=True):
            marks[index] = mark
    return marks


def pieces_matter(instance: Instance) -> bool:
    """Whether the cost depends on how lessons are cut into pieces, beyond when they are taught."""
    kinds = r.SplitLimits | r.PieceCount | r.PreferStarts | r.Spread
    return any(isinstance(rule, kinds) for rule in instance.rules)
