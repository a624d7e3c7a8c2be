"""The names of days and the times of day, as people type them."""

from __future__ import annotations

import datetime
import re
from collections.abc import Sequence
from functools import lru_cache

from cttp.errors import InputError, quoted
from cttp.school.languages import LANGUAGES, weekday_names
from cttp.school.spelling import folded, tidy

CLOCK = r"(\d{1,2})(?:[:.h](\d\d)(?::00)?|h|(?= ?[ap]m))(?: ?([ap])\.?m\.?|h)?"

# English, Portuguese and Spanish decide what a short name means, if they know it.
_MAIN_LANGUAGES = 3


def weekday(name: str) -> int | None:
    """The day of the week, from 0, that a name or its start means in one of the languages."""
    found = _in_each_language(name[:40])
    days = set[int]().union(*found[:_MAIN_LANGUAGES]) or set[int]().union(*found)
    return min(days) if len(days) == 1 else None


def possible_weekdays(name: str) -> set[int]:
    """Every day that a name may mean. "Do" is Sunday in Portuguese, and Thursday in German."""
    return set[int]().union(*_in_each_language(name[:40]))


def weekdays(names: Sequence[str]) -> list[int | None]:
    """The days of the week that some names mean, read in one language if one has them all."""
    for found in zip(*(_in_each_language(name[:40]) for name in names), strict=True):
        if all(len(days) == 1 for days in found):
            return [min(days) for days in found]
    return list(map(weekday, names))


@lru_cache(maxsize=4096)
def _in_each_language(name: str) -> tuple[frozenset[int], ...]:
    word = re.sub(r"[ -]?feira$", "", folded(name).rstrip("."))
    if re.fullmatch("[2-6]a?", word) and "feira" in folded(name):
        word = folded(weekday_names()[1][int(word[0]) - 2])
    word = "wed" if word == "weds" else word
    return tuple(
        frozenset(
            n
            for n, day in enumerate(days)
            if word == day or (word[1:] and rank < len(LANGUAGES) and f"{day}s".startswith(word))
        )
        for rank, days in enumerate(_folded_names())
    )


@lru_cache(maxsize=1)
def _folded_names() -> list[list[str]]:
    return [list(map(folded, days)) for days in weekday_names()]


def day_names(text: str) -> list[str]:
    """The days in a list such as "Mon, Wed", or in a range such as "Mon-Fri" or "seg a sex"."""
    names = []
    for part in filter(None, map(tidy, re.split(r"[,;\n]", text))):
        ends = re.split(r"(?i) ?[-–] ?(?!feira)| (?:to|a|à|au|bis) ", part)
        first, last = weekdays([ends[0], ends[-1]])
        if len(ends) != 2 or first is None or last is None:
            names.append(part)
            continue
        typed = [folded(end).rstrip(".") for end in ends]
        language = max(
            weekday_names(),
            key=lambda days: [
                all(
                    folded(days[d]).startswith(x[:n])
                    for d, x in zip((first, last), typed, strict=True)
                )
                for n in (2, 20)
            ],
        )
        days = [language[(first + step) % 7] for step in range((last - first) % 7 + 1)]
        names += [day[:3] for day in days] if len(ends[0]) <= 4 else days
    return names


def clock(text: str) -> datetime.time:
    """A time of day such as "8:00", "8h30" or "1:15 pm"."""
    if match := re.fullmatch(CLOCK, folded(text)):
        hour, minute = int(match[1]), int(match[2] or 0)
        if match[3] and hour <= 12:
            hour = hour % 12 + 12 * (match[3] == "p")
        if hour < 24 and minute < 60:
            return datetime.time(hour, minute)
    raise InputError(f"{quoted(text)} is not a time of day like 08:30")
