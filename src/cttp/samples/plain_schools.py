"""Schools that type no rule and whose classes are not full. They test the pupils' defaults.

Each is made from a planted timetable in which every class starts at once, has no holes and has
even days, and in which a subject that comes twice in a day is a double.
"""

from __future__ import annotations

import random
from typing import Any

from cttp.model.lessons import CLASS, ROOM, TEACHER, WEEKS
from cttp.model.timetable import Timetable
from cttp.model.week import Week
from cttp.samples.random_timetable import random_timetable
from cttp.school.builder import SchoolBuilder

# The shares of lessons that become two halves, two options, or two fortnightly lessons.
_SPLIT = 0.06


def plain_timetable(seed: int, classes: int | None = None, *, splits: bool = False) -> Timetable:
    """The planted timetable of a plain school, which is its `instance`.

    The seed chooses the week, and 2 to 40 classes unless those are given. With `splits`, some
    lessons are taught to halves, as options, or every other week.
    """
    rng = random.Random(seed)
    days, periods = rng.choice([5, 5, 5, 5, 4, 6]), rng.randint(5, 9)
    week = Week.regular(days, periods)
    planted = random_timetable(classes or rng.randint(2, 40), week, rng, is_even=True)
    school, builder = planted.instance, SchoolBuilder(f"Plain school, seed {seed}")
    builder.add_days([day.name for day in week.days], periods)
    for room in (school.resources[index] for index in school.rooms):
        builder.add_room(room.name, capacity=room.capacity)
    times = []
    for index, lesson in enumerate(school.lessons):
        teachers, groups, rooms = (
            school.names(x, lesson.resources) for x in (TEACHER, CLASS, ROOM)
        )
        first, *others = _ways(index, rng) if splits else [{}]
        builder.add_lesson(teachers, groups, lesson.hours, subject=f"S{index}", room=rooms, **first)
        for way in others:
            builder.add_lesson(f"Guest {index}", groups, lesson.hours, subject=f"G{index}", **way)
        times += [planted.times_of(index)] * (1 + len(others))
    return Timetable.from_times(builder.build(), times)


def _ways(index: int, rng: random.Random) -> list[dict[str, Any]]:
    """The arguments of each of the lessons that one planted lesson becomes."""
    halves = rng.choice([("1", "2"), ("boys", "girls")])
    ways: list[list[dict[str, Any]]] = [
        [{"part": half} for half in halves],
        [{"group": f"Options {index}"}] * 2,
        [{"fortnight": week} for week in WEEKS],
        [{}],
    ]
    return rng.choices(ways, [_SPLIT, _SPLIT, _SPLIT, 1 - 3 * _SPLIT])[0]
