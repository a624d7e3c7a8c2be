"""The Lagrangian bound at given duals.

The strong bound is proven here. The subgradient climb and the LP only choose which duals to try.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cttp._pricing import NEVER
from cttp.bounds.cost_tables import DEAREST, Table
from cttp.bounds.coupling import Coupling
from cttp.bounds.weeks import Weeks

Floats = NDArray[np.float64]


class Settled(Exception):
    """No further work can raise the bound."""


class Impossible(Exception):
    """The bound has passed what any timetable could cost, so none is feasible."""


@dataclass(frozen=True)
class Sample:
    """The blocks' best weeks at some duals. Costs are in steps (`CostTables.step`), as floats.

    `upper` is the Lagrangian's value if these weeks are the best. It guides the choice of duals,
    and proves nothing. `slope` is by how much the weeks exceed each row, and `costs` is what each
    costs without duals. A block for which no week was found is not in `blocks`.
    """

    duals: Floats
    upper: float
    slope: Floats
    blocks: NDArray[np.intp]
    taught: Table
    costs: Floats


class Dual:
    """Evaluates duals in exact integers, after rounding them, and keeps the best bound."""

    def __init__(self, weeks: Weeks, on_bound: Callable[[int], None]) -> None:
        self.tables = weeks.tables
        self.coupling = Coupling(self.tables)
        self.constant = sum(self.tables.constant)
        self.largest = DEAREST / self.coupling.most_terms / self.tables.scale
        self.floor = np.where(self.coupling.exact, -self.largest, 0.0).ravel()
        self.unit = self.tables.dearest_weight / self.tables.scale
        self.bound = 0
        self._weeks = weeks
        self._on_bound = on_bound

    def prove(self, bound: int) -> None:
        self.bound = max(self.bound, bound)
        self._on_bound(self.bound)

    def sample(self, duals: Floats, *, tolerance: float, effort: int) -> Sample:
        """Price every block. `tolerance` is what the blocks together may leave unproven."""
        tables, coupling, weeks = self.tables, self.coupling, self._weeks
        duals = np.clip(np.nan_to_num(duals), self.floor, self.largest)
        rounded = np.rint(duals * tables.scale).astype(np.int64).reshape(coupling.limit.shape)
        slack = int(tolerance * tables.scale / tables.blocks.count)
        weeks.price(coupling.prices(rounded), tolerance=slack, effort=effort)
        limit = coupling.limit.ravel()
        paid = sum(map(int.__mul__, rounded.ravel().tolist(), limit.tolist()))
        lower = sum(weeks.lower.tolist()) + self.constant - paid
        if weeks.impossible or lower > tables.dearest_timetable:
            raise Impossible
        self.prove(tables.whole_cost(lower))

        blocks = np.flatnonzero(weeks.own_cost < NEVER)
        taught = weeks.taught[blocks]
        week, items, times = tables.hours_in(blocks, taught)
        prices = np.bincount(week, tables.price[items, times], len(blocks))
        costs = (prices + weeks.own_cost[blocks]) / tables.scale
        _, rows, signs = coupling.entries(items, times)
        slope = np.bincount(rows, signs, len(limit)).astype(np.float64) - limit
        upper = costs.sum() + self.constant / tables.scale + (slope * duals).sum()
        return Sample(duals, float(upper), slope, blocks, taught, costs)
