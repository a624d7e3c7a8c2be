"""The sheets and their columns. `understanding/headers.py` knows what else people call them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

Content = Literal[
    "names", "text", "count", "hours", "limit", "times", "blocks", "size", "subjects", "switch",
    "yes or no",
]  # fmt: skip


@dataclass(frozen=True, eq=False)
class Column:
    """A column: the builder's argument that it gives, and the header that cttp writes.

    Files often use the headers of a `lenient` column for something else, so doubts about it give
    notes and not errors. A `rare` one is written only for a school that uses it.
    """

    argument: str
    content: Content
    title: str
    lenient: bool = False
    rare: bool = False


@dataclass(frozen=True, eq=False)
class Layout:
    """A sheet and its columns, of which the first are `needed`."""

    title: str
    columns: tuple[Column, ...]
    needed: int = 1


_UNAVAILABLE = Column("unavailable", "times", "Unavailable")
_AVOID = Column("avoid", "times", "Avoid")
_PUPILS = Column("pupils", "size", "Pupils", lenient=True, rare=True)
_MAX_PER_DAY = Column("max_per_day", "limit", "Max per day")
_SHIFT = Column("shift", "text", "Shift", rare=True)
_LUNCH = Column("lunch", "times", "Lunch", rare=True)
_LIMITS = (
    _UNAVAILABLE,
    _AVOID,
    Column("max_days", "limit", "Max days"),
    Column("min_per_day", "limit", "Min per day"),
    _MAX_PER_DAY,
    Column("max_gaps", "limit", "Max gaps"),
    Column("max_in_a_row", "limit", "Max in a row"),
)

LESSONS = Layout(
    "Lessons",
    (
        Column("teachers", "names", "Teacher"),
        Column("classes", "names", "Class"),
        Column("hours", "hours", "Hours"),
        Column("subject", "text", "Subject"),
        Column("room", "names", "Room"),
        _MAX_PER_DAY,
        Column("doubles", "limit", "Doubles"),
        Column("blocks", "blocks", "Block"),
        Column("fixed", "times", "Fixed"),
        _UNAVAILABLE,
        _AVOID,
        Column("group", "text", "Same time"),
        _PUPILS,
        Column("part", "text", "Part", rare=True),
        Column("division", "text", "Division", lenient=True, rare=True),
        _SHIFT,
        Column("fortnight", "text", "Fortnight", rare=True),
        Column("min_days_between", "limit", "Min days between", rare=True),
        Column("after", "subjects", "After", rare=True),
        Column("not_same_day_as", "subjects", "Not same day as", rare=True),
        Column("teaching", "yes or no", "Teaching", lenient=True, rare=True),
    ),
    needed=3,
)
TEACHERS = Layout(
    "Teachers",
    (
        Column("name", "text", "Teacher"),
        *_LIMITS,
        Column("max_hours", "limit", "Max hours", lenient=True, rare=True),
        _LUNCH,
        Column("max_per_day_in_class", "limit", "Max per day in a class", rare=True),
        Column("max_shifts_per_day", "limit", "Max shifts per day", rare=True),
        Column("min_per_shift", "limit", "Min per shift", rare=True),
    ),
)
CLASSES = Layout(
    "Classes",
    (
        Column("name", "text", "Class"),
        *_LIMITS,
        _PUPILS,
        _SHIFT,
        _LUNCH,
        Column("max_late_periods", "limit", "Max late periods", rare=True),
        Column("even_days", "switch", "Even days", rare=True),
        Column("spread_subjects", "switch", "Spread subjects", rare=True),
        Column("side_by_side", "switch", "Side by side", rare=True),
    ),
)
ROOMS = Layout(
    "Rooms",
    (
        Column("name", "text", "Room"),
        Column("capacity", "count", "Capacity"),
        _UNAVAILABLE,
        _AVOID,
        Column("kind", "text", "Kind", lenient=True, rare=True),
        Column("seats", "size", "Seats", lenient=True, rare=True),
    ),
)
WEEK = Layout(
    "Week",
    (
        Column("days", "text", "Day"),
        Column("periods", "text", "Period"),
        Column("start", "text", "Start"),
        Column("end", "text", "End"),
        Column("breaks", "text", "Break after", rare=True),
        Column("bells", "text", "Bells", rare=True),
        _SHIFT,
    ),
    needed=0,
)
LAYOUTS = (LESSONS, TEACHERS, CLASSES, ROOMS, WEEK)

# The sheet of explanations in the template, which is skipped without a note.
HELP_SHEET = "Read me"
