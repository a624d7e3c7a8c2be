"""Rules that spread a lesson's hours over the week."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING

from cttp.model.rules.base import (
    Finding,
    GroupRule,
    LessonRule,
    Times,
    check_fields,
    outside,
)
from cttp.model.wording import count_of, range_remark

if TYPE_CHECKING:
    from cttp.model.usage import Usage


@dataclass(frozen=True, kw_only=True)
class MaxPerDay(LessonRule):
    """At most `maximum` of the lesson's hours on a day: the paper's U."""

    term = "max_per_day"
    maximum: int

    def _measure(self, lesson: int, usage: Usage) -> Finding:
        by_day = Counter(usage.week.locate(time)[0] for time in usage.times[lesson])
        over = {day: hours for day, hours in by_day.items() if hours > self.maximum}
        days = ", ".join(
            f"{count_of(hours, 'hour')} on {usage.week.days[day].name}"
            for day, hours in over.items()
        )
        deviation = sum(hours - self.maximum for hours in over.values())
        return deviation, f"has {days} (at most {self.maximum} a day)"


@dataclass(frozen=True)
class Quota:
    """A range for the number of pieces that start at one of `times`."""

    times: Times
    minimum: int = 0
    maximum: int | None = None

    def __post_init__(self) -> None:
        check_fields(self, "quota")


@dataclass(frozen=True, kw_only=True)
class Spread(GroupRule):
    """The pieces of the group's lessons meet each of `quotas`."""

    term = "spread"
    _measures_pieces = True
    quotas: tuple[Quota, ...]

    def _measure(self, group: tuple[int, ...], usage: Usage) -> Finding:
        starts = [piece.start for lesson in group for piece in usage.pieces[lesson]]
        deviation, words = 0, []
        for quota in self.quotas:
            count = sum(map(quota.times.__contains__, starts))
            if distance := outside(count, quota.minimum, quota.maximum):
                deviation += distance
                limit = range_remark(count, quota.minimum, quota.maximum)
                words.append(f"{count_of(count, 'time')} {usage.name_group(quota.times)}{limit}")
        return deviation, "starts " + ", ".join(words)
