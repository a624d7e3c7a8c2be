"""What cttp has understood of a school, before any search."""

from __future__ import annotations

from itertools import groupby

from cttp.model.instance import Instance
from cttp.model.week import Day
from cttp.model.wording import count_of
from cttp.views.display_names import printable


def summary(school: Instance) -> list[str]:
    """Its sizes, its week, and which column was taken for what, a line each."""
    classes = len(school.classes)
    sizes = [
        count_of(len(school.teachers), "teacher"),
        f"{classes} class{'es' * (classes != 1)}",
        *([count_of(len(school.rooms), "room")] if school.rooms else []),
        count_of(school.hours, "lesson"),
    ]
    runs = (list(days) for _, days in groupby(school.week.days, _periods))
    week = "; ".join(f"{_periods(days[0])} on {_names(days)}" for days in runs)
    lines = (
        f"{school.name or 'The school'}: {', '.join(sizes)}.",
        f"Week: {week}.",
        *school.understood,
    )
    return list(map(printable, lines))


def _names(days: list[Day]) -> str:
    return (
        ", ".join(x.name for x in days) if len(days) < 8 else f"{days[0].name} to {days[-1].name}"
    )


def _periods(day: Day) -> str:
    shifts = [(name, len(list(own))) for name, own in groupby(day.periods, lambda x: x.shift)]
    return " and ".join(f"{count_of(n, 'period')}{name and f' ({name})'}" for name, n in shifts)
