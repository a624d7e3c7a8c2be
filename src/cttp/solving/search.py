"""What `solve` needs from a method."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol

from cttp.model.scoring import Score
from cttp.model.timetable import Timetable


class Search(Protocol):
    """One thread's search. It has a best timetable from the moment it is made.

    How its iterations are cut into calls of `advance` never changes what it finds.
    """

    @property
    def iterations(self) -> int:
        """The iterations done so far."""

    @property
    def best(self) -> Score:
        """The score of the best timetable so far. A feasible one beats any other."""

    @property
    def best_iteration(self) -> int:
        """The value of `iterations` when the best was found."""

    def advance(self, iterations: int, target: int) -> None:
        """Do that many iterations without the GIL.

        It returns early only once its best is feasible and costs `target` or less.
        """

    def timetable(self) -> Timetable:
        """The best timetable so far."""

    def snapshot(self) -> Callable[[], Timetable]:
        """A function that gives what `timetable` gives now, however far the search has gone on.

        Only the core's numbers are copied now, and the function doesn't keep the search alive.
        """
