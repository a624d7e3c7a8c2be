"""Making a school from names and typed times."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from copy import deepcopy
from dataclasses import replace
from numbers import Number, Real
from typing import Self

from cttp.arguments import check_choice, checks_keywords
from cttp.errors import InputError, quoted
from cttp.limits import (
    MAX_BLOCKS_PER_LESSON,
    MAX_DAYS,
    MAX_LESSON_HOURS,
    MAX_PERIODS_PER_DAY,
    MAX_RESOURCES,
)
from cttp.model.checks import whole_number
from cttp.model.instance import Instance
from cttp.model.lessons import CLASS, ROOM, TEACHER
from cttp.model.week import WEEKDAYS
from cttp.model.weights import Weights
from cttp.school.alternatives import Alternatives
from cttp.school.assembly import assemble
from cttp.school.dayparts import shift_key, shift_name, shift_names
from cttp.school.days import DayDraft
from cttp.school.defaults import DEFAULTS, Defaults
from cttp.school.drafts import (
    KINDS,
    Findings,
    LessonDraft,
    Locator,
    ResourceDraft,
    Wish,
    listed,
    settings_from,
)
from cttp.school.fortnights import week_named, with_half_hour, with_weeks
from cttp.school.option_groups import resolve_groups
from cttp.school.outline import Outline
from cttp.school.parts import note_parts_in_names, part_names, review_parts, with_divisions
from cttp.school.shifts import NamedShifts
from cttp.school.slips import report_slips
from cttp.school.spelling import folded, name_key, tidy
from cttp.school.typed_times import day_names, weekday
from cttp.school.week_plan import WeekPlan

__all__ = ["SchoolBuilder", "Wish"]

Names = str | Iterable[str] | None
Limit = int | Wish[int] | Iterable[int | Wish[int]] | None
When = str | Wish[str] | Iterable[str | Wish[str]] | None
Subjects = str | Wish[str] | Iterable[str | Wish[str]] | None
Switch = bool | Wish[int] | None


@checks_keywords
class SchoolBuilder:
    """Makes an `Instance` from names, and from times typed like "Mon", "Tue 1-3" or "seg 2".

    Only lessons are needed, and calls may come in any order. A limit is hard unless it is wrapped
    in `Wish`, and a list gives several. `build` reports all mistakes at once.

    The `defaults` "school" wish for good days for the pupils, and "paper" only for the teachers.
    Rules that are given to the name "*" hold for each teacher or class that has none of that kind.

    >>> builder = SchoolBuilder().add_days("Mon-Fri", 4)
    >>> builder = builder.add_teacher("Ana", unavailable="Mon", max_days=Wish(2, weight=20))
    >>> builder.add_lesson("Ana", "7A", 4, subject="Maths", doubles=1).build().hours
    4
    """

    def __init__(
        self, name: str = "", *, weights: Weights | None = None, defaults: Defaults = "school"
    ) -> None:
        check_choice(defaults, DEFAULTS, "defaults")
        self._name, self._weights, self._defaults = name, weights or Weights(), defaults
        self._found = Findings()
        self._days: dict[str | int, dict[str, DayDraft]] = {}
        self._resources: dict[tuple[str, str], ResourceDraft] = {}
        self._lessons: list[LessonDraft] = []
        self._hours = 0
        # Where each resource was first given rules, and where a lesson first named it.
        self._listed: dict[ResourceDraft, str] = {}
        self._used: dict[ResourceDraft, str] = {}

    def add_days(
        self,
        days: str | Iterable[str],
        periods: int | Sequence[str] | None = None,
        *,
        breaks: int | str | Iterable[int | str] = (),
        bells: Iterable[str] = (),
        shift: str = "",
    ) -> Self:
        """Add days to the week, such as "Mon-Thu", with the number or the names of their periods.

        `breaks` are the periods that a break follows, counted from 1 or named. `bells` has a text
        like "08:00-08:50" for each period. With no days added the week is Monday to Friday, and
        with no `periods` a day is as long as the busiest class, teacher or room needs.

        For a school with shifts, add the days once for each `shift`, in the order of the day.
        """
        where = self._locator(f"days {days}")
        names = day_names(days) if isinstance(days, str) else [tidy(str(d)) for d in listed(days)]
        if not names or not all(names) or isinstance(days, Number):
            self._found.add("needs the names of the days, such as Mon-Fri", where("days"))
        given = periods if periods is None or isinstance(periods, Number | str) else listed(periods)
        shape = (given, listed(breaks), listed(bells))
        shift = shift_name(shift)
        for name in names:
            number = weekday(name) if len(name) > 2 else None
            shifts = self._days.setdefault(folded(name) if number is None else number, {})
            if shifts and (not shift or "" in shifts or shift_key(shift) in shifts):
                self._found.add(f"the day {quoted(name)} is in the week twice", where("days"))
            shifts[shift_key(shift)] = DayDraft(name, *shape, where, shift)
            whole_number(len(shifts), f"shifts of {name}", 1, MAX_PERIODS_PER_DAY)
            whole_number(len(self._days), "days in the week", 1, MAX_DAYS)
        return self

    def add_teacher(
        self,
        name: str,
        *,
        unavailable: When = None,
        avoid: When = None,
        max_days: Limit = None,
        min_per_day: Limit = None,
        max_per_day: Limit = None,
        max_gaps: Limit = None,
        max_in_a_row: Limit = None,
        max_hours: Limit = None,
        max_per_day_in_class: Limit = None,
        max_shifts_per_day: Limit = None,
        min_per_shift: Limit = None,
        lunch: When = None,
    ) -> Self:
        """Give a teacher rules. `avoid` is always a wish. `max_gaps` and `max_hours` are weekly.

        Every teacher wishes for no gaps and few days. A `Wish` under `max_gaps` or `max_days`
        replaces that default. Any `min_per_day` or `min_per_shift` replaces the wish not to come
        in for one lesson, `max_per_day` that for days of at most 7 lessons, and
        `max_shifts_per_day` that for one shift a day.

        Each day, one of the periods under `lunch` stays free, and is no gap.
        """
        return self._add_rules(
            TEACHER, name, unavailable=unavailable, avoid=avoid, max_days=max_days,
            min_per_day=min_per_day, max_per_day=max_per_day, max_gaps=max_gaps,
            max_in_a_row=max_in_a_row, max_hours=max_hours, lunch=lunch,
            max_per_day_in_class=max_per_day_in_class, max_shifts_per_day=max_shifts_per_day,
            min_per_shift=min_per_shift,
        )  # fmt: skip

    def add_class(
        self,
        name: str,
        *,
        unavailable: When = None,
        avoid: When = None,
        max_days: Limit = None,
        min_per_day: Limit = None,
        max_per_day: Limit = None,
        max_gaps: Limit = None,
        max_in_a_row: Limit = None,
        pupils: int | None = None,
        shift: Names = None,
        lunch: When = None,
        max_late_periods: Limit = None,
        even_days: Switch = None,
        spread_subjects: Switch = None,
        side_by_side: Switch = None,
    ) -> Self:
        """Give a class rules, as for a teacher, and the `shift` that it is taught in.

        `max_gaps`, `max_late_periods` and the last three replace its default wishes. For those
        three, True makes a rule, `Wish(True, 20)` sets the price, and False turns the wish off.
        A room is chosen for the class only if the room has seats for its `pupils`.
        """
        if group := self._describe(CLASS, name, pupils=pupils):
            place = self._locator(f"class {name}")("shift")
            group.own_shifts |= dict.fromkeys(shift_names(shift), place)
        return self._add_rules(
            CLASS, name, unavailable=unavailable, avoid=avoid, max_days=max_days,
            min_per_day=min_per_day, max_per_day=max_per_day, max_gaps=max_gaps,
            max_in_a_row=max_in_a_row, lunch=lunch, max_late_periods=max_late_periods,
            even_days=even_days, spread_subjects=spread_subjects, side_by_side=side_by_side,
        )  # fmt: skip

    def add_room(
        self,
        name: str,
        *,
        capacity: int | None = None,
        unavailable: When = None,
        avoid: When = None,
        kind: str = "",
        seats: int | None = None,
    ) -> Self:
        """Give a room rules. It holds `capacity` lessons at once, or else one, of `seats` pupils.

        A lesson that names its `kind`, such as "Lab", gets one of the rooms of that kind.
        """
        if (room := self._describe(ROOM, name, capacity=capacity, seats=seats)) and kind:
            room.room_kind = tidy(str(kind))
        return self._add_rules(ROOM, name, unavailable=unavailable, avoid=avoid)

    def add_lesson(
        self,
        teachers: Names,
        classes: Names,
        hours: float,
        *,
        subject: str = "",
        room: Names = None,
        max_per_day: Limit = None,
        doubles: Limit = None,
        blocks: int | Iterable[int] = (),
        fixed: When = None,
        unavailable: When = None,
        avoid: When = None,
        group: str = "",
        pupils: int | None = None,
        part: Names = None,
        division: str = "",
        shift: Names = None,
        fortnight: str = "",
        teaching: bool = True,
        min_days_between: Limit = None,
        after: Subjects = None,
        not_same_day_as: Subjects = None,
    ) -> Self:
        """Add `hours` periods a week that take all of `teachers`, `classes` and `room`.

        `doubles` and `avoid` are always wishes. `blocks` lists the lengths that must stay whole,
        and a single number makes as many blocks of that length as fit. Lessons with the same
        `group` run at the same time. With no `max_per_day` the limit is 2, or more if it must be.

        A name such as "Ana or Ben" or "Lab 1 or Lab 2" leaves the choice to the search, unless it
        was given to `add_teacher` or `add_room`. `pupils` says how many need seats, if that is not
        all of the classes' pupils.

        Only a `part` of each class attends, if one is named. Parts of one `division` may have
        lessons at the same time. A `fortnight` of "A", "B" or "either" makes it every other week,
        and so does half an hour. `after` and `not_same_day_as` name other subjects of its class.
        A meeting that is not `teaching` counts towards no limit on a teacher's lessons.
        """
        found, where = self._found, self._locator(f"lesson {len(self._lessons) + 1}")
        used = [
            self._resource(kind, name, where(argument), self._used)
            for kind, argument, names in zip(
                KINDS, ("teachers", "classes", "room"), (teachers, classes, room), strict=True
            )
            for name in listed(names)
        ]
        if not used:
            found.add("a lesson needs a teacher, a class or a room", where("teachers"))
        arguments: dict[str, object] = {
            "max_per_day": max_per_day, "doubles": doubles,
            "fixed": fixed, "unavailable": unavailable, "avoid": avoid,
            "min_days_between": min_days_between, "after": after,
            "not_same_day_as": not_same_day_as,
        }  # fmt: skip
        settings = settings_from(arguments, where, found)
        count, has_half, lengths = 0, False, tuple[int, ...]()
        with found.at(where("hours")):
            count, has_half = _whole_hours(hours)
        self._hours += count + has_half
        whole_number(self._hours, "lesson hours in the week", 0, MAX_LESSON_HOURS)
        if (count or has_half) and (resources := list(filter(None, used))):
            with found.at(where("blocks")):
                lengths = _block_lengths(blocks, count)
            subject, group = tidy(str(subject or "")), tidy(str(group or ""))
            draft = LessonDraft(resources, count, subject, lengths, group, settings, where)
            with found.at(where("pupils")):
                draft.pupils = whole_number(pupils or 0, "")
            with found.at(where("fortnight")):
                draft.fortnight = week_named(fortnight)
            draft.parts, draft.division = part_names(part), tidy(str(division or ""))
            draft.shifts, draft.is_teaching = shift_names(shift), bool(teaching)
            self._lessons += with_half_hour(draft) if has_half else [draft]
        return self

    def build(self) -> Instance:
        """The school. An InputError lists everything that is wrong with what was added.

        A teacher, class or room with no lessons gets a note. If it has rules and its name looks
        like a slip for one in the lessons, that is an error, since the rules would be lost.
        """
        found = deepcopy(self._found)
        if not self._lessons and not found.problems:
            raise InputError("the school has no lessons")
        named = Alternatives(self._resources.values(), self._listed, self._used, found)
        general = [x for x in named.resources if x.names_everyone and x not in named.used]
        self._review_names(named.used, general, found)
        note_parts_in_names([x.name for x in named.used if x.kind == CLASS], found)
        resources = [x for x in named.resources if x not in general]
        found.notes += [f"The rules of {quoted(x.name)} hold for every {x.kind}." for x in general]
        for each in resources:
            each.inherit(general)
        is_paper = self._defaults == "paper"
        lessons = with_weeks(with_divisions(named.resolve(self._lessons), found), found)
        lessons, together = resolve_groups(lessons, found, merges_options=is_paper)
        review_parts(lessons, found)
        shifts = NamedShifts(lessons)
        week = WeekPlan(lessons, shifts, found, fits_everyone=not is_paper).week(self._day_drafts())
        resources.sort(key=lambda each: KINDS.index(each.kind))
        school = assemble(
            Outline(week, resources, lessons, shifts, self._defaults, found), together
        )
        notes = (*found.notes, *school.notes)
        return replace(school, name=self._name, weights=self._weights, notes=notes)

    def _day_drafts(self) -> list[list[DayDraft]]:
        where = self._locator("the week")
        given = [list(shifts.values()) for shifts in self._days.values()]
        return given or [[DayDraft(name, None, [], [], where)] for name in WEEKDAYS[:5]]

    def _review_names(
        self, used: dict[ResourceDraft, str], general: list[ResourceDraft], found: Findings
    ) -> None:
        """Report likely slips. They are errors only if rules went to a name with no lessons."""
        for kind in KINDS:
            listed = {
                each: place
                for each, place in self._listed.items()
                if each.kind == kind and each not in general
            }
            idle = [each for each in listed if each not in used]
            report_slips(
                {each.name: place for each, place in listed.items()},
                {each.name: place for each, place in used.items() if each.kind == kind},
                found,
                guarded=[each.name for each in idle if each.own_settings or each.capacity > 1],
                on_the_list=f"among the names given to add_{kind}",
                remedy=f"call add_{kind} for each",
            )

    def _locator(self, label: str) -> Locator:
        """Names the place of each argument of a call. The sheets' reader names cells instead."""
        return lambda argument: f"{label}, {argument}"

    def _resource(
        self, kind: str, name: object, place: str, places: dict[ResourceDraft, str]
    ) -> ResourceDraft | None:
        """The resource of that name, made if it is new. `places` records its first mention."""
        if not isinstance(name, str) or not (key := name_key(name)):
            self._found.add(f"a {kind} needs a name, as text, not {name!r}", place)
            return None
        resource = self._resources.setdefault((kind, key), ResourceDraft(tidy(name), kind))
        whole_number(len(self._resources), "teachers, classes and rooms", 0, MAX_RESOURCES)
        places.setdefault(resource, place)
        return resource

    def _describe(self, kind: str, name: str, **counts: int | None) -> ResourceDraft | None:
        """List a resource, and give it those of `counts` that aren't None."""
        where = self._locator(f"{kind} {name}")
        resource = self._resource(kind, name, where("name"), self._listed)
        for argument, count in counts.items():
            if resource and count is not None:
                with self._found.at(where(argument)):
                    least = int(argument == "capacity")
                    setattr(resource, argument, whole_number(count, "", least, MAX_LESSON_HOURS))
        return resource

    def _add_rules(self, kind: str, name: str, **arguments: object) -> Self:
        where = self._locator(f"{kind} {name}")
        if resource := self._resource(kind, name, where("name"), self._listed):
            resource.own_settings += settings_from(arguments, where, self._found)
        return self


def _whole_hours(hours: object) -> tuple[int, bool]:
    """The whole hours a week, and whether there is half an hour more."""
    if isinstance(hours, Real) and float(hours) % 1 == 0.5 and float(hours) > 0:
        return whole_number(math.floor(hours), "", 0, MAX_LESSON_HOURS), True
    return whole_number(hours, "", 0, MAX_LESSON_HOURS), False


def _block_lengths(blocks: object, hours: int) -> tuple[int, ...]:
    lengths = [whole_number(length, "", 1, MAX_PERIODS_PER_DAY) for length in listed(blocks)]
    if isinstance(blocks, Number):
        lengths *= max(1, hours // lengths[0])
    if sum(lengths) > hours:
        raise InputError(f"the blocks take {sum(lengths)} hours, but the lesson has only {hours}")
    whole = sorted((length for length in lengths if length > 1), reverse=True)
    whole_number(len(whole), "the number of blocks", 0, MAX_BLOCKS_PER_LESSON)
    return tuple(whole)
