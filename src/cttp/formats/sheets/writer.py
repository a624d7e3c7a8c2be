"""Writing a school as a workbook or as CSV, or naming all that those can't hold."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import Any, NoReturn

from cttp.errors import InputError, UnsupportedError
from cttp.formats.sheets.cells import csv_bytes, workbook_bytes
from cttp.formats.sheets.columns import CLASSES, LESSONS, ROOMS, TEACHERS, WEEK
from cttp.formats.sheets.names import UNSURE_SEPARATOR
from cttp.formats.sheets.pages import Page, Row
from cttp.formats.sheets.reader import school_from_tables
from cttp.formats.sheets.rule_cells import RuleCells
from cttp.formats.sheets.same_rules import unmatched
from cttp.formats.sheets.stated_defaults import statement
from cttp.formats.sheets.values import NOBODY
from cttp.formats.sheets.week_sheet import BREAK
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import CLASS, ROOM, TEACHER
from cttp.model.openings import find_openings, open_roles
from cttp.model.rules.base import of_type
from cttp.model.week import Week
from cttp.model.weights import Weights
from cttp.school.choice_texts import ANY, OR
from cttp.school.languages import says
from cttp.school.spelling import name_key, tidy

_SHEET_OF = {TEACHER: TEACHERS, CLASS: CLASSES, ROOM: ROOMS}
_MOST_REFUSALS = 20
_UNQUOTED = re.compile(r'(?:^|(?<=; ))(?!-$)[^";]+(?=;|$)')


def school_workbook(instance: Instance) -> bytes:
    """The school as an .xlsx file, in which every feasible timetable costs the same."""
    heading = (f"School: {tidy(instance.name)}",) if tidy(instance.name) else ()
    (lessons, *others), lost = _checked_pages(instance, quote=False)
    if lost:
        _refuse("a workbook", lost)

    def fill(workbook: Any) -> None:
        for page in replace(lessons, heading=heading), *others:
            page.add_to(workbook)

    return workbook_bytes(fill)


def school_csv(instance: Instance) -> bytes:
    """The school's Lessons table, if that says all there is to say."""
    (lessons, *others, _), _ = _checked_pages(instance, quote=True)
    shifts = {row["name"]: row.pop("shift", None) for row in others[1].rows}
    rows = [row | {"shift": row.get("shift") or shifts.get(row["classes"])} for row in lessons.rows]
    lessons = replace(lessons, rows=rows)
    lost = [
        f"the rule {column.title} of {page.columns[0].title.lower()} {row['name']}"
        for page in others
        for row in page.rows
        for column in page.columns[1:]
        if row.get(column.argument) is not None
    ]
    if not lost and _read_back(instance, [lessons])[1]:
        # With no list of classes, "7" beside "7A" could be the whole year.
        rows = [row | {"classes": _UNQUOTED.sub(r'"\g<0>"', str(row["classes"]))} for row in rows]
        lost = _read_back(instance, [lessons := replace(lessons, rows=rows)])[1]
    if lost:
        _refuse("CSV", lost, "CSV has only the Lessons table: write .xlsx instead")
    return csv_bytes(lessons.cells())


def _checked_pages(instance: Instance, *, quote: bool) -> tuple[list[Page], list[str]]:
    """The sheets, with the defaults that the school lacks turned off, and what they would lose."""
    cells = RuleCells(instance)
    if lost := [*_misfits(instance), *cells.refusals]:
        _refuse("a spreadsheet", lost)
    copy, lost = _read_back(instance, pages := _pages(instance, cells, quote))
    if not (copy and lost):
        return pages, lost
    numbers = {(x.kind, name_key(x.name)): index for index, x in enumerate(instance.resources)}
    for rule, owners in unmatched(copy, instance):
        cells.turn_off(rule, [numbers[owner] for owner in owners if owner in numbers])
    pages = _pages(instance, cells, quote)
    return pages, _read_back(instance, pages)[1]


def _refuse(what: str, lost: list[str], advice: str = "write .json to keep everything") -> NoReturn:
    lines = [f"{what} can't hold {thing}" for thing in dict.fromkeys(lost)]
    if len(lines) > _MOST_REFUSALS:
        lines[_MOST_REFUSALS:] = [f"and {len(lines) - _MOST_REFUSALS} more"]
    raise UnsupportedError(*lines, advice)


def _pages(instance: Instance, cells: RuleCells, quote: bool) -> list[Page]:
    lessons: list[Row] = []
    needs = _needs(instance)
    for index, lesson in enumerate(instance.lessons):
        teachers, classes, rooms = (
            "; ".join(_need_text(need, quote) for need in needs[index][kind]) for kind in _SHEET_OF
        )
        who: Row = {"teachers": teachers or NOBODY, "classes": classes or NOBODY, "room": rooms}
        what: Row = {"hours": lesson.hours, "subject": lesson.subject}
        lessons.append(who | what | cells.of_lesson(index))
    pages = [Page(LESSONS, lessons, tail=statement(cells.defaults))]
    for kind, layout in _SHEET_OF.items():
        rows: list[Row] = [
            {"name": each.name, "capacity": each.capacity if each.capacity > 1 else None}
            | cells.of_resource(index)
            for index, each in enumerate(instance.resources)
            if each.kind == kind
        ]
        pages.append(Page(layout, rows))
    return [*pages, Page(WEEK, list(_week_rows(instance.week)))]


