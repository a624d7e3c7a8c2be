"""The rows that tie blocks together: shared classes and rooms, and lessons that run together."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from cttp._pricing import NEVER
from cttp.bounds.cost_tables import CostTables, Table
from cttp.model import rules as r
from cttp.model.rules.base import hard_of_type


class Coupling:
    """Each *group* is a signed sum of items, with a row for each time.

    A row is at most its `limit`, or equal to it where `exact` says so. Days that are alike in every
    table can be swapped, so their rows are added up at no loss. `copies` counts those in each row.
    """

    def __init__(self, tables: CostTables) -> None:
        self._tables = tables
        self._terms: list[tuple[int, int, int]] = []
        self._limits: list[Table] = []
        self._exact: list[bool] = []
        self._forbidden = tables.price == NEVER
        self._add_resources()
        self._add_links()
        self._slot = _slots(tables)
        copies = np.bincount(self._slot)
        self.limit = np.zeros((len(self._limits), len(copies)), dtype=np.int64)
        np.add.at(
            self.limit.T,
            self._slot,
            np.reshape(self._limits, (-1, len(self._slot))).T.astype(np.int64),
        )
        self.exact = np.repeat(np.array(self._exact, dtype=bool), len(copies))
        self.copies = np.tile(copies, len(self._limits))
        terms = np.array(sorted(self._terms), dtype=np.int64).reshape(-1, 3)
        self._item, self._group, self._sign = terms.T
        self._first_term = np.searchsorted(self._item, np.arange(len(tables.hours) + 1))
        self._term_count = np.diff(self._first_term)
        self._coupled = np.flatnonzero(self._term_count)
        self.most_terms = int(self._term_count.max(initial=1))

    def prices(self, duals: Table) -> Table:
        """Each item's own prices, plus the duals of the rows that it is in."""
        prices = self._tables.price.copy()
        signed = duals[:, self._slot][self._group] * self._sign[:, None]
        prices[self._coupled] += np.add.reduceat(signed, self._first_term[self._coupled])
        prices[self._forbidden] = NEVER
        return prices

    def entries(self, items: Table, times: Table) -> tuple[NDArray[np.intp], Table, Table]:
        """For hours of items: the hour, flat row and sign of each entry that they make."""
        counts = self._term_count[items]
        hour = np.repeat(np.arange(len(items)), counts)
        term = np.arange(len(hour)) + (self._first_term[items] - np.cumsum(counts) + counts)[hour]
        return (
            hour,
            self._group[term] * self.limit.shape[1] + self._slot[times[hour]],
            self._sign[term],
        )

    def _add(self, signs: dict[int, int], limit: Table, exact: bool) -> None:
        self._terms += [(item, len(self._limits), sign) for item, sign in signs.items()]
        self._limits.append(limit)
        self._exact.append(exact)

    def _add_resources(self) -> None:
        blocks = self._tables.blocks
        # Resources that have the same lessons, as students often do, can share one group.
        shared = dict.fromkeys(
            (tuple(blocks.lessons_of(resource)), blocks.instance.resources[resource].capacity)
            for resource in sorted(blocks.limited.difference(blocks.block_of))
        )
        for lessons, capacity in shared:
            if len(lessons) > capacity:
                items = [blocks.items_of[lesson][0] for lesson in lessons]
                limit = capacity * (~self._forbidden[items]).any(axis=0)
                full = self._tables.hours[items].sum() == limit.sum()
                self._add(dict.fromkeys(items, 1), limit, full)

    def _add_links(self) -> None:
        blocks = self._tables.blocks
        chains = list(blocks.items_of.values())
        for rule in hard_of_type(r.SameTime, blocks.rules):
            for group in rule.groups:
                chains.append([blocks.items_of[i][0] for i in group if i in blocks.lessons])
        for first, second in dict.fromkeys(pair for chain in chains for pair in pairwise(chain)):
            self._add({first: 1, second: -1}, np.zeros_like(self._tables.joined), True)


def _slots(tables: CostTables) -> Table:
    """For each time, its row within a group."""
    first_slots: dict[tuple[bytes, ...], int] = {}
    slots: list[int] = []
    for day, (start, end) in enumerate(pairwise(tables.day_start.tolist())):
        parts = tables.price[:, start:end], tables.joined[start:end], tables.day_load[:, day]
        key = tuple(part.tobytes() for part in parts)
        first = first_slots.setdefault(key, max(slots, default=-1) + 1)
        slots += range(first, first + end - start)
    return np.array(slots, dtype=np.int64)
