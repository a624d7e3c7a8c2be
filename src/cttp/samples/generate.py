"""Seeded schools like the paper's, of any size, that are sure to have a feasible timetable."""

from __future__ import annotations

import random
from collections import Counter
from math import ceil

from cttp.arguments import checks_keywords
from cttp.errors import InputError, Problem
from cttp.limits import MAX_LESSON_HOURS, MAX_RESOURCES
from cttp.model.checks import whole_number
from cttp.model.instance import Instance
from cttp.model.timetable import Timetable
from cttp.model.week import Week
from cttp.samples.planting import Planting
from cttp.school.requirements import Requirement, paper_school

# Hours by subject in a week of 25, for three stages of school.
_CURRICULA = (
    {"Language": 5, "Maths": 5, "Science": 3, "History": 3, "Geography": 3, "English": 2,
     "Sport": 2, "Art": 2},
    {"Language": 4, "Maths": 4, "Science": 4, "History": 3, "Geography": 3, "English": 2,
     "Sport": 2, "Art": 2, "Philosophy": 1},
    {"Language": 4, "Maths": 3, "Physics": 2, "Chemistry": 2, "Biology": 2, "History": 2,
     "Geography": 2, "English": 2, "Sport": 2, "Philosophy": 2, "Art": 2},
)  # fmt: skip
_USUAL_FULL_LOAD = 0.8
_SHARE_ONCE_A_DAY = 0.1
_SHARE_WHOLE_DAYS_OFF = 0.75


@checks_keywords
def generate_school(
    *,
    classes: int,
    teachers: int | None = None,
    days: int = 5,
    periods: int = 5,
    unavailable: float = 0.15,
    seed: int = 1,
) -> Instance:
    """A school whose classes are busy in every period, with exactly these numbers.

    Teachers have a subject or two and uneven loads; by default there are about two to a class.
    They are away for up to the share `unavailable` of the week, mostly for whole days. Most
    lessons are limited to two hours a day and wish for doubles. The school is built around a
    timetable, so a feasible one exists. The same arguments give the same school.

    >>> generate_school(classes=6, teachers=14).hours
    150
    """
    return planted_timetable(classes, teachers, days, periods, unavailable, seed).instance


def planted_timetable(
    classes: int, teachers: int | None, days: int, periods: int, unavailable: float, seed: int
) -> Timetable:
    """The feasible timetable that `generate_school` builds its school around."""
    week = Week.regular(days, periods)
    classes = whole_number(classes, "classes", 1, MAX_LESSON_HOURS // week.size)
    most = min(classes * week.size, MAX_RESOURCES - classes)
    wanted = min(2 * classes + 2, most) if teachers is None else teachers
    teachers = whole_number(wanted, f"teachers for {classes} full classes", classes, most)
    if not 0 <= unavailable <= 1:
        raise InputError(Problem(f"must be a share from 0 to 1, not {unavailable}", "unavailable"))
    rng = random.Random(whole_number(seed, "seed", 0, 2**64 - 1))
    rows = _staffed(_hours_by_subject(classes, week.size, rng), teachers, week, rng)
    away = _absences(rows, teachers, classes, week, unavailable, rng)
    planting = Planting(week, rows, away, rng)
    planting.repair()
    # Rules that the planted timetable still breaks are loosened until it meets them.
    for lesson, row in enumerate(rows):
        away[row.teacher] -= planting.times[lesson]
        rows[lesson] = row._replace(daily_limit=max(row.daily_limit, planting.busiest_day(lesson)))
    school = paper_school(
        week,
        [f"T{number + 1}" for number in range(teachers)],
        [f"C{number + 1}" for number in range(classes)],
        rows,
        dict(enumerate(away)),
        f"Generated school of {classes} classes, seed {seed}",
    )
    return Timetable.from_times(school, planting.times)


def _hours_by_subject(classes: int, size: int, rng: random.Random) -> list[tuple[str, int]]:
    """A (subject, class) for each taught hour, with equal ones together, subject by subject."""
    hours = []
    for group in rng.sample(range(classes), classes):
        curriculum = list(Counter(rng.choice(_CURRICULA)).elements())
        hours += [(curriculum[hour * len(curriculum) // size], group) for hour in range(size)]
    return sorted(hours, key=lambda hour: hour[0])


def _staffed(
    hours: list[tuple[str, int]], teachers: int, week: Week, rng: random.Random
) -> list[Requirement]:
    """Cut the list of hours into a stretch for each teacher."""
    full_load = max(int(_USUAL_FULL_LOAD * week.size), ceil(len(hours) / teachers))
    rows, start = [], 0
    for teacher in range(teachers):
        stop = _stretch_end(hours, start, teachers - teacher, full_load, rng)
        stretch, start = hours[start:stop], stop
        subjects = {group: subject for subject, group in stretch}
        for group, count in Counter(group for _, group in stretch).items():
            once_a_day = rng.random() < _SHARE_ONCE_A_DAY or week.size == len(week.days)
            limit = max(1 if once_a_day else 2, ceil(count / len(week.days)))
            doubles = min(count // 2, limit // 2 * len(week.days))
            rows.append(Requirement(teacher, group, count, limit, doubles, subjects[group]))
    return rows


def _stretch_end(
    hours: list[tuple[str, int]], start: int, teachers: int, full_load: int, rng: random.Random
) -> int:
    """Where the next of `teachers` stops: best at a subject's end, else at a class's."""
    if teachers == 1:
        return len(hours)
    mean = (len(hours) - start) / teachers
    wanted = start + mean * rng.uniform(0.5, 1.5)

    def awkwardness(stop: int) -> float:
        last, following = hours[stop - 1], hours[stop]
        penalty = full_load if last == following else mean / 2 * (last[0] == following[0])
        return abs(stop - wanted) + penalty

    earliest = max(start + 1, len(hours) - full_load * (teachers - 1))
    latest = min(start + full_load, len(hours) - (teachers - 1))
    return min(range(earliest, latest + 1), key=awkwardness)


def _absences(
    rows: list[Requirement],
    teachers: int,
    classes: int,
    week: Week,
    share: float,
    rng: random.Random,
) -> list[set[int]]:
    """Days or half days off, for teachers who can spare them, on days with enough cover."""
    days, periods = len(week.days), len(week.days[0].periods)
    loads, days_needed = [0] * teachers, [0] * teachers
    for row in rows:
        loads[row.teacher] += row.hours
        days_needed[row.teacher] = max(days_needed[row.teacher], ceil(row.hours / row.daily_limit))
    spare_days = [
        days - max(needed, ceil(1.2 * load / periods))
        for load, needed in zip(loads, days_needed, strict=True)
    ]
    askers = [teacher for teacher in range(teachers) for _ in range(spare_days[teacher])]
    away: list[set[int]] = [set() for _ in range(teachers)]
    absent = [0] * days
    budget = round(share * teachers * week.size)
    for teacher in rng.sample(askers, len(askers)):
        working = [day for day in range(days) if away[teacher].isdisjoint(week.day_times[day])]
        day = min(working, key=lambda day: absent[day] + 2 * rng.random())
        if teachers - absent[day] <= classes:
            continue
        times, half = week.day_times[day], ceil(periods / 2)
        if rng.random() > _SHARE_WHOLE_DAYS_OFF:
            times = rng.choice([times[:half], times[half:]])
        away[teacher].update(times[:budget])
        budget -= len(times[:budget])
        absent[day] += 1
    return away
