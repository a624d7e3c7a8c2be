"""Souza's `.phe` text files, in which the paper's seven schools are published."""

from __future__ import annotations

import io
from collections.abc import Iterator

from cttp.errors import InputError, Problem, quoted
from cttp.formats.fields import Problems, integer
from cttp.formats.source import Source
from cttp.limits import MAX_LESSON_HOURS, MAX_PHE_FIELDS, MAX_RESOURCES
from cttp.model.instance import Instance
from cttp.model.week import Week
from cttp.school.requirements import Requirement, paper_school

WEEK = Week.regular(5, 5)
# Days are numbered as in Portuguese, where Monday is the second.
MONDAY = 2
_MOST_ROWS = {"PROFESSORES": MAX_RESOURCES, "CURSOS": MAX_RESOURCES, "CLASSES": MAX_LESSON_HOURS}

Row = tuple[str, list[str]]


def read_phe(source: Source) -> Instance:
    """The school in a `.phe` file."""
    sections, problems = _sections(source.text()), Problems()
    teachers = _names(sections["PROFESSORES"], "teacher", problems)
    classes = _names(sections["CURSOS"], "class", problems)
    problems.raise_any()
    unavailable = {}
    for teacher, (place, cells) in enumerate(sections["PROFESSORES"]):
        with problems.at(place):
            unavailable[teacher] = [_time(cell) for cell in dict.fromkeys(cells[2:]) if cell]
    for place, cells in sections["CURSOS"]:
        with problems.at(place):
            if cells[2:] not in ([], ["1"]):
                raise InputError(f"the shift must be 1, not {quoted(', '.join(cells[2:]))}")
    teacher_at = {key: index for index, key in enumerate(teachers)}
    class_at = {key: index for index, key in enumerate(classes)}
    rows = []
    for place, cells in sections["CLASSES"]:
        with problems.at(place):
            rows.append(_requirement(cells, teacher_at, class_at))
    problems.raise_any()
    name = source.stem
    return paper_school(WEEK, [*teachers.values()], [*classes.values()], rows, unavailable, name)


def _sections(text: str) -> dict[str, list[Row]]:
    if sum(map(text.count, ",\r\n")) > MAX_PHE_FIELDS:
        raise InputError(f"has more than the limit of {MAX_PHE_FIELDS:,} fields and lines")
    sections: dict[str, list[Row]] = {}
    current, place, lines = "", "", _rows(text)
    for place, cells in lines:
        heading = cells[0].upper().rstrip(":. ") if len(cells) == 1 else ""
        if heading == "FIM":
            break
        if heading in _MOST_ROWS:
            current = heading
            sections.setdefault(current, [])
        elif not current:
            raise InputError(Problem("the file must begin with PROFESSORES:", place))
        elif len(sections[current]) == _MOST_ROWS[current]:
            cause = f"{current} has more than the limit of {_MOST_ROWS[current]:,} rows"
            raise InputError(Problem(cause, place))
        else:
            sections[current].append((place, cells))
    else:
        raise InputError(Problem("the file ends without FIM., so it seems to be cut off", place))
    if extra := next(lines, None):
        raise InputError(Problem("nothing may follow FIM.", extra[0]))
    if missing := [heading for heading in _MOST_ROWS if heading not in sections]:
        raise InputError(Problem(f"the section {missing[0]}: is missing", place))
    return sections


def _rows(text: str) -> Iterator[Row]:
    """The place and the cells of each line that has any."""
    # DOS editors end a file with Ctrl-Z.
    for number, line in enumerate(io.StringIO(text.rstrip("\x1a"), newline=None), 1):
        if content := line.strip().rstrip(", \t"):
            yield f"line {number}", [cell.strip() for cell in content.split(",")]


def _key(cell: str) -> str:
    return cell.lstrip("0") or cell[:1]


def _names(rows: list[Row], kind: str, problems: Problems) -> dict[str, str]:
    """Names by id. The ids stand in if the names don't tell the rows apart."""
    names: dict[str, str] = {}
    for place, cells in rows:
        with problems.at(place):
            if len(cells) < 2 or not cells[0]:
                raise InputError(f"a {kind} needs an id and a name, with a comma between")
            if _key(cells[0]) in names:
                raise InputError(f"there is already a {kind} with the id {quoted(cells[0])}")
            names[_key(cells[0])] = cells[1]
    distinct = len(set(names.values()) - {""}) == len(names)
    return names if distinct else {key: key for key in names}


def _time(cell: str) -> int:
    day, dash, period = cell.partition("-")
    if not dash:
        raise InputError(f"an unavailable hour must be day-period, like 2-0, not {quoted(cell)}")
    return WEEK.time(
        integer(day, f"the day in {quoted(cell)}", MONDAY, MONDAY + 4) - MONDAY,
        integer(period, f"the period in {quoted(cell)}", 0, 4),
    )


def _requirement(
    cells: list[str], teachers: dict[str, int], classes: dict[str, int]
) -> Requirement:
    if len(cells) != 7:
        columns = "id, name, class, lessons, doubles, daily limit, teacher"
        raise InputError(f"a requirement has 7 fields ({columns}), not {len(cells)}")
    key, name, group, hours, doubles, limit, teacher = cells
    if _key(teacher) not in teachers:
        raise InputError(f"unknown teacher {quoted(teacher)}: it is not under PROFESSORES")
    if _key(group) not in classes:
        raise InputError(f"unknown class {quoted(group)}: it is not under CURSOS")
    return Requirement(
        teachers[_key(teacher)],
        classes[_key(group)],
        integer(hours, "the number of lessons", 0, MAX_LESSON_HOURS),
        integer(limit, "the daily limit"),
        integer(doubles, "the number of doubles"),
        # Where there is no subject, the files repeat the id or put "n".
        "" if name in (key, "n") else name,
    )
