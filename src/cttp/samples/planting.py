"""A clash-free timetable for the paper's kind of school, which the generator builds on."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Sequence

from cttp.model.week import Week
from cttp.school.requirements import Requirement

_REPAIR_ROUNDS = 30
_TRIES_PER_HOUR = 12


class Planting:
    """Times for every hour, found by König's edge colouring.

    There is never a clash, provided that no teacher or class has more hours than the week. Daily
    limits and the times that teachers are `away` are met where `repair` manages to.
    """

    def __init__(
        self, week: Week, rows: Sequence[Requirement], away: Sequence[set[int]], rng: random.Random
    ) -> None:
        self._rows, self._away, self._rng = rows, away, rng
        self._day = [week.locate(time)[0] for time in range(week.size)]
        self._ends = [(row.teacher, len(away) + row.group) for row in rows]
        # For each teacher, then each class: the lesson at each busy time.
        self._busy: list[dict[int, int]] = [{} for _ in range(1 + max(map(max, self._ends)))]
        self.times: list[set[int]] = [set() for _ in rows]
        for lesson in rng.sample(range(len(rows)), len(rows)):
            for _ in range(rows[lesson].hours):
                self._insert(lesson)

    def busiest_day(self, lesson: int) -> int:
        """The most hours that a lesson has on one day."""
        return max(self._by_day(lesson).values())

    def repair(self) -> None:
        """Swap Kempe chains to move the hours that break a daily limit or meet an absence."""
        suspects = set(range(len(self._rows)))
        for _ in range(_REPAIR_ROUNDS):
            for lesson in sorted(suspects):
                suspects.discard(lesson)
                for time in self._misplaced(lesson):
                    suspects.add(lesson)
                    if time in self.times[lesson]:
                        suspects |= self._try_to_move(lesson, time)

    def _try_to_move(self, lesson: int, time: int) -> set[int]:
        """Make the first swap drawn that is no worse, and return the lessons that it moved."""
        teacher = self._rows[lesson].teacher
        for other in self._rng.choices(range(len(self._day)), k=_TRIES_PER_HOUR):
            if other in self._away[teacher] or other in self.times[lesson]:
                continue
            chain = self._chain(teacher, time, other)
            lessons = {moved for moved, _ in chain}
            before = sum(map(self._excess, lessons))
            self._swap(chain, time, other)
            if sum(map(self._excess, lessons)) <= before:
                return lessons
            self._swap({(moved, time + other - at) for moved, at in chain}, time, other)
        return set()

    def _insert(self, lesson: int) -> None:
        teacher, group = self._ends[lesson]
        week, by_day = range(len(self._day)), self._by_day(lesson)
        taught, away = self._busy[teacher], self._away[teacher]
        time = min(
            (t for t in week if t not in self._busy[group]),
            key=lambda t: (t in taught, t in away, by_day[self._day[t]], self._rng.random()),
        )
        if time in taught:
            # The graph is bipartite, so this chain can't reach the class.
            free = self._rng.choice([t for t in week if t not in taught])
            self._swap(self._chain(teacher, time, free), time, free)
        self._place(lesson, time)

    def _chain(self, start: int, first: int, second: int) -> set[tuple[int, int]]:
        """The (lesson, time) pairs at two times that are connected to a teacher."""
        chain: set[tuple[int, int]] = set()
        waiting = [start]
        while waiting:
            busy = self._busy[waiting.pop()]
            for time in (first, second):
                if time in busy and (busy[time], time) not in chain:
                    chain.add((busy[time], time))
                    waiting += self._ends[busy[time]]
        return chain

    def _swap(self, chain: set[tuple[int, int]], first: int, second: int) -> None:
        for lesson, time in chain:
            self.times[lesson].remove(time)
            for resource in self._ends[lesson]:
                del self._busy[resource][time]
        for lesson, time in chain:
            self._place(lesson, first + second - time)

    def _place(self, lesson: int, time: int) -> None:
        self.times[lesson].add(time)
        for resource in self._ends[lesson]:
            self._busy[resource][time] = lesson

    def _by_day(self, lesson: int) -> Counter[int]:
        return Counter(self._day[time] for time in self.times[lesson])

    def _misplaced(self, lesson: int) -> list[int]:
        row, by_day = self._rows[lesson], self._by_day(lesson)
        return [
            time
            for time in sorted(self.times[lesson])
            if time in self._away[row.teacher] or by_day[self._day[time]] > row.daily_limit
        ]

    def _excess(self, lesson: int) -> int:
        row = self._rows[lesson]
        over = sum(max(0, hours - row.daily_limit) for hours in self._by_day(lesson).values())
        return over + len(self.times[lesson] & self._away[row.teacher])
