"""The message for a table that lacks a column, with the flags that its values suggest."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from cttp.errors import quoted
from cttp.formats.sheets.understanding import looks
from cttp.formats.sheets.understanding.answers import Answers
from cttp.formats.sheets.understanding.frames import Field, Frame
from cttp.formats.sheets.understanding.headers import ideas, meanings, title

_MOST_HEADERS = 12


def _is_hours(text: str) -> bool:
    return looks.is_number(text) and looks.amount(text) < 100


def _is_words(text: str) -> bool:
    return any(map(str.isalpha, text)) and not looks.is_contact(text) and not looks.is_day(text)


# In the order of trying: a meaning, what its values are like, and the share that must be so.
_GUESSES: tuple[tuple[str, Callable[[str], bool], float], ...] = (
    ("hours", _is_hours, 0.8),
    ("subject", looks.is_like_a_subject, 0.25),
    ("classes", lambda x: looks.is_like_a_class(x) and not x.isdecimal(), 0.8),
    ("teachers", _is_words, 0.8),
)


def missing_columns(frame: Frame, needed: Sequence[str], answers: Answers) -> str:
    """What the frame lacks of the `needed` columns, and how to name them."""
    missing = [x for x in needed if not frame.has(x)]
    cause = f"has no column {' and no column '.join(map(title, missing))}"
    unread = [x for x in frame.rest if x.header and x.filled]
    if not unread:
        return f"{cause}; the header needs {', '.join(map(title, needed))}"
    # Hours of theory and of practice add up.
    hours = [x for x in unread if "hour" in ideas(x.header) and looks.mostly(x.texts, _is_hours)]
    guesses = _guesses(frame, unread, [*missing, *["subject"] * (not frame.has("subject"))])
    flags = [
        answers.flag(guesses[x], title(x)) if x in guesses else f'--columns "HEADER={title(x)}"'
        for x in dict.fromkeys([*missing, *guesses])
    ]
    if "hours" in guesses and guesses["hours"] in hours:
        flags += [answers.flag(x, "Hours") for x in hours if x is not guesses["hours"]]
    names = ", ".join(quoted(x.header) for x in unread[:_MOST_HEADERS])
    check = ", if that guess from the values is right" * bool(guesses)
    return f"{cause}. It has the further headers {names}. Add {' '.join(flags)}{check}"


def _guesses(frame: Frame, unread: list[Field], wanted: list[str]) -> dict[str, Field]:
    # Serial numbers and lessons' codes differ in every row.
    left = [x for x in unread if len(frame) < 4 or len(set(x.texts)) < len(frame)]
    guesses = {}
    for meaning, test, share in (x for x in _GUESSES if x[0] in wanted):
        if fits := [x for x in left if looks.mostly(x.texts, test, share)]:
            # The hours tend to come last, and the teacher has the longest name.
            by_words = max(fits, key=lambda x: sum(text.count(" ") for text in x.texts))
            guesses[meaning] = {"hours": fits[-1], "teachers": by_words}.get(meaning, fits[0])
            left.remove(guesses[meaning])
    # At colleges, a class may go by the number of its term.
    terms = [x for x in left if {"semester", "period"} & set(meanings(x.header))]
    return ({"classes": terms[0]} if terms and "classes" in wanted else {}) | guesses
