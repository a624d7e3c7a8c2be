"""Things in the sets that their shared claims connect."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

T = TypeVar("T")


def connected_sets(members: Sequence[T], claims: Callable[[T], Iterable[object]]) -> list[list[T]]:
    """Each set keeps the order of `members`."""
    users: dict[object, list[int]] = defaultdict(list)
    for index, member in enumerate(members):
        for claim in claims(member):
            users[claim].append(index)
    sets: list[list[T]] = []
    seen: set[int] = set()
    for start in range(len(members)):
        reached, waiting = [], [start]
        while waiting:
            if (index := waiting.pop()) not in seen:
                seen.add(index)
                reached.append(index)
                waiting += [i for claim in claims(members[index]) for i in users.pop(claim, ())]
        if reached:
            sets.append([members[index] for index in sorted(reached)])
    return sets
