"""What holds where a school says nothing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from typing import Literal, get_args

from cttp.model.week import Week
from cttp.school import rule_book

# "school" adds the wishes of `pupil_wishes.py` to "paper", which prices only the teachers' weeks.
Defaults = Literal["school", "paper"]
DEFAULTS: tuple[Defaults, ...] = get_args(Defaults)

USUAL_MAX_PER_DAY = 2
# The most lessons on a teacher's day that is not long.
FULL_DAY = 7
# The price of an hour over a daily limit that is only wished for. It outweighs a teacher's day.
LONG_DAY = 30
# The prices of the school defaults. A double in place of two lone lessons can save a teacher 45,
# so a subject's spread is dearer than that.
DEFAULT_WEIGHTS = {
    rule_book.LATE_STARTS: 90,
    rule_book.HOLES: 90,
    rule_book.UNEVEN_DAYS: 90,
    rule_book.APART: 90,
    rule_book.PERIOD_ZERO: 45,
    rule_book.BUNCHED: 72,
    rule_book.LONE_LESSONS: 9,
    # Each is dearer than the working day that it could save.
    rule_book.SECOND_SHIFTS: 18,
    rule_book.LONG_DAYS: 12,
}


def by_default(name: str) -> dict[str, object]:
    """The fields of one of the school defaults."""
    return {"name": name, "hard": False, "weight": DEFAULT_WEIGHTS[name], "is_default": True}


def daily_limit(
    week: Week, hours: int, closed: Collection[int], most_days: int, fixed: Collection[int]
) -> int:
    """The least limit, from the usual one up, under which a lesson fits with a day to spare."""
    free = [sum(time not in closed for time in times) for times in week.day_times]
    days = sorted(filter(None, free), reverse=True)[:most_days]
    limit = max([USUAL_MAX_PER_DAY, most_on_a_day(week, fixed)])
    while limit < max(days, default=0) and sum(min(limit, size) for size in days[1:]) < hours:
        limit += 1
    return limit


def most_on_a_day(week: Week, times: Collection[int]) -> int:
    """The most of these times that lie on one day."""
    return max(Counter(week.locate(time)[0] for time in times).values(), default=0)


def days_so_far_apart(week: Week, closed: set[int], apart: int) -> int:
    """The most days that aren't closed and are all at least so far apart."""
    taken = [-apart]
    for day, times in enumerate(week.day_times):
        if day - taken[-1] >= apart and not closed.issuperset(times):
            taken.append(day)
    return len(taken) - 1
