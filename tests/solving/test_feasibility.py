"""If a timetable exists, `solve` finds it, whatever the wishes and the seed."""

from dataclasses import replace
from pathlib import Path

import pytest

import cttp
from cttp import rules as r
from cttp.samples.tight_schools import tight_timetable
from cttp.solving import solve as solving

ANY_COST = 2**62
SOLVABLE = sorted((Path(__file__).parent / "solvable").iterdir())


def first_feasible(school, seed=1):
    return cttp.solve(school, iterations=5_000_000, target=ANY_COST, seed=seed, threads=1)


@pytest.mark.parametrize("path", SOLVABLE, ids=lambda path: path.stem)
def test_every_seed_solves_a_workbook_that_has_a_timetable(path):
    school = cttp.read(path)
    assert all(first_feasible(school, seed).feasible for seed in range(1, 11))


@pytest.mark.parametrize("seed", range(30))
def test_a_tight_school_is_solved(seed):
    assert first_feasible(tight_timetable(seed, classes=2 + seed % 12).instance).feasible


@pytest.mark.parametrize("seed", range(5))
def test_the_weights_of_wishes_do_not_change_the_way_to_a_feasible_timetable(seed):
    school = tight_timetable(seed, classes=8).instance
    cheap = replace(school, rules=[x if x.hard else replace(x, weight=1) for x in school.rules])
    assert first_feasible(school).timetable.pieces == first_feasible(cheap).timetable.pieces


def test_a_feasible_timetable_is_improved_and_never_lost():
    result = cttp.solve(tight_timetable(3, classes=6).instance, iterations=500_000, threads=1)
    feasible = [step.feasible for step in result.history]
    assert feasible == sorted(feasible)
    assert result.feasible
    assert result.cost < result.history[feasible.index(True)].cost


def impossible_but_not_proven():
    """Each two of three lessons share somebody, and the week has two periods."""
    people = [cttp.Resource(name, "teacher") for name in "ABC"]
    lessons = [cttp.Lesson(pair, 1) for pair in ((0, 1), (1, 2), (0, 2))]
    rules = [r.AllPlaced(lessons=range(3)), r.NoClashes(resources=range(3))]
    return cttp.Instance(cttp.Week.regular(1, 2), people, lessons, rules)


def test_only_the_default_limit_grows_while_nothing_is_feasible(monkeypatch):
    monkeypatch.setattr(solving, "SHORTEST_DEFAULT", 0.1)
    monkeypatch.setattr(solving, "find_obstacles", lambda _: [])
    overtimes = []

    class Watched(solving.Runner):
        def run(self, *callbacks):
            overtimes.append(self.limits.overtime)
            super().run(*callbacks)

    monkeypatch.setattr(solving, "Runner", Watched)
    result = cttp.solve(impossible_but_not_proven(), threads=1)
    assert (result.feasible, result.stopped_by) == (False, "time")
    assert result.seconds >= overtimes[0] >= 0.5
    cttp.solve(impossible_but_not_proven(), time_limit=0.1)
    assert overtimes[1] == 0
