"""Seeded random schools whose rules have the paper's form, in all its variations."""

import random
from dataclasses import replace

from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.week import Day, Period, Week
from cttp.model.weights import Weights
from cttp.school.requirements import Requirement, paper_school


def random_paper_school(seed, *, days=3, periods=5, people=3, lessons=8, hours=4):
    """Days of unequal length, with breaks; pairs that meet for several subjects; any weights."""
    rng = random.Random(seed)
    lengths = [rng.randint(max(2, periods - 2), periods) for _ in range(days)]
    week = Week(
        [
            Day(f"D{day}", [Period(str(p)) for p in range(n)], rng.sample(range(n - 1), day % 2))
            for day, n in enumerate(lengths)
        ]
    )

    def some_times():
        return rng.sample(range(week.size), rng.randint(0, week.size // 3 + 1))

    rows = [
        Requirement(
            *(rng.randrange(people) for _ in range(2)),
            hours=rng.randint(1, hours),
            daily_limit=rng.randint(1, 3),
            doubles=rng.randint(0, 2),
        )
        for _ in range(lessons)
    ]
    names = [[f"{kind}{i}" for i in range(people)] for kind in "TC"]
    school = paper_school(week, *names, rows, {t: some_times() for t in range(people)})
    extra = (
        r.Unavailable(resources=[people], times=some_times()),
        r.LessonUnavailable(lessons=[0], times=some_times()),
        r.Gaps(resources=[0], maximum=0, hard=False, weight=rng.randint(0, 4)),
    )
    weights = Weights(
        **{name: rng.randint(1, 200) for name in ("omega", "delta")},
        **{name: rng.randint(0, 9) for name in ("theta", "phi", "psi")},
        pi=rng.randint(1, 3),
    )
    school = replace(school, rules=school.rules + extra, weights=weights)
    return school.with_doubles_by_teacher() if seed % 2 else school


def with_rules(school: Instance, *rules):
    return replace(school, rules=school.rules + rules)
