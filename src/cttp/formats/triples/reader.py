"""A school from its four files of triples."""

from __future__ import annotations

import io
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from cttp.errors import InputError, Problem, quoted
from cttp.formats.fields import Problems, integer
from cttp.formats.source import Source
from cttp.formats.triples.file_sets import ABSENCES, DOUBLES, LESSONS, LIMITS, FileSet
from cttp.limits import MAX_COUNT, MAX_LESSON_HOURS, MAX_TRIPLE_LINES
from cttp.model.instance import Instance
from cttp.model.week import Week
from cttp.school.requirements import Requirement, paper_school

WEEK = Week.regular(5, 5)
# The paper's fifth constraint.
_USUAL_LIMIT = 2
_LONGEST_LINE = 1000
# Signs and points stay in a field, so that -1 and 2.5 are refused, not read as other numbers.
_FIELD = re.compile(r"[\w.+\-−]+")
_ZERO_DECIMALS = re.compile(r"(?<=[0-9])\.0+$")


class Column(NamedTuple):
    """What a number means, and its range."""

    what: str
    least: int = 0
    most: int = MAX_COUNT


_TEACHER, _CLASS = Column("the teacher"), Column("the class")
_COLUMNS = {
    LESSONS: (_TEACHER, _CLASS, Column("the weekly lessons", 0, MAX_LESSON_HOURS)),
    DOUBLES: (_TEACHER, _CLASS, Column("the doubles")),
    LIMITS: (_TEACHER, _CLASS, Column("the daily limit")),
    ABSENCES: (_TEACHER, Column("the period", 1, WEEK.size), Column("the unavailability", 0, 1)),
}

Pair = tuple[int, int]


class Triples:
    """One file: the third number of each line, and the line's number, by the first two."""

    def __init__(self, name: str, source: Source) -> None:
        self.name, self.source = name, source
        self.values: dict[Pair, int] = {}
        self.lines: dict[Pair, int] = {}
        self.notes: list[str] = []
        self._columns = _COLUMNS[name]
        self._order = ", ".join(column.what for column in self._columns)
        problems = Problems()
        try:
            for number, line in _lines(source):
                with problems.at(f"line {number}"):
                    self._take(number, line)
            problems.raise_any()
        except InputError as error:
            raise error.in_file(source.name) from None

    def _take(self, number: int, line: str) -> None:
        if not (fields := _fields(line)):
            return
        if not self.values and not re.search(r"\d", line):
            self.notes = [f"{self.name}: the heading is skipped; a line is read as {self._order}"]
            return
        if len(fields) != 3:
            raise InputError(f"a line has three numbers ({self._order}), not {quoted(line)}")
        first, second, value = (
            integer(field, *column) for field, column in zip(fields, self._columns, strict=True)
        )
        pair = first, second
        # Lessons or doubles that are given twice might be meant to add up.
        if pair in self.values and (self.values[pair] != value or self.name in (LESSONS, DOUBLES)):
            both = f"{self._columns[0].what} {first} and {self._columns[1].what} {second}"
            raise InputError(f"line {self.lines[pair]} already has {both}")
        self.values[pair], self.lines[pair] = value, number


def read_triples(files: FileSet) -> Instance:
    """The school in the four files. Teachers and classes are named by their numbers."""
    sources = files.load()
    lessons, doubles, limits, absences = tables = [Triples(n, sources[n]) for n in _COLUMNS]
    taught = {pair: hours for pair, hours in sorted(lessons.values.items()) if hours}
    if not taught:
        raise InputError(Problem("has no lessons", file=lessons.source.name))
    teachers = _positions({teacher for teacher, _ in lessons.values})
    classes = _positions({group for _, group in lessons.values})
    for table in (doubles, limits, absences):
        _refuse_strangers(table, teachers, None if table is absences else classes)
    rows = [
        Requirement(
            teachers[pair[0]],
            classes[pair[1]],
            hours,
            limits.values.get(pair, _USUAL_LIMIT),
            doubles.values.get(pair, 0),
        )
        for pair, hours in taught.items()
    ]
    away = defaultdict(list)
    for (teacher, period), unavailable in sorted(absences.values.items()):
        if unavailable:
            away[teachers[teacher]].append(period - 1)
    notes = [note for table in tables for note in table.notes]
    notes += [f"{table.name} has no triples" for table in (doubles, absences) if not table.values]
    if unlimited := [pair for pair in taught if pair not in limits.values]:
        notes.append(f"{LIMITS} lacks {_some(unlimited)}, so the daily limit is {_USUAL_LIMIT}")
    if idle := [pair for pair, wanted in doubles.values.items() if wanted and pair not in taught]:
        notes.append(f"{DOUBLES}: the doubles of {_some(idle)} are left out, for lack of lessons")
    names = [*map(str, teachers)], [*map(str, classes)]
    return replace(paper_school(WEEK, *names, rows, away, files.school_name), notes=tuple(notes))


def _lines(source: Source) -> Iterator[tuple[int, str]]:
    # DOS editors end a file with Ctrl-Z.
    text = source.text().rstrip("\x1a")
    if max(map(text.count, "\r\n")) > MAX_TRIPLE_LINES:
        raise InputError(f"has more than the limit of {MAX_TRIPLE_LINES:,} lines")
    return enumerate(map(str.strip, io.StringIO(text, newline=None)), 1)


def _fields(line: str) -> list[str]:
    if len(line) > _LONGEST_LINE:
        raise InputError(f"is far too long for three numbers: {quoted(line)}")
    fields = [field for field in _FIELD.findall(line) if field.strip("-_")]
    if len(fields) == 1:
        # With nothing else between the numbers, these marks are the separators.
        fields = re.split(r"[-._+]", fields[0])
    return [_ZERO_DECIMALS.sub("", field) for field in fields]


def _positions(numbers: set[int]) -> dict[int, int]:
    return {number: position for position, number in enumerate(sorted(numbers))}


def _refuse_strangers(
    table: Triples, teachers: dict[int, int], classes: dict[int, int] | None
) -> None:
    """A rule for someone who is not in the school is likely meant for another."""
    problems = Problems()
    try:
        for (teacher, second), value in table.values.items():
            with problems.at(f"line {table.lines[teacher, second]}"):
                if value and teacher not in teachers:
                    raise InputError(f"unknown teacher {teacher}: it is not in {LESSONS}")
                if value and classes is not None and second not in classes:
                    raise InputError(f"unknown class {second}: it is not in {LESSONS}")
        problems.raise_any()
    except InputError as error:
        raise error.in_file(table.source.name) from None


def _some(pairs: list[Pair]) -> str:
    teacher, group = pairs[0]
    more = f" and {len(pairs) - 1} more" if len(pairs) > 1 else ""
    return f"teacher {teacher} with class {group}{more}"
