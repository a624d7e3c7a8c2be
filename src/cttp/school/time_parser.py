"""Times as people type them: "Mon", "Tue 1-3", "seg 2", "Fri evening", "Fri 8:00-10:00"."""

from __future__ import annotations

import datetime
import re
from collections import deque
from collections.abc import Collection, Iterable
from itertools import islice, takewhile
from typing import NamedTuple

from cttp.errors import InputError, quoted
from cttp.model.week import WEEKDAYS, Day, Week
from cttp.school.dayparts import DAYPART_WORDS, DAYPARTS, dayparts_by_clock, shift_key
from cttp.school.languages import weekday_names, words_for
from cttp.school.spelling import folded, suggestion
from cttp.school.typed_times import CLOCK, clock, possible_weekdays, weekdays

_WORDS = {
    word: kind
    for kind, words in {
        "to": "- to through a as al au",
        "and": "& + and e y et und",
        "comma": ",",
        "with": "/",
        "end": "; |",
        "last": "last ultima ultimo",
        "first": "first primeira primeiro primera primero",
        "filler": ". : ( ) p period periods aula aulas periodo periodos hora horas horario all day "
        "every daily on in the todo toda todos todas o os el la los las dia dias de das da na "
        "por pela feira shift turno le am il du stunde heure ora",
    }.items()
    for word in words.split()
}
_TOKEN = (
    rf"{CLOCK}|[2-6]a?[ -]?feira|\d+(?:(?:st|nd|rd|th|[ao°])(?!\w))?|[^\W\d]+(?:-feira|-midi)?|\S"
)
_ALL_DAY = {"all", "todo", "toda"}
_ORDINAL_DAY = re.compile("[2-6]a")
_IN_LISTS_OF_DAYS = ("day", "to", "and", "comma", "with")
# A remark with one of these may change what the times mean, so it is not passed over.
_DOUBT = re.compile(
    r"\b(?:wish|des[ej]|weight|peso|pref|exce|(?:if|se|si|only|so|solo|not|nao|no)\b)"
)
# The words that give a range only one end. "Until" can also stand between two.
_OPENINGS = ("since", "until", "after", "before", "onwards")
_EXAMPLE = "type times like Mon, Tue 1-3 or Mon-Fri 6"


class _Token(NamedTuple):
    kind: str
    text: str
    opening: str = ""


class _Span(NamedTuple):
    """The ends of a range, as typed. An `opening` such as "after" makes it one of a single end."""

    first: str
    last: str
    opening: str = ""


