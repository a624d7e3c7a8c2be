"""Rules that no feasible timetable can break, which a method therefore need not model."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import replace
from functools import cached_property

from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import CLASS, TEACHER
from cttp.model.rules.base import findings
from cttp.model.rules.pieces import split_deviation
from cttp.model.timetable import Timetable
from cttp.model.usage import Usage


class Vacuity:
    """Judges the rules of a school in which each lesson has one teacher and one class.

    It speaks of timetables of single hours, all placed, in which no teacher or class has a clash
    and nothing is used when it is unavailable.
    """

    def __init__(self, instance: Instance) -> None:
        self._instance = instance

    def always_met(self, rule: r.Rule, position: int) -> bool:
        """Whether one point of a rule is sure to cost nothing. False may mean "can't tell"."""
        if isinstance(rule, r.ResourceRule):
            return self._met_by_resource(rule, rule.resources[position])
        if isinstance(rule, r.LessonRule):
            return self._met_by_lesson(rule, self._instance.lessons[rule.lessons[position]].hours)
        if isinstance(rule, r.SameTime):
            return len(rule.groups[position]) < 2
        return isinstance(rule, r.Doubles) and not rule.minimum

    def _met_by_lesson(self, rule: r.LessonRule, hours: int) -> bool:
        week = self._instance.week
        match rule:
            case r.MaxPerDay():
                return rule.maximum >= min(hours, max(map(len, week.day_times)))
            case r.LessonUnavailable() | r.FixedTimes():
                return not rule.times
            case r.SplitLimits() | r.PieceCount():
                return not split_deviation(rule, [1] * hours)
            case r.PreferStarts():
                return len(rule.times) == week.size or rule.length not in (None, 1)
        # These two are about open roles, of which there are none.
        return isinstance(rule, r.RoleFilled | r.PreferResources)

    def _met_by_resource(self, rule: r.ResourceRule, index: int) -> bool:
        instance, resource = self._instance, self._instance.resources[index]
        lessons = [instance.lessons[lesson] for lesson in instance.lessons_of[index]]
        hours = sum(lesson.hours for lesson in lessons)
        if isinstance(rule, r.NoClashes):
            users = {user for lesson in lessons for user in lesson.resources}
            at_once = min(len(instance.names(kind, users)) for kind in (TEACHER, CLASS))
            return at_once <= resource.capacity
        free = set(range(instance.week.size)) - self._unavailable[index]
        exclusive = resource.kind in (TEACHER, CLASS)
        if not hours or isinstance(rule, r.Workload) or (exclusive and hours >= len(free)):
            # Every timetable gives it the same week, so the scorer can be asked.
            self._usage.busy[index] = Counter(free if hours else ())
            return not any(findings(replace(rule, resources=(index,)), self._usage))
        return self._has_slack(rule, hours, free)

    def _has_slack(self, rule: r.ResourceRule, hours: int, free: set[int]) -> bool:
        """Whether the rule's range holds all that `hours` lessons at `free` times can come to."""
        week = self._instance.week
        if isinstance(rule, r.Unavailable):
            return free.isdisjoint(rule.times)
        if isinstance(rule, r.InARow):
            return rule.maximum >= min(hours, max(map(len, week.runs(free)), default=0))
        assert isinstance(rule, r.DayRule)
        groups = week.day_times if rule.time_groups is None else rule.time_groups
        room = [len(free.intersection(times)) for times in groups]
        if isinstance(rule, r.Gaps):
            least, most = 0, sum(max(len(times) - 2, 0) for times in groups) if hours > 1 else 0
        elif isinstance(rule, r.DailyLoad):
            least, most = 1, min(hours, max(room, default=0))
        elif rule.time_groups is None:
            least, most = 1, min(hours, sum(map(bool, room)))
        else:
            least, most = 0, sum(map(bool, room))
        return rule.minimum <= least and (rule.maximum is None or rule.maximum >= most)

    @cached_property
    def _unavailable(self) -> defaultdict[int, set[int]]:
        times: defaultdict[int, set[int]] = defaultdict(set)
        for rule in self._instance.rules:
            if isinstance(rule, r.Unavailable) and rule.hard and self._instance.weight_of(rule):
                for resource in rule.resources:
                    times[resource].update(rule.times)
        return times

    @cached_property
    def _usage(self) -> Usage:
        return Usage(Timetable.from_times(self._instance, [()] * len(self._instance.lessons)))
