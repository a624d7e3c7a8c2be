"""A filled-in school that explains itself."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from cttp.formats.sheets import template_school
from cttp.formats.sheets.cells import Cell, csv_bytes, workbook_bytes, write_cell
from cttp.formats.sheets.columns import CLASSES, HELP_SHEET, LESSONS, ROOMS, TEACHERS, WEEK
from cttp.formats.sheets.pages import INK, Page, Row
from cttp.formats.sheets.reader import school_from_tables
from cttp.model.instance import Instance

_BASICS = {
    "Start": "Type your own school over this made-up one. Only the sheet Lessons is needed, with "
    "Teacher, Class and Hours. Empty or delete the sheets that you don't use.",
    "Solve": "Save, then run:  cttp solve school.xlsx -o timetable.html -o timetable.xlsx",
    "Times": "Mon is the whole day. Tue 1-3 is three periods. Mon-Fri 6 is the sixth period of "
    "each day. Put a semicolon between several: Mon; Tue 1-3.",
    "More columns": "Each sheet shows the columns that most schools need. For the others, click "
    "the + above the end of its header, or type one of the headers below into an empty column.",
    "Good days": "With no rule typed, a class starts at its first period, has no holes and has "
    "even days, and its subjects are spread over the week. These come before the teachers' wishes.",
    "Rules and wishes": "A plain 3 must hold. 3 (wish 10) may be broken, for 10 points each time, "
    "and cttp looks for the timetable with the fewest points. For scale: each gap of a teacher "
    "costs 3, each day that a teacher comes in 9, a missing double 1, and a class's hole 90.",
}
_LIMITS = {
    "Unavailable": "Times with no lessons, such as Mon or Tue 1-3.",
    "Avoid": "Times to keep free if possible. Each lesson then costs 1, or more: Fri (wish 5).",
    "Max days": "The most days a week with lessons.",
    "Min per day": "The fewest lessons on a day that has any.",
    "Max per day": "The most lessons on a day.",
    "Max gaps": "The most free periods between lessons, over the whole week.",
    "Max in a row": "The most lessons with no free period or break between them.",
    "Lunch": "Periods of which one stays free each day, such as 4-5. That one is no gap.",
}
_SHIFT = "Such as Morning, Afternoon or Evening. Put a semicolon between several."
_SWITCH = "Empty means that it is wished for. Type no to turn that off, or yes to make it a rule."
_HINTS = {
    LESSONS: {
        "Teacher": "Who teaches it. Put a semicolon between several, or type - for nobody. "
        "With Ana or Ben, cttp chooses one.",
        "Class": "Who is taught. Put a semicolon between classes that are taught together.",
        "Hours": "How many periods a week. With 1.5, the second one is taught every other week.",
        "Subject": "What the timetable calls it.",
        "Room": "The room that it needs, if any. With Lab 1 or Lab 2, or a Kind from the sheet "
        "Rooms, cttp chooses one.",
        "Max per day": "The most hours of it on one day. Empty means 2, or more if it needs more. "
        "Type any for no limit.",
        "Doubles": "How many double periods you would like.",
        "Block": "Periods that must stay in a row. 2 makes as many blocks of two as fit; 3+2 makes "
        "one of three and one of two.",
        "Fixed": "Times at which it must be taught, such as Mon 1. Its other hours stay free.",
        "Unavailable": "Times at which it can't be taught.",
        "Avoid": _LIMITS["Avoid"],
        "Same time": "Rows with the same word here run at the same time, such as the options that "
        "a class splits into. They need the same hours.",
        "Pupils": "How many need a seat, if not all of the class. Only for choosing a room.",
        "Part": "The part of the class that attends, such as 1, 2, boys or girls. Parts can have "
        "lessons at the same time, but never while the whole class has one.",
        "Division": "If a class is split in several ways, a word for each way, such as Language. "
        "Only parts of one division can have lessons at the same time.",
        "Shift": "The shift that it is taught in, if that is not its class's.",
        "Fortnight": "A or B if it is taught only every other week, or either to let cttp choose.",
        "Min days between": "How far apart its days must be. Monday and Wednesday are 2 apart.",
        "After": "A subject of the same class whose hours must all come earlier in the week.",
        "Not same day as": "A subject of the same class that must be on other days.",
        "Teaching": "Type no for a meeting that counts towards no limit on a teacher's lessons.",
    },
    TEACHERS: {
        "Teacher": "The name, as on the sheet Lessons. A row called * holds for all teachers.",
        **_LIMITS,
        "Max hours": "The most lessons in the week, for a teacher whom cttp may choose.",
        "Max per day in a class": "The most lessons on a day with one class, in any subjects.",
        "Max shifts per day": "1 keeps the teacher to one shift a day.",
        "Min per shift": "The fewest lessons in a shift that has any.",
    },
    CLASSES: {
        "Class": "The name, as on the sheet Lessons. A row called * holds for all classes. Most "
        "other columns are those of Teachers.",
        **_LIMITS,
        "Max gaps": "Empty means a wish for no holes in the class's day. Type a number, or any.",
        "Pupils": "How many it has. cttp chooses only rooms with enough Seats.",
        "Shift": _SHIFT,
        "Max late periods": "By how many periods its days may start late, over the week. Empty "
        "means a wish for none. Type any to allow late starts.",
        "Even days": f"Its days differ by at most one lesson. {_SWITCH}",
        "Spread subjects": f"Each subject is on as many days as it can be. {_SWITCH}",
        "Side by side": f"A subject that comes twice in a day is a double. {_SWITCH}",
    },
    ROOMS: {
        "Room": "The name, as on the sheet Lessons.",
        "Capacity": "How many lessons it holds at once (not seats): 2 for two labs. Empty means 1.",
        "Unavailable": _LIMITS["Unavailable"],
        "Avoid": _LIMITS["Avoid"],
        "Kind": "Such as Lab. A lesson with this word under Room gets any room of the kind.",
        "Seats": "How many pupils it holds. Empty means enough for any class.",
    },
    WEEK: {
        "Day": "The days that have this period, such as Mon-Fri or Sat.",
        "Period": "Its number or name, or Break. No double spans a break, and a break is no gap.",
        "Start": "When it starts, such as 08:30. Only calendars need the bell times.",
        "End": "When it ends.",
        "Shift": "The shift that it is in, such as Morning. Each shift can start again at 1.",
    },
}


def example_school() -> Instance:
    """The template's school: six classes, and the rules that most schools need."""
    return school_from_tables([page.table() for page in _pages()])


