"""What lets an imported event replace its earlier version: the same UID and a higher SEQUENCE.

cttp keeps no record of the calendars that it wrote, so both are worked out without one.
"""

from __future__ import annotations

import datetime
import json
import time
import uuid
from collections import Counter
from collections.abc import Iterable, Iterator

from cttp.formats.calendar.term import Term
from cttp.model.instance import Instance
from cttp.model.lessons import CLASS
from cttp.school.spelling import name_key

# SEQUENCE counts seconds from here, which keeps it within the standard's 32 bits until 2093.
_EPOCH = datetime.datetime(2025, 1, 1, tzinfo=datetime.UTC)


def event_ids(school: Instance, term: Term, lessons: Iterable[int]) -> Iterator[str]:
    """A UID for each hour of the school, given the lesson that each hour belongs to.

    An id stands for "the third hour of Maths for 7A in the term that ends on 30 June". It leaves
    out what a revision may change: the teacher, the room, the time, the term's first day, and the
    school's name, which often comes from its file's. Changing this recipe would double the events
    of everyone who imports a revision.
    """
    hours = Counter[str]()
    for lesson in (school.lessons[index] for index in lessons):
        classes = sorted(map(name_key, school.names(CLASS, lesson.resources)))
        course = json.dumps([term.last_day.isoformat(), classes, name_key(lesson.subject)])
        hours[course] += 1
        yield str(uuid.uuid5(uuid.NAMESPACE_OID, f"cttp {course} {hours[course]}"))


def sequence_number(written: datetime.datetime) -> int:
    """The SEQUENCE of a calendar that was written at this time."""
    return max(0, int((written - _EPOCH).total_seconds()))


class RevisionClock:
    """Tells the time of writing, and never gives two revisions the same second."""

    def __init__(self) -> None:
        # An earlier process may have written a calendar in the second in which this one began.
        self._second = int(time.time())
        self._revision: int | None = None

    def now(self, revision: int) -> datetime.datetime:
        """`revision` is a hash of what is written, so that a file for each teacher needn't wait."""
        while revision != self._revision and int(moment := time.time()) == self._second:
            time.sleep(1 - moment % 1)
        self._revision, self._second = revision, int(time.time())
        return datetime.datetime.fromtimestamp(self._second, datetime.UTC)
