"""Option groups: lessons that run at the same time."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import replace

from cttp.errors import quoted
from cttp.model.lessons import ROOM
from cttp.school.drafts import KINDS, Findings, LessonDraft, Need, ResourceDraft
from cttp.school.spelling import name_key, suggestion


def resolve_groups(
    lessons: list[LessonDraft], found: Findings
) -> tuple[list[LessonDraft], list[tuple[int, ...]]]:
    """The lessons, and the indices of each set of them that must run together.

    Lessons of a group that share a class or a teacher would clash, so they become one lesson.
    """
    groups: dict[str, list[LessonDraft]] = defaultdict(list)
    for lesson in lessons:
        if lesson.group:
            groups[name_key(lesson.group)].append(lesson)
    joined: dict[LessonDraft, LessonDraft] = {}
    for key, members in groups.items():
        first = members[0]
        if len(members) == 1:
            hint = suggestion(key, (each[0].group for each in groups.values() if each != members))
            cause = f"no other lesson is in the group {quoted(first.group)}{hint}"
            found.add(cause, first.where("group"))
        for lesson in members:
            if lesson.hours != first.hours:
                cause = (
                    f"the lessons of the group {quoted(first.group)} run at the same time, so they "
                    f"need the same hours, but this has {lesson.hours} and the first {first.hours}"
                )
                found.add(cause, lesson.where("hours"))
        for part in _sharing(members):
            joined |= dict.fromkeys(part, _joined(part, found))
    resolved = list(dict.fromkeys(joined.get(lesson, lesson) for lesson in lessons))
    together = defaultdict(list)
    for index, lesson in enumerate(resolved):
        if lesson.group:
            together[name_key(lesson.group)].append(index)
    return resolved, [tuple(indices) for indices in together.values() if len(indices) > 1]


def _sharing(members: list[LessonDraft]) -> list[list[LessonDraft]]:
    """The lessons, in sets that are connected by shared classes and teachers."""
    users: dict[ResourceDraft, list[int]] = defaultdict(list)
    for index, lesson in enumerate(members):
        for resource in lesson.resources:
            if resource.kind != ROOM:
                users[resource].append(index)
    parts: list[list[LessonDraft]] = []
    seen: set[int] = set()
    for start in range(len(members)):
        reached, waiting = [], [start]
        while waiting:
            if (index := waiting.pop()) not in seen:
                seen.add(index)
                reached.append(index)
                waiting += [i for each in members[index].resources for i in users.pop(each, ())]
        if reached:
            parts.append([members[index] for index in sorted(reached)])
    return parts


def _joined(part: list[LessonDraft], found: Findings) -> LessonDraft:
    uses = Counter(resource for lesson in part for resource in lesson.resources)
    needs: list[Need] = []
    for need in (need for lesson in part for need in lesson.needs):
        if need.choice or need not in needs:
            needs.append(need)
        elif need.members[0].capacity > 1:
            # A room that holds several lessons at once gives each option a place of its own.
            needs.append(need._replace(choice=need.members[0].name))
    blocks = {lesson.blocks for lesson in part if lesson.blocks}
    if len(blocks) > 1:
        found.add("lessons that run together need the same blocks", part[-1].where("blocks"))
    settings = {setting[:4]: setting for lesson in part for setting in lesson.settings}
    return replace(
        part[0],
        resources=sorted(uses, key=lambda resource: KINDS.index(resource.kind)),
        subject=" / ".join(dict.fromkeys(lesson.subject for lesson in part if lesson.subject)),
        blocks=max(blocks, default=()),
        settings=list(settings.values()),
        needs=needs,
    )
