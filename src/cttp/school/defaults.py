"""What holds where a school says nothing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection

from cttp.model.rules.base import Times
from cttp.model.week import Week

USUAL_MAX_PER_DAY = 2
# The price of an hour over a daily limit that is only wished for. It outweighs a teacher's day.
LONG_DAY = 30


def periods_needed(busiest: int, days: int) -> int:
    """The length of a day in a week that is just long enough for `busiest` lessons."""
    return max(1, -(-busiest // days))


def daily_limit(
    week: Week, hours: int, closed: Collection[int], most_days: int, fixed: Collection[int]
) -> int:
    """The least limit, from the usual one up, under which a lesson fits with a day to spare."""
    free = [sum(time not in closed for time in times) for times in week.day_times]
    days = sorted(filter(None, free), reverse=True)[:most_days]
    limit = max([USUAL_MAX_PER_DAY, *Counter(week.locate(time)[0] for time in fixed).values()])
    while limit < max(days, default=0) and sum(min(limit, size) for size in days[1:]) < hours:
        limit += 1
    return limit


def class_days(week: Week, unavailable: Collection[int]) -> tuple[Times, ...] | None:
    """The days without a class's unavailable times, if one of those would count as a hole."""
    days = tuple(tuple(t for t in times if t not in unavailable) for times in week.day_times)
    return days if any(day and day[-1] - day[0] >= len(day) for day in days) else None
