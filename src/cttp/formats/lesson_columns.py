"""How the timetable formats say which lesson an hour belongs to."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from cttp.model.instance import Instance
from cttp.model.lessons import CLASS, ROOM, TEACHER
from cttp.model.rules.base import measures_pieces
from cttp.views.display_names import cell_key, printable


def lesson_names(instance: Instance, lesson: int, resources: Iterable[int]) -> list[str]:
    """The classes, subject, teachers and rooms of a lesson that takes `resources`."""
    taken = tuple(resources)
    classes, teachers, rooms = (
        " + ".join(instance.names(kind, taken)) for kind in (CLASS, TEACHER, ROOM)
    )
    return list(map(printable, (classes, instance.lessons[lesson].subject, teachers, rooms)))


def lesson_marks(instance: Instance) -> list[str]:
    """For each lesson, an id or a number if another lesson has the same names, or else ""."""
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
    return any(map(measures_pieces, instance.rules))
