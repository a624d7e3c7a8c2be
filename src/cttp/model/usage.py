"""What the rules read from a timetable to measure it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import groupby

from cttp.model.timetable import Piece, Timetable
from cttp.model.week import idle_times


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
        return [time for times in groups for time in idle_times(times, self.busy[resource])]

    def busy_groups(self, resource: int, groups: Iterable[Sequence[int]]) -> int:
        return sum(any(time in self.busy[resource] for time in times) for times in groups)

    def doubles(self, lesson: int) -> int:
        return sum(len(run) // 2 for run in self.week.runs(self.times[lesson]))

    def times_by_day(self, lessons: Iterable[int]) -> dict[int, list[int]]:
        """The distinct times of some lessons, for each day that has any."""
        times = sorted({time for lesson in lessons for time in self.times[lesson]})
        return {day: list(own) for day, own in groupby(times, lambda t: self.week.locate(t)[0])}

    def list_times(self, times: Iterable[int]) -> str:
        return ", ".join(self.week.label(time) for time in sorted(set(times)))

    def name_group(self, times: Sequence[int]) -> str:
        if not times:
            return "at no time"
        day = self.week.locate(times[0])[0]
        if tuple(times) == tuple(self.week.day_times[day]):
            return f"on {self.week.days[day].name}"
        shift = self.week.period(times[0]).shift
        if shift and any(tuple(times) == tuple(own) for own in self.week.shift_times):
            return f"on {self.week.days[day].name} ({shift})"
        return f"between {self.week.label(times[0])} and {self.week.label(times[-1])}"
