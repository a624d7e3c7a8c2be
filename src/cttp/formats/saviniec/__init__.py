"""The XML of Saviniec's schools."""

from __future__ import annotations

from cttp.formats.format import Format
from cttp.formats.source import Source
from cttp.model.instance import Instance


class SaviniecFormat(Format):
    """It holds a school, and is only read."""

    name = "Saviniec's XML"
    xml_root = "file"

    def read_school(self, source: Source) -> Instance:
        from cttp.formats.saviniec.reader import read_saviniec

        return read_saviniec(source)
