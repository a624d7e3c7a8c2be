"""The template's school, as the cells of its sheets. Everyone in it is made up."""

from __future__ import annotations

from cttp.formats.sheets.pages import Row

NAME = "Riverbend School"


_CLASSES = ("7A", "7B", "8A", "8B", "9A", "9B")

# A subject, its teachers for years 7, 8 and 9, its hours in those years, and its rules.
_SUBJECTS: tuple[tuple[str, tuple[str, str, str], tuple[int, int, int], Row], ...] = (
    ("Maths", ("Ana Lima", "Ana Lima", "Omar Haddad"), (5, 5, 5), {"doubles": 1}),
    ("English", ("Ben Carter", "Grace Okoye", "Grace Okoye"), (5, 4, 4), {"doubles": 1}),
    ("Science", ("Chen Wei", "Chen Wei", "Priya Nair"), (2, 2, 3), {}),
    ("Science lab", ("Chen Wei", "Chen Wei", "Priya Nair"), (2, 2, 2),
     {"room": "Labs", "blocks": 2}),
    ("History", ("Diego Ruiz",) * 3, (2, 3, 3), {}),
    ("Geography", ("Elif Kaya",) * 3, (2, 2, 2), {}),
    ("Art", ("Freya Holm",) * 3, (2, 2, 2), {"room": "Studio", "blocks": 2}),
    ("Music", ("Hugo Mendes",) * 3, (1, 1, 1), {"room": "Studio"}),
    ("Computing", ("Omar Haddad",) * 3, (1, 1, 1), {}),
)  # fmt: skip


def _subject_rows() -> list[Row]:
    """The lessons that have one teacher and one class."""
    return [
        dict(rules, teachers=teachers[i // 2], classes=name, hours=hours[i // 2], subject=subject)
        for i, name in enumerate(_CLASSES)
        for subject, teachers, hours, rules in _SUBJECTS
    ]


def lesson_rows() -> list[Row]:
    """Every lesson: sport and languages by year, and an assembly for all."""
    rows = _subject_rows()
    for year in "789":
        sport: Row = {"subject": "Sport", "room": "Gym"}
        for teacher, letter in (("Ivy Brooks", "A"), ("Jonas Berg", "B")):
            together = {"group": f"Sport {year}", "classes": year + letter}
            rows.append({"teachers": teacher, "hours": 2, **sport, **together})
    for year in "789":
        option: Row = {"classes": f"{year}A; {year}B", "hours": 3, "group": f"Languages {year}"}
        for teacher, subject in (("Léa Moreau", "French"), ("Marta Vidal", "Spanish")):
            rows.append({"teachers": teacher, "subject": subject, **option})
    everyone: Row = {"teachers": "Ben Carter; Hugo Mendes", "classes": "; ".join(_CLASSES)}
    rows.append({**everyone, "hours": 1, "subject": "Assembly", "room": "Hall", "fixed": "Mon 1"})
    return rows


TEACHER_ROWS: list[Row] = [
    {"name": "Ana Lima", "max_per_day": 5},
    {"name": "Ben Carter", "avoid": "Fri (wish 5)"},
    {"name": "Chen Wei", "unavailable": "Wed 1-2"},
    {"name": "Diego Ruiz"},
    {"name": "Elif Kaya"},
    {"name": "Freya Holm", "unavailable": "Mon", "max_days": 3},
    {"name": "Grace Okoye", "max_per_day": "4 (wish 5)"},
    {"name": "Hugo Mendes", "unavailable": "Thu-Fri"},
    {"name": "Ivy Brooks"},
    {"name": "Jonas Berg"},
    {"name": "Léa Moreau", "unavailable": "Tue 1-3; Fri"},
    {"name": "Marta Vidal", "avoid": "Mon-Fri 1"},
    {"name": "Omar Haddad", "max_days": "4 (wish 20)"},
    {"name": "Priya Nair"},
]
CLASS_ROWS: list[Row] = [
    {"name": "7A", "unavailable": "Wed 6"},
    {"name": "7B", "unavailable": "Wed 6"},
    {"name": "8A"},
    {"name": "8B"},
    {"name": "9A"},
    {"name": "9B"},
]
ROOM_ROWS: list[Row] = [
    {"name": "Labs", "capacity": 2},
    {"name": "Gym", "capacity": 3, "unavailable": "Thu 1-2"},
    {"name": "Studio", "capacity": 1},
    {"name": "Hall", "capacity": 1},
]
WEEK_ROWS: list[Row] = [
    {"days": days, "periods": period, "start": start, "end": end}
    for days, period, start, end in (
        ("Mon-Fri", "1", "08:30", "09:20"),
        ("Mon-Fri", "2", "09:20", "10:10"),
        ("Mon-Fri", "3", "10:10", "11:00"),
        ("Mon-Fri", "Break", "11:00", "11:30"),
        ("Mon-Fri", "4", "11:30", "12:20"),
        ("Mon-Fri", "5", "12:20", "13:10"),
        ("Mon-Thu", "6", "13:10", "14:00"),
    )
]
