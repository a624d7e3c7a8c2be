"""Teachers, classes and rooms whose lessons don't fit in their own week."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from cttp.model import rules as r
from cttp.model.wording import count_of
from cttp.obstacles.facts import UNLIMITED, Facts, bits, listing, mask_of

# A limit on days or on the daily load, with the times of each of its groups.
_Limit = tuple[r.DayRule, list[int]]


def resource_obstacles(facts: Facts) -> Iterator[str]:
    """At most one obstacle for each resource."""
    limits: dict[int, list[_Limit]] = defaultdict(list)
    for rule in (*facts.hard(r.DailyLoad), *facts.hard(r.BusyDays)):
        groups = facts.days if rule.time_groups is None else list(map(mask_of, rule.time_groups))
        for resource in rule.resources:
            limits[resource].append((rule, groups))
    # An open role can give a resource more lessons than those that name it.
    lessons = facts.instance.lessons
    may_grow = any(role.resource is None for lesson in lessons for role in lesson.roles)
    for resource in range(len(facts.capacity)):
        week = _ResourceWeek(facts, resource, limits[resource], may_grow)
        if words := week.too_full() or week.over_limits() or week.under_limits():
            facts.blamed_resources.add(resource)
            yield f"{facts.subject(resource)} {words}"


class _ResourceWeek:
    """One resource, which is busy in `least` to `most` periods."""

    def __init__(self, facts: Facts, resource: int, limits: list[_Limit], may_grow: bool) -> None:
        self.facts, self.limits = facts, limits
        self.free, self.in_a_row = facts.free[resource], facts.in_a_row[resource]
        self.load, self.capacity = facts.load(resource), facts.capacity[resource]
        self.least = -(-self.load // self.capacity)
        instance = facts.instance
        hours = sum(instance.lessons[lesson].hours for lesson in instance.lessons_of[resource])
        self.most = UNLIMITED if may_grow else hours
        self.has = f"has {count_of(self.load, 'lesson')}"

    def too_full(self) -> str:
        periods = self.free.bit_count()
        if self.least <= periods:
            return ""
        where = "the week has" if self.free == self.facts.all_times else "is free for"
        words = f"{self.has} but {where} {count_of(periods, 'period')}"
        if 1 < self.capacity < UNLIMITED:
            words += f", which hold {periods * self.capacity} at {self.capacity} lessons at once"
        return words

    def over_limits(self) -> str:
        if not self.limits and self.in_a_row == UNLIMITED:
            return ""
        totals = [self._room_by_day(self.facts.all_times)]
        for rule, groups in self.limits:
            outside = self.facts.all_times
            for group in groups:
                outside &= ~group
            rooms = sorted(map(self._room, groups), reverse=True)
            used = rooms[: rule.maximum] if isinstance(rule, r.BusyDays) else rooms
            totals.append(sum(used) + self._room_by_day(outside))
        if self.least <= min(totals):
            return ""
        room = count_of(min(totals), "period")
        return f"{self.has} but can be given only {room}, with {self._limits_in_words()}"

    def under_limits(self) -> str:
        if not self.limits:
            return ""
        for rule, groups in self.limits:
            open_groups = sum(bool(group & self.free) for group in groups)
            if isinstance(rule, r.BusyDays) and open_groups < rule.minimum:
                wanted = count_of(rule.minimum, _unit(rule))
                return f"must have lessons on {wanted} but is free on {open_groups}"
        daily = [rule for rule, _ in self.limits if rule.time_groups is None]
        least_load = max([1] + [rule.minimum for rule in daily if isinstance(rule, r.DailyLoad)])
        rooms = [
            n for n in sorted(map(self._room, self.facts.days), reverse=True) if n >= least_load
        ]
        fewest, most = 0, len(rooms)
        for rule in daily:
            if isinstance(rule, r.BusyDays):
                fewest = max(fewest, rule.minimum)
                most = most if rule.maximum is None else min(most, rule.maximum)
        if any(
            days * least_load <= self.most and self.least <= sum(rooms[:days])
            for days in range(fewest, most + 1)
        ):
            return ""
        return f"{self.has}, which can't be spread over the week with {self._limits_in_words()}"

    def _room(self, times: int) -> int:
        """The most of `times` that can be busy."""
        times &= self.free
        room = times.bit_count()
        if self.in_a_row < room:
            runs = self.facts.week.runs(bits(times))
            room -= sum(len(run) // (self.in_a_row + 1) for run in runs)
        for rule, groups in self.limits:
            limits_load = isinstance(rule, r.DailyLoad) and rule.maximum is not None
            if limits_load and any(not times & ~group for group in groups):
                room = min(room, rule.maximum or 0)
        return room

    def _room_by_day(self, times: int) -> int:
        return sum(self._room(times & day) for day in self.facts.days if times & day)

    def _limits_in_words(self) -> str:
        words = []
        for rule, _ in self.limits:
            for side, number in (("least", rule.minimum), ("most", rule.maximum)):
                if number is None or (side, number) == ("least", 0):
                    continue
                if isinstance(rule, r.BusyDays):
                    words.append(f"at {side} {count_of(number, _unit(rule))}")
                else:
                    words.append(f"at {side} {count_of(number, 'lesson')} a {_unit(rule)}")
        if self.in_a_row < UNLIMITED:
            words.append(f"at most {self.in_a_row} in a row")
        return listing(list(dict.fromkeys(words)))


def _unit(rule: r.DayRule) -> str:
    return "day" if rule.time_groups is None else "time group"
