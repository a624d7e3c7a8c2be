"""What MT, TS and GTS share as a `Search`, and the checks on their options."""

from __future__ import annotations

from abc import ABC, abstractmethod
from array import array
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Generic, TypeVar

from cttp.errors import InputError, Problem
from cttp.model.checks import whole_number
from cttp.model.instance import Instance
from cttp.model.scoring import Score
from cttp.model.timetable import Timetable, in_variant
from cttp.paper.paper_form import PaperForm

if TYPE_CHECKING:
    from cttp._row_tabu import RowTabu
    from cttp._tabucol import Tabucol

CoreType = TypeVar("CoreType", "Tabucol", "RowTabu")
LARGEST = 2**63 - 1


class PaperSearch(ABC, Generic[CoreType]):
    """A compiled search on a school in the paper's form. See `Search` for the members."""

    def __init__(self, form: PaperForm, core: CoreType) -> None:
        self.form = form
        self.core: CoreType = core

    @property
    def iterations(self) -> int:
        return self.core.iterations

    @property
    def best(self) -> Score:
        return Score(self.core.best_infeasibility, self.core.best_cost)

    @property
    def best_iteration(self) -> int:
        return self.core.best_iteration

    def advance(self, iterations: int, target: int) -> None:
        self.core.advance(min(iterations, LARGEST), max(-1, min(target, LARGEST)))

    def timetable(self, *, best: bool = True) -> Timetable:
        """The best timetable so far, or the one that the search is at."""
        return self._decode(self.form, self._state(best))

    def snapshot(self) -> Callable[[], Timetable]:
        return partial(self._decode, self.form, array("i", self._state(True)))

    @abstractmethod
    def _state(self, best: bool) -> list[int]:
        """The core's numbers for its best or its current timetable."""

    @staticmethod
    @abstractmethod
    def _placed(form: PaperForm, state: Sequence[int]) -> Iterable[tuple[int, int]]:
        """The pairs of a lesson and a time that those numbers stand for."""

    @classmethod
    def _decode(cls, form: PaperForm, state: Sequence[int]) -> Timetable:
        times: list[list[int]] = [[] for _ in form.instance.lessons]
        for lesson, time in cls._placed(form, state):
            times[lesson].append(time)
        return Timetable.from_times(form.instance, times)


def initial_times(instance: Instance, initial: object) -> list[list[int]]:
    """Each lesson's times in the timetable that a search begins at. Without one, it has none."""
    if initial is None:
        return [[] for _ in instance.lessons]
    if not isinstance(initial, Timetable):
        raise InputError(Problem(f"must be a Timetable, not a {type(initial).__name__}", "initial"))
    try:
        timetable = in_variant(initial, instance)
    except InputError as error:
        raise InputError(Problem(str(error), "initial")) from None
    return list(map(timetable.times_of, range(len(instance.lessons))))


def checked_seed(seed: object) -> int:
    """A seed that fits the compiled generator."""
    return whole_number(seed, "seed", 0, 2**64 - 1)


def checked_switch(value: object, place: str) -> bool:
    """An option that is on or off."""
    if not isinstance(value, bool):
        raise InputError(Problem(f"must be True or False, not {value!r}", place))
    return value
