"""The ordinary things that schools ask for, each in a small file."""

import datetime
import json

import pytest
from typed_schools import NEEDS, by_day, column, need, solved, times, written

import cttp


def assert_good_days(result, days=5):
    school = result.timetable.instance
    for name in school.names("class", school.classes):
        week = by_day(times(result, classes=name))
        lengths = [len(week.get(day, ())) for day in range(days)]
        assert max(lengths) - min(lengths) <= 1
        assert all(periods == list(range(len(periods))) for periods in week.values())
    for lesson in range(len(school.lessons)):
        week = by_day(times(result, lesson=lesson))
        assert len(week) == min(days, school.lessons[lesson].hours)


@pytest.mark.parametrize("name", ["plain.xlsx", "twice-a-day.xlsx"])
def test_even_days_from_the_first_period_with_subjects_spread(name):
    assert_good_days(solved(need(name), 2_000_000))


def test_each_teacher_and_room_of_an_option_block_shows_its_own_subject():
    result = solved(need("options.xlsx"))
    records = json.load(written(result, "json"))["lessons"]
    shown = {(*x["teachers"], x["subject"], x["room"], *x["parts"], *x["classes"]) for x in records}
    assert ("Meyer", "Economics", None, "Economics", "9a", "9b") in shown
    assert ("Jensen", "Biology", "Lab", "Biology", "9a", "9b") in shown
    assert len(shown) == 5
    assert times(result, subject="Drama") == times(result, subject="Biology")


@pytest.mark.parametrize(
    ("name", "halves"),
    [("halves-by-column.csv", ("Omar", "Pia")), ("halves-by-group.xlsx", ("Ana", "Ben"))],
)
def test_halves_run_together_and_never_with_the_whole_class(name, halves):
    school = need(name)
    first, second = (times(solved(school), teachers=teacher) for teacher in halves)
    assert first == second or name == "halves-by-group.xlsx"
    half = next(index for index, lesson in enumerate(school.lessons) if lesson.parts)
    for other, lesson in enumerate(school.lessons[:3]):
        hours = [[0] if index in (half, other) else [] for index in range(len(school.lessons))]
        score = cttp.evaluate(school, cttp.Timetable.from_times(school, hours))
        assert bool(score.hard_terms["clashes"]) == (not lesson.parts)


def test_halves_by_name_alone_get_a_note_that_says_how():
    assert any("'boys' under a column called Part" in x for x in need("halves-by-name.csv").notes)


def test_days_between():
    result = solved(need("days-apart.xlsx"))
    for name in "7A", "7B":
        assert list(by_day(times(result, subject="Geography", classes=name))) == [0, 2]


def test_a_limit_on_a_teachers_hours_in_one_class():
    def longest_day(teachers):
        school = need("teacher-in-class.xlsx", Teachers=teachers)
        return max(map(len, by_day(times(solved(school), teachers="Ines")).values()))

    assert longest_day("Teacher\nInes") == 2
    assert longest_day("Teacher|Max per day in a class\nInes|1") == 1


def shifts_of_classes(result):
    week = result.timetable.instance.week
    return {
        (name, week.days[entry.day].periods[entry.period].shift)
        for entry in result.timetable.entries()
        for name in entry.classes
    }


def test_a_shift_column_with_no_week():
    result = solved(need("shift-column.csv"))
    assert shifts_of_classes(result) == {("6A", "Manhã"), ("9A", "Tarde"), ("EJA", "Noite")}


@pytest.mark.parametrize("name", ["two-shifts-as-typed.xlsx", "shift-period-names.xlsx"])
def test_two_shifts_that_number_their_periods_afresh(name):
    # As typed, one meeting has a teacher who is away each morning, and one each afternoon.
    [obstacle] = cttp.find_obstacles(need(name))
    assert obstacle.startswith("ATPC Linguagens")

    def mended(rows):
        return [
            [x.replace("tarde", "sex tarde") if row[0] == "Márcia" else x for x in row]
            for row in rows
        ]

    result = cttp.solve(need(name, Professores=mended), iterations=10**8, target=10**6, threads=1)
    assert result.feasible
    shifts = shifts_of_classes(result)
    assert all(shift == ("Manhã" if name[-1] in "AB" else "Tarde") for name, shift in shifts)
    assert times(result, subject="ATPC Humanas") == [(1, 3), (1, 4)]
    assert {day for day, _ in times(result, teachers="Edson")} <= {1, 2, 3}
    assert not [x for x in times(result, teachers="Gilberto") if x[1] in (0, 5)]
    assert not [x for x in times(result, teachers="Sebastião") if x[0] in (0, 2) and x[1] < 5]


