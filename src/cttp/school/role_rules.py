"""From a lesson's choices to its open roles, and the rules that hold for them."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import CLASS, ROOM, TEACHER, Role
from cttp.model.rules.base import hard_of_type
from cttp.school.drafts import LessonDraft, Need, ResourceDraft
from cttp.school.spelling import name_key

# The name of the rule for a choice keeps the text that was typed.
_CHOICE_NAME = re.compile(r"choice of (.+?)(?:, with seats for \d+)?")


@dataclass
class _Group:
    """Lessons that can all have one of `common` in a role."""

    name: str
    common: set[ResourceDraft]
    lessons: list[int]


class Roles:
    """The roles of each lesson, and their rules. `number` gives each resource's index.

    A kind's roles are called "room", "room 2" and so on. A resource that the lesson names gets a
    role too if its place among the choices matters, or if the class's other lessons should keep it.
    """

    def __init__(self, lessons: list[LessonDraft], number: Mapping[ResourceDraft, int]) -> None:
        self._lessons, self._number = lessons, number
        self._needs = [_named_needs(lesson) for lesson in lessons]
        self._groups: defaultdict[tuple[str, object], list[_Group]] = defaultdict(list)
        for index, name, need in self._each_need(open_roles=True):
            self._join(index, name, need)
        self._kept = {
            (index, name)
            for index, name, need in self._each_need(open_roles=False)
            if self._join(index, name, need)
        }

    def of(self, lesson: int) -> tuple[Role, ...]:
        """A lesson's roles, in the order in which they were typed."""
        needs = self._needs[lesson]
        open_kinds = {need.kind for need in needs.values() if need.choice}
        return tuple(
            Role(name, need.kind, None if need.choice else self._number[need.members[0]])
            for name, need in needs.items()
            if need.kind in open_kinds or (lesson, name) in self._kept
        )

    def rules(self) -> Iterator[r.Rule]:
        """Roles are filled from choices, and a class keeps its teachers and, if it can, room."""
        in_role: defaultdict[str, list[int]] = defaultdict(list)
        choosing: defaultdict[tuple[str, Need], list[int]] = defaultdict(list)
        for index, name, need in self._each_need(open_roles=True):
            in_role[name].append(index)
            choosing[name, need].append(index)
        for name, lessons in in_role.items():
            yield r.RoleFilled(lessons=tuple(lessons), role=name)
        for (name, need), lessons in choosing.items():
            seats = f", with seats for {need.seats}" if need.seats else ""
            yield r.PreferResources(
                lessons=tuple(lessons),
                role=name,
                choices=tuple(sorted(self._number[member] for member in need.members)),
                name=f"choice of {need.choice}{seats}",
            )
        for name in in_role:
            own = (x for (role, _), groups in self._groups.items() if role == name for x in groups)
            if found := [group for group in own if self._could_change(group)]:
                yield r.SameResource(
                    groups=tuple(tuple(sorted(group.lessons)) for group in found),
                    group_ids=tuple(group.name for group in found),
                    role=name,
                    hard=name.startswith(TEACHER),
                )

    def _each_need(self, open_roles: bool) -> Iterator[tuple[int, str, Need]]:
        for index, needs in enumerate(self._needs):
            yield from (
                (index, *pair) for pair in needs.items() if bool(pair[1].choice) == open_roles
            )

    def _join(self, index: int, name: str, need: Need) -> bool:
        """Put a lesson into a group with which it shares a resource. Only a choice starts one."""
        key, words = _keeper(self._lessons[index], need.kind)
        groups = self._groups[name, key]
        if group := next((x for x in groups if not x.common.isdisjoint(need.members)), None):
            group.common.intersection_update(need.members)
            group.lessons.append(index)
        elif need.choice:
            title = words if name == need.kind else f"{words} ({name})"
            groups.append(_Group(title, set(need.members), [index]))
        return group is not None

    def _could_change(self, group: _Group) -> bool:
        first = self._lessons[group.lessons[0]]
        return len(group.lessons) > 1 or first.hours > max(first.blocks, default=1)


def typed_choices(school: Instance) -> dict[tuple[int, str], str]:
    """The text that was typed for each open role, by the lesson and the role's name."""
    return {
        (lesson, rule.role): match[1]
        for rule in hard_of_type(r.PreferResources, school.rules)
        if (match := _CHOICE_NAME.fullmatch(rule.name))
        for lesson in rule.lessons
    }


def _named_needs(lesson: LessonDraft) -> dict[str, Need]:
    seen, named = Counter[str](), {}
    for need in (need for kind in (TEACHER, ROOM) for need in lesson.needs if need.kind == kind):
        seen[need.kind] += 1
        named[need.kind if seen[need.kind] == 1 else f"{need.kind} {seen[need.kind]}"] = need
    return named


def _keeper(lesson: LessonDraft, kind: str) -> tuple[object, str]:
    """Who keeps one resource of a kind, as a key and in words: a class, or its subject."""
    classes = [each for each in lesson.resources if each.kind == CLASS]
    names = " + ".join(each.name for each in classes)
    if classes and kind == ROOM:
        return frozenset(classes), names
    words = " of ".join(filter(None, [lesson.subject or "A lesson", names]))
    is_named = classes and lesson.subject
    return (frozenset(classes), name_key(lesson.subject)) if is_named else lesson, words
