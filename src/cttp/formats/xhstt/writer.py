"""Writes XHSTT archives, with every element in the specification's order."""

from __future__ import annotations

import datetime
from collections import Counter, defaultdict
from typing import Any, cast
from xml.etree.ElementTree import Element, indent, tostring

from cttp.errors import Problem, UnsupportedError
from cttp.formats.xhstt.equivalents import CONSTRAINTS
from cttp.formats.xhstt.instance_writer import add, add_instance, refer
from cttp.formats.xhstt.translation import Translation
from cttp.formats.xhstt.vocabulary import ROOT
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.rules.base import points
from cttp.model.scoring import Violation, evaluate
from cttp.model.timetable import Timetable

_SOLUTION_GROUP = "cttp"


def archive_xml(what: Instance | Timetable) -> bytes:
    """An archive of a school, or of a timetable with its school and a report of its costs."""
    translation = Translation(what.instance if isinstance(what, Timetable) else what)
    root = Element(ROOT)
    add_instance(add(root, "Instances"), translation.instance)
    if isinstance(what, Timetable):
        _require_preassigned_times(what)
        group = add(add(root, "SolutionGroups"), "SolutionGroup", Id=_SOLUTION_GROUP)
        metadata = add(group, "MetaData")
        add(metadata, "Contributor", "cttp")
        add(metadata, "Date", datetime.date.today().isoformat())
        add(metadata, "Description", "Written by cttp")
        _add_solution(group, translation.forth(what))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'.encode()


def _require_preassigned_times(timetable: Timetable) -> None:
    """XHSTT has no cost for missing a preassigned time. It refuses the whole solution."""
    school, problems = timetable.instance, []
    for index, lesson in enumerate(school.lessons):
        if (start := lesson.start) is not None and any(
            not start <= time < start + lesson.hours for time in timetable.times_of(index)
        ):
            wanted = school.week.label(start)
            cause = f"XHSTT can't hold it away from its preassigned time, {wanted}"
            problems.append(Problem(cause, school.lesson_label(index)))
    if problems:
        raise UnsupportedError(*problems)


def _add_solution(group: Element, timetable: Timetable) -> None:
    instance = timetable.instance
    solution = add(group, "Solution", Reference=instance.name)
    events = add(solution, "Events")
    for piece in timetable.pieces:
        event = add(events, "Event", Reference=instance.lessons[piece.lesson].id)
        add(event, "Duration", piece.length)
        if piece.start is not None:
            add(event, "Time", Reference=instance.week.period(piece.start).id)
        resources = refer(event, "Resource", [instance.resources[i].id for _, i in piece.assigned])
        for element, (role, _) in zip(resources, piece.assigned, strict=True):
            add(element, "Role", role)
    _add_report(add(solution, "Report"), timetable)


def _add_report(report: Element, timetable: Timetable) -> None:
    evaluation = evaluate(timetable.instance, timetable)
    add(report, "InfeasibilityValue", evaluation.infeasibility)
    add(report, "ObjectiveValue", evaluation.cost)
    costs: dict[str, dict[str, Counter[str]]] = {
        tag: defaultdict(Counter) for tag in ("Resource", "Event", "EventGroup")
    }
    for violation in evaluation.violations:
        tag, point = _point(timetable.instance, violation)
        costs[tag][point][violation.rule.id] += violation.cost
    for tag, by_point in costs.items():
        for element, by_rule in zip(refer(report, tag, by_point), by_point.values(), strict=True):
            for rule, cost in by_rule.items():
                add(add(element, "Constraint", Reference=rule), "Cost", cost)


def _point(instance: Instance, violation: Violation) -> tuple[str, str]:
    """The element and Id under which a cost is reported. A pair's goes under its first event."""
    rule, position = violation.rule, violation.position
    field, point = CONSTRAINTS[type(rule)].points, cast(Any, points(rule)[position])
    if field == "resources":
        return "Resource", instance.resources[point].id
    if field == "groups":
        return "EventGroup", cast(r.GroupRule, rule).group_ids[position]
    return "Event", instance.lessons[point.first if field == "pairs" else point].id
