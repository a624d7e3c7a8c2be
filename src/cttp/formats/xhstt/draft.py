"""A school on its way to XHSTT, and the resources and events that are added for its rules' sake.

- A *marker* is a resource that attends one lesson only. A limit on the marker's busy times is
  then a limit on the lesson's. A *follower* does the same for several lessons.
- A *shadow* is an event without resources that is linked to a lesson. It serves rules that need
  the same hours cut into other pieces.
- A *stand-in* is a resource that attends all the lessons of another, and also some *fillers*. A
  filler is an event of one hour that may cover a time that is no gap, or stay unplaced.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from cttp.errors import UnsupportedError
from cttp.formats.xhstt.cuts import AS_GIVEN, SINGLES, Cut
from cttp.formats.xhstt.ids import STAND_IN_KIND
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import Lesson, Resource
from cttp.model.openings import possible_holders
from cttp.model.rules.base import AnyRule, Times, hard_of_type, name_lessons
from cttp.model.timetable import Piece, Timetable

_MARKER_KIND = "lesson"


def span(times: Times) -> Times:
    """Every time from the first of `times` to the last."""
    return tuple(range(times[0], times[-1] + 1)) if times else ()


def holes(groups: Iterable[Times]) -> list[int]:
    """The times that a group skips between its first and its last, for each of the groups."""
    return [time for times in groups for time in sorted(set(span(times)).difference(times))]


@dataclass(frozen=True)
class Fillers:
    """An event for each hole of `groups`, attended by the stand-in of `resource`.

    They are separate events so that a solver that places every event can stack the spare ones.
    """

    events: range
    resource: int
    groups: tuple[Times, ...]

    def pieces(self, timetable: Timetable) -> Iterator[Piece]:
        """They cover the holes that lie between two lessons, which leaves the fewest idle times."""
        lessons = timetable.instance.lessons_of[self.resource]
        busy = {time for lesson in lessons for time in timetable.times_of(lesson)}
        events = iter(self.events)
        for times in self.groups:
            taught = sorted(busy.intersection(times))
            for hole in holes([times]):
                is_between = taught and taught[0] < hole < taught[-1]
                yield Piece(next(events), hole if is_between else None)


class Draft:
    """The resources and events of an export. Each list starts with the school's own.

    `own_cuts` says how the event of each lesson is cut. `events` gives the event that shows a
    lesson under a cut, which is the lesson's own or a shadow.
    """

    def __init__(self, school: Instance, own_cuts: Sequence[Cut]) -> None:
        self.school, self.own_cuts = school, own_cuts
        self.resources = [replace(x, capacity=1, strand_of=None) for x in school.resources]
        self.lessons = list(school.lessons)
        self.events = {(lesson, cut): lesson for lesson, cut in enumerate(own_cuts)}
        self.fillers: list[Fillers] = []
        self._markers: dict[int, int] = {}
        self._followers: dict[tuple[int, ...], int] = {}
        self._stand_ins: dict[tuple[int, tuple[Times, ...]], int] = {}

    def markers(self, lessons: Sequence[int]) -> tuple[int, ...]:
        """The marker of each lesson."""
        for index in lessons:
            if index not in self._markers:
                marker = Resource(self.school.lesson_label(index), _MARKER_KIND)
                self._markers[index] = self._add_resource(marker, [index])
        return tuple(self._markers[index] for index in lessons)

    def follower(self, lessons: Iterable[int]) -> int:
        """A resource that attends these lessons and no others."""
        if (key := tuple(sorted(lessons))) not in self._followers:
            name = f"follower of {name_lessons(self.school, key)}"
            self._followers[key] = self._add_resource(Resource(name, STAND_IN_KIND), key)
        return self._followers[key]

    def events_under(self, cut: Cut, lessons: Sequence[int]) -> tuple[int, ...]:
        """The events that show these lessons under a cut."""
        for index in lessons:
            if cut != SINGLES or self.own_cuts[index] != SINGLES:
                self.require_no_overlap([index])
                self._require(index, self._placed, "going unplaced")
            if (index, cut) not in self.events:
                self.events[index, cut] = len(self.lessons)
                subject = f"shadow of {self.school.lesson_label(index)}"
                self.lessons.append(Lesson((), self.lessons[index].hours, subject))
        return tuple(self.events[index, cut] for index in lessons)

    def stand_in(self, resource: int, groups: tuple[Times, ...]) -> int:
        """A resource whose idle times in the groups' spans are `resource`'s gaps in the groups."""
        if (resource, groups) not in self._stand_ins:
            name, skipped = self.resources[resource].name, holes(groups)
            if not self._unavailable[resource].issuperset(skipped):
                raise UnsupportedError(f"a time group skips a time when {name} may have a lesson")
            if self.may_fill_roles(resource):
                raise UnsupportedError(f"a time group has a hole, and {name} may fill open roles")
            events = range(len(self.lessons), len(self.lessons) + len(skipped))
            self.fillers.append(Fillers(events, resource, groups))
            self.lessons += [Lesson((), 1, f"filler for {name}")] * len(events)
            self._stand_ins[resource, groups] = self._add_resource(
                Resource(f"stand-in for {name}", STAND_IN_KIND),
                [*self.school.lessons_of[resource], *events],
            )
        return self._stand_ins[resource, groups]

    def may_fill_roles(self, resource: int) -> bool:
        """Whether a solution can give the resource lessons beyond its own."""
        return resource in self._possible_holders

    def require_no_overlap(self, lessons: Iterable[int]) -> None:
        """Refuses a lesson that may have two of its hours at the same time."""
        for index in lessons:
            self._require(index, self._never_overlapping, "overlapping itself")

    def windows(self, length: int) -> list[range]:
        """Every stretch of `length` periods in a row."""
        runs = self.school.week.runs(range(self.school.week.size))
        return [run[k : k + length] for run in runs for k in range(len(run) - length + 1)]

    def rules_on_events(self) -> Iterator[r.Rule]:
        """Keeps pieces in their cut and off breaks, shadows with lessons, and fillers in holes."""
        by_longest, by_length = defaultdict(list), defaultdict(list)
        by_holes: defaultdict[Times, list[int]] = defaultdict(list)
        for (_, cut), event in self.events.items():
            if cut != AS_GIVEN:
                by_longest[max(cut, default=1)].append(event)
                for length in set(cut):
                    by_length[length].append(event)
        for fillers in self.fillers:
            by_holes[tuple(holes(fillers.groups))].extend(fillers.events)
        for longest, events in sorted(by_longest.items()):
            name = f"pieces of at most {longest}"
            yield r.SplitLimits(lessons=tuple(events), max_length=longest, weight=1, name=name)
        for length, events in sorted(by_length.items()):
            starts = tuple(window.start for window in self.windows(length))
            name = f"unbroken pieces of {length}"
            yield r.PreferStarts(
                lessons=tuple(events), times=starts, length=length, weight=1, name=name
            )
        for times, events in by_holes.items():
            name = "fillers stay in the holes"
            yield r.PreferStarts(lessons=tuple(events), times=times, weight=1, name=name)
        if pairs := tuple((i, event) for (i, _), event in self.events.items() if i != event):
            yield r.SameTime(groups=pairs, weight=1, name="shadows follow their lessons")

    def _add_resource(self, resource: Resource, events: Iterable[int]) -> int:
        added = len(self.resources)
        self.resources.append(resource)
        for index in events:
            lesson = self.lessons[index]
            self.lessons[index] = replace(lesson, resources=(*lesson.resources, added))
        return added

    def _require(self, lesson: int, safe: set[int], fault: str) -> None:
        if lesson not in safe:
            label = self.school.lesson_label(lesson)
            raise UnsupportedError(f"no hard rule keeps {label} from {fault}")

    def _enforced(self, kind: type[AnyRule]) -> list[AnyRule]:
        """The hard rules of a type, but for those that cost nothing to break."""
        school = self.school
        return [rule for rule in hard_of_type(kind, school.rules) if school.weight_of(rule)]

    @cached_property
    def _placed(self) -> set[int]:
        return {lesson for rule in self._enforced(r.AllPlaced) for lesson in rule.lessons}

    @cached_property
    def _never_overlapping(self) -> set[int]:
        school = self.school
        guarded = {i for rule in self._enforced(r.NoClashes) for i in rule.resources}
        single = (i for i in guarded if school.resources[i].capacity == 1)
        return {lesson for i in single for lesson in school.lessons_of[i]}

    @cached_property
    def _unavailable(self) -> defaultdict[int, set[int]]:
        times: defaultdict[int, set[int]] = defaultdict(set)
        for rule in self._enforced(r.Unavailable):
            for resource in rule.resources:
                times[resource].update(rule.times)
        return times

    @cached_property
    def _possible_holders(self) -> set[int]:
        return possible_holders(self.school)
