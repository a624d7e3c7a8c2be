"""Between a school or a timetable and the paper's matrices."""

from dataclasses import replace

import numpy as np
import pytest

import cttp
from cttp import rules as r

R, U, S = [[3, 1], [0, 4]], [[2, 2], [0, 3]], [[1, 0], [0, 2]]
D = [[1, 0, 0, 0, 0, 0], [0, 0, 0, 0, 0, 1]]
SCHOOL = cttp.Instance.from_matrices(R, D, U, S, days=2, periods=3)
Q = [[-1, 1, 1, 2, 1, 0], [2, 2, 2, 0, 2, -1]]


def with_rule(rule):
    return replace(SCHOOL, rules=(*SCHOOL.rules, rule))


def with_lesson(lesson):
    return replace(SCHOOL, lessons=(*SCHOOL.lessons, lesson))


def test_the_matrices_come_back_as_they_were_given():
    assert [matrix.tolist() for matrix in SCHOOL.matrices()] == [R, D, U, S]


def test_the_tightest_daily_limit_counts_and_none_is_a_whole_day():
    assert with_rule(r.MaxPerDay(lessons=[0, 1], maximum=1)).matrices()[2][0].tolist() == [1, 1]
    free = replace(SCHOOL, rules=[x for x in SCHOOL.rules if not isinstance(x, r.MaxPerDay)])
    assert free.matrices()[2].tolist() == [[3, 3], [0, 3]]


def assert_matrices_hold_the_school(school):
    result, week = cttp.solve(school, "ts", iterations=20), school.week
    shape = {"days": len(week.days), "periods": week.size // len(week.days)}
    copy = cttp.Instance.from_matrices(*school.matrices(), **shape, weights=school.weights)
    score = cttp.evaluate(copy, cttp.Timetable.from_Q(copy, result.timetable.Q))
    assert (score.f1, score.cost) == (result.evaluation.f1, result.cost)
    assert cttp.Timetable.from_Q(school, result.timetable.Q) == result.timetable


def test_a_timetable_costs_the_same_in_the_school_of_the_matrices():
    assert_matrices_hold_the_school(cttp.generate_school(classes=5))


@pytest.mark.parametrize("number", range(1, 8))
def test_the_papers_schools(public_data, number):
    assert_matrices_hold_the_school(cttp.read(public_data / "souza" / f"inst{number}.phe"))


@pytest.mark.parametrize(
    ("school", "cause"),
    [
        (with_rule(r.BusyDays(resources=[0], maximum=1)), "T1: .* hard rule on days"),
        (with_rule(r.Unavailable(resources=[2], times=[3])), "T1, C1.* unavailable times other"),
        (with_rule(r.LessonUnavailable(lessons=[2], times=[3])), "T2, C2.* unavailable times"),
        (with_lesson(cttp.Lesson((0, 2), 1, subject="Art")), "Art .* two different lessons"),
        (with_lesson(cttp.Lesson((0, 1, 2), 1)), "several teachers"),
        (SCHOOL.with_doubles_by_teacher(), "doubles that is summed"),
    ],
)
def test_what_the_matrices_cant_hold_is_named(school, cause):
    with pytest.raises(cttp.UnsupportedError, match=cause):
        school.matrices()


@pytest.mark.parametrize("matrix", [Q, np.array(Q, float), np.maximum(Q, 0)])
def test_Q_comes_back(matrix):
    assert cttp.Timetable.from_Q(SCHOOL, matrix).Q.tolist() == Q


def test_hours_that_Q_leaves_out_are_unplaced():
    assert cttp.evaluate(SCHOOL, cttp.Timetable.from_Q(SCHOOL, [Q[0], [0] * 6])).f1 == 4


@pytest.mark.parametrize(
    ("school", "matrix", "cause"),
    [
        (SCHOOL, np.transpose(Q), r"shape \(2, 6\), teachers × hours"),
        (SCHOOL, [Q[0], [3] * 6], r"Q\[1, 0\]: must be a whole number from -1 to 2, not 3"),
        (SCHOOL, [Q[0], [2] * 6], r"Q\[1, 4\]: T2 has 4 hours with C2, but Q gives 6"),
        (SCHOOL, [Q[0], [1] + [0] * 5], "T2 has 0 hours with C1, but Q gives 1"),
        (with_lesson(cttp.Lesson((0, 2), 1)), Q, "two different lessons with one class"),
        (with_lesson(cttp.Lesson((2,), 1)), Q, "isn't one teacher with one class"),
    ],
)
def test_a_Q_that_doesnt_fit(school, matrix, cause):
    with pytest.raises(cttp.InputError, match=cause):
        cttp.Timetable.from_Q(school, matrix)
