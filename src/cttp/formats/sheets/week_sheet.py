"""The Week sheet, which has either a row for each day or a row for each period."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from cttp.errors import InputError
from cttp.formats.sheets.records import Record
from cttp.formats.sheets.values import check_cell, is_empty, is_no, is_yes, number
from cttp.limits import MAX_DAYS
from cttp.model.checks import whole_number
from cttp.model.week import Period
from cttp.school.dayparts import DAYPARTS, dayparts_by_clock, shift_key
from cttp.school.drafts import Findings
from cttp.school.languages import words_for
from cttp.school.spelling import folded
from cttp.school.typed_times import clock, day_names, weekday

BREAK = "Break"

# A day's name, and the rows of each of its shifts.
_DayRows = tuple[str, dict[str, list[Record]]]


def read_days(rows: Iterable[Record], found: Findings) -> Iterator[tuple[Record, dict[str, Any]]]:
    """For each day or shift of one, its first row and the arguments of `SchoolBuilder.add_days`."""
    days = _rows_of_days(rows, found)
    by_period = any(len(records) > 1 for _, shifts in days for records in shifts.values())
    if by_period and all(list(shifts) == [""] for _, shifts in days):
        days = _in_shifts_by_numbers(days, found)
    for name, shifts in days:
        for shift, records in shifts.items():
            with found.at(records[0].place("periods")):
                arguments = _by_period(records) if by_period else _by_day(records[0])
                if arguments["periods"] != 0:
                    yield records[0], {"days": [name], "shift": shift, **arguments}


def _rows_of_days(rows: Iterable[Record], found: Findings) -> list[_DayRows]:
    days: dict[str | int, _DayRows] = {}
    names, shift, spellings = day_names("Mon-Fri"), "", dict[str, str]()
    for record in rows:
        known = len(found.problems)
        for column, text in record.cells.items():
            with found.at(record.place(column.argument)):
                check_cell(text, dates=column.argument in ("periods", "breaks"))
                if column.argument in ("start", "end") and text:
                    clock(text)
        # A row with no day or no shift goes on with those above it.
        names = day_names(record.text("days")) or names
        if not is_empty(typed := record.text("shift")):
            shift = spellings.setdefault(shift_key(typed), typed)
        for name in names if len(found.problems) == known else ():
            day = weekday(name) if len(name) > 2 else None
            shifts = days.setdefault(folded(name) if day is None else day, (name, {}))[1]
            shifts.setdefault(shift, []).append(record)
            whole_number(len(days), "days in the week", 1, MAX_DAYS)
    return list(days.values())


def _in_shifts_by_numbers(days: list[_DayRows], found: Findings) -> list[_DayRows]:
    """If most days number their periods afresh, each run of numbers is a shift."""
    runs = [_runs_of_numbers(shifts[""]) for _, shifts in days]
    if 2 * sum(len(own) > 1 for own in runs) <= len(days):
        return days
    names = [[_daypart(records[0]) for records in own] for own in runs]
    if any("" in own or len(set(own)) < len(own) for own in names):
        few = max(map(len, runs)) <= len(DAYPARTS)
        names = [[DAYPARTS[n] if few else str(n + 1) for n in range(len(own))] for own in runs]
    shifts = ", ".join(dict.fromkeys(name for own in names for name in own))
    found.notes.append(f"The week numbers its periods afresh, so it has these shifts: {shifts}.")
    return [
        (day, dict(zip(map(str.capitalize, own_names), own, strict=True)))
        for (day, _), own_names, own in zip(days, names, runs, strict=True)
    ]


def _runs_of_numbers(records: list[Record]) -> list[list[Record]]:
    runs: list[list[Record]] = [[]]
    seen: list[str] = []
    for record in records:
        name = folded(record.text("periods"))
        if name in seen[:2] and name != seen[-1]:
            runs.append([])
            seen = []
        runs[-1].append(record)
        seen += [name] * bool(name and not _is_break(name))
    return runs


def _daypart(record: Record) -> str:
    """The part of the day in which a row's period starts, if it has a bell."""
    with suppress(InputError):
        start = clock(re.split("[-–]", _bell(record))[0])
        return dayparts_by_clock([Period("", start)])[0]
    return ""


def _by_day(record: Record) -> dict[str, Any]:
    names = _parts(record.text("periods"))
    periods: int | list[str] | None = names or None
    if re.fullmatch(r"-?[\d.]+(?:,0+)?", record.text("periods")):
        periods = number(record.text("periods"))
    breaks = [part for part in _parts(record.text("breaks")) if not is_no(part)]
    return {"periods": periods, "breaks": breaks, "bells": _parts(_bell(record))}


def _by_period(records: list[Record]) -> dict[str, Any]:
    periods: list[str] = []
    breaks, bells = [], []
    for record in records:
        name, after = record.text("periods"), folded(record.text("breaks"))
        if _is_break(name):
            breaks += periods[-1:]
            continue
        periods.append(name or str(len(periods) + 1))
        bells.append(_bell(record))
        if is_yes(after):
            breaks.append(periods[-1])
        elif not is_no(after):
            breaks += _parts(after)
    # Days may share a break and differ in length. After a day's last period it is dropped.
    breaks = [after for after in breaks if [after] != periods[-1:]]
    return {"periods": periods, "breaks": breaks, "bells": bells if any(bells) else []}


def _bell(record: Record) -> str:
    return record.text("bells") or "-".join(filter(None, map(record.text, ("start", "end"))))


def _parts(text: str) -> list[str]:
    text = re.sub(r"^(\d+)[.,]0+$", r"\1", text)
    parts = map(str.strip, re.split(r"[,;\n]| (?:and|e|y) ", text))
    return [part for part in parts if not is_empty(part)]


def _is_break(name: str) -> bool:
    return not words_for("break").isdisjoint(re.findall(r"\w+", folded(name)))
