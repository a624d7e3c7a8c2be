"""What is needed to show that a rule is *vacuous*: that no feasible timetable can break it."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import replace
from functools import cached_property

from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import CLASS, TEACHER
from cttp.model.rules.base import findings, hard_of_type
from cttp.model.timetable import Timetable
from cttp.model.usage import Usage


class Vacuity:
    """Facts about a school in which each lesson has one teacher and one class.

    They hold for the timetables that the paper's methods call feasible: every hour is placed on
    its own, no teacher or class has a clash, and nothing is used when it is unavailable.
    """

    def __init__(self, instance: Instance) -> None:
        self.instance, self.week = instance, instance.week

    def hours(self, resource: int) -> int:
        """The hours of a resource's lessons."""
        instance = self.instance
        return sum(instance.lessons[lesson].hours for lesson in instance.lessons_of[resource])

    def free(self, resource: int) -> set[int]:
        """The times at which a resource is available."""
        return set(range(self.week.size)) - self._unavailable[resource]

    def has_one_week(self, resource: int) -> bool:
        """Whether the resource is busy at the same times in every timetable: none, or all."""
        hours = self.hours(resource)
        exclusive = self.instance.resources[resource].kind in (TEACHER, CLASS)
        return not hours or (exclusive and hours >= len(self.free(resource)))

    def scorer_accepts(self, rule: r.ResourceRule, resource: int) -> bool:
        """Whether the rule is met if the resource fills its free times, or has no lessons."""
        self._usage.busy[resource] = Counter(self.free(resource) if self.hours(resource) else ())
        return not any(findings(replace(rule, resources=(resource,)), self._usage))

    @cached_property
    def _unavailable(self) -> defaultdict[int, set[int]]:
        times: defaultdict[int, set[int]] = defaultdict(set)
        for rule in hard_of_type(r.Unavailable, self.instance.rules):
            if self.instance.weight_of(rule):
                for resource in rule.resources:
                    times[resource].update(rule.times)
        return times

    @cached_property
    def _usage(self) -> Usage:
        return Usage(Timetable.from_times(self.instance, [()] * len(self.instance.lessons)))
