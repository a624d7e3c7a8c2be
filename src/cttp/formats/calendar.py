"""A timetable as an iCalendar file, with each taught period repeating through the term."""

from __future__ import annotations

import datetime
import uuid
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from cttp.errors import InputError, Problem
from cttp.formats.timetable_sheets.list_writer import lesson_names
from cttp.model.checks import store
from cttp.model.lessons import CLASS, ROOM, TEACHER
from cttp.model.timetable import Timetable
from cttp.model.week import Week
from cttp.school.typed_times import weekday
from cttp.solving.result import Result
from cttp.views.display_names import printable
from cttp.views.grids import Layout
from cttp.views.overview import NOT_FEASIBLE, Overview

Bell = tuple[datetime.time, datetime.time]


@dataclass(frozen=True)
class Term:
    """The dates that a calendar covers, both included.

    `bells` has the start and end of a day's first period, its second, and so on. It is needed
    unless the school's week has bell times, and takes their place if given.
    """

    first_day: datetime.date
    last_day: datetime.date
    bells: Sequence[Bell] | None = None

    def __post_init__(self) -> None:
        for name in ("first_day", "last_day"):
            day = getattr(self, name)
            if not isinstance(day, datetime.date) or not 1900 <= day.year < 9000:
                raise InputError(Problem(f"must be a date, not {day!r}", f"the term's {name}"))
            store(self, **{name: datetime.date(day.year, day.month, day.day)})
        if self.last_day < self.first_day:
            raise InputError(f"the term ends on {self.last_day}, before {self.first_day}")
        if self.bells is not None:
            bells = (_checked(bell, f"period {n}") for n, bell in enumerate(self.bells, 1))
            store(self, bells=tuple(bells))


def calendar(what: Timetable | Result, term: Term) -> bytes:
    """The .ics file. Its times have no zone, so they follow the clock on the wall."""
    from icalendar import Calendar, Event, vText

    overview = Overview(what)
    layout, instance = Layout(overview.timetable), overview.instance
    bells, (dates, weeks) = _bells(instance.week, term), _first_dates(instance.week, term)
    warning = "" if overview.feasible else f"{NOT_FEASIBLE}: "
    unplaced = (instance.lesson_label(s.piece.lesson) for s in layout.slots if s.time is None)
    about = [overview.verdict, *(f"With no time: {printable(label)}" for label in unplaced)]
    document = Calendar()
    document.add("prodid", "-//cttp//timetable//EN")
    document.add("version", "2.0")
    document.add("x-wr-calname", vText(warning + overview.title))
    document.add("x-wr-caldesc", vText("\n".join(about)))
    now, seen = datetime.datetime.now(datetime.UTC), Counter[str]()
    until = datetime.datetime.combine(term.last_day, datetime.time(23, 59, 59))
    for piece, time, trouble in layout.slots:
        if time is None or (date := dates[instance.week.locate(time)[0]]) > term.last_day:
            continue
        names = lesson_names(instance, piece.lesson, layout.timetable.resources_of(piece))
        # The same hour keeps its id in a revised timetable, so importing again updates it.
        seen[identity := repr((overview.title, term.first_day, names))] += 1
        event = Event()
        event.add("uid", str(uuid.uuid5(uuid.NAMESPACE_OID, f"{identity} {seen[identity]}")))
        event.add("dtstamp", now)
        event.add("dtstart", datetime.datetime.combine(date, bells[time][0]))
        event.add("dtend", datetime.datetime.combine(date, bells[time][1]))
        event.add("rrule", {"freq": "weekly", "interval": weeks, "until": until})
        event.add("summary", warning + ", ".join(layout.caption(piece)))
        details = dict(zip((CLASS, "subject", TEACHER, ROOM), names, strict=True))
        details["problem"] = trouble
        lines = (f"{label.capitalize()}: {text}" for label, text in details.items() if text)
        event.add("description", "\n".join(lines))
        if details[ROOM]:
            event.add("location", details[ROOM])
        if warning:
            event.add("status", "TENTATIVE")
        document.add_component(event)
    return bytes(document.to_ical())


def _checked(bell: object, period: str) -> Bell:
    match bell:
        case (datetime.time() as start, datetime.time() as end):
            start, end = start.replace(tzinfo=None), end.replace(tzinfo=None)
            if start < end:
                return start, end
            raise InputError(f"{period} must end after it starts, not {start:%H:%M}-{end:%H:%M}")
    raise InputError(f"the bells of {period} must be a start and an end time, not {bell!r}")


def _bells(week: Week, term: Term) -> list[Bell]:
    """The start and end of each time."""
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
        bells.append(_checked((period.start, period.end), week.label(time)))
    return bells


def _first_dates(week: Week, term: Term) -> tuple[list[datetime.date], int]:
    """Each day's first date in the term, and after how many weeks the days come round again."""
    # In a cycle of weeks, days have names such as "Mon A".
    named = [weekday(day.name.partition(" ")[0]) for day in week.days]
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
