"""Plain Tabucol, for any graph."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from numbers import Real
from typing import Any

import numpy as np

from cttp._tabucol import Tabucol
from cttp.arguments import checks_keywords
from cttp.errors import InputError, Problem
from cttp.limits import MAX_TABLE_CELLS
from cttp.model.checks import whole_number
from cttp.paper.graph import Graph, numbered_graph
from cttp.paper.greedy import Greedy, Order, greedy_coloring
from cttp.paper.paper_search import LARGEST, checked_seed
from cttp.paper.tabucol import checked_neighbors

# The default limits: a number of iterations for each vertex and colour, and a number of seconds.
_ITERATIONS_PER_MOVE = 10_000
_SECONDS = 60.0
# Ctrl-C and the time limit are noticed only between calls of the core, so those are kept short.
_SLICE_SECONDS = 0.02


@dataclass(frozen=True, kw_only=True)
class Coloring:
    """The best colouring found. `colors[i]`, from 0 to k - 1, is the colour of `vertices[i]`.

    `conflicts` counts the edges whose ends have one colour, and `seconds` is the search alone.
    """

    colors: list[int] = field(repr=False)
    vertices: list[Hashable] = field(repr=False)
    conflicts: int
    iterations: int
    seconds: float
    interrupted: bool

    def as_dict(self) -> dict[Hashable, int]:
        """Each vertex's colour."""
        return dict(zip(self.vertices, self.colors, strict=True))


@checks_keywords
def color(
    graph: Graph | Iterable[Any],
    k: int,
    *,
    iterations: int | None = None,
    time_limit: float | None = None,
    seed: int = 1,
    greedy: Greedy = "simple",
    order: Order = "falling",
    max_neighbors: int | None = None,
    min_neighbors: int | None = None,
    tabu_size: int | None = None,
    on_progress: Callable[[int, int], None] | None = None,
) -> Coloring:
    """Colour a graph with `k` colours by Tabucol (Hertz and de Werra, 1987).

    `graph` is a list of edges, a NetworkX graph or a `Graph`. If the ends of the edges are whole
    numbers from 0 up, the vertices are 0 to the largest; other names come in order of appearance.

    The search ends with no conflict left, at a limit, or at Ctrl-C. With neither limit it takes
    10,000 iterations for each vertex and colour, or 60 s. An iteration recolours a conflicting
    vertex: the best of all such moves in O(conflicting vertices × k + degree), or the best of
    `min_neighbors` to `max_neighbors` random ones, as in MT. Without `tabu_size` the tenure is
    dynamic: 0 to 9, plus 0.6 for each conflicting vertex (Galinier and Hao, 1999).
    `on_progress` is called often with the iterations and the fewest conflicts so far.

    >>> color([(0, 1), (1, 2), (2, 0)], 3).conflicts
    0
    """
    arrays, names = numbered_graph(graph)
    k = whole_number(k, "k", max(1, arrays.fixed))
    # One colour more than any vertex has neighbours is always enough.
    k = min(k, max(int(np.diff(arrays.offsets).max(initial=0)) + 1, arrays.fixed))
    whole_number(arrays.vertices * k, "vertices × colours", 0, MAX_TABLE_CELLS)
    most_iterations, most_seconds = _limits(iterations, time_limit, arrays.vertices * k * (k > 1))
    if max_neighbors is None and min_neighbors is not None:
        raise InputError(Problem("needs max_neighbors too", "min_neighbors"))
    most, least = (
        (0, 0) if max_neighbors is None else checked_neighbors(max_neighbors, min_neighbors)
    )
    tenure = -1 if tabu_size is None else whole_number(tabu_size, "tabu_size")
    seed = checked_seed(seed)
    start = greedy_coloring(arrays, k, greedy=greedy, order=order, seed=seed)
    core = Tabucol(
        arrays, k, start, None, seed=seed, max_neighbors=most, min_neighbors=least, tabu_size=tenure
    )
    seconds, interrupted = _run(core, most_iterations, most_seconds, on_progress)
    colors = [*core.colors(), *range(arrays.fixed)]
    return Coloring(
        colors=colors,
        vertices=names,
        conflicts=arrays.conflicts(colors),
        iterations=core.iterations,
        seconds=seconds,
        interrupted=interrupted,
    )


def _limits(iterations: object, seconds: object, moves: int) -> tuple[int, float]:
    if iterations is None and seconds is None:
        return _ITERATIONS_PER_MOVE * moves, _SECONDS
    most = LARGEST if iterations is None else whole_number(iterations, "iterations", 0, LARGEST)
    if seconds is None:
        return most, math.inf
    if isinstance(seconds, bool) or not isinstance(seconds, Real) or not float(seconds) >= 0:
        raise InputError(Problem(f"must be 0 or more seconds, not {seconds!r}", "time_limit"))
    return most, float(seconds)


def _run(
    core: Tabucol, iterations: int, seconds: float, on_progress: Callable[[int, int], None] | None
) -> tuple[float, bool]:
    """Search in slices. Returns the seconds taken, and whether Ctrl-C ended it."""
    began, size = time.perf_counter(), 16
    try:
        while core.best_infeasibility and core.iterations < iterations:
            now = time.perf_counter()
            if now - began >= seconds:
                break
            core.advance(min(size, iterations - core.iterations), 0)
            size = size * 2 if time.perf_counter() - now < _SLICE_SECONDS else size // 2 + 1
            if on_progress:
                on_progress(core.iterations, core.best_infeasibility)
    except KeyboardInterrupt:
        return time.perf_counter() - began, True
    return time.perf_counter() - began, False
