"""Small phrases that messages about a timetable share."""

from __future__ import annotations


def count_of(number: int, noun: str) -> str:
    """A number and its noun, such as "1 gap" or "2 gaps"."""
    return f"{number} {noun}{'' if number == 1 else 's'}"


def range_remark(value: int, minimum: int, maximum: int | None) -> str:
    """The end of a sentence about a value outside a range, such as " (at most 2 wanted)"."""
    if value < minimum:
        return f" (at least {minimum} wanted)"
    return f" (at most {maximum} wanted)" if maximum else ""
