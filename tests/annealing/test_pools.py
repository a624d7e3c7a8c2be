"""Interchangeable rooms are counted during the search, and named afterwards."""

import random
from collections import Counter

import pytest

from cttp.annealing.annealer import EncodedSchool
from cttp.annealing.pools import share_out
from cttp.school.builder import SchoolBuilder


@pytest.mark.parametrize("seed", range(50))
def test_naming_makes_no_more_clashes_than_the_count_shows(seed):
    rng = random.Random(seed)
    members, capacity = rng.randint(2, 4), rng.randint(1, 2)
    starts = rng.choices(range(8), k=rng.randint(1, 25))
    spans = [range(start, start + rng.randint(0, 4)) for start in starts]
    given = share_out(spans, rng.choices("abc", k=len(spans)), members, capacity)
    in_pool = Counter(time for span in spans for time in span)
    named = Counter((x, time) for span, x in zip(spans, given, strict=True) for time in span)
    clashes = sum(max(count - capacity, 0) for count in named.values())
    assert clashes == sum(max(count - members * capacity, 0) for count in in_pool.values())


@pytest.mark.parametrize(("unavailable", "choices"), [(None, 0), ("Mon", 3)])
def test_only_rooms_that_a_rule_tells_apart_are_searched(unavailable, choices):
    builder = SchoolBuilder().add_days("Mon-Fri", 2).add_room("Lab 3", unavailable=unavailable)
    for name in "ABC":
        builder.add_lesson(name, name, 2, blocks=2, room="Lab 1 or Lab 2 or Lab 3")
    assert len(EncodedSchool(builder.build()).core_input.choosing.free) == choices
