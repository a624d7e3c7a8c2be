from dataclasses import replace
from datetime import UTC, date, datetime, time, timedelta
from io import StringIO
from zoneinfo import ZoneInfo

import pytest
from dateutil.rrule import rrulestr
from dateutil.tz import tzical
from icalendar import Calendar
from small_timetables import BIA, BROKEN, GOOD, LAB, SCHOOL, SCRIPT, A, timetable

from cttp.errors import InputError
from cttp.formats.calendar import revisions, writer
from cttp.formats.calendar.term import Term
from cttp.formats.calendar.writer import calendar
from cttp.formats.files import write
from cttp.model.instance import Instance
from cttp.model.lessons import Lesson, Resource
from cttp.model.timetable import Timetable
from cttp.model.week import Week

# From a Tuesday to the Monday thirteen days later.
TERM = Term(date(2027, 2, 2), date(2027, 2, 15))
ALL_TERM = (TERM.first_day, TERM.last_day)
BELL = [(time(7, 30), time(8, 15))]


class Clock:
    """Stands in for the module `time`, so that no test has to wait."""

    now = 1_800_000_000.25

    def time(self):
        return self.now

    def sleep(self, seconds):
        self.now += seconds


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    monkeypatch.setattr(revisions, "time", Clock())
    monkeypatch.setattr(writer, "_CLOCK", revisions.RevisionClock())
    return revisions.time


def events(what, term=TERM, owner=None):
    return Calendar.from_ical(calendar(what, term, owner)).walk("VEVENT")


def ids(*arguments):
    return {event["uid"] for event in events(*arguments)}


def starts(event):
    every = rrulestr(event["rrule"].to_ical().decode(), dtstart=event["dtstart"].dt)
    left_out = [each.dt for each in event["exdate"].dts] if "exdate" in event else []
    return [start for start in every if start not in left_out]


def with_lesson(index, **changes):
    lessons = list(SCHOOL.lessons)
    lessons[index] = replace(lessons[index], **changes)
    return replace(SCHOOL, lessons=lessons)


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


@pytest.mark.parametrize(
    "revised",
    [
        timetable({2: [7]}),
        timetable(school=with_lesson(0, resources=[BIA, A])),
        timetable(school=with_lesson(1, resources=[BIA, A])),
        timetable(school=with_lesson(0, resources=[BIA, A, LAB], subject="MATHS")),
        timetable(school=replace(SCHOOL, name="school-v2")),
        Timetable.from_times(
            replace(SCHOOL, lessons=SCHOOL.lessons[::-1], rules=[]),
            [GOOD.times_of(lesson) for lesson in reversed(range(5))],
        ),
    ],
    ids=["time", "teacher", "room", "all", "file name", "order"],
)
def test_a_revision_keeps_the_ids(revised):
    assert ids(revised) == ids(GOOD)


def test_a_revision_may_start_later_but_another_term_has_other_ids():
    assert ids(GOOD, Term(date(2027, 2, 8), TERM.last_day)) == ids(GOOD)
    assert ids(GOOD, Term(date(2027, 3, 1), date(2027, 3, 31))).isdisjoint(ids(GOOD))


def test_an_hour_that_goes_takes_only_its_own_id():
    fewer = ids(timetable({0: [0, 4]}, with_lesson(0, hours=2)))
    assert (len(fewer), fewer < ids(GOOD)) == (8, True)


def test_the_recipe_for_ids_never_changes():
    assert events(GOOD)[0]["uid"] == "7cd8436f-aee2-511d-8c62-53d7d70bd4c5"


def test_the_sequence_rises_even_for_a_revision_that_follows_at_once(monkeypatch):
    first, second = (events(each)[0]["sequence"] for each in (GOOD, timetable({2: [7]})))
    monkeypatch.setattr(writer, "_CLOCK", revisions.RevisionClock())  # as in a new process
    assert 0 < first < second < events(GOOD)[0]["sequence"] < 2**31


def test_further_files_of_one_revision_do_not_wait(clock):
    calendar(GOOD, TERM)
    before = clock.now
    calendar(GOOD, TERM, "7A")
    assert clock.now == before


