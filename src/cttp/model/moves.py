"""What changed between two timetables of a school."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from cttp.model.instance import Instance
from cttp.model.openings import Assigned
from cttp.model.timetable import Timetable


@dataclass(frozen=True)
class Move:
    """An hour of a lesson that went from one time to another. As text, it is its `message`.

    If the times are the same, the hour has another teacher or room.
    """

    lesson: int
    old_time: int
    new_time: int
    message: str

    def __str__(self) -> str:
        return self.message


def moves_between(old: Timetable, new: Timetable) -> tuple[Move, ...]:
    """The hours that moved, or were given another teacher or room.

    An hour that had no time before is new, not moved.
    """
    instance, moves = new.instance, []
    for lesson in range(len(instance.lessons)):
        before, after = (
            Counter((time, piece.assigned) for piece in x.pieces_of[lesson] for time in piece.times)
            for x in (old, new)
        )
        left, taken = sorted((before - after).elements()), sorted((after - before).elements())
        pairs = []
        for hour in left[:]:
            if stayed := next((x for x in taken if x[0] == hour[0]), None):
                left.remove(hour)
                taken.remove(stayed)
                pairs.append((hour, stayed))
        for (source, had), (destination, has) in (*zip(left, taken, strict=False), *pairs):
            if words := _change(instance, source, destination, had, has):
                message = f"{instance.lesson_label(lesson)} {words}"
                moves.append(Move(lesson, source, destination, message))
    return tuple(moves)


def _change(school: Instance, source: int, destination: int, had: Assigned, has: Assigned) -> str:
    names = {role: school.resources[holder].name for role, holder in has}
    others = " and ".join(
        f"{names.get(role, 'no ' + role)} in place of {school.resources[holder].name}"
        for role, holder in had
        if (role, holder) not in has
    )
    if source == destination:
        return others and f"has {others} at {school.week.label(source)}"
    way = f"moves from {school.week.label(source)} to {school.week.label(destination)}"
    return f"{way}, with {others}" if others else way
