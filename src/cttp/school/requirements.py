"""The paper's kind of school as a list: one teacher and one class to each lesson."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from cttp.model.instance import Instance
from cttp.model.lessons import CLASS, TEACHER, Lesson, Resource
from cttp.model.matrices import paper_rules
from cttp.model.week import Week


class Requirement(NamedTuple):
    """A cell of R, U and S. `teacher` and `group`, the class, each count from 0."""

    teacher: int
    group: int
    hours: int
    daily_limit: int
    doubles: int
    subject: str = ""


def paper_school(
    week: Week,
    teachers: Sequence[str],
    classes: Sequence[str],
    requirements: Iterable[Requirement],
    unavailable: Mapping[int, Iterable[int]],
    name: str = "",
) -> Instance:
    """The school with these names, and with `unavailable` times by teacher."""
    resources = [Resource(teacher, TEACHER) for teacher in teachers]
    resources += [Resource(group, CLASS) for group in classes]
    taught = [row for row in requirements if row.hours]
    lessons = [Lesson((r.teacher, len(teachers) + r.group), r.hours, r.subject) for r in taught]
    rules = paper_rules(
        resources,
        dict(sorted(unavailable.items())),
        [row.daily_limit for row in taught],
        [row.doubles for row in taught],
    )
    return Instance(week, tuple(resources), tuple(lessons), rules, name=name)
