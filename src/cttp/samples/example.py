"""A small fictional school of the paper's kind, which every method can solve."""

from __future__ import annotations

from cttp.arguments import checks_keywords
from cttp.model.instance import Instance
from cttp.model.week import Week
from cttp.school.requirements import Requirement, paper_school

_CLASSES = ("7A", "7B", "8A", "8B")
# Teacher, subject, classes, hours a week, most hours a day, doubles.
_LESSONS = (
    ("Ana", "Maths", ("7A", "7B", "8A"), 5, 2, 2),
    ("Bruno", "Maths", ("8B",), 5, 2, 2),
    ("Bruno", "Science", ("7A", "7B"), 4, 2, 2),
    ("Carla", "English", _CLASSES, 4, 2, 1),
    ("Davi", "Science", ("8A", "8B"), 4, 2, 2),
    ("Elisa", "History", _CLASSES, 3, 2, 1),
    ("Felipe", "Geography", _CLASSES, 3, 2, 1),
    ("Gina", "Spanish", _CLASSES, 2, 1, 0),
    ("Hugo", "Art", _CLASSES, 2, 2, 1),
    ("Iris", "Sport", _CLASSES, 2, 1, 0),
)
_DAYS_OFF = {"Ana": (4,), "Carla": (2,), "Davi": (0, 1), "Gina": (3,), "Hugo": (0, 2)}


@checks_keywords
def example_instance() -> Instance:
    """The school that `cttp solve --example` solves: 9 teachers, 4 classes and 100 lessons."""
    week = Week.regular(5, 5)
    teachers = list(dict.fromkeys(row[0] for row in _LESSONS))
    rows = [
        Requirement(teachers.index(teacher), _CLASSES.index(group), hours, limit, doubles, subject)
        for teacher, subject, classes, hours, limit, doubles in _LESSONS
        for group in classes
    ]
    unavailable = {
        teachers.index(teacher): [time for day in days for time in week.day_times[day]]
        for teacher, days in _DAYS_OFF.items()
    }
    return paper_school(week, teachers, _CLASSES, rows, unavailable, "Example school")
