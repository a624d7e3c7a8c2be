"""A timetable laid out as weeks: one grid for each class, teacher or room."""

from __future__ import annotations

import colorsys
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from cttp.model import rules as r
from cttp.model.lessons import CLASS, ROOM, TEACHER, lesson_remarks
from cttp.model.rules.base import hard_of_type, of_type
from cttp.model.timetable import Piece, Timetable
from cttp.model.week import Week
from cttp.views.display_names import printable
from cttp.views.period_rows import Line, lines_of

_MOST_NAMES = 4


class Slot(NamedTuple):
    """An hour of a piece, at a `time` or at none. `trouble` names a hard rule that it breaks."""

    piece: Piece
    time: int | None
    trouble: str = ""


@dataclass
class Grid:
    """The week of one `resource`. If that is None, it has the lessons with none of this kind."""

    kind: str
    name: str
    resource: int | None
    cells: dict[int, list[Slot]] = field(default_factory=dict)
    unplaced: list[Slot] = field(default_factory=list)
    unavailable: set[int] = field(default_factory=set)

    @property
    def title(self) -> str:
        """Such as "Class 7A"."""
        if self.resource is None:
            return self.name
        name, kind = self.name.casefold(), self.kind.casefold()
        says_kind = name.startswith(kind) or name.endswith(kind)
        return self.name if says_kind else f"{self.kind.capitalize()} {self.name}"


