"""A school cut into *blocks*, whose weeks can be chosen one by one.

A block is a teacher, or a lesson that has no teacher. Its *items* are its lessons, so a lesson
with two teachers has two items. Only what holds in every feasible timetable is relied on.
"""

from __future__ import annotations

from itertools import accumulate

from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.openings import possible_holders
from cttp.model.rules.base import hard_of_type

# Limits on the size of the pricer's tables. What would exceed them is left out of the bound.
_MOST_PRICES = 2_000_000
_MOST_WEEK_STEPS = 20_000_000


class Blocks:
    """Which lessons and resources a bound can reason about, and where they are in its tables."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.rules = [rule for rule in instance.rules if instance.weight_of(rule)]
        placed = {i for rule in hard_of_type(r.AllPlaced, self.rules) for i in rule.lessons}
        self.limited = {i for rule in hard_of_type(r.NoClashes, self.rules) for i in rule.resources}
        self.exclusive = {i for i in self.limited if instance.resources[i].capacity == 1}
        # A lesson is modelled if its hours are sure to be at that many different times.
        self.lessons = {
            index
            for index in placed
            if self.exclusive.intersection(instance.lessons[index].resources)
            and self._fits([index])
        }
        copies = sum(max(1, len(instance.lessons[i].resources) - 1) for i in self.lessons)
        if copies * instance.week.size > _MOST_PRICES:
            self.lessons = set()
        self._candidates = possible_holders(instance)
        self.block_of: dict[int, int] = {}
        members = self._members()
        self.count = len(members)
        self.first_item = [0, *accumulate(map(len, members))]
        self.item_lesson = [lesson for lessons in members for lesson in lessons]
        self.item_block = [block for block, lessons in enumerate(members) for _ in lessons]
        # A lesson's costs go to the first of its items.
        self.items_of: dict[int, list[int]] = {lesson: [] for lesson in sorted(self.lessons)}
        for item, lesson in enumerate(self.item_lesson):
            self.items_of[lesson].append(item)

    def lessons_of(self, resource: int) -> list[int]:
        """The resource's lessons that are modelled."""
        return [index for index in self.instance.lessons_of[resource] if index in self.lessons]

    def is_whole(self, resource: int) -> bool:
        """Whether the modelled lessons are all that can keep the resource busy."""
        return resource not in self._candidates and (
            self.lessons.issuperset(self.instance.lessons_of[resource])
        )

    def _members(self) -> list[list[int]]:
        members: list[list[int]] = []
        for teacher in self.instance.teachers:
            lessons = self.lessons_of(teacher)
            if lessons and teacher in self.exclusive and self._fits(lessons):
                self.block_of[teacher] = len(members)
                members.append(lessons)
        return members + [[lesson] for lesson in sorted(self.lessons.difference(*members))]

    def _fits(self, lessons: list[int]) -> bool:
        week = self.instance.week
        hours = sum(self.instance.lessons[index].hours for index in lessons)
        return week.size * len(week.days) * hours <= _MOST_WEEK_STEPS
