"""Re-planning as a school whose dearest wish is that no lesson changes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from cttp.limits import MAX_WEIGHT
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.timetable import Timetable

# One move outweighs what it could gain by meeting this many of the school's dearest wishes.
# Another room or teacher at the same time counts as half a move.
WISHES_PER_MOVE = 8


def with_wish_to_stay(instance: Instance, old: Timetable) -> Instance:
    """The school, with a wish that each lesson keeps its old times, teachers and rooms."""
    rules = [replace(rule, weight=instance.weight_of(rule)) for rule in instance.rules]
    dearest = max((instance.weight_of(rule) for rule in instance.rules if not rule.hard), default=1)
    weight = min(WISHES_PER_MOVE * max(dearest, 1), MAX_WEIGHT)
    for lesson in range(len(instance.lessons)):
        if times := tuple(old.times_of(lesson)):
            rules.append(r.FixedTimes(lessons=(lesson,), times=times, hard=False, weight=weight))
        rules += _wishes_to_keep_roles(old, lesson, weight // 2)
    return replace(instance, rules=tuple(rules), weights=replace(instance.weights, pi=1))


def _wishes_to_keep_roles(old: Timetable, lesson: int, weight: int) -> Iterator[r.Rule]:
    """A role that had several holders wishes for each at the times that it had it."""
    times_by_role: defaultdict[str, defaultdict[int, list[int]]]
    times_by_role = defaultdict(lambda: defaultdict(list))
    for piece in old.pieces_of[lesson]:
        for role, holder in piece.assigned:
            times_by_role[role][holder] += piece.times
    for role, times_of in times_by_role.items():
        yield r.RoleFilled(lessons=(lesson,), role=role, hard=False, weight=weight)
        for holder, times in times_of.items():
            when = tuple(times) if len(times_of) > 1 else None
            yield r.PreferResources(
                lessons=(lesson,),
                role=role,
                choices=(holder,),
                times=when,
                hard=False,
                weight=weight,
            )
