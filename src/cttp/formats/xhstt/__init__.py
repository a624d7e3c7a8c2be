"""XHSTT, the exchange format of high school timetabling research."""

from __future__ import annotations

from typing import TYPE_CHECKING

from cttp.errors import InputError
from cttp.formats.format import Format, WriteOptions
from cttp.formats.source import Source
from cttp.model.instance import Instance
from cttp.model.scoring import evaluate
from cttp.model.timetable import Timetable
from cttp.solving.carrying import carry_over
from cttp.solving.result import Result

if TYPE_CHECKING:
    from cttp.formats.xhstt.reader import Archive, Solution


class XhsttFormat(Format):
    """An archive holds any number of schools, and any number of timetables for each."""

    name = "XHSTT"
    school_extensions = timetable_extensions = (".xml",)
    xml_root = "HighSchoolTimetableArchive"

    def archive(self, source: Source, *schools: Instance) -> Archive:
        """The whole file. Its solutions may be for its own instances or for `schools`."""
        from cttp.formats.xhstt.reader import read_archive

        return read_archive(source, instances=schools)

    def solutions(self, source: Source, school: Instance | None) -> tuple[Solution, ...]:
        """See `cttp.read_solutions`."""
        if school is None:
            return self.archive(source).solutions
        solutions = self.archive(source, school).solutions
        if found := tuple(each for each in solutions if each.timetable.instance is school):
            return found
        raise InputError("holds no solution for this school")

    def read_school(self, source: Source) -> Instance:
        return self.archive(source).instance()

    def read_timetable(self, source: Source, school: Instance, *, revised: bool) -> Timetable:
        try:
            solutions = self.solutions(source, school)
        except InputError:
            if not revised:
                raise
            # The solutions may still fit the school as it was, which the archive holds too.
            archive = self.archive(source)
            if len(archive.instances) != 1 or not archive.solutions:
                raise
            solutions = archive.solutions
        best = min((solution.timetable for solution in solutions), key=_score)
        return best if best.instance is school else carry_over(best, school)

    def write_school(self, school: Instance) -> bytes:
        from cttp.formats.xhstt.writer import archive_xml

        return archive_xml(school)

    def write_timetable(self, what: Timetable | Result, options: WriteOptions) -> bytes:
        from cttp.formats.xhstt.writer import archive_xml

        return archive_xml(what.timetable if isinstance(what, Result) else what)

    def prepare(self, school: Instance, options: WriteOptions) -> None:
        import cttp.formats.xhstt.writer  # noqa: F401
        from cttp.formats.xhstt.translation import Translation

        Translation(school)


def _score(timetable: Timetable) -> tuple[int, int]:
    evaluation = evaluate(timetable.instance, timetable)
    return evaluation.infeasibility, evaluation.cost
