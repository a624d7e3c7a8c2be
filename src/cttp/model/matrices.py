"""From the paper's matrices: R, D, U and S to an instance, and Q to its lessons' times."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cttp.errors import InputError, Problem, UnsupportedError
from cttp.limits import MAX_LESSON_HOURS
from cttp.model import rules as r
from cttp.model.lessons import CLASS, TEACHER, Lesson, Resource
from cttp.model.week import Week
from cttp.model.wording import count_of

if TYPE_CHECKING:
    from cttp.model.instance import Instance

Matrices = tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.int64], NDArray[np.int64]]


def parts_from_matrices(
    R: ArrayLike,
    D: ArrayLike | None,
    U: ArrayLike | None,
    S: ArrayLike | None,
    week: Week,
    teachers: Iterable[str] | None,
    classes: Iterable[str] | None,
) -> tuple[tuple[Resource, ...], tuple[Lesson, ...], tuple[r.Rule, ...]]:
    """The resources, lessons and rules for `Instance.from_matrices`."""
    hours = _matrix("R", R, None, "")
    alpha, beta = hours.shape
    by_pair, by_time = "teachers × classes", "teachers × hours of the week"
    limits = np.full_like(hours, 2) if U is None else _matrix("U", U, (alpha, beta), by_pair)
    doubles = np.zeros_like(hours) if S is None else _matrix("S", S, (alpha, beta), by_pair)
    away: dict[int, Iterable[int]] = {}
    if D is not None:
        flags = _matrix("D", D, (alpha, week.size), by_time, most=1)
        away = {teacher: np.flatnonzero(row).tolist() for teacher, row in enumerate(flags)}
    resources = [Resource(name, TEACHER) for name in _names(teachers, alpha, "teachers", "T")]
    resources += [Resource(name, CLASS) for name in _names(classes, beta, "classes", "C")]
    pairs = [(int(i), int(j)) for i, j in np.argwhere(hours)]
    lessons = [Lesson((i, alpha + j), int(hours[i, j])) for i, j in pairs]
    rules = paper_rules(
        resources, away, [int(limits[p]) for p in pairs], [int(doubles[p]) for p in pairs]
    )
    return tuple(resources), tuple(lessons), rules


def times_from_Q(instance: Instance, Q: ArrayLike) -> list[list[int]]:
    """Each lesson's times, for `Timetable.from_Q`."""
    lesson_at = lessons_by_cell(instance, "Q")
    shape, meaning = (len(instance.teachers), instance.week.size), "teachers × hours of the week"
    matrix = _matrix("Q", Q, shape, meaning, least=-1, most=len(instance.classes))
    times: list[list[int]] = [[] for _ in instance.lessons]
    for row, time in np.argwhere(matrix > 0).tolist():
        column = int(matrix[row, time]) - 1
        lesson = lesson_at.get((row, column))
        hours = 0 if lesson is None else instance.lessons[lesson].hours
        if lesson is None or len(times[lesson]) == hours:
            teacher = instance.resources[instance.teachers[row]].name
            group = instance.resources[instance.classes[column]].name
            given = np.count_nonzero(matrix[row] == column + 1)
            cause = f"{teacher} has {count_of(hours, 'hour')} with {group}, but Q gives {given}"
            raise InputError(Problem(cause, f"Q[{row}, {time}]"))
        times[lesson].append(time)
    return times


def lessons_by_cell(instance: Instance, notation: str) -> dict[tuple[int, int], int]:
    """The lesson in each row and column of R. `notation` is named if a lesson has no such cell."""
    rows = {teacher: row for row, teacher in enumerate(instance.teachers)}
    columns = {group: column for column, group in enumerate(instance.classes)}
    lesson_at: dict[tuple[int, int], int] = {}
    for index, lesson in enumerate(instance.lessons):
        teachers = [rows[used] for used in lesson.resources if used in rows]
        classes = [columns[used] for used in lesson.resources if used in columns]
        if (len(teachers), len(classes)) != (1, 1):
            what = "a lesson that isn't one teacher with one class"
        elif lesson_at.setdefault((teachers[0], classes[0]), index) != index:
            what = "a teacher who has two different lessons with one class"
        else:
            continue
        cause = f"{notation} can't handle {what}"
        raise UnsupportedError(Problem(cause, instance.lesson_label(index)))
    return lesson_at


