import itertools
import random

import pytest
from paper_schools import random_paper_school

from cttp.formats.files import read
from cttp.model.instance import Instance
from cttp.model.scoring import evaluate
from cttp.model.timetable import Timetable
from cttp.paper.row_tabu import GraspTabuSearch, TabuSearch
from cttp.samples.generate import generate_school


@pytest.mark.parametrize("seed", range(24))
def test_the_tally_matches_the_plain_scorer(seed):
    school = random_paper_school(seed, periods=5 if seed % 6 else 30)
    if random.Random(seed).random() < 0.5:
        search = TabuSearch(school, seed, diversify=True)
    else:
        search = GraspTabuSearch(school, seed, patience=4)
    for steps in [1] * 25 + [1200, 0]:
        score = evaluate(school, search.timetable(best=False))
        assert search.core.terms() == (score.f1, score.f2, score.cost)
        search.advance(steps, -1)
    score = evaluate(school, search.timetable())
    assert search.best == (score.infeasibility, score.cost)


@pytest.mark.parametrize("seed", range(8))
def test_with_nothing_tabu_an_iteration_makes_the_best_swap(seed):
    school = random_paper_school(seed, days=3, periods=4, lessons=6, hours=2)
    search, size = TabuSearch(school, seed, tabu_size=0), school.week.size

    away = search.form.away

    def overloaded(teacher):
        hours = sum(school.lessons[lesson].hours for lesson in school.lessons_of[teacher])
        return hours + away[teacher].sum() > size

    def swapped(timetable, teacher, first, second):
        swap, own = {first: second, second: first}, school.lessons_of[teacher]
        times = [
            [swap.get(time, time) if lesson in own else time for time in timetable.times_of(lesson)]
            for lesson in range(len(school.lessons))
        ]
        return Timetable.from_times(school, times)

    for _ in range(3):
        now = search.timetable(best=False)
        neighbours = [
            swapped(now, teacher, first, second)
            for teacher in school.teachers
            for first, second in itertools.combinations(range(size), 2)
            if overloaded(teacher) or not away[teacher, [first, second]].any()
        ]
        best = min(evaluate(school, other).f for other in neighbours if other != now)
        search.advance(1, -1)
        assert evaluate(school, search.timetable(best=False)).f == best


def test_hours_that_do_not_fit_a_teachers_row_stay_unplaced():
    school = Instance.from_matrices([[5]], [[1, 0, 0, 0]], days=2, periods=2)
    terms = evaluate(school, TabuSearch(school, 1).timetable()).hard_terms
    assert (terms["unplaced"], terms["unavailable"]) == (100, 100)


def test_gts_parts_from_ts_when_it_starts_again():
    school = generate_school(classes=3)
    searches = TabuSearch(school, 1), GraspTabuSearch(school, 1, patience=50)
    for steps, alike in ((40, True), (1000, False)):
        for search in searches:
            search.advance(steps, -1)
        assert (searches[0].core.cells(False) == searches[1].core.cells(False)) == alike


@pytest.mark.parametrize(
    ("method", "number", "paper"),
    [(TabuSearch, 2, 344), (TabuSearch, 3, 448), (GraspTabuSearch, 3, 491)],
)
def test_costs_are_within_five_percent_of_the_paper(public_data, method, number, paper):
    search = method(read(public_data / "souza" / f"inst{number}.phe"), 1)
    search.advance(30_000, -1)
    assert search.best <= (0, 1.05 * paper)
