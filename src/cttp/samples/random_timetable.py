"""A random school and a timetable of it, made together, before the school has any rules."""

from __future__ import annotations

import random
from dataclasses import dataclass, field

from cttp.model.instance import Instance
from cttp.model.lessons import CLASS, ROOM, TEACHER, Lesson, Resource, Role
from cttp.model.timetable import Piece, Timetable
from cttp.model.week import Week

# The lengths of a lesson's pieces. Each goes on a day of its own.
_PATTERNS = (
    (1,), (2,), (1, 1), (1, 1), (2, 1), (1, 1, 1), (3,), (2, 2), (2, 1, 1), (1, 1, 1, 1), (3, 1),
    (2, 2, 1), (1, 1, 1, 1, 1), (3, 2),
)  # fmt: skip
# The shares of lessons that two classes have together, with two teachers, and in a shared room.
_JOINT, _TEAM_TAUGHT, _IN_A_ROOM = 0.06, 0.04, 0.15
# The share of lessons beside which another class is given one at the same times.
_PARALLEL = 0.06
_TEACHERS_ASKED = 30


@dataclass(eq=False)
class _Diary:
    """A resource, how many more lessons it can take at each time, and how many in all."""

    resource: Resource
    room_at: list[int]
    hours_left: int
    index: int
    taught: set[int] = field(default_factory=set)

    def is_free(self, pieces: list[range]) -> bool:
        times = [time for piece in pieces for time in piece]
        return len(times) <= self.hours_left and all(self.room_at[time] for time in times)


def random_timetable(
    classes: int, week: Week, rng: random.Random, *, is_even: bool = False
) -> Timetable:
    """A timetable with no clash, in which each class's days start at once and have no holes.

    It has blocks, joint and parallel lessons, and shared rooms. Teachers are hired only when those
    who are there have no time, so most of them are busy for much of the days that they work.
    If it `is_even`, no class is full, its days differ by at most one, and no block is over two.
    """
    return _Filler(classes, week, rng, is_even).timetable()


