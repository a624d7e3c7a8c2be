"""One list of lessons from several sheets, which each hold some of its rows or of its columns."""

from __future__ import annotations

import re
from collections import defaultdict

from cttp.errors import quoted
from cttp.formats.sheets.columns import LESSONS
from cttp.formats.sheets.understanding import looks
from cttp.formats.sheets.understanding.answers import Answers
from cttp.formats.sheets.understanding.frames import Field, Frame, place_of
from cttp.formats.sheets.understanding.headers import ideas, meanings, title
from cttp.formats.sheets.values import is_empty
from cttp.school.drafts import Findings
from cttp.school.spelling import name_key

NEEDED = ("teachers", "classes", "hours")
_KEYS = ("classes", "year", "subject", "teachers")


def name_from_sheets(frames: list[Frame]) -> None:
    """With a sheet for each class, teacher or subject, the sheet's name is the missing column."""
    for meaning, others in ("classes", ("subject", "hours")), ("teachers", ("classes", "hours")):
        lacking = [x for x in frames if x.table.name and x.has(*others) and not x.has(meaning)]
        lacking = [
            x for x in lacking if looks.is_like_a_class(x.table.name) or not meanings(x.table.name)
        ]
        is_by_sheet = len(lacking) > 1 and not any(x.has(meaning) for x in frames if x.has("hours"))
        for frame in lacking if is_by_sheet else ():
            is_class = looks.is_like_a_class(frame.table.name)
            if (meaning == "classes" and (is_class or frame.has("teachers"))) or (
                meaning != "classes" and not is_class
            ):
                frame.fields[meaning] = frame.constant("the sheet's name", frame.table.name)


def side_by_side(frames: list[Frame], answers: Answers, found: Findings) -> list[Frame]:
    """The sheets whose lessons all count. Sheets that give the same lessons are asked about."""
    for frame in frames if len(frames) > 1 and all(map(_has_sections_of_a_year, frames)) else ():
        field = frame.fields["classes"]
        field.texts = [f"{frame.table.name} {text}" for text in field.texts]
    main = next((x for x in frames if _is_called_lessons(x)), None)
    kept: list[Frame] = []
    seen: dict[object, Frame] = {}
    for frame in sorted(frames, key=lambda x: (x is not main, x.table.is_hidden)):
        is_term = "semester" in ideas(frame.table.name)
        own = _lessons_of(frame) | {("term", x) for x in frame.texts("classes") if is_term}
        if not (other := next((seen[key] for key in own if key in seen), None)):
            kept.append(frame)
            seen.update(dict.fromkeys(own, frame))
        elif other is main or frame.table.is_hidden:
            found.notes.append(
                f"The sheet {quoted(frame.table.name)} was not read, as it repeats lessons of "
                f"{quoted(other.table.name)}."
            )
        else:
            names = f"{quoted(other.table.name)} and {quoted(frame.table.name)}"
            flags = " or ".join(answers.flag(x.table, "ignore") for x in (other, frame))
            cause = f"the sheets {names} both hold lessons of the same classes. Add {flags}"
            found.add(f"{cause}, or call the one that counts {LESSONS.title}", "")
    return [frame for frame in frames if frame in kept]


def _has_sections_of_a_year(frame: Frame) -> bool:
    """Such as the classes "A" and "B" on a sheet called "Year 7"."""
    name = frame.table.name
    is_year = looks.is_like_a_class(name) and "semester" not in ideas(name)
    return is_year and looks.mostly(frame.texts("classes"), str.isalpha, 1)


def _is_called_lessons(frame: Frame) -> bool:
    name = frame.table.name
    return bool({"hours", "subject"} & set(meanings(name))) and not any(map(str.isdigit, name))


def _lessons_of(frame: Frame) -> set[object]:
    what = frame.texts("subject" if frame.has("subject") else "teachers")
    pairs = zip(frame.texts("classes"), what, strict=True)
    return {(name_key(x), name_key(y)) for x, y in set(pairs) if not is_empty(x)}


def completed(bases: list[Frame], sources: list[Frame], found: Findings) -> list[Frame]:
    """Give the bases the needed columns that they lack. Returns the sources that were used."""
    used: list[Frame] = []
    for meaning in NEEDED[::2]:
        lacking = [base for base in bases if not base.has(meaning)]
        for source in (x for x in sources if x.has(meaning)):
            if lacking and all(_shared_keys(base, source, meaning) for base in lacking):
                _look_up(lacking, source, meaning, found)
                used.append(source)
                break
    return used


