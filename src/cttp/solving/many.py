"""`solve_many`: several schools, or one under several settings, on any executor."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any, Unpack

from cttp.arguments import wrong_keyword
from cttp.errors import InputError
from cttp.model.instance import Instance
from cttp.solving.options import SolveOptions
from cttp.solving.result import Result
from cttp.solving.solve import available_cores, solve

# On Windows, Ctrl-C can't break into a wait that has no time limit.
_SECONDS_BETWEEN_LOOKS = 0.1
_KEYWORDS = ("executor", "each", *SolveOptions.__annotations__)


def solve_many(
    instances: Iterable[Instance],
    *,
    executor: Executor | None = None,
    each: Iterable[Mapping[str, Any]] | None = None,
    **options: Unpack[SolveOptions],
) -> list[Result | Exception]:
    """Solve each instance, and return the outcomes in the same order.

    A school that fails has its exception in place of a result, so the others are not lost.
    `options` go to every `solve`, and `each` adds a mapping of them for each instance, as in a
    parameter sweep. Each solve gets one thread unless `threads` says otherwise. Without an
    `executor`, one solve runs on each core.

    Ctrl-C cancels the solves that are waiting, stops those that run in this process, and is raised.

    >>> school = Instance.from_matrices([[2]], days=1, periods=2)
    >>> [result.seed for result in solve_many([school] * 2, each=[{"seed": 4}, {"seed": 5}])]
    [4, 5]
    """
    schools = list(instances)
    own_options = [{}] * len(schools) if each is None else list(each)
    if len(own_options) != len(schools):
        raise InputError(f"each has {len(own_options)} entries for {len(schools)} instances")
    if error := wrong_keyword("solve_many", options, _KEYWORDS):
        return [error] * len(schools)
    if executor is None:
        pool = ThreadPoolExecutor(available_cores())
        try:
            return solve_many(schools, executor=pool, each=own_options, **options)
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
    abandoned = threading.Event()
    futures: list[Future[Result]] = []
    try:
        for school, own in zip(schools, own_options, strict=True):
            job = _Job(school, {"threads": 1, **options, **own}, abandoned)
            futures.append(executor.submit(_solve_one, job))
        return [_outcome(future) for future in futures]
    except BaseException:
        # Cancel first, or a worker that has been stopped would begin the next school.
        for future in futures:
            future.cancel()
        abandoned.set()
        raise


class _Job:
    """One solve. Dask would take a dataclass or a dict apart, to look for futures in it."""

    def __init__(
        self, instance: Instance, options: dict[str, Any], abandoned: threading.Event | None = None
    ) -> None:
        self.instance, self.options, self.abandoned = instance, options, abandoned

    def __reduce__(self) -> tuple[type[_Job], tuple[Instance, dict[str, Any]]]:
        """An event can't be sent to another process, so the job travels without it."""
        return _Job, (self.instance, self.options)


class _AnyOf(threading.Event):
    """Counts as set once one of `events` is. `solve` only asks, and never waits."""

    def __init__(self, *events: threading.Event | None) -> None:
        super().__init__()
        self._events = [event for event in events if event is not None]

    def is_set(self) -> bool:
        return any(event.is_set() for event in self._events)


def _solve_one(job: _Job) -> Result:
    stop = _AnyOf(job.abandoned, job.options.get("stop"))
    options: dict[str, Any] = {**job.options, "stop": stop}
    return solve(job.instance, **options)


def _outcome(future: Future[Result]) -> Result | Exception:
    try:
        while not future.done():
            with suppress(TimeoutError):
                future.exception(_SECONDS_BETWEEN_LOOKS)
        return future.result()
    except Exception as error:
        return error
