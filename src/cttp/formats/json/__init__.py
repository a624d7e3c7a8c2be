"""The project's own JSON, for schools and for timetables."""

from __future__ import annotations

import re

from cttp.formats.format import Format, WriteOptions
from cttp.formats.source import Source
from cttp.model.instance import Instance
from cttp.model.timetable import Timetable
from cttp.solving.result import Result

# A table's title may begin with a bracket too, so the next character must also fit JSON.
_START = re.compile(r'[{\[]\s*["{}\[\]]')


class JsonFormat(Format):
    """The only format that holds every school."""

    name = "JSON"
    school_extensions = timetable_extensions = (".json",)

    def recognises(self, source: Source) -> bool:
        opening = source.opening()
        # The extension counts too, so that a damaged file gets JSON's error and not a table's.
        return bool(_START.match(opening)) or (source.has_extension(".json") and "{" in opening)

    def read_school(self, source: Source) -> Instance:
        from cttp.formats.json.school_file import read_school_json

        return read_school_json(source)

    def read_timetable(self, source: Source, school: Instance, *, revised: bool) -> Timetable:
        from cttp.formats.json.timetable_file import read_timetable_json

        return read_timetable_json(source, school, revised=revised)

    def write_school(self, school: Instance) -> bytes:
        from cttp.formats.json.school_file import school_json

        return school_json(school)

    def write_timetable(self, what: Timetable | Result, options: WriteOptions) -> bytes:
        from cttp.formats.json.timetable_file import timetable_json

        return timetable_json(what)

    def prepare(self, school: Instance, options: WriteOptions) -> None:
        import cttp.formats.json.timetable_file  # noqa: F401
