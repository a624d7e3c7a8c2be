"""Turning the names in lessons that leave a choice into the resources to choose from."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from cttp.errors import quoted
from cttp.model.lessons import CLASS
from cttp.school.choice_texts import ChoiceTexts
from cttp.school.drafts import Findings, LessonDraft, Need, ResourceDraft
from cttp.school.slips import some_names
from cttp.school.spelling import name_key

_MOST_NOTES = 8


class Alternatives:
    """Finds the choices in lessons. `listed` are the resources that were given by a call or row.

    `used` has the place at which a lesson first names each resource. Afterwards it and `resources`
    have the members of the choices in place of their texts.
    """

    def __init__(
        self,
        resources: Iterable[ResourceDraft],
        listed: Collection[ResourceDraft],
        used: Mapping[ResourceDraft, str],
        found: Findings,
    ) -> None:
        self._found, named = found, list(resources)
        plain = {*listed, *(x for x in named if x.kind == CLASS or x.is_verbatim)}
        texts = ChoiceTexts(named, plain)
        self._members: dict[ResourceDraft, list[ResourceDraft]] = {}
        self.used = dict(used)
        for each in (x for x in named if x not in plain):
            with found.at(place := used[each]):
                if members := texts.members(each.kind, each.name):
                    self._members[each] = members
                    del self.used[each]
                    self.used.update({x: place for x in members if x not in self.used})
                elif doubt := texts.doubt(each.kind, each.name):
                    found.notes.append(
                        f"{quoted(each.name)} ({place}) was read as one name; {doubt}."
                    )
        self.resources = [x for x in (*named, *texts.new) if x not in self._members]
        for each, members in list(self._members.items())[:_MOST_NOTES]:
            found.notes.append(
                f"{quoted(each.name)} is a choice of {some_names(x.name for x in members)}."
            )
        kinds = {each.kind for each in listed}
        if strangers := [each.name for each in texts.new if each.kind in kinds]:
            found.notes.append(
                f"Named only within a choice, and so free at all times: {some_names(strangers)}."
            )

    def resolve(self, lessons: list[LessonDraft]) -> list[LessonDraft]:
        """The lessons with their needs. A choice leaves out the rooms that have too few seats."""
        in_options = Counter(
            (name_key(x.group), y) for x in lessons if x.group for y in set(x.resources)
        )
        resolved = []
        for lesson in lessons:
            classes = set() if lesson.parts else set(lesson.classes)
            # Only a part of the class attends each of its options.
            whole = [x for x in classes if in_options[name_key(lesson.group), x] < 2]
            pupils = lesson.pupils or sum(x.pupils for x in whole)
            needs = [
                self._need(each, pupils, lesson)
                for position, each in enumerate(lesson.resources)
                if each in self._members or each not in lesson.resources[:position]
            ]
            resources = [need.members[0] for need in needs if not need.choice]
            resolved.append(replace(lesson, resources=resources, needs=needs))
        return resolved

    def _need(self, named: ResourceDraft, pupils: int, lesson: LessonDraft) -> Need:
        members = self._members.get(named, [named])
        fitting = tuple(x for x in members if not 0 < x.seats < pupils)
        if not fitting:
            most, place = max(x.seats for x in members), lesson.where("room")
            words = f"the lesson has {pupils} pupils, but {quoted(named.name)} seats at most {most}"
            if named in self._members:
                self._found.add(words, place)
            else:
                self._found.notes.append(f"In {place}, {words}.")
        if named not in self._members:
            return Need((named,))
        return Need(
            fitting or (*members,), named.name, pupils if len(fitting) < len(members) else 0
        )