class TimeParser:
    """Reads typed times for one week."""

    def __init__(self, week: Week) -> None:
        self._week = week
        self._days = {folded(day.name): index for index, day in enumerate(week.days)}
        self._weekdays = weekdays(list(self._days))
        self._openings = {word: x for x in _OPENINGS for word in words_for(x, "times")}
        self._names = [folded(week.period(time).name) for time in range(week.size)]
        self._period_names = set(self._names)
        self._shifts = {key: x for x in week.shifts for key in (shift_key(x), folded(x))}
        own = sorted({*self._days, *self._period_names, *map(folded, week.shifts)}, key=len)
        own[:0] = [phrase for phrase in self._openings if not phrase.isalpha()]
        # A name that ends in a letter may have a period's number stuck to it, as in "Mon1".
        patterns = [
            re.escape(name) + (r"(?![^\W\d]|-feira)" if name[-1].isalpha() else r"(?!\w)")
            for name in reversed(own)
            if name and not name.isdecimal()
        ]
        self._pattern = re.compile("|".join([*patterns, _TOKEN]))

    def parse(self, text: str, shifts: Collection[str] = ()) -> set[int]:
        """The times that `text` means. Periods with no day before them are on every day.

        Where shifts number their periods afresh, a period with no shift beside it is in each of
        `shifts`, or else in all. "Except" takes times away from those before it in its part of the
        text. At the very beginning, it takes all that follows from the whole week.
        """
        but = re.compile(rf"\b(?:{'|'.join(words_for('but', 'times'))})\b")
        first, *rest = but.split(folded(text.replace("\n", ";")), maxsplit=1)
        if not rest:
            return self._parse(text, shifts)
        if set(self._words(first)) <= _ALL_DAY | {"days", "dias", "os", "los", "every", "day"}:
            return set(range(self._week.size)) - self._parse(rest[0], shifts)
        times: set[int] = set()
        for part in filter(str.strip, folded(text.replace("\n", ";")).split(";")):
            kept, *left_out = (self._parse(x, shifts) for x in but.split(part))
            times |= kept.difference(*left_out)
        return times

    def _parse(self, text: str, shifts: Collection[str]) -> set[int]:
        plain = re.sub(r"\(([^()]*)\)", self._without_remark, text)
        tokens = deque(x for part in re.split(r"([;\n])", plain) for x in self._tokens(part))
        times: set[int] = set()
        while tokens:
            if tokens[0].kind in ("and", "comma", "end"):
                tokens.popleft()
            else:
                times |= self._read_item(tokens, text, shifts)
        if not times:
            raise InputError(f"{quoted(text)} names no time; {_EXAMPLE}")
        return times

    def _words(self, text: str) -> list[str]:
        return [match[0] for match in self._pattern.finditer(folded(text.replace("\n", ";")))]

    def _without_remark(self, brackets: re.Match[str]) -> str:
        """Words in brackets that name no time, such as "(other school)", are a remark."""
        kinds = {token.kind if (token := self._token(x)) else "" for x in self._words(brackets[1])}
        is_remark = "" in kinds and kinds.isdisjoint(("day", "period", "shift"))
        return " " if is_remark and not _DOUBT.search(folded(brackets[1])) else brackets[0]

    def _tokens(self, text: str) -> Iterable[_Token]:
        words, tokens = self._words(text), list[_Token]()
        if _ALL_DAY.intersection(words):
            # In "Mon all day and Tue 1", the two days don't share the period.
            words = ["," if _WORDS.get(word) == "and" else word for word in words]
        for word in words:
            if not (token := self._token(word)):
                known = [*(day.name for day in self._week.days), *WEEKDAYS]
                known += [folded(day) for days in weekday_names() for day in days]
                hint = suggestion(word, [*known, *self._week.shifts]) or f"; {_EXAMPLE}"
                raise InputError(f"{quoted(word)} is not a day or a period{hint}")
            if token.kind != "filler":
                tokens.append(token)
        return self._with_ordinal_days(_with_open_ranges(tokens), words)

    def _with_ordinal_days(self, tokens: list[_Token], words: list[str]) -> Iterable[_Token]:
        """In Portuguese, "2ª e 6ª" is Monday and Friday. That is sure if there is no period 6."""
        named = [x.text for x in tokens if x.kind in ("day", "period")]
        if not all(map(_ORDINAL_DAY.fullmatch, named)) or {"aula", "aulas"} & set(words):
            return tokens
        runs = self._week.shift_times if self._week.renumbers_shifts else self._week.day_times
        if all(any(self._period(run, text) is not None for run in runs) for text in named):
            return tokens
        return (_Token("day", f"{x.text} feira") if x.kind == "period" else x for x in tokens)

    def _token(self, text: str) -> _Token | None:
        if text in self._days and not text.isdecimal():
            return _Token("day", text)
        if text in self._period_names:
            return _Token("period", text)
        shift = self._shifts.get(text) or self._shifts.get(shift_key(text))
        if shift and len(text) > 1 and not text.isdecimal() and text not in _WORDS:
            return _Token("shift", shift)
        if text in DAYPART_WORDS:
            return _Token("period", DAYPART_WORDS[text])
        if text in self._openings:
            return _Token(self._openings[text], text)
        if text in _WORDS:
            kind = _WORDS[text]
            return _Token("period", kind) if kind in ("first", "last") else _Token(kind, text)
        if possible_weekdays(text):
            return _Token("day", text)
        return _Token("period", text) if text[0].isdecimal() else None

    def _read_item(self, tokens: deque[_Token], text: str, usual: Collection[str]) -> set[int]:
        """Take some days, and the shifts and periods that follow them."""
        if [token.kind for token in islice(tokens, 2)] == ["shift", "day"]:
            # "Tarde de sexta" is "sexta tarde".
            shift = tokens.popleft()
            days = self._take_days(tokens, text)
            tokens.appendleft(shift)
        else:
            days = self._take_days(tokens, text)
        chosen, times, is_whole_day = (
            sorted(set(days)) or range(len(self._week.days)),
            set[int](),
            True,
        )
        while True:
            shifts, spans = _take_all(tokens, "shift"), _take_all(tokens, "period")
            if spans and not shifts and tokens and tokens[0].kind == "shift":
                shifts = [_Span(name := tokens.popleft().text, name)]
            if not shifts and not spans:
                break
            if not days and spans and not shifts and _ORDINAL_DAY.fullmatch(spans[0][0]):
                cause = "may be a day or a period; name the day, as in seg 2"
                raise InputError(f"{quoted(text)} {cause}")
            is_whole_day, names = (
                False,
                {name for span in shifts for name in self._shift_range(span)},
            )
            if not spans:
                times.update(*self._runs(chosen, names))
            for span in dict.fromkeys(spans):
                times.update(self._span(chosen, span, names, usual))
        if is_whole_day and not days:
            raise InputError(f"{quoted(text)} is not clear; {_EXAMPLE}")
        return {t for day in days for t in self._week.day_times[day]} if is_whole_day else times

    def _take_days(self, tokens: deque[_Token], text: str) -> list[int]:
        """Days that "and" joins share what follows them. After a comma alone, a new item begins."""
        links = {x.kind for x in takewhile(lambda x: x.kind in _IN_LISTS_OF_DAYS, tokens)}
        joins = ("with", "and", "comma") if "and" in links else ("with",)
        days: list[int] = []
        while span := _take(tokens, "day", joins if days else ()):
            first, last = _opened(
                span, self._day(span.first), self._day(span.last), len(self._days)
            )
            if last < first:
                raise InputError(f"the days of {quoted(text)} run backwards")
            days += range(first, last + 1)
        return days

    def _day(self, text: str) -> int:
        if text in self._days:
            return self._days[text]
        meant = possible_weekdays(text)
        same = [
            n for n, day in zip(self._days.values(), self._weekdays, strict=True) if day in meant
        ]
        if len(same) != 1:
            days = ", ".join(day.name for day in self._week.days)
            raise InputError(f"the week has no day {quoted(text)}; its days are {days}")
        return same[0]

    def _shift_range(self, span: _Span) -> tuple[str, ...]:
        first, last = sorted(map(self._week.shifts.index, span[:2]))
        first, last = _opened(span, first, last, len(self._week.shifts))
        return self._week.shifts[first : last + 1]

    def _runs(self, days: Collection[int], shifts: Collection[str]) -> list[range]:
        """The times of each of these shifts on each of these days."""
        week = self._week
        runs = [x for x in week.shift_times if week.locate(x[0])[0] in days]
        return [times for times in runs if week.period(times[0]).shift in shifts]

    def _span(
        self, days: Collection[int], span: _Span, shifts: Collection[str], usual: Collection[str]
    ) -> list[int]:
        """A range of periods on some days. A short day gets only the part that it has."""
        week, (first, last, opening) = self._week, span
        if (first in DAYPARTS or re.fullmatch(CLOCK, first)) and first not in self._period_names:
            times = [week.time(d, p) for d in days for p in _by_bells(week.days[d], span)]
            if not times:
                raise InputError(f"no period lies at {quoted(first)}")
            return times
        is_relative = first in ("first", "last") and 0 < len(usual) < len(week.shifts)
        if not shifts and (week.renumbers_shifts or is_relative):
            shifts = usual or week.shifts
        runs = self._runs(days, shifts) if shifts else [week.day_times[day] for day in days]
        if not runs:
            raise InputError(f"there is no shift {' or '.join(sorted(shifts))} on that day")
        ends = [(self._period(run, first), self._period(run, last)) for run in runs]
        for side, name in enumerate((first, last)):
            if all(pair[side] is None for pair in ends):
                run = max(runs, key=len)
                where = [week.days[week.locate(run[0])[0]].name]
                where += [week.period(run[0]).shift] * bool(shifts)
                raise InputError(
                    f"there is no period {quoted(name)}: those of {' '.join(where)} run from "
                    f"{week.period(run[0]).name} to {week.period(run[-1]).name}"
                )
        times = []
        for run, (start, end) in zip(runs, ends, strict=True):
            if opening and start is not None:
                start, end = _opened(span, start, start, len(run))
                times += run[start : end + 1]
                continue
            if opening in ("until", "before"):
                start = 0  # The day ends before the period that was named.
            if start is None and end is not None and first == "0":
                start = 0  # Only some days have a period 0.
            if start is not None:
                if end is not None and end < start:
                    raise InputError(f"the periods {first}-{last} run backwards")
                times += run[start : None if end is None else end + 1]
        return times

    def _period(self, run: range, text: str) -> int | None:
        """A period's position in a day or a shift."""
        names = self._names[run.start : run.stop]
        if text in names:
            return names.index(text)
        if text in ("first", "last"):
            return 0 if text == "first" else len(run) - 1
        if not (match := re.fullmatch(r"([0-9]{1,4})(?:st|nd|rd|th|[ao°])?", text)):
            return None
        number = int(match[1])
        if any(map(str.isdecimal, names)):
            return names.index(str(number)) if str(number) in names else None
        return number - 1 if 1 <= number <= len(run) else None


