"""The types of the arguments of `solve`, for editors and type checkers."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Literal, TypedDict

from cttp.model.timetable import Timetable
from cttp.paper.greedy import Greedy, Order
from cttp.solving.result import Improvement, Progress

Method = Literal["auto", "mt", "ts", "gts"]


class SolveOptions(TypedDict, total=False):
    """The arguments of `solve` after the school. A test holds this list to its signature."""

    method: Method
    time_limit: float | None
    iterations: int | None
    target: int | None
    seed: int
    threads: int | None
    start: Timetable | None
    prove: bool
    on_best: Callable[[Improvement], object] | None
    on_progress: Callable[[Progress], object] | None
    stop: threading.Event | None
    initial: Timetable | None
    greedy: Greedy | None
    order: Order | None
    max_neighbors: int | None
    min_neighbors: int | None
    tabu_size: int | None
    aspiration: bool | None
    diversify: bool | None
    intensify: bool | None
    patience: int | None
