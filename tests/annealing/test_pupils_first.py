import pytest
from typed_schools import need

from cttp.annealing.annealer import EncodedSchool
from cttp.annealing.pupils_first import FirmSchools, PupilsFirst
from cttp.model.scoring import evaluate
from cttp.samples.plain_schools import plain_timetable

SCHOOLS = {
    "all can be met": lambda: plain_timetable(1, 3, splits=True).instance,
    "some can't": lambda: need("busy-teacher-default-week.csv"),
}


@pytest.mark.parametrize("name", SCHOOLS)
def test_the_score_is_the_scorers_and_slices_change_nothing(name):
    school = SCHOOLS[name]()
    encoded, firm = EncodedSchool(school), FirmSchools(school)
    whole, sliced = PupilsFirst(encoded, firm, 1), PupilsFirst(encoded, firm, 1)
    for search, slices in (whole, 1), (sliced, 30):
        for _ in range(slices):
            search.plan(600_000)
            search.advance(600_000 // slices, -1)
            score = evaluate(school, search.timetable())
            assert search.best == (score.infeasibility, score.cost)
    assert (whole.iterations, whole.best_iteration) == (600_000, sliced.best_iteration)
    assert whole.timetable() == sliced.timetable()
    assert bool(firm.unmet(whole.timetable())) == (name == "some can't")
