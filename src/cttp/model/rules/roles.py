"""Rules on the teachers and rooms that fill a lesson's roles."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from cttp.model.rules.base import (
    MET,
    Finding,
    GroupRule,
    LessonRule,
    ResourceRule,
    Times,
    outside,
)
from cttp.model.wording import count_of, range_remark

if TYPE_CHECKING:
    from cttp.model.timetable import Piece
    from cttp.model.usage import Usage


@dataclass(frozen=True, kw_only=True)
class Workload(ResourceRule):
    """The week's workload."""

    term = "workload"
    minimum: int = 0
    maximum: int | None = None

    def _measure(self, resource: int, usage: Usage) -> Finding:
        total = Fraction()
        for piece, copies in Counter(usage.attended[resource]).items():
            # A resource that fills two roles attends the piece twice.
            copies //= usage.timetable.resources_of(piece).count(resource)
            lesson = usage.instance.lessons[piece.lesson]
            own = lesson.hours if lesson.workload is None else lesson.workload
            roles = [
                role
                for role in lesson.roles
                if role.resource == resource or (role.name, resource) in piece.assigned
            ]
            workloads = [own if role.workload is None else role.workload for role in roles] or [own]
            total += Fraction(sum(workloads) * piece.length * copies, lesson.hours)
        rounded = math.floor(total) if total < self.minimum else math.ceil(total)
        words = (
            f"has a workload of {float(total):g}{range_remark(rounded, self.minimum, self.maximum)}"
        )
        return outside(rounded, self.minimum, self.maximum), words


@dataclass(frozen=True, kw_only=True)
class RoleFilled(LessonRule):
    """Every piece has a resource in the open `role`."""

    term = "unfilled"
    role: str

    def _measure(self, lesson: int, usage: Usage) -> Finding:
        pieces = _open_pieces(lesson, self.role, usage)
        hours = sum(piece.length for piece in pieces if _holder(piece, self.role, usage) is None)
        return hours, f"has {count_of(hours, 'hour')} with no {self.role}"


@dataclass(frozen=True, kw_only=True)
class PreferResources(LessonRule):
    """The resource in the open `role` is one of `choices`, always or only at `times`."""

    term = "choices"
    role: str
    choices: tuple[int, ...]
    times: Times | None = None

    def _measure(self, lesson: int, usage: Usage) -> Finding:
        pieces = _open_pieces(lesson, self.role, usage)
        allowed = (None, *self.choices)
        others = [piece for piece in pieces if _holder(piece, self.role, usage) not in allowed]
        hours = sum(piece.length for piece in others)
        if self.times is not None:
            hours = len({time for piece in others for time in piece.times}.intersection(self.times))
        names = _names({_holder(piece, self.role, usage) for piece in others}, usage)
        return (
            hours,
            f"has {count_of(hours, 'hour')} with a {self.role} outside its choice: {names}",
        )


@dataclass(frozen=True, kw_only=True)
class SameResource(GroupRule):
    """One resource fills `role` in all of the group's lessons."""

    term = "same_resource"
    role: str

    def _measure(self, group: tuple[int, ...], usage: Usage) -> Finding:
        pieces = [piece for lesson in group for piece in usage.pieces[lesson]]
        holders = {_holder(piece, self.role, usage) for piece in pieces} - {None}
        if len(holders) < 2:
            return MET
        kind = usage.instance.resources[min(filter(None, holders))].kind
        return len(holders) - 1, f"has {len(holders)} different {kind}s: {_names(holders, usage)}"


def _names(holders: set[int | None], usage: Usage) -> str:
    return ", ".join(
        usage.instance.resources[i].name for i in sorted(x for x in holders if x is not None)
    )


def _holder(piece: Piece, role_name: str, usage: Usage) -> int | None:
    """The resource in a piece's role, preassigned or not."""
    for role in usage.instance.lessons[piece.lesson].roles:
        if role.name == role_name and role.resource is not None:
            return role.resource
    return dict(piece.assigned).get(role_name)


def _open_pieces(lesson: int, role_name: str, usage: Usage) -> Sequence[Piece]:
    roles = usage.instance.lessons[lesson].roles
    is_open = any(role.name == role_name and role.resource is None for role in roles)
    return usage.pieces[lesson] if is_open else ()
