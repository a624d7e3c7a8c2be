"""From a constraint's element to a rule."""

from __future__ import annotations

from typing import Any, get_args
from xml.etree.ElementTree import Element

from cttp.errors import InputError, Problem, UnsupportedError
from cttp.formats.xhstt import elements as x
from cttp.formats.xhstt.entities import Entities
from cttp.formats.xhstt.vocabulary import COMMON_PARTS, CONSTRAINTS, NUMBERS
from cttp.model import rules as r
from cttp.model.rules.base import Curve

_KINDS = {tag: (kind, parts) for kind, (tag, parts) in CONSTRAINTS.items()}


def read_rule(element: Element, entities: Entities) -> r.Rule:
    """The rule that a constraint stands for."""
    if element.tag not in _KINDS:
        raise UnsupportedError(f"<{element.tag}> is not one of XHSTT's 16 kinds of constraint")
    kind, parts = _KINDS[element.tag]
    x.only(element, COMMON_PARTS + parts)
    points, point_count = _points(kind, x.child(element, "AppliesTo"), entities)
    times, time_count = _times(kind, element, entities)
    # Scoring looks at each of the times for each of the points.
    entities.budget.spend(point_count * time_count // 10)
    fields = points | times
    for tag in NUMBERS.keys() & parts:
        read = x.optional_number if kind is r.PreferStarts else x.number
        fields[NUMBERS[tag]] = read(element, tag)
    if "Role" in parts:
        fields["role"] = (x.child(element, "Role").text or "").strip()
    if kind is r.PreferResources:
        fields["choices"] = sorted(set(entities.resources.members(element, entities.budget)))
    fields["curve"] = _choice(element, "CostFunction", get_args(Curve))
    return kind(
        hard=_choice(element, "Required", ("true", "false")) == "true",
        weight=x.number(element, "Weight"),
        name=x.name_of(element),
        id=x.attribute(element, "Id"),
        **fields,
    )


def _choice(element: Element, tag: str, choices: tuple[str, ...]) -> str:
    value = (x.child(element, tag).text or "").strip()
    if value.lower() not in choices:
        cause = f"must be {' or '.join(choices)}, not {x.quoted(value)}"
        raise InputError(Problem(cause, f"<{tag}>"))
    return value.lower()


def _points(kind: type[r.Rule], applies: Element, entities: Entities) -> tuple[dict[str, Any], int]:
    """The fields that say where a rule applies, and the number of its points."""
    if issubclass(kind, r.ResourceRule):
        x.only(applies, ("ResourceGroups", "Resources"))
        resources = entities.resources.members(applies, entities.budget)
        return {"resources": resources}, len(resources)
    if issubclass(kind, r.LessonRule):
        x.only(applies, ("EventGroups", "Events"))
        lessons = entities.events.members(applies, entities.budget)
        return {"lessons": lessons}, len(lessons)
    if issubclass(kind, r.GroupRule):
        x.only(applies, ("EventGroups",))
        references = x.children(applies, "EventGroups")
        groups = [entities.events.group(reference) for reference in references]
        entities.budget.spend(sum(map(len, groups)))
        ids = [x.attribute(reference, "Reference") for reference in references]
        return {"groups": groups, "group_ids": ids}, len(groups)
    x.only(applies, ("EventPairs",))
    pairs = [_pair(pair, entities) for pair in x.children(applies, "EventPairs")]
    return {"pairs": pairs}, len(pairs)


def _pair(element: Element, entities: Entities) -> r.Succession:
    x.only(element, ("FirstEvent", "SecondEvent", "MinSeparation", "MaxSeparation"))
    return r.Succession(
        entities.events.one(x.child(element, "FirstEvent")),
        entities.events.one(x.child(element, "SecondEvent")),
        x.optional_number(element, "MinSeparation") or 0,
        x.optional_number(element, "MaxSeparation"),
    )


def _times(kind: type[r.Rule], element: Element, entities: Entities) -> tuple[dict[str, Any], int]:
    """The fields that hold a rule's times, and the number of those."""
    if kind in (r.Unavailable, r.PreferStarts):
        times = entities.times.members(element, entities.budget)
        return {"times": times}, len(times)
    references = x.children(element, "TimeGroups")
    groups = [entities.times.group(reference) for reference in references]
    entities.budget.spend(size := len(groups) + sum(map(len, groups)))
    if kind is r.Spread:
        quotas = [
            r.Quota(tuple(times), x.number(reference, "Minimum"), x.number(reference, "Maximum"))
            for times, reference in zip(groups, references, strict=True)
        ]
        return {"quotas": quotas}, size
    if issubclass(kind, r.DayRule):
        by_day = sorted(groups) == [list(times) for times in entities.week.day_times]
        return {"time_groups": None if by_day else groups}, size
    return {}, 0
