"""The default method as searches that `solve` can run."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from cttp import _engine
from cttp.annealing.core_input import CoreInput
from cttp.annealing.rule_terms import encode
from cttp.errors import UnsupportedError
from cttp.model.instance import Instance
from cttp.model.rules.base import point_name
from cttp.model.scoring import Score, evaluate
from cttp.model.timetable import Piece, Timetable


class EncodedSchool:
    """A school made ready for the core, once for all threads. They begin at `start`, if given."""

    def __init__(self, instance: Instance, start: Timetable | None = None) -> None:
        _refuse_open_roles(instance)
        self.instance = instance
        encoding = encode(instance, start)
        self._courses = encoding.courses
        self.core_input = CoreInput(encoding, keep_start=start is not None)
        self.problem = _engine.Problem(self.core_input)
        self._settled = Score(0, 0)
        if encoding.settled:
            first = self.decode([row[:2] for row in self.core_input.items])
            score = evaluate(replace(instance, rules=tuple(encoding.settled)), first)
            self._settled = Score(score.infeasibility, score.cost)

    def decode(self, items: Iterable[Sequence[int]]) -> Timetable:
        """A timetable from each item's start, and the length of the piece that starts with it."""
        found, pieces = iter(items), []
        for course in self._courses:
            own: list[tuple[int | None, int]] = [(None, length) for length in course.unplaced]
            for _ in course.lengths:
                start, length = next(found)
                if length:
                    own.append((start, length))
            pieces += [Piece(lesson, *piece) for lesson in course.lessons for piece in own]
        return Timetable(self.instance, tuple(pieces))

    def score(self, hard: int, soft: int) -> Score:
        """The core's costs as the scorer's."""
        settled = self._settled
        return Score(hard + settled.infeasibility, soft * self.core_input.soft_unit + settled.cost)

    def core_target(self, target: int) -> int:
        """A cost as the core counts it, or -1 if no timetable is feasible at that cost."""
        if self._settled.infeasibility:
            return -1
        return max((target - self._settled.cost) // self.core_input.soft_unit, -1)


class Annealing:
    """One thread's search. An iteration is one tried move."""

    def __init__(self, school: EncodedSchool, seed: int) -> None:
        self._school = school
        self._core = _engine.Search(school.problem, seed)

    @property
    def iterations(self) -> int:
        return self._core.status()["iterations"]

    @property
    def best(self) -> Score:
        status = self._core.status()
        return self._school.score(status["best_hard"], status["best_soft"])

    @property
    def best_iteration(self) -> int:
        return self._core.status()["best_iteration"]

    def plan(self, last_iteration: int) -> None:
        """Say when the search is expected to end, so that it has cooled by then."""
        self._core.plan(last_iteration)

    def advance(self, iterations: int, target: int) -> None:
        self._core.advance(iterations, self._school.core_target(target))

    def timetable(self) -> Timetable:
        return self.snapshot()()

    def snapshot(self) -> Callable[[], Timetable]:
        school, pieces = self._school, self._core.pieces(True)
        return lambda: school.decode(pieces.tolist())

    def current(self) -> tuple[Score, Timetable]:
        """The timetable that the search is at, with its incrementally kept score."""
        status = self._core.status()
        score = self._school.score(status["hard"], status["soft"])
        return score, self._school.decode(self._core.pieces(False).tolist())

    def failures(self) -> Counter[str]:
        """For the hard rules of each resource or lesson, the share of the search they failed in."""
        instance, shares = self._school.instance, Counter[str]()
        for terms, share in zip(self._school.core_input.sites, self._core.failures(), strict=True):
            if share and (hard := [term for term in terms if term.rule.hard]):
                titles = ", ".join(dict.fromkeys(term.rule.title for term in hard))
                point = point_name(instance, hard[0].rule, hard[0].position)
                shares[f"{point}: {titles}"] = round(100 * share)
        return shares


def _refuse_open_roles(instance: Instance) -> None:
    for index, lesson in enumerate(instance.lessons):
        for role in lesson.roles:
            if role.resource is None:
                raise UnsupportedError(
                    f"{instance.lesson_label(index)} needs a {role.kind} to be chosen for it, and "
                    "cttp solves only schools whose resources are all preassigned. It can still "
                    "check a timetable of this one."
                )
