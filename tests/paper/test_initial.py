"""Beginning the paper's methods at a given timetable."""

import pytest

import cttp

SCHOOL = cttp.generate_school(classes=5, seed=3)
GOOD = cttp.solve(SCHOOL, iterations=100_000, threads=1)
LESSONS = range(len(SCHOOL.lessons))
TIMES = [GOOD.timetable.times_of(lesson) for lesson in LESSONS]

pytestmark = pytest.mark.parametrize("method", ["mt", "ts", "gts"])


def first_times(method, times, school=SCHOOL):
    initial = cttp.Timetable.from_times(SCHOOL, times)
    first = cttp.solve(school, method, initial=initial, iterations=0).timetable
    assert first.instance is school
    return [first.times_of(lesson) for lesson in LESSONS]


def test_the_search_begins_there_even_under_other_weights(method):
    assert first_times(method, TIMES, SCHOOL.with_weights(cttp.Weights(theta=7))) == TIMES


def test_the_search_goes_on_from_there_and_is_no_replanning(method):
    rough = cttp.solve(SCHOOL, "ts", iterations=0, seed=9)
    result = cttp.solve(SCHOOL, method, initial=rough.timetable, iterations=2000)
    assert result.history[0].cost == rough.cost
    assert (result.infeasibility, result.cost) < (rough.infeasibility, rough.cost)
    assert result.moves is None


def test_unplaced_hours_are_placed_around_the_others(method):
    times = first_times(method, [[], *TIMES[1:]])
    assert times[1:] == TIMES[1:]
    assert len(times[0]) == SCHOOL.lessons[0].hours


def test_mt_keeps_a_teachers_clash_and_the_methods_on_Q_place_it_anew(method):
    heaped = [[0] * lesson.hours for lesson in SCHOOL.lessons]
    times = first_times(method, heaped)
    assert list(map(len, times)) == list(map(len, heaped))
    assert (times == heaped) == (method == "mt")


def test_a_wrong_initial(method):
    with pytest.raises(cttp.InputError, match="initial: must be a Timetable, not a Result"):
        cttp.solve(SCHOOL, method, initial=GOOD)
    with pytest.raises(cttp.InputError, match="school with other lessons"):
        cttp.solve(cttp.example_instance(), method, initial=GOOD.timetable)
