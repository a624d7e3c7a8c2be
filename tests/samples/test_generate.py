from collections import Counter
from pathlib import Path

import pytest

import cttp
from cttp.errors import InputError
from cttp.model import rules as r
from cttp.model.scoring import evaluate
from cttp.obstacles import find_obstacles
from cttp.samples.example import example_instance
from cttp.samples.generate import generate_school, planted_timetable


def load(school, resource):
    return sum(school.lessons[index].hours for index in school.lessons_of[resource])


@pytest.mark.parametrize(
    ("classes", "teachers", "days", "periods"),
    [(3, 8, 5, 5), (20, 33, 5, 5), (7, 7, 5, 5), (2, 50, 5, 5), (1, 1, 1, 1), (4, 9, 10, 8),
     (3, 5, 1, 6), (3, 5, 6, 1)],
)  # fmt: skip
@pytest.mark.parametrize("unavailable", [0, 0.15, 1])
def test_the_planted_timetable_is_feasible(classes, teachers, days, periods, unavailable):
    for seed in range(3):
        timetable = planted_timetable(classes, teachers, days, periods, unavailable, seed)
        school = timetable.instance
        assert evaluate(school, timetable).feasible
        assert (len(school.teachers), len(school.classes)) == (teachers, classes)
        assert {load(school, group) for group in school.classes} == {days * periods}
        assert all(load(school, teacher) for teacher in school.teachers)
        assert len({lesson.resources for lesson in school.lessons}) == len(school.lessons)


def test_five_thousand_lessons():
    timetable = planted_timetable(200, None, 5, 5, 0.15, 1)
    assert timetable.instance.hours == 5000
    assert evaluate(timetable.instance, timetable).feasible


def test_the_seed_decides_the_school():
    assert generate_school(classes=5, seed=4) == generate_school(classes=5, seed=4)
    assert generate_school(classes=5, seed=4).rules != generate_school(classes=5, seed=5).rules


def test_it_looks_like_a_real_school():
    school = generate_school(classes=16, teachers=35, unavailable=0.2)
    away = sum(len(rule.times) for rule in school.rules if isinstance(rule, r.Unavailable))
    assert away / (35 * 25) == pytest.approx(0.2, abs=0.02)
    assert {rule.maximum for rule in school.rules if isinstance(rule, r.MaxPerDay)} == {1, 2}
    assert any(isinstance(rule, r.Doubles) for rule in school.rules)
    subjects = Counter(
        len({school.lessons[index].subject for index in school.lessons_of[teacher]})
        for teacher in school.teachers
    )
    assert subjects[1] > 0.7 * 35
    assert max(load(school, teacher) for teacher in school.teachers) <= 20


@pytest.mark.parametrize(
    "arguments",
    [{"classes": 0}, {"classes": 10**9}, {"classes": 4, "teachers": 3},
     {"classes": 1, "teachers": 26}, {"classes": 2, "unavailable": 2}],
)  # fmt: skip
def test_impossible_sizes_are_refused(arguments):
    with pytest.raises(InputError):
        generate_school(**arguments)


def test_the_example_has_full_classes_and_no_obstacle():
    school = example_instance()
    assert [load(school, group) for group in school.classes] == [25] * 4
    assert find_obstacles(school) == []


def test_the_stored_example_is_the_built_in_one():
    assert (
        cttp.read(Path(__file__).parents[2] / "instances" / "example.json")
        == cttp.example_instance()
    )
