"""What is taught, and who and what it takes."""

from __future__ import annotations

from dataclasses import dataclass

from cttp.arguments import checks_keywords
from cttp.limits import MAX_LESSON_HOURS
from cttp.model.checks import store, whole_number, whole_numbers

TEACHER = "teacher"
CLASS = "class"
ROOM = "room"


@checks_keywords
@dataclass(frozen=True)
class Resource:
    """A teacher, class or room, or any other `kind` of thing that a lesson occupies.

    It can take `capacity` lessons at once. `id` is its key in XHSTT.
    """

    name: str
    kind: str
    capacity: int = 1
    id: str = ""

    def __post_init__(self) -> None:
        place = f"{self.kind} {self.name}, capacity"
        store(self, capacity=whole_number(self.capacity, place, 1, MAX_LESSON_HOURS))


@checks_keywords
@dataclass(frozen=True)
class Role:
    """A lesson's place for a resource of some kind: open unless `resource` fills it.

    `workload` is what the whole lesson adds to that resource's workload, if not the lesson's own.
    """

    name: str
    kind: str
    resource: int | None = None
    workload: int | None = None

    def __post_init__(self) -> None:
        for field in ("resource", "workload"):
            if (value := getattr(self, field)) is not None:
                store(self, **{field: whole_number(value, f"role {self.name}, {field}")})


@checks_keywords
@dataclass(frozen=True)
class Lesson:
    """`hours` periods a week that take all of `resources`, given as indices into the instance's.

    The rest serves XHSTT: `start` is a preassigned time for the lesson in one piece, `workload`
    defaults to the hours, and a filled role's resource is in `resources` too.
    """

    resources: tuple[int, ...]
    hours: int
    subject: str = ""
    id: str = ""
    start: int | None = None
    roles: tuple[Role, ...] = ()
    workload: int | None = None

    def __post_init__(self) -> None:
        place = f"lesson {self.id or self.subject}".strip()
        store(
            self,
            resources=tuple(dict.fromkeys(whole_numbers(self.resources, f"{place}, resources"))),
            hours=whole_number(self.hours, f"{place}, hours", 1, MAX_LESSON_HOURS),
            roles=tuple(self.roles),
        )
        for field in ("start", "workload"):
            if (value := getattr(self, field)) is not None:
                store(self, **{field: whole_number(value, f"{place}, {field}")})


def has_own_workload(lesson: Lesson) -> bool:
    """Whether the lesson, or one of its roles, gives a workload in place of the hours."""
    return lesson.workload is not None or any(role.workload is not None for role in lesson.roles)
