"""What a header can mean. Its words stand for ideas, and a meaning is a set of ideas.

So "Nº de aulas semanais", "sessions_per_week" and "Wochenstunden" all come to hours a week, and a
language needs only its words, in `school/words/`.
"""

from __future__ import annotations

import re
from difflib import get_close_matches
from functools import cache, lru_cache

from cttp.formats.sheets.columns import LAYOUTS
from cttp.school.languages import header_words
from cttp.school.spelling import folded

_WHEN = "bells period hour day days teacher class room week"
# For each meaning, the ways to say it: the ideas that it needs, and after a bar those it may have.
# Where a header has several meanings, they are tried in this order.
_WAYS = {
    "teachers": "teacher | name",
    "classes": "class | name section year group; year section; year group",
    "subject": "subject | name",
    "hours": "hour | count week subject class; week | count; hour total | week count",
    "period": "period | id name",
    "room": "room | name",
    "year": "year | name id",
    "section": "section | name id",
    "class_id": "class id; group id; section id",
    "group": "group | name id",
    "programme": "programme | name id",
    "semester": "semester | name id",
    "teacher_id": "teacher id",
    "subject_id": "subject id",
    "room_id": "room id",
    "id": "id",
    "name": "name",
    "first_name": "first_name | teacher",
    "last_name": "last_name | teacher",
    "yearly_hours": "annual | hour count total",
    "count": "count; total",
    "day": "day | name; days",
    "periods": "period day | count; hour day | count",
    "max_per_day": "max day | hour",
    "min_per_day": "min day | hour",
    "max_days": "max days | week; days week",
    "max_gaps": "gap | max week count",
    "max_in_a_row": "in_a_row | max hour",
    "max_hours": "max hour | week teacher; max week",
    "max_per_day_in_class": "max day class | one hour",
    "max_shifts_per_day": "shift day | max",
    "min_per_shift": "min shift | hour",
    "doubles": "double | hour period min count",
    "blocks": "block",
    "fixed": f"fixed | {_WHEN}",
    "unavailable": f"unavailable | {_WHEN}",
    "available": f"available | {_WHEN}",
    "avoid": f"avoid | {_WHEN}",
    "preferred": "preferred | bells period hour day days",
    "same_time": "same_time",
    "pupils": "pupils | count class",
    "part": "part",
    "division": "division",
    "shift": "shift",
    "fortnight": "fortnight",
    "min_days_between": "days between | min hour",
    "after": "after",
    "not_same_day_as": "not_same_day",
    "teaching": "teaching",
    "lunch": "lunch | period bells",
    "max_late_periods": "late | max period",
    "even_days": "even days",
    "spread_subjects": "spread subject",
    "side_by_side": "side_by_side",
    "capacity": "capacity | hour room",
    "seats": "seats | count; capacity | room",
    "kind": "kind | room subject hour",
    "start": "start | bells period",
    "end": "end | bells period",
    "breaks": "break | after period",
    "bells": "bells",
    "week": "week",
    "length": "length | hour",
}
_PATTERNS = [
    (meaning, frozenset(needed.split()), frozenset(f"{needed} {optional}".split()))
    for meaning, ways in _WAYS.items()
    for needed, _, optional in (way.partition("|") for way in ways.split(";"))
]
TITLES = {x.argument: x.title for layout in LAYOUTS for x in layout.columns} | {
    meaning: meaning.replace("_", " ").capitalize() for meaning in ("group", "name", "same_time")
}
_TOKEN = re.compile(r"[^\W\d_]+|\d+")
_MOST_WORDS, _LONGEST_PHRASE = 9, 5


def title(meaning: str) -> str:
    """What messages and `--columns` call a meaning."""
    return TITLES.get(meaning) or meaning.replace("_", " ").capitalize()


@lru_cache(maxsize=4096)
def meanings(header: str) -> tuple[str, ...]:
    """What a header can mean, the likeliest first. A remark in brackets may be left out."""
    whole, short = (_meanings(_words(x)) for x in (header, _without_remark(header)))
    if "yearly_hours" in whole:
        return whole
    return tuple(dict.fromkeys(short + whole))


def ideas(header: str) -> set[str]:
    """Every idea that one of a header's words can stand for."""
    return {idea for word in _words(header) for idea in header_words().get(word, ())}


def has_only_known_words(header: str) -> bool:
    """Whether there is no word in it that could be a name or a slip."""
    words = _words(header)
    return bool(words) and all(word in header_words() for word in words)


def meanings_if_misspelt(header: str) -> tuple[str, ...]:
    """What a header would mean with the nearest word in place of each unknown one."""
    words = _words(_without_remark(header))
    mended = [word if word in header_words() else _nearest(word) for word in words]
    return _meanings(mended) if mended != words else ()


def meanings_of_known_words(header: str) -> tuple[str, ...]:
    """What a header would mean without its unknown words, as "Staff member" means the teacher."""
    return _meanings([word for word in _words(header) if word in header_words()])


def _without_remark(header: str) -> str:
    return re.sub(r"[(\[].*", "", header, flags=re.DOTALL)


def _nearest(word: str) -> str:
    known = [x for x in header_words() if len(x) > 4]
    cut_short = (x for x in known if len(word) > 6 and x.startswith(word))
    near = get_close_matches(word, known, 1, 0.8) if len(word) > 4 else []
    # "Teaching" is no slip for "teach", nor "sectional" for "section".
    return next((x for x in near if not word.startswith(x) or len(word) < len(x) + 2), "") or next(
        cut_short, word
    )


def _words(header: str) -> list[str]:
    """A header as known words and phrases, and as unknown words. Numbers are left out."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header[:100])
    tokens = [x for x in _TOKEN.findall(folded(spaced)) if not x.isdecimal()]
    words: list[str] = []
    while tokens:
        counts = range(min(_LONGEST_PHRASE, len(tokens)), 0, -1)
        count = next((n for n in counts if "".join(tokens[:n]) in header_words()), 1)
        word = "".join(tokens[:count])
        words += _compound(word) or [word]
        del tokens[:count]
    return words


@lru_cache(maxsize=4096)
def _compound(word: str) -> tuple[str, ...]:
    """The known words that one is made of, as "maxperday" is. Short ones would fit by chance."""
    if word in header_words():
        return (word,)
    for cut in range(len(word) - 2, 2, -1):
        if word[:cut] in header_words() and (rest := _compound(word[cut:])):
            return (word[:cut], *rest) if len(rest[0]) > 2 or rest == ("id",) else ()
    return ()


def _meanings(words: list[str]) -> tuple[str, ...]:
    readings = {frozenset[str]()} if len(words) <= _MOST_WORDS else set()
    for word in words:
        readings = {own | {idea} for own in readings for idea in header_words().get(word, ())}
    return _matching(frozenset(reading - {"filler"} for reading in readings))


@cache
def _matching(readings: frozenset[frozenset[str]]) -> tuple[str, ...]:
    found = (x for x, needed, most in _PATTERNS if any(needed <= own <= most for own in readings))
    return tuple(dict.fromkeys(found))