def _with_open_ranges(tokens: list[_Token]) -> list[_Token]:
    """The tokens, with each word such as "from" or a final "+" made the opening of its time."""
    found: list[_Token] = []
    ends = ("day", "period", "shift")
    for token, following in zip(tokens, [*tokens[1:], None], strict=False):
        last = found[-1] if found else _Token("", "")
        goes_on = following is not None and following.kind not in ("end", "comma", "and")
        if token.kind == "until" and following and following.kind == last.kind:
            found.append(_Token("to", token.text))
        elif last.kind == "until" and token.kind == "to":
            continue  # As in "até a 3ª".
        elif token.kind in ends and last.kind in _OPENINGS:
            found[-1] = token._replace(opening=last.kind)
        elif (token.kind == "onwards" or token.text == "+") and not goes_on and last.kind in ends:
            found[-1] = last._replace(opening="since")
        elif token.kind != "onwards":
            found.append(token)
    return found


def _opened(span: _Span, first: int, last: int, count: int) -> tuple[int, int]:
    """The ends of a span among `count` positions."""
    return {
        "since": (first, count - 1),
        "after": (first + 1, count - 1),
        "until": (0, last),
        "before": (0, last - 1),
    }.get(span.opening, (first, last))


def _take(tokens: deque[_Token], kind: str, links: tuple[str, ...]) -> _Span | None:
    """Take a token of this kind or a range of two, which may come after one of `links`."""
    if len(tokens) > 1 and tokens[0].kind in links and tokens[1].kind == kind:
        tokens.popleft()
    if not tokens or tokens[0].kind != kind:
        return None
    first = tokens.popleft()
    if len(tokens) > 1 and (tokens[0].kind, tokens[1].kind) == ("to", kind):
        tokens.popleft()
        return _Span(first.text, tokens.popleft().text)
    return _Span(first.text, first.text, first.opening)


def _take_all(tokens: deque[_Token], kind: str) -> list[_Span]:
    spans: list[_Span] = []
    while span := _take(tokens, kind, ("and", "comma", "with" if spans else "to")):
        spans.append(span)
    return spans


def _by_bells(day: Day, span: _Span) -> list[int]:
    first, last, opening = span
    bells = [(period.start, period.end) for period in day.periods if period.start and period.end]
    if len(bells) < len(day.periods):
        raise InputError(f"{quoted(first)} needs bell times in the week; or type period numbers")
    if first == last and first in DAYPARTS:
        low, high = _opened(span, DAYPARTS.index(first), DAYPARTS.index(last), len(DAYPARTS))
        dayparts = enumerate(dayparts_by_clock(day.periods))
        return [i for i, daypart in dayparts if daypart in DAYPARTS[low : high + 1]]
    since = datetime.time.min if opening in ("until", "before") else clock(first)
    until = datetime.time.max if opening in ("since", "after") else clock(last)
    if until < since:
        raise InputError(f"the times {first}-{last} run backwards")
    return [
        i
        for i, (start, end) in enumerate(bells)
        if since < end and (start < until or start == since)
    ]
