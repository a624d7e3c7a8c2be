"""What MT, TS and GTS share as a `Search`, and the checks on their options."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Generic, TypeVar

from cttp.errors import InputError, Problem
from cttp.model.checks import whole_number
from cttp.model.scoring import Score
from cttp.model.timetable import Timetable
from cttp.paper.paper_form import PaperForm

if TYPE_CHECKING:
    from cttp._row_tabu import RowTabu
    from cttp._tabucol import Tabucol

CoreType = TypeVar("CoreType", "Tabucol", "RowTabu")
LARGEST = 2**63 - 1


class PaperSearch(Generic[CoreType]):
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

    def _decode(self, placed: Iterable[tuple[int, int]]) -> Timetable:
        """The timetable with these pairs of a lesson and a time."""
        times: list[list[int]] = [[] for _ in self.form.instance.lessons]
        for lesson, time in placed:
            times[lesson].append(time)
        return Timetable.from_times(self.form.instance, times)


def checked_seed(seed: object) -> int:
    """A seed that fits the compiled generator."""
    return whole_number(seed, "seed", 0, 2**64 - 1)


def checked_switch(value: object, place: str) -> bool:
    """An option that is on or off."""
    if not isinstance(value, bool):
        raise InputError(Problem(f"must be True or False, not {value!r}", place))
    return value