class Layout:
    """The grids of a timetable, with the labels and colours that all reports share."""

    def __init__(self, timetable: Timetable) -> None:
        self.timetable, self.instance = timetable, timetable.instance
        self.week = self.instance.week
        self.days = day_labels(self.week)
        self.lines = lines_of(self.week)
        self._unavailable: dict[int, set[int]] = defaultdict(set)
        rules = self.instance.rules
        for away in filter(self.instance.weight_of, hard_of_type(r.Unavailable, rules)):
            for resource in away.resources:
                self._unavailable[self.instance.owner(resource)].update(away.times)
        against_clashes = filter(self.instance.weight_of, of_type(r.NoClashes, rules))
        self._exclusive = {resource for rule in against_clashes for resource in rule.resources}
        self._busy = Counter(
            (resource, time)
            for piece in timetable.pieces
            for resource in timetable.resources_of(piece)
            for time in piece.times
        )
        self.slots = [slot for piece in timetable.pieces for slot in self._slots(piece)]
        used = {self.instance.resources[self.instance.owner(x)].kind for x, _ in self._busy}
        usual = [kind for kind in (CLASS, TEACHER, ROOM) if kind in used]
        # Between them, the grids of the first kind show every lesson.
        self.kinds = usual + sorted(used - set(usual)) or [CLASS]
        topics = sorted({self.topic(piece) for piece in timetable.pieces})
        self.colours = {topic: _colour(n) for n, topic in enumerate(topics)}

    def grids(self, kind: str) -> list[Grid]:
        """A grid for each resource of a kind that has any lesson."""
        resources, grids = self.instance.resources, {}
        for index, resource in enumerate(resources):
            if resource.kind == kind:
                away = self._unavailable[index]
                grids[index] = Grid(kind, printable(resource.name), index, unavailable=away)
        rest = Grid(kind, f"Without a {printable(kind)}", None)
        others = [rest] if kind == self.kinds[0] else []
        for slot in sorted(self.slots, key=lambda x: self.instance.lessons[x.piece.lesson].parts):
            own = [
                grids[i]
                for i in dict.fromkeys(self.timetable.resources_of(slot.piece))
                if i in grids
            ]
            for grid in own or others:
                cell = grid.unplaced if slot.time is None else grid.cells.setdefault(slot.time, [])
                cell.append(slot)
        return [grid for grid in (*grids.values(), rest) if grid.cells or grid.unplaced]

    def lines_in(self, grid: Grid) -> list[Line]:
        """A grid's rows, which leave out the shifts in which it has no lesson."""
        used = {x.shift for x in self.lines if not grid.cells.keys().isdisjoint(x.times)}
        return [line for line in self.lines if line.shift in used or not used]

    def own_break(self, day: int, line: Line) -> bool:
        """Whether a day has a break after a line, where other days have none."""
        time, week = line.times[day], self.week
        if (
            time is None
            or line.break_after
            or time in week.joined
            or time == week.day_times[day][-1]
        ):
            return False
        return not line.shift or week.period(time).shift == week.period(time + 1).shift

    def names(self, piece: Piece, kind: str, but: int | None = None) -> str:
        """A piece's teachers, classes or rooms, cut short if there are many."""
        resources = (index for index in self.timetable.resources_of(piece) if index != but)
        places = Counter(resources)
        names = [
            self.instance.resources[index].name + (f" ×{count}" if count > 1 else "")
            for index, count in places.items()
            if self.instance.resources[index].kind == kind
        ]
        if len(names) > _MOST_NAMES:
            names[_MOST_NAMES - 1 :] = [f"{len(names) - _MOST_NAMES + 1} more"]
        return printable(", ".join(names))

    def topic(self, piece: Piece) -> str:
        """What decides a piece's colour: its subject, or without one its teacher."""
        return printable(self.instance.lessons[piece.lesson].subject) or self.names(piece, TEACHER)

    def caption(
        self, piece: Piece, owner: int | None = None, *, names_companions: bool = True
    ) -> list[str]:
        """What a cell in the grid of `owner` says about a piece, a line each.

        Its companions are the others of its kind, such as the classes that it is taught with.
        """
        lesson = self.instance.lessons[piece.lesson]
        remarks = ", ".join(x for x in lesson_remarks(lesson) if x != lesson.subject)
        title = f"{lesson.subject} ({remarks})" if lesson.subject and remarks else remarks
        lines = [printable(title or lesson.subject)]
        for kind in (CLASS, TEACHER, ROOM):
            names = self.names(piece, kind, owner)
            shared = owner is not None and self.instance.resources[owner].kind == kind
            if names and shared:
                names = f"with {names}" if names_companions else ""
            lines.append(names)
        label = self.instance.lesson_label
        return list(filter(None, lines)) or [printable(label(piece.lesson))]

    def _slots(self, piece: Piece) -> list[Slot]:
        if piece.start is None:
            return [Slot(piece, None, "no time")] * piece.length
        resources = self.timetable.resources_of(piece)
        return [Slot(piece, time, self._trouble(resources, time)) for time in piece.times]

    def _trouble(self, resources: tuple[int, ...], time: int) -> str:
        for index in resources:
            over = self._busy[index, time] > self.instance.resources[index].capacity
            if over and index in self._exclusive:
                return "clash"
        away = any(time in self._unavailable[index] for index in resources)
        return "unavailable" if away else ""


def day_labels(week: Week) -> list[str]:
    """The days' names, numbered where two are the same."""
    names = [printable(day.name).strip() for day in week.days]
    uses = Counter(map(str.casefold, names))
    return [
        name if name and uses[name.casefold()] == 1 else f"{name} ({number})".strip()
        for number, name in enumerate(names, 1)
    ]


class Colour(NamedTuple):
    """A pale `fill` that black text is readable on, and a strong `edge`, as RRGGBB."""

    fill: str
    edge: str


def _colour(number: int) -> Colour:
    # Steps of the golden angle spread any number of hues, and those that come close differ in tone.
    hue = (0.58 + 0.382 * number) % 1
    lightness, saturation = ((0.91, 0.85), (0.86, 0.6), (0.88, 0.35))[number % 3]

    def code(lightness: float) -> str:
        parts = colorsys.hls_to_rgb(hue, lightness, saturation)
        return "".join(f"{round(255 * part):02X}" for part in parts)

    return Colour(code(lightness), code(0.45))
