"""The timetable in what `on_best` receives."""

import copy
import pickle
from dataclasses import asdict, replace

import pytest

import cttp
from cttp.annealing.annealer import EncodedSchool

SCHOOL = cttp.generate_school(classes=8, seed=2)


@pytest.mark.parametrize("method", ["auto", "mt", "ts", "gts"])
def test_each_improvement_keeps_its_own_timetable_after_the_search(method):
    seen, run = [], {"iterations": 200_000 if method == "auto" else 2_000, "threads": 2}
    result = cttp.solve(SCHOOL, method, on_best=seen.append, **run)
    scores = [cttp.evaluate(SCHOOL, best.timetable) for best in seen]
    assert len(seen) > 2
    assert [(s.feasible, s.cost) for s in scores] == [(best.feasible, best.cost) for best in seen]
    assert seen[0].timetable is seen[0].timetable
    assert result.timetable == cttp.solve(SCHOOL, method, **run).timetable


def test_inside_the_callback_while_the_search_goes_on():
    costs = []
    result = cttp.solve(
        SCHOOL,
        iterations=200_000,
        on_best=lambda best: costs.append(cttp.evaluate(SCHOOL, best.timetable).cost),
    )
    assert costs == [best.cost for best in result.history]


def test_in_replanning_it_is_a_timetable_of_the_callers_school():
    old, seen = cttp.solve(SCHOOL, iterations=0).timetable, []
    result = cttp.solve(SCHOOL, start=old, iterations=50_000, threads=1, on_best=seen.append)
    assert seen[-1].timetable.instance is SCHOOL
    assert seen[-1].timetable == result.timetable


def test_no_timetable_is_built_for_a_callback_that_only_uses_the_figures(monkeypatch):
    built, decode = [], EncodedSchool.decode
    monkeypatch.setattr(EncodedSchool, "decode", lambda *a: built.append(1) or decode(*a))
    cttp.solve(SCHOOL, iterations=50_000)
    without = len(built)

    def use(best):
        assert list(vars(best)) == list(asdict(best))
        assert list(vars(best)) == ["seconds", "iteration", "infeasibility", "cost"]
        assert pickle.loads(pickle.dumps(best)) == copy.deepcopy(best) == replace(best) == best
        assert len(pickle.dumps(best)) < 200

    cttp.solve(SCHOOL, iterations=50_000, on_best=use)
    assert len(built) == 2 * without


def test_the_history_has_only_figures():
    result = cttp.solve(SCHOOL, iterations=100, on_best=lambda best: best.timetable)
    with pytest.raises(AttributeError, match="only the Improvement that on_best receives"):
        _ = result.history[0].timetable
