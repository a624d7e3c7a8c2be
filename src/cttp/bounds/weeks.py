"""Each block's cheapest week, found by the compiled pricer."""

from __future__ import annotations

from contextlib import suppress

import numpy as np

from cttp._pricing import NEVER, Pricer
from cttp.bounds.clock import Clock, OutOfTime
from cttp.bounds.cost_tables import CostTables, Table

# About a millisecond's work.
_STEPS_BETWEEN_CHECKS = 300_000
_EFFORT_ALONE = 300_000


class Weeks:
    """The best week known for each block, and a bound on every week, under the latest prices."""

    def __init__(self, tables: CostTables, clock: Clock) -> None:
        self.tables = tables
        self._clock = clock
        self._pricer = Pricer(tables)
        count = tables.blocks.count
        self.taught = np.full((count, len(tables.joined)), -1, dtype=np.int64)
        self.own_cost = np.full(count, NEVER, dtype=np.int64)
        self.lower = np.full(count, -NEVER, dtype=np.int64)

    def price(self, prices: Table, *, tolerance: int, effort: int) -> None:
        """Search each block for up to `effort` steps, or until its week is within `tolerance`."""
        block = 0
        while block < len(self.lower):
            self._clock.check(_STEPS_BETWEEN_CHECKS)
            block = self._pricer.run(
                prices,
                self.taught,
                self.own_cost,
                self.lower,
                first=block,
                steps=_STEPS_BETWEEN_CHECKS,
                unit=self.tables.scale,
                tolerance=tolerance,
                effort=effort,
            )

    @property
    def impossible(self) -> bool:
        """Whether some block has no week at all."""
        return bool((self.lower == NEVER).any())

    def bound_alone(self) -> int:
        """The sum of each block's best week on its own, over the blocks that there is time for."""
        with suppress(OutOfTime):
            self.price(self.tables.price, tolerance=self.tables.scale - 1, effort=_EFFORT_ALONE)
        lowers = zip(self.lower.tolist(), self.tables.constant, strict=True)
        return sum(self.tables.whole_cost(low + fixed) for low, fixed in lowers if low < NEVER)
