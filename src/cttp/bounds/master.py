"""The LP over the weeks found so far, solved by HiGHS with its duals held in a box."""

from __future__ import annotations

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import highspy
import numpy as np

from cttp.bounds.clock import Clock
from cttp.bounds.cost_tables import Table
from cttp.bounds.dual import Dual, Floats, Sample, Settled

_SECONDS_BETWEEN_CHECKS = 0.07
# New columns and new costs leave the basis feasible, so the primal simplex method carries on.
_PRIMAL_SIMPLEX = 4
_WEEKS_KEPT_PER_ROW = 3


@dataclass(frozen=True)
class Proposal:
    """The LP's duals and its value. If the box didn't bind, no bound can be above that value."""

    duals: Floats
    value: float
    boxed_in: bool


class Master:
    """Chooses a mix of weeks for each block. Use it in a `with` block.

    Each row has two slack columns, whose costs are the limits of the box on that row's dual.
    """

    def __init__(self, dual: Dual, clock: Clock) -> None:
        self._dual, self._clock = dual, clock
        self._rows = rows = dual.floor.size
        self._highs = highs = highspy.Highs()  # type: ignore[no-untyped-call]
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("presolve", "off")
        highs.setOptionValue("solver", "simplex")
        highs.setOptionValue("simplex_strategy", _PRIMAL_SIMPLEX)
        highs.setOptionValue("parallel", "off")
        # HiGHS keeps a scheduler for each calling thread, and fixes its size at the first solve.
        # Solving in a thread of our own leaves the caller's models free to ask for another size.
        highs.setOptionValue("threads", 1)
        self._thread = ThreadPoolExecutor(1, "cttp-highs")
        limits = np.ones(rows + dual.tables.blocks.count)
        limits[:rows] = dual.coupling.limit.ravel()
        nothing = np.zeros(0, dtype=np.int32)
        highs.addRows(len(limits), limits, limits, 0, nothing, nothing, np.zeros(0))
        sides = np.arange(2 * rows)
        self._add_columns(np.zeros(2 * rows), sides, sides % rows, np.repeat([-1.0, 1.0], rows))
        self._keys: list[tuple[int, bytes]] = []
        self._known: dict[tuple[int, bytes], float] = {}

    def __enter__(self) -> Master:
        return self

    def __exit__(self, *_: object) -> None:
        self._thread.shutdown()

    def add(self, samples: Iterable[Sample]) -> int:
        """Adds the weeks that are new, and returns their number."""
        blocks, taught, costs = [], [], []
        for sample in samples:
            for block, week, cost in zip(sample.blocks, sample.taught, sample.costs, strict=True):
                if cost < self._known.get(key := (int(block), week.tobytes()), np.inf):
                    self._known[key] = cost
                    self._keys.append(key)
                    blocks.append(block)
                    taught.append(week)
                    costs.append(cost)
        if blocks:
            self._add_weeks(np.array(blocks), np.array(taught), np.array(costs))
        return len(blocks)

    def solve(self, centre: Floats, radius: float) -> Proposal:
        """The best duals for the weeks known, no further than `radius` from `centre`."""
        highs, rows, dual = self._highs, self._rows, self._dual
        low = np.maximum(centre - radius, dual.floor)
        sides = np.concatenate([np.minimum(centre + radius, dual.largest), -low])
        highs.changeColsCost(2 * rows, np.arange(2 * rows, dtype=np.int32), sides)
        status = highspy.HighsModelStatus.kTimeLimit
        while status == highspy.HighsModelStatus.kTimeLimit:
            self._clock.check()
            highs.setOptionValue("time_limit", highs.getRunTime() + _SECONDS_BETWEEN_CHECKS)
            self._thread.submit(highs.run).result()
            status = highs.getModelStatus()
        if status != highspy.HighsModelStatus.kOptimal:
            raise Settled
        solution = highs.getSolution()
        over, under = np.array(solution.col_value[: 2 * rows]).reshape(2, rows)
        broken = over.sum() + under[low > dual.floor].sum()
        value = highs.getObjectiveValue() + dual.constant / dual.tables.scale
        proposal = Proposal(-np.array(solution.row_dual[:rows]), value, bool(broken > 1e-6))
        self._drop_dear_weeks(np.array(solution.col_dual[2 * rows :]))
        return proposal

    def _drop_dear_weeks(self, reduced_costs: Floats) -> None:
        """Keeps the LP small, by forgetting the weeks that are furthest from being used."""
        room = _WEEKS_KEPT_PER_ROW * (self._rows + self._dual.tables.blocks.count)
        if len(reduced_costs) > 1.5 * room:
            dear = np.flatnonzero(
                reduced_costs > max(np.partition(reduced_costs, room)[room], 1e-6)
            )
            self._highs.deleteCols(len(dear), (dear + 2 * self._rows).astype(np.int32))
            for column in dear[::-1]:
                self._known.pop(self._keys.pop(column), None)

    def _add_weeks(self, blocks: Table, taught: Table, costs: Floats) -> None:
        week, items, times = self._dual.tables.hours_in(blocks, taught)
        hour, rows, signs = self._dual.coupling.entries(items, times)
        height, numbers = self._rows + self._dual.tables.blocks.count, np.arange(len(blocks))
        cells = np.concatenate([week[hour] * height + rows, numbers * height + self._rows + blocks])
        # Entries that fall in one cell add up.
        cells, cell_of = np.unique(cells, return_inverse=True)
        values = np.bincount(cell_of, np.concatenate([signs, np.ones(len(blocks))])).astype(float)
        self._add_columns(costs, np.searchsorted(cells, numbers * height), cells % height, values)

    def _add_columns(self, costs: Floats, starts: Table, rows: Table, values: Floats) -> None:
        count = len(costs)
        least, most = np.zeros(count), np.full(count, highspy.kHighsInf)
        where = starts.astype(np.int32), rows.astype(np.int32)
        self._highs.addCols(count, costs, least, most, len(rows), *where, values)
