"""What MT, TS and GTS all promise."""

import pytest
from paper_schools import random_paper_school
from random_schools import brute_force_optimum

from cttp.errors import InputError
from cttp.model.instance import Instance
from cttp.model.scoring import evaluate
from cttp.paper.row_tabu import GraspTabuSearch, TabuSearch
from cttp.paper.tabucol import ModifiedTabucol
from cttp.samples.generate import generate_school

each_method = pytest.mark.parametrize("method", [ModifiedTabucol, TabuSearch, GraspTabuSearch])
SCHOOL = generate_school(classes=3)


def run(method, seed, slices, **options):
    search = method(SCHOOL, seed, **options)
    for size in slices:
        search.advance(size, -1)
    return search.timetable(), search.timetable(best=False), search.best_iteration


@each_method
def test_the_seed_decides_the_timetable_however_the_run_is_sliced(method):
    assert run(method, 1, [2000]) == run(method, 1, [1, 0, 7, 992, 1000]) != run(method, 2, [2000])


@each_method
def test_it_stops_at_the_target(method):
    whole = method(SCHOOL, 1)
    whole.advance(2000, -1)
    assert whole.best.infeasibility == 0
    short = method(SCHOOL, 1)
    short.advance(2000, whole.best.cost)
    assert (short.iterations, short.best) == (whole.best_iteration, whole.best)


@pytest.mark.parametrize("seed", range(12))
def test_tiny_schools_reach_the_brute_force_optimum(seed):
    school = random_paper_school(seed, days=2, periods=3, people=2, lessons=3, hours=2)
    optimum = brute_force_optimum(school)
    for method in (ModifiedTabucol, TabuSearch, GraspTabuSearch):
        search = method(school, 1)
        search.advance(3000, -1)
        score = evaluate(school, search.timetable())
        assert (score.cost if score.feasible else None) == optimum


@each_method
@pytest.mark.parametrize(("hours", "feasible"), [(0, True), (1, True), (2, False)])
def test_a_week_of_one_hour(method, hours, feasible):
    school = Instance.from_matrices([[hours]], days=1, periods=1)
    search = method(school, 1)
    search.advance(600, -1)
    assert evaluate(school, search.timetable()).feasible == feasible
    assert (search.best.infeasibility == 0) == feasible


@pytest.mark.parametrize(
    ("method", "memory"),
    [(ModifiedTabucol, "diversify"), (ModifiedTabucol, "intensify"), (TabuSearch, "diversify")],
)
def test_a_memory_acts_only_once_the_search_stalls(method, memory):
    assert run(method, 1, [400], **{memory: True}) == run(method, 1, [400])
    assert run(method, 1, [12_000], **{memory: True}) != run(method, 1, [12_000])


@pytest.mark.parametrize(
    ("method", "option", "value"),
    [
        (ModifiedTabucol, "greedy", "best"),
        (ModifiedTabucol, "order", None),
        (ModifiedTabucol, "max_neighbors", 0),
        (ModifiedTabucol, "min_neighbors", 1001),
        (ModifiedTabucol, "tabu_size", -1),
        (ModifiedTabucol, "diversify", "no"),
        (ModifiedTabucol, "seed", 2**64),
        (TabuSearch, "tabu_size", 2.5),
        (GraspTabuSearch, "patience", 0),
    ],
)
def test_a_bad_option_is_named(method, option, value):
    with pytest.raises(InputError, match=option):
        method(SCHOOL, **{"seed": 1, option: value})
