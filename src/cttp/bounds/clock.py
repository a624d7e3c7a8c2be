"""When the work on a bound has to end."""

from __future__ import annotations

import math
import threading
import time


class OutOfTime(Exception):
    """Ends the work on a bound. What was proven before it stands."""


class Clock:
    """A time limit, an event that ends it early, and a limit on the pricer's `steps` of work."""

    def __init__(
        self, time_limit: float, stop: threading.Event | None = None, steps: float = math.inf
    ) -> None:
        self._start = time.perf_counter()
        self._limit = time_limit
        self._stop = stop
        self._steps_left = steps

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._start

    @property
    def share_used(self) -> float:
        return self.seconds / self._limit

    def check(self, steps: int = 0) -> None:
        """Raise OutOfTime unless the work may go on, and count the `steps` that it will do next."""
        self._steps_left -= steps
        stopped = self._stop is not None and self._stop.is_set()
        if self._steps_left < 0 or self.seconds >= self._limit or stopped:
            raise OutOfTime
