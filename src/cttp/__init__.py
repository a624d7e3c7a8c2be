"""School timetables: read a school, solve it, write the timetable.

    school = cttp.read("school.xlsx")
    result = cttp.solve(school, time_limit=10)
    cttp.write(result, "timetable.html")

`__all__` is what cttp promises to keep. Its names are listed in `__init__.pyi`, and each is
imported when it is first used.
"""

import lazy_loader

__version__ = "0.1.0"

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