def template_workbook() -> bytes:
    """The template as an .xlsx file."""

    def fill(workbook: Any) -> None:
        for page in _pages():
            page.add_to(workbook, _HINTS[page.layout])
        _add_help(workbook)

    return workbook_bytes(fill)


def template_csv() -> bytes:
    """The template's lessons, without what needs its other sheets."""
    rows = template_school.lesson_rows()
    return csv_bytes(Page(LESSONS, [row | {"room": _own_room(row)} for row in rows]).cells())


def _own_room(row: Row) -> Cell:
    """With no sheet to give it a capacity, a room that holds several lessons is left out."""
    shared = {room["name"] for room in template_school.ROOM_ROWS if room["capacity"] != 1}
    return None if row.get("room") in shared else row.get("room")


def _pages() -> list[Page]:
    more = f"Click a header for help, or see the sheet {HELP_SHEET}."
    lessons = (f"School: {template_school.NAME}", f"A row for each subject of each class. {more}")
    optional = f"Optional: a row for each that has rules, or for all to catch misspellings. {more}"
    week = ("The week", "Optional: a row for each period.")
    pages = [
        Page(LESSONS, template_school.lesson_rows(), lessons),
        Page(TEACHERS, template_school.TEACHER_ROWS, ("The teachers", optional)),
        Page(CLASSES, template_school.CLASS_ROWS, ("The classes", optional)),
        Page(ROOMS, template_school.ROOM_ROWS, ("The rooms", optional)),
        Page(WEEK, template_school.WEEK_ROWS, week),
    ]
    return [replace(page, tail="+ for more columns", folds=True) for page in pages]


def _add_help(workbook: Any) -> None:
    sheet = workbook.add_worksheet(HELP_SHEET)
    band = workbook.add_format({"bold": True, "font_color": "#FFFFFF", "bg_color": INK})
    term = workbook.add_format({"bold": True, "font_color": INK, "valign": "top"})
    prose = workbook.add_format({"text_wrap": True, "valign": "top"})
    sections = {"How it works": _BASICS} | {layout.title: hints for layout, hints in _HINTS.items()}
    row = 0
    for title, entries in sections.items():
        write_cell(sheet, row, 0, title, band)
        write_cell(sheet, row, 1, None, band)
        for name, words in entries.items():
            if title != CLASSES.title or words != _LIMITS.get(name):
                row += 1
                write_cell(sheet, row, 0, name, term)
                write_cell(sheet, row, 1, words, prose)
                sheet.set_row(row, 3 + 15 * (1 + len(words) // 105))
        row += 2
    sheet.set_column(0, 0, 24)
    sheet.set_column(1, 1, 100)
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
