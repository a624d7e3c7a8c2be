"""What the rules read from a timetable to measure it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

from cttp.model.timetable import Piece, Timetable


class Usage:
    """A timetable, indexed by resource and by lesson."""

    def __init__(self, timetable: Timetable) -> None:
        self.timetable = timetable
        self.instance = timetable.instance
        self.week = self.instance.week
        self.pieces = timetable.pieces_of
        self.times = [timetable.times_of(index) for index in range(len(self.pieces))]
        self.attended: list[list[Piece]] = [[] for _ in self.instance.resources]
        for piece in timetable.pieces:
            for resource in timetable.resources_of(piece):
                self.attended[resource].append(piece)
        self.busy = [Counter(t for piece in own for t in piece.times) for own in self.attended]

    def idle(self, resource: int, groups: Iterable[Sequence[int]]) -> list[int]:
        """The free times that lie between two busy times of one group."""
        busy, idle = self.busy[resource], []
        for times in groups:
            if taught := [time for time in times if time in busy]:
                idle += [t for t in times if taught[0] < t < taught[-1] and t not in busy]
        return idle

    def busy_groups(self, resource: int, groups: Iterable[Sequence[int]]) -> int:
        return sum(any(time in self.busy[resource] for time in times) for times in groups)

    def doubles(self, lesson: int) -> int:
        return sum(len(run) // 2 for run in self.week.runs(self.times[lesson]))

    def list_times(self, times: Iterable[int]) -> str:
        return ", ".join(self.week.label(time) for time in sorted(set(times)))

    def name_group(self, times: Sequence[int]) -> str:
        if not times:
            return "at no time"
        day = self.week.locate(times[0])[0]
        if tuple(times) == tuple(self.week.day_times[day]):
            return f"on {self.week.days[day].name}"
        return f"between {self.week.label(times[0])} and {self.week.label(times[-1])}"
