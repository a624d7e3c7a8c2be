"""Times as people type them: "Mon", "Tue 1-3", "seg 2", "Mon-Thu last", "Fri 8:00-10:00"."""

from __future__ import annotations

import datetime
import re
from collections import deque
from collections.abc import Iterable
from typing import NamedTuple

from cttp.errors import InputError, quoted
from cttp.model.week import WEEKDAYS, Day, Week
from cttp.school.spelling import folded, suggestion, tidy

_LANGUAGES = (
    ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"),
    ("Segunda", "Terça", "Quarta", "Quinta", "Sexta", "Sábado", "Domingo"),
    ("Lunes", "Martes", "Miércoles", "Jueves", "Viernes", "Sábado", "Domingo"),
)
_FULL_NAMES = {folded(name): day for names in _LANGUAGES for day, name in enumerate(names)}
_FULL_NAMES["weds"] = 2
_WORDS = {
    word: kind
    for kind, words in {
        "to": "- to through a as ate al hasta",
        "and": ", & + and e y",
        "with": "/",
        "end": "; |",
        "last": "last ultima ultimo",
        "first": "first primeira primeiro primera primero",
        "morning": "morning mornings manha manana",
        "afternoon": "afternoon afternoons tarde",
        "filler": ". : ( ) p period periods aula aulas periodo periodos hora horas horario all day "
        "every daily on from todo todos o os el los dia dias de das da feira",
    }.items()
    for word in words.split()
}
_CLOCK = r"(\d{1,2})(?:[:.h](\d\d)(?::00)?|h|(?= ?[ap]m))(?: ?([ap])\.?m\.?|h)?"
_TOKEN = rf"{_CLOCK}|[2-6]a?[ -]?feira|\d+(?:(?:st|nd|rd|th|[ao°])(?!\w))?|[^\W\d]+(?:-feira)?|\S"
_NOON = datetime.time(12)
_EXAMPLE = "type times like Mon, Tue 1-3 or Mon-Fri 6"


def weekday(name: str) -> int | None:
    """The day of the week, from 0, that a name or its start means in one of the languages."""
    word = re.sub(r"[ -]?feira$", "", folded(name).rstrip("."))
    if re.fullmatch("[2-6]a?", word) and "feira" in folded(name):
        return int(word[0]) - 2
    days = {day for full, day in _FULL_NAMES.items() if f"{full}s".startswith(word)}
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
    if match := re.fullmatch(_CLOCK, folded(text)):
        hour, minute = int(match[1]), int(match[2] or 0)
        if match[3] and hour <= 12:
            hour = hour % 12 + 12 * (match[3] == "p")
        if hour < 24 and minute < 60:
            return datetime.time(hour, minute)
    raise InputError(f"{quoted(text)} is not a time of day like 08:30")


class _Token(NamedTuple):
    kind: str
    text: str


