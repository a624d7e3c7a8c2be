"""A timetable: when each lesson is taught."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cttp import upcalls
from cttp.arguments import checks_keywords
from cttp.errors import InputError, Problem, UnsupportedError
from cttp.model.checks import store, whole_number
from cttp.model.instance import Instance
from cttp.model.lessons import CLASS, ROOM, TEACHER
from cttp.model.matrices import times_from_Q
from cttp.model.rules import Unavailable


class Piece(NamedTuple):
    """`length` consecutive hours of a lesson, from the time `start`, or with no time yet.

    `assigned` pairs the names of the lesson's open roles with the resources chosen for them.
    """

    lesson: int
    start: int | None
    length: int = 1
    assigned: tuple[tuple[str, int], ...] = ()

    @property
    def times(self) -> range:
        """The times that the piece covers."""
        return range(0) if self.start is None else range(self.start, self.start + self.length)


@dataclass(frozen=True)
class Entry:
    """One taught period, by name. `day` and `period` count from 0; `lesson` is an index.

    `parts` is empty for whole classes, and `fortnight` for a lesson that is taught every week.
    """

    teachers: tuple[str, ...]
    classes: tuple[str, ...]
    subject: str
    rooms: tuple[str, ...]
    day: int
    period: int
    lesson: int
    parts: tuple[str, ...] = ()
    fortnight: str = ""


@checks_keywords
@dataclass(frozen=True, repr=False)
class Timetable:
    """The pieces of an instance's lessons. Each lesson's pieces add up to its hours."""

    instance: Instance
    pieces: tuple[Piece, ...]

    def __post_init__(self) -> None:
        pieces = map(self._checked, self.pieces)
        in_order = sorted(pieces, key=lambda p: (p.lesson, p.start is None, p.start, p[2:]))
        store(self, pieces=tuple(in_order))
        for index, lesson in enumerate(self.instance.lessons):
            if (hours := sum(piece.length for piece in self.pieces_of[index])) != lesson.hours:
                cause = f"has {lesson.hours} hours, but the timetable gives it {hours}"
                raise InputError(Problem(cause, self.instance.lesson_label(index)))

    def __repr__(self) -> str:
        return f"<Timetable of {self.instance!r}>"

    def _repr_html_(self) -> str:
        """The weekly grids, which a notebook shows in place of the repr."""
        return upcalls.notebook_html(self)

    @classmethod
    def from_times(cls, instance: Instance, times: Iterable[Iterable[int]]) -> Timetable:
        """A timetable of single hours from each lesson's times. Hours left over are unplaced."""
        listed = [list(starts) for starts in times]
        if len(listed) != len(instance.lessons):
            raise InputError(f"needs times for {len(instance.lessons)} lessons, not {len(listed)}")
        pieces = []
        for index, starts in enumerate(listed):
            pieces += [Piece(index, start) for start in starts]
            pieces += [Piece(index, None)] * (instance.lessons[index].hours - len(starts))
        return cls(instance, tuple(pieces))

    @classmethod
    def from_Q(cls, instance: Instance, Q: ArrayLike) -> Timetable:
        """The timetable that the paper's matrix describes. See `Q` for its cells.

        Both 0 and -1 mean no lesson, and hours that Q leaves out are unplaced. A cell names only a
        class, so each lesson must be the only one of its one teacher with its one class.

        >>> school = Instance.from_matrices([[2, 1]], days=1, periods=4)
        >>> Timetable.from_Q(school, [[1, 0, 2, 1]]).times_of(0)
        [0, 3]
        """
        return cls.from_times(instance, times_from_Q(instance, Q))

    @cached_property
    def pieces_of(self) -> tuple[tuple[Piece, ...], ...]:
        """For each lesson, its pieces."""
        found: list[list[Piece]] = [[] for _ in self.instance.lessons]
        for piece in self.pieces:
            found[piece.lesson].append(piece)
        return tuple(map(tuple, found))

    def times_of(self, lesson: int) -> list[int]:
        """The times of a lesson's placed hours, in order."""
        return sorted(time for piece in self.pieces_of[lesson] for time in piece.times)

    def resources_of(self, piece: Piece) -> tuple[int, ...]:
        """The resources that a piece occupies: its lesson's, and those assigned to it.

        If some are assigned, those in roles come last, in the order of the roles.
        """
        lesson = self.instance.lessons[piece.lesson]
        resources = lesson.resources + tuple(resource for _, resource in piece.assigned)
        if not piece.assigned:
            return resources
        assigned = dict(piece.assigned)
        in_roles = [
            assigned.get(x.name) if x.resource is None else x.resource for x in lesson.roles
        ]
        return tuple(sorted(resources, key=lambda x: in_roles.index(x) if x in in_roles else -1))

    def entries(self) -> Iterator[Entry]:
        """One entry for each taught period, lesson by lesson."""
        instance = self.instance
        for piece in self.pieces:
            teachers, classes, rooms = (
                tuple(instance.names(kind, self.resources_of(piece)))
                for kind in (TEACHER, CLASS, ROOM)
            )
            lesson = instance.lessons[piece.lesson]
            who = teachers, classes, lesson.subject, rooms
            for time in piece.times:
                day, period = instance.week.locate(time)
                yield Entry(
                    *who,
                    day,
                    period,
                    piece.lesson,
                    instance.parts_of[piece.lesson],
                    lesson.fortnight,
                )

    @property
    def Q(self) -> NDArray[np.int32]:
        """The paper's matrix Q, with a row for each teacher and a column for each hour.

        A cell is the class taught, counted from 1; 0 if the teacher is free; -1 if unavailable.
        It can't show a teacher with two classes at once: that raises UnsupportedError.
        """
        instance = self.instance
        rows = {teacher: row for row, teacher in enumerate(instance.teachers)}
        numbers = {group: number for number, group in enumerate(instance.classes, 1)}
        matrix = np.zeros((len(rows), instance.week.size), dtype=np.int32)
        for rule in instance.rules:
            if isinstance(rule, Unavailable) and rule.hard:
                for teacher in rows.keys() & rule.resources:
                    matrix[rows[teacher], list(rule.times)] = -1
        for piece in self.pieces:
            resources = self.resources_of(piece)
            classes = [numbers[resource] for resource in resources if resource in numbers]
            for teacher in rows.keys() & resources:
                for time in piece.times:
                    if len(classes) != 1 or matrix[rows[teacher], time] > 0:
                        raise UnsupportedError(
                            f"Q holds one class in a cell, which doesn't describe "
                            f"{instance.resources[teacher].name} at {instance.week.label(time)}"
                        )
                    matrix[rows[teacher], time] = classes[0]
        return matrix

    def _checked(self, piece: Piece) -> Piece:
        instance = self.instance
        index = whole_number(piece.lesson, "a piece's lesson", 0, len(instance.lessons) - 1)
        lesson, size = instance.lessons[index], instance.week.size
        try:
            length = whole_number(piece.length, "a piece's length", 1)
            start = None if piece.start is None else whole_number(piece.start, "a piece's start")
            if start is not None and start + length > size:
                raise InputError("a piece runs past the week's end")
            for name, resource in piece.assigned:
                if not any(role.name == name and role.resource is None for role in lesson.roles):
                    raise InputError(f"it has no open role {name!r}")
                whole_number(resource, f"role {name}", 0, len(instance.resources) - 1)
        except InputError as error:
            raise InputError(Problem(str(error), instance.lesson_label(index))) from None
        return Piece(index, start, length, tuple(sorted(piece.assigned)))


def in_variant(timetable: Timetable, instance: Instance) -> Timetable:
    """The timetable as one of `instance`, which must have the same week and lessons as its own."""
    if timetable.instance is instance:
        return timetable
    if _outline(timetable.instance) != _outline(instance):
        raise InputError("the timetable is for a school with other lessons or another week")
    return Timetable(instance, timetable.pieces)


def _outline(instance: Instance) -> object:
    lessons = [(lesson.resources, lesson.hours) for lesson in instance.lessons]
    return instance.week.day_times, lessons
