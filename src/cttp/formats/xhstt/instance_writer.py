"""The element for an instance that has Ids throughout and only XHSTT's kinds of rule."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import Any
from xml.etree.ElementTree import Element, SubElement

from cttp.formats.xhstt.equivalents import CONSTRAINTS
from cttp.formats.xhstt.ids import Names, slug, xml_text
from cttp.formats.xhstt.vocabulary import METADATA, NUMBER_TAGS
from cttp.limits import MAX_COUNT
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import Lesson, Role
from cttp.model.rules.base import Times, of_type


def add(parent: Element, tag: str, text: object = None, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    element.text = None if text is None else xml_text(str(text))
    return element


def refer(
    parent: Element, tag: str, ids: Collection[str], *, always: bool = False
) -> list[Element]:
    """Adds a list of references, such as <Times> with a <Time> for each Id."""
    if not ids and not always:
        return []
    container = add(parent, f"{tag}s")
    return [add(container, tag, Reference=id) for id in ids]


def add_instance(parent: Element, instance: Instance) -> None:
    element = add(parent, "Instance", Id=instance.name)
    facts = {"name": instance.name, **instance.metadata}
    metadata = add(element, "MetaData")
    for tag in METADATA:
        if tag.lower() in facts or tag != "Remarks":
            add(metadata, tag, facts.get(tag.lower()))
    writer = _Writer(instance)
    times = add(element, "Times")
    writer.add_resources(add(element, "Resources"))
    writer.add_events(add(element, "Events"))
    constraints = add(element, "Constraints")
    order = list(CONSTRAINTS)
    for rule in sorted(instance.rules, key=lambda rule: order.index(type(rule))):
        writer.add_constraint(constraints, rule)
    # The constraints decide which time groups there are.
    writer.add_times(times)


def _define(parent: Element, tag: str, id: str, name: str) -> Element:
    element = add(parent, tag, Id=id)
    add(element, "Name", name)
    return element


def _memberships(groups: Iterable[tuple[Iterable[int], str]], count: int) -> list[list[str]]:
    """For each of `count` things, the Ids of the groups that it is in."""
    memberships: list[list[str]] = [[] for _ in range(count)]
    for members, id in groups:
        for member in members:
            memberships[member].append(id)
    return memberships


class _Writer:
    def __init__(self, instance: Instance) -> None:
        self._instance, week = instance, instance.week
        self._times = [week.period(time).id for time in range(week.size)]
        self._group_names, type_names = Names(), Names()
        self._days = {
            tuple(times): self._group_names.take(slug(day.name))
            for day, times in zip(week.days, week.day_times, strict=True)
        }
        self._time_groups: dict[Times, str] = {}
        kinds = [resource.kind for resource in instance.resources]
        kinds += [role.kind for lesson in instance.lessons for role in lesson.roles]
        self._types = {kind: type_names.take(slug(kind.title())) for kind in dict.fromkeys(kinds)}

    def add_times(self, section: Element) -> None:
        week, groups = self._instance.week, add(section, "TimeGroups")
        day_ids = list(self._days.values())
        for day, id in zip(week.days, day_ids, strict=True):
            _define(groups, "Day", id, day.name)
        for id in self._time_groups.values():
            _define(groups, "TimeGroup", id, id)
        for time, ids in enumerate(_memberships(self._time_groups.items(), week.size)):
            element = _define(section, "Time", self._times[time], week.label(time))
            add(element, "Day", Reference=day_ids[week.locate(time)[0]])
            refer(element, "TimeGroup", ids)

    def add_resources(self, section: Element) -> None:
        types = add(section, "ResourceTypes")
        for kind, id in self._types.items():
            _define(types, "ResourceType", id, kind.title())
        for resource in self._instance.resources:
            element = _define(section, "Resource", resource.id, resource.name)
            add(element, "ResourceType", Reference=self._types[resource.kind])

    def add_events(self, section: Element) -> None:
        lessons = self._instance.lessons
        groups = {
            id: members
            for rule in of_type(r.GroupRule, self._instance.rules)
            for id, members in zip(rule.group_ids, rule.groups, strict=True)
        }
        definitions = add(section, "EventGroups")
        for id in groups:
            _define(definitions, "EventGroup", id, id)
        memberships = _memberships(((members, id) for id, members in groups.items()), len(lessons))
        for lesson, ids in zip(lessons, memberships, strict=True):
            event = _define(section, "Event", lesson.id, lesson.subject or lesson.id)
            add(event, "Duration", lesson.hours)
            if lesson.workload is not None:
                add(event, "Workload", lesson.workload)
            if lesson.start is not None:
                add(event, "Time", Reference=self._times[lesson.start])
            self._add_roles(add(event, "Resources"), lesson)
            refer(event, "EventGroup", ids)

    def add_constraint(self, section: Element, rule: r.Rule) -> None:
        constraint, name = CONSTRAINTS[type(rule)], rule.name or rule.term.replace("_", " ")
        element = _define(section, constraint.tag, rule.id, name)
        add(element, "Required", str(rule.hard).lower())
        add(element, "Weight", rule.weight)
        add(element, "CostFunction", rule.curve.title())
        self._add_points(add(element, "AppliesTo"), constraint.points, rule)
        for field in constraint.fields:
            value = getattr(rule, field)
            if field not in NUMBER_TAGS:
                self._add_field(element, field, value)
            elif value is not None or field not in constraint.optional:
                add(element, NUMBER_TAGS[field], self._no_maximum(rule) if value is None else value)

    def _add_field(self, element: Element, field: str, value: Any) -> None:
        """Adds a field of a rule that is not a number."""
        if field == "role":
            add(element, "Role", value)
        elif field == "choices":
            refer(element, "Resource", [self._instance.resources[i].id for i in value])
        elif field == "times":
            refer(element, "Time", [self._times[time] for time in value])
        elif field == "time_groups":
            self._add_time_groups(element, self._days if value is None else value)
        else:
            groups = self._add_time_groups(element, [quota.times for quota in value])
            for group, quota in zip(groups, value, strict=True):
                most = max(quota.minimum, self._instance.hours)
                add(group, "Minimum", quota.minimum)
                add(group, "Maximum", most if quota.maximum is None else quota.maximum)

    def _add_roles(self, parent: Element, lesson: Lesson) -> None:
        resources, filled = self._instance.resources, {role.resource for role in lesson.roles}
        unnamed = [Role("", resources[i].kind, i) for i in lesson.resources if i not in filled]
        for role in (*lesson.roles, *unnamed):
            given = {} if role.resource is None else {"Reference": resources[role.resource].id}
            element = add(parent, "Resource", None, **given)
            if role.name:
                add(element, "Role", role.name)
            add(element, "ResourceType", Reference=self._types[role.kind])
            if role.workload is not None:
                add(element, "Workload", role.workload)

    def _add_points(self, applies: Element, field: str, rule: Any) -> None:
        resources, lessons = self._instance.resources, self._instance.lessons
        if field == "resources":
            refer(applies, "Resource", [resources[i].id for i in rule.resources])
        elif field == "lessons":
            refer(applies, "Event", [lessons[i].id for i in rule.lessons])
        elif field == "groups":
            refer(applies, "EventGroup", rule.group_ids)
        else:
            pairs = add(applies, "EventPairs")
            for pair in rule.pairs:
                element = add(pairs, "EventPair")
                add(element, "FirstEvent", Reference=lessons[pair.first].id)
                add(element, "SecondEvent", Reference=lessons[pair.second].id)
                add(element, "MinSeparation", pair.minimum)
                if pair.maximum is not None:
                    add(element, "MaxSeparation", pair.maximum)

    def _add_time_groups(self, parent: Element, groups: Iterable[Times]) -> Sequence[Element]:
        ids = []
        for times in groups:
            if times not in self._days and times not in self._time_groups:
                ends = dict.fromkeys(self._times[time] for time in times[:1] + times[-1:])
                self._time_groups[times] = self._group_names.take(slug("times", *ends))
            ids.append(self._days.get(times) or self._time_groups[times])
        return refer(parent, "TimeGroup", ids, always=True)

    def _no_maximum(self, rule: Any) -> int:
        """XHSTT needs a maximum where a rule has none: one that can't be exceeded."""
        constraint = CONSTRAINTS[type(rule)]
        if constraint.points == "lessons":
            most = max((self._instance.lessons[i].hours for i in rule.lessons), default=1)
        elif "time_groups" in constraint.fields:
            most = sum(map(len, rule.time_groups or self._days))
        else:
            most = MAX_COUNT
        minima = (getattr(rule, name, 0) for name in ("minimum", "min_length", "min_pieces"))
        return max(most, *minima)
