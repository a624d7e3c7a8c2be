"""Which masks the core keeps, which items mark each, and which rules are priced on them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from cttp.annealing import shapes
from cttp.annealing.courses import Course, make_courses
from cttp.annealing.placement import Domains, place
from cttp.annealing.shapes import Shape
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.timetable import Timetable


@dataclass(eq=False)
class Track:
    """A mask of the week. It is marked by the items of some courses, or those of one `length`.

    A track of `starts_only` has a bit for each start, and any other for each period covered. Only
    a resource's track, which has a `capacity`, ever holds two items at once.
    """

    courses: Sequence[Course]
    capacity: int = 0
    kind: str = ""
    starts_only: bool = False
    length: int | None = None
    # The course whose rules say how the track's runs are cut into pieces, if any.
    cut_by: Course | None = None


class Term(NamedTuple):
    """A rule at the point with this `position`, as a shape on these tracks."""

    rule: r.Rule
    position: int
    shape: Shape
    tracks: tuple[Track, ...]


@dataclass
class Encoding:
    """A school as courses, tracks and terms.

    `settled` has the rules, cut down to some points, whose cost no move can change.
    """

    instance: Instance
    courses: list[Course]
    domains: Domains
    terms: list[Term] = field(default_factory=list)
    settled: list[r.Rule] = field(default_factory=list)


def encode(instance: Instance, start: Timetable | None) -> Encoding:
    """Encode a school whose lessons have no open roles."""
    return _Encoder(instance, start).encoding


class _Encoder:
    def __init__(self, instance: Instance, start: Timetable | None) -> None:
        self.instance, self.week = instance, instance.week
        rules = [rule for rule in instance.rules if instance.weight_of(rule)]
        self.course_of = make_courses(instance, rules)
        courses = list(dict.fromkeys(self.course_of))
        self.domains = Domains(instance, rules)
        self.encoding = Encoding(instance, courses, self.domains)
        self.tracks: dict[object, Track] = {}
        self.shapes: dict[object, Shape] = {}
        self.families: dict[frozenset[Course], Track] = {}
        place(instance, courses, self.domains, self.find_families(rules), start)
        for course in courses:
            if len(course.lengths) > 1:
                # Even with no rule on it, the lesson's own track keeps its hours apart.
                nothing = Term(_NO_RULE, 0, _NO_SHAPE, (self.hours_track(course),))
                self.encoding.terms.append(nothing)
        for rule in rules:
            self.add_rule(rule)

    def find_families(self, rules: Sequence[r.Rule]) -> dict[Course, int]:
        """Spread groups whose starts fit one mask, since a shared resource keeps them apart."""
        exclusive = {
            resource
            for rule in rules
            if isinstance(rule, r.NoClashes) and rule.hard
            for resource in rule.resources
            if self.instance.resources[resource].capacity == 1
        }
        family_of: dict[Course, int] = {}
        for group in (g for rule in rules if isinstance(rule, r.Spread) for g in rule.groups):
            courses = [self.course_of[lesson] for lesson in group]
            items = sum(len(course.lengths) for course in courses)
            if (
                len(courses) == len(set(courses)) > 1
                and exclusive.intersection(*(course.resources for course in courses))
                and all(c.longest == 1 and c not in family_of for c in courses)
                and all(len(c.lengths) == 1 or max(c.lengths) == 1 for c in courses)
                and all(
                    self.domains.of(c, c.lengths[0]).allowed.bit_count() >= items for c in courses
                )
            ):
                family_of.update(dict.fromkeys(courses, len(self.families)))
                self.families[frozenset(courses)] = Track(courses, starts_only=True)
        return family_of

    def resource_track(self, resource: int) -> Track:
        """Resources with the same lessons, such as the pupils of one class, share a track."""
        if resource not in self.tracks:
            courses = [self.course_of[lesson] for lesson in self.instance.lessons_of[resource]]
            own = self.instance.resources[resource]
            key = (own.capacity, *sorted(course.lessons[0] for course in courses))
            twin = self.tracks.setdefault(key, Track(courses, own.capacity, own.kind))
            self.tracks[resource] = twin
        return self.tracks[resource]

    def hours_track(self, course: Course) -> Track:
        if course not in self.tracks:
            self.tracks[course] = Track([course], cut_by=course if course.longest > 1 else None)
        return self.tracks[course]

    def starts_track(self, course: Course, length: int | None = None) -> Track:
        if max(course.lengths, default=1) == 1:
            return self.hours_track(course)
        fresh = Track([course], starts_only=True, length=length)
        return self.tracks.setdefault((course, length), fresh)

    def add(
        self,
        rule: r.Rule,
        position: int,
        tracks: Sequence[Track],
        make_shape: Callable[[], Shape],
        variant: object = None,
    ) -> None:
        """Add a term. Points of one rule and `variant` share their shape."""
        key = id(rule), variant
        if key not in self.shapes:
            self.shapes[key] = make_shape()
        self.encoding.terms.append(Term(rule, position, self.shapes[key], tuple(tracks)))

    def add_rule(self, rule: r.Rule) -> None:
        if isinstance(rule, r.Workload | r.PreferResources | r.RoleFilled | r.SameResource):
            self.encoding.settled.append(rule)
        elif isinstance(rule, r.ResourceRule):
            for position, resource in enumerate(rule.resources):
                track = self.resource_track(resource)
                self.add(rule, position, [track], lambda: shapes.resource_shape(rule, self.week))
        elif isinstance(rule, r.LessonRule):
            settled = [x for at, x in enumerate(rule.lessons) if not self.add_lesson(rule, at, x)]
            if settled:
                self.encoding.settled.append(replace(rule, lessons=tuple(settled)))
        elif isinstance(rule, r.GroupRule):
            for position, group in enumerate(rule.groups):
                self.add_group(rule, position, [self.course_of[lesson] for lesson in group])
        else:
            assert isinstance(rule, r.Order)
            for position, pair in enumerate(rule.pairs):
                courses = self.course_of[pair.first], self.course_of[pair.second]
                if not any(course.unplaced for course in courses):
                    tracks = tuple(map(self.hours_track, courses))
                    shape = shapes.order_shape(pair, self.week)
                    self.encoding.terms.append(Term(rule, position, shape, tracks))

    def add_lesson(self, rule: r.LessonRule, position: int, lesson: int) -> bool:
        """Add a rule's term for one lesson. False means that the scorer must settle its cost."""
        course, week = self.course_of[lesson], self.week
        if isinstance(rule, r.AllPlaced | r.WholeBlocks):
            return not course.unplaced and (course.start is None or isinstance(rule, r.AllPlaced))
        if isinstance(rule, r.MaxPerDay | r.LessonUnavailable | r.FixedTimes):
            if not (isinstance(rule, r.MaxPerDay) and sum(course.lengths) <= rule.maximum):
                tracks = [self.hours_track(course)]
                self.add(rule, position, tracks, lambda: shapes.hours_shape(rule, week))
        elif isinstance(rule, r.PreferStarts) and self.instance.lessons[lesson].start is not None:
            pass
        elif course.longest > 1:
            if not _always_met(rule, course):
                tracks = [self.hours_track(course)]
                self.add(rule, position, tracks, lambda: shapes.pieces_shape(rule, week))
        elif isinstance(rule, r.PreferStarts):
            others = ~self.domains.times_of(rule)
            lengths = tuple(
                length
                for length in sorted(set(course.lengths))
                if rule.length in (None, length)
                and self.domains.of(course, length).allowed & others
            )
            if lengths:
                tracks = [self.starts_track(course, length) for length in lengths]
                self.add(
                    rule,
                    position,
                    tracks,
                    lambda: shapes.fixed_starts_shape(rule, week, lengths),
                    lengths,
                )
        else:
            return False
        return True

    def add_group(self, rule: r.GroupRule, position: int, courses: list[Course]) -> None:
        if isinstance(rule, r.SameTime) and len(set(courses)) < 2:
            return
        if not isinstance(rule, r.Spread):
            tracks = [self.hours_track(course) for course in courses]
        elif len(set(courses)) == len(courses) and frozenset(courses) in self.families:
            tracks = [self.families[frozenset(courses)]]
        else:
            tracks = [self.starts_track(course) for course in courses]
        distinct = list(dict.fromkeys(tracks))
        slots = tuple(map(distinct.index, tracks))
        self.add(
            rule, position, distinct, lambda: shapes.group_shape(rule, self.week, slots), slots
        )


def _always_met(rule: r.LessonRule, course: Course) -> bool:
    """Whether no way of cutting the course into pieces can break the rule."""
    hours = len(course.lengths)
    return (
        isinstance(rule, r.SplitLimits)
        and rule.min_length <= 1
        and rule.min_pieces <= 1
        and (rule.max_length is None or rule.max_length >= course.longest)
        and (rule.max_pieces is None or rule.max_pieces >= hours)
    )


_NO_RULE = r.AllPlaced(lessons=())
_NO_SHAPE = Shape(())
