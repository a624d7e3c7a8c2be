"""The list of formats, and how one is chosen for a file."""

from __future__ import annotations

import re
from pathlib import PurePath

from cttp.errors import InputError, UnsupportedError, quoted
from cttp.formats.calendar import CalendarFormat
from cttp.formats.format import Format
from cttp.formats.json import JsonFormat
from cttp.formats.phe import PheFormat
from cttp.formats.saviniec import SaviniecFormat
from cttp.formats.sheets import CsvFormat, WorkbookFormat
from cttp.formats.source import Source
from cttp.formats.triples import TriplesFormat
from cttp.formats.web_page import WebPageFormat
from cttp.formats.xhstt import XhsttFormat

# Almost any text can be read as a table, so this is the format of what no other recognises.
_CSV = CsvFormat()

FORMATS: tuple[Format, ...] = (
    WebPageFormat(),
    # Before workbooks, which take any other zip.
    TriplesFormat(),
    WorkbookFormat(),
    _CSV,
    JsonFormat(),
    CalendarFormat(),
    XhsttFormat(),
    SaviniecFormat(),
    PheFormat(),
)

_DIMACS_HEADING = re.compile(r"^p\s+(edges?|col)\s+\d+\s+\d+", re.MULTILINE)


def input_format(source: Source) -> Format:
    """The format of a file to read, which is the first to recognise its content."""
    if source.opening().startswith("<"):
        return _xml_format(source)
    for format in FORMATS:
        if format.recognises(source):
            return format
    if _DIMACS_HEADING.search(source.opening()):
        raise InputError("is a DIMACS graph, not a school: use `cttp color` for it")
    return _CSV


def output_format(name: str, *, for_school: bool) -> Format:
    """The format in which a school or a timetable is written, going by the name's extension."""
    by_extension = {
        extension: format
        for format in FORMATS
        for extension in (format.school_extensions if for_school else format.timetable_extensions)
    }
    extension = PurePath(name).suffix.lower()
    if extension not in by_extension:
        noun = "school" if for_school else "timetable"
        raise InputError(f"to write a {noun}, end the name with one of {', '.join(by_extension)}")
    return by_extension[extension]


def _xml_format(source: Source) -> Format:
    from cttp.formats.safe_xml import root_tag

    tag, by_root = root_tag(source), {each.xml_root: each for each in FORMATS if each.xml_root}
    if tag in by_root:
        return by_root[tag]
    if tag == "fet":
        raise UnsupportedError("is a file of FET, which cttp can't read yet")
    known = " nor ".join(format.name for format in by_root.values())
    raise InputError(f"is neither {known}: its root element is {quoted(tag)}")
