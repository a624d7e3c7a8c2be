"""Rules between the days and the lessons of a class, as they are typed."""

import pytest
from typed_schools import by_day, solved, times, typed, written

import cttp

WEEK = "Day|Periods\nMon-Fri|4"
EVERYTHING = {
    "Lessons": """
        Teacher|Class|Subject|Hours|Part|Fortnight|Min days between|After|Not same day as|Teaching
        Ana|7A|Maths|3|||2 (wish 7)
        Ana or Ben|7A|Lab|1|1|||Theory
        Ben|7A|Lab|1|2|||Theory (wish 4)
        Ben|7A|Theory|1|||||Maths
        Cy|7B|Art|1.5
        Cy|7B|Music|2||A
        Ana; Ben|-|Meeting|1||||||no
    """,
    "Teachers": """
        Teacher|Lunch|Max per day in a class|Max shifts per day|Min per shift|Max in a row|Max hours
        *|morning 2-3|2|1 (wish 20)||3|9
        Cy|||2|1
    """,
    "Classes": """
        Class|Shift|Lunch|Max late periods|Even days|Spread subjects|Side by side|Max gaps
        7A|Morning|2-3|1|no|yes (wish 3)||2
        7B|Evening||any|yes||no
    """,
    "Week": "Day|Shift|Periods\nMon-Fri|Morning|4\nMon-Fri|Evening|3",
}


@pytest.mark.parametrize(
    ("hours", "block", "lengths"), [(2, "", [1, 1]), (4, "2", [2, 2]), (3, "", [1, 1, 1])]
)
def test_days_between_keeps_each_occasion_apart(hours, block, lengths):
    lessons = f"Teacher|Class|Hours|Block|Min days between\nAna|7A|{hours}|{block}|2"
    days = by_day(times(solved(typed("paper", Lessons=lessons, Week=WEEK))))
    assert list(map(len, days.values())) == lengths
    assert all(day + 1 not in days for day in days)


def test_not_on_the_same_day():
    lessons = "Teacher|Class|Subject|Hours|Not same day as\nAna|7A|Art|2|music\nAna|7A|Music|2|"
    result = solved(typed("paper", Lessons=lessons, Week=WEEK))
    art, music = (by_day(times(result, subject=name)) for name in ("Art", "Music"))
    assert art.keys().isdisjoint(music)


def test_an_unknown_subject_is_named():
    lessons = "Teacher|Class|Subject|Hours|After\nAna|7A|Lab|1|Theroy\nAna|7A|Theory|1|"
    with pytest.raises(cttp.InputError, match=r"row 2, column E.*did you mean 'Theory'"):
        typed(Lessons=lessons)


@pytest.mark.parametrize("defaults", ["school", "paper"])
@pytest.mark.parametrize("format", ["xlsx", "json"])
def test_every_column_survives_writing(defaults, format):
    school = typed(defaults, **EVERYTHING)
    assert not any("not read" in note for note in school.notes)
    copy = cttp.read(written(school, format))
    for iterations in 0, 50, 100_000:
        result = cttp.solve(school, iterations=iterations, threads=1)
        theirs = cttp.read_timetable(written(result, "csv"), copy)
        score = cttp.evaluate(copy, theirs)
        assert (score.cost, score.infeasibility) == (result.cost, result.infeasibility)
    assert result.feasible


def test_a_wish_for_days_between_is_not_met_by_a_double():
    lessons = "Teacher|Class|Hours|Min days between\nAna|7A|2|2 (wish 50)"
    assert len(by_day(times(solved(typed("paper", Lessons=lessons, Week=WEEK))))) == 2


def test_the_default_week_leaves_room_for_a_lunch():
    school = typed(
        Lessons="Teacher|Class|Hours\nAna|7A|15\nBen|7A|15", Classes="Class|Lunch\n7A|4-5"
    )
    assert school.week.size == 35
