"""From the builder's records to an instance's rules."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import replace
from functools import cache
from typing import Any

from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import CLASS, TEACHER, Lesson, Resource
from cttp.model.week import Week
from cttp.obstacles import find_obstacles
from cttp.school.defaults import LONG_DAY, USUAL_MAX_PER_DAY, class_days, daily_limit
from cttp.school.drafts import Findings, LessonDraft, ResourceDraft, Setting
from cttp.school.role_rules import Roles
from cttp.school.typed_times import TimeParser

# For each of the builder's arguments, its kind of rule and the field that takes its value.
RESOURCE_ARGUMENTS: dict[str, tuple[type[r.Rule], str]] = {
    "unavailable": (r.Unavailable, "times"),
    "avoid": (r.Unavailable, "times"),
    "max_days": (r.BusyDays, "maximum"),
    "min_per_day": (r.DailyLoad, "minimum"),
    "max_per_day": (r.DailyLoad, "maximum"),
    "max_gaps": (r.Gaps, "maximum"),
    "max_in_a_row": (r.InARow, "maximum"),
    "max_hours": (r.Workload, "maximum"),
}
LESSON_ARGUMENTS: dict[str, tuple[type[r.Rule], str]] = {
    "max_per_day": (r.MaxPerDay, "maximum"),
    "doubles": (r.Doubles, "minimum"),
    "fixed": (r.FixedTimes, "times"),
    "unavailable": (r.LessonUnavailable, "times"),
    "avoid": (r.LessonUnavailable, "times"),
}


class _Rules:
    """Gathers rules. Resources or lessons that ask for the same thing share one rule."""

    def __init__(self) -> None:
        self._points: dict[tuple[type[r.Rule], tuple[Any, ...]], list[int]] = defaultdict(list)

    def add(self, kind: type[r.Rule], point: int, **fields: object) -> None:
        fields = {"hard": True, "weight": None} | fields
        if fields["weight"] != 0:
            given = sorted(item for item in fields.items() if item[1] is not None)
            self._points[kind, tuple(given)].append(point)

    def made(self) -> tuple[r.Rule, ...]:
        rules = []
        for (kind, given), points in self._points.items():
            fields = dict(given)
            if kind is r.Doubles:
                fields["groups"] = [(point,) for point in points]
            else:
                fields["resources" if issubclass(kind, r.ResourceRule) else "lessons"] = points
            rules.append(kind(**fields))
        return tuple(sorted(rules, key=lambda rule: r.RULE_TYPES.index(type(rule))))


class Assembly:
    """Makes one instance."""

    def __init__(
        self,
        week: Week,
        resources: list[ResourceDraft],
        lessons: list[LessonDraft],
        found: Findings,
    ) -> None:
        self._week, self._resources, self._lessons, self._found = week, resources, lessons, found
        self._parse = cache(TimeParser(week).parse)
        self._rules, self._assumed = _Rules(), _Rules()
        self._closed: dict[ResourceDraft, set[int]] = {}
        self._most_days: dict[ResourceDraft, int] = {}

    def instance(self, together: list[tuple[int, ...]]) -> Instance:
        """The school, or an InputError with every problem found up to now."""
        load = hours_by_resource(self._lessons)
        for index, resource in enumerate(self._resources):
            self._add_resource(index, resource, load[resource])
        for index, lesson in enumerate(self._lessons):
            self._add_lesson(index, lesson)
        self._found.raise_any()
        number = {resource: index for index, resource in enumerate(self._resources)}
        resources = tuple(Resource(each.name, each.kind, each.capacity) for each in self._resources)
        roles = Roles(self._lessons, number)
        lessons = tuple(
            Lesson(
                tuple(map(number.__getitem__, each.resources)),
                each.hours,
                each.subject,
                roles=roles.of(index),
            )
            for index, each in enumerate(self._lessons)
        )
        rules = (
            r.AllPlaced(lessons=tuple(range(len(lessons)))),
            r.NoClashes(resources=tuple(range(len(resources)))),
            *self._rules.made(),
            *([r.SameTime(groups=tuple(together))] if together else []),
            *roles.rules(),
        )
        return self._with_daily_limits(Instance(self._week, resources, lessons, rules))

    def _with_daily_limits(self, school: Instance) -> Instance:
        """The school with the limits that were assumed, unless those make it impossible."""
        if not (assumed := self._assumed.made()):
            return school
        limited = replace(school, rules=school.rules + assumed)
        if (obstacles := find_obstacles(limited)) and obstacles != find_obstacles(school):
            note = "Lessons with no Max per day have no daily limit, as the usual one doesn't fit."
            return replace(school, notes=(note,))
        note = (
            f"Lessons with no Max per day get at most {USUAL_MAX_PER_DAY} hours a day, "
            f"or more where they need it."
        )
        return replace(limited, notes=(note,))

    def _add_resource(self, index: int, resource: ResourceDraft, hours: int) -> None:
        week, settings = self._week, resource.settings
        closed = self._closed[resource] = self._hard_times(settings, "unavailable")
        self._most_days[resource] = min(_hard_numbers(settings, "max_days"), default=len(week.days))
        days = class_days(week, closed) if resource.kind == CLASS else None
        for setting in settings:
            extra = {"time_groups": days} if setting.argument == "max_gaps" else {}
            kind, field = RESOURCE_ARGUMENTS[setting.argument]
            self._add(index, setting, kind, field, **extra)
            if setting.argument == "min_per_day" and setting.hard:
                most = min(_hard_numbers(settings, "max_per_day"), default=int(setting.value))
                if int(setting.value) > most:
                    self._found.add(f"is above the most for a day, {most}", setting.place)
        if resource.kind == TEACHER:
            for argument, kind in (("max_gaps", r.Gaps), ("max_days", r.BusyDays)):
                if not any(s.argument == argument and not s.hard for s in settings):
                    self._rules.add(kind, index, maximum=0, hard=False)
        may_have_holes = resource.kind == CLASS and 0 < hours < week.size - len(closed)
        if may_have_holes and all(setting.argument != "max_gaps" for setting in settings):
            self._rules.add(r.Gaps, index, maximum=0, time_groups=days)

    def _add_lesson(self, index: int, lesson: LessonDraft) -> None:
        settings = lesson.settings
        for setting in settings:
            if setting[:2] != ("doubles", 0):
                self._add(index, setting, *LESSON_ARGUMENTS[setting.argument])
        if lesson.blocks:
            self._rules.add(r.WholeBlocks, index, lengths=lesson.blocks)
        fixed = self._hard_times(settings, "fixed")
        if len(fixed) > lesson.hours:
            cause = f"fixes {len(fixed)} periods, but the lesson has only {lesson.hours}"
            self._found.add(f"{cause}; name the periods, as in Tue 1-2", lesson.where("fixed"))
        if lesson.hours > USUAL_MAX_PER_DAY and all(s.argument != "max_per_day" for s in settings):
            closed = self._hard_times(settings, "unavailable")
            closed.update(*(self._closed[resource] for resource in lesson.resources))
            days = min([len(self._week.days), *map(self._most_days.__getitem__, lesson.resources)])
            choices = [list(map(self._open_days, x.members)) for x in lesson.needs if x.choice]
            # The rule lets any candidate take the lesson. The wish suits those with most days.
            limit, wished = (
                max([daily_limit(self._week, lesson.hours, closed, few, fixed), *lesson.blocks])
                for few in (min([days, *map(pick, choices)]) for pick in (min, max))
            )
            self._assumed.add(r.MaxPerDay, index, maximum=limit)
            if wished < limit:
                self._assumed.add(r.MaxPerDay, index, maximum=wished, hard=False, weight=LONG_DAY)

    def _open_days(self, resource: ResourceDraft) -> int:
        closed = self._closed[resource]
        days = sum(not closed.issuperset(times) for times in self._week.day_times)
        return min(days, self._most_days[resource]) or len(self._week.days)

    def _add(
        self, point: int, setting: Setting, kind: type[r.Rule], field: str, **extra: object
    ) -> None:
        value = tuple(sorted(self._times(setting))) if field == "times" else setting.value
        extra |= {field: value, "hard": setting.hard, "weight": setting.weight}
        self._rules.add(kind, point, **extra)

    def _hard_times(self, settings: list[Setting], argument: str) -> set[int]:
        return {t for s in settings if s.argument == argument and s.hard for t in self._times(s)}

    def _times(self, setting: Setting) -> set[int]:
        times: set[int] = set()
        with self._found.at(setting.place):
            times = self._parse(str(setting.value))
        return times


def hours_by_resource(lessons: list[LessonDraft]) -> Counter[ResourceDraft]:
    """The hours that each teacher, class and room has in the week."""
    hours: Counter[ResourceDraft] = Counter()
    for lesson in lessons:
        hours.update(dict.fromkeys(lesson.resources, lesson.hours))
    return hours


def _hard_numbers(settings: list[Setting], argument: str) -> list[int]:
    return [int(s.value) for s in settings if s.argument == argument and s.hard]
