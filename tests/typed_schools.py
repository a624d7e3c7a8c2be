"""Schools typed as sheets, and what a head teacher would look for in their timetables."""

import io
from collections import defaultdict
from pathlib import Path

import cttp
from cttp.formats.sheets.grid import make_table
from cttp.formats.sheets.opening import read_tables
from cttp.formats.sheets.reader import school_from_tables
from cttp.formats.source import load

NEEDS = Path(__file__).parent / "school" / "needs"


def typed(defaults=None, columns=None, **sheets):
    """Each sheet is lines of cells with | between them."""
    return school_from_tables([_table(*x) for x in sheets.items()], "s", defaults, columns)


def need(name, defaults=None, **sheets):
    """A file of `needs`, with some sheets typed anew or changed by a function of their rows."""
    tables = {table.name or "Lessons": table for table in read_tables(load(NEEDS / name))}
    for title, change in sheets.items():
        if isinstance(change, str):
            tables[title] = _table(title, change)
        else:
            tables[title] = make_table(title, change([list(row) for row in tables[title].rows]))
    return school_from_tables(list(tables.values()), "s", defaults)


def column(header, *cells):
    """A change that adds a column."""
    return lambda rows: [[*row, x] for row, x in zip(rows, [header, *cells], strict=True)]


def lessons_of(school):
    """Each lesson as a text such as "Ana+Ben 7A Maths 3"."""

    def names(lesson, kind):
        own = (school.resources[x] for x in lesson.resources)
        return "+".join(x.name for x in own if x.kind == kind and x.strand_of is None)

    words = ((names(x, "teacher"), names(x, "class"), x.subject, x.hours) for x in school.lessons)
    return [" ".join(map(str, filter(None, own))) for own in words]


def away_times(school):
    """The times at which each teacher or class is unavailable."""
    found = defaultdict(set)
    for rule in (x for x in school.rules if x.hard and x.term == "unavailable"):
        for resource in rule.resources:
            found[school.resources[resource].name].update(rule.times)
    return {name: sorted(own) for name, own in found.items()}


def solved(school, iterations=200_000):
    result = cttp.solve(school, iterations=iterations, threads=1)
    assert result.feasible, result.evaluation.violations[0]
    return result


def times(result, **names):
    """The sorted days and periods of the entries with these names, such as subject="Art"."""

    def has(value, name):
        return name in value if isinstance(value, tuple) else name == value

    return sorted(
        (entry.day, entry.period)
        for entry in result.timetable.entries()
        if all(has(getattr(entry, key), name) for key, name in names.items())
    )


def by_day(pairs):
    days = defaultdict(list)
    for day, period in sorted(set(pairs)):
        days[day].append(period)
    return dict(days)


def unmet(result):
    return {violation.rule.name for violation in result.evaluation.violations}


def written(what, format, **options):
    file = io.BytesIO()
    cttp.write(what, file, format=format, **options)
    return io.BytesIO(file.getvalue())


def _table(title, text):
    rows = [[cell.strip() for cell in line.split("|")] for line in text.strip().splitlines()]
    return make_table(title, rows)