def test_the_afternoon_does_not_take_in_the_evening():
    assert {period for _, period in times(solved(need("evening.xlsx")))} == {2}


def test_the_time_between_shifts_is_no_gap():
    assert solved(need("shift-gaps.xlsx")).evaluation.terms["gaps"] == 9
    school = need("shift-gaps.xlsx", Classes="Class|Shift\n6A|Morning\n6C|Afternoon")
    assert solved(school).evaluation.terms["gaps"] == 0


def test_one_shift_a_day():
    def shifts_a_day(most):
        classes = column("Shift", "Morning", "Afternoon")
        teachers = f"Teacher|Max shifts per day\nInes|{most}"
        result = solved(need("one-shift-a-day.xlsx", Classes=classes, Teachers=teachers))
        return max(len({period // 2 for period in own}) for own in by_day(times(result)).values())

    assert (shifts_a_day("any"), shifts_a_day(1)) == (2, 1)


def test_a_meeting_that_is_not_teaching():
    assert cttp.find_obstacles(need("meeting-in-a-row.xlsx"))
    result = solved(need("meeting-in-a-row.xlsx", Lessons=column("Teaching", "", "yes", "no")))
    assert times(result, subject="Meeting") == [(0, 3)]


def test_fortnightly_lessons():
    result = solved(need("fortnightly.xlsx"))
    weeks = [(entry.subject, entry.fortnight) for entry in result.timetable.entries()]
    assert weeks == [("Music", "A"), ("Art", ""), ("Art", "B")]
    bells = [(datetime.time(8 + n), datetime.time(9 + n)) for n in range(4)]
    term = cttp.Term(datetime.date(2027, 2, 1), datetime.date(2027, 2, 28), bells)
    events = written(result, "ics", term=term).read().decode().split("BEGIN:VEVENT")[1:]
    assert ["INTERVAL=2" in event for event in events] == [True, False, True]
    days = [int(event.split("DTSTART:202702")[1][:2]) for event in events]
    assert [day > 7 for day in days] == [False, False, True]


def test_one_lesson_before_another():
    result = solved(need("theory-before-lab.xlsx"))
    assert times(result, subject="Theory") < times(result, subject="Lab")


def test_a_floating_lunch_is_free_and_is_no_gap():
    result = solved(need("floating-lunch.xlsx"))
    assert not {(0, 3), (0, 4)} <= set(times(result))
    assert result.evaluation.terms["gaps"] == 0


def test_period_zero_keeps_the_schools_own_numbers():
    result = solved(need("period-zero-one-day.xlsx"))
    rows = written(result, "csv").read().decode("utf-8-sig").splitlines()[1:]
    assert [row.split(",")[:2] for row in rows] == [["Mon", "0"], ["Mon", "1"], ["Tue", "1"]]
    page = written(result, "html").read().decode()
    assert '<th scope="row">0 <small>07:30-07:55' in page
    assert '<th scope="row">1 <small>08:00-08:45' in page


def test_the_default_week_holds_the_busiest_teacher():
    school = need("busy-teacher-default-week.csv")
    assert (school.week.size, solved(school).feasible) == (15, True)


@pytest.mark.parametrize("name", sorted(path.name for path in NEEDS.iterdir()))
def test_schools_and_timetables_survive_every_format(name):
    school = need(name)
    timetable = cttp.solve(school, iterations=20_000, threads=1).timetable
    assert cttp.read(written(school, "json")) == school
    copy = cttp.read(written(school, "xlsx"))
    ours, theirs = (cttp.evaluate(x, cttp.Timetable(x, timetable.pieces)) for x in (school, copy))
    assert (ours.cost, ours.infeasibility) == (theirs.cost, theirs.infeasibility)
    for format in "json", "csv", "xlsx":
        read_back = cttp.read_timetable(written(timetable, format), school)
        assert list(read_back.entries()) == list(timetable.entries())
