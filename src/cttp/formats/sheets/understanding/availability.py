"""Times that are given as a grid of marks, as rows, or as a column for each day."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from cttp.formats.sheets.understanding import looks
from cttp.formats.sheets.understanding.answers import IGNORE, Answers, marks_of
from cttp.formats.sheets.understanding.finished import week_of
from cttp.formats.sheets.understanding.frames import Field, Frame, Spot
from cttp.formats.sheets.understanding.headers import ideas, title
from cttp.formats.sheets.understanding.sorting import TIME_MEANINGS
from cttp.formats.sheets.values import is_empty
from cttp.school.dayparts import DAYPART_WORDS
from cttp.school.drafts import Findings
from cttp.school.languages import says
from cttp.school.spelling import folded

_WHEN = {
    "unavailable": "if they are times with no lessons",
    "available": "if they are the only times for lessons",
    "fixed": "if the lessons must be at those times",
}


class _Cell(NamedTuple):
    """A `mark` for a `time`. If a row or a cell just names the time, the mark is empty."""

    row: int
    time: str
    mark: str
    spot: Spot


def day_columns(frame: Frame) -> list[Field]:
    """The columns whose headers name days, or periods of the day that each row names."""
    columns = [field for field in frame.rest if looks.names_a_day(field.header)]
    if not columns and frame.has("day"):
        return [x for x in frame.rest if x.header and _is_period(x.header)]
    return columns if len(columns) > 1 else []


def listed_times(
    frame: Frame, sheet_says: tuple[str, ...], is_told: bool, answers: Answers, found: Findings
) -> tuple[Frame, Frame | None]:
    """A frame with a row for each time that is marked, and the week if the grid shows a whole one.

    `sheet_says` are the meanings of the sheet's name, or those that `--columns` gave if `is_told`.
    """
    columns = day_columns(frame)
    marks = next((x for x in TIME_MEANINGS if frame.has(x) and frame.has("day")), "")
    if not marks and not columns and frame.has("day"):
        plain = next((x for x in frame.rest if looks.mostly(x.texts, looks.is_mark, 1)), None)
        marks = "marks" if plain else ""
        frame.fields |= {marks: frame.rest.pop(frame.rest.index(plain))} if plain else {}
    cells = list(_cells(frame, columns, frame.fields.pop(marks, None)))
    given = (answers.for_marks(frame.table), *map(answers.for_field, columns))
    told = [x for answer in given if answer for x in answer.meanings]
    for field in columns:
        frame.rest.remove(field)
    above = " ".join(text for row in frame.table.rows[: frame.header_row] for text in row)
    hints = [
        *([marks] if marks else []),
        *sheet_says,
        *(x for x in TIME_MEANINGS if x in ideas(above)),
    ]
    meaning = next((x for x in (*told, *hints) if x in (*TIME_MEANINGS, "fixed", IGNORE)), "")
    meaning, chosen = _marked(cells, meaning, is_told or bool(told))
    if cells and not meaning:
        _ask(frame, columns, answers, found)
    week = _week(frame, columns)
    for used in "day", "period", "bells", "start", "end":
        frame.fields.pop(used, None)
    result = Frame(frame.table, frame.header_row, frame.rows, dict(frame.fields))
    result.keep([cell.row for cell in chosen] if meaning not in ("", IGNORE) else [])
    if len(result):
        head: Spot = (frame.table, frame.header_row, None)
        result.fields = {
            x: own for x, own in result.fields.items() if x not in (*TIME_MEANINGS, "fixed")
        }
        result.fields[meaning] = Field("", head, [x.time for x in chosen], [x.spot for x in chosen])
    return result, week


def _is_period(text: str) -> bool:
    return bool(re.fullmatch(r"p?\s*\d.{0,14}", folded(text))) or folded(text) in DAYPART_WORDS


def _cells(frame: Frame, columns: list[Field], marks: Field | None) -> Iterator[_Cell]:
    only_marks = all(looks.mostly(x.texts, looks.is_mark, 1) or not x.filled for x in columns)
    for row in range(len(frame)):
        day, shift, period, bells, start, end = (
            frame.texts(x)[row] for x in ("day", "shift", "period", "bells", "start", "end")
        )
        when = period or bells or "-".join(filter(None, (start, end)))
        when = _in_one_part(f"{shift * bool(day)} {when}")
        if not columns and day:
            mark = marks.texts[row] if marks else ""
            if mark or not marks:
                spot = (marks or frame.fields["day"]).spots[row]
                yield _Cell(row, f"{re.sub('[;,]', '/', day)} {when}", mark, spot)
        for field in columns:
            text, time = field.texts[row], f"{day} {field.header.replace('_', ' ')} {when}"
            # A 1 under "Mon" is a mark only if the column holds no other period.
            is_mark = looks.is_mark(text) and (only_marks or not text.isdecimal())
            if is_mark:
                yield _Cell(row, time, text, field.spots[row])
            elif not is_empty(text):
                yield _Cell(row, f"{time} {_in_one_part(text)}", "", field.spots[row])


def _in_one_part(periods: str) -> str:
    """After a semicolon, a period would be one of every day."""
    return re.sub(r"[;\n]", ",", periods)


def _marked(cells: list[_Cell], meaning: str, is_told: bool) -> tuple[str, list[_Cell]]:
    """The meaning of the times that count, and their cells. It is empty if nothing settles it."""
    if away := [cell for cell in cells if says(cell.mark, "away")]:
        return "unavailable", away
    if free := [cell for cell in cells if says(cell.mark, "free")]:
        return "available", free
    yes = [cell for cell in cells if says(cell.mark, "yes")]
    no = [cell for cell in cells if says(cell.mark, "no")]
    crosses = [cell for cell in cells if folded(cell.mark) == "x"]
    no += crosses if yes else []
    if meaning == "available" and no:
        return "unavailable", no
    if meaning == "available" and crosses and not is_told:
        # Under "Availability", a cross is as often a busy time as a free one.
        return "", []
    left_out = set(map(id, no))
    return meaning, [cell for cell in cells if id(cell) not in left_out]


def _ask(frame: Frame, columns: list[Field], answers: Answers, found: Findings) -> None:
    about = marks_of(frame.table)
    ways = [(title(x), when) for x, when in _WHEN.items() if x != "fixed" or frame.has("hours")]
    cause = f"{frame.label} marks times, but doesn't say what the marks mean."
    place = columns[0].head_place if columns else frame.table.place(frame.header_row)
    found.add(f"{cause} {answers.choices(about, *ways)}", place)


def _week(frame: Frame, columns: list[Field]) -> Frame | None:
    """The week that a grid spans. If it shows no periods, only the days are known."""
    if not columns:
        return None
    pairs = [re.split(r"(?<=[^\W\d_]{2})[\s_-]*(?=\d)", x.header, maxsplit=1) for x in columns]
    if frame.has("day"):
        return week_of(
            frame, frame.texts("day"), (x.header for x in columns if x.header[0].isdecimal())
        )
    if not all(looks.is_day(pair[0]) for pair in pairs):
        return None
    rows = frame.texts("period") if frame.has("period") else frame.texts("bells")
    return week_of(frame, (x[0] for x in pairs), [*(x for pair in pairs for x in pair[1:]), *rows])
