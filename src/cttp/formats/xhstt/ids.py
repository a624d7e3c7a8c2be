"""Ids for everything that XHSTT refers to. Those that came from an archive are kept."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import CLASS, ROOM, STRAND, TEACHER
from cttp.model.week import Week

STAND_IN_KIND = "stand-in"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Names:
    """Hands out names, with a number worked into any that is asked for again."""

    def __init__(self, pattern: str = "{}_{}") -> None:
        self._pattern = pattern
        self._taken: set[str] = set()
        self._repeats: Counter[str] = Counter()

    def take(self, wanted: str) -> str:
        name = wanted
        while name in self._taken:
            self._repeats[wanted] += 1
            name = self._pattern.format(wanted, self._repeats[wanted] + 1)
        self._taken.add(name)
        return name


def xml_text(text: str) -> str:
    """Text with the characters that XML can't hold replaced."""
    return _NOT_XML.sub("\ufffd", text)


def slug(*words: str) -> str:
    """An Id made of words."""
    return re.sub(r"\W+", "_", " ".join(words)).strip("_")[:80] or "x"


def instance_id(instance: Instance) -> str:
    return xml_text(instance.name) or "School"


def with_ids(instance: Instance, typed: dict[tuple[int, str], str]) -> Instance:
    """The instance with distinct Ids throughout.

    They are made from names, not positions, so a solution can't be taken for another school's.
    `typed` has the text of each choice.
    """
    resources, lessons, rules = instance.resources, instance.lessons, instance.rules
    resource_ids = _ids((each.id, slug(each.name)) for each in resources)
    lesson_ids = _ids(
        (each.id, _lesson_slug(index, instance, typed)) for index, each in enumerate(lessons)
    )
    rule_ids = _ids((rule.id, slug(rule.title)) for rule in rules)
    names, groups = Names(), dict[tuple[str, frozenset[int]], str]()

    def group_id(given: str, members: tuple[int, ...]) -> str:
        if (key := (given, frozenset(members))) not in groups:
            made = slug("gr", *(lesson_ids[index] for index in members[:2]))
            groups[key] = names.take(xml_text(given) or made)
        return groups[key]

    def identified(rule: r.Rule, id: str) -> r.Rule:
        if not isinstance(rule, r.GroupRule):
            return rule if rule.id == id else replace(rule, id=id)
        given = rule.group_ids or [""] * len(rule.groups)
        return replace(rule, id=id, group_ids=tuple(map(group_id, given, rule.groups)))

    return replace(
        instance,
        name=instance_id(instance),
        week=_week_with_ids(instance.week),
        resources=tuple(replace(x, id=id) for x, id in zip(resources, resource_ids, strict=True)),
        lessons=tuple(replace(x, id=id) for x, id in zip(lessons, lesson_ids, strict=True)),
        rules=tuple(map(identified, rules, rule_ids)),
    )


def _lesson_slug(index: int, instance: Instance, typed: dict[tuple[int, str], str]) -> str:
    # Stored solutions refer to lessons by these Ids. So a stand-in must not change them, and a
    # choice counts as the name that was typed for it.
    lesson = instance.lessons[index]
    used = (instance.resources[resource] for resource in lesson.resources)
    names = [resource.name for resource in used if resource.kind not in (STAND_IN_KIND, STRAND)]
    people = sum(len(instance.names(kind, lesson.resources)) for kind in (TEACHER, CLASS))
    for kind, first in (ROOM, people), (TEACHER, 0):
        for position, role in enumerate((x for x in lesson.roles if x.kind == kind), first):
            if text := typed.get((index, role.name)):
                names.insert(position, text)
    return slug(lesson.subject, *names[:4])


def _week_with_ids(week: Week) -> Week:
    ids = iter(_ids((week.period(t).id, slug(week.label(t))) for t in range(week.size)))
    return Week(
        tuple(
            replace(day, periods=tuple(replace(period, id=next(ids)) for period in day.periods))
            for day in week.days
        )
    )


def _ids(given_and_made: Iterable[tuple[str, str]]) -> list[str]:
    """An Id for each thing. Given Ids are served first."""
    pairs, names = list(given_and_made), Names()
    kept = [given and names.take(xml_text(given)) for given, _ in pairs]
    return [id or names.take(made) for id, (_, made) in zip(kept, pairs, strict=True)]
