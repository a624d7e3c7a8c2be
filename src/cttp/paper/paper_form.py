"""A school as the arrays that MT, TS and GTS take, or a refusal that names the rule in the way."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NoReturn

import numpy as np

from cttp.errors import Problem, UnsupportedError
from cttp.limits import MAX_TABLE_CELLS
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import CLASS, TEACHER
from cttp.model.rules.base import point_name, points
from cttp.paper.vacuous import Vacuity

_MOST_COST = 2**59


class PaperForm:
    """The paper's R, D, U and S, by lesson. `method` is what refusals call the user of the form.

    Teachers and classes are numbered from 0 each. `barred[lesson, hour]` counts the hard rules on
    unavailability that the lesson would break then, and `away[teacher, hour]` is D. Each lesson
    counts towards one wish for doubles, of which number 0 asks for nothing.
    """

    def __init__(self, instance: Instance, method: str) -> None:
        self.instance, self.method = instance, method
        week, lessons = instance.week, instance.lessons
        self.check_size(instance.hours * week.size, MAX_TABLE_CELLS, "table cells")
        self._rows = {teacher: row for row, teacher in enumerate(instance.teachers)}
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
        self.away = np.zeros((len(self._rows), week.size), np.bool_)
        self.barred = np.zeros((len(lessons), week.size), np.int32)
        self.daily_limit = self.hours.copy()
        self.gap_price = [0] * len(self._rows)
        self.day_price = [0] * len(self._rows)
        self.wish_of = np.zeros(len(lessons), np.int64)
        self.doubles_wanted = [0]
        self.double_price = [0]
        self._exclusive: set[int] = set()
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
        teachers = [self._rows[used] for used in lesson.resources if used in self._rows]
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
            if instance.weight_of(rule)
            for position in range(len(points(rule)))
            if not self._take(rule, position)
        ]
        for resource in (*instance.teachers, *instance.classes):
            used = sum(instance.lessons[lesson].hours for lesson in instance.lessons_of[resource])
            if used > 1 and resource not in self._exclusive:
                what = "a teacher or class that may have several lessons at once (rule clashes)"
                self._refuse(what, instance.resources[resource].name)
        vacuity = Vacuity(instance)
        for rule, position in others:
            if not vacuity.always_met(rule, position):
                term = rule.term.replace("_", " ")
                title = term if rule.title == term else f"{rule.title} ({term})"
                what = f"the {'hard rule' if rule.hard else 'wish'} on {title}"
                self._refuse(what, point_name(instance, rule, position))
        doubles = zip(self.double_price, self.doubles_wanted, strict=True)
        worst = sum(price * wanted for price, wanted in doubles)
        worst += (sum(self.gap_price) + sum(self.day_price)) * instance.week.size
        self.check_size(worst, _MOST_COST, "units of cost")

    def _take(self, rule: r.Rule, position: int) -> bool:
        """Add one point of a rule to the arrays, if it is one of the paper's."""
        if isinstance(rule, r.AllPlaced):
            return True
        if rule.hard:
            return self._take_hard_rule(rule, position)
        if rule.curve != "linear":
            return False
        price = self.instance.weight_of(rule)
        if isinstance(rule, r.Doubles):
            return self._take_doubles(rule.groups[position], rule.minimum, price)
        if not isinstance(rule, r.Gaps | r.BusyDays) or (rule.minimum, rule.maximum) != (0, 0):
            return False
        days = [tuple(times) for times in self.instance.week.day_times]
        row = self._rows.get(rule.resources[position])
        if row is None or (rule.time_groups is not None and sorted(rule.time_groups) != days):
            return False
        (self.gap_price if isinstance(rule, r.Gaps) else self.day_price)[row] += price
        return True

    def _take_hard_rule(self, rule: r.Rule, position: int) -> bool:
        match rule:
            case r.NoClashes():
                resource = self.instance.resources[rule.resources[position]]
                if resource.kind not in (TEACHER, CLASS) or resource.capacity > 1:
                    return False
                self._exclusive.add(rule.resources[position])
            case r.Unavailable():
                index = rule.resources[position]
                self._bar(self.instance.lessons_of[index], rule.times)
                if index in self._rows:
                    self.away[self._rows[index], list(rule.times)] = True
            case r.LessonUnavailable():
                self._bar([rule.lessons[position]], rule.times)
            case r.MaxPerDay():
                lesson = rule.lessons[position]
                self.daily_limit[lesson] = min(self.daily_limit[lesson], rule.maximum)
            case _:
                return False
        return True

    def _bar(self, lessons: Sequence[int], times: Sequence[int]) -> None:
        self.barred[np.ix_(np.array(lessons, np.intp), np.array(times, np.intp))] += 1

    def _take_doubles(self, group: tuple[int, ...], wanted: int, price: int) -> bool:
        lessons = list(group)
        if not wanted or len(set(self.teacher_of[lessons])) > 1 or self.wish_of[lessons].any():
            return False
        self.wish_of[lessons] = len(self.doubles_wanted)
        self.doubles_wanted.append(wanted)
        self.double_price.append(price)
        return True
