"""The dates and times of day that a calendar covers."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass

from cttp.arguments import checks_keywords
from cttp.errors import InputError, Problem, quoted
from cttp.model.checks import store

Bell = tuple[datetime.time, datetime.time]
Holiday = datetime.date | tuple[datetime.date, datetime.date]


@checks_keywords
@dataclass(frozen=True)
class Term:
    """The dates that a calendar covers, both included.

    `bells` has the start and end of a day's first period, its second, and so on. It is needed
    unless the school's week has bell times, and takes their place if given.

    `time_zone` is a name such as "Europe/Lisbon". Without one, a calendar shows the same clock
    times wherever it is opened. Each of `holidays` is a date, or a pair of a first and a last date.
    """

    first_day: datetime.date
    last_day: datetime.date
    bells: Sequence[Bell] | None = None
    _: KW_ONLY
    time_zone: str | None = None
    holidays: Sequence[Holiday] = ()

    def __post_init__(self) -> None:
        for name in ("first_day", "last_day"):
            store(self, **{name: _date(getattr(self, name), f"the term's {name}")})
        if self.last_day < self.first_day:
            raise InputError(f"the term ends on {self.last_day}, before {self.first_day}")
        if self.bells is not None:
            bells = (checked_bell(bell, f"period {n}") for n, bell in enumerate(self.bells, 1))
            store(self, bells=tuple(bells))
        if self.time_zone is not None:
            store(self, time_zone=_zone_name(str(self.time_zone)))
        if isinstance(self.holidays, str) or not isinstance(self.holidays, Iterable):
            cause = f"must be a list of dates, not {self.holidays!r}"
            raise InputError(Problem(cause, "the term's holidays"))
        store(self, holidays=tuple(map(_holiday, self.holidays)))


def is_holiday(day: datetime.date, term: Term) -> bool:
    """Whether a date is in one of the term's holidays."""
    spans = (each if isinstance(each, tuple) else (each, each) for each in term.holidays)
    return any(first <= day <= last for first, last in spans)


def checked_bell(bell: object, period: str) -> Bell:
    """A period's start and end, without any time zone."""
    match bell:
        case (datetime.time() as start, datetime.time() as end):
            start, end = start.replace(tzinfo=None), end.replace(tzinfo=None)
            if start < end:
                return start, end
            raise InputError(f"{period} must end after it starts, not {start:%H:%M}-{end:%H:%M}")
    raise InputError(f"the bells of {period} must be a start and an end time, not {bell!r}")


def _date(day: object, place: str) -> datetime.date:
    if not isinstance(day, datetime.date) or not 1900 <= day.year < 9000:
        raise InputError(Problem(f"must be a date, not {day!r}", place))
    return datetime.date(day.year, day.month, day.day)


def _holiday(holiday: object) -> Holiday:
    match holiday:
        case (start, end):
            first, last = _date(start, "a holiday's first day"), _date(end, "a holiday's last day")
            if last < first:
                raise InputError(f"a holiday ends on {last}, before {first}")
            return first, last
    return _date(holiday, "a holiday")


def _zone_name(text: str) -> str:
    from difflib import get_close_matches
    from zoneinfo import available_timezones

    from cttp.school.spelling import bare

    # Some systems list their own setting as "localtime", which means nothing on another machine.
    names = sorted(available_timezones() - {"localtime"})
    for name in names:
        if name.casefold() == text.strip().casefold():
            return name
    spellings = {bare(part): name for name in names for part in (name, name.rpartition("/")[2])}
    close = get_close_matches(bare(text), spellings, 1, 0.8)
    hint = f"did you mean {spellings[close[0]]!r}?" if close else "give one like Europe/Lisbon"
    raise InputError(f"there is no time zone {quoted(text)}; {hint}")
