import pytest

from cttp.errors import InputError
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.scoring import evaluate
from cttp.model.timetable import Timetable
from cttp.school.builder import SchoolBuilder, Wish
from cttp.solving.solve import solve


def solved(school):
    result = solve(school, iterations=5000, threads=1)
    assert result.feasible
    return result


def school_with(days=("Mon-Wed", 4), teacher=None, group=None, room=None, lesson=None, hours=4):
    """Left alone, Ana teaches all of Monday: other days cost, and so do gaps."""
    builder = SchoolBuilder(defaults="paper").add_days(*days)
    builder.add_teacher("Ana", avoid=Wish("Tue-Wed", 2)).add_teacher("Ana", **teacher or {})
    builder.add_class("7A", **group or {}).add_room("Lab", **room or {})
    options = {"max_per_day": 4} | (lesson or {})
    return builder.add_lesson("Ana", "7A", hours, room="Lab", **options).build()


# Ana would rather keep the middle of the day free, and come on several days.
GAPPY = {"avoid": Wish("2-3", 50)}
SCATTERED = {"avoid": Wish("2-4", 50)}


@pytest.mark.parametrize(
    ("before", "part", "rule"),
    [
        *[({}, part, {"unavailable": "Mon 2"}) for part in ("teacher", "group", "room", "lesson")],
        *[({}, p, {"avoid": Wish("Mon 2", 90)}) for p in ("teacher", "group", "room", "lesson")],
        *[
            (before, part, {name: limit})
            for part in ("teacher", "group")
            for before, name, value in [
                ({}, "max_per_day", 3),
                ({}, "max_in_a_row", 2),
                ({"room": SCATTERED, "hours": 3}, "max_days", 2),
                ({"room": SCATTERED, "hours": 3}, "min_per_day", 2),
                ({"room": GAPPY, "hours": 2, "group": {"max_gaps": 9}}, "max_gaps", 0),
            ]
            for limit in (value, Wish(value, 500))
        ],
        ({}, "lesson", {"max_per_day": 2}),
        ({}, "lesson", {"fixed": "Wed 3"}),
        ({}, "lesson", {"fixed": Wish("Wed 3", 90)}),
        ({"room": GAPPY, "hours": 2}, "lesson", {"blocks": 2}),
        ({"room": GAPPY, "hours": 2}, "lesson", {"doubles": Wish(1, 500)}),
    ],
)
def test_each_rule_changes_the_outcome(before, part, rule):
    without = solved(school_with(**before))
    school = school_with(**before | {part: rule})
    old = evaluate(school, without.timetable)
    assert (0, solved(school).cost) < (old.infeasibility, old.cost)


def test_a_class_has_no_holes_unless_allowed():
    def times(**group):
        return solved(school_with(room=GAPPY, hours=2, group=group)).timetable.times_of(0)

    assert times(max_gaps=Wish(0, 0)) == [0, 3]
    assert times() != [0, 3]
    assert times(unavailable="2-3") == [0, 3]


def test_no_block_spans_a_break():
    def times(breaks):
        builder = SchoolBuilder().add_days("Mon", 3, breaks=breaks).add_teacher("Ana", avoid="3")
        return solved(builder.add_lesson("Ana", "7A", 2, blocks=2).build()).timetable.times_of(0)

    assert (times([]), times([1])) == ([0, 1], [1, 2])


def two_lessons(capacity=2, first=("Ana", "7A"), second=("Ben", "7B"), group=""):
    builder = SchoolBuilder(defaults="paper").add_days("Mon", 2).add_room("Lab", capacity=capacity)
    builder.add_lesson(*first, 1, subject="French", room="Lab", fixed="1", group=group)
    return builder.add_lesson(*second, 1, subject="Latin", room="Lab", avoid="2", group=group)


@pytest.mark.parametrize(
    "change",
    [{"capacity": 1}, {"second": (["Ben", "Ana"], "7B")}, {"first": ("Ana", ["7A", "7B"])}],
)
def test_lessons_that_share_something_move_apart(change):
    assert solved(two_lessons().build()).timetable.times_of(1) == [0]
    assert solved(two_lessons(**change).build()).timetable.times_of(1) == [1]


def test_a_group_runs_together():
    for group, times in (("", [1]), ("Sport", [0])):
        builder = two_lessons(group=group).add_teacher("Ben", avoid=Wish("1", 9))
        assert solved(builder.build()).timetable.times_of(1) == times


def test_the_options_of_one_class_become_one_lesson():
    school = two_lessons(capacity=1, second=("Ben", "7A"), group="Languages").build()
    (entry,) = solved(school).timetable.entries()
    assert (entry.subject, entry.teachers) == ("French / Latin", ("Ana", "Ben"))


def test_a_plain_school_is_the_papers():
    builder = SchoolBuilder(defaults="paper").add_teacher("Ana", unavailable="Fri 2")
    builder.add_lesson("Ana", "7A", 6, doubles=2).add_lesson("Ben", "7A", 4, max_per_day=1)
    school = builder.build()
    paper = Instance.from_matrices(
        [[6], [4]], [[0] * 9 + [1], [0] * 10], [[2], [1]], [[2], [0]], periods=2
    )
    assert set(school.rules) == set(paper.rules)
    assert "5 days of 2 periods" in school.notes[0]
    assert solve(school, "mt", iterations=2000).feasible


def test_the_assumed_daily_limit_leaves_room():
    builder = SchoolBuilder().add_teacher("Ben", unavailable="Tue-Fri")
    school = builder.add_lesson("Ana", "1A", 20).add_lesson("Ben", "1A", 5).build()
    assert [rule.maximum for rule in school.rules if isinstance(rule, r.MaxPerDay)] == [5]
    assert solved(school).timetable.times_of(1) == [0, 1, 2, 3, 4]


def test_a_wish_replaces_the_teachers_usual_one():
    school = school_with(teacher={"max_days": [3, Wish(1, 20)]})
    terms = evaluate(school, Timetable.from_times(school, [[0, 1, 2, 4]])).terms
    assert terms["days"] == 20


def test_all_mistakes_come_at_once():
    builder = SchoolBuilder().add_days("Mon-Fri", 5).add_teacher("Ana", unavailable="Sat")
    builder.add_lesson("Ana", "7A", -1).add_lesson("Ana", 7, 2, blocks=3, fixed="Mon", group="x")
    with pytest.raises(InputError) as caught:
        builder.build()
    assert {problem.place for problem in caught.value.problems} == {
        "teacher Ana, unavailable",
        *(f"lesson 1, {name}" for name in ("hours", "classes", "blocks", "fixed", "group")),
    }
