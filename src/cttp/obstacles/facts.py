"""What the hard rules say of each resource and lesson. A set of times is a bit mask."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from cttp.limits import MAX_COUNT
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import TEACHER

UNLIMITED = MAX_COUNT
_Rule = TypeVar("_Rule", bound=r.Rule)


def mask_of(times: Iterable[int]) -> int:
    return sum(1 << time for time in times)


def bits(mask: int) -> Iterator[int]:
    """The positions of the set bits, from the lowest."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def listing(names: Sequence[str], most: int = 8) -> str:
    """Names as in "Ana, Bia and Caio", cut short after `most`."""
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


class Facts:
    """What holds in every feasible timetable.

    By resource: `capacity` (unlimited unless clashes are forbidden) and `free` times. By lesson:
    the hours that it must place (`needed`), how many of them can share a time (`width`), its
    `daily_limit`, its `fixed` and `allowed` times, and those `usable` beside others' fixed times.
    """

    def __init__(self, instance: Instance) -> None:
        self.instance, self.week = instance, instance.week
        self.all_times = (1 << self.week.size) - 1
        self.days = [mask_of(times) for times in self.week.day_times]
        self.day_of = [day for day in self.days for _ in range(day.bit_count())]
        self.blamed_resources: set[int] = set()
        self.blamed_lessons: set[int] = set()
        self._hard: dict[type, list[r.Rule]] = defaultdict(list)
        for rule in instance.rules:
            if rule.hard and instance.weight_of(rule):
                self._hard[type(rule)].append(rule)
        self._read_resource_rules()
        self._read_lesson_rules()
        self.linked = self._linked_sets()
        self._settle_fixed_times()

    def hard(self, kind: type[_Rule]) -> list[_Rule]:
        """The rules of one kind that a feasible timetable must meet."""
        return [rule for rule in self._hard[kind] if isinstance(rule, kind)]

    def is_blamed(self, lesson: int) -> bool:
        """Whether an obstacle already names the lesson or one of its resources."""
        resources = self.instance.lessons[lesson].resources
        return lesson in self.blamed_lessons or not self.blamed_resources.isdisjoint(resources)

    def load(self, resource: int) -> int:
        """The hours that a resource must be given."""
        return sum(self.needed[lesson] for lesson in self.instance.lessons_of[resource])

    def who(self, index: int) -> str:
        """A resource as a sentence names it: "Ana", but "class 7A" and "teacher 12"."""
        resource = self.instance.resources[index]
        is_person = resource.kind == TEACHER and not resource.name.isdigit()
        if is_person or resource.name.casefold().startswith(resource.kind.casefold()):
            return resource.name
        return f"{resource.kind} {resource.name}"

    def subject(self, index: int) -> str:
        """A resource at the start of a sentence."""
        words = self.who(index)
        return words if words == self.instance.resources[index].name else _capital(words)

    def label(self, lesson: int) -> str:
        """A lesson at the start of a sentence."""
        words, own = self.instance.lesson_label(lesson), self.instance.lessons[lesson]
        return words if own.subject or own.id else _capital(words)

    def labels(self, lessons: Iterable[int]) -> str:
        return listing([self.instance.lesson_label(lesson) for lesson in lessons], 5)

    def when(self, times: int) -> str:
        """Times as in "Mon 1-3 and Tue 2"."""
        week = self.week
        spans = [
            week.label(run[0]) + (f"-{week.period(run[-1]).name}" if len(run) > 1 else "")
            for run in week.runs(bits(times))
        ]
        return listing(spans)

    def _read_resource_rules(self) -> None:
        resources = self.instance.resources
        self.capacity = [UNLIMITED] * len(resources)
        for clashes in self.hard(r.NoClashes):
            for index in clashes.resources:
                self.capacity[index] = resources[index].capacity
        self.free = [self.all_times] * len(resources)
        for away in self.hard(r.Unavailable):
            others = ~mask_of(away.times)
            for index in away.resources:
                self.free[index] &= others
        self.in_a_row = [UNLIMITED] * len(resources)
        for row in self.hard(r.InARow):
            for index in row.resources:
                self.in_a_row[index] = min(self.in_a_row[index], row.maximum)
        self.most_days = [UNLIMITED] * len(resources)
        for days in self.hard(r.BusyDays):
            if days.maximum is not None and days.time_groups is None:
                for index in days.resources:
                    self.most_days[index] = min(self.most_days[index], days.maximum)

    def _read_lesson_rules(self) -> None:
        lessons = self.instance.lessons
        self.width, self.allowed, self.fixed = [], [], []
        for lesson in lessons:
            width, allowed = UNLIMITED, self.all_times
            for index in lesson.resources:
                width = min(width, self.capacity[index])
                allowed &= self.free[index]
            self.width.append(width)
            self.allowed.append(allowed)
            whole = 0 if lesson.start is None else ((1 << lesson.hours) - 1) << lesson.start
            self.fixed.append(whole)
        for away in self.hard(r.LessonUnavailable):
            others = ~mask_of(away.times)
            for index in away.lessons:
                self.allowed[index] &= others
        for fixed in self.hard(r.FixedTimes):
            times = mask_of(fixed.times)
            for index in fixed.lessons:
                self.fixed[index] |= times
        self.daily_limit = [UNLIMITED] * len(lessons)
        for limit in self.hard(r.MaxPerDay):
            for index in limit.lessons:
                self.daily_limit[index] = min(self.daily_limit[index], limit.maximum)
        self.needed = [times.bit_count() for times in self.fixed]
        for placed in self.hard(r.AllPlaced):
            for index in placed.lessons:
                self.needed[index] = lessons[index].hours

    def _linked_sets(self) -> list[list[int]]:
        """The sets of lessons that must run at the same times, joined where they overlap."""
        sets: dict[int, list[int]] = {}
        for group in (group for rule in self.hard(r.SameTime) for group in rule.groups):
            for lesson in group:
                first, other = (sets.setdefault(i, [i]) for i in (group[0], lesson))
                if first is not other:
                    small, large = sorted((first, other), key=len)
                    large += small
                    sets.update(dict.fromkeys(small, large))
        return [sorted(s) for lesson, s in sets.items() if lesson == s[0] and len(s) > 1]

    def _settle_fixed_times(self) -> None:
        """Find who is fixed where, and which times that leaves to each lesson."""
        for linked in self.linked:
            times = 0
            for lesson in linked:
                times |= self.fixed[lesson]
            for lesson in linked:
                self.fixed[lesson] = times
        self.fixed_at: dict[tuple[int, int], list[int]] = defaultdict(list)
        for index, taught in enumerate(self.instance.lessons):
            for time in bits(self.fixed[index]):
                for resource in taught.resources:
                    self.fixed_at[resource, time].append(index)
        full = [0] * len(self.capacity)
        for (resource, time), holders in self.fixed_at.items():
            if len(holders) >= self.capacity[resource]:
                full[resource] |= 1 << time
        self.usable = []
        for index, taught in enumerate(self.instance.lessons):
            fixed = self.fixed[index]
            others = self.allowed[index] if fixed.bit_count() < taught.hours else 0
            for resource in taught.resources:
                others &= ~full[resource]
            self.usable.append(fixed | others)
        for linked in self.linked:
            times = self.all_times
            for lesson in linked:
                times &= self.usable[lesson]
            for lesson in linked:
                self.usable[lesson] = times


def _capital(words: str) -> str:
    return words[:1].upper() + words[1:]
