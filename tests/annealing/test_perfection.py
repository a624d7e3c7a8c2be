"""The try for a timetable that meets every wish."""

from dataclasses import replace

import pytest

from cttp.annealing.annealer import EncodedSchool
from cttp.annealing.perfection import PerfectionSeeking, StrictSchool
from cttp.model import rules as r
from cttp.model.scoring import evaluate
from cttp.samples.tight_schools import tight_timetable

ITERATIONS = 20_000_000


def search_of(school):
    search = PerfectionSeeking(EncodedSchool(school), StrictSchool(school), seed=1)
    search.plan(ITERATIONS)
    return search


def with_wishes_that_can_all_be_met(seed):
    school = tight_timetable(seed, classes=12, share=0.4).instance
    always_hard = r.NoClashes, r.AllPlaced, r.WholeBlocks
    rules = [
        x if isinstance(x, always_hard) else replace(x, hard=False, weight=10 ** (k % 5))
        for k, x in enumerate(school.rules)
        if x.hard
    ]
    return replace(school, rules=rules)


@pytest.mark.parametrize("seed", range(4))
def test_wishes_that_can_all_be_met_are_met(seed):
    school = with_wishes_that_can_all_be_met(seed)
    search = search_of(school)
    search.advance(ITERATIONS, 0)
    evaluation = evaluate(school, search.timetable())
    assert search.best == (evaluation.infeasibility, evaluation.cost) == (0, 0)
    assert search.best_iteration == search.iterations < ITERATIONS


def test_a_try_that_fails_keeps_the_usual_timetable_however_it_is_sliced():
    school = tight_timetable(1, classes=4).instance
    whole, sliced = search_of(school), search_of(school)
    whole.advance(400_000, 0)
    for _ in range(32):
        sliced.advance(12_500, 0)
    assert whole.iterations == sliced.iterations == 400_000
    assert whole._spent > 0
    assert whole.timetable() == sliced.timetable()
    assert whole.best == sliced.best == (0, evaluate(school, whole.timetable()).cost)