def _needs(school: Instance) -> list[dict[str, list[str | list[str]]]]:
    """For each lesson and kind of resource: each name that it takes, or the names of a choice."""
    candidates = {(x.lesson, x.role): x.candidates for x in find_openings(school)}
    found = []
    for index, lesson in enumerate(school.lessons):
        needs: dict[str, list[str | list[str]]] = {}
        for kind in _SHEET_OF:
            roles = [x for x in lesson.roles if x.kind == kind]
            roles = roles if any(role.resource is None for role in roles) else []
            named = [x for x in lesson.resources if all(role.resource != x for role in roles)]
            needs[kind] = list(map(tidy, school.names(kind, named)))
            needs[kind] += [
                list(map(tidy, school.names(kind, candidates[index, role.name])))
                if role.resource is None
                else tidy(school.resources[role.resource].name)
                for role in roles
            ]
        found.append(needs)
    return found


def _need_text(need: str | list[str], quote: bool) -> str:
    if isinstance(need, str):
        return _spelt(need, quote)
    return " or ".join(_spelt(name, quote) for name in need) if len(need) > 1 else ANY + need[0]


def _spelt(name: str, quote: bool) -> str:
    """A name for a cell, in quotes if it could read as another. `quote` extends that to commas."""
    name = tidy(name)
    is_a_word = any(says(name, x) for x in ("everyone", "nobody", "any_room", "ditto"))
    is_unsure = UNSURE_SEPARATOR.search(name) or OR.search(name)
    return f'"{name}"' if ";" in name or is_a_word or (quote and is_unsure) else name


def _misfits(instance: Instance) -> Iterator[str]:
    for name in ("omega", "delta"):
        if getattr(instance.weights, name) != getattr(Weights(), name):
            yield f"the weight {name} = {getattr(instance.weights, name)}"
    seen = set()
    for resource in (x for x in instance.resources if x.strand_of is None):
        if resource.kind not in _SHEET_OF:
            yield f"resources of the kind {resource.kind!r}"
        elif resource.capacity > 1 and resource.kind != ROOM:
            yield f"the capacity of the {resource.kind} {resource.name}"
        elif (key := (resource.kind, name_key(resource.name))) in seen:
            yield f"a second {resource.kind} called {resource.name!r}"
        else:
            seen.add(key)
    for lesson, role, candidates, must_fill in find_openings(instance):
        if not (must_fill and candidates and open_roles(instance, lesson)[role] in (TEACHER, ROOM)):
            yield f"the open role {role!r}"


def _week_rows(week: Week) -> Iterator[Row]:
    for (periods, breaks), days in groupby(week.days, lambda day: (day.periods, day.breaks)):
        names = ", ".join(day.name for day in days)
        for index, period in enumerate(periods):
            start, end = (bell and f"{bell:%H:%M}" for bell in (period.start, period.end))
            when: Row = {"days": names, "shift": period.shift}
            yield when | {"periods": period.name, "start": start, "end": end}
            if index in breaks and period.shift == periods[index + 1].shift:
                yield when | {"periods": BREAK}


def _read_back(instance: Instance, pages: list[Page]) -> tuple[Instance | None, list[str]]:
    """The school that the sheets give, and what differs in it, such as a teacher called "-"."""
    try:
        copy = school_from_tables([page.table() for page in pages])
    except InputError as error:
        return None, [f"what would be in {problem}" for problem in error.problems]
    return copy, _differences(instance, copy)


def _differences(instance: Instance, copy: Instance) -> list[str]:
    if _outline(copy.week) != _outline(instance.week):
        return ["this week, with its days, periods, breaks and bell times"]
    if _kept_together(copy) != _kept_together(instance):
        return ["this school's rules on which lessons keep one teacher or one room"]
    ours, theirs = _lessons(instance), _lessons(copy)
    return [
        f"the names of {instance.lesson_label(index)}"
        for index, lesson in enumerate(ours)
        if [lesson] != theirs[index : index + 1]
    ] or [
        *(
            f"the rule {rule.title!r}: it counts over other times or lessons than its column does"
            for rule, _ in unmatched(instance, copy)
        ),
        *(f"this school without the rule {rule.title!r}" for rule, _ in unmatched(copy, instance)),
    ]


def _outline(week: Week) -> object:
    return [
        (tidy(day.name), day.breaks, [(tidy(p.name), p.start, p.end, p.shift) for p in day.periods])
        for day in week.days
    ]


def _kept_together(school: Instance) -> object:
    return sorted(
        (sorted(group), rule.role.casefold(), rule.hard, rule.hard or school.weight_of(rule))
        for rule in of_type(r.SameResource, school.rules)
        for group in (rule.groups if school.weight_of(rule) else ())
    )


def _lessons(school: Instance) -> list[object]:
    return list(zip((tidy(x.subject) for x in school.lessons), _needs(school), strict=True))
