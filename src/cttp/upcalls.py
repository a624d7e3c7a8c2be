"""The few methods of public objects whose work is done in a higher folder.

A folder may not import from above, so such a method calls a function here. The package's
`__init__.py`, which is above every folder and runs before any of them, supplies the functions.
"""

from collections.abc import Callable
from typing import Any

# For `Instance.matrices`.
matrices: Callable[[Any], Any]
# For the `_repr_html_` of a `Timetable` and a `Result`.
notebook_html: Callable[[Any], str]
