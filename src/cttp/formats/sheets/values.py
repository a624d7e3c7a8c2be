"""What the cells of a school's sheets mean, and how cttp spells them."""

from __future__ import annotations

import re
from typing import Any

from cttp.errors import InputError, quoted
from cttp.formats.sheets.columns import Content
from cttp.formats.sheets.grid import DateText
from cttp.limits import MAX_LESSON_HOURS
from cttp.model.checks import whole_number
from cttp.school.builder import Wish
from cttp.school.languages import says
from cttp.school.spelling import folded

NO_LIMIT = "any"
NOBODY = "-"

_NO_LIMIT = {NO_LIMIT, "no limit", "unlimited", "livre", "sem limite", "libre", "sin limite"}
_HALF = re.compile(r"([0-9]{0,9}?) ?(?:[.,]50?|1⁄2|(?<![0-9])1/2) ?(?:h|hours?|horas?|aulas?)?")
_NOTHING = re.compile(r"[-–—]*|n/a", re.IGNORECASE)
_NUMBER = re.compile(
    r"\+?(-?[0-9]{1,18})(?:[.,]0{1,2}|[.,]0{4,})? ?(?:h|h/a|hrs?|hours?|horas?|aulas?|std\.?|ore)?"
)
_SCIENTIFIC = re.compile(r"[0-9](?:[.,][0-9]{1,15})?[eE]\+0?[0-9]")
SUM = re.compile(r"[0-9]{1,2}(?: ?\+ ?[0-9]{1,2}){1,9}")
_WISH = re.compile(r"(?:\( ?(?:wish|weight|desejo|deseo|peso):? ?([0-9]{1,18})? ?\)|\?)$", re.I)
_UNIT = re.compile(r"(?<=\d) ?[^\W\d]{4,}$")
_FAILED = re.compile(r"#(?:[A-ZÀ-Ú/0¡¿]{3,9}[!?]|N/[AD])|Err:\d{3}")
_DATE = re.compile(
    r"\d{1,4}([-/.])\d{1,2}\1\d{2,4}(?: [\d:]+)?|\d{1,2}[-/][^\W\d]{3}\.?(?:[-/]\d+)?"
)


def is_empty(text: str) -> bool:
    """Whether a cell is empty, or holds only a mark such as a dash."""
    return bool(_NOTHING.fullmatch(text))


def check_cell(text: str, *, dates: bool = True) -> None:
    """Refuse a cell in which the spreadsheet program has replaced what was typed."""
    if _FAILED.fullmatch(text):
        raise InputError(
            "its formula has failed or has no saved value; recalculate the workbook, mend it and "
            "save again"
        )
    if dates and (isinstance(text, DateText) or _DATE.fullmatch(text)):
        raise InputError(
            f"the spreadsheet program has turned this into the date or time {text}; "
            f"format the column as text, and type it again"
        )


def read_value(text: str, content: Content) -> Any:
    """A cell that isn't empty, as the builder's argument."""
    check_cell(text, dates=content != "text" or isinstance(text, DateText))
    if content == "hours" and (half := _HALF.fullmatch(folded(text))):
        return int(half[1] or 0) + 0.5
    if content == "hours" and re.fullmatch(r"[0-9]*[.,][0-9]{1,2}", text.rstrip("0")):
        raise InputError(f"must be a whole number, or end in .5 for every other week, not {text}")
    if content == "hours" and SUM.fullmatch(text):
        return sum(map(int, text.split("+")))
    if content in ("count", "hours"):
        return number(text)
    if content == "yes or no":
        return _is_yes(text)
    if content == "size":
        return whole_number(number(_UNIT.sub("", text)), "", 0, MAX_LESSON_HOURS)
    if content == "blocks":
        return _blocks(text)
    if content == "text":
        return text
    parts = [_wish(part.strip(), content) for part in re.split(r"[;\n]", text) if part.strip()]
    if content != "times":
        return parts
    plain = [part for part in parts if isinstance(part, str)]
    # Together they are one rule, in which a time that is named twice counts once.
    return ["; ".join(plain)] * bool(plain) + [part for part in parts if not isinstance(part, str)]


def number(text: str) -> int:
    """A whole number, which may be written "3,0". "3,000" is ambiguous, and so refused."""
    if _SCIENTIFIC.fullmatch(text):
        text = f"{float(text.replace(',', '.')):.15g}"
    if not (match := _NUMBER.fullmatch(folded(text))):
        raise InputError(f"must be a whole number, not {quoted(text)}")
    return int(match[1])


def wish_text(value: int | str, weight: int | None) -> str:
    """A wish as it is typed in a cell."""
    return f"{value} (wish)" if weight is None else f"{value} (wish {weight})"


def _wish(text: str, content: Content) -> object:
    if content == "limit" and folded(text) in _NO_LIMIT:
        return Wish(0, 0)
    mark = _WISH.search(text)
    plain = text[: mark.start()].strip() if mark else text
    weight = int(mark[1]) if mark and mark[1] else None
    if content in ("times", "subjects"):
        return Wish(plain, weight) if mark else plain
    if content == "switch":
        is_on = folded(plain) not in _NO_LIMIT and _is_yes(plain or "yes")
        return Wish(is_on, weight) if mark else is_on
    try:
        return Wish(number(plain), weight) if mark else number(plain)
    except InputError:
        cause = f"must be a whole number, or a wish like 3 (wish 10), not {quoted(text)}"
        raise InputError(cause) from None


def is_yes(text: str) -> bool:
    """Whether a cell says yes. A 1 doesn't count, as it may be a number of something."""
    return folded(text) == "x" or (says(text, "yes") and text != "1")


def is_no(text: str) -> bool:
    """Whether a cell says no."""
    return says(text, "no")


def _is_yes(text: str) -> bool:
    if not (is_yes(text) or is_no(text) or text == "1"):
        raise InputError(f"must be yes or no, not {quoted(text)}")
    return not is_no(text)


def _blocks(text: str) -> int | list[int]:
    if _NUMBER.fullmatch(folded(text)):
        return number(text) or []
    parts = [part.strip() for part in re.split(r"[+;,]", text)]
    if not all(re.fullmatch("[0-9]{1,9}", part) for part in parts):
        raise InputError(f"must be a length like 2, or lengths like 3+2, not {quoted(text)}")
    return list(map(int, parts))
