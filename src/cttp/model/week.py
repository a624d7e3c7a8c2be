"""The days and periods of a school's week."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from cttp.arguments import checks_keywords
from cttp.errors import InputError, Problem
from cttp.limits import MAX_DAYS, MAX_PERIODS, MAX_PERIODS_PER_DAY
from cttp.model.checks import store, whole_number, whole_numbers

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


@checks_keywords
@dataclass(frozen=True)
class Period:
    """A period of a day. `start` and `end` are its bell times; `id` is its key in XHSTT."""

    name: str
    start: datetime.time | None = None
    end: datetime.time | None = None
    id: str = ""


@checks_keywords
@dataclass(frozen=True)
class Day:
    """A day's periods in order.

    `breaks` holds the periods, counted from 0, that a break follows. A break is not a period: it
    is never a gap, and no double, block or run of lessons spans it.
    """

    name: str
    periods: tuple[Period, ...]
    breaks: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        place = f"day {self.name}"
        count = whole_number(len(self.periods), f"{place}, periods", 1, MAX_PERIODS_PER_DAY)
        breaks = tuple(sorted(set(whole_numbers(self.breaks, f"{place}, breaks"))))
        if breaks and breaks[-1] >= count - 1:
            raise InputError(Problem("a break must lie between two periods", place))
        store(self, periods=tuple(self.periods), breaks=breaks)


@checks_keywords
@dataclass(frozen=True)
class Week:
    """The days of a timetable. A *time* numbers the periods of the whole week from 0."""

    days: tuple[Day, ...]

    def __post_init__(self) -> None:
        store(self, days=tuple(self.days))
        whole_number(len(self.days), "days in the week", 1, MAX_DAYS)
        whole_number(self.size, "periods in the week", 1, MAX_PERIODS)

    @classmethod
    def regular(
        cls, days: int | Sequence[str] = 5, periods: int = 5, breaks: Iterable[int] = ()
    ) -> Week:
        """A week of equal days, given by their number or their names."""
        if isinstance(days, Sequence):
            names = list(days)
        elif whole_number(days, "days in the week", 1, MAX_DAYS) <= len(WEEKDAYS):
            names = list(WEEKDAYS[:days])
        else:
            names = [f"Day {day + 1}" for day in range(days)]
        count = whole_number(periods, "periods in a day", 1, MAX_PERIODS_PER_DAY)
        numbered = tuple(Period(str(period + 1)) for period in range(count))
        breaks = tuple(breaks)
        return cls(tuple(Day(name, numbered, breaks) for name in names))

    @cached_property
    def size(self) -> int:
        """The number of times, the paper's σ."""
        return sum(len(day.periods) for day in self.days)

    @cached_property
    def day_times(self) -> tuple[range, ...]:
        """The times of each day."""
        ends = accumulate(len(day.periods) for day in self.days)
        return tuple(
            range(end - len(day.periods), end) for day, end in zip(self.days, ends, strict=True)
        )

    @cached_property
    def joined(self) -> frozenset[int]:
        """The times that run into the next one, with no break or night between."""
        return frozenset(
            time
            for day, times in zip(self.days, self.day_times, strict=True)
            for period, time in enumerate(times[:-1])
            if period not in day.breaks
        )

    @cached_property
    def _positions(self) -> tuple[tuple[int, int], ...]:
        return tuple((d, p) for d, day in enumerate(self.days) for p in range(len(day.periods)))

    def time(self, day: int, period: int) -> int:
        """The time of a day's period, both counted from 0."""
        times = self.day_times[whole_number(day, "day", 0, len(self.days) - 1)]
        return times[whole_number(period, f"period of {self.days[day].name}", 0, len(times) - 1)]

    def locate(self, time: int) -> tuple[int, int]:
        """The day and period of a time, both counted from 0."""
        return self._positions[time]

    def period(self, time: int) -> Period:
        """The period at a time."""
        day, period = self.locate(time)
        return self.days[day].periods[period]

    def label(self, time: int) -> str:
        """A time as people say it, such as "Tue 3"."""
        return f"{self.days[self.locate(time)[0]].name} {self.period(time).name}"

    def runs(self, times: Iterable[int]) -> list[range]:
        """The distinct `times` as runs of joined periods, in order."""
        runs: list[range] = []
        for time in sorted(set(times)):
            if runs and runs[-1].stop == time and time - 1 in self.joined:
                runs[-1] = range(runs[-1].start, time + 1)
            else:
                runs.append(range(time, time + 1))
        return runs
