from datetime import date, datetime, time

import pytest
from dateutil.rrule import rrulestr
from icalendar import Calendar
from small_timetables import BROKEN, GOOD, SCRIPT, timetable

from cttp.errors import InputError
from cttp.formats.calendar import Term, calendar
from cttp.model.instance import Instance
from cttp.model.lessons import Lesson
from cttp.model.timetable import Timetable
from cttp.model.week import Week

# From a Tuesday to the Monday thirteen days later.
TERM = Term(date(2027, 2, 2), date(2027, 2, 15))
BELL = [(time(7, 30), time(8, 15))]


def events(what, term=TERM):
    return Calendar.from_ical(calendar(what, term)).walk("VEVENT")


def starts(event):
    return list(rrulestr(event["rrule"].to_ical().decode(), dtstart=event["dtstart"].dt))


def daily(days):
    week = Week.regular(days, 1)
    school = Instance(week, [], [Lesson([], week.size, "Maths")], [])
    return Timetable.from_times(school, [range(week.size)])


def test_each_hour_repeats_weekly_within_the_term():
    found = events(GOOD)
    assert len(found) == len({event["uid"] for event in found}) == 9
    monday, friday = (event for event in found if SCRIPT in event["summary"])
    assert starts(monday) == [datetime(2027, 2, 8, 10), datetime(2027, 2, 15, 10)]
    assert starts(friday) == [datetime(2027, 2, 5, 8), datetime(2027, 2, 12, 8)]
    assert (friday["dtend"].dt, friday["location"]) == (datetime(2027, 2, 5, 8, 50), "Lab")


def test_a_revised_timetable_keeps_the_ids():
    assert [e["uid"] for e in events(GOOD)] == [e["uid"] for e in events(timetable({2: [7]}))]


@pytest.mark.parametrize(
    ("days", "dates"),
    [
        (["Dom", "terça-feira", "Sábado"], [[7, 14], [2, 9], [6, 13]]),
        (["A", "B"], [[8, 15], [2, 9]]),
        (10, [[15], [2], [3], [4], [5], [8], [9], [10], [11], [12]]),
        (["Wed A", "Wed B"], [[3], [10]]),
    ],
)
def test_days_find_their_dates(days, dates):
    found = events(daily(days), Term(TERM.first_day, TERM.last_day, BELL))
    assert [[start.day for start in starts(event)] for event in found] == dates


def test_an_infeasible_timetable_is_marked_on_every_event():
    assert all(event["summary"].startswith("INFEASIBLE") for event in events(BROKEN))
    assert "With no time: Art" in Calendar.from_ical(calendar(BROKEN, TERM))["x-wr-caldesc"]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: calendar(daily(5), TERM), "needs bell times, and Mon 1 has none"),
        (lambda: calendar(GOOD, Term(TERM.first_day, TERM.last_day, BELL)), "bells for 1"),
        (lambda: Term(TERM.last_day, TERM.first_day), "ends on 2027-02-02, before"),
        (lambda: Term("soon", TERM.last_day), "must be a date"),
        (lambda: Term(TERM.first_day, TERM.last_day, [(time(9), time(8))]), "must end after"),
    ],
)
def test_bad_terms_are_refused(make, words):
    with pytest.raises(InputError, match=words):
        make()
