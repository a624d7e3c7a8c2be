"""The tables of costs that the compiled pricer reads. csrc/pricing/pricing.h describes each.

`rule_costs.py` fills them from a school's rules.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from cttp._pricing import NEVER
from cttp.bounds.blocks import Blocks
from cttp.model import rules as r
from cttp.model.rules.base import curved

Table = NDArray[np.int64]

# Costs are capped at this so that no sum overflows. The cap can only lower a bound.
DEAREST = 2**40
_MOST_REPEATS = 2**20
# The dearest weight is scaled to about this, which leaves room for fine prices.
_FINENESS = 2**24
# A missed fixed hour costs at most this many times the dearest weight.
_FIXED_HOUR_WEIGHTS = 32


class CostTables:
    """Costs are in units of `step / scale`: a timetable's cost is a multiple of `step`."""

    def __init__(self, blocks: Blocks) -> None:
        self.blocks = blocks
        instance, week = blocks.instance, blocks.instance.week
        weights = [instance.weight_of(rule) for rule in blocks.rules if not rule.hard] or [1]
        self.step = math.gcd(*weights)
        self.scale = max(1, _FINENESS * self.step // max(weights))
        self.dearest_weight = max(weights) // self.step * self.scale
        self.day_start = _table([0, *(times.stop for times in week.day_times)])
        self.joined = _table([time in week.joined for time in range(week.size)])
        self.first_item = _table(blocks.first_item)
        self.hours = _table([instance.lessons[index].hours for index in blocks.item_lesson])
        items, width = len(self.hours), max(map(len, week.day_times)) + 1
        self.price = _zeros(items, week.size)
        self.constant = [0] * blocks.count
        self.nth_hour = _zeros(items, width)
        self.gap_price = _zeros(blocks.count)
        self.gap_extra = _zeros(blocks.count, week.size + 1)
        self.day_count = _zeros(blocks.count, len(week.days) + 1)
        self.day_load = _zeros(blocks.count, len(week.days), width)
        self.nth_in_row = _zeros(blocks.count, width)
        self._rebate = _zeros(items, week.size)
        self._pools: dict[tuple[int, ...], Table] = {}
        self._pooled: set[int] = set()
        # The rules that the tables leave out, in whole or in part.
        self.relaxed: list[r.Rule] = []

    def finish(self) -> None:
        """Make the tables ready for the pricer, once every rule has been added."""
        self._add_preassigned_times()
        self.price -= np.where(self.price < NEVER, self._rebate, 0)
        self._lay_out_pools()

    def whole_cost(self, scaled: int) -> int:
        """The least cost of a timetable that costs at least `scaled` in the tables."""
        return max(0, -(-scaled // self.scale)) * self.step

    def hours_in(self, blocks: Table, weeks: Table) -> tuple[Table, Table, Table]:
        """For a week of each of `blocks`: every taught hour's week, item and time."""
        week, times = np.nonzero(weeks >= 0)
        return week, weeks[week, times] + self.first_item[blocks][week], times

    @cached_property
    def dearest_timetable(self) -> int:
        """No feasible timetable costs more than this in the tables."""
        hours = int(self.hours.sum())
        by_hour = sum(map(_dearest, (self.price, self.nth_hour, self.nth_in_row, self.day_load)))
        by_block = _dearest(self.gap_extra) + _dearest(self.day_count)
        by_block += _dearest(self.gap_price) * len(self.joined)
        by_pool = _dearest(self.shortfall) * len(self.wanted)
        return hours * by_hour + self.blocks.count * by_block + by_pool + sum(self.constant)

    def costs(self, rule: r.Rule, deviations: Iterable[int]) -> Table:
        """What the rule charges for each of these deviations."""
        if rule.hard:
            return _table([NEVER if deviation else 0 for deviation in deviations])
        weight = self.blocks.instance.weight_of(rule) // self.step * self.scale
        return _table([min(weight * curved(rule.curve, d), DEAREST) for d in deviations])

    def charge(
        self, table: Table, rule: r.Rule, lessons: Iterable[int], columns: Sequence[int]
    ) -> None:
        """Charge the lessons one deviation in each of `columns` of a table that has a row per item.

        A wish goes to a lesson's first item, so that it is paid once. A hard rule goes to all.
        """
        costs = _zeros(table.shape[1])
        costs[list(columns)] = self.costs(rule, [1])
        copies = None if rule.hard else 1
        add_to(table, [i for k in lessons for i in self.blocks.items_of.get(k, [])[:copies]], costs)

    def add_fixed_times(self, rule: r.FixedTimes, lesson: int) -> None:
        """Charge a lesson for each of the rule's times that it doesn't take."""
        blocks, item = self.blocks, self.blocks.items_of[lesson][0]
        if rule.hard:
            holders = blocks.exclusive.intersection(blocks.instance.lessons[lesson].resources)
            rivals = {other for holder in holders for other in blocks.lessons_of(holder)}
            self.charge(self.price, rule, rivals - {lesson}, rule.times)
            if len(rule.times) == self.hours[item]:
                self._confine(lesson, rule.times)
                return
        # Each fixed hour is paid for in advance, and paid back if it is kept.
        fee = min(int(self.costs(rule, [1])[0]), _FIXED_HOUR_WEIGHTS * self.dearest_weight)
        for time in rule.times:
            paid = min(fee, DEAREST - int(self._rebate[item, time]))
            self._rebate[item, time] += paid
            self.constant[blocks.item_block[item]] += paid

    def _add_preassigned_times(self) -> None:
        for index in self.blocks.lessons:
            if (lesson := self.blocks.instance.lessons[index]).start is not None:
                self._confine(index, range(lesson.start, lesson.start + lesson.hours))

    def _confine(self, lesson: int, times: Sequence[int]) -> None:
        costs = np.full(len(self.joined), NEVER, dtype=np.int64)
        costs[list(times)] = 0
        add_to(self.price, self.blocks.items_of[lesson], costs)

    def add_doubles(self, rule: r.Rule, group: tuple[int, ...], wanted: int) -> bool:
        """Charge for the doubles that a group lacks, and say whether that could be done.

        The group's items form a *pool*. They must be in one block, and in no other pool.
        """
        blocks = self.blocks
        if not group or not blocks.lessons.issuperset(group):
            return False
        by_block = [{blocks.item_block[i]: i for i in blocks.items_of[lesson]} for lesson in group]
        for block in sorted(set(by_block[0]).intersection(*by_block)):
            items = tuple(sorted(copies[block] for copies in by_block))
            if items in self._pools or self._pooled.isdisjoint(items):
                most = min(sum(int(self.hours[i]) // 2 for i in items), len(self.joined) // 2)
                by_doubles = self._pools.setdefault(items, _zeros(1, most + 1))
                missing = (max(0, wanted - doubles) for doubles in range(most + 1))
                add_to(by_doubles, [0], self.costs(rule, missing))
                self._pooled.update(items)
                return True
        return False

    def _lay_out_pools(self) -> None:
        self.pool = np.full(len(self.hours), -1, dtype=np.int64)
        counts, shortfalls = [0] * self.blocks.count, []
        for items in sorted(self._pools):
            costs, block = self._pools[items][0].tolist(), self.blocks.item_block[items[0]]
            if costs[-1] == NEVER:
                self.price[list(items)] = NEVER
                continue
            # Doubles for which there are too few hours are missing from every timetable.
            self.constant[block] += costs[-1]
            enough = costs.index(costs[-1])
            shortfalls.append([c if c == NEVER else c - costs[-1] for c in costs[enough::-1]])
            self.pool[list(items)] = counts[block]
            counts[block] += 1
        self.first_pool = _table([0, *accumulate(counts)])
        self.wanted = _table([len(costs) - 1 for costs in shortfalls])
        self.shortfall = _zeros(len(shortfalls), max(map(len, shortfalls), default=1))
        for row, costs in zip(self.shortfall, shortfalls, strict=True):
            row[: len(costs)] = costs


def _table(values: Sequence[int]) -> Table:
    return np.array(values, dtype=np.int64)


def _zeros(*shape: int) -> Table:
    return np.zeros(shape, dtype=np.int64)


def _dearest(table: Table) -> int:
    return int(table.max(initial=0, where=table < NEVER))


def add_to(table: Table, rows: list[int], costs: Table) -> None:
    """Adds costs to rows of a table, as often as a row is named."""
    by_repeats = defaultdict(list)
    for row, repeats in Counter(rows).items():
        by_repeats[min(repeats, _MOST_REPEATS)].append(row)
    for repeats, alike in by_repeats.items():
        old = table[alike]
        total = np.minimum(old + np.minimum(costs, DEAREST) * repeats, DEAREST)
        table[alike] = np.where(np.maximum(old, costs) == NEVER, NEVER, total)
