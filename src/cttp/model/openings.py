"""A school's open roles, and who may fill each under the hard rules."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice, permutations
from typing import NamedTuple

from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.rules.base import hard_of_type

Assigned = tuple[tuple[str, int], ...]
_MOST_ORDERS = 720


class Opening(NamedTuple):
    """A lesson's open role. A feasible timetable gives it one of `candidates`, or nobody."""

    lesson: int
    role: str
    candidates: tuple[int, ...]
    must_fill: bool


def open_roles(instance: Instance, lesson: int) -> dict[str, str]:
    """The kind of resource that each of a lesson's open roles takes, by the role's name."""
    return {x.name: x.kind for x in instance.lessons[lesson].roles if x.resource is None}


def find_openings(instance: Instance) -> Iterator[Opening]:
    """Every open role of the school, lesson by lesson."""
    rules = [rule for rule in instance.rules if instance.weight_of(rule)]
    filled = {(i, rule.role) for rule in hard_of_type(r.RoleFilled, rules) for i in rule.lessons}
    limits: defaultdict[tuple[int, str], list[tuple[int, ...]]] = defaultdict(list)
    for rule in hard_of_type(r.PreferResources, rules):
        for lesson in rule.lessons if rule.times is None else ():
            limits[lesson, rule.role].append(rule.choices)
    of_kind: defaultdict[str, set[int]] = defaultdict(set)
    for index, resource in enumerate(instance.resources):
        of_kind[resource.kind].add(index)
    known: dict[object, tuple[int, ...]] = {}
    for lesson in range(len(instance.lessons)):
        for role, kind in open_roles(instance, lesson).items():
            lists = limits.get((lesson, role), [])
            if (key := (kind, *map(id, lists))) not in known:
                known[key] = tuple(sorted(of_kind[kind].intersection(*lists)))
            yield Opening(lesson, role, known[key], (lesson, role) in filled)


def has_namesake(instance: Instance, opening: Opening) -> bool:
    """Whether another of the lesson's roles has the same name, so that no rule can tell which."""
    return sum(role.name == opening.role for role in instance.lessons[opening.lesson].roles) > 1


def fill_roles(candidates: Mapping[str, Sequence[int]], holders: Sequence[int]) -> Assigned:
    """Holders put into roles, in order unless more of them are candidates another way."""
    count = min(len(candidates), len(holders))
    ways = (
        tuple(zip(roles, chosen, strict=True))
        for chosen in combinations(holders, count)
        for roles in permutations(candidates, count)
    )
    return max(
        islice(ways, _MOST_ORDERS), key=lambda way: sum(x in candidates[role] for role, x in way)
    )


def possible_holders(instance: Instance) -> set[int]:
    """The resources that a feasible timetable could put in an open role."""
    return set[int]().union(*{opening.candidates for opening in find_openings(instance)})
