"""Which shifts each class and each lesson is in."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations

from cttp.errors import quoted
from cttp.model.rules.base import Times
from cttp.model.week import Week
from cttp.school.dayparts import DAYPARTS, shift_key
from cttp.school.drafts import Findings, LessonDraft, ResourceDraft
from cttp.school.slips import some_names

Shifts = frozenset[str]


class NamedShifts:
    """The shifts that classes and lessons name. `names` has each by its key, in the day's order."""

    def __init__(self, lessons: Sequence[LessonDraft]) -> None:
        self.places: dict[str, str] = {}
        for lesson in lessons:
            for group in lesson.classes:
                for name, place in group.shifts.items():
                    self.places.setdefault(name, place)
            for name in lesson.shifts:
                self.places.setdefault(name, lesson.where("shift"))
        names: dict[str, str] = {}
        for name in self.places:
            names.setdefault(shift_key(name), name)
        if names.keys() <= set(DAYPARTS):
            names = {key: names[key] for key in DAYPARTS if key in names}
        elif all(key.isdecimal() or len(key) == 1 for key in names):
            names = dict(sorted(names.items()))
        self.names = names

    def keys_of(self, lesson: LessonDraft) -> Shifts:
        """The lesson's own shifts, or else those that its classes share. With none, any will do."""
        typed = [lesson.shifts] if lesson.shifts else [tuple(x.shifts) for x in lesson.classes]
        sets = [frozenset(map(shift_key, names)) for names in typed if names]
        return Shifts.intersection(*sets) if sets else Shifts()


class ShiftPlan:
    """The week's names of the shifts in which each lesson, and each class, can be taught."""

    def __init__(
        self, week: Week, lessons: Sequence[LessonDraft], named: NamedShifts, found: Findings
    ) -> None:
        self._week, self.all = week, frozenset(week.shifts)
        known = {shift_key(name): name for name in week.shifts}
        for name, place in named.places.items():
            if known and shift_key(name) not in known:
                shifts = some_names(week.shifts)
                found.add(f"the week has no shift {quoted(name)}; its shifts are {shifts}", place)
        self.of_lesson: list[Shifts] = []
        self._sets: defaultdict[ResourceDraft, dict[Shifts, None]] = defaultdict(dict)
        for lesson in lessons:
            keys = named.keys_of(lesson)
            if known and not keys and any(group.shifts for group in lesson.classes):
                cause = "these classes share no shift; give the lesson a Shift of its own"
                found.add(cause, lesson.where("classes"))
            self.of_lesson.append(frozenset(known[x] for x in keys if x in known) or self.all)
            for group in lesson.classes:
                self._sets[group][self.of_lesson[-1]] = None
        roaming = [group.name for group, sets in self._sets.items() if self.all in sets]
        if roaming and len(known) > 1:
            found.notes.append(f"These can have lessons in any shift: {some_names(roaming)}.")

    def of_classes(self, classes: Iterable[ResourceDraft]) -> Shifts:
        """The shifts in which all of these classes have lessons."""
        return self.all.intersection(
            *(Shifts().union(*self._sets[x] or [self.all]) for x in classes)
        )

    def sessions(self, group: ResourceDraft) -> list[Shifts]:
        """The sets of shifts that a class comes for one by one, such as mornings and late sport."""
        sets = list(self._sets[group])
        are_apart = all(one.isdisjoint(other) for one, other in combinations(sets, 2))
        return sets if sets and are_apart else [self.of_classes([group])]

    def outside(self, shifts: Shifts) -> Times:
        """The times of the week that are in none of these shifts."""
        if shifts == self.all:
            return ()
        return tuple(t for t in range(self._week.size) if self._week.period(t).shift not in shifts)
