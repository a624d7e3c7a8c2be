"""From a constraint's element to a rule."""

from __future__ import annotations

from typing import Any, get_args
from xml.etree.ElementTree import Element

from cttp.errors import InputError, Problem, UnsupportedError
from cttp.formats.xhstt import elements as x
from cttp.formats.xhstt.entities import Entities
from cttp.formats.xhstt.equivalents import CONSTRAINTS
from cttp.formats.xhstt.vocabulary import NUMBER_TAGS
from cttp.model import rules as r
from cttp.model.rules.base import Curve

_KINDS = {constraint.tag: kind for kind, constraint in CONSTRAINTS.items()}


def read_rule(element: Element, entities: Entities) -> r.Rule:
    """The rule that a constraint stands for."""
    if element.tag not in _KINDS:
        raise UnsupportedError(f"<{element.tag}> is not one of XHSTT's 16 kinds of constraint")
    kind = _KINDS[element.tag]
    constraint = CONSTRAINTS[kind]
    x.only(element, constraint.child_tags)
    fields = _points(constraint.points, x.child(element, "AppliesTo"), entities)
    for field in constraint.fields:
        if field in NUMBER_TAGS:
            read = x.optional_number if field in constraint.optional else x.number
            fields[field] = read(element, NUMBER_TAGS[field])
        elif field == "role":
            fields[field] = (x.child(element, "Role").text or "").strip()
        elif field == "choices":
            fields[field] = sorted(set(entities.resources.members(element, entities.budget)))
        else:
            fields[field], time_count = _times(field, element, entities)
            # Scoring looks at each of the times for each of the points.
            entities.budget.spend(len(fields[constraint.points]) * time_count // 10)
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


def _points(field: str, applies: Element, entities: Entities) -> dict[str, Any]:
    """The fields that say where a rule applies."""
    if field == "resources":
        x.only(applies, ("ResourceGroups", "Resources"))
        return {field: entities.resources.members(applies, entities.budget)}
    if field == "lessons":
        x.only(applies, ("EventGroups", "Events"))
        return {field: entities.events.members(applies, entities.budget)}
    if field == "groups":
        x.only(applies, ("EventGroups",))
        references = x.children(applies, "EventGroups")
        groups = [entities.events.group(reference) for reference in references]
        entities.budget.spend(sum(map(len, groups)))
        ids = [x.attribute(reference, "Reference") for reference in references]
        return {field: groups, "group_ids": ids}
    x.only(applies, ("EventPairs",))
    return {field: [_pair(pair, entities) for pair in x.children(applies, "EventPairs")]}


def _pair(element: Element, entities: Entities) -> r.Succession:
    x.only(element, ("FirstEvent", "SecondEvent", "MinSeparation", "MaxSeparation"))
    return r.Succession(
        entities.events.one(x.child(element, "FirstEvent")),
        entities.events.one(x.child(element, "SecondEvent")),
        x.optional_number(element, "MinSeparation") or 0,
        x.optional_number(element, "MaxSeparation"),
    )


def _times(field: str, element: Element, entities: Entities) -> tuple[object, int]:
    """The value of the field `times`, `quotas` or `time_groups`, and how many times it names."""
    if field == "times":
        times = entities.times.members(element, entities.budget)
        return times, len(times)
    references = x.children(element, "TimeGroups")
    groups = [entities.times.group(reference) for reference in references]
    entities.budget.spend(size := len(groups) + sum(map(len, groups)))
    if field == "quotas":
        quotas = [
            r.Quota(tuple(times), x.number(reference, "Minimum"), x.number(reference, "Maximum"))
            for times, reference in zip(groups, references, strict=True)
        ]
        return quotas, size
    by_day = sorted(groups) == [list(times) for times in entities.week.day_times]
    return None if by_day else groups, size
