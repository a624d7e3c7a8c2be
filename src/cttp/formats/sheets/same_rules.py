"""Comparing a school's rules with those of its copy, as that was read back from the sheets.

A cell gives only a rule's number. The times and the lessons that it counts follow from the rest of
the sheets, so only reading them shows whether the rule is the same. That matters for the rules on
days and on several lessons. The others are held whole by their cells.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import fields
from typing import NamedTuple

from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.rules.base import BusyRule, points
from cttp.school.spelling import name_key

_COMPARED = (BusyRule, r.ShiftsPerDay, r.TaughtDays, r.SideBySide, r.DaysApart, r.Order)
_NOT_OF_THE_DEMAND = {"name", "id", "is_default", "weight", "curve", "group_ids", "time_groups"}
_NOT_OF_THE_DEMAND |= {"resources", "groups", "pairs", "minimum", "maximum"}


class Demand(NamedTuple):
    """A rule at one point. `owners` are the kind and name of those whom it concerns."""

    rule: r.Rule
    owners: list[tuple[str, str]]


def unmatched(school: Instance, other: Instance) -> list[Demand]:
    """What `school` asks for, and `other` doesn't."""
    theirs = _demands(other)
    return [x for key, own in _demands(school).items() for x in own[len(theirs.get(key, ())) :]]


def _demands(school: Instance) -> dict[Hashable, list[Demand]]:
    found: defaultdict[Hashable, list[Demand]] = defaultdict(list)
    for rule in filter(school.weight_of, school.rules):
        is_on_strands = isinstance(rule, r.NoClashes)
        if not (isinstance(rule, _COMPARED) or rule.is_default or is_on_strands):
            continue
        terms = list(_terms(rule, school))
        for point, resources in _points(rule, school):
            if is_on_strands and school.owner(resources[0]) == resources[0]:
                continue
            owners = [school.resources[school.owner(index)] for index in resources]
            for own in (found[term, point] for term in terms):
                # A wish that is made twice costs twice, but a rule holds just the same.
                if not (own and rule.hard):
                    own.append(Demand(rule, [(x.kind, name_key(x.name)) for x in owners]))
    return found


def _terms(rule: r.Rule, school: Instance) -> Iterator[Hashable]:
    """All that the rule says but its points. A range is two demands, as it is two cells."""
    rest = [getattr(rule, x.name) for x in fields(rule) if x.name not in _NOT_OF_THE_DEMAND]
    groups = getattr(rule, "time_groups", None)
    windows = sorted(filter(None, map(tuple, school.week.day_times if groups is None else groups)))
    price = None if rule.hard else school.weight_of(rule)
    common = (rule.term, price, *rest, *windows)
    least, most = getattr(rule, "minimum", 0), getattr(rule, "maximum", None)
    if least:
        yield *common, "least", least
    if most is not None:
        yield *common, "most", most
    if not hasattr(rule, "minimum") and not hasattr(rule, "maximum"):
        yield common


def _points(rule: r.Rule, school: Instance) -> Iterator[tuple[Hashable, list[int]]]:
    """Each point in a form that doesn't depend on the resources' order, and its resources."""
    if isinstance(rule, r.ResourceRule):
        for index in rule.resources:
            owner = school.resources[school.owner(index)]
            yield (owner.kind, name_key(owner.name), school.lessons_of[index]), [index]
    elif isinstance(rule, r.GroupRule):
        for group in rule.groups:
            yield frozenset(group), common_classes(school, group)
    else:
        yield from ((point, []) for point in points(rule))


def common_classes(school: Instance, lessons: Sequence[int]) -> list[int]:
    """The classes that have all of these lessons."""
    used = (school.lessons[index].resources for index in lessons)
    return sorted(set(school.classes).intersection(*used))
