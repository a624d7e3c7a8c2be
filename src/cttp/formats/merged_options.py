"""Rows of a timetable that show all the options of a class at once, such as "French / Spanish".

The paper's defaults make one lesson of the options, and so did version 1 of every format.
"""

from __future__ import annotations

from collections import defaultdict

from cttp.formats.lesson_columns import lesson_names
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.rules.base import hard_of_type
from cttp.views.display_names import cell_key

_Names = tuple[frozenset[str], ...]


def has_options(school: Instance) -> bool:
    """Whether some class has lessons that must run side by side."""
    return any(own and not x.parts for own, x in zip(school.parts_of, school.lessons, strict=True))


class MergedOptions:
    """Finds the lessons that one row stands for."""

    def __init__(self, school: Instance) -> None:
        self._groups_of: defaultdict[str, list[dict[int, _Names]]] = defaultdict(list)
        for rule in hard_of_type(r.SameTime, school.rules) if has_options(school) else ():
            for group in rule.groups:
                own = {i: lesson_names(school, i, school.lessons[i].resources) for i in group}
                names = {index: _names(*texts[:3]) for index, texts in own.items()}
                for name in {name for each in names.values() for name in each[0]}:
                    self._groups_of[name].append(names)

    def lessons(self, classes: str, subject: str, teachers: str) -> list[int]:
        """The lessons that run together and have just these names between them, if several do."""
        row = _names(classes, subject, teachers) if self._groups_of else (frozenset[str](),)
        for group in self._groups_of.get(min(row[0], default=""), ()):
            within = {i: own for i, own in group.items() if all(map(frozenset.issubset, own, row))}
            unions = tuple(frozenset[str]().union(*x) for x in zip(*within.values(), strict=True))
            if unions == row and row not in within.values():
                return list(within)
        return []


def _names(classes: str, subject: str, teachers: str) -> _Names:
    return tuple(frozenset(cell_key(x)) for x in (classes, subject.replace(" / ", ";"), teachers))
