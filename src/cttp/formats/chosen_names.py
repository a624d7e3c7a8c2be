"""Which of the teachers and rooms that a timetable's row names were chosen for open roles."""

from __future__ import annotations

import re
from collections import Counter, defaultdict

from cttp.model.instance import Instance
from cttp.model.lessons import ROOM, TEACHER
from cttp.model.openings import Assigned, fill_roles, find_openings, open_roles
from cttp.school.role_rules import typed_choices
from cttp.views.display_names import cell_key


def names_say_all(school: Instance, lesson: int) -> bool:
    """Whether a row's teachers and rooms show who has which of the lesson's open roles."""
    kinds = Counter(open_roles(school, lesson).values())
    return all(kind in (TEACHER, ROOM) and count == 1 for kind, count in kinds.items())


class ChosenNames:
    """Reads the cells of teachers and rooms."""

    def __init__(self, school: Instance) -> None:
        self._school = school
        self._candidates = {(x.lesson, x.role): x.candidates for x in find_openings(school)}
        self._typed = typed_choices(school)
        self.lessons = {lesson for lesson, _ in self._candidates}
        # A name such as "Silva, Ana" has several parts, and is listed under the first.
        self._starting: defaultdict[tuple[str, str], list[tuple[Counter[str], int]]]
        self._starting = defaultdict(list)
        for index, resource in enumerate(school.resources if self.lessons else ()):
            if key := cell_key(resource.name):
                self._starting[resource.kind, key[0]].append((Counter(key), index))

    def are_allowed(self, lesson: int, assigned: Assigned) -> bool:
        return all(holder in self._candidates[lesson, role] for role, holder in assigned)

    def _is_a_name(self, kind: str, key: Counter[str]) -> bool:
        return any(own == key for own, _ in self._starting[kind, min(key)])

    def find(self, lesson: int, kind: str, cell: str) -> Assigned | None:
        """The lesson's open roles of a kind, filled from a cell. None if the cell doesn't fit."""
        roles, rest = self._roles(lesson, kind), self._beyond_own(lesson, kind, cell)
        if min(rest.values(), default=0) < 0:
            return None
        for role in list(roles):
            # A cell that still has the whole choice, as in "Lab 1 or Lab 2", fills nothing.
            typed = Counter(cell_key(self._typed.get((lesson, role), "")))
            if typed and typed <= rest and not self._is_a_name(kind, typed):
                rest -= typed
                del roles[role]
        holders = self._take_names(kind, rest, cell)
        return None if +rest or len(holders) > len(roles) else fill_roles(roles, holders)

    def still_allowed(self, lesson: int, kind: str, cell: str) -> Assigned:
        """The lesson's open roles of a kind, filled with those names in a cell that they allow."""
        if not (roles := self._roles(lesson, kind)):
            return ()
        holders = self._take_names(kind, +self._beyond_own(lesson, kind, cell), cell)
        return tuple(pair for pair in fill_roles(roles, holders) if pair[1] in roles[pair[0]])

    def _roles(self, lesson: int, kind: str) -> dict[str, tuple[int, ...]]:
        roles = open_roles(self._school, lesson)
        return {role: self._candidates[lesson, role] for role in roles if roles[role] == kind}

    def _beyond_own(self, lesson: int, kind: str, cell: str) -> Counter[str]:
        """The parts of a cell, less those of the names that the lesson always has."""
        own = self._school.names(kind, self._school.lessons[lesson].resources)
        rest = Counter(cell_key(cell))
        rest.subtract(cell_key(" + ".join(own)))
        return rest

    def _take_names(self, kind: str, rest: Counter[str], cell: str) -> list[int]:
        """The resources that `rest` names, in the cell's order. Their parts are taken from it."""
        holders: list[int] = []
        for part in sorted(rest.elements()):
            if fitting := [pair for pair in self._starting[kind, part] if pair[0] <= rest]:
                key, index = max(fitting, key=lambda pair: pair[0].total())
                rest.subtract(key)
                holders.append(index)
        return sorted(holders, key=lambda i: _position(self._school.resources[i].name, cell))


def _position(name: str, cell: str) -> int:
    keys = [cell_key(part) for part in re.split("[+,;&]", cell)]
    return next((at for at, key in enumerate(keys) if set(key) & set(cell_key(name))), 0)