def paper_rules(
    resources: list[Resource],
    unavailable: dict[int, Iterable[int]],
    daily_limits: list[int],
    doubles: list[int],
) -> tuple[r.Rule, ...]:
    """The paper's eight constraints, given times by resource, and U and S by lesson."""
    teachers = tuple(i for i, resource in enumerate(resources) if resource.kind == TEACHER)
    rules: list[r.Rule] = [
        r.AllPlaced(lessons=tuple(range(len(daily_limits)))),
        r.NoClashes(resources=tuple(range(len(resources)))),
    ]
    for resource, times in unavailable.items():
        if listed := tuple(times):
            rules.append(r.Unavailable(resources=(resource,), times=listed))
    for limit, lessons in _by_value(daily_limits):
        rules.append(r.MaxPerDay(lessons=tuple(lessons), maximum=limit))
    rules.append(r.Gaps(resources=teachers, maximum=0, hard=False))
    rules.append(r.BusyDays(resources=teachers, maximum=0, hard=False))
    for wanted, lessons in _by_value(doubles):
        if wanted:
            groups = tuple((lesson,) for lesson in lessons)
            rules.append(r.Doubles(groups=groups, minimum=wanted, hard=False))
    return tuple(rules)


def pool_doubles(instance: Instance) -> tuple[r.Rule, ...]:
    """The instance's rules, with like wishes for doubles merged for each teacher."""
    kept: list[r.Rule] = []
    wanted: Counter[tuple[r.Doubles, int]] = Counter()
    teachers = set(instance.teachers)
    for rule in instance.rules:
        if not isinstance(rule, r.Doubles) or rule.hard:
            kept.append(rule)
            continue
        kind = replace(rule, groups=(), group_ids=(), minimum=0)
        for group in rule.groups:
            taught_by = teachers & {t for i in group for t in instance.lessons[i].resources}
            if len(taught_by) == 1:
                wanted[kind, taught_by.pop()] += rule.minimum
            else:
                kept.append(replace(rule, groups=(group,), group_ids=()))
    for (kind, teacher), minimum in wanted.items():
        kept.append(replace(kind, groups=(instance.lessons_of[teacher],), minimum=minimum))
    return tuple(kept)


def _by_value(values: list[int]) -> list[tuple[int, list[int]]]:
    positions = defaultdict(list)
    for position, value in enumerate(values):
        positions[value].append(position)
    return sorted(positions.items())


def _matrix(
    name: str,
    values: ArrayLike,
    shape: tuple[int, int] | None,
    meaning: str,
    least: int = 0,
    most: int = MAX_LESSON_HOURS,
) -> NDArray[np.int64]:
    place = f"matrix {name}"
    try:
        matrix = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError(Problem("must be rows of numbers, all of one length", place)) from None
    if matrix.ndim != 2:
        raise InputError(Problem(f"must have two dimensions, not {matrix.ndim}", place))
    if shape is not None and matrix.shape != shape:
        cause = f"must have the shape {shape}, {meaning}, not {matrix.shape}"
        raise InputError(Problem(cause, place))
    wrong = np.argwhere(~((matrix >= least) & (matrix <= most) & (matrix == np.floor(matrix))))
    if len(wrong):
        row, column = wrong[0]
        cause = f"must be a whole number from {least} to {most:,}, not {matrix[row, column]:g}"
        raise InputError(Problem(cause, f"{name}[{row}, {column}]"))
    return matrix.astype(np.int64)


def _names(given: Iterable[str] | None, count: int, place: str, prefix: str) -> list[str]:
    if given is None:
        return [f"{prefix}{number + 1}" for number in range(count)]
    names = [str(name) for name in given]
    if len(names) != count or len(set(names)) != count:
        raise InputError(Problem(f"needs {count} different names, to match R", place))
    return names
