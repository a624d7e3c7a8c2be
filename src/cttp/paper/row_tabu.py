"""TS and GTS, the methods that the paper compares MT with. Both are reconstructions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from cttp._row_tabu import RowTabu
from cttp.limits import MAX_TABLE_CELLS
from cttp.model.checks import whole_number
from cttp.model.instance import Instance
from cttp.model.timetable import Timetable
from cttp.paper.paper_form import PaperForm
from cttp.paper.paper_search import PaperSearch, checked_seed, checked_switch, initial_times

# A construction can't be interrupted, and looks at every lesson for each hour that it places.
_MOST_CONSTRUCTION_STEPS = 10**8


class _RowSearch(PaperSearch[RowTabu]):
    def __init__(
        self,
        form: PaperForm,
        seed: int,
        initial: Timetable | None,
        tabu_size: int,
        patience: int,
        diversify: bool,
    ) -> None:
        teachers, hours = form.away.shape
        form.check_size(teachers * hours * hours, MAX_TABLE_CELLS, "table cells")
        steps = len(form.hours) * form.instance.hours
        form.check_size(steps, _MOST_CONSTRUCTION_STEPS, "steps to build a timetable")
        # Only a teacher with more lessons than available hours may use the others.
        load = np.bincount(form.teacher_of[form.lesson_of], minlength=teachers)
        overloaded = load > hours - form.away.sum(axis=1)
        tenure = whole_number(tabu_size, "tabu_size")
        core = RowTabu(
            form,
            ~form.away | overloaded[:, np.newaxis],
            initial_times(form.instance, initial),
            seed=checked_seed(seed),
            min_tenure=tenure - tenure // 2,
            max_tenure=tenure + tenure // 2,
            patience=patience,
            diversify=diversify,
        )
        super().__init__(form, core)

    def _state(self, best: bool) -> list[int]:
        return self.core.cells(best)

    @staticmethod
    def _placed(form: PaperForm, state: Sequence[int]) -> Iterable[tuple[int, int]]:
        hours = form.instance.week.size
        return ((lesson, cell % hours) for cell, lesson in enumerate(state) if lesson >= 0)


class TabuSearch(_RowSearch):
    """TS, after Santos, Ochi and Souza: tabu search on the matrix Q.

    It starts from a randomised greedy timetable that places the most urgent lessons first. An
    iteration scans every swap of two hours in a teacher's row, in O(teachers × hours²), and makes
    the best. That swap is then tabu for a random time within half of `tabu_size` either way,
    unless it beats the best so far. `diversify` turns on the long-term memory, which charges for
    moving the lessons that have moved most when the search stalls.

    With an `initial` timetable, the construction places only the hours that it leaves unplaced,
    and those that Q can't hold: a teacher's second lesson at once, or one at an unavailable hour.

    >>> search = TabuSearch(Instance.from_matrices([[2, 2]], days=2, periods=4), seed=1)
    >>> search.advance(1000, target=0)
    >>> search.best
    Score(infeasibility=0, cost=9)
    """

    def __init__(
        self,
        instance: Instance,
        seed: int,
        *,
        initial: Timetable | None = None,
        tabu_size: int = 10,
        diversify: bool = False,
    ) -> None:
        diversify = checked_switch(diversify, "diversify")
        super().__init__(PaperForm(instance, "ts"), seed, initial, tabu_size, 0, diversify)


class GraspTabuSearch(_RowSearch):
    """GTS, after Souza, Ochi and Maculan, without its improvement step.

    It repeats the construction and the search of `TabuSearch`, starting again after `patience`
    iterations that don't improve on the round's best. A construction counts as one iteration.
    Only the first round begins at the `initial` timetable.
    """

    def __init__(
        self,
        instance: Instance,
        seed: int,
        *,
        initial: Timetable | None = None,
        tabu_size: int = 10,
        patience: int = 500,
    ) -> None:
        patience = whole_number(patience, "patience", 1)
        super().__init__(PaperForm(instance, "gts"), seed, initial, tabu_size, patience, False)
