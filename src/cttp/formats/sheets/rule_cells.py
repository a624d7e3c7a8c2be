"""An instance's rules as the text of cells, and the names of those that no cell can hold.

`CELL_WRITERS` says how each type of rule is written. A new type needs an entry there.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from typing import Any, NoReturn

from cttp.errors import InputError
from cttp.formats.sheets.pages import Row
from cttp.formats.sheets.values import NO_LIMIT, wish_text
from cttp.limits import MAX_BLOCKS_PER_LESSON
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import CLASS, ROOM, TEACHER, has_own_workload
from cttp.model.rules.base import Times, hard_of_type
from cttp.model.weights import Weights
from cttp.school.assembly import LESSON_ARGUMENTS, RESOURCE_ARGUMENTS
from cttp.school.defaults import USUAL_MAX_PER_DAY, class_days
from cttp.school.typed_times import TimeParser

# The cells of one row. Each is named for the builder's argument, and holds a text for each rule.
_Cells = dict[str, list[str]]


class RuleCells:
    """The cells for each resource and lesson. `refusals` says what is left over, and why."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._usual = replace(instance, rules=(), weights=Weights())
        self._parse = cache(TimeParser(instance.week).parse)
        self._resources: list[_Cells] = [defaultdict(list) for _ in instance.resources]
        self._lessons: list[_Cells] = [defaultdict(list) for _ in instance.lessons]
        self._groups = 0
        self._closed: dict[int, set[int]] = defaultdict(set)
        self.refusals: list[str] = []
        rules = [rule for rule in instance.rules if instance.weight_of(rule)]
        for absence in hard_of_type(r.Unavailable, rules):
            for resource in absence.resources:
                self._closed[resource].update(absence.times)
        for index, lesson in enumerate(instance.lessons):
            if lesson.start is not None:
                times = tuple(range(lesson.start, lesson.start + lesson.hours))
                rules.append(r.FixedTimes(lessons=(index,), times=times))
        for rule in rules:
            try:
                self._add(rule)
            except InputError as error:
                self.refusals.append(f"the rule {rule.title!r}: {error}")
        self._check_basics(rules)

    def of_resource(self, index: int) -> Row:
        """A resource's cells. They leave out the rules that hold by default, or turn them off."""
        instance, cells = self._instance, defaultdict(list, self._resources[index])
        kind, hours = instance.resources[index].kind, self._hours(index)
        if kind == TEACHER:
            for argument in ("max_gaps", "max_days"):
                wishes = [text for text in cells[argument] if not text.isdecimal()]
                if wishes == [wish_text(0, None)]:
                    cells[argument] = [text for text in cells[argument] if text not in wishes]
                elif not wishes:
                    cells[argument] = [*cells[argument], NO_LIMIT]
        elif kind == CLASS and 0 < hours < instance.week.size - len(self._closed[index]):
            cells["max_gaps"] = (
                [] if cells["max_gaps"] == ["0"] else cells["max_gaps"] or [NO_LIMIT]
            )
        return _row(cells)

    def of_lesson(self, index: int) -> Row:
        """A lesson's cells."""
        row = _row(self._lessons[index])
        if self._instance.lessons[index].hours > USUAL_MAX_PER_DAY:
            row.setdefault("max_per_day", NO_LIMIT)
        return row

    def _hours(self, resource: int) -> int:
        return sum(self._instance.lessons[i].hours for i in self._instance.lessons_of[resource])

    def _add(self, rule: r.Rule) -> None:
        # XHSTT gives every rule a weight, and 1 on a hard rule says no more than "hard".
        if rule.hard and rule.weight not in (None, 1):
            raise InputError("a hard rule can't have a weight of its own")
        if not rule.hard and rule.curve != "linear":
            raise InputError(f"a wish can't have a {rule.curve} cost")
        CELL_WRITERS[type(rule)](self, rule)

    def _no_column(self, rule: r.Rule) -> NoReturn:
        raise InputError("there is no column for it")

    def _all_placed(self, rule: r.AllPlaced) -> None:
        """Every spreadsheet has it as a hard rule, without a cell."""
        if not rule.hard:
            self._no_column(rule)

    def _no_clashes(self, rule: r.NoClashes) -> None:
        """Every spreadsheet has it as a hard rule, without a cell."""
        if not rule.hard:
            self._no_resource_column(rule)

    def _no_resource_column(self, rule: r.ResourceRule) -> None:
        for resource in rule.resources:
            self._refuse_room(resource)
        self._no_column(rule)

    def _resource_cell(self, rule: r.ResourceRule) -> None:
        self._fill(rule, RESOURCE_ARGUMENTS, [self._resources[i] for i in rule.resources])

    def _lesson_cell(self, rule: r.LessonRule) -> None:
        self._fill(rule, LESSON_ARGUMENTS, [self._lessons[i] for i in rule.lessons])

    def _in_a_row(self, rule: r.InARow) -> None:
        for resource in rule.resources:
            self._refuse_room(resource)
        self._resource_cell(rule)

    def _workload(self, rule: r.Workload) -> None:
        instance = self._instance
        if rule.minimum:
            raise InputError("there is no column for its minimum")
        if any(instance.resources[resource].kind != TEACHER for resource in rule.resources):
            raise InputError("only a teacher can have it")
        if any(map(has_own_workload, instance.lessons)):
            raise InputError("a spreadsheet counts every lesson's workload as its hours")
        self._resource_cell(rule)

    def _in_choice(self, rule: r.RoleFilled | r.PreferResources) -> None:
        """A cell such as "Lab 1 or Lab 2" says that the role is filled, and by whom."""
        if not rule.hard or getattr(rule, "times", None) is not None:
            self._no_column(rule)

    def _same_resource(self, rule: r.SameResource) -> None:
        """It has no cell. The writer checks that the one which holds by default is the same."""

    def _gaps(self, rule: r.Gaps) -> None:
        self._day_limit(rule, skips_closed_times=True)

    def _daily_load(self, rule: r.DailyLoad) -> None:
        self._day_limit(rule, has_minimum_column=True)

    def _whole_blocks(self, rule: r.WholeBlocks) -> None:
        self._add_blocks(rule.lessons, rule.lengths)

    def _doubles(self, rule: r.Doubles) -> None:
        if any(len(group) != 1 for group in rule.groups):
            raise InputError("doubles are counted for each lesson, not over several")
        lessons = [group[0] for group in rule.groups if rule.minimum]
        if rule.hard:
            self._add_blocks(lessons, (2,) * min(rule.minimum, MAX_BLOCKS_PER_LESSON + 1))
        else:
            self._fill(rule, LESSON_ARGUMENTS, [self._lessons[i] for i in lessons])

    def _same_time(self, rule: r.SameTime) -> None:
        if not rule.hard:
            self._no_column(rule)
        for group in rule.groups:
            self._add_group(group)

    def _fill(
        self, rule: r.Rule, arguments: dict[str, tuple[type[r.Rule], str]], points: list[_Cells]
    ) -> None:
        fields = {name: field for name, (kind, field) in arguments.items() if kind is type(rule)}
        if not fields:
            self._no_column(rule)
        fields.pop("avoid" if rule.hard else "unavailable", None)
        weight = self._instance.weight_of(rule)
        is_usual = weight == self._usual.weight_of(replace(rule, weight=None))
        for argument, field in fields.items():
            value = getattr(rule, field)
            if value not in (None, ()) and (field, value) != ("minimum", 0):
                text = self._times_text(value) if field == "times" else str(value)
                for cells in points:
                    wish = wish_text(text, None if is_usual else weight)
                    cells[argument].append(text if rule.hard else wish)

    def _refuse_room(self, resource: int) -> None:
        if self._instance.resources[resource].kind == ROOM:
            raise InputError("a room can't have it")

    def _day_limit(
        self, rule: r.DayRule, *, has_minimum_column: bool = False, skips_closed_times: bool = False
    ) -> None:
        """With `skips_closed_times`, the column leaves a class's unavailable times out of a day."""
        week = self._instance.week
        days = tuple(map(tuple, week.day_times))
        for resource in rule.resources:
            self._refuse_room(resource)
            if rule.minimum and not has_minimum_column:
                raise InputError("there is no column for its minimum")
            if rule.maximum is not None and rule.minimum > rule.maximum:
                raise InputError("its minimum is above its maximum")
            skips = skips_closed_times and self._instance.resources[resource].kind == CLASS
            expected = (class_days(week, self._closed[resource]) if skips else None) or days
            if sorted(days if rule.time_groups is None else rule.time_groups) != sorted(expected):
                raise InputError("it counts over other times than a spreadsheet's days")
        self._resource_cell(rule)

    def _add_blocks(self, lessons: Iterable[int], lengths: tuple[int, ...]) -> None:
        for index in lessons:
            hours, cells = self._instance.lessons[index].hours, self._lessons[index]["blocks"]
            if cells or sum(lengths) > hours:
                raise InputError("a lesson has one list of blocks, within its hours")
            if lengths == (lengths[0],) * (hours // lengths[0]):
                cells.append(str(lengths[0]))
            else:
                # A length alone would mean as many such blocks as fit.
                cells.append("+".join(map(str, lengths if lengths[1:] else (*lengths, 1))))

    def _add_group(self, group: tuple[int, ...]) -> None:
        if len(group) < 2:
            return
        instance, lessons = self._instance, [self._instance.lessons[index] for index in group]
        used = [i for x in lessons for i in x.resources if instance.resources[i].kind != ROOM]
        if len({lesson.hours for lesson in lessons}) > 1 or len(set(used)) < len(used):
            raise InputError("its lessons must have equal hours, and share no teacher or class")
        if any(self._lessons[index]["group"] for index in group):
            raise InputError("a lesson can be in only one group")
        self._groups += 1
        for index in group:
            self._lessons[index]["group"].append(f"Group {self._groups}")

    def _times_text(self, times: Times) -> str:
        week, chosen, parts = self._instance.week, set(times), []
        for day, day_times in zip(week.days, week.day_times, strict=True):
            if chosen.issuperset(day_times):
                parts.append(day.name)
                continue
            for run in week.runs(chosen.intersection(day_times)):
                last = f"-{week.period(run[-1]).name}" if len(run) > 1 else ""
                parts.append(week.label(run[0]) + last)
        if self._parse(text := ", ".join(parts)) != chosen:
            raise InputError("the names of the days and periods don't tell its times apart")
        return text

    def _check_basics(self, rules: list[r.Rule]) -> None:
        """A spreadsheet always places every lesson and forbids clashes, so the school must too."""
        instance = self._instance
        placed = {i for rule in hard_of_type(r.AllPlaced, rules) for i in rule.lessons}
        alone = {i for rule in hard_of_type(r.NoClashes, rules) for i in rule.resources}
        for index, lesson in enumerate(instance.lessons):
            if index not in placed and lesson.start is None:
                self.refusals.append(f"that {instance.lesson_label(index)} may stay unplaced")
        for index, resource in enumerate(instance.resources):
            if index not in alone and self._hours(index) > 1:
                self.refusals.append(f"that {resource.name} may have clashes")


# Each function writes a rule into its cells, or raises InputError with the reason why it can't.
CELL_WRITERS: dict[type[r.Rule], Callable[[RuleCells, Any], None]] = {
    r.NoClashes: RuleCells._no_clashes,
    r.Unavailable: RuleCells._resource_cell,
    r.Gaps: RuleCells._gaps,
    r.BusyDays: RuleCells._day_limit,
    r.DailyLoad: RuleCells._daily_load,
    r.InARow: RuleCells._in_a_row,
    r.Workload: RuleCells._workload,
    r.AllPlaced: RuleCells._all_placed,
    r.MaxPerDay: RuleCells._lesson_cell,
    r.LessonUnavailable: RuleCells._lesson_cell,
    r.FixedTimes: RuleCells._lesson_cell,
    r.WholeBlocks: RuleCells._whole_blocks,
    r.SplitLimits: RuleCells._no_column,
    r.PieceCount: RuleCells._no_column,
    r.PreferStarts: RuleCells._no_column,
    r.RoleFilled: RuleCells._in_choice,
    r.PreferResources: RuleCells._in_choice,
    r.Doubles: RuleCells._doubles,
    r.SameTime: RuleCells._same_time,
    r.Spread: RuleCells._no_column,
    r.SameResource: RuleCells._same_resource,
    r.Order: RuleCells._no_column,
}


def _row(cells: _Cells) -> Row:
    row: Row = {}
    for argument, texts in cells.items():
        if text := "; ".join(texts):
            if argument in ("avoid", "doubles") and len(texts) == 1:
                text = text.removesuffix(wish_text("", None))
            row[argument] = int(text) if text.isdecimal() else text
    return row
