"""School timetables: read a school, solve it, write the timetable.

    school = cttp.read("school.xlsx")
    result = cttp.solve(school, time_limit=10)
    cttp.write(result, "timetable.html")

`__all__` is what cttp promises to keep. Its names are listed in `__init__.pyi`, and each is
imported when it is first used.
"""

from typing import Any

import lazy_loader

from cttp import upcalls as _upcalls

__version__ = "0.1.0"

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


def _matrices(instance: Any) -> Any:
    from cttp.paper.school_matrices import matrices_of

    return matrices_of(instance)


def _notebook_html(what: Any) -> str:
    from cttp.views.notebook import notebook_html

    return notebook_html(what)


_upcalls.matrices, _upcalls.notebook_html = _matrices, _notebook_html