class _Filler:
    def __init__(self, classes: int, week: Week, rng: random.Random, is_even: bool) -> None:
        self._week, self._rng = week, rng
        self._patterns = [x for x in _PATTERNS if max(x) <= 2 or not is_even]
        self._diaries: list[_Diary] = []
        self._lessons: list[Lesson] = []
        self._pieces: list[Piece] = []
        self._teachers: list[_Diary] = []
        # In half of the schools every class is busy all week, as in the paper.
        most_short = rng.choice([0, 2])
        self._classes = [
            self._new_even_class() if is_even else self._new_class(most_short)
            for _ in range(classes)
        ]
        self._rooms = [
            self._new(ROOM, [capacity] * week.size, capacity * week.size, capacity)
            for capacity in rng.choices([1, 1, 2], k=1 + classes // 6)
        ]

    def timetable(self) -> Timetable:
        while waiting := [group for group in self._classes if group.hours_left]:
            self._add_lesson(self._rng.choice(waiting))
        resources = tuple(diary.resource for diary in self._diaries)
        return Timetable(
            Instance(self._week, resources, tuple(self._lessons), ()), tuple(self._pieces)
        )

    def _new(self, kind: str, room_at: list[int], hours: int, capacity: int = 1) -> _Diary:
        number = 1 + sum(diary.resource.kind == kind for diary in self._diaries)
        resource = Resource(f"{kind[0].upper()}{number}", kind, capacity)
        self._diaries.append(_Diary(resource, room_at, hours, len(self._diaries)))
        return self._diaries[-1]

    def _new_class(self, most_short: int) -> _Diary:
        room_at: list[int] = []
        for times in self._week.day_times:
            short = self._rng.randint(0, min(most_short, len(times) - 1))
            room_at += [1] * (len(times) - short) + [0] * short
        return self._new(CLASS, room_at, sum(room_at))

    def _new_even_class(self) -> _Diary:
        week, rng = self._week, self._rng
        level, longer = divmod(rng.randrange(week.size * 3 // 5, week.size), len(week.days))
        long_days = rng.sample(week.day_times, longer)
        room_at = [
            int(period < level + (times in long_days))
            for times in week.day_times
            for period in range(len(times))
        ]
        return self._new(CLASS, room_at, sum(room_at))

    def _hire(self, pieces: list[range]) -> _Diary:
        """A teacher who works on the days of these pieces, and on most of the others."""
        room_at: list[int] = []
        for times in self._week.day_times:
            works = any(piece.start in times for piece in pieces) or self._rng.random() < 0.7
            room_at += [works] * len(times)
        hours = max(sum(map(len, pieces)), round(sum(room_at) * self._rng.uniform(0.5, 0.95)))
        self._teachers.append(self._new(TEACHER, room_at, hours))
        return self._teachers[-1]

    def _add_lesson(self, group: _Diary) -> None:
        rng = self._rng
        pattern = rng.choice(self._patterns)
        teacher, pieces = None, list[range]()
        willing = [each for each in self._teachers if each.hours_left]
        for asked in rng.sample(willing, min(_TEACHERS_ASKED, len(willing))):
            if len(offer := self._fit(pattern, group, asked)) > len(pieces):
                teacher, pieces = asked, offer
            if len(pieces) == len(pattern):
                break
        if teacher is None or 2 * len(pieces) <= len(pattern):
            pieces = self._fit(pattern, group, group) or self._fit((1,), group, group)
            teacher = self._free_teacher(pieces)
        diaries = [teacher, group]
        extras = (_JOINT, self._classes), (_TEAM_TAUGHT, self._teachers), (_IN_A_ROOM, self._rooms)
        for share, others in extras:
            if rng.random() < share and (other := self._free(others, pieces, diaries)):
                diaries.append(other)
        self._book(diaries, pieces)
        if rng.random() < _PARALLEL and (other := self._free(self._classes, pieces, [])):
            self._book([self._free_teacher(pieces), other], pieces)

    def _fit(self, pattern: tuple[int, ...], group: _Diary, teacher: _Diary) -> list[range]:
        """As many of the pattern's pieces as both have time for, near the teacher's others."""
        week, rng, pieces = self._week, self._rng, list[range]()
        days = rng.sample(week.day_times, len(week.days))
        for length in pattern:
            for times in days:
                places = [
                    range(start, start + length)
                    for start in times[: len(times) - length + 1]
                    if group.room_at[start] and teacher.room_at[start]
                    if week.joined.issuperset(range(start, start + length - 1))
                ]
                places = [x for x in places if group.is_free([x]) and teacher.is_free([*pieces, x])]
                if places:
                    near = [x for x in places if teacher.taught & {x.start - 1, x.stop}]
                    pieces.append(rng.choice(near or places))
                    days.remove(times)
                    break
        return pieces

    def _free(self, among: list[_Diary], pieces: list[range], but: list[_Diary]) -> _Diary | None:
        free = [diary for diary in among if diary not in but and diary.is_free(pieces)]
        return self._rng.choice(free) if free else None

    def _free_teacher(self, pieces: list[range]) -> _Diary:
        return self._free(self._teachers, pieces, []) or self._hire(pieces)

    def _book(self, diaries: list[_Diary], pieces: list[range]) -> None:
        index, times = len(self._lessons), [time for piece in pieces for time in piece]
        role = Role("teacher", TEACHER, diaries[0].index)
        resources = tuple(diary.index for diary in diaries)
        self._lessons.append(Lesson(resources, len(times), f"S{index + 1}", roles=(role,)))
        self._pieces += [Piece(index, piece.start, len(piece)) for piece in pieces]
        for diary in diaries:
            diary.hours_left -= len(times)
            diary.taught.update(times)
            for time in times:
                diary.room_at[time] -= 1
