"""A timetable's grids as a piece of HTML, for a cell of a notebook."""

from __future__ import annotations

from cttp.model.timetable import Timetable
from cttp.solving.result import Result
from cttp.views.html import rendered

# A notebook stores every output, so a large school shows only its first grids of each kind.
_MOST_GRIDS = 40
_MOST_LINES = 5


def notebook_html(what: Timetable | Result) -> str:
    """The verdict and the weekly grids, with no script, style sheet or id to affect the page."""
    return rendered("notebook.html", what, most_grids=_MOST_GRIDS, most_lines=_MOST_LINES)
