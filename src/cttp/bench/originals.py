"""Table 1's schools as their authors publish them. No checksum is known, so sizes identify them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from cttp.bench.manifest import load_suite
from cttp.errors import InputError, Problem
from cttp.formats.files import about
from cttp.formats.members import load_file_or_folder, members
from cttp.formats.triples.file_sets import file_sets
from cttp.formats.triples.reader import read_triples
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.rules.base import of_type

_SIZES = {
    "teachers": "teachers",
    "classes": "classes",
    "lessons": "lessons",
    "doubles": "doubles",
    "unavailable": "unavailable hours",
}


class Original(NamedTuple):
    """A school, and the folder of its four files."""

    school: Instance
    place: str


def sizes(school: Instance) -> dict[str, int]:
    """The published sizes of a school of the paper's kind, under the manifest's keys."""
    doubles = sum(rule.minimum * len(rule.groups) for rule in of_type(r.Doubles, school.rules))
    away = sum(len(rule.times) for rule in of_type(r.Unavailable, school.rules))
    counts = (len(school.teachers), len(school.classes), school.hours, doubles, away)
    return dict(zip(_SIZES, counts, strict=True))


def find_originals(data: Path, tell: Callable[[str], None]) -> dict[int | str, Original]:
    """The four-file schools in a folder or a zip, by instance. It tells why any is left out."""
    by_sizes = {
        tuple(file.figures[key] for key in _SIZES): file.instance
        for file in load_suite("table1").files
    }
    found: dict[int | str, Original] = {}
    for original in _four_file_schools(data, tell):
        measured = sizes(original.school)
        instance = by_sizes.get(tuple(measured.values()))
        if instance is None:
            words = ", ".join(f"{measured[key]} {noun}" for key, noun in _SIZES.items())
            tell(f"note: {original.place} is left out, since no instance has its sizes: {words}")
            continue
        first = found.setdefault(instance, original)
        if replace(original.school, name=first.school.name) != first.school:
            cause = f"has the sizes of instance {instance}, but differs from {first.place}"
            raise InputError(Problem(f"{cause}; keep only one of them", file=original.place))
    return found


def _four_file_schools(data: Path, tell: Callable[[str], None]) -> list[Original]:
    @contextmanager
    def left_out_if_bad() -> Iterator[None]:
        try:
            yield
        except InputError as error:
            tell(f"note: left out of the search for the authors' files: {error.problems[0]}")

    sets, schools = [], []
    with left_out_if_bad():
        top = load_file_or_folder(data)
        sets += file_sets(top)
        for member in members(top):
            if member.path.suffix.lower() == ".zip":
                with left_out_if_bad():
                    sets += file_sets(member.load())
    for files in sets:
        with left_out_if_bad(), about(files.place):
            schools.append(Original(read_triples(files), files.place))
    return schools
