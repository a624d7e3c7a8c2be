"""Reading and writing files of any format. Each format's module is imported when it is needed."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import PurePath
from typing import TYPE_CHECKING, Any

from cttp.errors import InputError, Problem
from cttp.formats.disk import FilePath, save
from cttp.formats.recognition import recognise
from cttp.formats.source import Source, load
from cttp.model.instance import Instance
from cttp.model.moves import carry_over
from cttp.model.scoring import evaluate
from cttp.model.timetable import Timetable
from cttp.solving.result import Result

if TYPE_CHECKING:
    from cttp.formats.calendar import Term
    from cttp.formats.xhstt.reader import Archive, Solution

# Functions by format or extension, as "module:name" within the package.
_SCHOOL_READERS = {
    "json": "formats.json.school_file:read_school_json",
    "phe": "formats.phe.reader:read_phe",
    "saviniec": "formats.saviniec:read_saviniec",
    "table": "formats.sheets.reader:read_school",
}
_TIMETABLE_READERS = {
    "json": "formats.json.timetable_file:read_timetable_json",
    "table": "formats.timetable_sheets.reader:read_timetable_sheet",
}
_SCHOOL_WRITERS = {
    ".xlsx": "formats.sheets.writer:school_workbook",
    ".csv": "formats.sheets.writer:school_csv",
    ".json": "formats.json.school_file:school_json",
    ".xml": "formats.xhstt.writer:archive_xml",
    ".phe": "formats.phe.writer:school_phe",
}
_TIMETABLE_WRITERS = {
    ".html": "views.html:html_page",
    ".htm": "views.html:html_page",
    ".xlsx": "formats.timetable_sheets.workbook_writer:timetable_workbook",
    ".csv": "formats.timetable_sheets.list_writer:timetable_csv",
    ".json": "formats.json.timetable_file:timetable_json",
    ".ics": "formats.calendar:calendar",
    ".xml": "formats.xhstt.writer:archive_xml",
}


def read(path: FilePath, *, instance: str | None = None) -> Instance:
    """The school in a file, whose format is recognised from its content.

    `instance` is the Id of one of an XHSTT archive's instances, needed if it has several.
    """
    return InputFile(load(path)).school(instance)


def read_timetable(path: FilePath, school: Instance, *, revised: bool = False) -> Timetable:
    """A timetable of `school` from JSON, CSV, a workbook, or an XHSTT archive's best solution.

    `revised` says that the school has changed since: rows that match nothing any more are left
    out, and hours with no row are unplaced.
    """
    return InputFile(load(path)).timetable(school, revised=revised)


def read_solutions(path: FilePath, school: Instance | None = None) -> tuple[Solution, ...]:
    """The solutions in an XHSTT archive, each with its `group` and `timetable`.

    Given a `school`, they are those of that instance, which the file itself then need not hold.
    """
    return InputFile(load(path)).solutions(school)


class InputFile:
    """A file that is loaded once, since it may be a pipe, and its `format`."""

    def __init__(self, source: Source) -> None:
        self.source = source
        with about(source.name):
            self.format = recognise(source)

    def school(self, instance: str | None = None) -> Instance:
        """See `read`."""
        with about(self.source.name):
            if self.format == "xhstt":
                return self.archive().instance(instance)
            if instance is not None:
                raise InputError("is not an XHSTT archive, so it has no instances to choose from")
            school: Instance = _function(_SCHOOL_READERS[self.format])(self.source)
            return school

    def timetable(self, school: Instance, *, revised: bool = False) -> Timetable:
        """See `read_timetable`."""
        with about(self.source.name):
            if self.format == "xhstt":
                return self._best_solution(school, revised)
            if self.format not in _TIMETABLE_READERS:
                raise InputError("is a school, but a timetable is needed here")
            reader = _function(_TIMETABLE_READERS[self.format])
            timetable: Timetable = reader(self.source, school, revised=revised)
            return timetable

    def solutions(self, school: Instance | None = None) -> tuple[Solution, ...]:
        """See `read_solutions`."""
        if school is None:
            return self.archive().solutions
        found = tuple(s for s in self.archive(school).solutions if s.timetable.instance is school)
        if not found:
            raise InputError(Problem("holds no solution for this school", file=self.source.name))
        return found

    def archive(self, *instances: Instance) -> Archive:
        """The file as an XHSTT archive, whose solutions may be for the given `instances`."""
        from cttp.formats.xhstt.reader import read_archive

        if self.format != "xhstt":
            raise InputError(Problem("is not an XHSTT archive", file=self.source.name))
        return read_archive(self.source, instances=instances)

    def _best_solution(self, school: Instance, revised: bool) -> Timetable:
        try:
            solutions = self.solutions(school)
        except InputError:
            # They may still fit the school as it was, which the archive holds.
            if not (revised and len(self.archive().instances) == 1 and self.solutions()):
                raise
            solutions = self.solutions()
        best = min((solution.timetable for solution in solutions), key=_score)
        return best if best.instance is school else carry_over(best, school)


def write(what: Instance | Timetable | Result, path: FilePath, *, term: Term | None = None) -> None:
    """Write a school or a timetable atomically, in the format that the extension names.

    An `.ics` calendar needs the `term`. A format that can't hold a rule raises UnsupportedError.
    """
    save(content(what, path, term), path)


def content(what: Instance | Timetable | Result, path: FilePath, term: Term | None) -> bytes:
    """What `write` would put in the file."""
    if not isinstance(what, Instance | Timetable | Result):
        raise TypeError(f"can write an Instance, Timetable or Result, not {type(what).__name__}")
    is_school = isinstance(what, Instance)
    writers = _SCHOOL_WRITERS if is_school else _TIMETABLE_WRITERS
    extension = PurePath(path).suffix.lower()
    with about(path):
        if extension not in writers:
            noun = "school" if is_school else "timetable"
            raise InputError(f"to write a {noun}, end the name with one of {', '.join(writers)}")
        if extension == ".ics" and term is None:
            raise InputError("a calendar needs the term's dates: give --term FIRST LAST")
        if extension == ".xml" and isinstance(what, Result):
            what = what.timetable
        arguments = (what, term) if extension == ".ics" else (what,)
        data: bytes = _function(writers[extension])(*arguments)
        return data


@contextmanager
def about(path: FilePath) -> Iterator[None]:
    """Name the file in the block's errors."""
    try:
        yield
    except InputError as error:
        raise error.in_file(os.fspath(path)) from None


def _function(address: str) -> Callable[..., Any]:
    module, name = address.split(":")
    function: Callable[..., Any] = getattr(import_module(f"cttp.{module}"), name)
    return function


def _score(timetable: Timetable) -> tuple[int, int]:
    evaluation = evaluate(timetable.instance, timetable)
    return evaluation.infeasibility, evaluation.cost
