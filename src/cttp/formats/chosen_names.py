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
        school = self._school
        roles = [role for role, own in open_roles(school, lesson).items() if own == kind]
        rest = Counter(cell_key(cell))
        rest.subtract(cell_key(" + ".join(school.names(kind, school.lessons[lesson].resources))))
        if min(rest.values(), default=0) < 0:
            return None
        for role in roles[:]:
            # A cell that still has the whole choice, as in "Lab 1 or Lab 2", fills nothing.
            typed = Counter(cell_key(self._typed.get((lesson, role), "")))
            if typed and typed <= rest and not self._is_a_name(kind, typed):
                rest -= typed
                roles.remove(role)
        holders: list[int] = []
        for part in sorted(rest.elements()):
            if rest[part] <= 0:
                continue
            fitting = [(key, index) for key, index in self._starting[kind, part] if key <= rest]
            if not fitting:
                return None
            key, index = max(fitting, key=lambda each: each[0].total())
            rest.subtract(key)
            holders.append(index)
        holders.sort(key=lambda index: _position(school.resources[index].name, cell))
        if len(holders) > len(roles):
            return None
        return fill_roles({role: self._candidates[lesson, role] for role in roles}, holders)


def _position(name: str, cell: str) -> int:
    keys = [cell_key(part) for part in re.split("[+,;&]", cell)]
    return next((at for at, key in enumerate(keys) if set(key) & set(cell_key(name))), 0)
