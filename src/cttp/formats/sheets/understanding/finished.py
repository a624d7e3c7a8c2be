"""The lessons and the week of a finished timetable, which has a row for each taught period."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress

from cttp.errors import InputError
from cttp.formats.sheets.understanding import looks
from cttp.formats.sheets.understanding.frames import Field, Frame
from cttp.formats.sheets.values import NOBODY, is_empty
from cttp.school.drafts import Findings
from cttp.school.languages import says
from cttp.school.spelling import name_key
from cttp.school.typed_times import clock, weekdays

_NAMING = ("teachers", "classes", "subject", "room", "part")


def counted_lessons(frame: Frame, found: Findings) -> tuple[Frame, Frame]:
    """The lessons with their hours counted, and the week. The frame's times are used up."""
    frame.keep([n for n, text in enumerate(frame.texts("subject")) if not says(text, "break")])
    days, periods = frame.texts("day"), _periods(frame)
    week = week_of(frame, days, (period for own in periods for period in own))
    for meaning in "day", "period", "bells", "start", "end":
        frame.fields.pop(meaning, None)
    at_once: defaultdict[object, list[int]] = defaultdict(list)
    for index, day in enumerate(days):
        for period in periods[index]:
            at_once[(name_key(day), period) if day and period else index].append(index)
    hours: defaultdict[object, int] = defaultdict(int)
    first_rows: dict[object, int] = {}
    for rows in at_once.values():
        lessons = {_names(frame, own): own[0] for own in _joint_rows(frame, rows)}
        for names, row in lessons.items():
            hours[key := (names, _block(names, lessons))] += 1
            first_rows.setdefault(key, row)
    return _as_frame(frame, hours, first_rows, found), week


def week_of(frame: Frame, days: Iterable[str], periods: Iterable[str]) -> Frame:
    """A week in which each of these days has all of these periods."""
    names = list({name_key(day): day for day in days if day}.values())
    numbers = weekdays(names)
    if None not in numbers:
        names = [name for _, name in sorted(zip(numbers, names, strict=True))]
    labels = sorted(dict.fromkeys(filter(None, periods)), key=_order)
    if labels and all(label.isdecimal() and len(label) < 3 for label in labels):
        labels = [str(n) for n in range(min(1, int(labels[0])), int(labels[-1]) + 1)]
    week = Frame(
        frame.table, frame.header_row, [(frame.table, frame.header_row, None)] * len(names)
    )
    are_bells = bool(labels) and all(len(re.findall(r"\d[:h.]\d\d", x)) == 2 for x in labels)
    if len(labels) == 1 and labels[0].isdecimal():
        labels = ["1"]
    week.fields["day"] = week.constant("", "").with_texts(names)
    week.fields["bells" if are_bells else "period"] = week.constant("", "; ".join(labels))
    return week


def _order(period: str) -> float:
    with suppress(InputError):
        start = clock(re.split(r"[-–]| (?:to|a|às) ", period)[0].strip())
        return 60 * start.hour + start.minute
    return looks.amount(re.sub(r"^\D*", "", period))


def _periods(frame: Frame) -> list[list[str]]:
    """Each row's periods. A row may last for several, as "1-2" or from its start to its end."""
    if frame.has("period") or frame.has("bells"):
        texts = frame.texts("period" if frame.has("period") else "bells")
        spans = [re.fullmatch(r"(\d{1,2}) ?- ?(\d{1,2})", text) for text in texts]
        if not any(map(looks.has_clock, texts)):
            return [
                list(map(str, range(int(x[1]), int(x[2]) + 1))) if x else [text]
                for x, text in zip(spans, texts, strict=True)
            ]
        ends = [[*re.split(r" ?[-–] ?| (?:to|a|às) ", text), ""][:2] for text in texts]
    else:
        ends = [list(x) for x in zip(frame.texts("start"), frame.texts("end"), strict=True)]
    # The shortest row that begins at a time gives that period its bells.
    shortest: dict[float, list[str]] = {}
    for own in sorted({tuple(x) for x in ends}, key=lambda x: _order(x[1])):
        shortest.setdefault(_order(own[0]), list(own))
    labels = {start: "-".join(filter(None, own)) for start, own in sorted(shortest.items())}
    return [
        [
            x
            for time, x in labels.items()
            if time == _order(start) or _order(start) < time < _order(end)
        ]
        for start, end in ends
    ]


def _joint_rows(frame: Frame, rows: list[int]) -> list[list[int]]:
    """Rows of one time are one lesson if they share a teacher, or a class and its subject."""
    lessons: list[list[int]] = []
    owner: dict[object, list[int]] = {}
    for row in rows:
        teacher, group, subject, _, part = (name_key(frame.texts(x)[row]) for x in _NAMING)
        keys: list[object] = [(group, subject, part)] if group else []
        keys += [] if is_empty(teacher) or says(teacher, "nobody") else [teacher]
        own = next((owner[key] for key in keys if key in owner), [])
        lessons += [] if own else [own]
        own.append(row)
        owner.update(dict.fromkeys(keys, own))
    return lessons


def _names(frame: Frame, rows: list[int]) -> tuple[str, ...]:
    cells = ({frame.texts(x)[row] for row in rows} - {""} for x in _NAMING)
    joints = (" / " if x == "subject" else "; " for x in _NAMING)
    return tuple(
        x.join(sorted(own)).replace(" + ", x) for x, own in zip(joints, cells, strict=True)
    )


def _block(names: tuple[str, ...], lessons: Iterable[tuple[str, ...]]) -> frozenset[object]:
    """The lessons that run beside one, for pupils of the same classes. They are its options."""
    whole = {x: set(x[1].split("; ")) - {""} for x in lessons if not x[4]}
    block, classes = {names}, whole.get(names, set())
    while more := [x for x in whole if x not in block and whole[x] & classes]:
        block.update(more)
        classes = classes.union(*(whole[x] for x in more))
    return frozenset(block) if len(block) > 1 else frozenset()


def _as_frame(
    frame: Frame, hours: dict[object, int], first_rows: dict[object, int], found: Findings
) -> Frame:
    keys = [key for key in hours if isinstance(key, tuple)]
    frame.keep([first_rows[key] for key in keys])
    blocks = {block: number for number, block in enumerate({x: None for _, x in keys if x}, 1)}
    for position, meaning in enumerate(_NAMING):
        nothing = NOBODY if meaning in ("teachers", "classes") else ""
        if frame.has(meaning):
            frame.fields[meaning].texts = [names[position] or nothing for names, _ in keys]
    blank: Field = frame.constant("", "")
    frame.fields["hours"] = blank.with_texts(str(hours[key]) for key in keys)
    frame.fields["same_time"] = blank.with_texts(
        f"Options {blocks[x]}" if x else "" for _, x in keys
    )
    found.notes.append(
        f"{frame.label.capitalize()} is a finished timetable. Its lessons were counted, and its "
        f"days and periods are the week. Its times were not kept."
    )
    return frame
