"""The search for a school that has the pupils' default wishes, which treats them as rules.

Annealing mends them badly. Two halves of a class must move together, or each leaves a gap. The
search for feasibility mends them quickly once they are hard, and annealing then keeps them. Those
that it can't meet become wishes again, and the usual search gets half of the time that is left.
"""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace

from cttp.annealing.annealer import Annealing, EncodedSchool
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.rules.base import points, with_points
from cttp.model.scoring import Score, evaluate
from cttp.model.timetable import Timetable

# A try at the firm wishes tries each item at each time so often, or takes this share of the search.
TRIES, SHARE = 60, 0.1
MOST_ATTEMPTS = 3
TURN = 50_000
_ANY_COST = 2**61

# Points of rules, each as the rule's place in the school and the point's in the rule.
_Points = frozenset[tuple[int, int]]


class FirmSchools:
    """A school with its firm wishes made hard: the dearest defaults, and any wish as dear.

    Each variant is encoded when it is first needed, once for all threads.
    """

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        on_pupils = (x for x in instance.rules if x.is_default and not self._is_on_teachers(x))
        least = max(map(instance.weight_of, on_pupils), default=0)
        self.firm = {
            number
            for number, rule in enumerate(instance.rules)
            if not rule.hard and 0 < least <= instance.weight_of(rule) and not _is_a_price(rule)
        }
        self._encoded: dict[_Points, EncodedSchool] = {}
        self._lock = threading.Lock()

    def encoded(self, given_up: _Points) -> EncodedSchool:
        """The school in which all firm wishes are hard, but for those that were given up."""
        with self._lock:
            if given_up not in self._encoded:
                school = replace(self._instance, rules=tuple(self._rules(given_up)))
                self._encoded[given_up] = EncodedSchool(school)
            return self._encoded[given_up]

    def unmet(self, timetable: Timetable) -> _Points:
        """The firm wishes that a timetable breaks."""
        numbers = {id(self._instance.rules[number]): number for number in self.firm}
        found = evaluate(self._instance, timetable).violations
        return frozenset((numbers[id(x.rule)], x.position) for x in found if id(x.rule) in numbers)

    def _rules(self, given_up: _Points) -> Iterator[r.Rule]:
        for number, rule in enumerate(self._instance.rules):
            if number not in self.firm:
                yield rule
                continue
            soft = [n for n in range(len(points(rule))) if (number, n) in given_up]
            hard = [n for n in range(len(points(rule))) if (number, n) not in given_up]
            yield with_points(rule, soft)
            # At the least weight, it gives way before any rule of the school's own.
            yield replace(with_points(rule, hard), hard=True, weight=1, is_default=False)

    def _is_on_teachers(self, rule: r.Rule) -> bool:
        owners = map(self._instance.owner, getattr(rule, "resources", ()))
        return not set(self._instance.teachers).isdisjoint(owners)


class PupilsFirst:
    """The usual search until it is feasible, and then a search of the firm school."""

    def __init__(self, school: EncodedSchool, firm_schools: FirmSchools, seed: int) -> None:
        self._instance, self._firm_schools, self._seed = school.instance, firm_schools, seed
        self._usual = Annealing(school, seed)
        self._firm: Annealing | None = None
        self._given_up: _Points = frozenset()
        self._attempts = self._lost_iterations = self._last_iteration = self._turn_end = 0
        self._turn = self._usual
        self._attempt_length = TRIES * len(school.core_input.items) * school.instance.week.size
        self.best_iteration = 0

    @property
    def iterations(self) -> int:
        firm = self._firm.iterations if self._firm else 0
        return self._usual.iterations + self._lost_iterations + firm

    @property
    def best(self) -> Score:
        return self._leader.best

    def plan(self, last_iteration: int) -> None:
        """Each of the two searches is told how many of the iterations will be its own."""
        self._last_iteration = last_iteration
        if self._firm is None:
            self._usual.plan(last_iteration - self._lost_iterations)
        elif self._given_up:
            for search in self._usual, self._firm:
                search.plan((last_iteration - self._lost_iterations) // 2)
        else:
            self._firm.plan(last_iteration - self._usual.iterations)

    def advance(self, iterations: int, target: int) -> None:
        end = self.iterations + iterations
        while self.iterations < end and self.best > (0, target):
            if self._usual.best.infeasibility:
                self._advance(self._usual, end, _ANY_COST)
                self._turn_end = self.iterations
                continue
            if self.iterations >= self._turn_end:
                self._begin_turn()
            self._advance(self._turn, min(end, self._turn_end), target)

    def timetable(self) -> Timetable:
        return self.snapshot()()

    def snapshot(self) -> Callable[[], Timetable]:
        build, instance = self._leader.snapshot(), self._instance
        return lambda: Timetable(instance, build().pieces)

    def failures(self) -> Counter[str]:
        """See `Annealing.failures`."""
        return self._usual.failures()

    @property
    def _leader(self) -> Annealing:
        """The firm school's costs are the school's own only where it is feasible."""
        firm = self._firm
        return firm if firm and firm.best < self._usual.best else self._usual

    def _advance(self, search: Annealing, end: int, target: int) -> None:
        before, others = self.best, self.iterations - search.iterations
        search.advance(end - self.iterations, target)
        if self.best < before:
            self.best_iteration = others + search.best_iteration

    def _begin_turn(self) -> None:
        if self._firm and self._firm.best.infeasibility:
            self._give_up_some(self._firm)
        if self._firm is None and self._attempts < MOST_ATTEMPTS:
            self._attempts += 1
            self._turn = self._firm = Annealing(
                self._firm_schools.encoded(self._given_up), self._seed
            )
            length = min(self._attempt_length, int(SHARE * self._last_iteration) or TURN)
            self._turn_end = self.iterations + max(length, 1)
        else:
            is_usuals = self._firm is None or (self._given_up and self._turn is self._firm)
            self._turn = self._usual if is_usuals else self._firm or self._usual
            self._turn_end = self.iterations + TURN
        self.plan(self._last_iteration)

    def _give_up_some(self, failed: Annealing) -> None:
        unmet = self._firm_schools.unmet(Timetable(self._instance, failed.timetable().pieces))
        self._given_up |= unmet
        self._lost_iterations += failed.iterations
        self._firm = None


def _is_a_price(rule: r.Rule) -> bool:
    """Whether it charges for every day that a teacher works, and so can never be met."""
    return isinstance(rule, r.BusyDays) and rule.maximum == 0
