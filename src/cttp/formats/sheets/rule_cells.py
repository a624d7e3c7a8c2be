"""An instance's rules as the text of cells, and the names of those that no cell can hold."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from cttp.errors import InputError
from cttp.formats.sheets.pages import Row
from cttp.formats.sheets.values import NO_LIMIT, wish_text
from cttp.limits import MAX_BLOCKS_PER_LESSON
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import CLASS, ROOM, TEACHER
from cttp.model.rules.base import Times
from cttp.model.weights import Weights
from cttp.school.assembly import LESSON_ARGUMENTS, RESOURCE_ARGUMENTS
from cttp.school.defaults import USUAL_MAX_PER_DAY, class_days
from cttp.school.typed_times import TimeParser

# By argument, the texts of the rules that share a cell.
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
        for rule in rules:
            if isinstance(rule, r.Unavailable) and rule.hard:
                for resource in rule.resources:
                    self._closed[resource].update(rule.times)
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
        match rule:
            case r.AllPlaced(hard=True) | r.NoClashes(hard=True):
                pass
            case r.WholeBlocks():
                self._add_blocks(rule.lessons, rule.lengths)
            case r.SameTime(hard=True):
                for group in rule.groups:
                    self._add_group(group)
            case r.Doubles():
                if any(len(group) != 1 for group in rule.groups):
                    raise InputError("doubles are counted for each lesson, not over several")
                lessons = [group[0] for group in rule.groups if rule.minimum]
                if rule.hard:
                    self._add_blocks(lessons, (2,) * min(rule.minimum, MAX_BLOCKS_PER_LESSON + 1))
                else:
                    self._fill(rule, LESSON_ARGUMENTS, [self._lessons[i] for i in lessons])
            case r.LessonRule():
                self._fill(rule, LESSON_ARGUMENTS, [self._lessons[i] for i in rule.lessons])
            case r.ResourceRule():
                for resource in rule.resources:
                    self._check_limit(rule, resource)
                self._fill(rule, RESOURCE_ARGUMENTS, [self._resources[i] for i in rule.resources])
            case _:
                raise InputError("there is no column for it")

    def _fill(
        self, rule: r.Rule, arguments: dict[str, tuple[type[r.Rule], str]], points: list[_Cells]
    ) -> None:
        fields = {name: field for name, (kind, field) in arguments.items() if kind is type(rule)}
        if not fields:
            raise InputError("there is no column for it")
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

    def _check_limit(self, rule: r.ResourceRule, resource: int) -> None:
        week, kind = self._instance.week, self._instance.resources[resource].kind
        if kind == ROOM and not isinstance(rule, r.Unavailable):
            raise InputError("a room can't have it")
        if not isinstance(rule, r.DayRule):
            return
        if rule.minimum and not isinstance(rule, r.DailyLoad):
            raise InputError("there is no column for its minimum")
        if rule.maximum is not None and rule.minimum > rule.maximum:
            raise InputError("its minimum is above its maximum")
        days = tuple(map(tuple, week.day_times))
        holes = isinstance(rule, r.Gaps) and kind == CLASS
        expected = (class_days(week, self._closed[resource]) if holes else None) or days
        if sorted(days if rule.time_groups is None else rule.time_groups) != sorted(expected):
            raise InputError("it counts over other times than a spreadsheet's days")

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
        """A spreadsheet can't turn off what it takes for granted."""
        instance, hard = self._instance, [rule for rule in rules if rule.hard]
        placed = {i for rule in hard if isinstance(rule, r.AllPlaced) for i in rule.lessons}
        alone = {i for rule in hard if isinstance(rule, r.NoClashes) for i in rule.resources}
        for index, lesson in enumerate(instance.lessons):
            if index not in placed and lesson.start is None:
                self.refusals.append(f"that {instance.lesson_label(index)} may stay unplaced")
        for index, resource in enumerate(instance.resources):
            if index not in alone and self._hours(index) > 1:
                self.refusals.append(f"that {resource.name} may have clashes")


def _row(cells: _Cells) -> Row:
    row: Row = {}
    for argument, texts in cells.items():
        if text := "; ".join(texts):
            if argument in ("avoid", "doubles") and len(texts) == 1:
                text = text.removesuffix(wish_text("", None))
            row[argument] = int(text) if text.isdecimal() else text
    return row
