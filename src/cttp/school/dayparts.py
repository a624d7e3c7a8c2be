"""Morning, afternoon and evening: their words, their hours, and the names of shifts."""

from __future__ import annotations

import datetime
import re
from collections.abc import Sequence

from cttp.model.week import Period
from cttp.school.drafts import listed
from cttp.school.spelling import folded, tidy

DAYPARTS = ("morning", "afternoon", "evening")
DAYPART_WORDS = {
    word: daypart
    for daypart, words in zip(
        DAYPARTS,
        (
            "morning mornings manha manhas manana mananas matutino matutina "
            "matin matins vormittag vormittags mattina mattino",
            "afternoon afternoons tarde tardes vespertino vespertina "
            "apres-midi nachmittag nachmittags pomeriggio",
            "evening evenings night noite noites noche noches noturno nocturno nocturna "
            "soir abend abends sera",
        ),
        strict=True,
    )
    for word in words.split()
}

_WHOLE_DAY = {
    "all", "any", "both", "all day", "full day", "full time", "integral", "ambos", "todos",
    "completo", "completa", "jornada completa",
}  # fmt: skip
_NOON, _EARLY_EVENING, _EVENING = datetime.time(12), datetime.time(17, 30), datetime.time(19)
# The minutes of a pause that is longer than a break between lessons.
_LONG_PAUSE = 30


def shift_name(text: object) -> str:
    """A shift's name. A bare number or letter would be taken for a period, so it gets a word."""
    name = tidy(str(text or ""))
    return f"Shift {name}" if len(name) == 1 or name.isdecimal() else name


def shift_names(given: object) -> tuple[str, ...]:
    """The shifts in an argument such as "Morning; Afternoon". The whole day has none."""
    items = [given] if isinstance(given, int) else listed(given)
    texts = [x for item in items for x in re.split(r"[;,/+&\n]| (?:and|e|y) ", str(item))]
    if any(folded(text) in _WHOLE_DAY for text in texts):
        return ()
    return tuple(filter(None, map(shift_name, texts)))


def shift_key(name: str) -> str:
    """What all names of one shift share, such as "Morning" and "Turno da manhã"."""
    words = [x for x in folded(name).split() if x not in ("shift", "turno", "da", "de")]
    return DAYPART_WORDS.get(key := " ".join(words) or folded(name), key)


def dayparts_by_clock(periods: Sequence[Period]) -> list[str]:
    """The daypart of each of a day's periods, which all have bells.

    The evening begins at 19:00, or from 17:30 on after a long pause.
    """
    found: list[str] = []
    for period, has_paused in zip(periods, _after_long_pause(periods), strict=True):
        start = period.start or _NOON
        is_evening = start >= (_EARLY_EVENING if has_paused else _EVENING)
        is_evening |= found[-1:] == [DAYPARTS[2]]
        found.append(DAYPARTS[2 if is_evening else start >= _NOON])
    return found


def dayparts_by_pauses(periods: Sequence[Period]) -> list[str]:
    """The same, but a daypart lasts until a long pause. So a morning can end after noon."""
    found: list[str] = []
    for daypart, has_paused in zip(
        dayparts_by_clock(periods), _after_long_pause(periods), strict=True
    ):
        found.append(daypart if has_paused else found[-1])
    return found


def _after_long_pause(periods: Sequence[Period]) -> list[bool]:
    ends = [-_LONG_PAUSE, *(_minutes(period.end) for period in periods)]
    return [_minutes(x.start) - end >= _LONG_PAUSE for x, end in zip(periods, ends, strict=False)]


def _minutes(time: datetime.time | None) -> int:
    return 60 * time.hour + time.minute if time else 0
