"""The names of days and the times of day, as people type them."""

from __future__ import annotations

import datetime
import re

from cttp.errors import InputError, quoted
from cttp.school.spelling import folded, tidy

_LANGUAGES = (
    ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"),
    ("Segunda", "Terça", "Quarta", "Quinta", "Sexta", "Sábado", "Domingo"),
    ("Lunes", "Martes", "Miércoles", "Jueves", "Viernes", "Sábado", "Domingo"),
)
FULL_DAY_NAMES = {folded(name): day for names in _LANGUAGES for day, name in enumerate(names)}
FULL_DAY_NAMES["weds"] = 2
CLOCK = r"(\d{1,2})(?:[:.h](\d\d)(?::00)?|h|(?= ?[ap]m))(?: ?([ap])\.?m\.?|h)?"


def weekday(name: str) -> int | None:
    """The day of the week, from 0, that a name or its start means in one of the languages."""
    word = re.sub(r"[ -]?feira$", "", folded(name).rstrip("."))
    if re.fullmatch("[2-6]a?", word) and "feira" in folded(name):
        return int(word[0]) - 2
    days = {day for full, day in FULL_DAY_NAMES.items() if f"{full}s".startswith(word)}
    return days.pop() if len(days) == 1 and len(word) > 1 else None


def day_names(text: str) -> list[str]:
    """The days in a list such as "Mon, Wed", or in a range such as "Mon-Fri" or "seg a sex"."""
    names = []
    for part in filter(None, map(tidy, re.split(r"[,;\n]", text))):
        ends = re.split(r"(?i) ?[-–] ?(?!feira)| (?:to|a|à) ", part)
        first, last = weekday(ends[0]), weekday(ends[-1])
        if len(ends) != 2 or first is None or last is None:
            names.append(part)
            continue
        starts = [folded(end)[:2] for end in ends]
        language = max(
            _LANGUAGES, key=lambda days: [folded(days[d])[:2] for d in (first, last)] == starts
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
