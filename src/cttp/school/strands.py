"""The strands of those who can have several lessons at one time of the week. See `Resource`.

A strand of a class stands for the pupils who are in one part of each division, in one of the two
weeks. Of the options that run together it attends only the first, since the others are tied to it.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from cttp.model.lessons import CLASS, WEEKS, part_title
from cttp.school.drafts import LessonDraft, ResourceDraft
from cttp.school.parts import division_of, divisions_of
from cttp.school.spelling import name_key

# With more kinds of pupil than this, a class gets only enough strands to keep lessons apart.
_MOST_COMBINATIONS = 16
# The pupils who are in none of a division's parts.
_THE_REST = ""


class Strand(NamedTuple):
    """The `lessons` that it attends, as indices."""

    name: str
    lessons: tuple[int, ...]


def lessons_by_resource(lessons: Sequence[LessonDraft]) -> defaultdict[ResourceDraft, list[int]]:
    """The indices of the lessons that name each teacher, class and room."""
    found = defaultdict(list)
    for index, lesson in enumerate(lessons):
        for resource in dict.fromkeys(lesson.resources):
            found[resource].append(index)
    return found


def lessons_on_offer(lessons: Sequence[LessonDraft]) -> dict[ResourceDraft, list[int]]:
    """For each teacher and room that can be chosen, the indices of the lessons that can do so."""
    found = defaultdict(list)
    for index, lesson in enumerate(lessons):
        for each in (x for need in lesson.needs if need.choice for x in need.members):
            found[each].append(index)
    return dict(found)


def find_strands(lessons: Sequence[LessonDraft]) -> dict[ResourceDraft, list[Strand]]:
    """The strands of each resource that needs them.

    One that can be chosen gets none, as a choice books the resource itself, in both weeks.
    """
    found, chosen = {}, lessons_on_offer(lessons)
    for resource, own in lessons_by_resource(lessons).items():
        strands = {x.lessons: x for x in _strands(resource, own, lessons) if x.lessons}
        if list(strands) != [tuple(own)] and resource not in chosen:
            found[resource] = list(strands.values())
    return found


def _strands(
    resource: ResourceDraft, own: list[int], lessons: Sequence[LessonDraft]
) -> Iterator[Strand]:
    is_class, used = resource.kind == CLASS, {lessons[index].fortnight for index in own} - {""}
    weeks = WEEKS if len(used) == len(WEEKS) or (used and is_class) else ("",)
    divisions = _distinct_parts([lessons[index] for index in own]) if is_class else {}
    for keys, week in product(_combinations([list(x) for x in divisions.values()]), weeks):
        part_in = dict(zip(divisions, keys, strict=True))
        attended: dict[object, int] = {}
        for index in own:
            lesson = lessons[index]
            if is_class and lesson.parts and not _has_part(lesson, part_in[division_of(lesson)]):
                continue
            if not (week and lesson.fortnight) or lesson.fortnight == week:
                attended.setdefault(lesson.unit if is_class else index, index)
        words = [divisions[x][key] for x, key in part_in.items() if len(divisions[x]) > 1]
        words += [f"week {week}"] * bool(week)
        name = f"{resource.name} ({', '.join(words)})" if words else resource.name
        yield Strand(name, tuple(attended.values()))


def _has_part(lesson: LessonDraft, key: str) -> bool:
    return any(name_key(part) == key for part in lesson.parts)


def _distinct_parts(own: list[LessonDraft]) -> dict[object, dict[str, str]]:
    """Each division's parts, with their titles. Of parts that always run together, one is kept."""
    distinct = {}
    for division, parts in divisions_of(own).items():
        in_it = [x for x in own if x.parts and division_of(x) == division]
        by_times: dict[object, str] = {}
        for key in parts:
            times = frozenset((x.unit, x.fortnight) for x in in_it if _has_part(x, key))
            by_times.setdefault(times, key)
        distinct[division] = {key: part_title(parts[key]) for key in by_times.values()}
        if len(parts) == 1:
            distinct[division][_THE_REST] = f"not {part_title(*parts.values())}"
    return distinct


def _combinations(divisions: list[list[str]]) -> list[tuple[str, ...]]:
    """Ways to take a part of each division: all, or else enough to join any two parts once."""
    if len(divisions) < 3 or math.prod(map(len, divisions)) <= _MOST_COMBINATIONS:
        return list(product(*divisions))
    parts = [[(number, key) for key in keys] for number, keys in enumerate(divisions)]
    unmet = {pair: None for two in combinations(parts, 2) for pair in product(*two)}
    found = []
    while unmet:
        taken = dict(next(iter(unmet)))
        for number in sorted(set(range(len(parts))) - set(taken)):
            meets = {
                part: sum((min(part, x), max(part, x)) in unmet for x in taken.items())
                for part in parts[number]
            }
            taken.update([max(meets, key=meets.__getitem__)])
        for pair in combinations(sorted(taken.items()), 2):
            unmet.pop(pair, None)
        found.append(tuple(key for _, key in sorted(taken.items())))
    return found
