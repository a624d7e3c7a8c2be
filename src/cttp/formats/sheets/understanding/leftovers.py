"""The columns and sheets that were not used: each is harmless, or is asked about.

A column matters if it could change who may be where and when. Its header may say so, but its values
decide too: they name times, or other teachers, or they tell two classes apart.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from cttp.errors import quoted
from cttp.formats.sheets.columns import LAYOUTS
from cttp.formats.sheets.understanding import looks
from cttp.formats.sheets.understanding.answers import IGNORE, ONLY, Answers
from cttp.formats.sheets.understanding.class_names import determines, splits_classes
from cttp.formats.sheets.understanding.frames import Field, Frame
from cttp.formats.sheets.understanding.headers import (
    has_only_known_words,
    ideas,
    meanings,
    meanings_if_misspelt,
    title,
)
from cttp.school.drafts import Findings
from cttp.school.spelling import bare, name_key

# A header with one of these ideas asks for something.
_DEMANDS = {
    "max", "min", "gap", "in_a_row", "double", "block", "fixed", "unavailable", "available",
    "avoid", "preferred", "preference", "same_time", "between", "not_same_day", "fortnight",
}  # fmt: skip
_TIME_ANSWERS = (
    ("Unavailable", "if they are times with no lessons"),
    ("Available", "if they are the only times for lessons"),
    ("Preferred", "if they are the times that suit best"),
    ("Avoid", "if they are times to keep free where possible"),
)
_STRICT = {x.argument: x for layout in reversed(LAYOUTS) for x in layout.columns if not x.lenient}
_RULES = {
    x: own for x, own in _STRICT.items() if own.content in ("limit", "times", "switch", "blocks")
}


class Known(NamedTuple):
    """The keys of the names in the lessons."""

    teachers: Collection[str]
    classes: Collection[str]
    subjects: Collection[str]


class Accountant:
    """Adds a question or a note to `found` for everything that is left over."""

    def __init__(self, known: Known, answers: Answers, found: Findings) -> None:
        self._known, self._answers, self._found = known, answers, found

    def account_for_columns(self, frame: Frame, usable: Collection[str]) -> None:
        """`usable` are the meanings that the frame's kind of sheet has."""
        harmless = []
        for field in (x for x in frame.rest if x.filled):
            if question := self._question(frame, field, usable):
                self._found.add(f"{quoted(field.name)} {question}", field.head_place)
            else:
                harmless.append(quoted(field.header) if field.header else field.name)
        if harmless:
            where = f" of the sheet {frame.table.name}" if frame.table.name else ""
            self._found.notes.append(f"These columns{where} were not read: {', '.join(harmless)}.")

    def account_for_sheet(self, frame: Frame, has_new_lessons: bool) -> None:
        """A sheet matters if it has further lessons, or joins people to times but to no lessons."""
        table, known = frame.table, self._known
        cells = {text for row in table.rows for text in row if text}
        keys = {*map(name_key, cells), name_key(table.name)}
        has_times = any(looks.names_a_day(text[:100]) for text in cells)
        kinds = [not keys.isdisjoint(x) for x in (known.teachers, known.classes, known.subjects)]
        if has_new_lessons:
            cause = (
                "gives classes subjects that the lessons lack. Add its missing columns, so that it "
                f"has Teacher, Class and Hours, or add {self._answers.flag(table, IGNORE)}"
            )
        elif has_times and kinds in ([True, False, False], [False, True, False]):
            cause = (
                "seems to give times for teachers or classes, in a shape that cttp can't read. "
                "Give it the columns Teacher and Unavailable, or Teacher, Day and Period, or add "
                f"{self._answers.flag(table, IGNORE)}"
            )
        else:
            hidden = "hidden " * table.is_hidden
            self._found.notes.append(f"The {hidden}sheet {quoted(table.name)} was not read.")
            return
        self._found.add(cause, f"sheet {table.name}")

    def _question(self, frame: Frame, field: Field, usable: Collection[str]) -> str:
        """Why leaving a column out could make the timetable wrong, and how to answer."""
        own = ideas(field.header)
        if (answer := self._answers.for_field(field)) and not field.is_told:
            return f"can't be {title(answer.meanings[0])} in {frame.label}"
        is_remark = "remark" in own and own.isdisjoint(_DEMANDS)
        if is_remark or looks.mostly(field.texts, looks.is_contact):
            return ""
        question = (
            self._about_rule(frame, field, usable)
            or self._about_slip(frame, field, usable)
            or self._about_times(frame, field)
            or self._about_demand(field, own)
        )
        if question or "hours" not in usable or not frame.has("classes"):
            return question
        if "semester" in own or ("year" in own and looks.amount(field.filled[0]) > 1900):
            return self._about_terms(frame, field)
        return (
            self._about_teachers(frame, field, own)
            or self._about_rooms(frame, field, own)
            or self._about_hours(frame, field, own)
            or self._about_classes(frame, field, own)
        )

    def _both(self, first: Field, second: Field, column: str) -> str:
        return " ".join(self._answers.flag(x, column) for x in (first, second))

    def _about_rule(self, frame: Frame, field: Field, usable: Collection[str]) -> str:
        """Its header is that of a rule, which is given twice or on the wrong sheet."""
        ignore = self._answers.flag(field, IGNORE)
        for meaning in (x for x in meanings(field.header) if x in _RULES):
            column = _RULES[meaning]
            if other := frame.fields.get(meaning):
                return (
                    f"and {quoted(other.name)} both give {column.title}. Put all in one, with "
                    f"semicolons between, or add {self._both(other, field, column.title)} to use "
                    f"both, or {ignore}"
                )
            if meaning not in usable and meaning != "lunch":
                sheet = next(x.title for x in LAYOUTS if column in x.columns)
                return f"is a rule of the sheet {sheet}, not of this one. Move it, or add {ignore}"
        return ""

    def _about_slip(self, frame: Frame, field: Field, usable: Collection[str]) -> str:
        meaning = next(iter(meanings_if_misspelt(field.header)), "")
        column = _STRICT.get(meaning)
        if (
            not column
            or meaning not in usable
            or (frame.has(meaning) and column.content != "times")
        ):
            return ""
        choices = self._answers.choices(field, (column.title, "if so"))
        return f"is not a column that cttp knows; did you mean {column.title}? {choices}"

    def _about_times(self, frame: Frame, field: Field) -> str:
        if not looks.mostly(field.texts, looks.names_a_day, 0.5) or looks.mostly(
            field.texts, self._is_a_name
        ):
            return ""
        fixed = [("Fixed", "if the lessons must be at those times")] * frame.has("hours")
        choices = self._answers.choices(field, *fixed, *_TIME_ANSWERS)
        return (
            f"holds times, such as {quoted(field.filled[0])}, but doesn't say what for. {choices}"
        )

    def _about_demand(self, field: Field, own: set[str]) -> str:
        is_long = "length" in own and any(looks.amount(text) > 1 for text in field.filled)
        if own.isdisjoint(_DEMANDS) and not is_long:
            return ""
        if is_long:
            choices = self._answers.choices(field, ("Block", "if it is the periods in a row"))
            return f"gives the lessons a length. {choices}"
        what = "cttp doesn't have" if has_only_known_words(field.header) else "cttp doesn't know"
        return (
            f"looks like a rule that {what}. Give it the header of one of cttp's rules, or add "
            f"{self._answers.flag(field, IGNORE)} to leave it out"
        )

    def _about_terms(self, frame: Frame, field: Field) -> str:
        if determines(frame.texts("classes"), field.texts):
            return ""
        only = f"{ONLY} {field.filled[0]}", "for one of them"
        choices = self._answers.choices(field, only, ("Year", "if they are other pupils"))
        return f"has several values for one class, and a week has one. {choices}"

    def _about_teachers(self, frame: Frame, field: Field, own: set[str]) -> str:
        teachers = frame.texts("teachers")
        if list(map(bare, field.texts)) == list(map(bare, teachers)):
            return ""
        is_by_teacher = determines(teachers, field.texts)
        # Initials or a second spelling go one to one with the names, but "Teacher 2" is no such.
        is_alias = is_by_teacher and determines(field.texts, teachers) and "" not in field.texts
        is_alias = is_alias and not any(map(str.isdigit, field.header))
        says_so = "teachers" in meanings(field.header) or ("teacher" in own and not is_by_teacher)
        are_known = looks.mostly(field.texts, lambda x: name_key(x) in self._known.teachers, 0.5)
        if not are_known and (is_alias or not says_so):
            return ""
        both = self._both(frame.fields.get("teachers", field), field, "Teacher")
        return (
            f"seems to name further teachers. Put all under Teacher, with semicolons between, "
            f"or add {both}, or {self._answers.flag(field, IGNORE)} to leave it out"
        )

    def _about_rooms(self, frame: Frame, field: Field, own: set[str]) -> str:
        # "Lab" under Type says what the lesson is, and not where.
        is_kind = meanings(field.header)[:1] == ("kind",)
        are_rooms = "room" in own or (
            not is_kind and looks.mostly(field.texts, looks.is_like_a_room)
        )
        if frame.has("room") or not are_rooms:
            return ""
        choices = self._answers.choices(field, ("Room", "if the lessons need them"))
        return f"seems to name rooms. {choices}"

    def _about_hours(self, frame: Frame, field: Field, own: set[str]) -> str:
        """A total, a teacher's hours and a multiple of the hours are no further ones."""
        if "hour" not in own or not frame.has("hours") or own & {"total", "annual", "teacher"}:
            return ""
        pairs = zip(frame.texts("hours"), field.texts, strict=True)
        ratios = {round(looks.amount(y) / (looks.amount(x) or 1), 1) for x, y in pairs}
        if len(ratios) < 2 or not looks.mostly(field.texts, looks.is_number):
            return ""
        both = self._both(frame.fields["hours"], field, "Hours")
        ignore = self._answers.flag(field, IGNORE)
        return f"seems to hold more hours. Add {both} to add them up, or {ignore}"

    def _about_classes(self, frame: Frame, field: Field, own: set[str]) -> str:
        describes_row = "kind" in own or determines(frame.texts("teachers"), field.texts)
        is_measure = looks.mostly(
            field.texts, lambda x: looks.is_number(x) and looks.amount(x) > 12
        )
        if is_measure or (describes_row and own.isdisjoint(("section", "year"))):
            return ""
        if not splits_classes(frame, frame.texts("classes"), field):
            return ""
        choices = self._answers.choices(
            field,
            ("Section", "if they are different classes"),
            ("Part", "if they are parts of one"),
            (f"{ONLY} {field.filled[0]}", "for one of them"),
        )
        return f"tells apart rows of one class and subject. {choices}"

    def _is_a_name(self, text: str) -> bool:
        return any(name_key(text) in names for names in self._known)