def _shared_keys(base: Frame, source: Frame, meaning: str) -> list[str]:
    keys = [x for x in _KEYS if x != meaning and base.has(x) and source.has(x)]
    keys = [x for x in keys if x != "year" or "classes" not in keys]
    return keys if "subject" in keys or len(keys) > 1 else []


def _look_up(bases: list[Frame], source: Frame, meaning: str, found: Findings) -> None:
    keys, given = _shared_keys(bases[0], source, meaning), source.fields[meaning]
    classes = {name_key(text) for base in bases for text in base.texts("classes")}
    by_year = "classes" in keys and classes.isdisjoint(map(name_key, source.texts("classes")))

    def key_of(frame: Frame, index: int) -> tuple[str, ...]:
        texts = (frame.texts(x)[index] for x in keys)
        return tuple(
            _year(x) if by_year and k == "classes" else name_key(x)
            for k, x in zip(keys, texts, strict=True)
        )

    rows: defaultdict[tuple[str, ...], dict[str, int]] = defaultdict(dict)
    for index, text in enumerate(given.texts):
        if not is_empty(text):
            rows[key_of(source, index)].setdefault(text, index)
    unused = dict(rows)
    for base in bases:
        field = base.fields[meaning] = Field(given.header, given.head, [], [])
        for index in range(len(base)):
            own = rows.get(key := key_of(base, index), {})
            unused.pop(key, None)
            if not own or (len(own) > 1 and meaning == "hours"):
                what = ", ".join(quoted(base.texts(x)[index]) for x in keys)
                how = "different values" if own else "nothing"
                cause = f"{source.label} has {how} under {title(meaning)} for {what}"
                found.add(cause, place_of(base.rows[index]))
            # Teachers who are listed for a subject can each teach it. For one class, they all do.
            field.texts.append(
                ("; " if "classes" in keys else " or ").join(own)
                if meaning != "hours"
                else next(iter(own), "0")
            )
            field.texts[-1] = field.texts[-1] or "-"
            field.spots.append(given.spots[min(own.values())] if own else base.rows[index])
    for own in unused.values() if meaning == "hours" and "classes" in keys else ():
        if looks.amount(min(own)):
            cause = (
                f"these hours have no teacher in {bases[0].label}; add one there, or - for nobody"
            )
            found.add(cause, given.place(min(own.values())))


def _year(name: str) -> str:
    """A curriculum for "Year 7" holds for the classes "7A" and "7B"."""
    number = re.search(r"\d+", name)
    return number[0] if number else name_key(name)


def one_row_for_each(frame: Frame, meaning: str) -> None:
    """Where cells list several subjects or classes, give each its own row."""
    each = [
        (n, x.strip())
        for n, text in enumerate(frame.texts(meaning))
        for x in re.split(r"[;,|]", text)
    ]
    frame.keep([index for index, _ in each])
    frame.fields[meaning].texts = [text for _, text in each]


def spread_over_years(frame: Frame, classes: list[Frame], found: Findings) -> None:
    """Lessons that are given for a year go to each class that the list of classes has in it."""
    listed = [x for x in classes if x.has("classes", "year")]
    of_year: defaultdict[str, list[str]] = defaultdict(list)
    for each in listed:
        for year, name in zip(each.texts("year"), each.texts("classes"), strict=True):
            of_year[name_key(year)].append(name)
    names, given = {name_key(x) for own in of_year.values() for x in own}, frame.texts("classes")
    if given and all(name_key(x) in of_year and name_key(x) not in names for x in given):
        rows = [(n, name) for n, year in enumerate(given) for name in of_year[name_key(year)]]
        frame.keep([index for index, _ in rows])
        frame.fields["classes"].texts = [name for _, name in rows]
        found.notes.append(f"Each lesson in {frame.label} was given to each class of its year.")


def new_lessons(frame: Frame, lessons: list[Frame]) -> bool:
    """Whether a sheet that wasn't used gives a class of the school a subject that it lacks."""
    if not frame.has("classes", "subject") or not all(x.has("subject") for x in lessons):
        return False
    known = set[object]().union(*map(_lessons_of, lessons))
    classes = {name_key(text) for each in lessons for text in each.texts("classes")}
    return any(key[0] in classes for key in _lessons_of(frame) - known if isinstance(key, tuple))
