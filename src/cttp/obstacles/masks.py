"""A set of times, or of other small numbers, as the bits of an integer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator


def mask_of(times: Iterable[int]) -> int:
    """The mask with these bits set."""
    return sum(1 << time for time in times)


def bits(mask: int) -> Iterator[int]:
    """The positions of the set bits, from the lowest."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
