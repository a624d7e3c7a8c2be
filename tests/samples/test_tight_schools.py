import pytest

from cttp.model import rules as r
from cttp.model.scoring import evaluate
from cttp.samples.tight_schools import tight_timetable


@pytest.mark.parametrize("seed", range(20))
def test_the_planted_timetable_keeps_the_hard_rules_and_misses_wishes(seed):
    planted = tight_timetable(seed, classes=2 + seed, share=1)
    evaluation = evaluate(planted.instance, planted)
    assert evaluation.feasible
    assert evaluation.cost > 0


def test_every_type_of_rule_is_written_as_a_hard_rule():
    schools = [tight_timetable(seed, classes=20, share=1).instance for seed in range(15)]
    assert {type(x) for school in schools for x in school.rules if x.hard} == set(r.RULE_TYPES)


def test_a_seed_gives_one_school():
    assert tight_timetable(4, 3) == tight_timetable(4, 3) != tight_timetable(5, 3)
