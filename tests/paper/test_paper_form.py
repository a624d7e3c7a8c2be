import itertools
from dataclasses import replace

import pytest
from paper_schools import with_rules
from random_schools import SCHOOL_RULES, XHSTT_RULES, random_school

from cttp.errors import UnsupportedError
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import Lesson, Resource
from cttp.model.rules.base import findings, points
from cttp.model.scoring import evaluate
from cttp.model.timetable import Timetable
from cttp.model.usage import Usage
from cttp.paper.paper_form import PaperForm
from cttp.paper.paper_rules import PAPER_RULES
from cttp.paper.vacuous import Vacuity

# T1 and T2 are resources 0 and 1. C1, resource 2, is full, and C2 is not.
SCHOOL = Instance.from_matrices([[4, 1], [2, 2]], days=2, periods=3)


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        (r.Gaps(resources=[2, 3], maximum=0), "C2: mt can't handle the hard rule on gaps"),
        (r.Gaps(resources=[0], maximum=0, hard=False, curve="quadratic"), "T1: .* wish on gaps"),
        (r.BusyDays(resources=[1], maximum=1, hard=False), "T2: .* wish on days"),
        (r.Unavailable(resources=[0], times=[1], hard=False), "wish on unavailable"),
        (r.DailyLoad(resources=[2], maximum=2, name="Short days"), r"Short days \(daily load\)"),
        (r.FixedTimes(lessons=[0], times=[1]), "fixed times"),
        (r.WholeBlocks(lessons=[0], lengths=[2]), "blocks"),
        (r.SameTime(groups=[[0, 3]]), "same time"),
        (r.Doubles(groups=[[0]], minimum=1), "hard rule on doubles"),
    ],
)
def test_a_rule_beyond_the_paper_is_named(rule, words):
    with pytest.raises(UnsupportedError, match=words):
        PaperForm(with_rules(SCHOOL, rule), "mt")


@pytest.mark.parametrize(
    "rule",
    [
        r.Gaps(resources=[2], maximum=0),
        r.DailyLoad(resources=[2], minimum=3),
        r.DailyLoad(resources=[0], maximum=3),
        r.BusyDays(resources=[0], maximum=2),
        r.InARow(resources=[1], maximum=3),
        r.FixedTimes(lessons=[0], times=[1], hard=False, weight=0),
        r.SameTime(groups=[[0]]),
    ],
)
def test_a_vacuous_rule_is_no_obstacle(rule):
    assert PaperForm(with_rules(SCHOOL, rule), "mt").day_price == [9, 9]


def test_a_room_is_an_obstacle_only_if_lessons_can_compete_for_it():
    def with_lab(*users):
        lessons = [
            replace(lesson, resources=(*lesson.resources, 4)) if index in users else lesson
            for index, lesson in enumerate(SCHOOL.lessons)
        ]
        school = replace(SCHOOL, resources=(*SCHOOL.resources, Resource("Lab", "room")))
        return with_rules(replace(school, lessons=lessons), r.NoClashes(resources=[4]))

    assert PaperForm(with_lab(0, 1), "ts").teacher_of.tolist() == [0, 0, 1, 1]
    with pytest.raises(UnsupportedError, match=r"Lab: ts .* clashes"):
        PaperForm(with_lab(0, 3), "ts")


@pytest.mark.parametrize(("uses", "words"), [((0, 1, 2), "several teachers"), ((0,), "no class")])
def test_a_lesson_needs_one_teacher_and_one_class(uses, words):
    with pytest.raises(UnsupportedError, match=words):
        PaperForm(replace(SCHOOL, lessons=(Lesson(uses, 1), *SCHOOL.lessons[1:])), "mt")


def test_costs_that_could_overflow_are_refused():
    wish = r.Doubles(groups=[[0]], minimum=10**9, weight=10**9, hard=False)
    with pytest.raises(UnsupportedError, match="limit"):
        PaperForm(with_rules(SCHOOL, wish), "mt")


def test_no_feasible_timetable_breaks_a_rule_that_is_called_vacuous():
    hours = [itertools.combinations(range(6), lesson.hours) for lesson in SCHOOL.lessons[1:]]
    # C1 is full, so its second lesson leaves the first no choice.
    every = (
        Timetable.from_times(SCHOOL, [set(range(6)) - set(rest[1]), *rest])
        for rest in itertools.product(*hours)
    )
    usages = [Usage(timetable) for timetable in every if evaluate(SCHOOL, timetable).feasible]
    vacuity, vacuous = Vacuity(SCHOOL), 0
    for seed in range(60):
        other = random_school(seed, SCHOOL_RULES + XHSTT_RULES, lessons=4)
        for rule in other.rules[4:] if other.week.size == 6 else ():
            if 4 in getattr(rule, "resources", ()):
                continue
            always_met = PAPER_RULES[type(rule)].always_met
            met = {at for at in range(len(points(rule))) if always_met(vacuity, rule, at)}
            vacuous += len(met)
            for usage in usages if met else ():
                assert met.isdisjoint(at for at, _ in findings(rule, usage)), rule
    assert usages
    assert vacuous > 10
