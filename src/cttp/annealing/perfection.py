"""A try for a timetable that meets every wish, beside the usual search.

Where such a timetable exists, the search for feasibility finds it far sooner than annealing does,
once it is given the wishes as hard rules. Where none exists, the try is time lost, so it is short.
"""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import replace

from cttp.annealing.annealer import Annealing, EncodedSchool
from cttp.model.instance import Instance
from cttp.model.scoring import Score
from cttp.model.timetable import Timetable

# The two searches take turns of so many iterations.
USUAL_TURN, STRICT_TURN = 150_000, 50_000
# The try gets this share of the search. It takes every turn until it has tried each item at each
# time so often, and after that only enough turns to keep its share.
SHARE, EARLY_TRIES = 0.06, 1_000


class StrictSchool:
    """A school with its wishes made hard. It is encoded when first needed, once for all threads."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._encoded: EncodedSchool | None = None
        self._lock = threading.Lock()

    def encoded(self) -> EncodedSchool:
        with self._lock:
            if self._encoded is None:
                school = self._instance
                rules = (
                    replace(x, hard=True, weight=1, is_default=False)
                    for x in school.rules
                    if school.weight_of(x)
                )
                self._encoded = EncodedSchool(replace(school, rules=tuple(rules)))
            return self._encoded


class PerfectionSeeking(Annealing):
    """The usual search, which once feasible takes turns with a search of the strict school."""

    def __init__(self, school: EncodedSchool, strict_school: StrictSchool, seed: int) -> None:
        super().__init__(school, seed)
        self._strict_school, self._seed = strict_school, seed
        self._strict: Annealing | None = None
        self._early = EARLY_TRIES * len(school.core_input.items) * school.instance.week.size
        self._budget, self._granted, self._spent = self._early, 0, 0
        self._best_iteration = 0
        self._perfect: Timetable | None = None

    @property
    def iterations(self) -> int:
        return super().iterations + self._spent

    @property
    def best(self) -> Score:
        return super().best if self._perfect is None else Score(0, 0)

    @property
    def best_iteration(self) -> int:
        return self._best_iteration

    def plan(self, last_iteration: int) -> None:
        self._budget = int(SHARE * last_iteration)
        for_strict = self._budget - self._budget % STRICT_TURN
        super().plan(last_iteration - max(for_strict, self._granted))

    def advance(self, iterations: int, target: int) -> None:
        end = self.iterations + iterations
        while (left := end - self.iterations) and self.best > (0, target):
            if self._spent < self._granted:
                self._advance_strict(min(left, self._granted - self._spent))
            else:
                self._advance_usual(left, target)

    def snapshot(self) -> Callable[[], Timetable]:
        perfect = self._perfect
        return super().snapshot() if perfect is None else lambda: perfect

    def _advance_usual(self, iterations: int, target: int) -> None:
        done = super().iterations
        super().advance(min(iterations, USUAL_TURN - done % USUAL_TURN), target)
        if self._perfect is None and super().best_iteration > done:
            self._best_iteration = super().best_iteration + self._spent
        is_due = super().iterations % USUAL_TURN == 0 and not self.best.infeasibility
        most = min(self._budget, max(self._early, SHARE * self.iterations))
        if is_due and self.best.cost and self._granted + STRICT_TURN <= most:
            self._granted += STRICT_TURN

    def _advance_strict(self, iterations: int) -> None:
        self._strict = self._strict or Annealing(self._strict_school.encoded(), self._seed)
        self._strict.advance(iterations, 0)
        self._spent = self._strict.iterations
        if not self._strict.best.infeasibility:
            self._perfect = Timetable(self._school.instance, self._strict.timetable().pieces)
            self._best_iteration, self._granted = self.iterations, self._spent
