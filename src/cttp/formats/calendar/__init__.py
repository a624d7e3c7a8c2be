"""A timetable as an iCalendar file (RFC 5545)."""

from __future__ import annotations

from cttp.errors import InputError
from cttp.formats.calendar.term import Term
from cttp.formats.format import Format, WriteOptions
from cttp.model.instance import Instance
from cttp.model.timetable import Timetable
from cttp.solving.result import Result


class CalendarFormat(Format):
    """It holds a timetable through one term, and is only written."""

    name = "a calendar"
    timetable_extensions = (".ics",)

    def write_timetable(self, what: Timetable | Result, options: WriteOptions) -> bytes:
        from cttp.formats.calendar.writer import calendar

        return calendar(what, _term(options), options.calendar_for)

    def prepare(self, school: Instance, options: WriteOptions) -> None:
        from cttp.formats.calendar.writer import CalendarPlan

        CalendarPlan(school, _term(options), options.calendar_for)


def _term(options: WriteOptions) -> Term:
    if options.term is None:
        raise InputError("a calendar needs the term's dates: give --term FIRST LAST")
    if not isinstance(options.term, Term):
        raise TypeError(f"term must be a cttp.Term, not {type(options.term).__name__}")
    return options.term
