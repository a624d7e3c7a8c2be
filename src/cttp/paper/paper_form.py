"""A school as the arrays that MT, TS and GTS take, or a refusal that names the rule in the way."""

from __future__ import annotations

from typing import NoReturn

import numpy as np

from cttp.errors import Problem, UnsupportedError
from cttp.limits import MAX_TABLE_CELLS
from cttp.model.instance import Instance
from cttp.model.rules.base import Rule, counted_lessons, point_name, points
from cttp.paper.paper_rules import PAPER_RULES, REFUSED, Handling
from cttp.paper.vacuous import Vacuity

_MOST_COST = 2**59


class PaperForm:
    """The paper's R, D, U and S, by lesson. `method` is the method's name in refusals.

    Teachers and classes are numbered from 0 each. `barred[lesson, hour]` counts the hard rules on
    unavailability that the lesson would break then, and `away[teacher, hour]` is D. Each lesson
    counts towards one wish for doubles, of which number 0 asks for nothing.

    The wishes of the school defaults are no part of the paper's problem, and are left out.
    """

    def __init__(self, instance: Instance, method: str) -> None:
        self.instance, self.method = instance, method
        week, lessons = instance.week, instance.lessons
        self.check_size(instance.hours * week.size, MAX_TABLE_CELLS, "table cells")
        self.row_of = {teacher: row for row, teacher in enumerate(instance.teachers)}
        self._columns = {group: column for column, group in enumerate(instance.classes)}
        pairs = [self._pair(index) for index in range(len(lessons))]
        self.teacher_of, self.class_of = np.array(pairs, np.int64).reshape(-1, 2).T
        self.classes = len(self._columns)
        self.hours = np.array([lesson.hours for lesson in lessons], np.int64)
        self.lesson_of = np.repeat(np.arange(len(lessons), dtype=np.int64), self.hours)
        self.omega, self.delta = instance.weights.omega, instance.weights.delta
        self.day_start = np.array([*(times.start for times in week.day_times), week.size])
        joins = [
            sum(1 << period for period, time in enumerate(times) if time in week.joined)
            for times in week.day_times
        ]
        self.joins = np.array(joins, np.uint64)
        self.away = np.zeros((len(self.row_of), week.size), np.bool_)
        self.barred = np.zeros((len(lessons), week.size), np.int32)
        self.daily_limit = self.hours.copy()
        self.gap_price = [0] * len(self.row_of)
        self.day_price = [0] * len(self.row_of)
        self.wish_of = np.zeros(len(lessons), np.int64)
        self.doubles_wanted = [0]
        self.double_price = [0]
        # The teachers and classes that may not have two lessons at once.
        self.exclusive: set[int] = set()
        self._read_rules()

    def check_size(self, size: int, most: int, what: str) -> None:
        """Refuse a school that would need more than `most` of something."""
        if size > most:
            self._refuse(f"a school that needs {size:,} {what}; the limit is {most:,}")

    def _refuse(self, what: str, place: str = "") -> NoReturn:
        advice = "The method auto is not limited to the paper's problem"
        raise UnsupportedError(Problem(f"{self.method} can't handle {what}. {advice}", place))

    def _pair(self, index: int) -> tuple[int, int]:
        lesson = self.instance.lessons[index]
        teachers = [self.row_of[used] for used in lesson.resources if used in self.row_of]
        classes = [self._columns[used] for used in lesson.resources if used in self._columns]
        if any(role.resource is None for role in lesson.roles):
            what = "a lesson whose resources are still to be chosen"
        elif len(teachers) != 1:
            what = f"a lesson with {'several teachers' if teachers else 'no teacher'}"
        elif len(classes) != 1:
            what = f"a lesson with {'several classes' if classes else 'no class'}"
        elif lesson.start is not None:
            what = "a lesson with a preassigned time"
        else:
            return teachers[0], classes[0]
        self._refuse(what, self.instance.lesson_label(index))

    def _read_rules(self) -> None:
        instance = self.instance
        others = [
            (rule, position)
            for rule in instance.rules
            if instance.weight_of(rule) and not rule.is_default
            for position in range(len(points(rule)))
            if not _handling(rule).take(self, rule, position)
        ]
        for resource in (*instance.teachers, *instance.classes):
            used = sum(instance.lessons[lesson].hours for lesson in instance.lessons_of[resource])
            if used > 1 and resource not in self.exclusive:
                what = "a teacher or class that may have several lessons at once (rule clashes)"
                self._refuse(what, instance.resources[resource].name)
        vacuity = Vacuity(instance)
        for rule, position in others:
            if not _handling(rule).always_met(vacuity, rule, position):
                term = rule.term.replace("_", " ")
                title = term if rule.title == term else f"{rule.title} ({term})"
                what = f"the {'hard rule' if rule.hard else 'wish'} on {title}"
                self._refuse(what, point_name(instance, rule, position))
        doubles = zip(self.double_price, self.doubles_wanted, strict=True)
        worst = sum(price * wanted for price, wanted in doubles)
        worst += (sum(self.gap_price) + sum(self.day_price)) * instance.week.size
        self.check_size(worst, _MOST_COST, "units of cost")


def _handling(rule: Rule) -> Handling:
    return PAPER_RULES[type(rule)] if counted_lessons(rule) is None else REFUSED
