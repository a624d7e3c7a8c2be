"""Rules on the shape of a teacher's, class's or room's days."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from cttp.model.rules.base import (
    Finding,
    ResourceRule,
    Times,
    outside,
)
from cttp.model.wording import count_of, range_remark

if TYPE_CHECKING:
    from cttp.model.usage import Usage


@dataclass(frozen=True, kw_only=True)
class DayRule(ResourceRule):
    """A range for something counted day by day, or over `time_groups` in place of the days."""

    minimum: int = 0
    maximum: int | None = None
    time_groups: tuple[Times, ...] | None = None

    def _windows(self, usage: Usage) -> Sequence[Sequence[int]]:
        return usage.week.day_times if self.time_groups is None else self.time_groups


@dataclass(frozen=True, kw_only=True)
class Gaps(DayRule):
    """The week's free periods that lie between two lessons of a day."""

    term = "gaps"
    _wish_weight = "theta"

    def _measure(self, resource: int, usage: Usage) -> Finding:
        idle = usage.idle(resource, self._windows(usage))
        where = f", at {usage.list_times(idle)}" if idle else ""
        limit = range_remark(len(idle), self.minimum, self.maximum)
        words = f"has {count_of(len(idle), 'gap')}{where}{limit}"
        return outside(len(idle), self.minimum, self.maximum), words


@dataclass(frozen=True, kw_only=True)
class BusyDays(DayRule):
    """The days with any lesson. With a maximum of 0 every day has a price, as in the paper."""

    term = "days"
    _wish_weight = "phi"

    def _measure(self, resource: int, usage: Usage) -> Finding:
        groups = self._windows(usage)
        busy = usage.busy_groups(resource, groups)
        by_day = set(map(tuple, groups)) <= set(map(tuple, usage.week.day_times))
        where = f"on {count_of(busy, 'day')}" if by_day else f"in {count_of(busy, 'time group')}"
        words = f"has lessons {where}{range_remark(busy, self.minimum, self.maximum)}"
        return outside(busy, self.minimum, self.maximum), words


@dataclass(frozen=True, kw_only=True)
class DailyLoad(DayRule):
    """The busy periods of each day that has any."""

    term = "daily_load"

    def _measure(self, resource: int, usage: Usage) -> Finding:
        deviation, words = 0, []
        for times in self._windows(usage):
            load = sum(time in usage.busy[resource] for time in times)
            if load and (distance := outside(load, self.minimum, self.maximum)):
                deviation += distance
                limit = range_remark(load, self.minimum, self.maximum)
                words.append(f"{count_of(load, 'lesson')} {usage.name_group(times)}{limit}")
        return deviation, "has " + ", ".join(words)


@dataclass(frozen=True, kw_only=True)
class InARow(ResourceRule):
    """At most `maximum` busy periods in a row. A break ends a row."""

    term = "in_a_row"
    maximum: int

    def _measure(self, resource: int, usage: Usage) -> Finding:
        long = [run for run in usage.week.runs(usage.busy[resource]) if len(run) > self.maximum]
        rows = ", ".join(
            f"{len(run)} lessons in a row from {usage.week.label(run[0])}" for run in long
        )
        deviation = sum(len(run) - self.maximum for run in long)
        return deviation, f"has {rows} (at most {self.maximum} wanted)"
