"""The HTML page as a file. `views/html.py` lays it out."""

from __future__ import annotations

from cttp.formats.format import Format, WriteOptions
from cttp.model.instance import Instance
from cttp.model.timetable import Timetable
from cttp.solving.result import Result


class WebPageFormat(Format):
    """It holds a timetable, and is only written."""

    name = "a web page"
    timetable_extensions = (".html", ".htm")

    def write_timetable(self, what: Timetable | Result, options: WriteOptions) -> bytes:
        from cttp.views.html import html_page

        return html_page(what)

    def prepare(self, school: Instance, options: WriteOptions) -> None:
        import cttp.views.html  # noqa: F401
