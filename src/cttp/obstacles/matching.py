"""Hall's condition: demands that compete for too few slots. A set of slots is a bit mask."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from cttp.obstacles.hard_rules import UNLIMITED
from cttp.obstacles.masks import bits


class Demand(NamedTuple):
    """`amount` different slots out of `slots`, and at most `daily_limit` on one day."""

    amount: int
    slots: int
    daily_limit: int = UNLIMITED


class Bottleneck(NamedTuple):
    """The positions of some demands, which want more between them than their `room`."""

    demands: list[int]
    wanted: int
    room: int


def find_bottleneck(
    demands: Sequence[Demand], capacity: int | Sequence[int] = 1, day_of: Sequence[int] = ()
) -> Bottleneck | None:
    """Demands that can't all be met if a slot serves `capacity` of them, or None if all can.

    The capacity may be each slot's own, and then no demand may have a slot whose capacity is 0.
    `day_of` gives the slots of each slot's day; without it there are no daily limits. This is a
    maximum flow by shortest augmenting paths, and the bottleneck is a minimum cut.
    """
    flow = _Flow(demands, capacity, day_of)
    for index in sorted(range(len(demands)), key=lambda i: demands[i].slots.bit_count()):
        for _ in range(demands[index].amount):
            if cut := flow.augment(index):
                return cut
    return None


class _Flow:
    def __init__(
        self, demands: Sequence[Demand], capacity: int | Sequence[int], day_of: Sequence[int]
    ) -> None:
        self.demands, self.day_of = demands, day_of
        self.capacity = (lambda _: capacity) if isinstance(capacity, int) else capacity.__getitem__
        self.holders: dict[int, list[int]] = defaultdict(list)
        self.full = 0
        self.taken = [0] * len(demands)
        # The days on which each demand has reached its limit.
        self.closed = [0] * len(demands)

    def augment(self, first: int) -> Bottleneck | None:
        """Give one more slot to a demand, moving others aside, or say why that is impossible."""
        seen = 0
        # A step is a demand, the slot it would give up, and the step that would get that slot.
        steps = [(first, -1, -1)]
        for position, (index, given_up, _) in enumerate(steps):
            closed = self.closed[index]
            if closed and given_up >= 0:
                closed &= ~self.day_of[given_up]
            reach = self.demands[index].slots & ~(self.taken[index] | closed | seen)
            if spare := reach & ~self.full:
                slot = spare.bit_length() - 1
                while position >= 0:
                    index, given_up, position = steps[position]
                    if given_up >= 0:
                        self._toggle(index, given_up)
                    self._toggle(index, slot)
                    slot = given_up
                return None
            seen |= reach
            for slot in bits(reach):
                steps += [(holder, slot, position) for holder in self.holders[slot]]
        reached = sorted({index for index, _, _ in steps})
        elsewhere = sum((self.taken[index] & ~seen).bit_count() for index in reached)
        wanted = sum(self.demands[index].amount for index in reached)
        return Bottleneck(reached, wanted, sum(map(self.capacity, bits(seen))) + elsewhere)

    def _toggle(self, index: int, slot: int) -> None:
        """Take a slot, or give it back."""
        bit, holders = 1 << slot, self.holders[slot]
        self.taken[index] ^= bit
        if self.taken[index] & bit:
            holders.append(index)
        else:
            holders.remove(index)
        self.full = self.full | bit if len(holders) >= self.capacity(slot) else self.full & ~bit
        if self.day_of:
            day = self.day_of[slot]
            if (self.taken[index] & day).bit_count() >= self.demands[index].daily_limit:
                self.closed[index] |= day
            else:
                self.closed[index] &= ~day
