"""Which column names the rows of a list of teachers, classes or rooms."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from cttp.formats.sheets.understanding import class_names, identities, looks
from cttp.formats.sheets.understanding.fitting import CLASS_PARTS, IDS
from cttp.formats.sheets.understanding.frames import Frame
from cttp.school.spelling import name_key

_PIECES = {"teachers": ("last_name", "first_name"), "classes": CLASS_PARTS}


def name_rows(frame: Frame, meaning: str, used: Mapping[str, Collection[str]]) -> None:
    """Name the rows as the lessons do. `used` has their names' keys, and `meaning` may be empty."""
    for own in [meaning] if meaning else [x for x in used if frame.has(x)]:
        if _take_column_in_use(frame, own, used[own]):
            break
    else:
        if meaning:
            name_by_sheet(frame, meaning)
        identities.join_first_and_last(frame, "teachers")
        class_names.compose_classes(frame)
    if meaning and frame.has("id"):
        frame.fields.setdefault(IDS[meaning], frame.fields.pop("id"))
    identities.settle_ids(frame, is_a_list=bool(meaning))


def name_by_sheet(frame: Frame, meaning: str) -> None:
    """On a list, "Name" and "Id" are those of whatever the sheet lists."""
    if frame.has("name") and not frame.has("last_name"):
        if frame.has(meaning):
            frame.fields.setdefault(IDS[meaning], frame.fields[meaning])
        frame.fields[meaning] = frame.fields.pop("name")
    if frame.has("id"):
        frame.fields.setdefault(IDS[meaning], frame.fields.pop("id"))


def _differ(texts: list[str]) -> bool:
    return len(set(texts)) > 1 or len(texts) == 1


def _take_column_in_use(frame: Frame, meaning: str, used: Collection[str]) -> bool:
    """If one column has the names that the lessons use, the other pieces only describe them."""
    columns = [x for x in (meaning, "name", *_PIECES.get(meaning, ())) if frame.has(x)]
    can_name = (x for x in columns if x == meaning or _differ(frame.texts(x)))
    in_use = (
        x for x in can_name if looks.mostly(frame.texts(x), lambda y: name_key(y) in used, 0.5)
    )
    # Lessons that are given for a year go to each of its classes.
    if (chosen := next(in_use, "year")) == "year":
        return False
    frame.fields[meaning], others = frame.fields[chosen], set(columns) - {meaning, "year"}
    frame.fields = {x: field for x, field in frame.fields.items() if x not in others}
    return True
