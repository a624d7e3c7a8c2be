"""Souza's `.phe` text files, in which the paper's seven schools are published."""

from __future__ import annotations

import re

from cttp.formats.format import Format
from cttp.formats.source import Source
from cttp.model.instance import Instance
from cttp.model.rules import Rule

_HEADING = re.compile(r"^[ \t]*PROFESSORES[ \t]*:[ \t,]*$", re.IGNORECASE | re.MULTILINE)


class PheFormat(Format):
    """It holds a school of the paper's kind, and no timetable."""

    name = "Souza's text"
    school_extensions = (".phe",)

    def recognises(self, source: Source) -> bool:
        if _HEADING.search(source.opening()):
            return True
        # A file that has lost its first heading should still get this format's error.
        return source.has_extension(".phe") and "CLASSES:" in source.text()

    def read_school(self, source: Source) -> Instance:
        from cttp.formats.phe.reader import read_phe

        return read_phe(source)

    def defaults_left_out(self, school: Instance) -> list[Rule]:
        return [rule for rule in school.rules if rule.is_default]

    def write_school(self, school: Instance) -> bytes:
        from cttp.formats.phe.writer import school_phe

        return school_phe(school)
