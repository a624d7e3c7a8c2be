"""The Week sheet, which has either a row for each day or a row for each period."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from cttp.formats.sheets.records import Record, Sheet
from cttp.formats.sheets.values import check_cell, is_empty, number
from cttp.limits import MAX_DAYS
from cttp.model.checks import whole_number
from cttp.school.drafts import Findings
from cttp.school.spelling import folded
from cttp.school.typed_times import clock, day_names, weekday

BREAK = "Break"

_BREAK = re.compile(
    r"\b(?:break|lunch|recess|intervalo|recreio|almoco|recreo|descanso|almuerzo|comida|pausa)\b"
)
_YES = {"x", "yes", "y", "true", "sim", "si"}
_NO = {"no", "n", "nao", "false", "none", "0"}


def read_days(sheet: Sheet, found: Findings) -> Iterator[tuple[Record, dict[str, Any]]]:
    """For each day, its first row and the arguments of `SchoolBuilder.add_days`."""
    days: dict[str | int, tuple[str, list[Record]]] = {}
    names = day_names("Mon-Fri")
    for record in sheet.records():
        known = len(found.problems)
        for column, text in record.cells.items():
            with found.at(record.place(column.argument)):
                check_cell(text, dates=column.argument in ("periods", "breaks"))
                if column.argument in ("start", "end") and text:
                    clock(text)
        # A row with no day goes on with the days above it.
        names = day_names(record.text("days")) or names
        for name in names if len(found.problems) == known else ():
            day = weekday(name) if len(name) > 2 else None
            days.setdefault(folded(name) if day is None else day, (name, []))[1].append(record)
            whole_number(len(days), "days in the week", 1, MAX_DAYS)
    by_period = any(len(records) > 1 for _, records in days.values())
    for name, records in days.values():
        with found.at(records[0].place("periods")):
            arguments = _by_period(records) if by_period else _by_day(records[0])
            if arguments["periods"] != 0:
                yield records[0], {"days": [name], **arguments}


def _by_day(record: Record) -> dict[str, Any]:
    names = _parts(record.text("periods"))
    periods: int | list[str] | None = names or None
    if re.fullmatch(r"-?[\d.]+(?:,0+)?", record.text("periods")):
        periods = number(record.text("periods"))
    breaks = [part for part in _parts(record.text("breaks")) if folded(part) not in _NO]
    return {"periods": periods, "breaks": breaks, "bells": _parts(_bell(record))}


def _by_period(records: list[Record]) -> dict[str, Any]:
    periods: list[str] = []
    breaks, bells = [], []
    for record in records:
        name, after = record.text("periods"), folded(record.text("breaks"))
        if _BREAK.search(folded(name)):
            breaks += periods[-1:]
            continue
        periods.append(name or str(len(periods) + 1))
        bells.append(_bell(record))
        if after in _YES:
            breaks.append(periods[-1])
        elif after not in _NO:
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
