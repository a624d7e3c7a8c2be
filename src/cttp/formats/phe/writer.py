"""Writes the schools that a `.phe` file can hold, and says what keeps the others out."""

from __future__ import annotations

from collections import defaultdict

from cttp.errors import UnsupportedError, quoted
from cttp.formats.phe.reader import MONDAY, WEEK
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.rules.base import hard_of_type, of_type, points
from cttp.model.weights import Weights
from cttp.school.requirements import Requirement, paper_school


def school_phe(school: Instance) -> bytes:
    """A file in which every timetable costs what it does in `school`, less its default wishes."""
    _refuse(_shape_misfits(school))
    teachers = school.names("teacher", school.teachers)
    classes = school.names("class", school.classes)
    rows, away = _requirements(school), _absences(school)
    # The file is right if the school that it describes asks for the same things. This comparison
    # refuses every other type of rule, so a new type needs no code here.
    written = _demands(paper_school(WEEK, teachers, classes, rows, away))
    wanted = _demands(school)
    _refuse(
        [f"the rule {rule.title!r}" for key, rule in wanted.items() if key not in written]
        + [f"a school without the paper's rule {rule.title!r} throughout"
           for key, rule in written.items() if key not in wanted]
    )  # fmt: skip
    lines = ["PROFESSORES:"]
    for index, name in enumerate(teachers):
        times = map(WEEK.locate, sorted(away[index]))
        lines.append(", ".join([str(index + 1), name, *(f"{d + MONDAY}-{p}" for d, p in times)]))
    lines += ["", "CURSOS:", *(f"{number}, {name}, 1" for number, name in enumerate(classes, 1))]
    lines += ["", "CLASSES:"]
    for number, row in enumerate(rows, 1):
        numbers = (row.group + 1, row.hours, row.doubles, row.daily_limit, row.teacher + 1)
        lines.append(", ".join(map(str, (number, row.subject or "n", *numbers))))
    return "\n".join([*lines, "", "FIM.", ""]).encode()


def _refuse(misfits: list[str]) -> None:
    if misfits:
        causes = [f"a .phe file can't hold {misfit}" for misfit in dict.fromkeys(misfits)]
        raise UnsupportedError(*causes[:10], "JSON holds every school")


def _shape_misfits(school: Instance) -> list[str]:
    misfits = []
    if (school.week.day_times, school.week.joined) != (WEEK.day_times, WEEK.joined):
        misfits.append("a week other than 5 days of 5 periods without breaks")
    if school.weights != Weights():
        misfits.append("weights other than the paper's")
    for resource in school.resources:
        if resource.kind not in ("teacher", "class") or resource.capacity > 1:
            misfits.append("rooms, or anything else but single teachers and classes")
    for lesson in school.lessons:
        kinds = sorted(school.resources[index].kind for index in lesson.resources)
        if kinds != ["class", "teacher"] or lesson.start is not None:
            misfits.append("a lesson that isn't one teacher with one class at any time")
    names = [resource.name for resource in school.resources]
    for name in names + [lesson.subject for lesson in school.lessons]:
        if any(mark in name for mark in ",\r\n"):
            misfits.append(f"the name {quoted(name)}, with its comma or line break")
    return misfits


def _requirements(school: Instance) -> list[Requirement]:
    limits = {i: rule.maximum for rule in of_type(r.MaxPerDay, school.rules) for i in rule.lessons}
    doubles = {
        group: rule.minimum for rule in of_type(r.Doubles, school.rules) for group in rule.groups
    }
    rows, position = [], _positions(school)
    for index, lesson in enumerate(school.lessons):
        teacher, group = sorted(position[resource] for resource in lesson.resources)
        limit, wished = limits.get(index, 5), doubles.get((index,), 0)
        group -= len(school.teachers)
        rows.append(Requirement(teacher, group, lesson.hours, limit, wished, lesson.subject))
    return rows


def _absences(school: Instance) -> dict[int, set[int]]:
    away, position = defaultdict[int, set[int]](set), _positions(school)
    for rule in hard_of_type(r.Unavailable, school.rules):
        for teacher in set(rule.resources).intersection(school.teachers):
            away[position[teacher]].update(rule.times)
    return away


def _positions(school: Instance) -> dict[int, int]:
    """Each resource's place when the teachers come first."""
    return {index: place for place, index in enumerate(school.teachers + school.classes)}


def _demands(school: Instance) -> dict[object, r.Rule]:
    """What the rules ask, point by point, in a form that doesn't depend on how they are grouped."""
    demands: dict[object, r.Rule] = {}
    position = _positions(school)
    for rule in school.rules:
        # A day has 5 periods, so the file uses a daily limit of 5 to mean no limit.
        if rule.is_default or (isinstance(rule, r.MaxPerDay) and rule.maximum >= 5):
            continue
        fields = ("minimum", "maximum", "time_groups", "only_lessons", "excused")
        bounds = [getattr(rule, name, None) for name in fields]
        terms = (rule.term, rule.hard, rule.curve, school.weight_of(rule), *bounds)
        where = points(rule)
        if isinstance(rule, r.ResourceRule):
            where = [position[resource] for resource in rule.resources]
        for point in where:
            for time in getattr(rule, "times", [None]):
                key: object = (terms, point, time)
                # A wish that is made twice costs twice.
                demands[(key, "again") if key in demands and not rule.hard else key] = rule
    return demands
