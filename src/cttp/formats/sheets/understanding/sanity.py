"""Hours that can't be a week's."""

from __future__ import annotations

from collections import Counter
from statistics import median

from cttp.errors import quoted
from cttp.formats.sheets.understanding import looks
from cttp.formats.sheets.understanding.answers import Answers
from cttp.formats.sheets.understanding.frames import Frame
from cttp.school.drafts import Findings

# No class has more lessons in a week, and few subjects have this many.
_FULLEST_WEEK, _LONG_SUBJECT = 80, 20
_USUAL_WEEKS = 40


def settle_hours(frame: Frame, answers: Answers, found: Findings) -> None:
    """Choose the column of hours, and divide it by the weeks that `--columns` gives."""
    spare = {x: frame.fields.pop(x) for x in ("count", "yearly_hours") if frame.has(x)}
    if not frame.has("hours") and spare:
        frame.fields["hours"] = field = spare.pop(meaning := next(iter(spare)))
        if meaning == "yearly_hours" and not field.is_told:
            _ask(frame, f"{quoted(field.name)} are hours a year", answers, found)
    frame.rest += spare.values()
    if frame.has("hours") and (answer := answers.for_field(field := frame.fields["hours"])):
        weeks = int(answer.detail) if answer.detail.isdecimal() else 0
        exact = [looks.amount(text) / weeks for text in field.texts] if weeks else []
        for index, hours in enumerate(exact):
            if looks.is_number(field.texts[index]):
                field.texts[index] = f"{max(round(2 * hours), hours > 0) / 2:g}"
        if any(2 * hours % 1 for hours in exact):
            found.notes.append("Some hours a week were rounded to the nearest half.")


def check_weekly(frames: list[Frame], has_week: bool, answers: Answers, found: Findings) -> None:
    """Ask about hours that look like a year's. A week that the school gave can be any length."""
    for frame in (x for x in frames if len(x) and not x.fields["hours"].is_told):
        hours, loads = list(map(looks.amount, frame.texts("hours"))), Counter[str]()
        others = zip(frame.texts("part"), frame.texts("same_time"), strict=True)
        for name, count, other in zip(frame.texts("classes"), hours, others, strict=True):
            loads[name] += 0 if any(other) or name == "-" else int(count)
        [(name, load)] = loads.most_common(1)
        is_long = median(hours) >= _LONG_SUBJECT
        if _FULLEST_WEEK < load <= 100 * _FULLEST_WEEK and (is_long or not has_week):
            _ask(frame, f"gives {quoted(name)} {load} lessons a week", answers, found)


def _ask(frame: Frame, doubt: str, answers: Answers, found: Findings) -> None:
    field = frame.fields["hours"]
    found.add(
        f"{doubt}. If they are the hours of a year of {_USUAL_WEEKS} weeks, add "
        f"{answers.flag(field, f'Hours/{_USUAL_WEEKS}')}, or give another number. If they are a "
        f"week's, add {answers.flag(field, 'Hours')}",
        field.head_place,
    )
