"""Greedy colourings to start Tabucol from, as Culberson describes them."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, Literal, get_args

import numpy as np

from cttp.arguments import check_choice, checks_keywords
from cttp.model.checks import whole_number
from cttp.paper.graph import Graph, numbered_graph
from cttp.paper.paper_search import checked_seed

Greedy = Literal["simple", "largest", "smallest", "random"]
Order = Literal["given", "random", "falling", "rising"]
GREEDY: tuple[Greedy, ...] = get_args(Greedy)
ORDERS: tuple[Order, ...] = get_args(Order)
_NONE = -1


@checks_keywords
def greedy_coloring(
    graph: Graph | Iterable[Any],
    k: int,
    *,
    greedy: Greedy = "simple",
    order: Order = "falling",
    seed: int = 1,
) -> list[int]:
    """A colour from 0 to `k` - 1 for each vertex, with conflicts where greed leads to them.

    It is the colouring that `color` starts from, and takes the same kinds of `graph`. Vertices
    with names are listed as in a NetworkX graph's `nodes`, or as the edges first mention them. The
    four algorithms follow Culberson's description (2004).

    Vertices come in `order`: as given, at random, or by falling or rising degree. Each joins a
    colour class without a neighbour: the first ("simple"), the largest, the smallest or a random
    one. With none, it opens a class. Only `k` classes are kept, those of the fixed vertices and
    then the largest, and each vertex left over goes where it conflicts least.

    It takes O(edges + vertices × classes) time.

    >>> greedy_coloring([(0, 1), (1, 2)], 2, greedy="largest", order="given")
    [0, 1, 0]
    """
    numbered, _ = numbered_graph(graph)
    k = whole_number(k, "k", max(1, numbered.fixed))
    return complete_coloring(numbered, k, {}, greedy, order, checked_seed(seed))


def complete_coloring(
    graph: Graph, k: int, given: Mapping[int, int], greedy: Greedy, order: Order, seed: int
) -> list[int]:
    """See `greedy_coloring`. The vertices in `given` have a fixed vertex's colour already."""
    check_choice(greedy, GREEDY, "greedy")
    check_choice(order, ORDERS, "order")
    rng = random.Random(seed)
    colors = np.array([_NONE] * (graph.vertices - graph.fixed) + [*range(graph.fixed)], np.int64)
    colors[list(given)] = list(given.values())
    vertices = [vertex for vertex in vertex_order(graph, order, rng) if vertex not in given]
    sizes: list[int] = np.bincount(colors[colors != _NONE]).tolist()

    def around(vertex: int) -> list[int]:
        neighbors = graph.neighbors[graph.offsets[vertex] : graph.offsets[vertex + 1]]
        found: list[int] = colors[neighbors].tolist()
        return found

    for vertex in vertices:
        taken = set(around(vertex))
        if free := [color for color in range(len(sizes)) if color not in taken]:
            colors[vertex] = _pick(free, sizes, greedy, rng)
        elif graph.fixed < k:
            colors[vertex] = len(sizes)
            sizes.append(0)
        else:
            continue
        sizes[colors[vertex]] += 1
    kept = sorted(range(len(sizes)), key=lambda color: (color >= graph.fixed, -sizes[color]))[:k]
    # The extra last entry is the one that _NONE indexes.
    renumbered = np.full(len(sizes) + 1, _NONE)
    renumbered[sorted(kept)] = np.arange(len(kept))
    colors[:] = renumbered[colors]
    for vertex in vertices:
        if colors[vertex] == _NONE:
            colors[vertex] = min(range(k), key=Counter(around(vertex)).__getitem__)
    return [int(color) for color in colors]


def vertex_order(graph: Graph, order: Order, rng: random.Random) -> list[int]:
    """The vertices that are not fixed, in the order in which they get their colours."""
    vertices = list(range(graph.vertices - graph.fixed))
    if order == "random":
        rng.shuffle(vertices)
    elif order != "given":
        vertices.sort(key=np.diff(graph.offsets).tolist().__getitem__, reverse=order == "falling")
    return vertices


def _pick(free: list[int], sizes: list[int], greedy: Greedy, rng: random.Random) -> int:
    if greedy == "simple":
        return free[0]
    if greedy == "random":
        return rng.choice(free)
    return (max if greedy == "largest" else min)(free, key=sizes.__getitem__)
