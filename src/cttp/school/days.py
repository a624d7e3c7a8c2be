"""A day of the week, from the builder's arguments."""

from __future__ import annotations

import datetime
import re
from dataclasses import dataclass

from cttp.errors import InputError, quoted
from cttp.limits import MAX_PERIODS_PER_DAY
from cttp.model.checks import whole_number
from cttp.model.week import Day, Period
from cttp.school.drafts import Findings, Locator, listed
from cttp.school.spelling import folded, tidy
from cttp.school.typed_times import clock

_Bell = tuple[datetime.time | None, datetime.time | None]


@dataclass(frozen=True)
class DayDraft:
    """A day or one `shift` of it, as given. With no `periods` or `bells`, its length is open."""

    name: str
    periods: object
    breaks: list[object]
    bells: list[object]
    where: Locator
    shift: str = ""

    @property
    def is_open(self) -> bool:
        """Whether the lessons decide the day's length."""
        return self.periods is None and not self.bells

    def day(self, length: int, found: Findings) -> Day | None:
        """The day, of `length` periods if that was left open, or None if it has a problem."""
        names, bells, breaks = None, None, None
        with found.at(self.where("periods")):
            names = _names((len(self.bells) or length) if self.periods is None else self.periods)
        if names is None:
            return None
        with found.at(self.where("bells")):
            bells = _bells(self.bells, len(names))
        with found.at(self.where("breaks")):
            breaks = tuple(_break(after, names) for after in self.breaks)
        if bells is None or breaks is None:
            return None
        periods = tuple(
            Period(name, *bell, shift=self.shift) for name, bell in zip(names, bells, strict=True)
        )
        return Day(self.name, periods, breaks)


def _names(periods: object) -> list[str]:
    if not isinstance(periods, list):
        count = whole_number(periods, "", 1, MAX_PERIODS_PER_DAY)
        return [str(number + 1) for number in range(count)]
    whole_number(len(periods), "the number of periods", 1, MAX_PERIODS_PER_DAY)
    names = [tidy(str(name)) for name in periods]
    keys = list(map(folded, names))
    for name, key in zip(names, keys, strict=True):
        if not key or keys.count(key) > 1:
            raise InputError(
                f"each period of a day needs a name of its own, unlike {quoted(name)}; only a new "
                f"shift can number its periods afresh"
            )
    return names


def _break(after: object, names: list[str]) -> int:
    keys, key = list(map(folded, names)), folded(str(after))
    if key not in keys and not any(map(str.isdecimal, keys)):
        keys = [str(number + 1) for number in range(len(names))]
    if key not in keys[:-1]:
        raise InputError(f"a break must lie between two periods, not after {quoted(after)}")
    return keys.index(key)


def _bells(given: list[object], count: int) -> list[_Bell]:
    if not given:
        return [(None, None)] * count
    if len(given) != count:
        raise InputError(f"has {len(given)} bell times for {count} periods")
    bells: list[_Bell] = []
    previous = datetime.time.min
    for bell in given:
        ends = re.split(r"[-–]| (?:to|a|às) ", bell) if isinstance(bell, str) else listed(bell)
        if len(ends) != 2:
            raise InputError(f"{quoted(bell)} needs a start and an end, like 08:00-08:50")
        start, end = (clock(str(text)) for text in ends)
        if not previous <= start < end:
            raise InputError(
                f"the period {start:%H:%M}-{end:%H:%M} must end after it starts, "
                f"and start after the one before it; use the 24-hour clock"
            )
        bells.append((start, end))
        previous = end
    return bells