@pytest.mark.parametrize("zone", [None, "America/Sao_Paulo", "Pacific/Auckland", "UTC"])
def test_holidays_are_left_out(zone):
    holidays = [date(2027, 2, 1), (date(2027, 2, 15), date(2027, 2, 22)), date(2030, 1, 1)]
    term = Term(date(2027, 2, 1), date(2027, 3, 1), BELL, holidays=holidays, time_zone=zone)
    monday, tuesday = events(daily(2), term)
    assert [start.day for start in starts(monday)] == [8, 1]
    assert [start.day for start in starts(tuesday)] == [2, 9, 23]
    assert monday["dtstart"].dt == datetime(2027, 2, 8, 7, 30, tzinfo=zone and ZoneInfo(zone))


@pytest.mark.parametrize(
    "name", ["Europe/Lisbon", "Europe/Dublin", "Australia/Lord_Howe", "Africa/Casablanca"]
)
def test_the_file_defines_its_time_zone_as_the_database_does(name):
    term = Term(date(2024, 1, 20), date(2024, 12, 20), time_zone=name.lower())
    text = calendar(GOOD, term).decode()
    assert text.count(f"DTSTART;TZID={name}:") == 9
    assert text.count("UNTIL=") == text.count("5959Z") == 9
    defined, true = tzical(StringIO(text)).get(name), ZoneInfo(name)
    for day in range(335):
        noon = datetime(2024, 1, 20, 12) + timedelta(days=day)
        assert defined.utcoffset(noon) == true.utcoffset(noon), noon


def test_the_clock_changes_at_the_right_hour():
    term = Term(date(2024, 1, 1), date(2024, 12, 31), time_zone=ZoneInfo("America/New_York"))
    [zone] = Calendar.from_ical(calendar(GOOD, term)).walk("VTIMEZONE")
    onsets = {part.name: part["dtstart"].dt for part in zone.subcomponents[1:]}
    assert onsets == {"DAYLIGHT": datetime(2024, 3, 10, 2), "STANDARD": datetime(2024, 11, 3, 2)}
    assert events(GOOD, term)[0]["rrule"]["until"] == [datetime(2025, 1, 1, 4, 59, 59, tzinfo=UTC)]


@pytest.mark.parametrize(("name", "hours"), [("silva,  ana", 4), ("7A", 6), ("room Lab", 2)])
def test_a_file_for_one_teacher_class_or_room(tmp_path, name, hours):
    write(GOOD, tmp_path / "one.ics", term=TERM, calendar_for=name)
    found = Calendar.from_ical((tmp_path / "one.ics").read_bytes()).walk("VEVENT")
    assert len(found) == hours
    whole = {event["uid"]: event["description"] for event in events(GOOD)}
    assert all(whole[event["uid"]] == event["description"] for event in found)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Silva, Anna", "called 'Silva, Anna'; did you mean 'Silva, Ana'"),
        ("ana", "called 'ana'; did you mean 'Silva, Ana'"),
        ("7A", "write 'class 7A' or 'room 7A'"),
        ("room 7A", "the room '7A' has no lessons"),
    ],
)
def test_a_name_must_pick_out_someone_with_lessons(name, words):
    school = replace(SCHOOL, resources=[*SCHOOL.resources, Resource("7A", "room")])
    with pytest.raises(InputError, match=words):
        calendar(timetable(school=school), TERM, name)


def test_only_a_calendar_is_written_for_one_name(tmp_path):
    with pytest.raises(InputError, match=r"only an \.ics calendar"):
        write(GOOD, tmp_path / "t.html", calendar_for="7A")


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
        (lambda: calendar(GOOD, Term(date(2027, 2, 6), date(2027, 2, 7))), "no school day"),
        (lambda: calendar(GOOD, replace(TERM, holidays=[ALL_TERM])), "outside its holidays"),
        (lambda: calendar(GOOD, Term(*[TERM.first_day] * 2), "Lab"), "no lesson of Lab falls"),
        (lambda: replace(TERM, holidays=[ALL_TERM[::-1]]), "a holiday ends on 2027-02-02"),
        (lambda: replace(TERM, holidays=["Easter"]), "a holiday: must be a date"),
        (lambda: replace(TERM, holidays=TERM.last_day), "must be a list of dates"),
        (lambda: replace(TERM, time_zone="São Paulo"), "did you mean 'America/Sao_Paulo'"),
        (lambda: replace(TERM, time_zone="-3"), "no time zone '-3'; give one like"),
        (lambda: Term("soon", TERM.last_day), "must be a date"),
        (lambda: Term(TERM.first_day, TERM.last_day, [(time(9), time(8))]), "must end after"),
    ],
)
def test_bad_terms_are_refused(make, words):
    with pytest.raises(InputError, match=words):
        make()
