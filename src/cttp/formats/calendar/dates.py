"""From the days and periods of a school's week to the dates and clock times of a term."""

from __future__ import annotations

import datetime
from itertools import pairwise
from typing import NamedTuple

from cttp.errors import InputError
from cttp.formats.calendar.term import Bell, Term, checked_bell, is_holiday
from cttp.model.lessons import WEEKS
from cttp.model.week import Week
from cttp.school.typed_times import weekdays as weekdays_of


class Recurrence(NamedTuple):
    """A school day is on the date `first`, and again every `weeks` weeks but for `holidays`."""

    first: datetime.date
    weeks: int
    holidays: list[datetime.date]


def recurrences(week: Week, term: Term, fortnight: str = "") -> list[Recurrence | None]:
    """When each of the week's days recurs, or None for a day that is never taught in the term.

    With a `fortnight` it recurs half as often. The term's first school day is in week A.
    """
    first_dates, weeks = _first_dates(week, term)
    if fortnight:
        opening = first_dates.index(min(first_dates))
        # The days before the term's first one come first in the following week, which is B.
        first_dates = [
            date + datetime.timedelta(weeks=weeks * ((day < opening) != (fortnight == WEEKS[1])))
            for day, date in enumerate(first_dates)
        ]
        weeks *= len(WEEKS)
    found = []
    for start in first_dates:
        offsets = range(0, (term.last_day - start).days + 1, 7 * weeks)
        dates = [start + datetime.timedelta(days=offset) for offset in offsets]
        first = next((date for date in dates if not is_holiday(date, term)), None)
        holidays = [date for date in dates if first and date > first and is_holiday(date, term)]
        found.append(Recurrence(first, weeks, holidays) if first else None)
    return found


def clock_times(week: Week, term: Term) -> list[Bell]:
    """The start and end of each period of the week."""
    if term.bells is not None:
        if (most := max(map(len, week.day_times))) > len(term.bells):
            raise InputError(f"a day has {most} periods, but there are bells for {len(term.bells)}")
        return [term.bells[week.locate(time)[1]] for time in range(week.size)]
    bells = []
    for time in range(week.size):
        period = week.period(time)
        if period.start is None or period.end is None:
            raise InputError(
                f"a calendar needs bell times, and {week.label(time)} has none: put them in the "
                "school's Week sheet, or give --bells 8:00-8:50,8:50-9:40,..."
            )
        bells.append(checked_bell((period.start, period.end), week.label(time)))
    return bells


def _first_dates(week: Week, term: Term) -> tuple[list[datetime.date], int]:
    """Each day's first date in the term, and after how many weeks the days come round again."""
    # In a cycle of weeks, days have names such as "Mon A".
    named = weekdays_of([day.name.partition(" ")[0] for day in week.days])
    weekdays = [number for number in named if number is not None]
    if len(weekdays) < len(named):
        per_week = next((n for n in (5, 6, 7) if len(named) % n == 0), len(named))
        if per_week > 7:
            raise InputError(f"a calendar needs the {len(named)} days to be named as weekdays")
        weekdays = [day % per_week for day in range(len(named))]
    offsets = [0]
    for before, after in pairwise(weekdays):
        offsets.append(offsets[-1] + ((after - before) % 7 or 7))
    weeks = offsets[-1] // 7 + 1
    # The cycle begins in the week of the term's first school day.
    gone = (term.first_day.weekday() - weekdays[0]) % 7
    if gone > max(offset for offset in offsets if offset < 7):
        gone -= 7
    waits = [(offset - gone) % (7 * weeks) for offset in offsets]
    return [term.first_day + datetime.timedelta(days=wait) for wait in waits], weeks