class TimeParser:
    """Reads typed times for one week."""

    def __init__(self, week: Week) -> None:
        self._week = week
        self._days = {folded(day.name): index for index, day in enumerate(week.days)}
        self._periods = [
            {folded(period.name): index for index, period in enumerate(day.periods)}
            for day in week.days
        ]
        self._period_names = {name for names in self._periods for name in names}
        own = sorted({*self._days, *self._period_names}, key=len, reverse=True)
        # A name that ends in a letter may have a period's number stuck to it, as in "Mon1".
        patterns = [
            re.escape(name) + (r"(?![^\W\d]|-feira)" if name[-1].isalpha() else r"(?!\w)")
            for name in own
            if name and not name.isdecimal()
        ]
        self._pattern = re.compile("|".join([*patterns, _TOKEN]))

    def parse(self, text: str) -> set[int]:
        """The times that `text` means. Periods with no day before them are on every day."""
        found = self._pattern.finditer(folded(text.replace("\n", ";")))
        tokens = deque(t for match in found if (t := self._token(match[0])).kind != "filler")
        times: set[int] = set()
        while tokens:
            if tokens[0].kind in ("and", "end"):
                tokens.popleft()
            else:
                times |= self._read_item(tokens, text)
        if not times:
            raise InputError(f"{quoted(text)} names no time; {_EXAMPLE}")
        return times

    def _token(self, text: str) -> _Token:
        if text in self._days and not text.isdecimal():
            return _Token("day", text)
        if text in self._period_names:
            return _Token("period", text)
        if text in _WORDS:
            kind = _WORDS[text]
            relative = kind in ("first", "last", "morning", "afternoon")
            return _Token("period", kind) if relative else _Token(kind, text)
        if weekday(text) is not None:
            return _Token("day", text)
        if text[0].isdecimal():
            return _Token("period", text)
        known = [*(day.name for day in self._week.days), *WEEKDAYS, *_FULL_NAMES]
        hint = suggestion(text, known) or f"; {_EXAMPLE}"
        raise InputError(f"{quoted(text)} is not a day or a period{hint}")

    def _read_item(self, tokens: deque[_Token], text: str) -> set[int]:
        """Take some days, and the periods that follow them."""
        days: list[int] = []
        spans: list[tuple[str, str]] = []
        while span := _take(tokens, "day", ("with",) if days else ()):
            first, last = map(self._day, span)
            if last < first:
                raise InputError(f"the days of {quoted(text)} run backwards")
            days += range(first, last + 1)
        while span := _take(tokens, "period", ("and", "with") if spans else ("and", "to")):
            spans.append(span)
        if not days and not spans:
            raise InputError(f"{quoted(text)} is not clear; {_EXAMPLE}")
        if not days and re.fullmatch("[2-6]a", spans[0][0]):
            raise InputError(f"{quoted(text)} may be a day or a period; name the day, as in seg 2")
        if not spans:
            return {time for day in days for time in self._week.day_times[day]}
        chosen = sorted(set(days)) or range(len(self._week.days))
        return {time for span in dict.fromkeys(spans) for time in self._span(chosen, *span)}

    def _day(self, text: str) -> int:
        if text in self._days:
            return self._days[text]
        same = [index for name, index in self._days.items() if weekday(name) == weekday(text)]
        if len(same) != 1:
            days = ", ".join(day.name for day in self._week.days)
            raise InputError(f"the week has no day {quoted(text)}; its days are {days}")
        return same[0]

    def _span(self, days: Iterable[int], first: str, last: str) -> list[int]:
        """A range of periods on some days. A short day gets only the part that it has."""
        week, days = self._week, list(days)
        by_bells = first in ("morning", "afternoon") or re.fullmatch(_CLOCK, first)
        if by_bells and first not in self._period_names:
            times = [week.time(d, p) for d in days for p in _by_bells(week.days[d], first, last)]
            if not times:
                raise InputError(f"no period lies at {quoted(first)}")
            return times
        ends = [(self._period(day, first), self._period(day, last)) for day in days]
        for side, name in enumerate((first, last)):
            if all(pair[side] is None for pair in ends):
                day = max((week.days[index] for index in days), key=lambda d: len(d.periods))
                raise InputError(
                    f"there is no period {quoted(name)}: those of {day.name} run from "
                    f"{day.periods[0].name} to {day.periods[-1].name}"
                )
        times = []
        for index, (start, end) in zip(days, ends, strict=True):
            if start is not None:
                if end is not None and end < start:
                    raise InputError(f"the periods {first}-{last} run backwards")
                times += week.day_times[index][start : None if end is None else end + 1]
        return times

    def _period(self, day: int, text: str) -> int | None:
        names, count = self._periods[day], len(self._week.days[day].periods)
        if text in names:
            return names[text]
        if text in ("first", "last"):
            return 0 if text == "first" else count - 1
        if not (match := re.fullmatch(r"([0-9]{1,4})(?:st|nd|rd|th|[ao°])?", text)):
            return None
        number = int(match[1])
        if any(map(str.isdecimal, names)):
            return names.get(str(number))
        return number - 1 if 1 <= number <= count else None


def _take(tokens: deque[_Token], kind: str, links: tuple[str, ...]) -> tuple[str, str] | None:
    """Take a token of this kind or a range of two, which may come after one of `links`."""
    if len(tokens) > 1 and tokens[0].kind in links and tokens[1].kind == kind:
        tokens.popleft()
    if not tokens or tokens[0].kind != kind:
        return None
    first = tokens.popleft().text
    if len(tokens) > 1 and (tokens[0].kind, tokens[1].kind) == ("to", kind):
        tokens.popleft()
        return first, tokens.popleft().text
    return first, first


def _by_bells(day: Day, first: str, last: str) -> list[int]:
    bells = [(period.start, period.end) for period in day.periods if period.start and period.end]
    if len(bells) < len(day.periods):
        raise InputError(f"{quoted(first)} needs bell times in the week; or type period numbers")
    if first == last and first in ("morning", "afternoon"):
        return [i for i, (start, _) in enumerate(bells) if (start < _NOON) == (first == "morning")]
    since, until = clock(first), clock(last)
    if until < since:
        raise InputError(f"the times {first}-{last} run backwards")
    return [
        i
        for i, (start, end) in enumerate(bells)
        if since < end and (start < until or start == since)
    ]
