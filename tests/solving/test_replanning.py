from dataclasses import replace

import pytest

import cttp

SCHOOL = cttp.generate_school(classes=8, seed=2)


@pytest.fixture(scope="module")
def old():
    return cttp.solve(SCHOOL, iterations=300_000, threads=1).timetable


def test_a_timetable_that_still_works_is_kept(old):
    result = cttp.solve(SCHOOL, start=old, time_limit=600)
    assert (result.timetable, result.moves, result.stopped_by) == (old, (), "unchanged")


def test_a_lost_period_moves_few_lessons_and_lists_them(old):
    lost = cttp.rules.Unavailable(
        resources=SCHOOL.lessons[0].resources[:1], times=old.times_of(0)[:1]
    )
    school = replace(SCHOOL, rules=(*SCHOOL.rules, lost))
    result = cttp.solve(school, start=old, iterations=300_000, threads=1)
    assert result.feasible
    assert result.cost == cttp.evaluate(school, result.timetable).cost
    assert 2 <= len(result.moves) == len(set(old.pieces) - set(result.timetable.pieces)) <= 6
    assert any((move.lesson, move.old_time) == (0, lost.times[0]) for move in result.moves)


def test_lessons_are_matched_by_name_when_the_school_changes():
    def school(*lessons):
        builder = cttp.SchoolBuilder()
        for teacher, subject, hours in lessons:
            builder.add_lesson(teacher, "7A", hours, subject=subject)
        builder.add_class("7A", max_gaps=99)
        return builder.build()

    before = cttp.solve(school(("Ana", "Maths", 4), ("Bo", "Art", 2)), iterations=9_999).timetable
    after = school(("Di", "Music", 1), ("Cy", "Art", 2), ("Ana", "Maths", 4))
    result = cttp.solve(after, start=before, iterations=20_000)
    assert result.feasible
    assert [result.timetable.times_of(i) for i in (2, 1)] == [before.times_of(i) for i in (0, 1)]


def test_the_papers_methods_refuse_a_start(old):
    with pytest.raises(cttp.InputError, match="can't re-plan"):
        cttp.solve(SCHOOL, "mt", start=old)


def preassigned(start, hours=1):
    lessons = [cttp.Lesson((0,), hours, "Art", start=start), cttp.Lesson((0,), 1, "Maths")]
    rules = [cttp.rules.NoClashes(resources=[0]), cttp.rules.AllPlaced(lessons=[0, 1])]
    return cttp.Instance(cttp.Week.regular(1, 6), [cttp.Resource("Ana", "teacher")], lessons, rules)


@pytest.mark.parametrize("hours", [1, 2])
@pytest.mark.parametrize("was", [0, None])
def test_a_changed_preassigned_time_is_obeyed(was, hours):
    before = cttp.Timetable.from_times(preassigned(was, hours), [range(hours), [5]])
    result = cttp.solve(preassigned(3, hours), start=before, iterations=1_000)
    assert result.feasible
    assert [result.timetable.times_of(i) for i in (0, 1)] == [list(range(3, 3 + hours)), [5]]
    assert len(result.moves) == hours


def test_a_lesson_away_from_its_preassigned_time_is_infeasible():
    timetable = cttp.Timetable.from_times(preassigned(0), [[0], [5]])
    (violation,) = cttp.evaluate(preassigned(3), timetable).violations
    assert violation.hard
    assert str(violation) == "Art (Ana) should be at Mon 4, but is not"


def test_a_school_that_has_become_impossible_keeps_most_of_its_timetable():
    school = cttp.generate_school(classes=12)
    old = cttp.solve(school, iterations=300_000, threads=1).timetable
    never = cttp.rules.Gaps(resources=school.classes[:1], minimum=1)
    changed = replace(school, rules=[*school.rules, never])
    result = cttp.solve(changed, start=old, iterations=500_000, threads=1)
    assert not result.feasible
    assert not result.obstacles
    assert len(result.moves) < 30
