"""Running searches side by side in short slices, until it is time to stop."""

from __future__ import annotations

import math
import queue
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from cttp.annealing.annealer import Annealing
from cttp.annealing.pupils_first import PupilsFirst
from cttp.model.instance import Instance
from cttp.model.scoring import Score
from cttp.model.timetable import Timetable, in_variant
from cttp.solving.result import Improvement, Progress, StopReason, with_timetable
from cttp.solving.search import Search

# A slice is short enough to notice Ctrl-C and deadlines, and long enough to seldom need the GIL.
SLICE_SECONDS = 0.01
PROGRESS_SECONDS = 0.05


@dataclass(frozen=True)
class Limits:
    """When to stop. While no timetable is feasible, `seconds` is longer by `overtime`."""

    seconds: float | None
    iterations: int | None
    target: int | None
    stop: threading.Event | None
    overtime: float = 0


class _Found(NamedTuple):
    """A search's new best. It has a `snapshot` only if there is an `on_best` to ask for it."""

    figures: Improvement
    snapshot: Callable[[], Timetable] | None


class Runner:
    """Runs each search in a thread, and calls back from the caller's.

    The searches never hear of each other. Under an iteration limit, one that meets the goal lets
    the others catch up to its iteration, so that the winner doesn't depend on the threads' speeds.
    """

    def __init__(
        self, instance: Instance, searches: Sequence[Search], limits: Limits, lower_bound: int
    ) -> None:
        self.instance, self.searches, self.limits = instance, searches, limits
        self.lower_bound = lower_bound
        self.history: list[Improvement] = []
        self.halt = threading.Event()
        self._began = time.perf_counter()
        self._interrupted = False
        self._on_best: Callable[[Improvement], object] | None = None
        self._last_iteration = math.inf
        self._feasible_at = math.inf
        self._found_at = [0.0] * len(searches)
        self._news: queue.SimpleQueue[_Found | BaseException | None] = queue.SimpleQueue()

    @property
    def seconds(self) -> float:
        """The time since the search began."""
        return time.perf_counter() - self._began

    @property
    def iterations(self) -> int:
        """The iterations of all searches."""
        return sum(search.iterations for search in self.searches)

    def raise_bound(self, lower_bound: int) -> None:
        """Take a better lower bound, from any thread."""
        self.lower_bound = max(self.lower_bound, lower_bound)

    def run(
        self,
        on_best: Callable[[Improvement], object] | None,
        on_progress: Callable[[Progress], object] | None,
    ) -> None:
        """Search until a limit is met. Ctrl-C ends the search and is not raised."""
        self._on_best = on_best
        threads = [
            threading.Thread(target=self._work, args=(index,), name=f"cttp-{index}", daemon=True)
            for index in range(len(self.searches))
        ]
        try:
            for thread in threads:
                thread.start()
            self._listen(len(threads), on_progress)
        except KeyboardInterrupt:
            self._interrupted = True
        finally:
            self.halt.set()
            for thread in threads:
                if thread.is_alive():
                    thread.join()
        while not self._news.empty():
            if isinstance(news := self._news.get(), _Found):
                self._record(news)

    def winner(self) -> tuple[Search, float]:
        """The search with the best timetable, and when it found that."""

        def rank(index: int) -> tuple[int, int, int]:
            search = self.searches[index]
            infeasibility, cost = search.best
            # Under an iteration limit, the first to meet the target wins whatever its cost.
            floor = self._goal if self.limits.iterations is not None else 0
            return infeasibility, max(cost, floor), search.best_iteration

        index = min(range(len(self.searches)), key=rank)
        return self.searches[index], self._found_at[index]

    def stop_reason(self, best: Score) -> StopReason:
        """Why the search ended with this timetable."""
        limits = self.limits
        if self._interrupted:
            return "interrupted"
        if not best.infeasibility and best.cost <= self._goal:
            return "optimal" if best.cost <= self.lower_bound else "target"
        used_up = limits.iterations is not None and self.iterations >= limits.iterations
        return "iterations" if used_up else "time"

    @property
    def _deadline(self) -> float:
        """A timetable that was found late is still improved for half of the usual time."""
        usual, overtime = self.limits.seconds, self.limits.overtime
        if usual is None:
            return math.inf
        return min(max(usual, self._feasible_at + usual / 2), usual + overtime)

    @property
    def _goal(self) -> int:
        return max(self.lower_bound, self.limits.target or 0)

    def _listen(self, running: int, on_progress: Callable[[Progress], object] | None) -> None:
        next_progress = 0.0
        while running:
            try:
                news = self._news.get(timeout=PROGRESS_SECONDS)
            except queue.Empty:
                pass
            else:
                if isinstance(news, BaseException):
                    raise news
                if news is None:
                    running -= 1
                else:
                    self._record(news)
            if on_progress and self.history and self.seconds >= next_progress:
                next_progress = self.seconds + PROGRESS_SECONDS
                on_progress(self._progress())

    def _record(self, news: _Found) -> None:
        found, snapshot = news
        if self.history:
            last = self.history[-1]
            if (found.infeasibility, found.cost) >= (last.infeasibility, last.cost):
                return
            seconds = max(found.seconds, last.seconds)
            found = Improvement(seconds, found.iteration, found.infeasibility, found.cost)
        self.history.append(found)
        if self._on_best and snapshot:
            # Re-planning searches a variant of the caller's school.
            instance = self.instance
            self._on_best(with_timetable(found, lambda: in_variant(snapshot(), instance)))

    def _progress(self) -> Progress:
        limits, seconds, iterations = self.limits, self.seconds, self.iterations
        used = max(
            seconds / self._deadline if limits.seconds else 0,
            iterations / limits.iterations if limits.iterations else 0,
        )
        return Progress(min(used, 1), seconds, iterations, self.history[-1], self.lower_bound)

    def _work(self, index: int) -> None:
        try:
            self._run_slices(index)
        except BaseException as error:
            self._news.put(error)
        else:
            self._news.put(None)

    def _run_slices(self, index: int) -> None:
        search, limits, count = self.searches[index], self.limits, len(self.searches)
        share = math.inf if limits.iterations is None else (limits.iterations + index) // count
        size, first = 1, self.seconds
        self._announce(index, first)
        while True:
            done, now, best = search.iterations, self.seconds, search.best
            if not best.infeasibility and best.cost <= self._goal:
                self._last_iteration = min(self._last_iteration, search.best_iteration)
                if limits.iterations is None:
                    self.halt.set()
                return
            if limits.stop and limits.stop.is_set():
                self._interrupted = True
                return
            left = min(share, self._last_iteration) - done
            seconds_left = min(self._deadline - now, 1e9)
            if left <= 0 or seconds_left <= 0 or self.halt.is_set():
                return
            if isinstance(search, Annealing | PupilsFirst):
                speed = done / max(now - first, 1e-9)
                last = done + speed * seconds_left if limits.iterations is None else share
                search.plan(int(min(last, 2**62)))
            search.advance(int(min(size, left)), self._goal)
            took, advanced = self.seconds - now, search.iterations - done
            if search.best != best:
                self._announce(index, now + took * (search.best_iteration - done) / advanced)
            wanted = min(SLICE_SECONDS, seconds_left)
            size = max(1, min(8 * size, int(size * wanted / max(took, 1e-9)), 2**40))

    def _announce(self, index: int, seconds: float) -> None:
        search = self.searches[index]
        self._found_at[index] = seconds
        if not search.best.infeasibility:
            self._feasible_at = min(self._feasible_at, seconds)
        figures = Improvement(seconds, search.best_iteration, *search.best)
        self._news.put(_Found(figures, search.snapshot() if self._on_best else None))
