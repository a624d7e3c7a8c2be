"""FET's CSV of activities, with that of its students if the two are in one folder."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterator

from cttp.errors import quoted
from cttp.formats.exports.made_sheets import Row, name_cell, sheet
from cttp.formats.sheets.grid import Table
from cttp.formats.sheets.opening import read_tables
from cttp.formats.source import Source
from cttp.school.drafts import Findings

_LEVELS = ("Year", "Group", "Subgroup")


def fet_tables(source: Source, found: Findings) -> list[Table]:
    """The sheet Lessons. Its classes are the smallest sets of students."""
    tables = read_tables(source)
    activities = next((x for x in tables if "Total Duration" in _header(x)), tables[0])
    students = next((x for x in tables if set(_LEVELS) <= set(_header(x))), None)
    found.notes += [
        f"The file {quoted(x.name)} was not read."
        for x in tables
        if x is not activities and x is not students
    ]
    smallest = _smallest_sets(students) if students else {}
    rows: list[Row] = []
    places: dict[str, str] = {}
    for place, cells in _rows(activities):
        sets = _listed(cells.get("Students Sets", ""))
        places |= dict.fromkeys(sets, place)
        rows.append((place, _lesson(cells, [x for s in sets for x in smallest.get(s, [s])])))
    if not students:
        _refuse_nested(places, found)
    return [sheet("Lessons", rows, activities.guessed_encoding)]


def _header(table: Table) -> list[str]:
    return next((row for row in table.rows if any(row)), [])


def _rows(table: Table) -> Iterator[Row]:
    header = _header(table)
    for number, row in enumerate(table.rows):
        if any(row) and row != header:
            yield table.place(number), dict(zip(header, row, strict=True))


def _listed(cell: str) -> list[str]:
    return [name.strip() for name in cell.split("+") if name.strip()]


def _lesson(cells: dict[str, str], classes: list[str]) -> dict[str, str]:
    split, days = cells.get("Split Duration", ""), cells.get("Min Days", "")
    is_rule = re.fullmatch(r"100(?:[.,]0*)?", cells.get("Weight", ""))
    return {
        "Teacher": name_cell(_listed(cells.get("Teachers", ""))),
        "Class": name_cell(classes),
        "Hours": cells.get("Total Duration", ""),
        "Subject": cells.get("Subject", ""),
        "Block": split if set(_listed(split)) - {"1"} else "",
        "Min days between": days + " (wish)" * (not is_rule) if days.strip("0") else "",
    }


def _smallest_sets(students: Table) -> dict[str, list[str]]:
    """For each year and group, the sets within it that are not divided further."""
    within: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for _, cells in _rows(students):
        year, group, subgroup = (cells[level] for level in _LEVELS)
        for whole, part in (year, group), (group, subgroup):
            within[whole] |= dict.fromkeys([part] if part else [])
    return {
        name: [x for part in parts for x in within.get(part) or [part]]
        for name, parts in within.items()
        if parts
    }


def _refuse_nested(places: dict[str, str], found: Findings) -> None:
    for name, place in places.items():
        if whole := _whole_of(name, places):
            found.add(
                f"{quoted(name)} may be a part of {quoted(whole)}, and this file doesn't say which "
                f"sets share pupils; give cttp the whole folder that FET exported, which has the "
                f"file of students",
                place,
            )
            return
    found.notes.append(
        "Each set of students is a class of its own. If some share pupils, give cttp the whole "
        "folder that FET exported."
    )


def _whole_of(name: str, names: Collection[str]) -> str:
    """Another name with which this one begins, as "7A" does with "7"."""
    ends = (match.end() for match in re.finditer(r"\d+|[^\W\d]+", name[:80]))
    return next((name[:end] for end in ends if end < len(name) and name[:end] in names), "")
